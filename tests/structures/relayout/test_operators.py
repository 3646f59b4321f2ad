"""The operators of relayout as plain Python, against a fresh score and against the model."""

from dataclasses import replace

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import layoutgen
from layoutgen.search.genome import SOUND
from layoutgen.structures import relayout
from layoutgen.structures.parts import Parts
from tests import planted
from tests.model.strategies import planted_layouts
from tests.structures.random_walk import random_walk


def walk(problem, structure, seed):
    species = relayout.species(Parts(problem), structure)
    genome, cost, breach = random_walk(species, seed, steps=120)
    result = species.express(genome)
    assert len(result.moves) <= species.data.limit
    if breach <= SOUND:
        assert result.violations == ()
    moved = [
        species.data.homes[k]
        for k, f in enumerate(problem.movable)
        if f.name in result.layout.moved
    ]
    return cost - sum(home.price for home in moved) + result.moving, result


@settings(max_examples=8)
@given(seed=st.integers(0, 10**6))
def test_moves_of_machines_score_as_a_fresh_start_does(tmp_path_factory, seed):
    made = planted.plant(seed)
    problem, options = (
        layoutgen.read(*planted.written(made, tmp_path_factory.mktemp("p"))),
        made.options,
    )
    problem = replace(
        problem,
        distance=options["distance"],
        aisle=options.get("aisle", 0),
        aisle_policy=options.get("drawn_aisles", "replace"),
        max_moves=3,
    )
    cost, result = walk(problem, options.get("structure", "bays"), seed)
    assert result.cost <= cost + 0.1 or not result.feasible


@settings(max_examples=12)
@given(layout=planted_layouts(), structure=st.sampled_from(["bays", "free"]))
def test_moves_on_a_full_floor_keep_every_rule(layout, structure):
    drawn = [replace(f, drawn=layout.rects[f.name], move_cost=2) for f in layout.problem.facilities]
    problem = replace(layout.problem, facilities=drawn, max_moves=4)
    assume(problem.movable)
    cost, result = walk(problem, structure, 1)
    assert result.feasible and result.cost == pytest.approx(cost, abs=1e-6)
