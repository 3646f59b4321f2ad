"""Arrays as the device holds them, and the types that kernels are compiled for."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numba import typeof

from layoutgen.search.genome import Species, new_work
from layoutgen.search.island import Clock, Island


class Slots(NamedTuple):
    """What migrates, as [island, gene or column, slot]."""

    ints: Any
    reals: Any
    scores: Any


def each_array(convert: Callable[[Any], Any], value: Any) -> Any:
    """The same NamedTuples and numbers, around converted arrays."""
    if isinstance(value, tuple):
        return type(value)(*(each_array(convert, part) for part in value))
    return convert(value) if getattr(value, "ndim", 0) else value


def transposed(islands: Island) -> Island:
    """From the host's [island, slot, gene] to the device's [island, gene, slot], or back."""
    return Island(*(np.array(a.swapaxes(1, -1), order="C") for a in islands))


def slots_of(islands: Island) -> Slots:
    return Slots(islands.ints, islands.reals, islands.scores)


def new_scratch(species: Species, islands: int, population: int) -> Any:
    """Every individual's scratch, as [island, ..., individual]."""
    work = new_work(species.scratch, np.zeros(1, np.int64))
    return each_array(lambda a: np.zeros((islands, *a.shape, population), a.dtype), work)


def advance_types(species: Species, tuning: Any, islands: Island) -> tuple[Any, ...]:
    data = each_array(np.ascontiguousarray, species.data)
    arguments = (data, tuning, islands, new_scratch(species, 1, 1), Clock(0, 0, 1), 0)
    return tuple(map(typeof, arguments))


def migration_types(islands: Island) -> tuple[Any, ...]:
    slots = slots_of(islands)
    return tuple(map(typeof, (slots, slots, np.zeros((1, 4), np.int64))))
