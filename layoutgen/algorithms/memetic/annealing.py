"""A child's birth, and its simulated annealing a tick at a time."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from layoutgen.algorithms.memetic.state import (
    BEST,
    CURRENT,
    HEAT,
    STRICTNESS,
    UNREPAIRED,
    WEIGHT,
    Tuning,
    is_rescuing,
    slot_of,
    temperature,
)
from layoutgen.jit import inlined
from layoutgen.search.genome import SOUND, Operators, Work, better, copy_genome
from layoutgen.search.island import (
    BREACH,
    COST,
    VACANT,
    Clock,
    Island,
    beats,
    genome_at,
    is_vacant,
    population_of,
    set_score,
)
from layoutgen.search.rng import below, other_than, uniform

_HOPELESS = 12.0  # temperatures: a larger loss is not worth a draw
_REPAIR_GROWTH = 5.0  # the log of how much the weight may grow until a child keeps the rules


@inlined
def _allowance(work: Work, heat: float) -> float:
    """The loss that Metropolis' rule accepts this time. A device's float64 logarithm is slow."""
    return -heat * np.float64(np.float32(math.log(np.float32(uniform(work.rng)))))


def breeding(operators: Operators) -> Callable[..., None]:
    create, cross, score = operators.create, operators.cross, operators.score
    forecast, propose, settle = operators.forecast, operators.propose, operators.settle
    allow = operators.allow

    @inlined
    def conceive(
        data: Any, tuning: Tuning, island: Island, k: int, work: Work, rescuing: bool
    ) -> None:
        size, rng, slot = population_of(island), work.rng, slot_of(island, CURRENT, k)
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
        strictness = (0.0 if rescuing else island.notes[STRICTNESS]) + 2.0 * uniform(rng) - 1.0
        warmth = tuning.coolest + (1.0 - tuning.coolest) * uniform(rng)
        penalty = tuning.rescue if rescuing else tuning.penalty
        island.scores[slot, HEAT] = tuning.cold ** (1.0 - warmth) * tuning.hot**warmth
        island.scores[slot, WEIGHT] = penalty * math.exp(strictness)
        set_score(island, slot_of(island, BEST, k), VACANT, VACANT)

    @inlined
    def anneal(
        data: Any, island: Island, k: int, work: Work, heat: float, cost_weight: float, moves: int
    ) -> None:
        slot, best = slot_of(island, CURRENT, k), slot_of(island, BEST, k)
        child, weight = genome_at(island, slot), island.scores[slot, WEIGHT]
        least_cost, least_breach = island.scores[best, COST], island.scores[best, BREACH]
        cost, breach = score(data, child, work)
        keep = True
        for _ in range(moves):
            if keep and better(cost, breach, least_cost, least_breach):
                least_cost, least_breach = cost, breach
                copy_genome(child, genome_at(island, best))
            guess = cost_weight * forecast(data, work, breach)
            allowance = _allowance(work, heat) if guess > 0.0 else 0.0
            keep, new_cost, new_breach = guess <= allowance + weight * abs(breach), cost, breach
            if keep:
                allow(work, allowance + weight * breach)
                new_cost, new_breach = propose(data, child, work, cost, breach)
                loss = cost_weight * (new_cost - cost) + weight * (new_breach - breach)
                if allowance == 0.0 and 0.0 < loss < _HOPELESS * heat:
                    allowance = _allowance(work, heat)
                keep = loss <= 0.0 or loss < allowance
            settle(data, child, work, keep)
            if keep:
                cost, breach = new_cost, new_breach
        set_score(island, slot, cost, breach)
        set_score(island, best, least_cost, least_breach)
        island.evaluations[k] += moves

    @inlined
    def breed(data: Any, tuning: Tuning, island: Island, k: int, work: Work, clock: Clock) -> None:
        scores, slot = island.scores, slot_of(island, CURRENT, k)
        rescuing = is_rescuing(tuning, island, clock)
        if clock.tick == 0:
            conceive(data, tuning, island, k, work, rescuing)
        if clock.tick == int(tuning.repair * clock.span):
            scores[slot_of(island, BEST, k), UNREPAIRED] = scores[slot, BREACH]
        if (clock.tick + 0.5) / clock.span > tuning.repair and scores[slot, BREACH] > SOUND:
            scores[slot, WEIGHT] *= math.exp(_REPAIR_GROWTH / ((1.0 - tuning.repair) * clock.span))
        heat = temperature(tuning, island, slot, clock.tick, clock.span)
        anneal(data, island, k, work, heat, 0.0 if rescuing else 1.0, max(tuning.tick, 1))

    return breed
