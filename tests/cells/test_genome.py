"""The operators as plain Python, against the model."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from layoutgen.cells.genome.operators import create, cross, propose, score, settle
from layoutgen.cells.genome.species import species_of
from layoutgen.cells.model.contradictions import contradictions
from layoutgen.search.genome import SOUND, new_work
from layoutgen.search.rng import seeded
from tests.cells.shops import random_shop


def assert_true_to_the_model(species, genome, cost, breach):
    formation = species.express(genome)
    assert formation.cost == pytest.approx(cost, rel=1e-7)
    assert {v.rule for v in formation.violations} <= {"size", "apart", "balance"}
    assert formation.feasible == (breach <= SOUND)


@settings(max_examples=15)
@given(st.integers(0, 10**6), st.integers(1, 3), st.integers(1, 3))
def test_moves_are_scored_as_the_model_scores_them_and_can_be_undone(seed, cells, periods):
    shop = random_shop(seed, cells=cells, periods=periods)
    if contradictions(shop):
        return
    species = species_of(shop)
    data, work = species.data, new_work(species.scratch, seeded(np.random.SeedSequence(seed)))
    genome, father, child = species.blank(), species.blank(), species.blank()
    create(data, father, work)
    create(data, genome, work)
    scores = score(data, genome, work)
    for move in range(20):
        before = genome.ints.copy(), genome.reals.copy()
        proposed = propose(data, genome, work, *scores)
        assert_true_to_the_model(species, genome, *proposed)
        settle(data, genome, work, keep := move % 3 > 0)
        scores = proposed if keep else scores
        assert keep or all(map(np.array_equal, genome, before))
    cross(data, genome, father, child, work)
    assert_true_to_the_model(species, child, *score(data, child, work))
    if scores[1] <= SOUND:
        polished = species.polish(genome, np.inf)
        assert polished.feasible
        assert polished.cost <= scores[0] * (1 + 1e-7)
