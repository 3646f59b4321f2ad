"""Every structure's operators, as plain Python, against a fresh score and against the model."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from layoutgen.search.genome import SOUND
from layoutgen.structures import bays, blocks, slicing
from layoutgen.structures.parts import Parts
from tests.structures.floors import plain_problems, site_problems
from tests.structures.random_walk import fresh_score, steps_of

CASES = {
    "strips": (bays, plain_problems(fills=[1.0])),
    "large strips": (bays, plain_problems(fills=[0.9], counts=(75, 80))),
    "plain halls": (bays, plain_problems(fills=[0.999, 0.7])),
    "halls": (bays, site_problems()),
    "aisles": (bays, site_problems(aisle=2.5)),
    "slicing": (slicing, plain_problems()),
    "blocks": (blocks, site_problems()),
}


def agrees_with_the_model(species, genome):
    cost, breach = fresh_score(species, species.data, genome)
    result = species.express(genome)
    assert cost == pytest.approx(result.cost, rel=1e-5, abs=1e-2)
    assert result.feasible or breach > SOUND, result.violations


@pytest.mark.parametrize("case", CASES)
@settings(max_examples=12)
@given(data=st.data(), seed=st.integers(0, 999))
def test_moves_score_as_the_model_does_and_can_be_undone(case, data, seed):
    structure, problems = CASES[case]
    species = structure.species(Parts(data.draw(problems)))

    def scores_as_afresh(genome, score):
        fresh = fresh_score(species, species.data, genome)
        assert score == pytest.approx(fresh, rel=1e-5, abs=1e-2)

    for number, step in enumerate(steps_of(species, seed, 120, on_trial=scores_as_afresh), 1):
        if number % 20 == 0:
            agrees_with_the_model(species, step.genome)
    for start in species.starts:
        agrees_with_the_model(species, start)
