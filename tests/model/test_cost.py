from dataclasses import replace

import pytest
from hypothesis import given
from shapely import box

from layoutgen.model import Facility, Flow, InputError, Layout, Problem, Rect, Site, evaluate
from tests.model.strategies import planted_layouts

DRAWN = Problem(
    Site(box(0, 0, 10, 10), (box(8, 8, 10, 10),), points={"Door": (1, 10)}),
    [Facility("A", drawn=Rect(0, 0, 2, 2)), Facility("B", drawn=Rect(3, 4, 5, 6))],
    [Flow("A", "B", 2), Flow("B", "A", 1), Flow("Door", "A", -1)],
)


@pytest.mark.parametrize(("distance", "cost"), [("rectilinear", 21 - 9), ("euclidean", 15 - 9)])
def test_every_entry_counts_once_between_centres(distance, cost):
    assert evaluate(replace(DRAWN, distance=distance)).cost == cost


@given(planted_layouts())
def test_euclidean_lengths_lie_within_root_two_of_rectilinear(layout):
    straight = replace(layout, problem=replace(layout.problem, distance="euclidean"))
    for flow in layout.problem.flows:
        assert layout.length_of(flow) / 1.4143 <= straight.length_of(flow) <= layout.length_of(flow)


@given(planted_layouts())
def test_cost_ignores_the_order_and_direction_of_flows(layout):
    backwards = [Flow(f.target, f.source, f.weight) for f in reversed(layout.problem.flows)]
    assert replace(layout, problem=replace(layout.problem, flows=backwards)).cost == layout.cost


def test_saving_is_against_the_drawn_layout():
    closer = evaluate(Layout(DRAWN, {"A": Rect(0, 0, 2, 2), "B": Rect(2, 0, 4, 2)}))
    assert closer.saving is None
    assert replace(closer, before=evaluate(DRAWN)).saving == 15


def test_floor_use_leaves_out_obstacles():
    assert DRAWN.floor_use == 8 / 96


def test_a_facility_that_is_not_drawn_is_named():
    problem = replace(DRAWN, facilities=[*DRAWN.facilities, Facility("Paint", 4)])
    assert Layout.as_drawn(problem) is None
    with pytest.raises(InputError, match="no rectangle for 'Paint'"):
        evaluate(problem)
