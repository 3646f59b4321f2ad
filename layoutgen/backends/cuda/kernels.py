"""The device's two kernels. All that they do to a genome is the CPU's own operators."""

from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any

import numpy as np

from layoutgen.backends.compilation import sources_of
from layoutgen.backends.compilation.scratch import with_rng
from layoutgen.backends.cuda.descriptors import described, described_block, of_individual
from layoutgen.backends.cuda.storage import Slots
from layoutgen.jit import inlined, named, operator
from layoutgen.search.algorithm import Phases
from layoutgen.search.genome import Operators
from layoutgen.search.island import SCORE_COLUMNS, Clock, Island, later, population_of
from layoutgen.search.migration import FROM_ISLAND, FROM_SLOT, TO_ISLAND, TO_SLOT

cuda: Any = import_module("numba.cuda")  # whose annotations describe neither kernels nor devices


@cache
def advancing(
    phases: Callable[[Operators], Phases], operators: Operators, capacity: int
) -> Callable[..., Any]:
    """One block an island and one thread an individual, with the scores in shared memory.

    Arrays are stored with the slot last, so that a warp reads one gene of all its individuals at
    once (Sun et al., figure 14). Operators get transposed views, and cannot tell.
    """
    breed, select, review = phases(operators)
    sources = sources_of(phases, operators)

    def advance(
        data: Any, tuning: Any, stored: Island, scratch: Any, start: Clock, ticks: int
    ) -> None:
        len(sources)  # a part of the closure, and so of the cache's key
        block, thread, _ = _position()
        columns = cuda.shared.array((SCORE_COLUMNS, capacity), np.float64)
        own = Island(
            ints=stored.ints[block].T,
            reals=stored.reals[block].T,
            scores=columns[:, : stored.scores.shape[2]].T,
            rng=stored.rng[block].T,
            evaluations=stored.evaluations[block],
            notes=stored.notes[block],
        )
        first = thread == 0
        tables, settings = described(data, first), described(tuning, first)
        island, begun = described(own, first), described(start, first)
        work = described_block(with_rng(scratch, stored.rng), block, first)
        _copy_scores(stored.scores[block].T, own.scores)
        cuda.syncthreads()
        for elapsed in range(ticks):  # a clock for all three phases would hold registers
            # A thread takes a second individual only if a block cannot have enough threads.
            for k in range(thread, population_of(island), cuda.blockDim.x):
                breed(tables, settings, island, k, of_individual(work, k), later(begun, elapsed))
            cuda.syncthreads()
            for k in range(thread, population_of(island), cuda.blockDim.x):
                select(tables, settings, island, k, of_individual(work, k), later(begun, elapsed))
            cuda.syncthreads()
            if first:
                review(tables, settings, island, of_individual(work, 0), later(begun, elapsed))
            cuda.syncthreads()
        _copy_scores(island.scores, stored.scores[block].T)

    return named(advance)


def copy_migrants(source: Slots, target: Slots, journeys: np.ndarray) -> None:
    """One block a migrant and one thread a gene (Sun et al., algorithm 5)."""
    migrant, thread, threads = _position()
    journey = journeys[migrant]
    _copy_genes(source.ints, target.ints, journey, thread, threads)
    _copy_genes(source.reals, target.reals, journey, thread, threads)
    _copy_genes(source.scores, target.scores, journey, thread, threads)


@inlined
def _position() -> tuple[Any, Any, Any]:
    """In 64 bits, as on the CPU, so that operators meet the same types."""
    return np.int64(cuda.blockIdx.x), np.int64(cuda.threadIdx.x), np.int64(cuda.blockDim.x)


@operator
def _copy_scores(source: np.ndarray, target: np.ndarray) -> None:
    _, thread, threads = _position()
    for slot in range(thread, len(source), threads):
        for column in range(SCORE_COLUMNS):
            target[slot, column] = source[slot, column]


@inlined
def _copy_genes(
    source: np.ndarray, target: np.ndarray, journey: np.ndarray, thread: int, threads: int
) -> None:
    for gene in range(thread, source.shape[1], threads):
        value = source[journey[FROM_ISLAND], gene, journey[FROM_SLOT]]
        target[journey[TO_ISLAND], gene, journey[TO_SLOT]] = value
