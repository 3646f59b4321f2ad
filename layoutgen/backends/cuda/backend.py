"""The device as a back end."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from numba import cuda
from numba.cuda.core import event

from layoutgen.backends.base import Backend, Runner
from layoutgen.backends.compilation import announcing
from layoutgen.backends.cpu import CpuBackend
from layoutgen.backends.cuda.limits import Limits
from layoutgen.backends.cuda.presence import is_simulated
from layoutgen.backends.cuda.refusal import Refusal, refusing
from layoutgen.backends.cuda.rescue import Rescued
from layoutgen.backends.cuda.runner import CudaRunner
from layoutgen.search.algorithm import Algorithm
from layoutgen.search.colony import planned
from layoutgen.search.genome import Species
from layoutgen.search.island import Clock, Island, new_islands
from layoutgen.search.migration import ranking
from layoutgen.search.settings import Settings

_STATIC_SHARED_BYTES = 48 << 10  # the most that any device gives a block's static arrays
_PACED_INDIVIDUALS = 256  # so many together are taken to be as fast as a CPU; not measured
_SIMULATED_PACE = 1e-3


def device_limits() -> Limits:
    if is_simulated():
        return Limits(
            multiprocessors=1,
            warp=2,
            shared_bytes=_STATIC_SHARED_BYTES,
            free_bytes=math.inf,
            watchdog=False,
        )
    device = cuda.get_current_device()
    return Limits(
        multiprocessors=device.MULTIPROCESSOR_COUNT,
        warp=device.WARP_SIZE,
        shared_bytes=min(device.MAX_SHARED_MEMORY_PER_BLOCK, _STATIC_SHARED_BYTES),
        free_bytes=cuda.current_context().get_memory_info().free,
        watchdog=bool(device.KERNEL_EXEC_TIMEOUT),
    )


class CudaBackend(Backend):
    name = "cuda"
    launch_seconds = 0.1  # a twentieth of what Windows allows a device that drives a display

    def __init__(self, settings: Settings, compiling: Callable[[], None]) -> None:
        super().__init__(settings, compiling)
        self._settings = settings
        self._limits = device_limits()
        self._cpu = CpuBackend(settings, self._compiling)

    def rehearse(self, species: Sequence[Species]) -> None:
        """Meet every refusal that can be met before the search, while the CPU can still have it."""
        plans = [(one, planned(one, self._settings, self)) for one in species]
        self._limits.check(plans, by_choice=self._settings.backend == "cuda")
        for one, plan in plans:
            island = new_islands(one, 1, plan.population, plan.layers, np.random.SeedSequence(0))
            with refusing(f"{plan.name} on {one.name} could not be launched"):
                with announcing(self._compiling, event, "numba-cuda:run_pass"):
                    runner = CudaRunner(one, replace(plan, islands=1), island)
                runner.advance(Clock(0, 0, 1), 0)
        individuals = max(plan.islands * plan.population for _, plan in plans)
        self.pace = _SIMULATED_PACE if is_simulated() else max(individuals / _PACED_INDIVIDUALS, 1)

    def fitted(self, algorithm: Algorithm) -> Algorithm:
        return self._limits.fitted(algorithm)

    def start(self, species: Species, algorithm: Algorithm, islands: Island) -> Runner:
        def rescue(refusal: Refusal, saved: Island) -> Runner:
            if self._settings.backend == "cuda":
                raise refusal.as_fault() from refusal
            if self.name == "cuda":
                self.name = self._cpu.name
                self.notices.append(f"Went on with the best islands on the CPU: {refusal}.")
            best = ranking(saved.scores[:, -1])[: self.threads]
            few = Island(*(array[best] for array in saved))
            return self._cpu.start(species, replace(algorithm, islands=len(best)), few)

        try:
            with refusing("the islands could not be copied to the device"):
                return Rescued(CudaRunner(species, algorithm, islands), islands, rescue)
        except Refusal as refusal:
            return rescue(refusal, islands)

    def close(self) -> None:
        self._cpu.close()
