"""Whether a rectangle fits anywhere in a region."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.model.facility import Facility
from layoutgen.model.rect import Rect

ROUNDING = 1e-4  # metres on lengths; relative on areas. Well above the rules' own tolerance.

_CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) / 2
_GRID = np.stack(np.meshgrid(*[np.linspace(0, 1, 9)] * 2), axis=-1).reshape(-1, 2)
_SWEEP_BUDGET = 12_000  # edges; once spent, doubtful cases are left to the search
_FINEST_STEP = 1.02  # ratio between neighbouring shapes of one area


class Space:
    """A region that remembers what fitted, since most answers follow from earlier ones."""

    def __init__(self, region: BaseGeometry) -> None:
        parts = shapely.get_parts(shapely.get_parts(region))
        self.region = shapely.MultiPolygon([part for part in parts if part.area])
        shapely.prepare(self.region)
        self.area = self.region.area
        self.bounds = Rect(*self.region.bounds)
        self._hits: list[tuple[float, float]] = []
        self._misses: list[tuple[float, float]] = []
        self._budget = _SWEEP_BUDGET

    def may_hold(self, facility: Facility) -> bool:
        if facility.size:
            return any(self.may_fit(*size) for size in turns(facility))
        area = facility.required_area
        shortest = max(facility.shortest_side, area / max(self.bounds.length, self.bounds.width))
        shortest = min(shortest, math.sqrt(area))
        return self._may_fit_area(area, shortest, area / shortest)

    def _may_fit_area(self, area: float, least: float, most: float) -> bool:
        """Bisect the lengths from ``least`` to ``most``, dropping those whose common core fails."""
        if not self.may_fit(least, area / most):
            return False
        middle = math.sqrt(least * most)
        return (
            most < least * _FINEST_STEP
            or self.may_fit(middle, area / middle)
            or self._may_fit_area(area, least, middle)
            or self._may_fit_area(area, middle, most)
        )

    def may_fit(self, length: float, width: float) -> bool:
        length, width = (max(side * (1 - ROUNDING) - ROUNDING, 0) for side in (length, width))
        if not self.area or length > self.bounds.length or width > self.bounds.width:
            return False
        if any(length <= x and width <= y for x, y in self._hits):
            return True
        if any(length >= x and width >= y for x, y in self._misses):
            return False
        size = np.array([length, width])
        fits = self._budget <= 0 or self._fits_on_grid(size) or self._fits_between_walls(size)
        (self._hits if fits else self._misses).append((length, width))
        return fits

    def _fits_on_grid(self, size: np.ndarray) -> bool:
        low, high = np.array(self.bounds[:2]), np.array(self.bounds[2:])
        corners = low + _GRID * (high - low - size)
        return bool(shapely.covers(self.region, shapely.box(*corners.T, *(corners + size).T)).any())

    def _fits_between_walls(self, size: np.ndarray) -> bool:
        """Sweep the rectangle along every wall: its centre may stand on the floor that is left."""
        rings = map(shapely.get_coordinates, shapely.get_rings(self.region.geoms))
        edges = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
        self._budget -= len(edges)
        swept = (edges[:, :, None] + _CORNERS * size).reshape(-1, 8, 2)
        blocked = shapely.union_all(shapely.convex_hull(shapely.linestrings(swept)))
        return not blocked.covers(self.region)


def turns(facility: Facility) -> list[tuple[float, float]]:
    """The lengths and widths at which a facility of fixed size may stand."""
    assert facility.size
    length, width = facility.size
    return [(length, width), (width, length)] if facility.rotatable else [(length, width)]
