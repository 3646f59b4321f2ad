"""The CPU's kernel: an algorithm's phases, for each individual of one island in turn."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any

import numba

from layoutgen.backends.compilation import OTHER_INTERNALS, sources_of
from layoutgen.backends.compilation.cache import cached
from layoutgen.backends.compilation.references import by_reference
from layoutgen.backends.compilation.scratch import with_rng
from layoutgen.jit import named
from layoutgen.search.algorithm import Phases
from layoutgen.search.genome import Operators, Work
from layoutgen.search.island import Clock, Island, later, population_of


@cache
def kernel(phases: Callable[[Operators], Phases], operators: Operators) -> Any:
    """The function that advances one island, compiled on first use and then cached on disk."""
    breed, select, review = phases(operators)
    sources = sources_of(phases, operators)

    def advance(
        data: Any, tuning: Any, island: Island, scratch: Work, start: Clock, ticks: int
    ) -> int:
        tables, own = by_reference(data), by_reference(island)
        for elapsed in range(ticks):
            clock = later(start, elapsed)
            for k in range(population_of(own)):
                breed(tables, tuning, own, k, by_reference(with_rng(scratch, own.rng[k])), clock)
            for k in range(population_of(own)):
                select(tables, tuning, own, k, by_reference(with_rng(scratch, own.rng[k])), clock)
            review(tables, tuning, own, by_reference(with_rng(scratch, own.rng[0])), clock)
        return len(sources)  # a part of the closure, and so of the cache's key

    # Operators allocate nothing, so they need none of the reference counts that threads fight over.
    return cached(cpu_kernel(named(advance), nogil=True, _nrt=False, error_model="numpy"))


def cpu_kernel(function: Callable[..., Any], **options: Any) -> Any:
    with suppress(*OTHER_INTERNALS):
        from layoutgen.backends.cpu.linking import Kernel

        return Kernel(function, **options)
    return numba.njit(**options)(function)
