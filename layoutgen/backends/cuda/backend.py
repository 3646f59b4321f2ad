"""The device as a back end."""

import math
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from time import perf_counter
from weakref import WeakSet

import numpy as np
from numba import cuda
from numba.cuda.core import event

from layoutgen.algorithms import planned
from layoutgen.backends.compilation import announcing
from layoutgen.backends.cpu import CpuBackend
from layoutgen.backends.cuda.limits import Limits
from layoutgen.backends.cuda.occupancy import Multiprocessor
from layoutgen.backends.cuda.presence import is_simulated
from layoutgen.backends.cuda.refusal import Refusal, as_faults, refusing
from layoutgen.backends.cuda.rescue import Rescued, best_part
from layoutgen.backends.cuda.runner import CudaRunner
from layoutgen.search.algorithm import Algorithm, Planner
from layoutgen.search.backend import Backend, Runner
from layoutgen.search.genome import Species
from layoutgen.search.island import Clock, Island, new_islands
from layoutgen.search.settings import Settings

_SHARES = 1, 1 / 2, 1 / 4, 0  # of a full device's islands: the defaults are the first that fit
_INDIVIDUALS_LIKE_A_CPU = 256  # so many together are taken to be as fast as a CPU; not measured
_SIMULATED_PACE = 1e-3

_until_exit = ExitStack()


def device_limits() -> Limits:
    if is_simulated():
        few = Multiprocessor(warp=2, threads=8)
        return Limits(multiprocessors=1, multiprocessor=few, free_bytes=math.inf, watchdog=False)
    device = cuda.get_current_device()
    return Limits(
        multiprocessors=device.MULTIPROCESSOR_COUNT,
        multiprocessor=Multiprocessor(
            warp=device.WARP_SIZE,
            threads=device.MAX_THREADS_PER_MULTIPROCESSOR,
            blocks=device.MAX_BLOCKS_PER_MULTIPROCESSOR,
            registers=device.MAX_REGISTERS_PER_MULTIPROCESSOR,
            shared_bytes=device.MAX_SHARED_MEMORY_PER_MULTIPROCESSOR,
            shared_unit=128 if device.compute_capability[0] >= 8 else 256,
            reserved_bytes=device.RESERVED_SHARED_MEMORY_PER_BLOCK,
        ),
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
        self._colonies: WeakSet[Rescued] = WeakSet()
        self._deferred_cleanup = (
            cuda if is_simulated() else cuda.current_context()
        ).defer_cleanup()
        self._failed = False

    def prepare(self, species: Sequence[Species], plan: Planner) -> Sequence[Species]:
        """Meet every refusal that can be met before the search."""
        for share in _SHARES:
            self._limits = replace(self._limits, share=share)
            plans = [(one, plan(one)) for one in species]
            if self._limits.holds(plans):
                break
        with as_faults():
            self._limits.check(plans)
            try:
                prepared = [self._test_launched(one, plan) for one in species]
            except Refusal as refusal:
                if refusal.__cause__:  # the device's own error
                    self._abandon()
                raise
        individuals = max(each.islands * each.population for _, each in plans)
        self.pace = (
            _SIMULATED_PACE if is_simulated() else max(individuals / _INDIVIDUALS_LIKE_A_CPU, 1)
        )
        return prepared

    def fitted(self, algorithm: Algorithm) -> Algorithm:
        return self._limits.fitted(algorithm.for_device(algorithm))

    def start(self, species: Species, algorithm: Algorithm, islands: Island) -> Runner:
        on_cpu = partial(self._on_cpu, species, algorithm)
        if not self._failed:
            try:
                with refusing("the islands could not be copied to the device"):
                    device = CudaRunner(species, algorithm, islands)
                self._colonies.add(runner := Rescued(device, islands, self._fail, on_cpu))
                return runner
            except Refusal as refusal:
                self._fail(refusal)
        return on_cpu(islands)

    def close(self) -> None:
        self._cpu.close()

    def _test_launched(self, species: Species, plan: Planner) -> Species:
        def timed(trial: Species, ticks: int = 1) -> float:
            own, seed = plan(trial), np.random.SeedSequence(0)
            islands = new_islands(trial, own.islands, own.population, own.layers, seed)
            with refusing(f"{own.name} on {trial.name} could not be launched"):
                with announcing(self._compiling, event, "numba-cuda:run_pass"):
                    runner = CudaRunner(trial, own, islands)
                began = perf_counter()
                runner.advance(Clock(0, 0, own.span(own.tuning, 0)), ticks)
            return perf_counter() - began

        timed(species, 0)
        return self._limits.within_watchdog(species, timed)

    def _fail(self, refusal: Refusal) -> None:
        """Every colony goes over to the CPU, and the search to the CPU's pace."""
        self._abandon()
        self.name, self.pace = self._cpu.name, self._cpu.pace
        self.notices.append(f"Went on with the best islands on the CPU: {refusal}.")
        for colony in self._colonies:
            colony.hand_over()

    def _abandon(self) -> None:
        """Free no more memory: after a fault each attempt prints a traceback, even at exit."""
        self._failed = True
        _until_exit.enter_context(self._deferred_cleanup)

    def _on_cpu(self, species: Species, algorithm: Algorithm, saved: Island) -> Runner:
        wanted = planned(species, replace(self._settings, islands=None, population=None), self._cpu)
        few = best_part(saved, wanted.islands, wanted.population)
        islands, population = few.evaluations.shape
        own = replace(algorithm, islands=islands, population=population, tuning=wanted.tuning)
        return self._cpu.start(species, own, few)
