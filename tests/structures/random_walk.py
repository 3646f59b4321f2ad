"""A walk of an encoding's moves as plain Python, with each step against a fresh score."""

from typing import NamedTuple

import numpy as np
import pytest

from layoutgen.search import rng
from layoutgen.search.genome import SOUND, Genome, new_work


class Step(NamedTuple):
    genome: Genome
    cost: float
    breach: float
    kept: bool


def seeded_work(species, seed):
    return new_work(species.scratch, rng.seeded(np.random.SeedSequence(seed)))


def fresh_score(species, data, genome):
    copy = Genome(genome.ints.copy(), genome.reals.copy())
    return species.operators.score(data, copy, new_work(species.scratch, np.ones(4, int)))


def random_child(species, work):
    mother, father, child = species.blank(), species.blank(), species.blank()
    for parent in (mother, father):
        species.operators.create(species.data, parent, work)
    species.operators.cross(species.data, mother, father, child, work)
    return child


def steps_of(species, seed, steps, drop_every=None, on_trial=lambda genome, score: None):
    """Every move is kept that adds no breach, and any other must leave the genome as it was.

    With ``drop_every``, some are dropped after their forecast.
    """
    ops, data, work = species.operators, species.data, seeded_work(species, seed)
    genome = random_child(species, work)
    cost, breach = ops.score(data, genome, work)
    for step in range(steps):
        before, keep = np.r_[genome.ints, genome.reals], False
        ops.forecast(data, work, breach)
        if not (drop_every and step % drop_every == 0):
            trial = ops.propose(data, genome, work, cost, breach)
            on_trial(genome, trial)
            keep = trial[1] <= breach + SOUND
        ops.settle(data, genome, work, keep)
        if keep:
            cost, breach = trial
        else:
            assert (np.r_[genome.ints, genome.reals] == before).all()
        yield Step(genome, cost, breach, keep)


def random_walk(species, seed, steps, drop_every=None):
    """The last genome, its cost and its breach, for an encoding that scores in float64."""
    for genome, cost, breach, kept in steps_of(species, seed, steps, drop_every):
        if kept:
            fresh = fresh_score(species, species.data, genome)
            assert (cost, breach) == pytest.approx(fresh, abs=1e-6)
    return genome, cost, breach
