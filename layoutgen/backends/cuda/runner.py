"""One colony's islands, resident on the device."""

import warnings
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from layoutgen.backends.cuda import kernels, storage
from layoutgen.backends.cuda.kernels import cuda
from layoutgen.backends.cuda.limits import capacity_for
from layoutgen.backends.cuda.presence import is_simulated
from layoutgen.search.algorithm import Algorithm
from layoutgen.search.backend import Runner
from layoutgen.search.genome import Genome, Species
from layoutgen.search.island import SCORE_COLUMNS, Clock, Island
from layoutgen.search.migration import FROM_ISLAND, FROM_SLOT, TO_ISLAND, TO_SLOT

_SIMULATED_THREADS = 32  # each thread of the simulator is a thread of the system


class CudaRunner(Runner):
    """Only scores, counts and single genomes come back to the host, unless ``download`` asks."""

    def __init__(self, species: Species, algorithm: Algorithm, islands: Island) -> None:
        capacity = capacity_for(islands.scores.shape[1])
        self._advance = _compiled(
            kernels.advancing(algorithm.phases, species.operators, capacity),
            storage.advance_types(species, algorithm.tuning, islands),
        )
        self._copy_migrants = _compiled(kernels.copy_migrants, storage.migration_types(islands))
        self._grid = algorithm.islands, min(algorithm.population, _most_threads(self._advance))
        self._genes = species.genes
        self._stored = _upload(storage.transposed(islands))
        scratch = _upload(storage.new_scratch(species, *islands.evaluations.shape))
        self._arguments = _upload(species.data), algorithm.tuning, self._stored, scratch
        self._scores: np.ndarray | None = None

    def advance(self, clock: Clock, ticks: int) -> None:
        self._scores = None
        _launch(self._advance, self._grid, *self._arguments, clock, ticks)

    def migrate(self, journeys: np.ndarray) -> None:
        """Two launches, since only the end of one makes all blocks wait for each other."""
        if len(journeys):
            self._scores = None
            transit = self._copy_out(journeys[:, [FROM_ISLAND, FROM_SLOT]])
            arrivals = np.hstack([_transit_slots(len(journeys)), journeys[:, [TO_ISLAND, TO_SLOT]]])
            self._move(transit, storage.slots_of(self._stored), arrivals)

    def scores(self) -> np.ndarray:
        if self._scores is None:
            self._scores = self._stored.scores.copy_to_host().swapaxes(1, 2)
        return self._scores

    def evaluations(self) -> int:
        return int(self._stored.evaluations.copy_to_host().sum())

    def genome(self, island: int, slot: int) -> Genome:
        slots = self._stored.scores.shape[2]
        ints, reals, _ = _download(self._copy_out(np.array([[island, slot % slots]])))
        return Genome(ints.ravel(), reals.ravel())

    def download(self) -> Island:
        return storage.transposed(_download(self._stored))

    def _copy_out(self, places: np.ndarray) -> storage.Slots:
        """Copies of the genomes at these (island, slot), each on an island of its own."""
        count, (ints, reals) = len(places), self._genes
        transit = storage.Slots(
            cuda.device_array((count, ints, 1), np.int32),
            cuda.device_array((count, reals, 1), np.float64),
            cuda.device_array((count, SCORE_COLUMNS, 1), np.float64),
        )
        self._move(
            storage.slots_of(self._stored), transit, np.hstack([places, _transit_slots(count)])
        )
        return transit

    def _move(self, source: storage.Slots, target: storage.Slots, journeys: np.ndarray) -> None:
        grid = len(journeys), min(max(self._genes), _most_threads(self._copy_migrants))
        _launch(self._copy_migrants, grid, source, target, _upload(journeys.astype(np.int64)))


def _transit_slots(count: int) -> np.ndarray:
    return np.column_stack([np.arange(count), np.zeros(count, np.int64)])


@cache
def _compiled(function: Callable[..., None], types: tuple[Any, ...]) -> Any:
    if is_simulated():
        return cuda.jit(function)
    from layoutgen.backends.cuda.toolchain import device_kernel  # whose parts the simulator lacks

    return device_kernel(function, types)


def _most_threads(kernel: Any) -> int:
    """To a block, as the kernel's registers allow."""
    return _SIMULATED_THREADS if is_simulated() else kernel.get_max_threads_per_block()


def _launch(kernel: Any, grid: tuple[int, int], *arguments: Any) -> None:
    with warnings.catch_warnings():
        warnings.filterwarnings(
            "ignore", message=".*Grid size"
        )  # few migrants, or islands by choice
        configured = kernel[grid]
    configured(*arguments)
    cuda.synchronize()


def _upload(value: Any) -> Any:
    return storage.each_array(lambda array: cuda.to_device(np.ascontiguousarray(array)), value)


def _download(value: Any) -> Any:
    return storage.each_array(lambda array: array.copy_to_host(), value)
