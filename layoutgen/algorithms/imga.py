"""The island GA on flexible bays of Palomo-Romero et al., with the variants of Sun et al."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from layoutgen.algorithms.bay_genes import bay_genes, inherit_rest
from layoutgen.algorithms.penalty import FITTEST, adapt, first_weight, forget
from layoutgen.algorithms.population import (
    FITNESS,
    among_fittest,
    begins_run,
    holds_start,
    run_length,
    succeed,
)
from layoutgen.jit import inlined, operator
from layoutgen.search.algorithm import Algorithm, Phases
from layoutgen.search.genome import Genome, Operators, Species
from layoutgen.search.island import (
    COST,
    Clock,
    Island,
    best_of,
    copy_slot,
    genome_at,
    population_of,
    update_champion,
)
from layoutgen.search.migration import Migration
from layoutgen.search.rng import below, uniform
from layoutgen.structures.bays.sequence.genes import BayWork, Sequence, sequence_of
from layoutgen.structures.genes.permutations import pmx, swap, swap_any, two_places
from layoutgen.structures.genes.strings import flip, point_crossover, random_bits


class Tuning(NamedTuple):
    penalty: float  # of a unit of breach, until a layout keeps the rules
    restart: int  # generations in a run, or 0 for no end
    crossover: float = 0.6
    mutation: float = 0.03  # of each part of a child's genome
    cuts: int = 1  # of the crossover of the breaks
    roulette: float = 0.0  # the share of parents chosen by Sun's wheel, not by a tournament
    adjacent: float = 0.0  # the share of children mutated in Sun's way
    bitwise: float = 1.0  # the share of first genomes with Sun's breaks
    elite: int = 1  # the fittest members, which live on unchanged
    twins: float = 0.5  # the chance of mutation where crossing twins would change nothing


def plan(species: Species) -> Algorithm:
    return Algorithm(
        name="imga",
        phases=phases,
        tuning=Tuning(first_weight(species), run_length(species, 300)),
        layers=1,
        islands=10,
        population=50,
        migration=Migration(interval=15, count=5),
    )


@cache
def phases(operators: Operators) -> Phases:
    create = operators.create
    assess, vary_rest = bay_genes(operators)

    @inlined
    def breed(
        data: Any, tuning: Tuning, island: Island, k: int, work: BayWork, clock: Clock
    ) -> None:
        slot, count, rng = population_of(island) + k, data.items, work.rng
        child, changed = genome_at(island, slot), True
        genes = sequence_of(count, child.ints)
        if holds_start(island, k, clock):
            copy_slot(island, k, slot)
        elif begins_run(tuning.restart, clock):
            create(data, child, work)
            if uniform(rng) < tuning.bitwise:
                random_bits(genes.marks, rng)
        elif among_fittest(island, k, tuning.elite):
            copy_slot(island, k, slot)
            changed = False
        else:
            mother, father = parent(tuning, island, rng), parent(tuning, island, rng)
            copy_slot(island, mother, slot)
            changed, chance = uniform(rng) < tuning.crossover, tuning.mutation
            if changed and island.scores[mother, COST] == island.scores[father, COST]:
                changed, chance = False, max(chance, tuning.twins)
            if changed:
                _cross(count, tuning, child, genome_at(island, father), work)
            changed |= mutate(genes, chance, uniform(rng) < tuning.adjacent, rng)
            if uniform(rng) < 0.5 * chance:
                vary_rest(data, child, rng)
                changed = True
        if changed:
            assess(data, island, slot, k, work)

    return Phases(breed, succeed, review)


@inlined
def review(data: Any, tuning: Tuning, island: Island, work: BayWork, clock: Clock) -> None:
    if begins_run(tuning.restart, clock):
        forget(island, tuning.penalty)
    adapt(island, population_of(island))
    update_champion(island, best_of(island, 0))


@inlined
def parent(tuning: Tuning, island: Island, rng: np.ndarray) -> int:
    if tuning.roulette and uniform(rng) < tuning.roulette:
        return _spin(island, rng)
    a, b = below(rng, population_of(island)), below(rng, population_of(island))
    return b if island.scores[b, FITNESS] < island.scores[a, FITNESS] else a


@operator
def _spin(island: Island, rng: np.ndarray) -> int:
    """A member, with a chance in proportion to 1 / fitness. Drawing by rejection needs no table."""
    size, fittest, k = population_of(island), island.notes[FITTEST], 0
    for _ in range(8 * size):
        k = below(rng, size)
        # Measured from the fittest, so that costs may be negative.
        if uniform(rng) * (island.scores[k, FITNESS] - fittest + abs(fittest)) <= abs(fittest):
            break
    return k


@inlined
def _cross(count: int, tuning: Tuning, child: Genome, father: Genome, work: BayWork) -> None:
    low, high = two_places(work.rng, count)
    genes, fathers = sequence_of(count, child.ints), sequence_of(count, father.ints)
    pmx(genes.order, fathers.order, count, low, high, work.crossover[0])
    point_crossover(genes.marks, fathers.marks, tuning.cuts, work.rng)
    inherit_rest(count, child, father, work.rng)


@inlined
def mutate(genes: Sequence, chance: float, adjacent: bool, rng: np.ndarray) -> bool:
    """Sun swaps two neighbours and their breaks. Palomo-Romero swaps any two, and flips a break."""
    count = len(genes.order)
    if count < 2:
        return False
    swaps = uniform(rng) < chance
    if adjacent:
        if swaps:
            p = below(rng, count - 1)
            swap(genes.order, p, p + 1)
            swap(genes.marks, p, p + 1)
        return swaps
    flips = uniform(rng) < chance
    if swaps:
        swap_any(genes.order, count, rng)
    if flips:
        flip(genes.marks, below(rng, count - 1))
    return swaps or flips
