"""The best coordinates for given relative positions.

An area is a convex condition on two sides, and a Euclidean distance on two offsets. Both are met by
adding tangents until the solution needs no more: Kelley's cutting-plane method.
"""

import math

import numpy as np

from layoutgen.structures.parts import Parts
from layoutgen.structures.polish.constraints import obey
from layoutgen.structures.polish.programme import Programme
from layoutgen.structures.polish.separation import keep_apart, keep_inside
from layoutgen.structures.polish.terms import offset, side

_ROUNDS = 30
_DISTANCE_ROUNDS = 6  # only the first so many refine the Euclidean distances
_EXACT = 2e-7  # the share by which an area may fall short


class Refit:
    def __init__(
        self, parts: Parts, boxes: np.ndarray, before: np.ndarray, walls: list, seconds: float
    ) -> None:
        self._parts, self._lp = parts, Programme(seconds)
        self._soft = [p for p, facility in enumerate(parts.movable) if not facility.size]
        self._distances: list[tuple[int, int, int]] = []  # Euclidean: the two places, and a column
        for p, box in enumerate(boxes.tolist()):
            for coordinate in box:
                self._lp.column(*((coordinate, coordinate) if p >= parts.count else ()))
        for p in range(parts.count):
            self._size(p, boxes[p, 2:] - boxes[p, :2])
            keep_inside(self._lp, p, boxes[p], walls[p])
        keep_apart(self._lp, before, parts.rules.sizes["clearance"], parts.count)
        for rule in parts.problem.constraints:
            if min(parts.index[rule.a], parts.index[rule.b]) < parts.count:
                obey(self._lp, rule, parts.index[rule.a], parts.index[rule.b], boxes)
        centres = (boxes[:, :2] + boxes[:, 2:]) / 2
        for (a, b), weight in parts.weights.items():
            self._flow(a, b, weight, centres[b] - centres[a], before)

    def boxes(self, to_beat: float) -> np.ndarray | None:
        """None if these positions allow no layout, or none cheaper than ``to_beat``."""
        for done in range(_ROUNDS):
            if (columns := self._lp.solve()) is None:
                return None
            boxes = columns[: 4 * len(self._parts.index)].reshape(-1, 4)
            if self._lp.objective >= to_beat:
                return None
            refined = done < _DISTANCE_ROUNDS and self._refine_distances(boxes, columns)
            if not self._refine_areas(boxes) and not refined:
                return self._trimmed(boxes)
        return None

    def _size(self, p: int, sides: np.ndarray) -> None:
        size = self._parts.rules.sizes[p]
        rigid = self._parts.movable[p].size is not None
        for axis in (0, 1):
            low, high = (sides[axis],) * 2 if rigid else (size.shortest, size.longest)
            self._lp.at_least(low, side(p, axis))
            self._lp.at_least(-high, side(p, axis, -1))
        if not rigid:
            for length in (size.shortest, size.longest, *(sides[0] * np.array([0.8, 1, 1.25]))):
                self._tangent(p, length)

    def _tangent(self, p: int, length: float) -> None:
        width = self._parts.areas[p] / length
        scale = math.sqrt(self._parts.areas[p])
        self._lp.at_least(2 * scale, side(p, 0, scale / length), side(p, 1, scale / width))

    def _flow(self, a: int, b: int, weight: float, now: np.ndarray, before: np.ndarray) -> None:
        lp, euclidean = self._lp, self._parts.flows.euclidean
        if weight < 0:  # they can only move apart the way that they lie
            way = now / (math.hypot(*now) or 1) if euclidean else np.sign(now)
            lp.charge(offset(a, b, 0, weight * way[0]) + offset(a, b, 1, weight * way[1]))
        elif euclidean:
            self._distances.append((a, b, lp.column(0, cost=weight)))
            for turn in (0, 0.2, -0.2, 0.7, -0.7, 1.6, -1.6, math.pi):
                self._direction(*self._distances[-1], math.atan2(now[1], now[0]) + turn)
        else:
            for axis in (0, 1):
                if b < before.shape[1] and (before[axis, a, b] or before[axis, b, a]):
                    lp.charge(offset(a, b, axis, weight if before[axis, a, b] else -weight))
                else:
                    distance = [(lp.column(0, cost=weight), 1.0)]
                    lp.at_least(0, distance, offset(a, b, axis))
                    lp.at_least(0, distance, offset(b, a, axis))

    def _direction(self, a: int, b: int, column: int, angle: float) -> None:
        x, y = math.cos(angle), math.sin(angle)
        self._lp.at_least(0, [(column, 1.0)], offset(a, b, 0, -x), offset(a, b, 1, -y))

    def _refine_distances(self, boxes: np.ndarray, columns: np.ndarray) -> bool:
        centres, refined = (boxes[:, :2] + boxes[:, 2:]) / 2, False
        for a, b, column in self._distances:
            dx, dy = (centres[b] - centres[a]).tolist()
            if math.hypot(dx, dy) > columns[column] * (1 + 1e-5):
                self._direction(a, b, column, math.atan2(dy, dx))
                refined = True
        return refined

    def _refine_areas(self, boxes: np.ndarray) -> bool:
        refined = False
        for p in self._soft:
            (length, width), area = (boxes[p, 2:] - boxes[p, :2]).tolist(), self._parts.areas[p]
            if (lack := 1 - length * width / area) > _EXACT:
                # The lack is the square of the distance to the tangents on either side.
                for shift in (-0.6, 0, 0.6):
                    self._tangent(p, math.sqrt(area * length / width) * math.exp(shift * lack**0.5))
                refined = True
        return refined

    def _trimmed(self, boxes: np.ndarray) -> np.ndarray:
        """Shrink what is larger than it needs to be, around its centre."""
        for p in self._soft:
            sides, area = boxes[p, 2:] - boxes[p, :2], self._parts.areas[p]
            if sides.prod() > area * (1 + _EXACT):
                size = self._parts.rules.sizes[p]
                length = np.clip(math.sqrt(area * sides[0] / sides[1]), size.shortest, size.longest)
                cut = (sides - (length, area / length)) / 2
                boxes[p] += (*cut, *-cut)
        return boxes
