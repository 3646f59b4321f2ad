"""Double rows: that they are noticed, and that a move's cost is the model's."""

from dataclasses import replace
from itertools import combinations, permutations, product

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from layoutgen import Constraint, Facility, Flow, Problem, Rect, Site, solve
from layoutgen.search.genome import SOUND
from layoutgen.structures.choice import species_for
from layoutgen.structures.double_row.shape import corridor_of
from layoutgen.structures.parts import Parts
from tests.structures.random_walk import random_walk

FRONTED = {"access": "front", "space_front": 1, "in_y": -0.5, "out_y": -0.5}


def corridor(count, length=40, upright=False, **fields):
    names = [f"M{k}" for k in range(count)]
    machines = [
        Facility(name, **{"length": 1.5 + k * k % 7, "width": 2 + k % 2} | fields)
        for k, name in enumerate(names)
    ]
    flows = [Flow(a, b, (k * k + 3) % 7) for k, (a, b) in enumerate(combinations(names, 2))]
    floor, aisle = Rect(1, 0, 1 + length, 11), Rect(1, 4, 1 + length, 6)
    if upright:
        floor, aisle = (Rect(r.y0, r.x0, r.y1, r.x1) for r in (floor, aisle))
    drawn = {"aisle": 2, "drawn_aisles": [aisle], "aisle_policy": "keep"}
    return Problem(Site(floor.polygon), machines, flows, distance="route", **drawn)


PLAIN = corridor(5, rotatable=False)
DOUBLE_ROWS = {
    "plain": corridor(9, rotatable=False),
    "tight": corridor(9, length=19, rotatable=False),
    "one machine": corridor(1, rotatable=False),
    "fronts and clearance": corridor(7, clearance=0.5, **FRONTED),
    "fronts along y": corridor(6, upright=True, **FRONTED),
    "too deep unless turned": corridor(2, width=6, space_left=0.1, space_right=0.1),
    "sideways along y": corridor(2, upright=True, rotatable=False, space_left=0.5, space_right=0.5),
}


@pytest.mark.parametrize("case", DOUBLE_ROWS)
@settings(max_examples=3)
@given(seed=st.integers(0, 999))
def test_moves_score_as_a_fresh_start_and_the_model_do(case, seed):
    (species,) = species_for(DOUBLE_ROWS[case], "bays", "memetic")
    assert species.name == "double-row"
    genome, cost, breach = random_walk(species, seed, steps=120)
    result = species.express(genome)
    assert result.feasible == (breach <= SOUND)
    if result.feasible:
        assert result.cost == pytest.approx(cost, rel=1e-4)


@pytest.mark.parametrize(
    "problem",
    [
        corridor(5),
        corridor(5, access="front", in_x=0.5),
        corridor(5, rotatable=False, width=4.5),
        corridor(5, rotatable=False, clearance=3),
        replace(PLAIN, distance="rectilinear"),
        replace(PLAIN, aisle_policy="extend"),
        replace(PLAIN, aisle=1.5),
        replace(PLAIN, drawn_aisles=[Rect(1, 4, 30, 6)]),
        replace(PLAIN, constraints=[Constraint("min_gap", "M0", "M1", 3)]),
        replace(PLAIN, flows=[*PLAIN.flows, Flow("M0", "M4", -2)]),
        replace(PLAIN, site=replace(PLAIN.site, columns=[shapely.box(9, 1, 10, 2)])),
        replace(
            PLAIN, site=replace(PLAIN.site, points={"In": (1, 5)}), flows=[Flow("In", "M0", 1)]
        ),
    ],
)
def test_where_more_than_side_and_place_matter_it_is_no_double_row(problem):
    assert corridor_of(Parts(PLAIN)) and corridor_of(Parts(problem)) is None


def test_a_search_reaches_the_optimum_though_it_needs_a_gap():
    lengths, weights = (8, 8, 8, 1), {(0, 1): 5, (1, 2): 1, (2, 3): 5, (0, 3): 1}

    def least_cost(order, sides):
        """With the centres in this order, by a linear programme."""
        unit = np.eye(4)
        slopes = sum(
            w * (unit[a] - unit[b]) * np.sign(order.index(a) - order.index(b))
            for (a, b), w in weights.items()
        )
        pairs = list(combinations(order, 2))
        apart = [(lengths[a] + lengths[b]) / 2 * (sides[a] == sides[b]) for a, b in pairs]
        return linprog(slopes, [unit[a] - unit[b] for a, b in pairs], np.negative(apart)).fun

    along = min(
        least_cost(order, (0, *sides))
        for order, sides in product(permutations(range(4)), product((0, 1), repeat=3))
    )
    machines = [
        Facility(f"M{k}", length=length, width=2, rotatable=False)
        for k, length in enumerate(lengths)
    ]
    flows = [Flow(f"M{a}", f"M{b}", weight) for (a, b), weight in weights.items()]
    result = solve(replace(PLAIN, facilities=machines, flows=flows), generations=3, seed=1)
    assert result.feasible and result.cost == pytest.approx(along + 4 * sum(weights.values()))
    assert sum(bay.length for bay in result.layout.bays) > sum(lengths) + 1
