"""How many moves are worth it: one search for each of a series of limits."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from layoutgen.model import Problem, Result, Run, evaluate
from layoutgen.model.contradictions.moves import drawn_faults
from layoutgen.search.engine import Watcher
from layoutgen.search.settings import Settings

Search = Callable[[Problem, Settings, Watcher, Sequence[Result]], Result]

_MOST_LIMITS = 11


def limits_up_to(most: int, fewest: int = 0) -> list[int]:
    """Every number at first, and then in growing steps, since the first moves gain the most."""
    span, last = most - fewest, _MOST_LIMITS - 1
    if span <= last:
        return list(range(fewest, most + 1))
    return [fewest + k + round((span - last) * (k / last) ** 3) for k in range(_MOST_LIMITS)]


def compared(problem: Problem, settings: Settings, watcher: Watcher, search: Search) -> Result:
    """The best under the problem's own limit, with ``by_moves``. They share ``settings.time``."""
    drawn = sum(facility.drawn is not None for facility in problem.movable)
    most = drawn if problem.max_moves is None else min(problem.max_moves, drawn)
    limits = limits_up_to(most, min(len(drawn_faults(problem).to_move), most))
    found: list[Result] = []
    for limit in limits:
        runs = [result.run for result in found if result.run]
        left = settings.time and max(settings.time - sum(run.seconds for run in runs), 0.0)
        share = left and left / (len(limits) - len(found))
        each = replace(settings, time=share, target=settings.target if limit == most else None)
        onward = _onward(watcher, runs, len(limits))
        try:
            found.append(search(replace(problem, max_moves=limit), each, onward, found))
        except KeyboardInterrupt:
            if not found or not found[-1].run:
                raise
            found[-1] = replace(found[-1], run=replace(found[-1].run, stopped_by="interrupt"))
        if found[-1].run and found[-1].run.stopped_by == "interrupt":
            break
    by_moves = {limit: _best_under(limit, found) for limit in limits[: len(found)]}
    kept = (by_moves[max(by_moves)], *found[-1].alternatives)
    best, *others = (evaluate(replace(result.layout, problem=problem)) for result in kept)
    run = _in_all([result.run for result in found if result.run])
    return replace(best, run=run, alternatives=tuple(others), by_moves=by_moves)


def _best_under(limit: int, found: Sequence[Result]) -> Result:
    """A search with more moves to spend may have found the best with fewer."""
    within = (result for result in found if len(result.layout.moved) <= limit)
    best = min(within, key=lambda r: (len(r.violations), r.cost), default=found[0])
    return evaluate(replace(best.layout, problem=replace(best.layout.problem, max_moves=limit)))


def _onward(watcher: Watcher, done: Sequence[Run], count: int) -> Watcher:
    seconds, evaluations = sum(r.seconds for r in done), sum(r.evaluations for r in done)
    return lambda now: watcher(
        replace(
            now,
            seconds=seconds + now.seconds,
            evaluations=evaluations + now.evaluations,
            fraction=(len(done) + now.fraction) / count,
        )
    )


def _in_all(runs: Sequence[Run]) -> Run:
    history: list[tuple[float, float]] = []
    seconds = 0.0
    for run in runs:
        least = history[-1][1] if history else float("inf")
        history += [(seconds + at, cost) for at, cost in run.history if cost < least]
        seconds += run.seconds
    evaluations = sum(run.evaluations for run in runs)
    return replace(runs[-1], seconds=seconds, evaluations=evaluations, history=tuple(history))
