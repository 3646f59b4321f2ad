"""Any region as a rectangle less some boxes, which is all that kernels need to know of it."""

import heapq
from itertools import count

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.model import Rect

_NOISE = 1e-6  # metres
_STEPS = 48  # boxes for slanted and curved walls
_FINE_ENOUGH = 5e-4  # of the region's area, lost in one box along such a wall


def polygons(geometry: BaseGeometry) -> list[shapely.Polygon]:
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return [part for part in parts if part.geom_type == "Polygon" and part.area > 0]


def halves(shape: BaseGeometry, axis: int, at: float) -> list[shapely.Polygon]:
    """The pieces on both sides of a line across ``axis``."""
    low, high = list(shape.bounds), list(shape.bounds)
    low[axis + 2] = high[axis] = at
    sides = shapely.intersection(shape, [shapely.box(*low), shapely.box(*high)])
    return [piece for side in sides for piece in polygons(_without_slivers(side))]


def waste(shape: BaseGeometry) -> float:
    """What its bounding box holds besides the shape."""
    return Rect(*shape.bounds).area - shape.area


def blockers(region: BaseGeometry, box: Rect) -> np.ndarray:
    """Boxes that cover all of ``box`` outside ``region``: exactly along square walls, else in steps."""
    tie = count()
    pieces = polygons(_without_slivers(box.polygon.difference(region)))
    queue = [(-waste(piece), next(tie), piece) for piece in pieces]
    heapq.heapify(queue)
    done = []
    limit = _STEPS + sum(_square_corners(piece) for piece in pieces) // 2
    while queue and len(queue) + len(done) < limit:
        lost, _, piece = heapq.heappop(queue)
        slanted = _square_corners(piece) < shapely.get_num_coordinates(piece) - 1
        if -lost <= (_FINE_ENOUGH * region.area if slanted else _NOISE * piece.length):
            done.append(piece)
            continue
        for part in _split(piece):
            heapq.heappush(queue, (-waste(part), next(tie), part))
    done += [piece for _, _, piece in queue]
    return shapely.bounds(done).reshape(-1, 4)


def _without_slivers(shape: BaseGeometry) -> BaseGeometry:
    thinned = shape.buffer(-_NOISE, join_style="mitre")
    return thinned.buffer(_NOISE, join_style="mitre").simplify(_NOISE / 10)


def _square_corners(piece: shapely.Polygon) -> int:
    """How many of its walls run along an axis."""
    walls = np.abs(np.diff(shapely.get_coordinates(piece), axis=0))
    return int((walls.min(axis=1) < _NOISE).sum())


def _split(piece: shapely.Polygon) -> list[shapely.Polygon]:
    """Cut where that leaves the least waste: at a corner if that is as good as the middle."""
    corners, bounds = shapely.get_coordinates(piece), piece.bounds
    at_corners, at_middles = [], []
    for axis in (0, 1):
        low, high = bounds[axis], bounds[axis + 2]
        inner = np.unique(corners[:, axis])
        inner = inner[(inner > low + 10 * _NOISE) & (inner < high - 10 * _NOISE)]
        at_corners += [(axis, at) for at in inner[:: -(-len(inner) // 4) or 1]]
        at_middles.append((axis, (low + high) / 2))
    cuts = [halves(piece, axis, at) for axis, at in at_corners + at_middles]
    return min(cuts, key=lambda parts: round(sum(map(waste, parts)) / waste(piece), 4))
