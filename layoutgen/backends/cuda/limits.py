"""What a device can hold, and the sizes that follow from it."""

import math
from dataclasses import dataclass, replace

import numpy as np

from layoutgen.backends.cuda.refusal import Refusal
from layoutgen.search.algorithm import Algorithm
from layoutgen.search.genome import Species, new_work
from layoutgen.search.island import SCORE_COLUMNS

SLOT_BYTES = 8 * SCORE_COLUMNS  # of shared memory

# These three are reasoned, not measured: no device has run them.
WARPS = 4  # to a multiprocessor: one for each of its schedulers
MOST_FACILITIES = 100  # beyond which one thread's tick may last for seconds
FEWEST_INDIVIDUALS = 512  # below which a CPU's few fast threads should beat many slow ones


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

    def check(self, plans: list[tuple[Species, Algorithm]], *, by_choice: bool) -> None:
        """Refuse what cannot run here and, unless the user chose CUDA, what had better not."""
        for species, plan in plans:
            if plan.population > (most := self._most_members(plan)):
                raise Refusal(
                    f"--population {plan.population} is more than the {most} whose scores fit in "
                    f"a block's shared memory under {plan.name}"
                )
            facilities = getattr(species.data, "flows", species.data).movable
            if facilities > MOST_FACILITIES and (self.watchdog or not by_choice):
                risk = "the display's watchdog" if self.watchdog else "a GPU's slow threads"
                raise Refusal(
                    f"{facilities} facilities are too many for {risk} (at most {MOST_FACILITIES})"
                )
            if plan.islands * plan.population < FEWEST_INDIVIDUALS and not by_choice:
                raise Refusal(f"{plan.islands} islands of {plan.population} would leave a GPU idle")
        needed = sum(_bytes(*pair) for pair in plans)
        if needed > self.free_bytes:
            raise Refusal(
                f"so many --islands of this --population need {needed / 2**20:,.0f} MB, and the "
                f"device has {self.free_bytes / 2**20:,.0f} MB free"
            )

    def _most_members(self, algorithm: Algorithm) -> int:
        return (self.shared_bytes // SLOT_BYTES - 1) // (1 + algorithm.layers)


def _bytes(species: Species, plan: Algorithm) -> int:
    slot = 4 * species.genes[0] + 8 * species.genes[1] + SLOT_BYTES
    work = sum(array.nbytes for array in new_work(species.scratch, np.empty(0)))
    # Beside its layers, each member may be in transit.
    return plan.islands * (plan.population * ((2 + plan.layers) * slot + work) + slot)
