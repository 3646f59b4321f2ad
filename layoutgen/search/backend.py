"""What every back end provides."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache

import numba
import numpy as np

from layoutgen.search.algorithm import Algorithm, Planner
from layoutgen.search.genome import Genome, Species
from layoutgen.search.island import Clock, Island
from layoutgen.search.migration import FROM_ISLAND, FROM_SLOT, TO_ISLAND, TO_SLOT
from layoutgen.search.settings import Settings


class Runner(ABC):
    """Holds one colony's islands, here in the host's memory."""

    def __init__(self, islands: Island) -> None:
        self.islands = islands

    @property
    def population(self) -> int:
        return self.islands.rng.shape[1]

    @abstractmethod
    def advance(self, clock: Clock, ticks: int) -> None:
        """Run every island for so many ticks. On Ctrl-C, each is left at the end of a tick."""

    def migrate(self, journeys: np.ndarray) -> None:
        sources = journeys[:, FROM_ISLAND], journeys[:, FROM_SLOT]
        targets = journeys[:, TO_ISLAND], journeys[:, TO_SLOT]
        for array in (self.islands.ints, self.islands.reals, self.islands.scores):
            array[targets] = array[sources]

    def scores(self) -> np.ndarray:
        return self.islands.scores

    def evaluations(self) -> int:
        return int(self.islands.evaluations.sum())

    def genome(self, island: int, slot: int) -> Genome:
        ints, reals = self.islands.ints, self.islands.reals
        return Genome(ints[island, slot].copy(), reals[island, slot].copy())


class Backend(ABC):
    name: str
    launch_seconds = 0.2  # between looks at the clock; at each, threads wait for the slowest
    pace = 1.0  # scales the evaluations that count as stagnation

    def __init__(self, settings: Settings, compiling: Callable[[], None]) -> None:
        self.threads: int = settings.threads or numba.config.NUMBA_NUM_THREADS  # type: ignore[attr-defined]
        self.pool = ThreadPoolExecutor(self.threads)  # this machine's, which the polish shares
        self.notices: list[str] = []
        self._compiling = cache(compiling)  # once is enough

    def prepare(self, species: Sequence[Species], plan: Planner) -> Sequence[Species]:
        """Get ready for all of a search's species. Returns them as they are to be run here."""
        return species

    @abstractmethod
    def start(self, species: Species, algorithm: Algorithm, islands: Island) -> Runner:
        """Take the islands over, with their kernel compiled."""

    @abstractmethod
    def close(self) -> None: ...

    @property
    def concurrency(self) -> int:
        """The islands that can run at once."""
        return self.threads

    def fitted(self, algorithm: Algorithm) -> Algorithm:
        """The algorithm with as many islands as keep all cores equally busy."""
        return replace(
            algorithm, islands=-(-algorithm.islands // self.concurrency) * self.concurrency
        )
