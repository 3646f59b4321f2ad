"""An arrangement of a problem's facilities, and its cost."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from layoutgen.model.problem import Flow, Problem
from layoutgen.model.rect import Rect


@dataclass(frozen=True)
class Layout:
    problem: Problem = field(repr=False)
    rects: Mapping[str, Rect]  # by facility, fixed ones too
    bays: Sequence[Rect] = ()
    aisles: Sequence[Rect] = ()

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

    def length_of(self, flow: Flow) -> float:
        """Metres between the centres of a flow's ends."""
        (xa, ya), (xb, yb) = self.places[flow.source].centre, self.places[flow.target].centre
        if self.problem.distance == "euclidean":
            return math.hypot(xa - xb, ya - yb)
        return abs(xa - xb) + abs(ya - yb)

    @property
    def cost(self) -> float:
        return math.fsum(flow.weight * self.length_of(flow) for flow in self.problem.flows)
