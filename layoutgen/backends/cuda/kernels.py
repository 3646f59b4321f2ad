"""The device's two kernels. All that they do to a genome is the CPU's own operators."""

from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np

from layoutgen.backends.compilation import sources_of
from layoutgen.backends.compilation.scratch import of_thread
from layoutgen.jit import inlined, named
from layoutgen.search.algorithm import Phases
from layoutgen.search.genome import Operators
from layoutgen.search.island import SCORE_COLUMNS, Clock, Island, later, population_of

cuda: Any = import_module("numba.cuda")  # whose annotations describe neither kernels nor devices

_SLOT_STEP = 256


class Slots(NamedTuple):
    """What migrates, as [island, gene or column, slot]."""

    ints: Any
    reals: Any
    scores: Any


def capacity_for(slots: int) -> int:
    """Shared memory is sized at compilation: in steps, so that few populations need their own."""
    return -(-slots // _SLOT_STEP) * _SLOT_STEP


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
        block, thread, threads = _position()
        shared = cuda.shared.array((SCORE_COLUMNS, capacity), np.float64)
        scores = shared[:, : stored.scores.shape[2]].T
        island = Island(
            stored.ints[block].T,
            stored.reals[block].T,
            scores,
            stored.rng[block].T,
            stored.evaluations[block],
            stored.notes[block],
        )
        _copy_scores(stored.scores[block].T, scores, thread, threads)
        cuda.syncthreads()
        for elapsed in range(ticks):
            clock = later(start, elapsed)
            # A thread takes a second individual only if a block cannot have enough threads.
            for k in range(thread, population_of(island), threads):
                work = of_thread(scratch, block, thread, island.rng[k])
                breed(data, tuning, island, k, work, clock)
            cuda.syncthreads()
            for k in range(thread, population_of(island), threads):
                work = of_thread(scratch, block, thread, island.rng[k])
                select(data, tuning, island, k, work, clock)
            cuda.syncthreads()
            if thread == 0:
                work = of_thread(scratch, block, thread, island.rng[0])
                review(data, tuning, island, work, clock)
            cuda.syncthreads()
        _copy_scores(scores, stored.scores[block].T, thread, threads)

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


@inlined
def _copy_scores(source: np.ndarray, target: np.ndarray, thread: int, threads: int) -> None:
    for slot in range(thread, len(source), threads):
        for column in range(SCORE_COLUMNS):
            target[slot, column] = source[slot, column]


@inlined
def _copy_genes(
    source: np.ndarray, target: np.ndarray, journey: np.ndarray, thread: int, threads: int
) -> None:
    for gene in range(thread, source.shape[1], threads):
        target[journey[2], gene, journey[3]] = source[journey[0], gene, journey[1]]
