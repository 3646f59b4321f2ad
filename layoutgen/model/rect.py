"""A rectangle parallel to the layout's axes."""

import math
from typing import NamedTuple

import shapely

TOLERANCE = 5e-6  # metres on lengths; relative on areas and ratios

Point = tuple[float, float]


class Rect(NamedTuple):
    x0: float
    y0: float
    x1: float
    y1: float

    @property
    def length(self) -> float:
        """The side along x."""
        return self.x1 - self.x0

    @property
    def width(self) -> float:
        """The side along y."""
        return self.y1 - self.y0

    @property
    def area(self) -> float:
        return self.length * self.width

    @property
    def centre(self) -> Point:
        return (self.x0 + self.x1) / 2, (self.y0 + self.y1) / 2

    @property
    def polygon(self) -> shapely.Polygon:
        return shapely.box(*self)

    def grown(self, by: float) -> "Rect":
        return Rect(self.x0 - by, self.y0 - by, self.x1 + by, self.y1 + by)

    def gap(self, other: "Rect", axis: int) -> float:
        """Between facing sides along x (0) or y (1); negative where the spans overlap."""
        return max(self[axis] - other[axis + 2], other[axis] - self[axis + 2])

    def distance(self, other: "Rect") -> float:
        """The shortest distance between the two."""
        return math.hypot(max(self.gap(other, 0), 0), max(self.gap(other, 1), 0))
