"""Whether each encoding earns its place: the search as it is, and with others in its stead.

Each has one case of the kind for which it is chosen, and the strongest substitute that was found
there. The figures are the mean gap to the reference after 3 s, over three seeds. Below zero is a
better layout than was known, or planted in a generated site.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from benchmarks.common import cases_in, heading, row
from benchmarks.sites import planted_site
from layoutgen import Problem, Result
from layoutgen.search.genome import Species
from layoutgen.search.settings import Settings
from layoutgen.solver.launch import run_search
from layoutgen.structures import bays, blocks, relayout, rows, slicing
from layoutgen.structures.bays import halls, strips
from layoutgen.structures.choice import species_for
from layoutgen.structures.choice.finishing import with_polish, without_bays
from layoutgen.structures.choice.pacing import with_refiner
from layoutgen.structures.parts import Parts

SECONDS = 3.0
SEEDS = (1, 2, 3)

Rivals = list[Species[Result]]


def halls_alone(parts: Parts, _: str) -> Rivals:
    """For full floors, which leave the polish nothing to do."""
    return [halls.species(parts)]


def rows_alone(parts: Parts, _: str) -> Rivals:
    return [rows.species(parts)]


def relayout_alone(parts: Parts, structure: str) -> Rivals:
    """With no limit on the moves, it places every facility on any floor."""
    return [replace(relayout.species(parts, structure), follow=None)]


def refined_strips(parts: Parts, _: str) -> Rivals:
    return with_refiner(parts, [without_bays(strips.species(parts))], in_bays=False)


def followed_by_blocks(parts: Parts, _: str) -> Rivals:
    """What runs on a plain floor where relations do not suit."""
    rivals = slicing.species(parts), *bays.rivals(parts), blocks.follower(parts)
    return [with_polish(parts, without_bays(one)) for one in rivals]


def unfollowed(parts: Parts, structure: str) -> Rivals:
    return [one for one in species_for(parts.problem, structure, "memetic") if not one.follow]


def blocks_and_halls(parts: Parts, _: str) -> Rivals:
    rivals = blocks.species(parts), *bays.rivals(parts), blocks.follower(parts)
    return [with_polish(parts, without_bays(one)) for one in rivals]


class Contest(NamedTuple):
    encoding: str  # as its species is named
    case: str
    structure: str
    substitute: Callable[[Parts, str], Rivals] | None  # None if no other can express the problem
    role: str = ""
    distance: str | None = None  # in place of the case's own, whose reference stays


CONTESTS = (
    Contest("strips", "literature/Du62", "bays", halls_alone),
    Contest("halls", "plants/u-shape-cores", "bays", relayout_alone),
    Contest("halls", "aisles/hall", "bays", rows_alone, role=", as combs"),
    Contest("slicing", "literature/AB20-ar7", "free", refined_strips),
    Contest("blocks", "roomy site with rules", "free", relayout_alone),
    Contest(
        "blocks", "literature/SC35", "free", unfollowed, role=", following", distance="euclidean"
    ),
    Contest("relations", "literature/SC35", "free", followed_by_blocks),
    Contest("grid", "grids/sko64", "free", halls_alone),
    Contest("line", "single-row/sko100_2", "free", halls_alone),
    Contest("double-row", "double-row/sko56_02", "bays", rows_alone),
    Contest("rows", "routes/two-halls", "bays", relayout_alone),
    Contest("relayout", "moves/nug30-5", "free", None),
    Contest("relayout", "crowded site", "free", blocks_and_halls, role=", from nothing"),
)
GENERATED = {
    "roomy site with rules": partial(planted_site, count=20, fill=0.4, rules=25),
    "crowded site": partial(planted_site, count=24, fill=0.7, rules=0),
}


def with_reference(case: Path, structure: str) -> tuple[Problem, float]:
    if case.name in GENERATED:
        return GENERATED[case.name]()
    problem, known = next(pair for pair in cases_in(case.parent) if pair[1]["case"] == case.name)
    return problem, float(known.get(f"known_{structure}", known["known"]))


def names_of(rivals: Rivals) -> list[str]:
    return list(dict.fromkeys(one.name for one in rivals))


def gap(rivals: Rivals, known: float) -> str:
    """A layout that breaks a rule may be as cheap as it likes, so it has no gap."""
    runs = (Settings(time=SECONDS, seed=seed, backend="cpu") for seed in SEEDS)
    results = [run_search(rivals, settings)[0] for settings in runs]
    if broken := sum(not result.feasible for result in results):
        return f"{broken} of {len(results)} break rules"
    return f"{100 * (mean(result.cost for result in results) / known - 1):+.2f}"


def main(cases: Path) -> None:
    heading("Encoding", "Case", "Structure", "Substitute", "With, %", "Without, %")
    for encoding, case, structure, substitute, role, distance in CONTESTS:
        problem, known = with_reference(cases / case, structure)
        if distance:
            problem, case = replace(problem, distance=distance), f"{case}, {distance}"
        chosen = species_for(problem, structure, "memetic")
        others = substitute(Parts(problem), structure) if substitute else []
        assert encoding in names_of(chosen), f"{encoding} is not chosen for {case}"
        assert encoding not in names_of(others), f"{encoding} stands in for itself"
        instead = ", ".join(names_of(others)) or "no other can express it"
        gaps = (gap(rivals, known) if rivals else "" for rivals in (chosen, others))
        row(encoding + role, case, structure, instead, *gaps)
