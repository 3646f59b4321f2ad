"""The operators of rows as plain Python, against a fresh score and against the model."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from layoutgen.search.genome import SOUND
from layoutgen.structures import rows
from layoutgen.structures.aisles.ground import joined
from layoutgen.structures.parts import Parts
from layoutgen.structures.rows.layouts import decoded, untrimmed
from tests.structures.random_walk import fresh_score, random_walk
from tests.structures.rows.plants import aisle_problems


def without_prices(plant):
    places = plant.places.copy()
    places["access_price"] = 0
    return plant._replace(places=places, aisle_price=0.0, gap_price=0.0)


@settings(max_examples=12)
@given(problem=aisle_problems(), seed=st.integers(0, 999))
def test_moves_score_as_the_model_does_and_can_be_undone(problem, seed):
    parts = Parts(problem)
    species = rows.species(parts)
    genome, _, breach = random_walk(species, seed, steps=150, drop_every=7)
    data = species.data
    whole, trim = untrimmed(parts, data, decoded(data, genome)), species.express(genome)
    assert len(trim.violations) <= len(whole.violations)
    if breach <= SOUND:
        assert whole.violations == ()
        plain, _ = fresh_score(species, without_prices(data), genome)
        # Where aisles lie side by side, a truck has short cuts that the kernel does not know.
        assert whole.cost <= plain + 0.1
        if not side_by_side(whole.layout.aisles):
            assert whole.cost == pytest.approx(plain, abs=0.1)


def side_by_side(aisles):
    touching = joined([aisle.grown(1e-3) for aisle in aisles], 1e-3)
    upright = np.array([aisle.width > aisle.length for aisle in aisles])
    return np.triu(touching & (~joined(aisles, 2.5) | (upright == upright[:, None])), 1).any()
