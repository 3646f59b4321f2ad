"""How rivals share a search: their islands, and the time of each generation."""

from dataclasses import replace

from layoutgen.model import Result
from layoutgen.search.genome import Species
from layoutgen.structures import relations
from layoutgen.structures.parts import FULL, Parts

_FEW_FLOWS = 3.5  # to each facility


def on_equal_islands(rivals: list[Species[Result]]) -> list[Species[Result]]:
    """So that one ``--islands`` repeats a run."""
    most = max(species.islands for species in rivals)
    return [
        replace(one, islands=most, population=max(one.population * one.islands // most, 2))
        for one in rivals
    ]


def with_refiner(
    parts: Parts, quick: list[Species[Result]], in_bays: bool
) -> list[Species[Result]]:
    """Relations gain most where flows are few, and there get over half of the time.

    With room to spare they then need varied starts more than good ones, since a bay or a cut
    misjudges some layouts. On a full floor its cost is exact, and it searches as it would alone.
    """
    refiner = relations.refiner(parts, in_bays)
    is_sparse = len(parts.weights) <= _FEW_FLOWS * parts.count
    if is_sparse and parts.fill <= FULL:
        quick = [
            replace(one, doublings=2, crossover=0.15, coolest=0.75, patience=3) for one in quick
        ]
    wanted = (0.7 if is_sparse else 3) * refiner.generation_seconds
    laps = max(round(wanted / sum(species.generation_seconds for species in quick)), 1)
    return [*(replace(species, laps=laps) for species in quick), refiner]
