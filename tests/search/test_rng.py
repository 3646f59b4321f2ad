import numba
import numpy as np

from layoutgen.search import rng


def xoshiro128_star_star(state):
    """As its authors define it, on 32-bit words."""

    def turned(word, by):
        return (word << by | word >> (32 - by)) % 2**32

    while True:
        yield turned(state[1] * 5 % 2**32, 7) * 9 % 2**32
        shifted = (state[1] << 9) % 2**32
        for target, source in ((2, 0), (3, 1), (1, 2), (0, 3)):
            state[target] ^= state[source]
        state[2] ^= shifted
        state[3] = turned(state[3], 11)


def test_the_interpreter_and_numba_both_follow_the_definition():
    state = rng.seeded(np.random.SeedSequence(5))
    reference, twin = xoshiro128_star_star(state.tolist()), state.copy()
    compiled = numba.njit(lambda words: rng.bits(words))
    for _ in range(200):
        assert rng.bits(state) == compiled(twin) == next(reference)


def test_other_than_reaches_all_the_others():
    state = rng.seeded(np.random.SeedSequence(1))
    assert {rng.other_than(state, 5, 2) for _ in range(100)} == {0, 1, 3, 4}
