"""The aisles as one network, and the busiest straight runs of it, each with a letter."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from string import ascii_uppercase
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.model import Layout, Rect
from layoutgen.model.rect import Point
from layoutgen.model.routes import Lanes, Routes, Stretch
from layoutgen.model.routes.lanes import DOORSTEP

_SLACK = 1e-3  # metres


class Load(NamedTuple):
    start: float  # along an aisle
    end: float
    traffic: float  # across its whole width, both ways together


@dataclass(frozen=True)
class Aisle:
    letter: str
    floor: Rect
    axis: int  # along which it runs
    loads: list[Load]  # the heaviest first
    beside: dict[str, Rect]

    @property
    def peak(self) -> float:
        return self.loads[0].traffic

    @property
    def busiest(self) -> Point:
        return self.place((self.loads[0].start + self.loads[0].end) / 2)

    @property
    def travel(self) -> float:
        """Weight × metres along it."""
        return sum(load.traffic * (load.end - load.start) for load in self.loads)

    @property
    def direction(self) -> str:
        return "bottom to top" if self.axis else "left to right"

    @property
    def past(self) -> list[str]:
        return list(self.beside)

    @property
    def busiest_at(self) -> str:
        """What stands nearest to its peak."""
        at = Rect(*self.busiest, *self.busiest)
        return min(self.beside, key=lambda name: self.beside[name].distance(at), default="")

    @property
    def length(self) -> float:
        return self.floor[self.axis + 2] - self.floor[self.axis]

    def traffic_at(self, along: float) -> float:
        return next((load.traffic for load in self.loads if load.start <= along <= load.end), 0.0)

    def place(self, along: float) -> Point:
        """On its centre line."""
        x, y = self.floor.centre
        return (x, along) if self.axis else (along, y)


class _Run(NamedTuple):
    floor: Rect
    axis: int


def network(layout: Layout) -> BaseGeometry:
    """Without the seams where its rectangles meet."""
    grown = [aisle.grown(_SLACK).polygon for aisle in layout.aisles]
    return shapely.union_all(grown).buffer(-_SLACK, join_style="mitre").simplify(_SLACK / 10)


def axis_of(stretch: Stretch) -> int:
    return int(stretch.start[0] == stretch.end[0])


def drawn_routes(layout: Layout) -> Routes | None:
    """Routes over the free floor are shown only where the cost is measured by them."""
    routes = layout.routes if layout.aisles or layout.problem.routed else None
    return routes if routes and routes.lanes else None


def busiest_aisles(layout: Layout) -> list[Aisle]:
    """As many as there are letters, with A the busiest."""
    routes = drawn_routes(layout)
    if routes is None or routes.lanes is None:
        return []
    runs = [
        Aisle(letter="", floor=floor, axis=axis, loads=_loads(stretches, axis), beside={})
        for (floor, axis), stretches in _straight_runs(routes.lanes, routes.traffic).items()
    ]
    runs.sort(key=lambda run: (-run.peak, -run.travel))
    return [
        replace(run, letter=letter, beside=_beside(layout, run.floor, run.axis))
        for letter, run in zip(ascii_uppercase, runs, strict=False)
    ]


def _beside(layout: Layout, floor: Rect, axis: int) -> dict[str, Rect]:
    """The facilities and doors along an aisle, in order from the left or the bottom."""
    reach = max(layout.problem.aisle / 4, DOORSTEP)
    beside = [
        (name, place)
        for name, place in layout.places.items()
        if place.distance(floor) <= reach
        and min(place.gap(floor, 0), place.gap(floor, 1)) < -_SLACK  # not just at a corner
    ]
    return dict(sorted(beside, key=lambda item: item[1].centre[axis]))


def _straight_runs(lanes: Lanes, traffic: Sequence[Stretch]) -> dict[_Run, list[Stretch]]:
    """In a wide aisle, several stretches may lie side by side."""
    walls = Lanes(lanes.shape.buffer(_SLACK, join_style="mitre"), lanes.width).edges
    runs: dict[_Run, list[Stretch]] = {}
    for stretch in sorted(traffic, key=lambda one: -one.length):
        if stretch.traffic > 0:
            axis, span = axis_of(stretch), Rect(*stretch.start, *stretch.end)
            holding = (run for run in runs if run.axis == axis and _holds(run.floor, span))
            run = next(holding, None) or _Run(_room(walls, span.centre, axis), axis)
            runs.setdefault(run, []).append(stretch)
    return {
        _Run(Rect(*np.round(room.grown(lanes.width / 2 - _SLACK), 3).tolist()), axis): stretches
        for (room, axis), stretches in runs.items()
        # Crossing a wide aisle, or stepping aside in one, makes no aisle.
        if room[axis + 2] - room[axis] > max(room[3 - axis] - room[1 - axis], lanes.width / 2)
    }


def _holds(room: Rect, span: Rect) -> bool:
    return room.x0 <= span.x0 and room.y0 <= span.y0 and span.x1 <= room.x1 and span.y1 <= room.y1


def _room(walls: np.ndarray, at: Point, axis: int) -> Rect:
    """The lane through a place, as far as it runs straight, and then as wide as it is all along."""
    along, across, (u, v) = walls[:, :, axis], walls[:, :, 1 - axis], at[:: -1 if axis else 1]
    cut = (across[:, 0] > v) != (across[:, 1] > v)
    (u0, u1), (v0, v1) = along[cut].T, across[cut].T
    low, high = _nearest(u0 + (u1 - u0) * (v - v0) / (v1 - v0), u)
    beside = (along.max(axis=1) > low + _SLACK) & (along.min(axis=1) < high - _SLACK) & ~cut
    near, far = _nearest(across[beside].ravel(), v)
    return Rect(near, low, far, high) if axis else Rect(low, near, high, far)


def _nearest(values: np.ndarray, at: float) -> tuple[float, float]:
    below, above = values[values <= at].tolist(), values[values >= at].tolist()
    return max(below, default=at), min(above, default=at)


def _loads(stretches: Sequence[Stretch], axis: int) -> list[Load]:
    """The heaviest first, and of equal ones the longest."""
    changes: dict[float, float] = defaultdict(float)
    for stretch in stretches:
        changes[stretch.start[axis]] += stretch.traffic
        changes[stretch.end[axis]] -= stretch.traffic
    stops = sorted(changes)
    pieces = zip(pairwise(stops), accumulate(changes[stop] for stop in stops), strict=False)
    loads = [Load(start, end, round(traffic, 9)) for (start, end), traffic in pieces]
    return sorted(loads, key=lambda load: (-load.traffic, load.start - load.end))
