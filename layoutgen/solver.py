"""From a problem to its best layout."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from layoutgen.errors import InputError
from layoutgen.model import Layout, Problem, Result, Run, evaluate
from layoutgen.model.contradictions import contradictions
from layoutgen.search.engine import evolve
from layoutgen.search.progress import Progress
from layoutgen.search.settings import STRUCTURES, Settings
from layoutgen.structures.choice import (
    check_structure,
    default_structure,
    known_results,
    species_for,
    suits_combs,
)


def solve(
    problem: Problem,
    *,
    structure: str | None = None,
    aisle: float | None = None,
    distance: str | None = None,
    drawn_aisles: str | None = None,
    time: float | None = None,
    generations: int | None = None,
    target: float | None = None,
    seed: int | None = None,
    algorithm: str | None = None,
    islands: int | None = None,
    population: int | None = None,
    topology: str | None = None,
    config: str | Path | None = None,
    backend: str | None = None,
    scheduler: str | None = None,
    progress: Callable[[Progress], None] | None = None,
) -> Result:
    """Search for the cheapest layout. The arguments are the options of ``layoutgen solve``.

    If no layout keeps every rule, the result is the best attempt, with its violations.
    Ctrl-C ends the search and returns the best so far.
    """
    settings = Settings.gather(
        config,
        scheduler,
        time=time,
        generations=generations,
        target=target,
        seed=seed,
        algorithm=algorithm,
        islands=islands,
        population=population,
        topology=topology,
        backend=backend,
    )
    notices = []
    if (
        structure == "free"
        and aisle is None
        and problem.aisle
        and not _is_routed(problem, distance)
    ):
        notices.append("The problem's aisles were left out: they need --structure bays.")
        aisle, drawn_aisles = 0.0, drawn_aisles or "replace"
    elif aisle == 0:
        drawn_aisles = drawn_aisles or "replace"
    problem = replace(
        problem,
        aisle=problem.aisle if aisle is None else aisle,
        distance=distance or problem.distance,
        aisle_policy=drawn_aisles or problem.aisle_policy,
    )
    if faults := contradictions(problem):
        raise InputError(*faults)
    structure = structure or default_structure(problem, settings.algorithm)
    if structure not in STRUCTURES:
        raise InputError(f"--structure must be bays or free, not {structure!r}.")
    if structure == "free" and problem.aisle:
        without = "--aisle 0" + " and --distance rectilinear" * problem.routed
        raise InputError(f"Aisles run between bays. Use --structure bays, or {without}.")
    if problem.aisle and settings.algorithm != "memetic" and not suits_combs(problem):
        check_structure(structure, settings.algorithm)
        notices.append(
            f"{settings.algorithm} knows no routes, fronts, columns or kept aisles, "
            "so memetic was used."
        )
        settings = replace(settings, algorithm="memetic", islands=None, population=None, tuning={})

    drawn = Layout.as_drawn(problem)
    before = evaluate(drawn) if drawn else None
    if before and not problem.movable:
        if not before.feasible and problem.routed:
            notices.append(
                "Every facility is fixed, so there was no search, and no aisle was laid."
            )
        idle = Run(settings.seed, "cpu", 0, 0, 0.0, "stagnation", {}, (), tuple(notices))
        return replace(before, run=idle)
    species = species_for(problem, structure, settings.algorithm)
    result, run = evolve(species, settings, progress, known_results(before, structure))
    notices += _remarks(result, before)
    repeat = {"structure": structure, "distance": problem.distance, **run.settings}
    if problem.aisle or aisle is not None:
        repeat["aisle"] = problem.aisle
    if problem.aisle and (drawn_aisles or problem.aisle_policy != "replace"):
        repeat["drawn-aisles"] = problem.aisle_policy
    return replace(
        result, before=before, run=replace(run, settings=repeat, notices=(*notices, *run.notices))
    )


def _is_routed(problem: Problem, distance: str | None) -> bool:
    return replace(problem, distance=distance or problem.distance).routed


def _remarks(result: Result, before: Result | None) -> Iterator[str]:
    """On what the drawn aisles, or the lack of them, did to a search and its comparison."""
    problem = result.layout.problem
    if problem.aisle_policy == "extend" and not problem.drawn_aisles:
        yield "There are no drawn aisles to extend, so all were laid. Check the layer AISLES."
    if before is None or not problem.routed or before.cost >= result.cost:
        return
    if before.layout.routes and before.layout.routes.unserved:
        yield (
            f"No truck {problem.aisle:g} m wide reaches every station of the drawn layout, "
            "so its cost is too low to compare with."
        )
    elif not problem.drawn_aisles:
        yield (
            "The drawn layout costs less only with all its free floor as aisle. "
            "Draw its aisles to compare like with like."
        )
