"""An arrangement of a problem's facilities, and its cost."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property, partial

import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from layoutgen.model import machines, plain
from layoutgen.model.facility import Facility
from layoutgen.model.problem import Flow, Problem
from layoutgen.model.rect import TOLERANCE, Point, Rect
from layoutgen.model.routes import Lanes, Routes, Terminal

_FORMS: dict[str, plain.Form] = {
    "rects": partial(plain.by_name, plain.rect),
    "bays": partial(plain.each, plain.box),
    "aisles": partial(plain.each, plain.box),
    "turns": partial(plain.by_name, plain.whole),
}


@dataclass(frozen=True)
class Layout:
    problem: Problem = field(repr=False)
    rects: Mapping[str, Rect]  # by facility, fixed ones too; a machine's is its footprint
    bays: Sequence[Rect] = ()
    aisles: Sequence[Rect] = ()
    _: KW_ONLY
    turns: Mapping[str, int] = field(default_factory=dict)  # degrees; see `turn_of`

    def __post_init__(self) -> None:
        plain.settle(self, _FORMS)

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update({"turns": {}} | state)  # the first release pickled no turns

    @classmethod
    def as_drawn(cls, problem: Problem) -> "Layout | None":
        """The existing layout, if every facility is drawn."""
        drawn = cls(problem, {}).drawn
        return drawn if 0 < len(drawn.rects) == len(problem.facilities) else None

    @cached_property
    def drawn(self) -> "Layout":
        """The plant as it stands today, which lacks the new facilities."""
        problem = self.problem
        rects = {f.name: f.drawn for f in problem.facilities if f.drawn}
        return Layout(problem, rects, problem.drawn_bays, problem.drawn_aisles)

    def is_in_place(self, name: str) -> bool:
        """Whether it has its drawn rectangle, however it is turned in that."""
        drawn, rect = self.named[name].drawn, self.rects[name]
        return drawn is not None and all(
            abs(old - new) <= TOLERANCE for old, new in zip(drawn, rect, strict=True)
        )

    @cached_property
    def moved(self) -> tuple[str, ...]:
        """The drawn facilities that have another place, shape or turn."""

        def stays(facility: Facility) -> bool:
            name = facility.name
            if not self.is_in_place(name):
                return False
            may_differ = facility.shows_turn and name in self.turns
            return not may_differ or self.turn_of(name) == self.drawn.turn_of(name)

        return tuple(f.name for f in self.problem.movable if f.drawn and not stays(f))

    @cached_property
    def places(self) -> dict[str, Rect]:
        """All that a flow or constraint may name; a point is a rectangle of no size."""
        points = {name: Rect(x, y, x, y) for name, (x, y) in self.problem.site.points.items()}
        return points | dict(self.rects)

    @cached_property
    def named(self) -> dict[str, Facility]:
        return {facility.name: facility for facility in self.problem.facilities}

    def turn_of(self, name: str) -> int:
        """The stated turn if it suits the rectangle; else one that does, facing an aisle."""
        facility, rect = self.named[name], self.rects[name]
        stated = self.turns.get(name, facility.turn)
        possible = machines.possible_turns(facility, rect)
        if self.problem.aisle and not (facility.is_sided or self.is_in_place(name)):
            stated = self.turns.get(name)  # in a new place, a block may as well face its aisle
        if stated is not None and (stated in possible or facility.fixed or self.is_askew(name)):
            return int(stated)
        if not facility.shows_turn or not self.problem.aisle:
            return possible[0]
        # One that stays faces the same way in every layout.
        if not facility.fixed and self.is_in_place(name) and not self._is_drawn_plant:
            return self.drawn.turn_of(name)
        lanes = self._drawn_lanes if facility.fixed else self.lanes
        fronts = [
            machines.beyond_side(rect, rect.centre, machines.front_of(turn), lanes.width / 2)
            for turn in possible
        ]
        return possible[int(lanes.hold(fronts).argmax())]

    @cached_property
    def _is_drawn_plant(self) -> bool:
        drawn = self.drawn
        return self.rects == drawn.rects and tuple(self.aisles) == tuple(drawn.aisles)

    def is_askew(self, name: str) -> bool:
        """A machine is squared up only if it moves."""
        return bool(self.named[name].askew) and self.is_in_place(name)

    def angle_of(self, name: str) -> float:
        """Its turn, and any degrees that it stands askew."""
        return self.turn_of(name) + self.named[name].askew * self.is_askew(name)

    def shape_of(self, name: str) -> shapely.Polygon:
        """The floor that it takes: its rectangle, unless it stands askew in that."""
        footprint = self.named[name].footprint
        if footprint is None or not self.is_askew(name):
            return self.rects[name].polygon
        x, y = footprint[0] / 2, footprint[1] / 2
        return self._set_down(name, shapely.box(-x, -y, x, y))

    def on_floor(self, name: str, own: BaseGeometry) -> BaseGeometry:
        """Where a shape lies that is given in a machine's own axes, from the machine's centre."""
        return self._set_down(
            name, affinity.translate(own, *machines.body_offset(self.named[name]))
        )

    def _set_down(self, name: str, centred: BaseGeometry) -> BaseGeometry:
        turned = affinity.rotate(centred, self.angle_of(name), origin=(0, 0))
        return affinity.translate(turned, *self.rects[name].centre)

    def station(self, name: str, end: str) -> Point:
        """Where goods arrive (``in``) or leave (``out``)."""
        facility = self.named.get(name)
        if facility is None or not facility.is_sided:
            return self.places[name].centre
        return machines.station_of(facility, self.rects[name], self.angle_of(name), end)

    def terminal(self, name: str, end: str) -> Terminal:
        at, facility = self.station(name, end), self.named.get(name)
        if facility is None:
            return Terminal(at, None)
        fronted = facility.access == "front"
        sides = [machines.front_of(self.turn_of(name))] if fronted else machines.SIDES
        half = self.problem.aisle / 2
        return Terminal(at, [machines.beyond_side(self.rects[name], at, s, half) for s in sides])

    @cached_property
    def lanes(self) -> Lanes:
        """Where no aisle is drawn, all the free floor counts as one."""
        if self.aisles:
            return Lanes.along(self.aisles, self.problem.aisle)
        taken = shapely.union_all([rect.polygon for rect in self.rects.values()])
        return Lanes.within(self.problem.site.clear_floor.difference(taken), self.problem.aisle)

    @cached_property
    def _drawn_lanes(self) -> Lanes:
        return Lanes.along(self.problem.drawn_aisles, self.problem.aisle)

    @cached_property
    def routes(self) -> Routes | None:
        """Of every flow that a truck would carry, whatever the measure; None without aisles."""
        if not self.problem.aisle:
            return None
        trips: dict[tuple[str, str], float] = defaultdict(float)
        for flow in filter(self.problem.is_driven, self.problem.flows):
            trips[flow.source, flow.target] += flow.weight
        stations = {end: None for a, b in trips for end in ((a, "out"), (b, "in"))}
        return Routes(self.lanes, {end: self.terminal(*end) for end in stations}, trips)

    def length_of(self, flow: Flow) -> float:
        """Metres between a flow's stations, by its measure."""
        if flow.source == flow.target:
            return 0.0
        measure = self.problem.measure_of(flow)
        if measure == "route" and self.routes:
            return self.routes.length(flow.source, flow.target)
        (xa, ya), (xb, yb) = self.station(flow.source, "out"), self.station(flow.target, "in")
        if measure == "euclidean":
            return math.hypot(xa - xb, ya - yb)
        return abs(xa - xb) + abs(ya - yb)

    def travel_of(self, flow: Flow) -> float:
        """The same, but along the aisles if a truck would carry it."""
        if self.routes and self.problem.is_driven(flow):
            return self.routes.length(flow.source, flow.target)
        return self.length_of(flow)

    @property
    def moving(self) -> float:
        """What the moves cost."""
        priced = any(facility.move_cost for facility in self.problem.facilities)
        return math.fsum(self.named[name].move_cost for name in self.moved) if priced else 0.0

    @property
    def cost(self) -> float:
        handling = math.fsum(flow.weight * self.length_of(flow) for flow in self.problem.flows)
        return handling + self.moving

    @property
    def travel(self) -> float | None:
        """The cost along the aisles, whatever the measure; None without aisles."""
        if self.routes is None:
            return None
        return math.fsum(flow.weight * self.travel_of(flow) for flow in self.problem.flows)
