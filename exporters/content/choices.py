"""What a planner has to choose from: the moves, how many to allow, and the alternatives."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import shapely

from layoutgen.formats.frames import to_source
from layoutgen.model import Problem, Result
from layoutgen.model.moves import Step
from layoutgen.model.rect import Point


class Option(NamedTuple):
    """One of several layouts that are compared."""

    number: int  # the moves allowed, or the alternative's place from 1
    cost: float
    saving: float | None
    moving: float
    travel: float | None
    feasible: bool
    moved: tuple[str, ...]

    @classmethod
    def of(cls, number: int, result: Result, saving: float | None) -> "Option":
        figures = result.cost, saving, result.moving, result.travel
        return cls(number, *figures, result.feasible, result.layout.moved)

    def fields(self, numbered_as: str) -> dict[str, Any]:
        return dict(zip((numbered_as, *self._fields[1:]), self, strict=True))


@dataclass(frozen=True, kw_only=True)
class Alternative(Result):
    """One that is written alone, and must not pass for the best."""

    number: int  # from 2


class Baseline(NamedTuple):
    cost: float
    words: str


def changes_a_plant(problem: Problem) -> bool:
    """On a floor with only fixed facilities drawn, there are no moves to speak of."""
    return problem.counts_moves or any(facility.drawn for facility in problem.movable)


def steps(result: Result) -> tuple[Step, ...]:
    return result.steps if changes_a_plant(result.layout.problem) else ()


def are_few_moves(result: Result) -> bool:
    """Whether to show each. Where a plant is laid out afresh, they would hide it."""
    problem = result.layout.problem
    arrivals = sum(step.action != "park" for step in result.steps)
    return problem.counts_moves or 2 * arrivals <= len(problem.facilities)


def in_drawing(problem: Problem, place: Point | None) -> Point | None:
    """A move's origin or target in the source's own coordinates."""
    if place is None:
        return None
    left, bottom, *_ = problem.site.outline.bounds
    at = to_source(problem.source.frame, shapely.Point(place[0] + left, place[1] + bottom))
    return round(at.x, 9), round(at.y, 9)


def baseline(result: Result) -> Baseline | None:
    """What the limits' savings are against. A plant that lacks new facilities has no cost."""
    if result.before:
        return Baseline(result.before.cost, "the drawn layout")
    for limit, best in sorted(result.by_moves.items()):
        if best.feasible:
            return Baseline(best.cost, f"the best with {limit} move{'s' * (limit != 1)} allowed")
    return None


def limits(result: Result) -> Iterator[Option]:
    """A layout that breaks rules saves nothing that could be had."""
    against = baseline(result)
    for limit, best in sorted(result.by_moves.items()):
        saving = against.cost - best.cost if against and best.feasible else None
        yield Option.of(limit, best, saving)


def ranked(result: Result) -> list[Result]:
    """The result and its alternatives, each complete enough to be written alone."""
    layouts = [result]
    for number, other in enumerate(result.alternatives, 2):
        before, run = other.before or result.before, other.run or result.run
        layouts.append(
            Alternative(other.layout, other.cost, other.violations, before, run, number=number)
        )
    return layouts


def alternatives(result: Result) -> list[Option]:
    """The result itself is the first. Empty where it is the only one."""
    layouts = ranked(result) if result.alternatives else []
    return [Option.of(number, one, one.saving) for number, one in enumerate(layouts, 1)]
