"""Islands on a Dask cluster.

They live here, and each launch lends them out as pure tasks. So a task may be run again anywhere,
and whatever is lost over there costs time but changes no result.
"""

import pickle
import re
import socket
from collections.abc import Callable
from contextlib import ExitStack
from functools import cache, partial
from importlib import metadata

import numpy as np

from layoutgen.backends.compilation import announcing
from layoutgen.backends.cpu import CpuBackend, kernel
from layoutgen.backends.dask.cluster import connect
from layoutgen.backends.dask.workers import ClusterLost, Workers
from layoutgen.errors import InputError
from layoutgen.search.algorithm import Algorithm
from layoutgen.search.backend import Backend, Runner
from layoutgen.search.genome import Species, new_work
from layoutgen.search.island import Clock, Island, island_at
from layoutgen.search.settings import Settings


@cache
def _version() -> str:
    try:
        return metadata.version("layoutgen")
    except metadata.PackageNotFoundError:
        return "from a checkout"


def _advance(version: str, payload: bytes, islands: Island, clock: Clock, ticks: int) -> Island:
    """A worker's task. What arrives may be read-only, and must stay as it is for a second try."""
    if _version() != version:
        raise ImportError(f"{socket.gethostname()} has layoutgen {_version()}")
    phases, operators, data, tuning, scratch = pickle.loads(payload)
    islands = Island(*(np.array(array, order="C") for array in islands))
    for index in range(len(islands.rng)):
        island = island_at(islands, index)
        work = new_work(scratch, island.rng[0])
        kernel(phases, operators)(data, tuning, island, work, clock, ticks)
    return islands


def _prepare(signal: str, version: str, payload: bytes, island: Island) -> None:
    """A worker's first task: to have the kernel ready. It sets ``signal`` if it must compile."""
    from distributed import Event

    with announcing(cache(lambda: Event(signal).set())):
        _advance(version, payload, island, Clock(0, 0, 1), 0)


class DaskRunner(Runner):
    def __init__(
        self, islands: Island, workers: Workers, run_locally: Callable[[Exception, Island], Runner]
    ) -> None:
        super().__init__(islands)
        self._workers, self._run_locally = workers, run_locally
        self._local: Runner | None = None

    def prepare(self, species: Species, plan: Algorithm, compiling: Callable[[], None]) -> None:
        """Compile on every worker now, before the search's clock starts."""
        payload = plan.phases, species.operators, species.data, plan.tuning, species.scratch
        self._payload = _version(), self._workers.keep(pickle.dumps(payload))
        self._workers.run_everywhere(
            _prepare, *self._payload, self._some(slice(1)), on_signal=compiling
        )

    def advance(self, clock: Clock, ticks: int) -> None:
        if self._local is None:
            try:
                return self._run_on_workers(clock, ticks)
            except (ClusterLost, ImportError, MemoryError) as loss:
                self._local = self._run_locally(loss, self.islands)
        self._local.advance(clock, ticks)

    def _run_on_workers(self, clock: Clock, ticks: int) -> None:
        tasks = min(len(self.islands.rng), self._workers.concurrency)
        shares = [self._some(slice(first, None, tasks)) for first in range(tasks)]
        done = self._workers.run(
            _advance, [(*self._payload, share, clock, ticks) for share in shares]
        )
        islands = Island(*(np.empty_like(array) for array in self.islands))
        for first, share in enumerate(done):
            for whole, part in zip(islands, share, strict=True):
                whole[first::tasks] = part
        self.islands = islands  # at one stroke, since Ctrl-C may come at any time

    def _some(self, which: slice) -> Island:
        return Island(*(array[which] for array in self.islands))


class DaskBackend(Backend):
    name = "dask"
    launch_seconds = 0.5  # a task's round trip takes hundredths

    def __init__(self, settings: Settings, compiling: Callable[[], None]) -> None:
        super().__init__(settings, compiling)
        self._cpu = CpuBackend(settings, self._compiling)
        with ExitStack() as stack:
            stack.callback(self._cpu.close)
            self._workers = Workers(
                stack.enter_context(connect(settings.scheduler, settings.threads))
            )
            self._stack = stack.pop_all()

    @property
    def concurrency(self) -> int:
        return self._workers.concurrency

    def start(self, species: Species, algorithm: Algorithm, islands: Island) -> Runner:
        run_locally = partial(self._run_locally, species, algorithm)
        runner = DaskRunner(islands, self._workers, run_locally)
        try:
            runner.prepare(species, algorithm, self._compiling)
        except ClusterLost as loss:
            return run_locally(loss, islands)
        except (ImportError, RuntimeError) as error:  # a scheduler wraps its own in the latter
            reason = re.split(r"\.\s|\n", str(error).strip())[0]
            raise InputError(
                f"--backend dask: the cluster cannot run the search ({reason}). Install layoutgen "
                f"{_version()} where the scheduler and every worker run."
            ) from error
        return runner

    def close(self) -> None:
        self._stack.close()

    def _run_locally(
        self, species: Species, algorithm: Algorithm, loss: Exception, islands: Island
    ) -> Runner:
        if not self.notices:
            self.notices.append(f"Went on without the Dask cluster, on this machine: {loss}.")
        return self._cpu.start(species, algorithm, islands)
