"""The floor, and what stands on it for good."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry


@dataclass(frozen=True)
class Site:
    outline: BaseGeometry  # a polygon or several, with holes
    obstacles: tuple[BaseGeometry, ...] = ()  # polygons
    zones: Mapping[str, BaseGeometry] = field(default_factory=dict)
    points: Mapping[str, tuple[float, float]] = field(default_factory=dict)

    @cached_property
    def floor(self) -> BaseGeometry:
        """Where facilities may stand."""
        if not self.obstacles:
            return self.outline
        return self.outline.difference(shapely.union_all(self.obstacles))

    def region(self, zone: str | None) -> BaseGeometry:
        """The floor inside a zone, or all of it."""
        return self.floor if zone is None else self.floor.intersection(self.zones[zone])
