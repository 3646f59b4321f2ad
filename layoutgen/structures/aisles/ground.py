"""The floor as aisles see it: a box, less the boxes that they must keep out of."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from layoutgen.model import Problem, Rect
from layoutgen.structures.floor.cover import blockers

NOISE = 2e-7  # metres
LANE_PLAY = 1e-4  # metres by which a place may miss a lane, within the model's own play
_FINE = 1e-4  # steps along a slanted wall, so that an aisle can still reach a door in it


@dataclass(frozen=True)
class Ground:
    bounds: Rect
    walls: np.ndarray  # [box, x0 y0 x1 y1]
    width: float

    @classmethod
    def of(cls, problem: Problem) -> "Ground":
        site, bounds = problem.site, Rect(*problem.site.floor.bounds)
        fixed = [f.drawn for f in problem.facilities if f.fixed and f.drawn]
        solid = [*fixed, *(column.bounds for column in site.columns)]
        return cls(bounds, blockers(site.floor, bounds, _FINE), problem.aisle).without(solid)

    def without(self, boxes: Iterable[Sequence[float]]) -> "Ground":
        return replace(self, walls=np.concatenate([self.walls, np.reshape([*boxes], (-1, 4))]))

    @cached_property
    def stops(self) -> np.ndarray:
        """Where the centre of an aisle may not be."""
        return self.walls + np.array([-1, -1, 1, 1]) * self.width / 2

    @cached_property
    def reach(self) -> Rect:
        return self.bounds.grown(-self.width / 2)

    def clear(self, boxes: np.ndarray) -> np.ndarray:
        """Whether each lies on the floor."""
        bounds = np.array(self.bounds)
        inside = (np.c_[boxes[:, :2] - bounds[:2], bounds[2:] - boxes[:, 2:]] > -NOISE).all(axis=1)
        around = np.r_[
            boxes[:, :2].min(axis=0, initial=np.inf), boxes[:, 2:].max(axis=0, initial=-np.inf)
        ]
        near = self.walls[overlapping(around[None], self.walls)[0]]
        return inside & ~overlapping(boxes, near).any(axis=1)

    def runs(self, within: Rect, axis: int, centre: float) -> list[Rect]:
        """The stretches of a straight aisle across a hall that nothing blocks."""
        stops, half = self.stops, self.width / 2
        crossed = stops[
            (stops[:, 1 - axis] < centre - NOISE) & (stops[:, 3 - axis] > centre + NOISE)
        ]
        start = max(within[axis] + half, self.reach[axis])
        last = min(within[axis + 2] - half, self.reach[axis + 2])
        runs = []
        for begin, end in [*sorted(crossed[:, [axis, axis + 2]].tolist()), (last, last)]:
            if (stop := min(begin, last)) >= start:
                runs.append(oriented(axis, start, centre, stop, centre).grown(half))
            start = max(start, end)
        return runs


def oriented(axis: int, u0: float, v0: float, u1: float, v1: float) -> Rect:
    return Rect(v0, u0, v1, u1) if axis else Rect(u0, v0, u1, v1)


def shared_sides(ours: np.ndarray, theirs: np.ndarray) -> np.ndarray:
    """[i, j, axis]: the sides of the box that two have in common; negative if they are apart."""
    high = np.minimum(ours[:, None, 2:], theirs[:, 2:])
    return high - np.maximum(ours[:, None, :2], theirs[:, :2])


def overlapping(ours: np.ndarray, theirs: np.ndarray) -> np.ndarray:
    """[i, j]: whether two boxes do more than touch."""
    x0, y0, x1, y1 = (ours + np.array([1, 1, -1, -1]) * NOISE).T[:, :, None]
    return (theirs[:, 0] < x1) & (theirs[:, 2] > x0) & (theirs[:, 1] < y1) & (theirs[:, 3] > y0)


def joined(aisles: Sequence[Rect], width: float) -> np.ndarray:
    """[i, j]: whether a truck can pass straight from one aisle into the other."""
    boxes = np.reshape(aisles, (-1, 4))
    return shared_sides(boxes, boxes).min(axis=2) >= width - LANE_PLAY


def most_junctions(networks: Iterable[Sequence[Rect]], width: float) -> int:
    return max((int(joined(aisles, width).sum()) - len(aisles)) // 2 for aisles in networks)
