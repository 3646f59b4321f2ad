"""What every reader yields: plain records in the shared vocabulary."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from shapely.geometry.base import BaseGeometry


@dataclass
class Record:
    """One item of one file.

    ``fields`` uses the vocabulary's own keys, with numbers as floats in metres or square metres,
    yes and no as booleans, and empty values left out.
    """

    role: str  # outline, obstacle, column, zone, point, facility, flow or constraint
    place: str  # for messages, as in "flows.csv, row 4" or "plant.dxf, entity #1A3"
    fields: dict[str, Any] = field(default_factory=dict)
    shape: BaseGeometry | None = None
    front: BaseGeometry | None = None  # the edge of the shape that is the facility's front
    is_result: bool = False  # a row of our table of positions, whose sides are a footprint's
    # The fields for which a stored footprint was drawn, before any edit or table.
    as_stored: dict[str, Any] | None = None


class Use(NamedTuple):
    """What became of one layer, sheet or column, for `inspect` to account for."""

    place: str  # as in "plant.dxf" or "flows.xlsx, sheet 'Trips'"
    kind: str  # layer, sheet or column
    name: str
    used_as: str | None  # None where it was passed over
    remark: str = ""


@dataclass
class Findings:
    """Collects what is wrong, so that the user hears of every fault at once."""

    faults: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    uses: list[Use] = field(default_factory=list)

    def fault(self, place: str, message: str) -> None:
        self.faults.append(f"{place}: {message}")

    def notice(self, place: str, message: str) -> None:
        self.notices.append(f"{place}: {message}")

    def has_fault_at(self, place: str) -> bool:
        """Whether a value was refused there, so that its absence needs no second message."""
        heads = tuple(f"{part}{mark}" for part in place.split(" and ") for mark in ":,")
        return any(fault.startswith(heads) for fault in self.faults[:1000])
