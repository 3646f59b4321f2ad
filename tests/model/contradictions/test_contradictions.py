import math
from dataclasses import replace
from pathlib import Path

import pytest
import shapely
from hypothesis import given, settings
from shapely import affinity, box

from layoutgen.model import Constraint, Facility, Flow, Problem, Rect, Site, Source, evaluate
from layoutgen.model.contradictions import contradictions
from tests.model.strategies import planted_layouts

HALL = Site(box(0, 0, 20, 10), zones={"Wet": box(0, 0, 5, 10)}, points={"Door": (20, 5)})
ELL = Site(box(0, 0, 30, 4) | box(0, 0, 4, 30))
A, B, C = (Facility(name, length=4, width=4) for name in "ABC")


def only_fault(*arguments, **keywords):
    (fault,) = contradictions(Problem(*arguments, **keywords))
    return fault


def fixed(name, *corners, **keywords):
    return Facility(name, fixed=True, drawn=Rect(*corners), **keywords)


@settings(max_examples=150)
@given(planted_layouts())
def test_a_problem_with_a_solution_is_never_refused(layout):
    assert evaluate(layout).feasible
    assert contradictions(layout.problem) == []


def test_a_floor_filled_within_rounding_passes():
    thirds = [Facility(name, 66.66667) for name in "ABC"]
    assert contradictions(Problem(HALL, thirds)) == []


def test_more_area_than_floor_gives_both_figures_and_the_files():
    source = Source(paths=(Path("in/plant.dxf"), Path("rooms.csv")))
    fault = only_fault(HALL, [Facility("A", 150), Facility("B", 51)], source=source)
    assert fault.startswith("plant.dxf, rooms.csv: The facilities need 201 m²")
    assert "only 200 m²" in fault


def test_a_zone_must_hold_its_members_beside_fixed_facilities():
    wet = [Facility(name, 22, zone="Wet") for name in "AB"]
    assert contradictions(Problem(HALL, wet)) == []
    fault = only_fault(HALL, [*wet, fixed("Tank", 0, 0, 5, 2)])
    assert "('A', 'B') need 44 m², but the zone 'Wet' has only 40 m²" in fault


def test_a_zone_off_the_floor_holds_nothing():
    site = replace(HALL, zones={"Yard": box(20, 0, 30, 10)})
    rules = [Constraint("north_of", "A", "B"), Constraint("max_gap", "A", "B", 1)]
    assert "only 0 m²" in only_fault(site, [replace(A, zone="Yard"), B], (), rules)


def test_clearances_take_up_floor():
    spaced = [Facility(f"F{n}", 4, clearance=4) for n in range(12)]
    assert "clearances" in only_fault(HALL, spaced)


@pytest.mark.parametrize(
    ("site", "facility", "fits"),
    [
        (HALL, Facility("A", length=5, width=15), True),
        (HALL, Facility("A", length=5, width=15, rotatable=False), False),
        (HALL, Facility("A", length=6, width=6, zone="Wet"), False),
        (HALL, Facility("A", 121, max_aspect=1), False),
        (ELL, Facility("A", length=30, width=4), True),
        (ELL, Facility("A", length=4.01, width=4.01), False),
        (ELL, Facility("A", 64), True),
        (ELL, Facility("A", 70), False),
        (ELL, Facility("A", 120, min_side=0), True),
        (ELL, Facility("A", 130, max_aspect=math.inf), False),
        (Site(affinity.rotate(box(0, 0, 10, 10), 45)), Facility("A", length=3, width=11.1), True),
        (Site(affinity.rotate(box(0, 0, 10, 10), 45)), Facility("A", length=3, width=11.2), False),
        (Site(box(0, 0, 9, 9), (box(4, 4, 5, 5),)), Facility("A", length=5, width=5), False),
        (Site(box(0, 0, 9, 1) | box(3.3, 2, 5.3, 4)), Facility("A", length=2, width=2), True),
    ],
)
def test_a_facility_must_fit_somewhere(site, facility, fits):
    faults = contradictions(Problem(site, [facility]))
    assert ["fits nowhere" in fault for fault in faults] == ([] if fits else [True])


def test_one_misfit_is_found_among_999_on_a_curved_floor():
    ring = shapely.Point(0, 0).buffer(300, 25) - shapely.Point(0, 0).buffer(250, 25)
    many = [Facility(f"F{n}", length=1 + n / 50, width=1 + (999 - n) / 200) for n in range(998)]
    assert "'Big'" in only_fault(Site(ring), [*many, Facility("Big", 4000, max_aspect=1.2)])


def test_an_aisle_must_fit():
    assert "aisle 5 m wide" in only_fault(ELL, [A], aisle=5)


@pytest.mark.parametrize(
    ("rules", "words"),
    [
        ([("north_of", "A", "B"), ("north_of", "B", "A")], "'A' north of 'B' north of 'A'"),
        ([("east_of", "A", "B"), ("west_of", "C", "B"), ("west_of", "A", "C")], "in a circle"),
        ([("north_of", "A", "B"), ("north_of", "B", "C")], "'C': that takes at least 2 m more"),
        ([("north_of", "A", "Door"), ("south_of", "A", "Door")], "in a circle"),
        ([("east_of", "A", "Door")], "no room for 'A' east of 'Door'"),
        ([("north_of", "A", "B"), ("north_of", "B", "Door")], "no room"),
        ([("east_of", "A", "B"), ("east_of", "B", "C"), ("min_gap", "A", "B", 9, "x")], "no room"),
        ([("min_gap", "A", "B", 5), ("max_gap", "B", "A", 3)], "at least 5 m apart; 'B' and 'A'"),
        ([("min_gap", "A", "B", 5, "x"), ("max_gap", "A", "B", 3, "x")], "at most 3 m"),
        ([("min_gap", "A", "B", 5, "x"), ("max_gap", "A", "B", 3)], "at most 3 m"),
        ([("min_gap", "A", "B", 1), ("adjacent", "A", "B")], "share a wall"),
        ([("min_gap", "A", "B", 13)], "the site leaves at most 12 m"),
        ([("adjacent", "A", "B", 5)], "longer than 4 m"),
    ],
)
def test_rules_that_defeat_each_other(rules, words):
    assert words in only_fault(HALL, [A, B, C], (), [Constraint(*rule) for rule in rules])


def test_gaps_along_different_axes_agree():
    rules = [Constraint("min_gap", "A", "B", 5, "x"), Constraint("max_gap", "A", "B", 0, "y")]
    assert contradictions(Problem(HALL, [A, B], (), rules)) == []


def test_clearance_defeats_adjacency_but_not_to_a_point():
    rules = [Constraint("adjacent", "A", "B"), Constraint("adjacent", "A", "Door")]
    assert "clearance of 1 m" in only_fault(HALL, [replace(A, clearance=1), B], (), rules)


def test_a_zone_too_far_from_a_door():
    rule = Constraint("max_gap", "A", "Door", 3)
    assert "at least 15 m apart" in only_fault(HALL, [replace(A, zone="Wet")], (), [rule])


@pytest.mark.parametrize(
    ("second", "rules", "words"),
    [
        (fixed("B", 3, 3, 6, 6), [], "overlap by 1 m"),
        (fixed("B", 18, 0, 21, 2), [], "2 m² outside the usable floor"),
        (fixed("B", 6, 0, 8, 2, zone="Wet"), [], "outside its zone"),
        (fixed("B", 5, 0, 8, 2, clearance=2), [], "clearance"),
        (fixed("B", 5, 0, 8, 2), [Constraint("east_of", "A", "B")], "missed by 8 m"),
    ],
)
def test_fixed_facilities_must_agree(second, rules, words):
    assert words in only_fault(HALL, [fixed("A", 0, 0, 4, 4), second, C], (), rules)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"facilities": []}, "no facilities"),
        ({"facilities": [A, A]}, "'A' names 2"),
        ({"facilities": [Facility("Door", 1)]}, "'Door' names 2"),
        ({"facilities": [Facility(" ", 1)]}, "no name"),
        ({"facilities": [Facility("A")]}, "no size"),
        ({"facilities": [Facility("A", -1)]}, "area of 'A' is -1"),
        ({"facilities": [Facility("A", "12")]}, "area of 'A' is '12'"),
        ({"facilities": [Facility("A", math.nan)]}, "area of 'A' is nan"),
        ({"facilities": [Facility("A", 4, length=2)]}, "only one of"),
        ({"facilities": [Facility("A", 4, max_aspect=0.5)]}, "max_aspect"),
        ({"facilities": [Facility("A", 4, min_side=3)]}, "Lower its min_side"),
        ({"facilities": [Facility("A", 4, clearance=-1)]}, "clearance"),
        ({"facilities": [Facility("A", 4, fixed=True)]}, "not drawn"),
        ({"facilities": [Facility("A", drawn=Rect(2, 2, 1, 1))]}, "x0 < x1"),
        ({"facilities": [Facility("A", 4, zone="wet")]}, "Did you mean 'Wet'?"),
        ({"flows": [Flow("A", "Dor", 1)]}, "Did you mean 'Door'?"),
        ({"flows": [Flow("A", "B", math.inf)]}, "weight inf"),
        ({"constraints": [Constraint("near", "A", "B")]}, "one of: min_gap"),
        ({"constraints": [Constraint("min_gap", "A", "B", 1, "z")]}, "one of: x, y"),
        ({"constraints": [Constraint("min_gap", "A", "A", 1)]}, "twice"),
        ({"constraints": [Constraint("min_gap", "A", "Z", 1)]}, "no facility or point"),
        ({"distance": "manhattan"}, "one of: rectilinear"),
        ({"aisle": -1}, "aisle width"),
        ({"site": Site(shapely.Polygon([(0, 0), (9, 9), (9, 0), (0, 9)]))}, "Self-intersection"),
        ({"site": Site(shapely.Polygon())}, "no floor"),
        ({"site": Site([(0, 0), (9, 9)])}, "shapely polygon"),
        ({"site": replace(HALL, points={"P": (0, math.nan)})}, "two finite numbers"),
    ],
)
def test_bad_values(changes, words):
    assert words in only_fault(**{"site": HALL, "facilities": [A, B]} | changes)


def test_all_bad_values_are_told_at_once():
    problem = Problem(HALL, [Facility("A", -1), Facility("B")], [Flow("A", "Z", -3)])
    assert len(contradictions(problem)) == 3
