"""Population annealing (Hukushima and Iba): a team's children share one long search.

Between two ticks they meet in pairs, and the dearer may become a copy of the cheaper, so often that
the team keeps Boltzmann's distribution as it cools. Only the dearer writes, and only its own genes,
so all pairs can meet at once.
"""

import math

from layoutgen.algorithms.memetic.state import (
    CURRENT,
    HEAT,
    WEIGHT,
    Tuning,
    is_rescuing,
    slot_of,
    temperature,
)
from layoutgen.jit import operator
from layoutgen.search.genome import Work, copy_genome
from layoutgen.search.island import BREACH, COST, Clock, Island, genome_at, population_of
from layoutgen.search.rng import uniform

_SETTLING = 0.3  # of a search, before which no child is judged: a poor start may lead far
_PRIME = 7919  # so that a child meets each other in turn


@operator
def resample(tuning: Tuning, island: Island, k: int, work: Work, clock: Clock) -> None:
    scores, first = island.scores, k - k % tuning.team
    slot, captain = slot_of(island, CURRENT, k), slot_of(island, CURRENT, first)
    if clock.tick == 0:
        if slot != captain:
            scores[slot, HEAT] = scores[captain, HEAT]
            scores[slot, WEIGHT] = scores[captain, WEIGHT]
        return
    if clock.tick < _SETTLING * clock.span:
        return
    size = min(tuning.team, population_of(island) - first)
    mate = captain + (clock.tick * _PRIME + size - (k - first)) % size
    weight = max(scores[slot, WEIGHT], scores[mate, WEIGHT])
    excess = 0.0 if is_rescuing(tuning, island, clock) else scores[slot, COST] - scores[mate, COST]
    excess += weight * (scores[slot, BREACH] - scores[mate, BREACH])
    if excess > 0.0:
        now = temperature(tuning, island, slot, clock.tick, clock.span)
        then = temperature(tuning, island, slot, clock.tick + 1, clock.span)
        # The pair's Boltzmann weights, w and w times this, become its expected numbers of copies.
        ratio = math.exp(-excess * (1.0 / then - 1.0 / now)) if then > 0.0 else 0.0
        if uniform(work.rng) * (1.0 + ratio) < 1.0 - ratio:
            copy_genome(genome_at(island, mate), genome_at(island, slot))
