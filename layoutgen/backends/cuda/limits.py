"""What a device can hold, and the sizes that follow from it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from layoutgen.backends.cuda.refusal import Refusal
from layoutgen.search.algorithm import Algorithm
from layoutgen.search.genome import Species, new_work
from layoutgen.search.island import SCORE_COLUMNS

SLOT_BYTES = 8 * SCORE_COLUMNS  # of shared memory

WARPS = 4  # to a multiprocessor: one for each of its schedulers. Reasoned, not measured
_TICK_SECONDS = 0.1  # that a tick should last at most, under a watchdog
_MOST_SECONDS = 0.5  # that it may last: a quarter of what Windows allows
_GROWTH = 4


@dataclass(frozen=True, kw_only=True)
class Limits:
    multiprocessors: int
    warp: int  # threads
    shared_bytes: int  # to a block
    free_bytes: float
    watchdog: bool  # whether the system ends a long launch, as where the device drives a display

    def fitted(self, algorithm: Algorithm) -> Algorithm:
        """Whole warps to an island, and as many islands as give every multiprocessor work.

        A child's search keeps its length. More warps would raise the evaluations a second, but
        slow each thread, and a memetic generation ends only when its searches do.
        """
        warps = -(-algorithm.population // self.warp)
        population = min(warps * self.warp, self._most_members(algorithm))
        islands = max(algorithm.islands, self.multiprocessors * (WARPS // warps))
        islands = math.ceil(islands / self.multiprocessors) * self.multiprocessors
        return replace(algorithm, islands=islands, population=population)

    def check(self, plans: list[tuple[Species, Algorithm]]) -> None:
        """Refuse what the device cannot hold."""
        for _, plan in plans:
            if plan.population > (most := self._most_members(plan)):
                raise Refusal(
                    f"--population {plan.population} is more than the {most} whose scores fit in "
                    f"a block's shared memory under {plan.name}"
                )
        needed = sum(_bytes(*pair) for pair in plans)
        if needed > self.free_bytes:
            raise Refusal(
                f"so many --islands of this --population need {needed / 2**20:,.0f} MB, and the "
                f"device has {self.free_bytes / 2**20:,.0f} MB free"
            )

    def within_watchdog(self, species: Species, timed: Callable[[Species], float]) -> Species:
        """With no more moves in a tick, the shortest launch, than a watchdog lets pass.

        A move's work grows with facilities, flows, rules and obstacles, in each encoding's own
        way. So ticks are ``timed`` on the device, from a single move upwards.
        """
        if not self.watchdog:
            return species
        moves = 1
        while (seconds := timed(replace(species, tick=moves))) * _GROWTH <= _TICK_SECONDS:
            if moves == species.tick:
                return species
            moves = min(_GROWTH * moves, species.tick)
        if seconds > _MOST_SECONDS:
            raise Refusal(
                f"its shortest launch takes {seconds:.1f} s with so many facilities and obstacles, "
                "which is too long for a device that drives a display"
            )
        return replace(species, tick=moves)

    def _most_members(self, algorithm: Algorithm) -> int:
        return (self.shared_bytes // SLOT_BYTES - 1) // (1 + algorithm.layers)


def _bytes(species: Species, plan: Algorithm) -> int:
    slot = 4 * species.genes.ints + 8 * species.genes.reals + SLOT_BYTES
    work = sum(array.nbytes for array in new_work(species.scratch, np.empty(0)))
    # Beside its layers, each member may be in transit.
    return plan.islands * (plan.population * ((2 + plan.layers) * slot + work) + slot)
