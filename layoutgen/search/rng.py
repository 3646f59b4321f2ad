"""Random numbers that are the same on every back end.

Blackman and Vigna's xoshiro128**, held in masked int64 because Python and Numba overflow
narrower integers differently.
"""

import numpy as np

from layoutgen.jit import inlined

MASK = 0xFFFFFFFF


def seeded(seed: np.random.SeedSequence, *shape: int) -> np.ndarray:
    """Independent states, in an array of ``(*shape, 4)``."""
    return np.random.default_rng(seed).integers(1, MASK, (*shape, 4), dtype=np.int64)


@inlined
def bits(state: np.ndarray) -> int:
    """32 random bits."""
    a, b, c, d = state[0], state[1], state[2], state[3]
    scaled = (b * 5) & MASK
    result = (((scaled << 7) | (scaled >> 25)) * 9) & MASK
    c ^= a
    d ^= b
    state[0] = a ^ d
    state[1] = b ^ c
    state[2] = (c ^ (b << 9)) & MASK
    state[3] = ((d << 11) | (d >> 21)) & MASK
    return result


@inlined
def below(state: np.ndarray, count: int) -> int:
    """A whole number from 0 to ``count - 1``."""
    return (bits(state) * count) >> 32


@inlined
def other_than(state: np.ndarray, count: int, taken: int) -> int:
    """Like ``below``, but not ``taken`` if there is a choice."""
    if count < 2:
        return taken
    drawn = below(state, count - 1)
    return drawn + 1 if drawn >= taken else drawn


@inlined
def uniform(state: np.ndarray) -> float:
    """A number strictly between 0 and 1."""
    return (bits(state) + 0.5) * 2.0**-32


@inlined
def jitter(state: np.ndarray) -> float:
    """A number between -1 and 1, of any order of magnitude down to a thousandth."""
    drawn = 2.0 * uniform(state) - 1.0
    return drawn * drawn * drawn


@inlined
def shuffle(state: np.ndarray, values: np.ndarray, count: int) -> None:
    for i in range(count - 1, 0, -1):
        j = below(state, i + 1)
        values[i], values[j] = values[j], values[i]
