"""A layout that the model has costed and checked."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from layoutgen.errors import InputError
from layoutgen.model.aisle_rules import access_notices
from layoutgen.model.layout import Layout
from layoutgen.model.problem import NO_WIDTH, Problem
from layoutgen.model.rules import violations
from layoutgen.model.violation import Violation


@dataclass(frozen=True)
class Run:
    """How a search went."""

    seed: int
    backend: str
    generations: int
    evaluations: int
    seconds: float  # without start-up and compilation
    stopped_by: str  # time, generations, target, stagnation or interrupt
    settings: Mapping[str, str | int | float]  # the options that repeat it, by name
    history: tuple[tuple[float, float], ...] = field(repr=False)  # seconds and cost at each gain
    notices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Result:
    layout: Layout
    cost: float
    violations: tuple[Violation, ...]
    before: "Result | None" = None  # the layout that was drawn
    run: Run | None = None  # None where a layout was only evaluated

    @property
    def feasible(self) -> bool:
        return not self.violations

    @property
    def travel(self) -> float | None:
        """The cost along the aisles, whatever the measure; None without aisles."""
        return self.layout.travel

    @property
    def notices(self) -> tuple[str, ...]:
        """All that the user should hear of, but for what the reading of the files found."""
        return (*access_notices(self.layout), *(self.run.notices if self.run else ()))

    @property
    def saving(self) -> float | None:
        """The cost saved against the drawn layout, if there was one."""
        return None if self.before is None else self.before.cost - self.cost


def evaluate(layout: Layout | Problem) -> Result:
    """Cost a layout and check every rule. Of a problem, take the layout that is drawn in it."""
    if isinstance(layout, Problem):
        layout = Layout(
            layout,
            {facility.name: facility.drawn for facility in layout.facilities if facility.drawn},
            layout.drawn_bays,
            layout.drawn_aisles,
        )
    problem = layout.problem
    if missing := [f"'{f.name}'" for f in problem.facilities if f.name not in layout.rects]:
        raise InputError(
            f"{problem.source.drawing or 'layout'}: no rectangle for {', '.join(missing)}. "
            "Draw every facility, or let `layoutgen solve` place them."
        )
    if problem.routed and not problem.aisle:
        raise InputError(f"{problem.source.drawing or 'layout'}: {NO_WIDTH}")
    return Result(layout, layout.cost, violations(layout))
