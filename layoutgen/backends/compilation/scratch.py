"""Handing an individual its scratch, whatever NamedTuple of arrays an encoding has declared."""

from typing import Any

import numpy as np
from numba.extending import overload


def with_rng(work: Any, rng: np.ndarray) -> Any:
    return type(work)(*work[:-1], rng)


@overload(with_rng, jit_options={"forceinline": True})
def _with_rng(work: Any, rng: Any) -> Any:
    kind = work.instance_class

    def rebuilt(work: Any, rng: Any) -> Any:
        return kind(*work[:-1], rng)

    return rebuilt
