"""Our own island GA: every child is annealed before it competes with the members."""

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
    genome_at,
    is_vacant,
    population_of,
    set_score,
    update_champion,
)
from layoutgen.search.migration import Migration
from layoutgen.search.rng import below, other_than, uniform

WALKERS, FINDS = 1, 2  # layers: each child as it anneals, and the best that it has been
HEAT, WEIGHT = 2, 3  # a walker's score columns: its first temperature, and its penalty weight
TWIN, UNFORCED = 2, 3  # a find's: whether a member is its like; the breach before the repair
STRICTNESS, RECORD, STALE = 0, 1, 2  # notes: log of the weight's factor; best cost; its age


class Tuning(NamedTuple):
    """The first eight are the species' own."""

    hot: float
    cold: float
    penalty: float
    sound: float
    moves: int
    tick: int = 256  # moves
    ramp: int = 0  # the first generation is halved so many times, the next once less, and so on
    rescue: float = 0.0  # the penalty on an island that has never kept the rules, and ignores cost
    doublings: int = 4  # of `moves`, in a child's longest local search
    crossover: float = 0.5  # the share of children with two parents
    coolest: float = 0.45  # a child begins at least this far from cold towards hot
    cooling: float = 1.3  # the temperature falls as this power of the time left
    repair: float = 0.7  # from this far into its search, a child must come to keep the rules
    patience: int = 12  # generations without a gain before an island starts afresh


def plan(species: Species) -> Algorithm:
    return Algorithm(
        name="memetic",
        phases=phases,
        tuning=Tuning(
            species.hot,
            species.cold,
            species.penalty,
            species.sound,
            species.moves,
            species.tick,
            species.ramp,
            species.rescue,
        ),
        layers=2,
        islands=species.islands,
        population=species.population,
        migration=Migration(interval=16, migrants="random"),
        span=_span,
        polishes=True,
    )


def _span(tuning: Tuning, generation: int) -> int:
    """Lengths run 1, 2, 1, 4, 1, 2, 1, 8...: short and long searches get equal time.

    Some problems yield to many quick tries, and others only to slow cooling.
    """
    lowest_bit = (generation + 1) & -(generation + 1)
    moves = tuning.moves / 2 ** min(max(tuning.ramp - generation, 0), 20)
    return max(
        4,
        round(moves * min(lowest_bit, 2 ** min(tuning.doublings, 20)) / max(tuning.tick, 1)),
    )


@cache
def phases(operators: Operators) -> Phases:
    create, cross, score = operators.create, operators.cross, operators.score
    forecast, propose, settle = operators.forecast, operators.propose, operators.settle
    allow = operators.allow

    @inlined
    def conceive(
        data: Any, tuning: Tuning, island: Island, k: int, work: Work, failing: bool
    ) -> None:
        size, rng = population_of(island), work.rng
        slot = WALKERS * size + k
        mother, child = genome_at(island, k), genome_at(island, slot)
        father, rival = other_than(rng, size, k), below(rng, size)
        if rival != k and beats(island, rival, father):
            father = rival
        if is_vacant(island, k):
            create(data, child, work)
        elif uniform(rng) < tuning.crossover and island.scores[father, BREACH] < VACANT:
            cross(data, mother, genome_at(island, father), child, work)
        else:
            copy_genome(mother, child)
        strictness = (0.0 if failing else island.notes[STRICTNESS]) + 2.0 * uniform(rng) - 1.0
        warmth = tuning.coolest + (1.0 - tuning.coolest) * uniform(rng)
        island.scores[slot, HEAT] = tuning.cold * (tuning.hot / tuning.cold) ** warmth
        island.scores[slot, WEIGHT] = (tuning.rescue if failing else tuning.penalty) * math.exp(
            strictness
        )
        set_score(island, FINDS * size + k, VACANT, VACANT)

    @inlined
    def anneal(
        data: Any, island: Island, k: int, work: Work, heat: float, heed: float, moves: int
    ) -> None:
        slot, find = WALKERS * population_of(island) + k, FINDS * population_of(island) + k
        walker, weight = genome_at(island, slot), island.scores[slot, WEIGHT]
        least_cost, least_breach = island.scores[find, COST], island.scores[find, BREACH]
        cost, breach = score(data, walker, work)
        keep = True
        for _ in range(moves):
            if keep and better(cost, breach, least_cost, least_breach):
                least_cost, least_breach = cost, breach
                copy_genome(walker, genome_at(island, find))
            guess = heed * forecast(data, work, breach)
            allowance = -heat * math.log(uniform(work.rng)) if guess > 0.0 else 0.0
            keep, new_cost, new_breach = guess <= allowance + weight * abs(breach), cost, breach
            if keep:
                allow(work, allowance + weight * breach)
                new_cost, new_breach = propose(data, walker, work, cost, breach)
                loss = heed * (new_cost - cost) + weight * (new_breach - breach)
                if allowance == 0.0 and 0.0 < loss < 12.0 * heat:
                    allowance = -heat * math.log(uniform(work.rng))
                keep = loss <= 0.0 or loss < allowance
            settle(data, walker, work, keep)
            if keep:
                cost, breach = new_cost, new_breach
        set_score(island, slot, cost, breach)
        set_score(island, find, least_cost, least_breach)
        island.evaluations[k] += moves

    @inlined
    def breed(data: Any, tuning: Tuning, island: Island, k: int, work: Work, clock: Clock) -> None:
        unsound = island.scores[len(island.scores) - 1, BREACH] > SOUND
        failing = unsound and tuning.rescue > 0.0 and clock.generation > 0
        if clock.tick == 0:
            conceive(data, tuning, island, k, work, failing)
        slot = WALKERS * population_of(island) + k
        done = (clock.tick + 0.5) / clock.span
        if clock.tick == int(tuning.repair * clock.span):
            island.scores[FINDS * population_of(island) + k, UNFORCED] = island.scores[slot, BREACH]
        if done > tuning.repair and island.scores[slot, BREACH] > SOUND:
            island.scores[slot, WEIGHT] *= math.exp(5.0 / ((1.0 - tuning.repair) * clock.span))
        # Nearly linear: little changes once a layout has frozen, where geometric cooling lingers.
        heat = island.scores[slot, HEAT] * (1.0 - done) ** tuning.cooling
        anneal(data, island, k, work, heat, 0.0 if failing else 1.0, max(tuning.tick, 1))

    return Phases(breed, select, review)


@inlined
def select(data: Any, tuning: Tuning, island: Island, k: int, work: Work, clock: Clock) -> None:
    """Mark a child that is the twin of a member, so that one layout cannot take the island over."""
    if clock.tick == clock.span - 1:
        find, twin = FINDS * population_of(island) + k, False
        for member in range(population_of(island)):
            twin = twin or _twins(island, find, member)
        island.scores[find, TWIN] = twin


@inlined
def review(data: Any, tuning: Tuning, island: Island, work: Work, clock: Clock) -> None:
    update_champion(island, best_of(island, FINDS))
    if clock.tick == clock.span - 1:
        _renew(tuning, island)


@inlined
def _twins(island: Island, slot: int, other: int) -> bool:
    cost = island.scores[slot, COST]
    alike = abs(cost - island.scores[other, COST]) <= 2e-6 * abs(cost)
    return alike and island.scores[other, BREACH] <= island.scores[slot, BREACH] + SOUND


@operator
def _renew(tuning: Tuning, island: Island) -> None:
    """Let children replace the worst, adapt the penalty, and restart a stale island."""
    size, notes = population_of(island), island.notes
    sound = 0
    for k in range(size):
        find = FINDS * size + k
        sound += island.scores[find, UNFORCED] <= SOUND
        worst, twin = 0, island.scores[find, TWIN] != 0.0
        for member in range(size):
            twin = twin or (member < k and _twins(island, find, FINDS * size + member))
            if beats(island, worst, member):
                worst = member
        if not twin and beats(island, find, worst):
            copy_slot(island, find, worst)
    notes[STRICTNESS] = min(max(notes[STRICTNESS] + tuning.sound - sound / size, -4.0), 5.0)

    best = best_of(island, 0)
    record = island.scores[best, COST] + tuning.penalty * island.scores[best, BREACH]
    notes[STALE] = notes[STALE] + 1 if abs(record - notes[RECORD]) <= 1e-5 * abs(record) else 0
    notes[RECORD] = record
    if notes[STALE] >= tuning.patience:
        for k in range(size):
            set_score(island, k, VACANT, VACANT)
