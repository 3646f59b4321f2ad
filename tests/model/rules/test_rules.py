from dataclasses import replace

import pytest
from hypothesis import given
from shapely import box

from layoutgen.model import Constraint, Facility, Layout, Problem, Rect, Site, evaluate
from tests.model.strategies import planted_layouts, rects

SITE = Site(
    box(0, 0, 20, 20) - box(14, 14, 16, 16), (box(18, 0, 20, 2),), zones={"Z": box(0, 0, 5, 5)}
)


def broken(facilities, places, aisles=(), site=SITE, **keywords):
    placed = {f.name: Rect(*place) for f, place in zip(facilities, places, strict=True)}
    layout = Layout(Problem(site, facilities, **keywords), placed, (), [Rect(*a) for a in aisles])
    return [(v.rule, round(v.amount, 3)) for v in evaluate(layout).violations]


@pytest.mark.parametrize(
    ("facility", "place", "expected"),
    [
        (Facility("A", 16), (0, 0, 8, 2), []),
        (Facility("A", 16), (0, 0, 16, 1), [("shape", 12)]),
        (Facility("A", 16, min_side=1), (0, 0, 16, 1), []),
        (Facility("A", 16, min_side=3), (0, 0, 8, 2), [("shape", 1)]),
        (Facility("A", 16), (0, 0, 4, 5), [("size", 4)]),
        (Facility("A", drawn=Rect(0, 0, 4, 4)), (0, 0, 8, 2), []),
        (Facility("A", length=2, width=3), (0, 0, 3, 2), []),
        (Facility("A", length=2, width=3, rotatable=False), (0, 0, 3, 2), [("size", 1.414)]),
        (Facility("A", fixed=True, drawn=Rect(0, 0, 2, 2)), (1, 0, 3, 2), [("fixed", 1)]),
        (Facility("A", 4), (-1, 0, 1, 2), [("floor", 2)]),
        (Facility("A", 4), (-1e-6, 0, 2 - 1e-6, 2), []),
        (Facility("A", 4), (17, 1, 19, 3), [("floor", 1)]),
        (Facility("A", 16), (13, 13, 17, 17), [("floor", 4)]),
        (Facility("A", 4, zone="Z"), (4, 0, 6, 2), [("zone", 2)]),
    ],
)
def test_one_facility(facility, place, expected):
    assert broken([facility], [place]) == expected


def test_the_larger_of_two_clearances_applies():
    pair = [Facility("A", 4, clearance=1), Facility("B", 4, clearance=6)]
    assert broken(pair, [(0, 0, 2, 2), (5, 6, 7, 8)]) == [("clearance", 1)]


def test_a_broken_constraint_says_by_how_much():
    pair, rule = [Facility("A", 4), Facility("B", 4)], Constraint("max_gap", "A", "B", 1)
    assert broken(pair, [(0, 0, 2, 2), (5, 0, 7, 2)], constraints=[rule]) == [("max_gap", 2)]


@pytest.mark.parametrize(
    ("aisles", "amounts"),
    [
        ([(2, 0, 4, 10), (2, 8, 12, 10)], []),
        ([], [2]),
        ([(2, 0, 3, 10)], [2]),
        ([(2, 0, 4, 10), (6, 0, 8, 10)], [1]),
        ([(2, -1, 4, 10)], [2]),
        ([(1, 0, 4, 10)], [2]),
        ([(5, 0, 7, 10)], [3]),
        ([(5, 0, 7, 10), (2, 0, 5, 1)], [3]),
    ],
)
def test_aisles_are_one_free_network_of_full_width(aisles, amounts):
    found = broken([Facility("A", 4)], [(0, 0, 2, 2)], aisles, aisle=2)
    assert found == [("aisle", amount) for amount in amounts]


@given(rects, rects)
def test_overlap_agrees_with_shapely(a, b):
    pair = [Facility(name, length=r.length, width=r.width) for name, r in (("A", a), ("B", b))]
    found = broken(pair, [a, b], site=Site(box(-99, -99, 99, 99)))
    overlaps = a.polygon.intersection(b.polygon).area > 0
    assert [rule for rule, _ in found] == ["overlap"] * overlaps


@given(planted_layouts())
def test_a_facility_moved_onto_another_is_never_feasible(layout):
    stacked = replace(layout, rects={**layout.rects, "F0": layout.rects["F1"]})
    assert ("overlap", ("F0", "F1")) in [(v.rule, v.names) for v in evaluate(stacked).violations]
