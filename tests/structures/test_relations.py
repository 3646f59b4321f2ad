"""The warm simplex as plain Python, against a cold start, against HiGHS and against the model."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from layoutgen.search.genome import KEPT
from layoutgen.structures import relations
from layoutgen.structures.finish.bay_outlines import side_by_side
from layoutgen.structures.parts import NO_BAY_AXIS, Parts
from tests.structures.floors import plain_problems
from tests.structures.random_walk import seeded_work


def least_cost(programme, beyond):
    """The same programme written out in full, with 60 tangents to each area."""
    count, floor = programme.flows.movable, programme.floor
    size, rows = 4 * count + 2 + len(programme.flow_rows), []

    def at_least(bound, *terms):
        row = np.zeros(size + 1)
        for column, factor in (*terms, (size, bound)):
            row[column] += factor
        rows.append(row)

    for f, axis in np.ndindex(count, 2):
        centre, half, shortest = 4 * f + axis, 4 * f + axis + 2, programme.shortest[f]
        at_least(floor[axis], (centre, 1), (half, -1))
        at_least(-floor[axis + 2], (centre, -1), (half, -1), (4 * count + axis, 1))
        at_least(shortest / 2, (half, 1))
        for slope in np.geomspace(shortest / programme.areas[f] ** 0.5, 1, 30):
            at_least(programme.areas[f] ** 0.5, (half, slope), (half ^ 1, 1 / slope))
        for g in (g for g in range(count) if beyond[axis, f] >> g & 1):
            at_least(0, (4 * g + axis, 1), (4 * g + axis + 2, -1), (centre, -1), (half, -1))
    for k, flow in enumerate(programme.flow_rows):
        for way in (1, -1):
            ends = (flow.first, way), (flow.second, -way * (flow.first != flow.second))
            at_least(way * flow.door, (4 * count + 2 + k, 1), *ends)
    overrun = programme.overrun_price * (floor[2:] - floor[:2])[::-1]
    prices, table = np.r_[programme.slopes, overrun, programme.flow_rows["weight"]], np.array(rows)
    return linprog(prices, A_ub=-table[:, :-1], b_ub=-table[:, -1]).fun


@pytest.mark.parametrize("bay_axis", [NO_BAY_AXIS, 0, 1])
@settings(max_examples=5)
@given(problem=plain_problems(fills=[0.9, 0.6], counts=(3, 6)), seed=st.integers(0, 999))
def test_a_move_costs_what_its_relations_cost_at_best(bay_axis, problem, seed):
    flows = [replace(flow, weight=abs(flow.weight)) for flow in problem.flows]
    parts = Parts(replace(problem, flows=flows, distance="rectilinear"))
    assume(relations.suits(parts))
    species = relations.refiner(parts, in_bays=bay_axis != NO_BAY_AXIS)
    ops, data = species.operators, species.data._replace(likely_gain=np.inf, bay_axis=bay_axis)
    work = seeded_work(species, seed)
    genome = species.blank()
    ops.create(data, genome, work)
    cost, breach = ops.score(data, genome, work)
    for _ in range(40):
        before, keep = genome.reals.copy(), ops.forecast(data, work, breach) < np.inf
        if keep:
            ops.allow(work, species.hot)
            trial = ops.propose(data, genome, work, cost, breach)
            keep = trial[0] <= cost + species.hot
        ops.settle(data, genome, work, keep)
        if keep:
            cost, breach = trial
        else:
            assert (genome.reals == before).all()

    play = 0.002 * (cost + data.overrun_price * parts.areas.sum())  # as areas may fall short
    assert cost == pytest.approx(least_cost(data, work.beyond[KEPT]), abs=play)
    if (result := species.express(genome)).feasible and not breach:
        assert result.cost <= cost + play
        assert bay_axis == NO_BAY_AXIS or side_by_side(list(result.layout.rects.values()), bay_axis)
