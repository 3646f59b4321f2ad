"""The operators of rows as plain Python, against a fresh score and against the model."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from layoutgen.search import rng
from layoutgen.search.genome import SOUND, Genome, new_work
from layoutgen.structures import rows
from layoutgen.structures.aisles.ground import joined
from layoutgen.structures.parts import Parts
from layoutgen.structures.rows.layouts import untrimmed
from tests.structures.rows.plants import aisle_problems


def fresh_score(species, data, genome):
    copy = Genome(genome.ints.copy(), genome.reals.copy())
    return species.operators.score(data, copy, new_work(species.scratch, np.ones(4, int)))


def without_prices(plant):
    places = plant.places.copy()
    places["lure"] = 0
    return plant._replace(places=places, paving=0.0, tidiness=0.0)


@settings(max_examples=12)
@given(problem=aisle_problems(), seed=st.integers(0, 999))
def test_moves_score_as_the_model_does_and_can_be_undone(problem, seed):
    parts = Parts(problem)
    species = rows.species(parts)
    ops, data = species.operators, species.data
    work = new_work(species.scratch, rng.seeded(np.random.SeedSequence(seed)))
    mother, father, genome = species.blank(), species.blank(), species.blank()
    for parent in (mother, father):
        ops.create(data, parent, work)
    ops.cross(data, mother, father, genome, work)
    cost, breach = ops.score(data, genome, work)
    for step in range(150):
        before = np.r_[genome.ints, genome.reals]
        ops.forecast(data, work, breach)
        trial = ops.propose(data, genome, work, cost, breach) if step % 7 else (cost, np.inf)
        keep = trial[1] <= breach + SOUND
        ops.settle(data, genome, work, keep)
        if keep:
            cost, breach = trial
            assert trial == pytest.approx(fresh_score(species, data, genome), abs=1e-6)
        else:
            assert (np.r_[genome.ints, genome.reals] == before).all()

    whole, trim = untrimmed(parts, data, genome), species.express(genome)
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
