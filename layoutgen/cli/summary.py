"""A result in words, and as JSON."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from layoutgen.model import Problem, Result, Run

_STOPS = {
    "time": "the time was up",
    "generations": "the generations were done",
    "target": "the target was met",
    "stagnation": "it stopped improving",
    "interrupt": "it was interrupted",
}


def as_text(result: Result) -> str:
    lines = [f"{label:<11}{text}" for label, text in _rows(result)]
    return "\n".join(lines + [f"Broken rule: {broken}" for broken in result.violations])


def as_document(result: Result) -> dict[str, Any]:
    problem, run = result.layout.problem, result.run
    document = {
        "cost": result.cost,
        "travel": result.travel,
        "feasible": result.feasible,
        "violations": [asdict(violation) for violation in result.violations],
        "distance": problem.distance,
        "drawn_aisles": problem.aisle_policy,
        "size": _size(problem),
        "usable_area": problem.site.floor.area,
        "floor_use": problem.floor_use,
        "notices": [*problem.source.notices, *result.notices],
    }
    if run is None:
        return document
    return document | {
        "before": result.before.cost if result.before else None,
        "travel_before": result.before.travel if result.before else None,
        "saving": result.saving,
        "seed": run.seed,
        "backend": run.backend,
        "generations": run.generations,
        "evaluations": run.evaluations,
        "seconds": run.seconds,
        "stopped_by": run.stopped_by,
        "settings": dict(run.settings),
    }


def _size(problem: Problem) -> tuple[float, float]:
    x0, y0, x1, y1 = problem.site.outline.bounds
    return x1 - x0, y1 - y0


def _rows(result: Result) -> Iterator[tuple[str, str]]:
    from layoutgen.exporters import wording

    problem = result.layout.problem
    length, width = _size(problem)
    count = len(problem.facilities)
    yield "Plant", f"{length:,.5g} × {width:,.5g} m, {problem.site.floor.area:,.1f} m² usable"
    yield "Floor use", f"{problem.floor_use:.1%} by {count} facilit{'y' if count == 1 else 'ies'}"
    if before := result.before:
        yield "Before", f"{before.cost:,.2f}" + ("" if before.feasible else " (breaks rules)")
    yield "After" if before else "Cost", f"{result.cost:,.2f} (weight × metres, {problem.distance})"
    if before:
        saving = before.cost - result.cost
        share = f" ({saving / before.cost:.1%})" if before.cost > 0 else ""
        yield "Saving", f"{saving:,.2f}{share}"
    yield from wording.travel(result)
    if result.run:
        yield "Search", _search(result.run)
        yield "Seed", str(result.run.seed)
    yield "Rules", "all met" if result.feasible else f"{len(result.violations)} broken"


def _search(run: Run) -> str:
    stop = _STOPS.get(run.stopped_by, run.stopped_by)
    return f"{run.evaluations:,} layouts in {run.seconds:.1f} s on {run.backend}, until {stop}"
