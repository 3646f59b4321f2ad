"""Our own island GA: every child is annealed before it competes with its mother."""

import math
from functools import cache
from typing import Any, NamedTuple

from layoutgen.jit import inlined, operator
from layoutgen.search.algorithm import Algorithm, Phases
from layoutgen.search.genome import SOUND, Operators, Species, Work, better, copy_genome
from layoutgen.search.island import (
    BREACH,
    COST,
    VACANT,
    Clock,
    Island,
    beats,
    best_of,
    copy_slot,
    crown,
    genome_at,
    is_vacant,
    population_of,
    set_score,
)
from layoutgen.search.migration import Migration
from layoutgen.search.rng import below, other_than, uniform

WALKERS, FINDS = 1, 2  # layers: each child as it anneals, and the best that it has been
HEAT, WEIGHT = 2, 3  # a walker's score columns: its first temperature and its penalty weight
STRICTNESS, RECORD, STALE = 0, 1, 2  # notes: log of the weight's factor; best cost; its age
TICK = 256  # moves


class Tuning(NamedTuple):
    hot: float
    cold: float
    penalty: float
    moves: int  # in a child's local search at first...
    growth: float = 1.12  # ...times this with each generation...
    longest: float = 30.0  # ...up to this many times as long
    crossover: float = 0.5  # the share of children with two parents
    coolest: float = 0.3  # a child begins at least this far from cold towards hot
    warmest: float = 0.9
    repair: float = 0.7  # from this far into its search, a child must come to keep the rules
    sound: float = 0.4  # the share of children that should keep them unforced
    greed: float = 0.0
    plus: float = 0.0
    fresh: float = 1.0
    spread: float = 1.0
    patience: int = 12  # generations without a gain before an island starts afresh


def plan(species: Species) -> Algorithm:
    return Algorithm(
        name="memetic",
        phases=phases,
        tuning=Tuning(species.hot, species.cold, species.penalty, species.moves),
        layers=2,
        islands=species.islands,
        population=species.population,
        migration=Migration(interval=8, migrants="random"),
        span=_span,
        polishes=True,
    )


def _span(tuning: Tuning, generation: int) -> int:
    """Short searches give a good layout early, and long ones a better one later."""
    lengthening = min(
        generation * math.log(max(tuning.growth, 1)), math.log(max(tuning.longest, 1))
    )
    return max(4, round(tuning.moves * math.exp(lengthening) / TICK))


@cache
def phases(operators: Operators) -> Phases:
    create, cross, score = operators.create, operators.cross, operators.score
    propose, settle = operators.propose, operators.settle

    @inlined
    def conceive(data: Any, tuning: Tuning, island: Island, k: int, work: Work) -> None:
        size, rng = population_of(island), work.rng
        slot = WALKERS * size + k
        chosen = below(rng, size)
        if is_vacant(island, k) or uniform(rng) >= tuning.greed or not beats(island, chosen, k):
            chosen = k
        mother, child = genome_at(island, chosen), genome_at(island, slot)
        warmth = tuning.coolest + (tuning.warmest - tuning.coolest) * uniform(rng)
        father, rival = other_than(rng, size, k), below(rng, size)
        if rival != k and beats(island, rival, father):
            father = rival
        if is_vacant(island, k):
            create(data, child, work)
            warmth = tuning.fresh + (1.0 - tuning.fresh) * uniform(rng)
        elif uniform(rng) < tuning.crossover and island.scores[father, BREACH] < VACANT:
            cross(data, mother, genome_at(island, father), child, work)
        else:
            copy_genome(mother, child)
        strictness = island.notes[STRICTNESS] + tuning.spread * (2.0 * uniform(rng) - 1.0)
        island.scores[slot, HEAT] = warmth
        island.scores[slot, WEIGHT] = tuning.penalty * math.exp(strictness)
        set_score(island, FINDS * size + k, VACANT, VACANT)

    @inlined
    def anneal(data: Any, island: Island, k: int, work: Work, heat: float) -> None:
        slot, find = WALKERS * population_of(island) + k, FINDS * population_of(island) + k
        walker, weight = genome_at(island, slot), island.scores[slot, WEIGHT]
        least_cost, least_breach = island.scores[find, COST], island.scores[find, BREACH]
        cost, breach = score(data, walker, work)
        keep = True
        for _ in range(TICK):
            if keep and better(cost, breach, least_cost, least_breach):
                least_cost, least_breach = cost, breach
                copy_genome(walker, genome_at(island, find))
            new_cost, new_breach = propose(data, walker, work, cost, breach)
            loss = new_cost - cost + weight * (new_breach - breach)
            keep = loss <= 0.0 or (
                loss < 12.0 * heat and loss < -heat * math.log(uniform(work.rng))
            )
            settle(data, walker, work, keep)
            if keep:
                cost, breach = new_cost, new_breach
        set_score(island, slot, cost, breach)
        set_score(island, find, least_cost, least_breach)
        island.evaluations[k] += TICK

    @inlined
    def breed(data: Any, tuning: Tuning, island: Island, k: int, work: Work, clock: Clock) -> None:
        if clock.tick == 0:
            conceive(data, tuning, island, k, work)
        slot = WALKERS * population_of(island) + k
        done = (clock.tick + 0.5) / clock.span
        warmth = island.scores[slot, HEAT] * (1.0 - done)
        if clock.tick == int(tuning.repair * clock.span):
            find = FINDS * population_of(island) + k
            island.scores[find, WEIGHT] = island.scores[slot, BREACH]
        if done > tuning.repair and island.scores[slot, BREACH] > SOUND:
            island.scores[slot, WEIGHT] *= math.exp(5.0 / ((1.0 - tuning.repair) * clock.span))
        anneal(data, island, k, work, tuning.cold * (tuning.hot / tuning.cold) ** warmth)

    return Phases(breed, select, review)


@inlined
def select(data: Any, tuning: Tuning, island: Island, k: int, work: Work, clock: Clock) -> None:
    """Mark a child that is worse than its mother or the twin of another member."""
    size = population_of(island)
    if clock.tick == clock.span - 1:
        find = FINDS * size + k
        wanted = beats(island, find, k)
        for member in range(size):
            wanted = wanted and (member == k or not _twins(island, find, member))
        island.scores[find, HEAT] = 1.0 if wanted else 0.0


@inlined
def review(data: Any, tuning: Tuning, island: Island, work: Work, clock: Clock) -> None:
    crown(island, best_of(island, FINDS))
    if clock.tick == clock.span - 1:
        _renew(tuning, island)


@inlined
def _twins(island: Island, slot: int, other: int) -> bool:
    cost = island.scores[slot, COST]
    alike = abs(cost - island.scores[other, COST]) <= 2e-6 * abs(cost)
    return alike and island.scores[other, BREACH] <= island.scores[slot, BREACH] + SOUND


@operator
def _renew(tuning: Tuning, island: Island) -> None:
    """Admit the children, adapt the penalty, and start afresh if the island is stale."""
    size, notes = population_of(island), island.notes
    sound = 0
    for k in range(size):
        find = FINDS * size + k
        sound += island.scores[find, WEIGHT] <= SOUND
        if tuning.plus:
            worst, twin = 0, False
            for member in range(size):
                twin = twin or _twins(island, find, member)
                if beats(island, worst, member):
                    worst = member
            if not twin and beats(island, find, worst):
                copy_slot(island, find, worst)
        elif island.scores[find, HEAT]:
            copy_slot(island, find, k)
    notes[STRICTNESS] = min(max(notes[STRICTNESS] + 0.5 * (tuning.sound - sound / size), -4.0), 4.0)

    best = best_of(island, 0)
    record = island.scores[best, COST] + tuning.penalty * island.scores[best, BREACH]
    notes[STALE] = notes[STALE] + 1 if abs(record - notes[RECORD]) <= 1e-5 * abs(record) else 0
    notes[RECORD] = record
    if notes[STALE] >= tuning.patience:
        for k in range(size):
            set_score(island, k, VACANT, VACANT)
