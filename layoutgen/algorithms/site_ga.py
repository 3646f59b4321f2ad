"""The parallel GA for site layouts of Harmanani et al. It has no crossover."""

from functools import cache
from typing import NamedTuple

import numpy as np

from layoutgen.algorithms.population import (
    FITNESS,
    among_fittest,
    begins_run,
    holds_start,
    run_length,
    succeed,
)
from layoutgen.algorithms.site_trials import KINDS, MOVE, apply, lift_misplaced
from layoutgen.jit import inlined, operator
from layoutgen.search.algorithm import Algorithm, Phases
from layoutgen.search.genome import SOUND, Operators, Species
from layoutgen.search.island import (
    BREACH,
    Clock,
    Island,
    best_of,
    copy_slot,
    genome_at,
    population_of,
    set_score,
    update_champion,
)
from layoutgen.search.migration import Migration
from layoutgen.search.rng import below, uniform
from layoutgen.structures.blocks.site_operators import add_missing_blocks, fix_blocks
from layoutgen.structures.blocks.state import Blocks, BlockWork

AGE = 2  # score column: generations since the fitness changed
BEST = 0  # note: the fitness of the best member
ELITE = 0.05
DRAWS = 16  # to find a member of the kind wanted, before any will do
UNCHANGED = 1e-4  # a smaller share of the fitness is no change


class Tuning(NamedTuple):
    penalty: float  # of a unit of breach
    restart: int  # generations in a run, or 0 for no end
    reach: float  # of a young chromosome's move, in metres
    move: float = 1.0
    rotation: float = 0.2
    inversion: float = 0.1
    mutation: float = 0.1
    swap: float = 0.1
    flip: float = 0.2
    age: int = 50  # at which a chromosome is destroyed
    climbing: float = 0.6  # from this share of that age, a move need not do any good


def plan(species: Species) -> Algorithm:
    return Algorithm(
        name="site-ga",
        phases=phases,
        tuning=Tuning(species.penalty, run_length(species, 400), species.data.rules.side),
        layers=1,
        islands=4,
        population=200,
        migration=Migration(topology="groups", interval=15, group=2, broadcast=50),
    )


@cache
def phases(operators: Operators) -> Phases:
    create, score = operators.create, operators.score

    @inlined
    def breed(
        data: Blocks, tuning: Tuning, island: Island, k: int, work: BlockWork, clock: Clock
    ) -> None:
        slot, scores = population_of(island) + k, island.scores
        child, start = genome_at(island, slot), holds_start(island, k, clock)
        new = begins_run(tuning.restart, clock)
        elite = not new and among_fittest(island, k, max(int(ELITE * population_of(island)), 1))
        copy_slot(island, k if new or elite else reproduce(island, work.rng), slot)
        new = new or scores[slot, AGE] >= tuning.age
        if new:
            if not start:
                create(data, child, work)
            lift_misplaced(data, child)
        else:
            island.evaluations[k] += _vary(data, tuning, island, slot, elite, work)
        missing = add_missing_blocks(data.rules, child, work.rng)
        if scores[slot, BREACH] > SOUND:
            fix_blocks(data, child, work)
        cost, breach = score(data, child, work)
        density = (cost + tuning.penalty * breach) / max(data.flows.movable - missing, 1)
        same = not new and abs(density - scores[slot, FITNESS]) <= UNCHANGED * abs(density)
        set_score(island, slot, cost, breach)
        scores[slot, AGE], scores[slot, FITNESS] = scores[slot, AGE] + 1 if same else 0, density
        island.evaluations[k] += 1

    return Phases(breed, succeed, review)


@inlined
def review(data: Blocks, tuning: Tuning, island: Island, work: BlockWork, clock: Clock) -> None:
    best = best_of(island, 0)
    island.notes[BEST] = island.scores[best, FITNESS]
    update_champion(island, best)


@operator
def reproduce(island: Island, rng: np.ndarray) -> int:
    """Section 3.5. Beside the best 5%: 20% bad, 10% within 60–150% of the best, 65% within 20%."""
    quota, best, k = uniform(rng) * (1.0 - ELITE), island.notes[BEST], 0
    for _ in range(DRAWS):
        k = below(rng, population_of(island))
        excess, scale = island.scores[k, FITNESS] - best, abs(best)
        fair = -0.4 * scale <= excess <= 0.5 * scale
        if quota < 0.2:
            wanted = not fair or (quota < 0.1 and island.scores[k, BREACH] > SOUND)
        else:
            wanted = fair if quota < 0.3 else abs(excess) <= 0.2 * scale
        if wanted:
            break
    return k


@inlined
def _vary(
    data: Blocks, tuning: Tuning, island: Island, slot: int, elite: bool, work: BlockWork
) -> int:
    """Give each operator its chance, and return how many tries were costed."""
    age, costed = island.scores[slot, AGE] / tuning.age, 0
    stuck = age >= tuning.climbing and not elite
    for kind in range(KINDS):
        if uniform(work.rng) < _chance(tuning, kind):
            reach, blindly = tuning.reach * (1.0 - age), stuck and kind == MOVE
            costed += apply(data, genome_at(island, slot), kind, reach, blindly, work)
    return costed


@inlined
def _chance(tuning: Tuning, kind: int) -> float:
    """Read anew for each kind, or a device would hold all six in registers."""
    return (
        tuning.move,
        tuning.rotation,
        tuning.inversion,
        tuning.mutation,
        tuning.swap,
        tuning.flip,
    )[kind]
