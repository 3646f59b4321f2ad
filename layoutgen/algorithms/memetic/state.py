"""What `memetic` is tuned by, and what it keeps on an island."""

from typing import NamedTuple

from layoutgen.jit import inlined
from layoutgen.search.genome import SOUND
from layoutgen.search.island import BREACH, Clock, Island, population_of

CURRENT, BEST = 1, 2  # layers: each child as it anneals, and the best that it has been
HEAT, WEIGHT = 2, 3  # score columns in CURRENT: the first temperature, and the penalty's weight
TWIN, UNREPAIRED = 2, 3  # in BEST: whether a member is its like; the breach before the repair
STRICTNESS, RECORD, STALE = 0, 1, 2  # notes: log of the weight's factor; best cost; its age


class Tuning(NamedTuple):
    """Those without a default are the species' own, and `Species` explains them."""

    hot: float
    cold: float
    penalty: float
    sound: float
    moves: int
    tick: int
    ramp: int
    rescue: float
    doublings: int
    team: int
    crossover: float
    coolest: float
    patience: int
    crowding: int
    cooling: float = 1.3  # the temperature falls as this power of the time left
    repair: float = 0.7  # from this far into its search, a child must come to keep the rules


@inlined
def slot_of(island: Island, layer: int, k: int) -> int:
    return layer * population_of(island) + k


@inlined
def is_rescuing(tuning: Tuning, island: Island, clock: Clock) -> bool:
    """An island that has never kept the rules may ignore cost until it does."""
    never_sound = island.scores[len(island.scores) - 1, BREACH] > SOUND
    return never_sound and tuning.rescue > 0.0 and clock.generation > 0


@inlined
def temperature(tuning: Tuning, island: Island, slot: int, tick: int, span: int) -> float:
    """Nearly linear: little changes once a layout has frozen, where geometric cooling lingers."""
    return island.scores[slot, HEAT] * (1.0 - (tick + 0.5) / span) ** tuning.cooling
