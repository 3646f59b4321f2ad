"""What happens between ticks, and how children replace members at a generation's end."""

from typing import Any

from layoutgen.algorithms.memetic.state import (
    BEST,
    RECORD,
    STALE,
    STRICTNESS,
    TWIN,
    UNREPAIRED,
    Tuning,
    slot_of,
)
from layoutgen.algorithms.memetic.teams import resample
from layoutgen.jit import inlined, operator
from layoutgen.search.genome import SOUND, Work
from layoutgen.search.island import (
    BREACH,
    COST,
    VACANT,
    Clock,
    Island,
    beats,
    best_of,
    copy_slot,
    population_of,
    set_score,
    update_champion,
)


@inlined
def select(data: Any, tuning: Tuning, island: Island, k: int, work: Work, clock: Clock) -> None:
    if clock.tick == clock.span - 1:
        _mark_twin(island, k)
    elif tuning.team > 1:
        resample(tuning, island, k, work, clock)


@inlined
def review(data: Any, tuning: Tuning, island: Island, work: Work, clock: Clock) -> None:
    update_champion(island, best_of(island, BEST))
    if clock.tick == clock.span - 1:
        _admit_children(island, tuning.crowding > 0)
        _adapt_penalty(tuning, island)
        _restart_if_stale(tuning, island)


@inlined
def _mark_twin(island: Island, k: int) -> None:
    """Of a member or an elder child, so that one layout cannot take the island over."""
    child, twin = slot_of(island, BEST, k), False
    for other in range(population_of(island)):
        twin = twin or _twins(island, child, other)
        twin = twin or (other < k and _twins(island, child, slot_of(island, BEST, other)))
    island.scores[child, TWIN] = twin


@inlined
def _twins(island: Island, slot: int, other: int) -> bool:
    cost = island.scores[slot, COST]
    alike = abs(cost - island.scores[other, COST]) <= 2e-6 * abs(cost)
    return alike and island.scores[other, BREACH] <= island.scores[slot, BREACH] + SOUND


@operator
def _admit_children(island: Island, crowding: bool) -> None:
    """In the worst member's place; or with crowding in their mothers', so that no line dies out."""
    for k in range(population_of(island)):
        child = slot_of(island, BEST, k)
        if island.scores[child, TWIN] == 0.0:
            rival = k if crowding else _worst_member(island)
            if beats(island, child, rival):
                copy_slot(island, child, rival)


@inlined
def _worst_member(island: Island) -> int:
    worst = 0
    for member in range(population_of(island)):
        worst = member if beats(island, worst, member) else worst
    return worst


@inlined
def _adapt_penalty(tuning: Tuning, island: Island) -> None:
    sound = 0
    for k in range(population_of(island)):
        sound += island.scores[slot_of(island, BEST, k), UNREPAIRED] <= SOUND
    strictness = island.notes[STRICTNESS] + tuning.sound - sound / population_of(island)
    island.notes[STRICTNESS] = min(max(strictness, -4.0), 5.0)


@inlined
def _restart_if_stale(tuning: Tuning, island: Island) -> None:
    best, notes = best_of(island, 0), island.notes
    record = island.scores[best, COST] + tuning.penalty * island.scores[best, BREACH]
    notes[STALE] = notes[STALE] + 1 if abs(record - notes[RECORD]) <= 1e-5 * abs(record) else 0
    notes[RECORD] = record
    if notes[STALE] >= tuning.patience:
        for k in range(population_of(island)):
            set_score(island, k, VACANT, VACANT)
