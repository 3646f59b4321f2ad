"""Tate and Smith's adaptive penalty: cost + D³ (V_feas − V_all), for D unfit facilities."""

import math

from layoutgen.algorithms.population import FITNESS
from layoutgen.jit import operator
from layoutgen.search.genome import Species
from layoutgen.search.island import BREACH, COST, Island, is_vacant

UNFIT = 2  # score column: D
# Notes: V_all and V_feas on this island in this run; the weight of a breach; the best fitness.
LEAST, LEAST_SOUND, WEIGHT, FITTEST = range(4)
GROWTH = 1.01  # of that weight, in a generation
HEAVIEST = 1e30


def first_weight(species: Species) -> float:
    return 5.0 * species.penalty


@operator
def forget(island: Island, weight: float) -> None:
    """Begin a run."""
    notes = island.notes
    notes[LEAST], notes[LEAST_SOUND], notes[WEIGHT] = math.inf, math.inf, weight


@operator
def adapt(island: Island, slots: int) -> None:
    """Learn from the first so many slots, and give them their fitness.

    There is no V_feas until a layout keeps the rules, so till then a breach pays by its size.
    """
    scores, notes = island.scores, island.notes
    least, least_sound, fittest = notes[LEAST], notes[LEAST_SOUND], math.inf
    for slot in range(slots):
        least = min(least, scores[slot, COST])
        if scores[slot, UNFIT] == 0.0:
            least_sound = min(least_sound, scores[slot, COST])
    for slot in range(slots):
        unfit = scores[slot, UNFIT]
        if is_vacant(island, slot):
            penalty = 0.0
        elif least_sound < math.inf:
            penalty = unfit * unfit * unfit * (least_sound - least)
        else:
            penalty = notes[WEIGHT] * scores[slot, BREACH]
        scores[slot, FITNESS] = scores[slot, COST] + penalty
        fittest = min(fittest, scores[slot, FITNESS])
    notes[LEAST], notes[LEAST_SOUND], notes[FITTEST] = least, least_sound, fittest
    notes[WEIGHT] = min(notes[WEIGHT] * GROWTH, HEAVIEST)
