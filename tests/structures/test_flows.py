import math

import numba
import numpy as np
import pytest

from layoutgen.structures.scoring import vectors
from layoutgen.structures.scoring.flows import tabulate_flows, total_cost

compiled_cost = numba.njit(lambda flows, centres: total_cost(flows, centres))


@pytest.mark.parametrize("euclidean", [False, True])
@pytest.mark.parametrize("count", [1, 2, 15, 16, 17, 62])
def test_the_vector_kernel_equals_a_plain_sum_and_its_own_scalar_form(count, euclidean):
    dice = np.random.default_rng(count)
    pairs = [(a, b) for b in range(count) for a in range(b) if dice.random() < 0.6]
    weights = {pair: dice.uniform(-1, 9) for pair in pairs}
    flows = tabulate_flows(weights, np.ones(count), np.zeros((0, 4)), euclidean)
    centres = dice.uniform(0, 100, (4, 64)).astype(np.float32)
    offsets = {(a, b): (centres[:2, a] - centres[:2, b]).tolist() for a, b in pairs}
    length = math.hypot if euclidean else lambda dx, dy: abs(dx) + abs(dy)

    cost = compiled_cost(flows, centres)

    assert cost == pytest.approx(sum(w * length(*offsets[pair]) for pair, w in weights.items()))
    assert cost == total_cost(flows, centres)


def test_a_compiled_load_takes_a_whole_vector():
    summed = numba.njit(lambda values: vectors.total(vectors.load(values, 1)))
    assert summed(np.arange(32, dtype=np.float32)) == sum(range(1, 1 + vectors.VECTOR_SIZE))
