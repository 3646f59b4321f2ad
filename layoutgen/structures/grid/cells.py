"""Whether a problem is one of equal facilities on a grid, and where its cells lie."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from layoutgen.model import TOLERANCE, Rect
from layoutgen.structures.bays.halls.plans import open_floor
from layoutgen.structures.parts import Parts

_MOST_CELLS = 4  # for each facility: a larger floor is no grid that they must keep to


def cells_of(parts: Parts) -> np.ndarray | None:
    """[cell, x0 y0 x1 y1], by columns. None unless any facility may stand in any cell."""
    problem = parts.problem
    kinds = {(f.size, f.required_area, f.shortest_side, f.clearance) for f in parts.movable}
    ruled = problem.constraints or problem.aisle or any(f.zone for f in parts.movable)
    if len(kinds) > 1 or ruled or parts.count < 3:
        return None
    floor = open_floor(parts).buffer(TOLERANCE / 5, join_style="mitre")
    for length, width in _shapes(parts):
        cells = _lattice(Rect(*problem.site.floor.bounds), length, width, parts)
        cells = cells[shapely.covers(floor, shapely.box(*cells.T))]
        if len(cells) >= parts.count:
            return cells
    return None


def _shapes(parts: Parts) -> Iterator[tuple[float, float]]:
    """A machine's turns; or a department's square, and then the shapes that fill a side."""
    facility, bounds = parts.movable[0], Rect(*parts.problem.site.floor.bounds)
    if size := facility.size:
        yield from [size, size[::-1]][: 1 + all(f.rotatable for f in parts.movable)]
        return
    area, gap, side = facility.required_area, facility.clearance, parts.side
    lengths = [side]
    for rounded in (math.floor, math.ceil):
        columns, rows = (
            max(rounded(span / (side + gap)), 1) for span in (bounds.length, bounds.width)
        )
        lengths += [
            (bounds.length + gap) / columns - gap,
            area / ((bounds.width + gap) / rows - gap),
        ]
    for length in sorted(filter(lambda x: x > 0, lengths), key=lambda x: abs(math.log(x / side))):
        if min(length, area / length) >= facility.shortest_side:
            yield length, area / length


def _lattice(bounds: Rect, length: float, width: float, parts: Parts) -> np.ndarray:
    gap = parts.movable[0].clearance
    xs, ys = (
        low + np.arange(int((high - low + gap + TOLERANCE / 10) / (side + gap))) * (side + gap)
        for low, high, side in ((bounds.x0, bounds.x1, length), (bounds.y0, bounds.y1, width))
    )
    if len(xs) * len(ys) > _MOST_CELLS * parts.count:
        return np.zeros((0, 4))
    corners = np.stack(np.meshgrid(xs, ys, indexing="ij"), axis=-1).reshape(-1, 2)
    return np.hstack([corners, corners + np.array([length, width])])
