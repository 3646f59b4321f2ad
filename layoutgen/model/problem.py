"""Everything that the planner asks for."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field

from layoutgen.model.constraint import Constraint
from layoutgen.model.facility import Facility
from layoutgen.model.rect import Rect
from layoutgen.model.site import Site
from layoutgen.model.source import Source

DISTANCES = ("rectilinear", "euclidean")


@dataclass(frozen=True)
class Flow:
    source: str
    target: str
    weight: float  # cost per metre; negative where the two should stand apart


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
    source: Source = field(default_factory=Source)

    @property
    def movable(self) -> list[Facility]:
        return [facility for facility in self.facilities if not facility.fixed]

    @property
    def floor_use(self) -> float:
        """The share of the usable floor that the facilities need."""
        return sum(facility.required_area for facility in self.facilities) / self.site.floor.area
