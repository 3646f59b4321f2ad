"""How the user asks for a drawing and its tables to be read."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass
from numbers import Real
from typing import Any

from layoutgen.errors import InputError, suggestion
from layoutgen.formats import codepages
from layoutgen.importers.words.units import frame_in

ROLES = (
    *("facilities", "labels", "walls", "columns", "obstacles"),
    *("aisles", "zones", "points", "flows", "constraints"),
)
_SPELLINGS = {word: role for role in ROLES for word in (role, role[:-1])} | {"facility": ROLES[0]}
_REPEATED = {"obstacles": "obstacles", "layers": "layer", "sheets": "sheet", "headings": "heading"}
_NUMBERS = ("gap", "angle", "scale")
_WIDEST_GAP = 1000.0
_SCALES = (1e-3, 1e6)


@dataclass(frozen=True)
class Options:
    outline: str | None = None
    obstacles: tuple[str, ...] = ()
    units: str | None = None
    crs: str | None = None
    gap: float | None = None
    angle: float | None = None
    layers: tuple[str, ...] = ()  # each ROLE=LAYER
    scale: float | None = None
    sheets: tuple[str, ...] = ()  # each NAME or NAME=KIND
    headings: tuple[str, ...] = ()  # each HEADING=FIELD
    encoding: str | None = None

    @classmethod
    def of(cls, **given: Any) -> "Options":
        """From keywords in any form that `read` takes."""
        return cls(**{key: _plain(key, value) for key, value in given.items()})

    def __post_init__(self) -> None:
        faults = [fault for entry in self.layers if (fault := _layer_fault(entry))]
        for key, check in (("units", frame_in), ("encoding", codepages.codec)):
            try:
                if (value := getattr(self, key)) is not None:
                    check(value)
            except ValueError as error:
                faults.append(f"--{key}: {error}")
        if self.units is not None and self.crs is not None:
            faults.append("--units and --crs: a CRS has units of its own. Give one of the two.")
        if self.gap is not None and not 0 <= self.gap <= _WIDEST_GAP:
            faults.append(f"--gap: {self.gap} is no opening. Give 0 to {_WIDEST_GAP:g} metres.")
        if self.angle is not None and not math.isfinite(self.angle):
            faults.append(f"--angle: {self.angle} is no angle. Give degrees, anticlockwise.")
        if self.scale is not None and not _SCALES[0] <= self.scale <= _SCALES[1]:
            faults.append(f"--scale: {self.scale} is no scale. For a plan at 1:200, give 200.")
        if faults:
            raise InputError(*faults)

    @property
    def layers_by_role(self) -> dict[str, list[str]]:
        """The names or patterns that were given for each of ``ROLES``."""
        patterns = defaultdict(list)
        for role, _, pattern in (entry.partition("=") for entry in self.layers):
            patterns[_SPELLINGS[role.strip().lower()]].append(pattern.strip())
        return dict(patterns)

    @property
    def words(self) -> tuple[str, ...]:
        """As they are typed on a command line."""
        return tuple(
            word
            for key, given in asdict(self).items()
            for value in (given if key in _REPEATED else [given])
            if value is not None
            for word in (f"--{_REPEATED.get(key, key)}", str(value))
        )


def _plain(key: str, value: Any) -> Any:
    if key in _REPEATED:
        return _entries(key, value)
    kind, noun = (Real, "a number") if key in _NUMBERS else (str, "a text")
    if value is not None and not isinstance(value, kind):
        raise InputError(f"{key}: {value!r} is not {noun}.")
    return value


def _entries(key: str, value: Any) -> tuple[str, ...]:
    if isinstance(value, Mapping) and key != "obstacles":
        return tuple(
            f"{name}={entry}" if entry else str(name)
            for name, meant in value.items()
            for entry in _entries(key, meant) or ("",)
        )
    if value is None or isinstance(value, str):
        return (value,) if value else ()
    entries = tuple(value) if isinstance(value, Iterable) else (value,)
    if isinstance(value, Mapping) or not all(isinstance(entry, str) for entry in entries):
        raise InputError(f"{key}: {value!r} is neither a text nor a list of texts.")
    return entries


def _layer_fault(entry: str) -> str | None:
    role, _, pattern = (part.strip() for part in entry.partition("="))
    if not pattern.strip(", "):
        return f"--layer: '{entry}' is not ROLE=LAYER. Write, for example, walls=A-WALL."
    if role.lower() == "outline":
        return f"--layer: the outline has an option of its own. Give --outline {pattern}."
    if role.lower() not in _SPELLINGS:
        known = f"Use {', '.join(ROLES)}.{suggestion(role, ROLES)}"
        return f"--layer: the role '{role}' is not known. {known}"
    return None
