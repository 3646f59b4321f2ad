"""A department, machine or store that needs a rectangle."""

import math
from dataclasses import KW_ONLY, dataclass

from layoutgen.model.rect import Rect

DEFAULT_MAX_ASPECT = 4.0


@dataclass(frozen=True)
class Facility:
    """Sized by ``length`` and ``width``, or else by ``area``, or else as drawn."""

    name: str
    area: float | None = None
    _: KW_ONLY
    max_aspect: float | None = None
    min_side: float | None = None
    length: float | None = None  # along x, unless turned
    width: float | None = None
    rotatable: bool = True
    fixed: bool = False  # stays at `drawn`, whatever size is stated
    zone: str | None = None
    clearance: float = 0.0
    drawn: Rect | None = None  # where it stands today

    @property
    def size(self) -> tuple[float, float] | None:
        """Length and width, or None where the shape is free."""
        if self.fixed and self.drawn:
            return self.drawn.length, self.drawn.width
        if self.length is None or self.width is None:
            return None
        return self.length, self.width

    @property
    def required_area(self) -> float:
        if self.size:
            return math.prod(self.size)
        if self.area is None and self.drawn:
            return self.drawn.area
        return self.area or 0.0

    @property
    def aspect_limit(self) -> float:
        if self.max_aspect is not None:
            return self.max_aspect
        return DEFAULT_MAX_ASPECT if self.min_side is None else math.inf

    @property
    def shortest_side(self) -> float:
        """The least that either side may measure."""
        if self.size:
            return min(self.size)
        return max(self.min_side or 0.0, math.sqrt(self.required_area / self.aspect_limit))
