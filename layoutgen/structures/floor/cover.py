"""Any region as a rectangle less some boxes, which is all that kernels need to know of it."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.model import Rect

NOISE = 1e-6  # metres
_COARSENESS = 5e-4  # the share of a region that one box along a slanted or curved wall may take
_MOST_SLABS = 1500


def polygons(geometry: BaseGeometry) -> list[shapely.Polygon]:
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return [part for part in parts if part.geom_type == "Polygon" and part.area > 0]


def walls(region: BaseGeometry) -> np.ndarray:
    """[wall, end, x y], with the region on each wall's left."""
    rings = shapely.get_rings(shapely.orient_polygons(np.array(polygons(region), dtype=object)))
    corners, ring = shapely.get_coordinates(rings, return_index=True)
    return np.stack([corners[:-1], corners[1:]], axis=1)[ring[:-1] == ring[1:]]


def blockers(region: BaseGeometry, box: Rect, coarseness: float = _COARSENESS) -> np.ndarray:
    """Boxes that cover all of ``box`` outside ``region``: exact at square walls, else in steps."""
    edges = walls(region)
    runs = np.abs(edges[:, 1] - edges[:, 0])
    slanted = runs.min(axis=1) > NOISE
    allowed = coarseness * region.area if (runs[slanted].prod(axis=1).sum() > 1e-3) else 0.0
    done: list[_Stack] = []
    growing: list[_Stack] = []
    for left, right in _slabs(edges, runs.prod(axis=1) * slanted, allowed, box):
        grown = []
        for low, high in _blocked(region, edges, left, right, box):
            slab = _Stack(Rect(left, low, right, high), (right - left) * (high - low))
            spare = max(allowed, NOISE * (right - left))
            if host := next((stack for stack in growing if stack.takes(slab, spare)), None):
                growing.remove(host)
            grown.append(host.joined(slab) if host else slab)
        done, growing = done + growing, grown
    return np.array([stack.box for stack in done + growing], np.float64).reshape(-1, 4)


@dataclass(frozen=True)
class _Stack:
    """The box around blocked stretches of neighbouring slabs, and their own area."""

    box: Rect
    area: float

    def joined(self, slab: "_Stack") -> "_Stack":
        low, high = min(self.box.y0, slab.box.y0), max(self.box.y1, slab.box.y1)
        return _Stack(Rect(self.box.x0, low, slab.box.x1, high), self.area + slab.area)

    def takes(self, slab: "_Stack", spare: float) -> bool:
        if self.box.gap(slab.box, 1) > 0:
            return False
        joined = self.joined(slab)
        return joined.box.area - joined.area <= spare


def _slabs(edges: np.ndarray, spans: np.ndarray, allowed: float, box: Rect) -> list[list[float]]:
    """Upright strips that end at every corner, and often along slanted walls."""
    steps = np.ceil(2 * np.sqrt(spans / allowed)).astype(int) if allowed else np.zeros(len(edges))
    along = [
        np.linspace(edges[k, 0, 0], edges[k, 1, 0], steps[k] + 1) for k in np.flatnonzero(steps > 1)
    ]
    lines = np.unique(np.concatenate([edges[:, :, 0].ravel(), *along]))
    lines = lines[(lines > box.x0 + 2 * NOISE) & (lines < box.x1 - 2 * NOISE)]
    lines = lines[np.diff(lines, prepend=box.x0) > 2 * NOISE][:: 1 + len(lines) // _MOST_SLABS]
    return np.column_stack([[box.x0, *lines], [*lines, box.x1]]).tolist()


def _blocked(
    region: BaseGeometry, edges: np.ndarray, left: float, right: float, box: Rect
) -> Iterator[tuple[float, float]]:
    """The stretches of a slab that are not floor from side to side."""
    xs = np.clip(edges[:, :, 0], left + NOISE, right - NOISE)
    crossing, xs = edges[xs[:, 0] != xs[:, 1]], xs[xs[:, 0] != xs[:, 1]]
    start, run = crossing[:, :1], crossing[:, 1:] - crossing[:, :1]
    ys = np.sort(start[..., 1] + (xs - start[..., 0]) * run[..., 1] / run[..., 0], axis=1)
    ys = np.clip(ys[np.argsort(ys[:, 0])], box.y0, box.y1)
    # Between the walls lie stretches that are all floor or all not.
    lows, highs = np.maximum.accumulate([box.y0, *ys[:, 1]]), np.array([*ys[:, 0], box.y1])
    free = (highs > lows) & shapely.contains_xy(region, (left + right) / 2, (lows + highs) / 2)
    for low, high in zip(
        [box.y0, *highs[free].tolist()], [*lows[free].tolist(), box.y1], strict=True
    ):
        if high - low > NOISE:
            yield low, high
