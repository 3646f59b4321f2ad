"""Everything that the planner asks for."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import partial

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.model import plain
from layoutgen.model.constraint import Constraint
from layoutgen.model.facility import Facility
from layoutgen.model.rect import Rect
from layoutgen.model.routes import Station
from layoutgen.model.site import Site
from layoutgen.model.source import Source

DISTANCES = ("rectilinear", "euclidean", "route")
AISLE_POLICIES = ("replace", "keep", "extend")
NO_WIDTH = "Routes run along aisles. Give their width, as in --aisle 3, or another --distance."
_FLOW_FORMS = dict.fromkeys(("source", "target", "distance"), plain.text) | {"weight": plain.weight}
_FORMS: dict[str, plain.Form] = {
    **dict.fromkeys(("facilities", "flows", "constraints"), plain.sequence),
    **dict.fromkeys(("distance", "aisle_policy"), plain.text),
    **dict.fromkeys(("drawn_bays", "drawn_aisles"), partial(plain.each, plain.box)),
    "aisle": plain.number,
    "max_moves": plain.whole,
}


@dataclass(frozen=True)
class Flow:
    source: str
    target: str
    weight: float  # cost per metre; negative where the two should stand apart
    _: KW_ONLY
    distance: str | None = None  # its own measure, as for a crane; else the problem's

    def __post_init__(self) -> None:
        kinds = type(self.source), type(self.target), type(self.weight)
        if kinds != (str, str, float) or self.distance is not None:  # there may be very many
            plain.settle(self, _FLOW_FORMS)


@dataclass(frozen=True)
class Problem:
    site: Site
    facilities: Sequence[Facility]
    flows: Sequence[Flow] = ()
    constraints: Sequence[Constraint] = ()
    _: KW_ONLY
    distance: str = "rectilinear"
    aisle: float = 0.0  # width of the aisles that every movable facility touches; 0 for none
    drawn_bays: Sequence[Rect] = ()
    drawn_aisles: Sequence[Rect] = ()
    aisle_policy: str = "replace"  # what a search does with the drawn aisles
    max_moves: int | None = None  # of the drawn facilities
    source: Source = field(default_factory=Source)

    def __post_init__(self) -> None:
        plain.settle(self, _FORMS)

    @property
    def movable(self) -> list[Facility]:
        return [facility for facility in self.facilities if not facility.fixed]

    @property
    def counts_moves(self) -> bool:
        """Whether it matters to the search where the facilities stand today."""
        return self.max_moves is not None or any(f.move_cost and f.drawn for f in self.movable)

    @property
    def floor_use(self) -> float:
        """The share of the usable floor that the facilities need."""
        return sum(facility.required_area for facility in self.facilities) / self.site.floor.area

    def measure_of(self, flow: Flow) -> str:
        measure = flow.distance or self.distance
        return "rectilinear" if measure == "route" and flow.weight < 0 else measure

    def is_routed(self, flow: Flow) -> bool:
        """Whether its cost is measured along the aisles."""
        return self.measure_of(flow) == "route" and flow.source != flow.target

    def is_driven(self, flow: Flow) -> bool:
        """Whether it goes along the aisles, however its cost is measured."""
        return flow.distance in (None, "route") and flow.weight >= 0 and flow.source != flow.target

    @property
    def routed(self) -> bool:
        return self.distance == "route" or any(map(self.is_routed, self.flows))

    def stations(self, counts: Callable[[Flow], bool]) -> set[Station]:
        """Both ends of the flows that count."""
        flows = filter(counts, self.flows)
        return {end for flow in flows for end in ((flow.source, "out"), (flow.target, "in"))}

    @property
    def kept_aisles(self) -> Sequence[Rect]:
        return self.drawn_aisles if self.aisle and self.aisle_policy != "replace" else ()

    @property
    def open_floor(self) -> BaseGeometry:
        """Where an aisle may run."""
        fixed = [f.drawn.polygon for f in self.facilities if f.fixed and f.drawn]
        return self.site.clear_floor.difference(shapely.union_all(fixed))

    def place_of(self, point: shapely.Point) -> str:
        """A place in words, measured as in the tables of positions."""
        left, bottom, *_ = self.site.outline.bounds
        return f"x {point.x - left:.1f} m, y {point.y - bottom:.1f} m"
