"""Coral reefs optimisation on islands (Garcia-Hernandez et al.). An island's slots are its reef."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from layoutgen.algorithms.bay_genes import bay_genes, inherit_rest
from layoutgen.algorithms.penalty import adapt, first_weight, forget
from layoutgen.algorithms.population import (
    FITNESS,
    begins_run,
    holds_start,
    last_of_fittest,
    ranks_after,
    run_length,
)
from layoutgen.algorithms.reef_operators import SETS, alter, spawn
from layoutgen.jit import inlined, operator
from layoutgen.search.algorithm import Algorithm, Phases
from layoutgen.search.genome import Operators, Species
from layoutgen.search.island import (
    COST,
    NUMBER,
    VACANT,
    Clock,
    Island,
    best_of,
    copy_slot,
    genome_at,
    is_vacant,
    population_of,
    set_score,
    update_champion,
)
from layoutgen.search.migration import Migration
from layoutgen.search.rng import below, other_than, uniform
from layoutgen.structures.bays.sequence.genes import BayWork, sequence_of

LARVAE, BUDS = 1, 2  # layers
# Notes, after the penalty's: how many live on the reef; the least fit that buds.
CORALS, LAST_TO_BUD = 4, 5
ATTEMPTS = 3  # of a larva to settle


class Tuning(NamedTuple):
    penalty: float  # of a unit of breach, until a layout keeps the rules
    restart: int  # generations in a run, or 0 for no end
    occupation: float = 0.7  # of a new reef
    spawning: float = 0.8  # the share of corals that spawn in couples; the others brood
    budding: float = 0.1  # the fittest share
    prey: float = 0.1  # the least fit share...
    depredation: float = 0.1  # ...and the chance of each to be eaten
    flips: float = 1.0  # breaks that a mutation flips, on average
    sets: int = 1  # of operators, which the reefs take in turn


def plan(species: Species) -> Algorithm:
    """The paper's table 3: small problems, medium ones and large ones."""
    facilities = species.data.flows.movable
    small = facilities <= 12
    return Algorithm(
        name="imcro",
        phases=phases,
        tuning=Tuning(
            first_weight(species), run_length(species, 200), budding=0.1 if small else 0.2
        ),
        layers=2,
        islands=5 if small else 10,
        population=100 if small else 225 if facilities <= 25 else 625,
        migration=Migration(topology="scatter", interval=5, count=5 if small else 10),
    )


@cache
def phases(operators: Operators) -> Phases:
    create = operators.create
    assess, vary_rest = bay_genes(operators)

    @operator
    def brood(data: Any, tuning: Tuning, island: Island, k: int, slot: int, work: BayWork) -> None:
        copy_slot(island, k, slot)
        larva = sequence_of(data.items, island.ints[slot])
        alter(_set_of(tuning, island), larva, tuning.flips, work.rng)
        if below(work.rng, 4) == 0:
            vary_rest(data, genome_at(island, slot), work.rng)

    @inlined
    def breed(
        data: Any, tuning: Tuning, island: Island, k: int, work: BayWork, clock: Clock
    ) -> None:
        """Broadcast spawning, in which a couple has one larva, or brooding."""
        if k == 0:  # once for the reef, and only now that its migrants have arrived
            budding = int(tuning.budding * island.notes[CORALS] + 0.5)
            island.notes[LAST_TO_BUD] = last_of_fittest(island, budding)
        slot, drawn = LARVAE * population_of(island) + k, uniform(work.rng)
        larva = genome_at(island, slot)
        set_score(island, slot, VACANT, VACANT)
        if holds_start(island, k, clock):
            copy_slot(island, k, slot)
        elif begins_run(tuning.restart, clock):
            if k and k >= tuning.occupation * population_of(island):
                return
            create(data, larva, work)
        elif is_vacant(island, k) or drawn < 0.5 * tuning.spawning:
            return
        elif drawn < tuning.spawning:
            copy_slot(island, k, slot)
            father = genome_at(island, _mate(island, k, work.rng))
            spawn(_set_of(tuning, island), larva, genome_at(island, k), father, work)
            inherit_rest(data.items, larva, father, work.rng)
        else:
            brood(data, tuning, island, k, slot, work)
        assess(data, island, slot, k, work)

    @inlined
    def bud(data: Any, tuning: Tuning, island: Island, k: int, work: BayWork, clock: Clock) -> None:
        slot = BUDS * population_of(island) + k
        set_score(island, slot, VACANT, VACANT)
        if begins_run(tuning.restart, clock) or is_vacant(island, k):
            return
        if not ranks_after(island, k, int(island.notes[LAST_TO_BUD])):
            brood(data, tuning, island, k, slot, work)
            assess(data, island, slot, k, work)

    return Phases(breed, bud, review)


@inlined
def review(data: Any, tuning: Tuning, island: Island, work: BayWork, clock: Clock) -> None:
    size, afresh = population_of(island), begins_run(tuning.restart, clock)
    update_champion(island, best_of(island, LARVAE))
    update_champion(island, best_of(island, BUDS))
    if afresh:
        forget(island, tuning.penalty)
        for k in range(size):
            copy_slot(island, LARVAE * size + k, k)
    adapt(island, 3 * size)
    if not afresh:
        for slot in range(size, 3 * size):
            if not is_vacant(island, slot):
                settle(island, slot, work.rng)
    depredate(tuning, island, work.rng)


@inlined
def settle(island: Island, larva: int, rng: np.ndarray) -> None:
    """In a hole, or in place of a weaker coral; but not on a reef where its twin lives."""
    for _ in range(ATTEMPTS):
        spot = below(rng, population_of(island))
        if island.scores[larva, FITNESS] < island.scores[spot, FITNESS]:
            for k in range(population_of(island)):
                if island.scores[k, COST] == island.scores[larva, COST]:
                    return
            copy_slot(island, larva, spot)
            return


@operator
def depredate(tuning: Tuning, island: Island, rng: np.ndarray) -> None:
    corals = 0
    for k in range(population_of(island)):
        corals += not is_vacant(island, k)
    last_safe = last_of_fittest(island, max(corals - int(tuning.prey * corals + 0.5), 1))
    for k in range(population_of(island)):
        hunted = not is_vacant(island, k) and uniform(rng) < tuning.depredation
        if hunted and ranks_after(island, k, last_safe):
            set_score(island, k, VACANT, VACANT)
            island.scores[k, FITNESS] = VACANT
            corals -= 1
    island.notes[CORALS] = corals


@inlined
def _mate(island: Island, k: int, rng: np.ndarray) -> int:
    """Another coral, or ``k`` itself on a reef that is all but bare."""
    for _ in range(8):
        other = other_than(rng, population_of(island), k)
        if not is_vacant(island, other):
            return other
    return k


@inlined
def _set_of(tuning: Tuning, island: Island) -> int:
    return int(island.notes[NUMBER]) % min(max(tuning.sets, 1), SETS)
