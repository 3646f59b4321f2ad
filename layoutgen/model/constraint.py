"""A rule between two facilities or points."""

from dataclasses import dataclass

from layoutgen.model import plain
from layoutgen.model.rect import Rect

# Each direction as (axis, whether `a` lies on the high side).
DIRECTIONS = {
    "east_of": (0, True),
    "west_of": (0, False),
    "north_of": (1, True),
    "south_of": (1, False),
}
GAPS = ("min_gap", "max_gap")  # the kinds that take an axis
KINDS = (*GAPS, "adjacent", *DIRECTIONS)
_FORMS = dict.fromkeys(("kind", "a", "b", "axis"), plain.text) | {"value": plain.number}


@dataclass(frozen=True)
class Constraint:
    kind: str
    a: str
    b: str
    value: float = 0.0
    axis: str | None = None  # "x" or "y", for the gaps

    def __post_init__(self) -> None:
        plain.settle(self, _FORMS)

    def shortfall(self, a: Rect, b: Rect) -> float:
        """By how many metres the rule is missed; zero or less where it holds."""
        if self.kind in DIRECTIONS:
            axis, a_is_high = DIRECTIONS[self.kind]
            high, low = (a, b) if a_is_high else (b, a)
            return low[axis + 2] - high[axis]
        if self.kind == "adjacent":
            shared = max(min(a[k + 2], b[k + 2]) - max(a[k], b[k]) for k in (0, 1))
            return max(a.distance(b), self.value - shared)
        gap = a.gap(b, "xy".index(self.axis)) if self.axis else a.distance(b)
        return self.value - gap if self.kind == "min_gap" else gap - self.value

    def __str__(self) -> str:
        if self.kind in DIRECTIONS:
            return f"'{self.a}' must lie {self.kind.replace('_', ' ')} '{self.b}'"
        pair = f"'{self.a}' and '{self.b}'"
        if self.kind == "adjacent":
            return f"{pair} must share a wall" + (f" {self.value:g} m long" if self.value else "")
        bound = "at least" if self.kind == "min_gap" else "at most"
        along = f" along {self.axis}" if self.axis else ""
        return f"{pair} must be {bound} {self.value:g} m apart{along}"
