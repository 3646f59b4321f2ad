"""Every structure's operators, as plain Python, against a fresh score and against the model."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from layoutgen.search import rng
from layoutgen.search.genome import SOUND, Genome, new_work
from layoutgen.structures import bays, blocks, slicing
from layoutgen.structures.parts import Parts
from tests.structures.floors import plain_problems, site_problems

CASES = {
    "strips": (bays, plain_problems(fills=[1.0])),
    "large strips": (bays, plain_problems(fills=[0.9], counts=(75, 80))),
    "plain halls": (bays, plain_problems(fills=[0.999, 0.7])),
    "halls": (bays, site_problems()),
    "aisles": (bays, site_problems(aisle=2.5)),
    "slicing": (slicing, plain_problems()),
    "blocks": (blocks, site_problems()),
}


def fresh_score(species, genome):
    copy = Genome(genome.ints.copy(), genome.reals.copy())
    return species.operators.score(species.data, copy, new_work(species.scratch, np.ones(4, int)))


def agrees_with_the_model(species, genome):
    cost, breach = fresh_score(species, genome)
    result = species.express(genome)
    assert cost == pytest.approx(result.cost, rel=1e-5, abs=1e-2)
    assert result.feasible or breach > SOUND, result.violations


@pytest.mark.parametrize("case", CASES)
@settings(max_examples=12)
@given(data=st.data(), seed=st.integers(0, 999))
def test_moves_score_as_the_model_does_and_can_be_undone(case, data, seed):
    structure, problems = CASES[case]
    species = structure.species(Parts(data.draw(problems)))
    ops, work = (
        species.operators,
        new_work(species.scratch, rng.seeded(np.random.SeedSequence(seed))),
    )
    mother, father, genome = species.blank(), species.blank(), species.blank()
    for parent in (mother, father):
        ops.create(species.data, parent, work)
    ops.cross(species.data, mother, father, genome, work)
    cost, breach = ops.score(species.data, genome, work)
    for step in range(120):
        before = genome.ints.copy(), genome.reals.copy()
        trial = ops.propose(species.data, genome, work, cost, breach)
        assert trial == pytest.approx(fresh_score(species, genome), rel=1e-5, abs=1e-2)
        keep = trial[1] <= breach + SOUND
        ops.settle(species.data, genome, work, keep)
        if keep:
            cost, breach = trial
        else:
            assert (genome.ints == before[0]).all() and (genome.reals == before[1]).all()
        if step % 20 == 19:
            agrees_with_the_model(species, genome)
    for start in species.starts:
        agrees_with_the_model(species, start)
