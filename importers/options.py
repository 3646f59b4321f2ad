"""How the user asks for a drawing to be read."""

import math
from dataclasses import asdict, dataclass

from layoutgen.errors import InputError
from layoutgen.importers.words.units import frame_in

_WIDEST_GAP = 1000.0


@dataclass(frozen=True)
class Options:
    outline: str | None = None
    obstacles: str | None = None
    units: str | None = None
    crs: str | None = None
    gap: float | None = None
    angle: float | None = None
    sheets: tuple[str, ...] = ()  # each NAME or NAME=KIND
    headings: tuple[str, ...] = ()  # each HEADING=FIELD
    encoding: str | None = None

    def __post_init__(self) -> None:
        faults = []
        if self.units is not None:
            try:
                frame_in(self.units)
            except ValueError as error:
                faults.append(f"--units: {error}")
        if self.units is not None and self.crs is not None:
            faults.append("--units and --crs: a CRS has units of its own. Give one of the two.")
        if self.gap is not None and not 0 <= self.gap <= _WIDEST_GAP:
            faults.append(f"--gap: {self.gap} is no opening. Give 0 to {_WIDEST_GAP:g} metres.")
        if self.angle is not None and not math.isfinite(self.angle):
            faults.append(f"--angle: {self.angle} is no angle. Give degrees, anticlockwise.")
        if faults:
            raise InputError(*faults)

    @property
    def words(self) -> tuple[str, ...]:
        """As they are typed on a command line."""
        given = {key: value for key, value in asdict(self).items() if value is not None}
        pairs = [(key, value) for key, value in given.items() if not isinstance(value, tuple)]
        pairs += [("sheet", sheet) for sheet in self.sheets]
        pairs += [("heading", heading) for heading in self.headings]
        return tuple(word for key, value in pairs for word in (f"--{key}", str(value)))
