"""Tate and Smith's adaptive penalty: cost + D³ (V_feas − V_all), for D unfit facilities."""

import math

from layoutgen.algorithms.population import FITNESS
from layoutgen.jit import inlined, operator
from layoutgen.search.island import COST, VACANT, Island, is_vacant

UNFIT = 2  # score column: D
# Notes: V_all and V_feas on this island in this run; their difference; the best fitness.
LEAST, LEAST_SOUND, WEIGHT, FITTEST = range(4)


@inlined
def penalise(island: Island, slot: int) -> None:
    unfit = island.scores[slot, UNFIT]
    penalty = unfit * unfit * unfit * island.notes[WEIGHT]
    island.scores[slot, FITNESS] = island.scores[slot, COST] + penalty


@operator
def adapt(island: Island, slots: int, afresh: bool) -> None:
    """Learn from the first so many slots, and give them their fitness."""
    scores, notes = island.scores, island.notes
    least = math.inf if afresh else notes[LEAST]
    least_sound = math.inf if afresh else notes[LEAST_SOUND]
    for slot in range(slots):
        least = min(least, scores[slot, COST])
        if scores[slot, UNFIT] == 0.0:
            least_sound = min(least_sound, scores[slot, COST])
    notes[LEAST], notes[LEAST_SOUND], notes[FITTEST] = least, least_sound, math.inf
    # Until a layout keeps the rules, V_feas is taken to be twice V_all.
    notes[WEIGHT] = least_sound - least if least_sound < math.inf else abs(least) + 1e-9
    for slot in range(slots):
        if is_vacant(island, slot):
            scores[slot, FITNESS] = VACANT
        else:
            penalise(island, slot)
            notes[FITTEST] = min(notes[FITTEST], scores[slot, FITNESS])
