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

from layoutgen.backends.cluster import connect
from layoutgen.backends.compilation import announcing
from layoutgen.backends.cpu import CpuBackend, kernel
from layoutgen.backends.crew import ClusterLost, Crew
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


def _advance(version: str, brief: bytes, islands: Island, clock: Clock, ticks: int) -> Island:
    """A worker's task. What arrives may be read-only, and must stay as it is for a second try."""
    if _version() != version:
        raise ImportError(f"{socket.gethostname()} has layoutgen {_version()}")
    phases, operators, data, tuning, scratch = pickle.loads(brief)
    islands = Island(*(np.array(array, order="C") for array in islands))
    for index in range(len(islands.rng)):
        island = island_at(islands, index)
        work = new_work(scratch, island.rng[0])
        kernel(phases, operators)(data, tuning, island, work, clock, ticks)
    return islands


def _prepare(signal: str, version: str, brief: bytes, island: Island) -> None:
    """A worker's first task: to have the kernel ready. It sets ``signal`` if it must compile."""
    from distributed import Event

    with announcing(cache(lambda: Event(signal).set())):
        _advance(version, brief, island, Clock(0, 0, 1), 0)


class DaskRunner(Runner):
    def __init__(
        self, islands: Island, crew: Crew, at_home: Callable[[Exception, Island], Runner]
    ) -> None:
        super().__init__(islands)
        self._crew, self._at_home = crew, at_home
        self._local: Runner | None = None

    def prepare(self, species: Species, plan: Algorithm, compiling: Callable[[], None]) -> None:
        """Compile on every worker now, before the search's clock starts."""
        brief = plan.phases, species.operators, species.data, plan.tuning, species.scratch
        self._brief = _version(), self._crew.keep(pickle.dumps(brief))
        self._crew.run_everywhere(_prepare, *self._brief, self._some(slice(1)), on_signal=compiling)

    def advance(self, clock: Clock, ticks: int) -> None:
        if self._local is None:
            try:
                return self._lend(clock, ticks)
            except (ClusterLost, ImportError, MemoryError) as loss:
                self._local = self._at_home(loss, self.islands)
        self._local.advance(clock, ticks)

    def _lend(self, clock: Clock, ticks: int) -> None:
        tasks = min(len(self.islands.rng), self._crew.seats)
        shares = [self._some(slice(first, None, tasks)) for first in range(tasks)]
        done = self._crew.run(_advance, [(*self._brief, share, clock, ticks) for share in shares])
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
            self._crew = Crew(stack.enter_context(connect(settings.scheduler, settings.threads)))
            self._stack = stack.pop_all()

    @property
    def seats(self) -> int:
        return self._crew.seats

    def start(self, species: Species, algorithm: Algorithm, islands: Island) -> Runner:
        at_home = partial(self._at_home, species, algorithm)
        runner = DaskRunner(islands, self._crew, at_home)
        try:
            runner.prepare(species, algorithm, self._compiling)
        except ClusterLost as loss:
            return at_home(loss, islands)
        except (ImportError, RuntimeError) as error:  # a scheduler wraps its own in the latter
            reason = re.split(r"\.\s|\n", str(error).strip())[0]
            raise InputError(
                f"--backend dask: the cluster cannot run the search ({reason}). Install layoutgen "
                f"{_version()} where the scheduler and every worker run."
            ) from error
        return runner

    def close(self) -> None:
        self._stack.close()

    def _at_home(
        self, species: Species, algorithm: Algorithm, loss: Exception, islands: Island
    ) -> Runner:
        if not self.notices:
            self.notices.append(f"Went on without the Dask cluster, on this machine: {loss}.")
        return self._cpu.start(species, algorithm, islands)
