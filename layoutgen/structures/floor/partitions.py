"""Ways to cut a floor into halls that are each nearly a rectangle."""

import random

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.model import Problem, Rect
from layoutgen.structures.floor.cover import NOISE, polygons

_TRIES = 24
_KEPT = 6
_BOXY = 0.02  # waste, as a share of a hall's area, that is not worth a cut

Partition = list[BaseGeometry]


def partitions(problem: Problem) -> list[Partition]:
    """The best few, then the floor uncut. The same floor always gives the same."""
    outline, least = problem.site.outline, min(f.required_area for f in problem.movable)
    most_halls = min(8, max(3, len(problem.movable) // 3))
    wings = sorted(polygons(outline), key=lambda wing: -wing.area)
    found: dict[tuple, Partition] = {}
    if any(_waste(wing) > _BOXY * wing.area for wing in wings) or len(wings) > 1:
        dice = random.Random(0)
        for _ in range(_TRIES):
            if halls := _cut(wings, most_halls, least, dice):
                key = tuple(sorted(tuple(np.round(hall.bounds, 3)) for hall in halls))
                found.setdefault(key, halls)

    def roughness(halls: Partition) -> float:
        lost = outline.area - sum(hall.area for hall in halls)
        return (sum(map(_waste, halls)) + 3 * lost) / outline.area + 0.02 * len(halls)

    best = sorted((halls for halls in found.values() if len(halls) > 1), key=roughness)
    return [*best[:_KEPT], [outline]]


def _cut(wings: Partition, most: int, least: float, dice: random.Random) -> Partition:
    halls = [wing for wing in wings if wing.area >= least]
    for _ in range(2 * most):
        rough = [hall for hall in halls if _waste(hall) > _BOXY * hall.area]
        if not rough or len(halls) >= most:
            break
        hall = max(rough, key=_waste)
        if lines := _lines(hall):
            axis, at = dice.choices(list(lines), list(lines.values()))[0]
            pieces = [piece for piece in _halves(hall, axis, at) if piece.area >= least]
            halls = [other for other in halls if other is not hall] + pieces
    return sorted(halls, key=lambda hall: -hall.area)


def _lines(hall: shapely.Polygon) -> dict[tuple[int, float], float]:
    """Lines through the hall's inner corners, weighted by the walls that meet there."""
    box, lines = Rect(*hall.bounds), {}
    plain = shapely.orient_polygons(hall.simplify(0.005 * min(box.length, box.width)))
    for ring in shapely.get_rings(plain):
        corners = shapely.get_coordinates(ring)[:-1]
        into, out = corners - np.roll(corners, 1, 0), np.roll(corners, -1, 0) - corners
        inner = into[:, 0] * out[:, 1] < into[:, 1] * out[:, 0]
        weights = np.hypot(*into.T) * np.hypot(*out.T)
        for corner, weight in zip(corners[inner].tolist(), weights[inner].tolist(), strict=True):
            for axis in (0, 1):
                if box[axis] + 1e-3 < corner[axis] < box[axis + 2] - 1e-3:
                    lines[axis, corner[axis]] = weight
    return lines


def _halves(hall: BaseGeometry, axis: int, at: float) -> list[shapely.Polygon]:
    """The pieces on both sides of a line across ``axis``, without slivers from rounding."""
    low, high = list(hall.bounds), list(hall.bounds)
    low[axis + 2] = high[axis] = at
    sides = shapely.intersection(hall, [shapely.box(*low), shapely.box(*high)])
    for growth in (-1000 * NOISE, 1000 * NOISE):
        sides = shapely.buffer(sides, growth, join_style="mitre")
    return [piece for side in sides for piece in polygons(side)]


def _waste(hall: BaseGeometry) -> float:
    """What its bounding box holds besides the hall."""
    return Rect(*hall.bounds).area - hall.area
