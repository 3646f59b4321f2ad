"""A plan that has been costed and checked."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from layoutgen.cells.model.plan import Plan
from layoutgen.cells.model.rules import violations
from layoutgen.cells.model.shop import Label
from layoutgen.model import Result, Run, Violation


@dataclass(frozen=True)
class Formation:
    plan: Plan
    cost: float
    violations: tuple[Violation, ...]
    run: Run | None = None
    layouts: Mapping[Label, Result] = field(default_factory=dict)  # by period, given a drawing

    @property
    def all_violations(self) -> list[Violation]:
        """The plan's, and those of its layouts."""
        of_layouts = (
            replace(violation, message=f"layout of period {period}: {violation}")
            for period, layout in self.layouts.items()
            for violation in layout.violations
        )
        return [*self.violations, *of_layouts]

    @property
    def feasible(self) -> bool:
        return not self.all_violations

    @property
    def notices(self) -> list[str]:
        return [*self.plan.shop.notices, *(self.run.notices if self.run else ())]


def judged(plan: Plan) -> Formation:
    return Formation(plan, plan.cost, violations(plan))
