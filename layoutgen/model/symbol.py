"""The planner's own drawing of a machine, which goes wherever the machine goes."""

import cmath
import math
from dataclasses import KW_ONLY, dataclass, field
from typing import NamedTuple

import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

_DIGITS = 7  # of a metre, above the noise of a map's coordinates


class Pose(NamedTuple):
    """Where one pair of axes lies in another: turned about its origin, then set down at x, y."""

    x: float = 0.0
    y: float = 0.0
    angle: float = 0.0  # degrees anticlockwise

    def holding(self, inner: "Pose") -> "Pose":
        """The pose of something that has the pose ``inner`` in these axes."""
        offset = complex(inner.x, inner.y) * cmath.rect(1, math.radians(self.angle))
        return Pose(self.x + offset.real, self.y + offset.imag, self.angle + inner.angle)

    @property
    def inverse(self) -> "Pose":
        return Pose(angle=-self.angle).holding(Pose(-self.x, -self.y))

    def placed(self, shape: BaseGeometry) -> BaseGeometry:
        turned = affinity.rotate(shape, self.angle, origin=(0, 0))
        return affinity.translate(turned, self.x, self.y)

    def corners(self, length: float, width: float) -> list[tuple[float, float]]:
        """Of a rectangle about its origin, anticlockwise from the front left."""
        signs = ((-1, -1), (1, -1), (1, 1), (-1, 1))
        return [self.holding(Pose(i * length / 2, j * width / 2))[:2] for i, j in signs]

    def distance(self, other: "Pose", radius: float) -> float:
        """The most that a point this far from the origin travels between the two."""
        swing = math.radians(abs(math.remainder(self.angle - other.angle, 360)))
        return math.dist(self[:2], other[:2]) + radius * swing


class Insert(NamedTuple):
    """What finds a machine's INSERT in the source again, where handles may be missing or repeat."""

    owner: str  # the block that holds it, as in *Model_Space
    position: int  # among that block's entities
    cell: int  # of an array
    outer: tuple[float, ...] | None  # the matrix from its owner to the world
    layer: str  # that it shows on
    pose: Pose  # of the middle of its extent, in planar metres
    size: tuple[float, float]  # of that extent
    mirrored: bool


@dataclass(frozen=True)
class Symbol:
    # In metres and the machine's own axes, from its centre; mirrored already, if the machine is.
    shape: BaseGeometry = field(repr=False)
    block: str | None = None  # its name, in a DXF
    _: KW_ONLY
    insert: Insert | None = field(default=None, repr=False, compare=False)
    # The block's pose in the machine's axes. None until the machine's own size is known.
    seat: Pose | None = field(default=None, repr=False, compare=False)

    def seated(self, seat: Pose) -> "Symbol":
        """Of a symbol whose shape is still in the block's own axes."""
        return Symbol(rounded(seat.placed(self.shape)), self.block, insert=self.insert, seat=seat)


def rounded(shape: BaseGeometry) -> BaseGeometry:
    """So that a symbol is the same however it stood when it was measured."""
    return shapely.transform(shape, lambda points: points.round(_DIGITS) + 0.0)
