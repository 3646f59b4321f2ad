"""A search's settings: the common ones as arguments, the rest from a TOML file."""

import math
import secrets
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from layoutgen.errors import InputError, suggestion
from layoutgen.formats.files import read_toml

STRUCTURES = ("bays", "free")
ALGORITHMS = ("memetic", "imga", "imcro", "imcro-extended", "site-ga")
TOPOLOGIES = ("ring", "two-way-ring", "mesh", "full", "random", "scatter", "groups", "none")
BACKENDS = ("auto", "cpu", "cuda", "dask")

# What each setting takes: one of some words, or a kind of number between two bounds.
_Allowed = tuple[str, ...] | tuple[type, float, float]
_TOP_LEVEL: dict[str, _Allowed] = {
    "time": (Real, 0, math.inf),
    "generations": (Integral, 1, math.inf),
    "target": (Real, -math.inf, math.inf),
    "seed": (Integral, 0, math.inf),
    "algorithm": ALGORITHMS,
    "islands": (Integral, 1, 4096),
    "population": (Integral, 2, 65536),
    "topology": TOPOLOGIES,
    "backend": BACKENDS,
    "threads": (Integral, 1, 4096),
}
# The outputs that these add are checked before the settings file is read.
_ARGUMENTS_ONLY: dict[str, _Allowed] = {"alternatives": (Integral, 1, 20)}
_MIGRATION: dict[str, _Allowed] = {
    "topology": TOPOLOGIES,
    "interval": (Integral, 1, math.inf),
    "count": (Integral, 0, math.inf),
    "migrants": ("best", "random"),
    "replace": ("worst", "random"),
    "density": (Real, 0, 1),
    "group": (Integral, 1, math.inf),
    "broadcast": (Integral, 1, math.inf),
}


@dataclass(frozen=True, kw_only=True)
class Settings:
    """None leaves the choice to the algorithm."""

    time: float | None = None
    generations: int | None = None
    target: float | None = None
    seed: int = field(default_factory=lambda: secrets.randbelow(1_000_000))
    algorithm: str = "memetic"
    islands: int | None = None
    population: int | None = None
    topology: str | None = None
    backend: str = "auto"
    scheduler: str | None = None
    threads: int | None = None
    alternatives: int = 1
    config: Path | None = None
    migration: Mapping[str, Any] = field(default_factory=dict)
    tuning: Mapping[str, Any] = field(default_factory=dict)

    @classmethod
    def gather(
        cls, config: str | Path | None = None, scheduler: str | None = None, **arguments: Any
    ) -> "Settings":
        """The arguments that are not None, over the file's settings, over the defaults."""
        stored = read_toml(Path(config)) if config else {}
        tables = {name: stored.pop(name, {}) for name in ("migration", "tuning")}
        given = {name: value for name, value in arguments.items() if value is not None}
        faults = list(_faults(given, _TOP_LEVEL | _ARGUMENTS_ONLY, "--"))
        for name in _ARGUMENTS_ONLY:
            if stored.pop(name, None) is not None:
                faults.append(f"{config}: {name} cannot be set in this file. Give --{name}.")
        faults += _faults(stored, _TOP_LEVEL, f"{config}: ")
        for name, table in tables.items():
            if not isinstance(table, dict):
                faults.append(f"{config}: {name} must be a table, headed [{name}].")
            elif name == "migration":
                faults += _faults(table, _MIGRATION, f"{config}, [migration]: ")
        chosen = stored | given
        if scheduler and chosen.setdefault("backend", "dask") == "auto":
            chosen["backend"] = "dask"
        if scheduler and chosen["backend"] != "dask":
            faults.append("--scheduler is for --backend dask. Leave out one of the two.")
        if faults:
            raise InputError(*faults)
        return cls(config=Path(config) if config else None, scheduler=scheduler, **tables, **chosen)

    def tuned(self, tuning: Any) -> Any:
        """An algorithm's parameters, with those of the file's ``[tuning]`` table in their place."""
        allowed: dict[str, _Allowed] = {
            name: (Integral if isinstance(value, int) else Real, 0, 1e15)
            for name, value in tuning._asdict().items()
        }
        if faults := list(_faults(self.tuning, allowed, f"{self.config}, [tuning]: ")):
            raise InputError(*faults)
        typed = {name: type(getattr(tuning, name))(value) for name, value in self.tuning.items()}
        return tuning._replace(**typed)


def _faults(given: Mapping[str, Any], known: dict[str, _Allowed], place: str) -> Iterator[str]:
    for name, value in given.items():
        if name not in known:
            cure = suggestion(name, known) or f" Use {', '.join(known)}."
            yield f"{place}{name} is not a setting.{cure}"
        elif wanted := _wanted(value, known[name]):
            yield f"{place}{name} must be {wanted}, not {value!r}."


def _wanted(value: Any, allowed: Any) -> str:
    """What the value should have been, or nothing if it is right."""
    if isinstance(allowed[0], str):
        return "" if value in allowed else f"one of {', '.join(allowed)}"
    kind, low, high = allowed
    numeric = isinstance(value, kind) and not isinstance(value, bool)
    if numeric and abs(value) < math.inf and low <= value <= high:
        return ""
    number = "a whole number" if kind is Integral else "a finite number"
    if high < 1e15:
        return f"{number} from {low} to {high}"
    return number if low == -math.inf else f"{number} of at least {low}"
