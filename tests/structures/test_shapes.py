"""Grids and single rows: that they are noticed, and that a move's cost is the model's."""

from dataclasses import replace
from itertools import combinations, permutations

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from layoutgen import Constraint, Facility, Flow, Problem, Rect, Site, solve
from layoutgen.search.genome import new_work
from layoutgen.structures.choice import species_for
from tests.structures.random_walk import random_child, seeded_work


def flows_of(names, every=1):
    pairs = list(combinations(names, 2))[::every]
    return [Flow(a, b, (k * k + 3) % 7) for k, (a, b) in enumerate(pairs)]


def squares(columns, rows, spare=0, every=1, **options):
    names = [f"M{k}" for k in range(columns * rows - spare)]
    site = Site(shapely.box(1, 2, 1 + 2 * columns, 2 + 2 * rows), points={"Door": (0, 3)})
    machines = [Facility(name, length=2, width=2) for name in names]
    return Problem(site, machines, flows_of([*names, "Door"], every), **options)


def in_a_row(count, spare=0.0, doors=False, **fields):
    names, lengths = [f"M{k}" for k in range(count)], [2 + k * k % 5 for k in range(count)]
    end = sum(lengths) + spare + fields.get("clearance", 0) * (count - 1)
    site = Site(shapely.box(0, 0, end, 1), points={"In": (0, 0), "Out": (end, 1)})
    machines = [
        Facility(n, length=x, width=1, **fields) for n, x in zip(names, lengths, strict=True)
    ]
    return Problem(site, machines, flows_of([*names, *["In", "Out"] * doors]))


def upright(problem):
    points = {name: at[::-1] for name, at in problem.site.points.items()}
    return replace(
        problem, site=Site(shapely.box(0, 0, *problem.site.outline.bounds[:1:-1]), points=points)
    )


def with_crane(problem):
    crane = Facility("Crane", fixed=True, drawn=Rect(3, 4, 5, 6))
    return replace(
        problem,
        facilities=[*problem.facilities, crane],
        flows=[*problem.flows, Flow("M1", "Crane", 4)],
    )


CASES = {
    "grid": squares(4, 3),
    "grid, euclidean": squares(5, 4, distance="euclidean"),
    "grid with empty cells": squares(4, 3, spare=2),
    "grid with a fixed machine": with_crane(squares(4, 3, spare=1)),
    "grid with few flows": squares(6, 5, spare=2, every=23),
    "line": in_a_row(9, spare=3),
    "line between doors": in_a_row(9, doors=True, clearance=0.5),
    "line along y": upright(in_a_row(7, doors=True)),
}


@pytest.mark.parametrize("case", CASES)
@settings(max_examples=3)
@given(seed=st.integers(0, 999))
def test_what_a_move_changes_is_what_the_model_finds(case, seed):
    species = species_for(CASES[case], "free", "memetic")[0]
    assert case.startswith(species.name)
    ops, data, work = species.operators, species.data, seeded_work(species, seed)
    genome = random_child(species, work)
    cost, _ = ops.score(data, genome, work)
    for step in range(1, 61):
        trial, _ = ops.propose(data, genome, work, cost, 0.0)
        ops.settle(data, genome, work, bool(step % 3))
        cost = trial if step % 3 else cost
        if step % 20 == 0:
            result = species.express(genome)
            assert result.feasible and result.cost == pytest.approx(cost, rel=1e-5)


@pytest.mark.parametrize(
    "problem",
    [
        replace(squares(3, 2), constraints=[Constraint("north_of", "M0", "M1")]),
        in_a_row(5, spare=3, doors=True),
        replace(in_a_row(5), site=Site(shapely.box(0, 0, 30, 2))),
    ],
)
def test_where_more_than_the_order_matters_neither_is_taken(problem):
    assert not {"grid", "line"} & {one.name for one in species_for(problem, "free", "memetic")}


@pytest.mark.parametrize("problem", [squares(3, 2), in_a_row(6, doors=True)], ids=["grid", "line"])
def test_a_search_reaches_the_optimum_by_enumeration(problem):
    (species,) = species_for(problem, "bays", "memetic")
    genome, work = species.blank(), new_work(species.scratch, np.ones(4, int))

    def cost(order):
        genome.ints[:] = order
        return species.operators.score(species.data, genome, work)[0]

    result = solve(problem, structure="bays", generations=2, seed=1)
    assert result.feasible and result.layout.bays
    assert result.cost == pytest.approx(min(map(cost, permutations(range(6)))))
