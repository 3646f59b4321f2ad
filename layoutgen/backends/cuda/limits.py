"""What a device can hold, and the sizes that follow from it."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from layoutgen.backends.cuda.occupancy import MOST_REGISTERS, Multiprocessor, rounded_up
from layoutgen.backends.cuda.refusal import Refusal
from layoutgen.search.algorithm import Algorithm
from layoutgen.search.genome import Species, new_work
from layoutgen.search.island import SCORE_COLUMNS

_SLOT_BYTES = 8 * SCORE_COLUMNS  # of shared memory
_SLOT_STEP = 64
_BLOCK_BYTES = 48 << 10  # the most shared memory that any device gives a block's static arrays
DESCRIPTOR_BYTES = 2 << 10  # of that, set aside for a kernel's descriptors
_ISLAND_BYTES = 1 << 31  # as a stride has 32 bits

_TICK_SECONDS = 0.1  # that a tick should last at most, under a watchdog
_MOST_SECONDS = 0.5  # that it may last: a quarter of what Windows allows
_GROWTH = 4


def capacity_for(slots: int) -> int:
    """Shared memory is sized at compilation: in steps, so that few populations need their own."""
    return rounded_up(slots, _SLOT_STEP)


def scores_bytes(algorithm: Algorithm, population: int) -> int:
    return _SLOT_BYTES * capacity_for((1 + algorithm.layers) * population + 1)


@dataclass(frozen=True, kw_only=True)
class Limits:
    multiprocessors: int
    multiprocessor: Multiprocessor
    free_bytes: float
    watchdog: bool  # whether the system ends a long launch, as where the device drives a display
    share: float = 1.0  # of the blocks that could be resident, which the default sizes ask for

    def fitted(self, algorithm: Algorithm) -> Algorithm:
        """As many islands as all multiprocessors hold at once, of a size that fills them best."""

        def resident(population: int) -> int:
            shared = scores_bytes(algorithm, population) + DESCRIPTOR_BYTES
            return self.multiprocessor.resident_blocks(population, MOST_REGISTERS, shared)

        warp = self.multiprocessor.warp
        population = max(
            range(warp, _most_members(algorithm) + 1, warp),
            key=lambda size: (size * resident(size), -abs(size - algorithm.population)),
        )
        islands = max(
            self.multiprocessors * int(self.share * resident(population)),
            rounded_up(algorithm.islands, self.multiprocessors),
        )
        return replace(algorithm, islands=islands, population=population)

    def holds(self, plans: list[tuple[Species, Algorithm]]) -> bool:
        return _total_bytes(plans) <= self.free_bytes

    def check(self, plans: list[tuple[Species, Algorithm]]) -> None:
        """Refuse what the device cannot hold."""
        for species, plan in plans:
            if plan.population > (most := _most_members(plan)):
                raise Refusal(
                    f"--population {plan.population} is more than the {most} whose scores fit in "
                    f"a block's shared memory under {plan.name}"
                )
            if _island_bytes(species, plan) >= _ISLAND_BYTES:
                raise Refusal(f"an island of --population {plan.population} needs over 2 GB")
        if not self.holds(plans):
            raise Refusal(
                f"so many --islands of this --population need {_total_bytes(plans) / 2**20:,.0f} "
                f"MB, and the device has {self.free_bytes / 2**20:,.0f} MB free"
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


def _most_members(algorithm: Algorithm) -> int:
    slots = (_BLOCK_BYTES - DESCRIPTOR_BYTES) // _SLOT_BYTES // _SLOT_STEP * _SLOT_STEP
    return (slots - 1) // (1 + algorithm.layers)


def _total_bytes(plans: list[tuple[Species, Algorithm]]) -> int:
    """A follower's new islands are made before its old ones are freed."""
    return sum(
        (2 if species.follow else 1) * plan.islands * _island_bytes(species, plan)
        for species, plan in plans
    )


def _island_bytes(species: Species, plan: Algorithm) -> int:
    slot = 4 * species.genes.ints + 8 * species.genes.reals + _SLOT_BYTES
    work = sum(array.nbytes for array in new_work(species.scratch, np.empty(0)))
    # Beside its layers, each member may be in transit.
    return plan.population * ((2 + plan.layers) * slot + work) + slot
