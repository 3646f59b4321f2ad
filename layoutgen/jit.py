"""The single-source form: one function for CPU threads, CUDA and its simulator.

An operator allocates nothing, and takes numbers, arrays and NamedTuples of them. It
reads the fields of its species' data, its scratch and its island by name only.
"""

import hashlib
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any, TypeVar, cast

import numpy as np
from numba.extending import register_jitable

F = TypeVar("F", bound=Callable[..., Any])

# Casts, which a type checker should take for plain numbers. An unsigned index spares Numba its
# check for a negative one; `whole` widens a stored integer before arithmetic.
unsigned: Callable[[int], int] = cast(Any, np.uint32)
whole: Callable[[int], int] = cast(Any, np.int64)

_called: set[Callable[..., Any]] = set()


def operator(function: F) -> F:
    """Make a function callable from any kernel. It stays plain Python for tests."""
    _called.add(function)
    return register_jitable(forceinline=False)(named(function))


def inlined(function: F) -> F:
    """An operator on a hot path, where a call would cost too much. No other is inlined."""
    return register_jitable(forceinline=True)(named(function))


def is_called(function: Callable[..., Any]) -> bool:
    """Whether it is an ``operator``, and so stays a function of its own in a kernel."""
    return function in _called


def named(function: F) -> F:
    """Name a closure after what it closes over.

    Two cached kernels that hold different closures of one name would be linked to each other's
    code. A name that can be looked up also gives Numba's cache the same key in every process.
    """
    if function.__closure__:
        contents = [cell.cell_contents for cell in function.__closure__]
        parts = [function.__qualname__] + [
            f"{value.__module__}.{value.__qualname__}"
            if isinstance(value, FunctionType)
            else repr(value)
            for value in contents
        ]
        digest = hashlib.sha256(" ".join(parts).encode()).hexdigest()[:10]
        function.__qualname__ = f"{function.__name__}_{digest}"
        setattr(sys.modules[function.__module__], function.__qualname__, function)
    return function


@cache
def source_digest(*packages: str) -> str:
    """Changes with any operator in these sub-packages, which Numba's cache would not notice."""
    digest = hashlib.sha256()
    for package in sorted(packages):
        for path in sorted((Path(__file__).parent / package).rglob("*.py")):
            source = path.read_bytes()
            if b"layoutgen.jit" in source or b"NamedTuple" in source:
                digest.update(source)
    return digest.hexdigest()
