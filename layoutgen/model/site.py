"""The floor, and what stands on it for good."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property, partial

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.model import plain

_FORMS: dict[str, plain.Form] = {
    "outline": plain.region,
    "obstacles": plain.solids,
    "zones": plain.regions,
    "points": partial(plain.by_name, plain.point),
    "columns": plain.solids,
}


@dataclass(frozen=True)
class Site:
    outline: BaseGeometry  # a polygon or several, with holes
    obstacles: tuple[BaseGeometry, ...] = ()  # polygons
    zones: Mapping[str, BaseGeometry] = field(default_factory=dict)
    points: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    _: KW_ONLY
    columns: tuple[BaseGeometry, ...] = ()  # polygons that only a department may contain

    def __post_init__(self) -> None:
        plain.settle(self, _FORMS)

    @cached_property
    def floor(self) -> BaseGeometry:
        """Where facilities may stand."""
        if not self.obstacles:
            return self.outline
        return self.outline.difference(shapely.union_all(self.obstacles))

    @cached_property
    def clear_floor(self) -> BaseGeometry:
        """Where machines and aisles may be."""
        if not self.columns:
            return self.floor
        return self.floor.difference(shapely.union_all(self.columns))

    def region(self, zone: str | None, *, clear: bool = False) -> BaseGeometry:
        """The floor inside a zone, or all of it; with ``clear``, less the columns."""
        floor = self.clear_floor if clear else self.floor
        return floor if zone is None else floor.intersection(self.zones[zone])
