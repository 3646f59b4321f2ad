"""A walk of an encoding's moves as plain Python, with each step against a fresh score."""

import numpy as np
import pytest

from layoutgen.search import rng
from layoutgen.search.genome import SOUND, Genome, new_work


def fresh_score(species, data, genome):
    copy = Genome(genome.ints.copy(), genome.reals.copy())
    return species.operators.score(data, copy, new_work(species.scratch, np.ones(4, int)))


def random_walk(species, seed, steps, drop_every=None):
    """The last genome, its cost and its breach. Every move is kept that adds no breach.

    With ``drop_every``, some are dropped after their forecast.
    """
    ops, data = species.operators, species.data
    work = new_work(species.scratch, rng.seeded(np.random.SeedSequence(seed)))
    mother, father, genome = species.blank(), species.blank(), species.blank()
    for parent in (mother, father):
        ops.create(data, parent, work)
    ops.cross(data, mother, father, genome, work)
    cost, breach = ops.score(data, genome, work)
    for step in range(steps):
        before = np.r_[genome.ints, genome.reals]
        ops.forecast(data, work, breach)
        dropped = drop_every and step % drop_every == 0
        trial = (cost, np.inf) if dropped else ops.propose(data, genome, work, cost, breach)
        keep = trial[1] <= breach + SOUND
        ops.settle(data, genome, work, keep)
        if keep:
            cost, breach = trial
            assert trial == pytest.approx(fresh_score(species, data, genome), abs=1e-6)
        else:
            assert (np.r_[genome.ints, genome.reals] == before).all()
    return genome, cost, breach
