"""Making edges that are parallel to the axes, and in line, but for rounding exactly so."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from layoutgen.importers.shapes import regions
from layoutgen.importers.shapes.linework import SLOPPY

WORST = 2 * SLOPPY  # metres; degrees with seven decimals are rounded to a centimetre
_EXACT = 1e-6
_LEAST = 0.003  # two corners that are rounded to millimetres may well err alike
_SLOPE = 0.05  # a short edge that is steeper is part of a curve
_SHORTEST = 0.1  # metres


class _Edges(NamedTuple):
    """Those along one axis."""

    ends: np.ndarray  # [edge, end], as indices of points
    at: np.ndarray  # their place on the other axis
    skew: np.ndarray
    span: np.ndarray  # [edge, from and to]
    facing: np.ndarray  # whether the shape lies below them


def squared(
    polygons: Sequence[shapely.Polygon], close_gaps: bool
) -> tuple[list[list[shapely.Polygon]], float]:
    """What becomes of each, and how far rounding may have put a corner off: 0 where it has not."""
    oriented = shapely.orient_polygons(np.array(polygons, dtype=object))
    points, ring = shapely.get_coordinates(shapely.get_rings(oriented), return_index=True)
    starts = np.flatnonzero(ring[:-1] == ring[1:])
    edges = [_edges(points, starts, axis) for axis in (0, 1)]
    skews = np.concatenate([[0.0], *(each.skew for each in edges)])
    noise = float(np.clip(3 * skews.max(), _LEAST, WORST)) if skews.max() > _EXACT else 0.0
    closing = np.c_[
        np.flatnonzero(np.diff(ring, prepend=-1)), np.flatnonzero(np.diff(ring, append=-1))
    ]
    for axis, each in enumerate(edges):
        _align(points[:, axis], each, closing, noise, SLOPPY if close_gaps else 0.0)
    moved = shapely.set_coordinates(oriented, points)
    return [regions.polygons(regions.repaired(polygon)) for polygon in moved], noise


def _edges(points: np.ndarray, starts: np.ndarray, axis: int) -> _Edges:
    ends = np.c_[starts, starts + 1]
    across, along = points[ends, axis], points[ends, 1 - axis]
    skew, length = np.ptp(across, axis=1), np.ptp(along, axis=1)
    keep = (skew <= np.minimum(WORST, _SLOPE * length)) & ((length > _SHORTEST) | (skew == 0))
    facing = (along[:, 1] > along[:, 0]) ^ bool(axis)
    columns = ends, across.mean(axis=1), skew, np.sort(along, axis=1), facing
    return _Edges(*(column[keep] for column in columns))


def _align(
    coordinates: np.ndarray, edges: _Edges, closing: np.ndarray, noise: float, gap: float
) -> None:
    """Edges that meet take the place of the longest among them."""
    from scipy.sparse import coo_array, csgraph

    boxes = shapely.box(edges.at, edges.span[:, 0], edges.at + _EXACT, edges.span[:, 1])
    i, j = shapely.STRtree(boxes).query(boxes, predicate="dwithin", distance=2 * WORST)
    beyond = edges.at[j] - edges.at[i]
    is_gap = edges.facing[i] & ~edges.facing[j] & (beyond > 0) & (beyond <= gap)
    meeting = is_gap | (np.abs(beyond) <= noise)
    links = np.r_[edges.ends, closing, np.c_[edges.ends[i, 0], edges.ends[j, 0]][meeting]]
    graph = coo_array((np.ones(len(links)), tuple(links.T)), (len(coordinates),) * 2)
    _, line = csgraph.connected_components(graph, directed=False)
    for k in np.argsort(np.ptp(edges.span, axis=1), kind="stable"):
        coordinates[line == line[edges.ends[k, 0]]] = edges.at[k]
