"""A broken rule."""

from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.model.rect import TOLERANCE


@dataclass(frozen=True)
class Violation:
    """Of floor, zone, fixed, size, shape, overlap, clearance, column, aisle, access or moves."""

    rule: str  # one of those, or a constraint's kind
    names: tuple[str, ...]  # the facilities and points concerned
    amount: float  # by how much: metres, or square metres where the message says so
    message: str

    def __str__(self) -> str:
        return self.message


def grown(region: BaseGeometry) -> BaseGeometry:
    """With the tolerance that every rule allows."""
    larger = region.buffer(TOLERANCE, join_style="mitre")
    shapely.prepare(larger)
    return larger
