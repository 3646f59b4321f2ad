"""From a problem to its best layout."""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from types import NoneType
from typing import Any

from layoutgen.errors import InputError
from layoutgen.model import Layout, Problem, Result, Run, evaluate, plain
from layoutgen.model.contradictions import contradictions
from layoutgen.model.similarity import differ
from layoutgen.model.validation import check_problem, check_type
from layoutgen.model.validation.types import shown
from layoutgen.search.archive import Archive
from layoutgen.search.engine import Watcher
from layoutgen.search.progress import Progress
from layoutgen.search.settings import STRUCTURES, Settings
from layoutgen.solver.launch import run_search
from layoutgen.solver.notices import search_notices
from layoutgen.solver.tradeoff import compared
from layoutgen.structures.choice import species_for
from layoutgen.structures.choice.finishing import known_results
from layoutgen.structures.choice.options import (
    beyond_the_papers,
    check_structure,
    default_structure,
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
    max_moves: int | None = None,
    alternatives: int | None = None,
    compare_moves: bool = False,
) -> Result:
    """Search for the cheapest layout. The arguments are the options of ``layoutgen solve``.

    If no layout keeps every rule, the result is the best attempt, with its violations.
    Ctrl-C ends the search and returns the best so far.
    """
    check_type(problem, Problem, "solve takes a Problem")
    check_type(config, (str, os.PathLike, NoneType), "config takes the path of a settings file")
    check_type(scheduler, (str, NoneType), "scheduler takes an address, as in tcp://HOST:8786")
    check_type(compare_moves := plain.flag(compare_moves), bool, "compare_moves is True or False")
    if not callable(progress) and plain.flag(progress) is not False:
        raise InputError(f"progress takes a function of one argument, not {shown(progress)}.")
    options = _single_values(
        time=time,
        generations=generations,
        target=target,
        seed=seed,
        algorithm=algorithm,
        islands=islands,
        population=population,
        topology=topology,
        backend=backend,
        alternatives=alternatives,
    )
    settings = Settings.gather(config, scheduler, **options)
    structure, aisle, distance, drawn_aisles = _single_values(
        structure=structure, aisle=aisle, distance=distance, drawn_aisles=drawn_aisles
    ).values()
    problem = replace(
        problem,
        distance=distance or problem.distance,
        aisle=problem.aisle if aisle is None else aisle,
        aisle_policy=drawn_aisles or problem.aisle_policy,
        max_moves=problem.max_moves if max_moves is None else max_moves,
    )
    check_problem(problem)
    notices = []
    if structure == "free" and aisle is None and problem.aisle and not problem.routed:
        notices.append("The problem's aisles were left out: they need --structure bays.")
        aisle = 0.0
    if aisle == 0:
        drawn_aisles = drawn_aisles or "replace"
        problem = replace(problem, aisle=0.0, aisle_policy=drawn_aisles)
    searched = _up_to_all_moves(problem) if compare_moves else problem
    if faults := contradictions(searched):
        raise InputError(*faults)
    structure = _checked(structure or default_structure(searched, settings.algorithm), problem)
    if settings.algorithm != "memetic" and (unknown := beyond_the_papers(searched)):
        check_structure(structure, settings.algorithm)
        notices.append(f"{settings.algorithm} knows no {unknown}, so memetic was used.")
        settings = replace(settings, algorithm="memetic", islands=None, population=None, tuning={})

    search, watcher = partial(_search, structure), progress or (lambda _: None)
    if compare_moves:
        result = compared(problem, settings, watcher, search)
    else:
        result = search(problem, settings, watcher, ())
    assert result.run
    repeat = {"structure": structure, "distance": problem.distance, **result.run.settings}
    if problem.aisle or aisle is not None:
        repeat["aisle"] = problem.aisle
    if problem.aisle and (drawn_aisles or problem.aisle_policy != "replace"):
        repeat["drawn-aisles"] = problem.aisle_policy
    if problem.max_moves is not None:
        repeat["max-moves"] = int(problem.max_moves)
    if settings.alternatives > 1:
        repeat["alternatives"] = settings.alternatives
    if compare_moves:
        repeat["compare-moves"] = True
    drawn, run = Layout.as_drawn(problem), replace(result.run, settings=repeat)
    result = replace(result, before=evaluate(drawn) if drawn else None)
    notices += search_notices(result, settings.alternatives)
    others = tuple(replace(other, before=result.before) for other in result.alternatives)
    run = replace(run, notices=(*notices, *run.notices))
    return replace(result, run=run, alternatives=others)


def _single_values(**options: Any) -> dict[str, Any]:
    """As plain numbers and texts, so that a run's settings can be stored."""
    values = {key: plain.number(value) for key, value in options.items()}
    if faults := [
        f"{key} takes one number or word, not {shown(value)}."
        for key, value in values.items()
        if not isinstance(value, str | int | float | None)
    ]:
        raise InputError(*faults)
    return values


def _up_to_all_moves(problem: Problem) -> Problem:
    if not (drawn := sum(facility.drawn is not None for facility in problem.movable)):
        raise InputError(
            f"{problem.source.drawing or 'problem'}: no facility that may move is drawn, so there "
            "are no moves to compare. Draw them where they stand, or leave --compare-moves out."
        )
    return replace(problem, max_moves=drawn) if problem.max_moves is None else problem


def _checked(structure: str, problem: Problem) -> str:
    if structure not in STRUCTURES:
        raise InputError(f"--structure must be bays or free, not {structure!r}.")
    if structure == "free" and problem.aisle:
        without = "--aisle 0" + " and --distance rectilinear" * problem.routed
        raise InputError(f"Aisles run between bays. Use --structure bays, or {without}.")
    return structure


def _search(
    structure: str,
    problem: Problem,
    settings: Settings,
    watcher: Watcher,
    earlier: Sequence[Result],
) -> Result:
    """``earlier`` are layouts of the same plant, under lower limits on the moves."""
    drawn = Layout.as_drawn(problem)
    before = evaluate(drawn) if drawn else None
    known = known_results(before, structure)
    if before and (not problem.movable or (known and problem.max_moves == 0)):
        no_aisle = ", and no aisle was laid" * (not before.feasible and problem.routed)
        all_fixed = f"Every facility is fixed, so there was no search{no_aisle}."
        notices = () if problem.movable else (all_fixed,)
        idle = Run(
            seed=settings.seed,
            backend="cpu",
            generations=0,
            evaluations=0,
            seconds=0.0,
            stopped_by="stagnation",
            settings={},
            history=(),
            notices=notices,
        )
        return replace(known[0] if problem.movable else before, run=idle)
    starts = [replace(result.layout, problem=problem) for result in earlier[-1:]]
    species = species_for(problem, structure, settings.algorithm, starts)
    archive = Archive[Result](settings.alternatives, lambda a, b: differ(a.layout, b.layout))
    wanted = archive if settings.alternatives > 1 else None
    best, run = run_search(species, settings, watcher, [*known, *map(evaluate, starts)], wanted)
    best, *others = archive.distinct(best)
    return replace(best, run=run, alternatives=tuple(others))
