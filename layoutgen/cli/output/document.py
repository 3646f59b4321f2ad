"""A result as JSON."""

from dataclasses import asdict
from typing import Any

from layoutgen.exporters.content import choices
from layoutgen.model import Problem, Rect, Result
from layoutgen.model.moves import Move


def as_document(result: Result) -> dict[str, Any]:
    problem, run = result.layout.problem, result.run
    plant = Rect(*problem.site.outline.bounds)
    document = {
        "cost": result.cost,
        "travel": result.travel,
        **_changes(result),
        "feasible": result.feasible,
        "violations": [asdict(violation) for violation in result.violations],
        "distance": problem.distance,
        "drawn_aisles": problem.aisle_policy,
        "max_moves": problem.max_moves,
        "size": (plant.length, plant.width),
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
        "alternatives": [
            option.fields("number") | _changes(other)
            for option, other in zip(
                choices.alternatives(result)[1:], result.alternatives, strict=True
            )
        ],
        "by_moves": [option.fields("max_moves") for option in choices.limits(result)],
    }


def _changes(result: Result) -> dict[str, Any]:
    problem = result.layout.problem
    return {
        "moving": result.moving,
        "moves": [_move(problem, move) for move in result.moves],
        "steps": [
            {"action": step.action, "text": str(step), **_move(problem, step.move)}
            for step in choices.steps(result)
        ],
    }


def _move(problem: Problem, move: Move) -> dict[str, Any]:
    return {
        "name": move.name,
        "from": move.origin,
        "to": move.target,
        "turn": move.turn,
        "turned_by": move.turned_by,
        "resized": move.resized,
        "parked": move.parked,
        "cost": move.cost,
        "drawing_from": choices.in_drawing(problem, move.origin),
        "drawing_to": choices.in_drawing(problem, move.target),
    }
