"""Islands on a pool of threads, in kernels that release the interpreter's lock."""

from collections.abc import Callable, Sequence
from concurrent.futures import wait
from functools import partial
from pathlib import Path
from typing import Any

import numba
import numpy as np

from layoutgen.backends.compilation import announcing
from layoutgen.backends.cpu.kernels import kernel
from layoutgen.backends.cpu.processes import run_side_by_side
from layoutgen.backends.cpu.turns import Turns
from layoutgen.search.algorithm import Algorithm, Phases, Planner
from layoutgen.search.backend import Backend, Runner
from layoutgen.search.genome import Operators, Species, new_work
from layoutgen.search.island import Clock, Island, island_at, later, new_islands


def _compile(phases: Callable[[Operators], Phases], operators: Operators, types: Any) -> None:
    kernel(phases, operators).compile(types)


def _types(species: Species, algorithm: Algorithm) -> tuple[Any, ...]:
    island = island_at(new_islands(species, 1, 2, 0, np.random.SeedSequence(0)), 0)
    work = new_work(species.scratch, island.rng[0])
    arguments = species.data, algorithm.tuning, island, work, Clock(0, 0, 1), 0
    return tuple(map(numba.typeof, arguments))


def _source_bytes(species: Species) -> int:
    """Of its encoding's source, which the time to compile it roughly follows."""
    folder = Path(species.operators.score.__code__.co_filename).parent
    return sum(path.stat().st_size for path in folder.glob("*.py"))


class CpuRunner(Runner):
    def __init__(
        self, species: Species, algorithm: Algorithm, islands: Island, backend: Backend
    ) -> None:
        super().__init__(islands)
        self._pool, self._threads = backend.pool, min(backend.threads, algorithm.islands)
        self._kernel = kernel(algorithm.phases, species.operators)
        views = [island_at(islands, index) for index in range(algorithm.islands)]
        self._arguments = [
            (species.data, algorithm.tuning, island, new_work(species.scratch, island.rng[0]))
            for island in views
        ]
        self._turns = Turns(algorithm.islands, self._threads)
        self._kernel(*self._arguments[0], Clock(0, 0, 1), 0)

    def advance(self, clock: Clock, ticks: int) -> None:
        def advance_island(island: int, done: int, turn: int) -> None:
            self._kernel(*self._arguments[island], later(clock, done), turn)

        self._turns.begin(ticks)
        running = []
        try:
            for _ in range(self._threads):
                running.append(self._pool.submit(self._turns.take, advance_island))
            for future in running:
                future.result()
        finally:
            wait(running)


class CpuBackend(Backend):
    name = "cpu"

    def prepare(self, species: Sequence[Species], plan: Planner) -> Sequence[Species]:
        plans = [(one, plan(one)) for one in sorted(species, key=_source_bytes, reverse=True)]
        kernels = dict.fromkeys((own.phases, one.operators, _types(one, own)) for one, own in plans)
        # Other processes are of no use without a cache.
        if len(kernels) > 1 and all(kernel(*key[:2]).stats.cache_path for key in kernels):
            with announcing(self._compiling):
                run_side_by_side([partial(_compile, *key) for key in kernels], self.threads)
        return species

    def start(self, species: Species, algorithm: Algorithm, islands: Island) -> Runner:
        with announcing(self._compiling):
            return CpuRunner(species, algorithm, islands, self)

    def close(self) -> None:
        self.pool.shutdown()
