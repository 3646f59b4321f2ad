"""Handing an individual its scratch, whatever NamedTuple of arrays an encoding has declared."""

from typing import Any

import numpy as np
from numba.extending import overload


def with_rng(work: Any, rng: np.ndarray) -> Any:
    return type(work)(*work[:-1], rng)


def of_thread(stored: Any, block: int, thread: int, rng: np.ndarray) -> Any:
    """One thread's share of arrays that are stored as [block, ..., thread]."""
    return type(stored)(*_shares(tuple(stored)[:-1], block, thread), rng)


def _shares(arrays: tuple[Any, ...], block: int, thread: int) -> tuple[Any, ...]:
    return tuple(array[block, ..., thread] for array in arrays)


@overload(with_rng, jit_options={"forceinline": True})
def _with_rng(work: Any, rng: Any) -> Any:
    kind = work.instance_class

    def rebuilt(work: Any, rng: Any) -> Any:
        return kind(*work[:-1], rng)

    return rebuilt


@overload(of_thread, jit_options={"forceinline": True})
def _of_thread(stored: Any, block: Any, thread: Any, rng: Any) -> Any:
    kind = stored.instance_class

    def rebuilt(stored: Any, block: Any, thread: Any, rng: Any) -> Any:
        return kind(*_shares(stored[:-1], block, thread), rng)

    return rebuilt


@overload(_shares, jit_options={"forceinline": True})
def _each_share(arrays: Any, block: Any, thread: Any) -> Any:
    """Numba cannot loop over a tuple of mixed types, so this unrolls."""

    def last(arrays: Any, block: Any, thread: Any) -> Any:
        return (arrays[0][block, ..., thread],)

    def several(arrays: Any, block: Any, thread: Any) -> Any:
        return (arrays[0][block, ..., thread],) + _shares(arrays[1:], block, thread)  # noqa: RUF005

    return several if len(arrays) > 1 else last
