import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from layoutgen.structures.genes import strings
from tests.structures.test_permutations import rngs


@given(st.integers(1, 40), st.integers(0, 50), rngs)
def test_point_crossover_makes_as_many_cuts_as_asked(length, cuts, rng):
    child = np.zeros(length + 4, np.int32)
    strings.point_crossover(child[2:-2], np.ones(length, np.int32), cuts, rng)
    assert np.count_nonzero(np.diff(child[2:-2])) == min(cuts, length - 1)
    assert not child[[0, 1, 2, -2, -1]].any()


@pytest.mark.parametrize(
    ("operator", "share"),
    [
        (strings.random_bits, 0.5),
        (lambda genes, *rest: strings.uniform_crossover(genes, np.ones_like(genes), *rest), 0.5),
        (lambda genes, rng: strings.flip_some(genes, 0.2, rng), 0.2),
    ],
)
@given(rng=rngs)
def test_every_gene_has_its_chance_far_beyond_32(operator, share, rng):
    genes = np.zeros(1000, np.int32)
    operator(genes[3:997], rng)
    assert genes[3:997].mean() == pytest.approx(share, abs=0.07)
    assert not genes[:3].any() and not genes[997:].any()
