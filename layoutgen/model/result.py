"""A layout that the model has costed and checked."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property

from layoutgen.model.layout import Layout
from layoutgen.model.moves import Move, Step, steps_to
from layoutgen.model.problem import Problem
from layoutgen.model.rules import violations
from layoutgen.model.rules.aisles import access_notices
from layoutgen.model.rules.violation import Violation
from layoutgen.model.validation import check_layout, check_problem, check_type
from layoutgen.model.validation.unused import unused_values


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
    _: KW_ONLY
    alternatives: tuple["Result", ...] = field(
        default=(), repr=False
    )  # the next best, if asked for
    # If asked for: the best layout under each of several limits on the number of moves.
    by_moves: Mapping[int, "Result"] = field(default_factory=dict, repr=False)

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update({"by_moves": {}} | state)  # the first release pickled none

    @property
    def feasible(self) -> bool:
        return not self.violations

    @property
    def travel(self) -> float | None:
        """The cost along the aisles, whatever the measure; None without aisles."""
        return self.layout.travel

    @property
    def moving(self) -> float:
        """The part of the cost that pays for moves."""
        return self.layout.moving

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """The work that turns the drawn plant into this one, in order."""
        return steps_to(self.layout)

    @property
    def moves(self) -> tuple[Move, ...]:
        """Of the drawn facilities, in the order in which they arrive."""
        return tuple(step.move for step in self.steps if step.action in ("move", "fetch"))

    @property
    def notices(self) -> tuple[str, ...]:
        """All that the user should hear of, but for what the reading of the files found."""
        searched = self.run.notices if self.run else ()
        return (*unused_values(self.layout), *access_notices(self.layout), *searched)

    @property
    def saving(self) -> float | None:
        """The cost saved against the drawn layout, if there was one."""
        return None if self.before is None else self.before.cost - self.cost


def evaluate(layout: Layout | Problem) -> Result:
    """Cost a layout and check every rule. Of a problem, take the layout that is drawn in it."""
    check_type(layout, (Layout, Problem), "evaluate takes a Layout or a Problem")
    if isinstance(layout, Problem):
        check_problem(layout)
        layout = Layout(layout, {}).drawn
    check_layout(layout)
    return Result(layout, layout.cost, violations(layout))
