"""An arrangement of a problem's facilities, and its cost."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property

import shapely

from layoutgen.model import machines
from layoutgen.model.facility import Facility
from layoutgen.model.problem import Flow, Problem
from layoutgen.model.rect import Point, Rect
from layoutgen.model.routes import Lanes, Routes, Terminal


@dataclass(frozen=True)
class Layout:
    problem: Problem = field(repr=False)
    rects: Mapping[str, Rect]  # by facility, fixed ones too; a machine's is its footprint
    bays: Sequence[Rect] = ()
    aisles: Sequence[Rect] = ()
    _: KW_ONLY
    turns: Mapping[str, int] = field(default_factory=dict)  # degrees; see `turn_of`

    @classmethod
    def as_drawn(cls, problem: Problem) -> "Layout | None":
        """The existing layout, if every facility is drawn."""
        rects = {f.name: f.drawn for f in problem.facilities if f.drawn}
        if not rects or len(rects) < len(problem.facilities):
            return None
        return cls(problem, rects, problem.drawn_bays, problem.drawn_aisles)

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
        if stated is not None and (stated in possible or facility.fixed):
            return int(stated)
        if not facility.is_sided or not self.problem.aisle:
            return possible[0]
        # A fixed facility faces the same way in every layout.
        lanes = self._drawn_lanes if facility.fixed else self.lanes
        fronts = [
            machines.beyond_side(rect, rect.centre, machines.front_of(turn), lanes.width / 2)
            for turn in possible
        ]
        return possible[int(lanes.hold(fronts).argmax())]

    def station(self, name: str, end: str) -> Point:
        """Where goods arrive (``in``) or leave (``out``)."""
        facility = self.named.get(name)
        if facility is None or not facility.is_sided:
            return self.places[name].centre
        return machines.station_of(facility, self.rects[name], self.turn_of(name), end)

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
    def cost(self) -> float:
        return math.fsum(flow.weight * self.length_of(flow) for flow in self.problem.flows)

    @property
    def travel(self) -> float | None:
        """The cost along the aisles, whatever the measure; None without aisles."""
        if self.routes is None:
            return None
        return math.fsum(flow.weight * self.travel_of(flow) for flow in self.problem.flows)
