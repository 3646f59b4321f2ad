import math

import pytest
import shapely
from hypothesis import assume, given

from layoutgen.model import Facility, Flow, Layout, Problem, Rect, Site
from layoutgen.structures.parts import Parts
from layoutgen.structures.polish import Polisher
from tests.model.strategies import planted_layouts


def polished(layout):
    return Polisher(Parts(layout.problem))(layout, 60)


def pair(floor, weight=1, **options):
    facilities = [Facility("A", 16, max_aspect=4), Facility("B", 16, max_aspect=4)]
    problem = Problem(Site(floor), facilities, [Flow("A", "B", weight)], **options)
    return Layout(problem, {"A": Rect(1, 0, 5, 4), "B": Rect(9, 1, 13, 5)})


@pytest.mark.parametrize("distance", ["rectilinear", "euclidean"])
def test_partners_meet_and_grow_as_thin_as_allowed(distance):
    result = polished(pair(shapely.box(0, 0, 20, 20), distance=distance))
    assert result.feasible
    assert result.cost == pytest.approx(2, rel=1e-4)


def test_a_slanted_wall_is_followed_exactly():
    result = polished(pair(shapely.Polygon([(0, 0), (20, 0), (20, 7), (0, 5)])))
    # Side by side at the east wall, each w wide: w * (5 + (20 - 2w) / 10) = 16.
    assert result.feasible
    assert result.cost == pytest.approx((7 - math.sqrt(49 - 12.8)) / 0.4, rel=1e-5)


def test_a_negative_weight_drives_them_apart():
    assert polished(pair(shapely.box(0, 0, 20, 8), weight=-1)).cost <= -18 + 1e-6


def test_an_overlap_is_mended_but_too_small_a_floor_is_not():
    overlapping = {"A": Rect(0, 0, 4, 4), "B": Rect(3, 0, 7, 4)}
    assert polished(Layout(pair(shapely.box(0, 0, 9, 4)).problem, overlapping)).feasible
    assert polished(Layout(pair(shapely.box(0, 0, 7, 4)).problem, overlapping)) is None


@given(planted_layouts())
def test_a_polished_layout_keeps_the_rules_and_costs_no_more(layout):
    assume(layout.problem.movable)
    result = polished(layout)
    assume(result)
    assert result.feasible
    assert result.cost <= layout.cost + 1e-3 * abs(layout.cost) + 1e-6
