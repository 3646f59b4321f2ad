"""Lanes, ways in and routes, against figures worked by hand and a search on a fine grid."""

from collections import deque
from dataclasses import replace

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from layoutgen import Facility, Flow, InputError, Layout, Problem, Rect, Site, evaluate
from layoutgen.model.machines import body_of, footprint_around
from layoutgen.model.routes import Lanes, Routes, Terminal

HALL = Site(shapely.box(0, 0, 30, 20), points={"Door": (0, 5)})
U_SHAPE = (Rect(0, 4, 26, 6), Rect(24, 4, 26, 16), Rect(4, 14, 26, 16))
STORE = Facility("Store", 32, drawn=Rect(4, 0, 12, 4))
LATHE = Facility("Lathe", length=4, width=2, access="front", drawn=Rect(6, 16, 10, 18))


def plant(facilities, flows, aisles=U_SHAPE, site=HALL, **options):
    options = {"distance": "route", "aisle": 2, "drawn_aisles": aisles} | options
    return Problem(site, facilities, flows, **options)


def rules(result):
    return [(violation.rule, *violation.names) for violation in result.violations]


def test_a_route_goes_round_by_the_aisles():
    result = evaluate(plant([STORE, LATHE], [Flow("Store", "Lathe", 2)]))
    assert result.feasible
    assert result.cost == result.travel == pytest.approx(2 * (3 + 17 + 10 + 17 + 2))
    path = result.layout.routes.route("Store", "Lathe").path
    assert path == [pytest.approx(p) for p in [(8, 2), (8, 5), (25, 5), (25, 15), (8, 15), (8, 17)]]


def test_a_straight_measure_still_reports_the_travel():
    result = evaluate(plant([STORE, LATHE], [Flow("Store", "Lathe", 1)], distance="rectilinear"))
    assert (result.cost, result.travel) == (15, pytest.approx(49))
    assert evaluate(plant([STORE], [], distance="euclidean", aisle=0)).travel is None


def test_a_crane_and_a_negative_weight_go_straight():
    flows = [Flow("Store", "Lathe", 1, distance="euclidean"), Flow("Door", "Lathe", -2)]
    result = evaluate(plant([STORE, LATHE], flows))
    assert result.cost == result.travel == 15 - 2 * (8 + 12)


def test_a_department_between_two_aisles_has_two_ways_in():
    between = Facility("Store", 64, drawn=Rect(4, 6, 12, 14))
    result = evaluate(
        plant([between, LATHE], [Flow("Door", "Store", 1), Flow("Store", "Lathe", 1)])
    )
    assert result.cost == pytest.approx((8 + 5) + (5 + 2))


def test_no_route_passes_through_a_facility():
    between = Facility("Store", 64, drawn=Rect(4, 6, 12, 14))
    flows = [Flow("Store", "Lathe", 0), Flow("Door", "Lathe", 1)]
    assert evaluate(plant([between, LATHE], flows)).cost == pytest.approx(25 + 10 + 17 + 2)


def test_a_truck_cuts_the_corners_of_a_wide_aisle():
    lathe = replace(LATHE, drawn=Rect(20, 10, 24, 12))
    result = evaluate(plant([STORE, lathe], [Flow("Store", "Lathe", 1)], [Rect(0, 4, 30, 10)]))
    assert result.cost == pytest.approx(14 + 9, abs=1e-3)


def test_traffic_adds_up_along_each_stretch():
    flows = [Flow("Door", "Store", 3), Flow("Lathe", "Door", 2)]
    busiest, *others = evaluate(plant([STORE, LATHE], flows)).layout.routes.traffic
    assert (busiest.traffic, busiest.length) == (5, pytest.approx(7, abs=1e-3))
    assert [(s.traffic, round(s.length)) for s in others] == [(2, 17), (2, 17), (2, 10)]


def test_a_front_that_faces_away_breaks_access_and_is_costed_from_the_nearest_lane():
    result = evaluate(plant([STORE, replace(LATHE, turn=180)], [Flow("Store", "Lathe", 1)]))
    assert rules(result) == [("access", "Lathe")]
    assert result.cost == pytest.approx(49)


def test_what_no_search_could_help_is_a_notice():
    walled = replace(LATHE, fixed=True, drawn=Rect(6, 9, 10, 11))
    problem = plant([STORE, walled], [Flow("Store", "Lathe", 1)])
    assert rules(evaluate(problem)) == [("access", "Lathe")]
    kept = evaluate(replace(problem, aisle_policy="keep"))
    assert kept.feasible and "'Lathe' has no way in" in kept.notices[0]


@pytest.mark.parametrize(("y", "broken"), [(6.4, []), (6.6, [("access", "Door")])])
def test_a_door_is_served_within_half_a_metre(y, broken):
    site = replace(HALL, points={"Door": (0, y)})
    assert rules(evaluate(plant([STORE], [Flow("Door", "Store", 1)], site=site))) == broken


def test_without_drawn_aisles_the_free_floor_is_the_aisle():
    wall = replace(HALL, obstacles=(shapely.box(0, 9, 15, 10),))
    result = evaluate(plant([STORE, LATHE], [Flow("Store", "Lathe", 1)], (), wall))
    assert result.feasible and "free floor" in result.notices[0]
    assert result.cost == pytest.approx(15 + 2 * 8, abs=1e-2)


def test_a_department_may_hold_a_column_but_no_machine_or_aisle():
    def broken_by(x, y):
        site = replace(HALL, columns=(shapely.box(x, y, x + 0.4, y + 0.4),))
        return rules(evaluate(plant([STORE, LATHE], [], site=site)))

    assert broken_by(6, 1) == []
    assert broken_by(7, 17) == [("column", "Lathe")]
    assert broken_by(15, 5) == [("column",)]


def test_what_needs_no_aisle_may_stand_anywhere():
    tank = Facility("Tank", 4, access="none", drawn=Rect(10, 9, 12, 11))
    assert evaluate(plant([STORE, tank], [Flow("Store", "Tank", 1)])).feasible


def test_routes_need_a_width():
    with pytest.raises(InputError, match="--aisle"):
        evaluate(plant([STORE], [], aisle=0))


@pytest.mark.parametrize(
    ("turn", "footprint", "body", "station"),
    [
        (0, Rect(0, 0, 5, 3), Rect(1, 1, 5, 3), (4.5, 2)),
        (90, Rect(0, 0, 3, 5), Rect(0, 1, 2, 5), (1, 4.5)),
        (180, Rect(0, 0, 5, 3), Rect(0, 0, 4, 2), (0.5, 1)),
        (270, Rect(0, 0, 3, 5), Rect(1, 0, 3, 4), (2, 0.5)),
    ],
)
def test_working_room_and_stations_turn_with_the_machine(turn, footprint, body, station):
    oven = Facility("Oven", length=4, width=2, space_front=1, space_left=1, out_x=1.5)
    layout = Layout(Problem(HALL, [oven]), {"Oven": footprint}, turns={"Oven": turn})
    assert evaluate(layout).feasible
    assert body_of(oven, footprint, turn) == body
    assert footprint_around(oven, body, turn) == footprint
    assert layout.station("Oven", "out") == station
    assert layout.station("Oven", "in") == body.centre


@st.composite
def aisle_networks(draw):
    """Boxes of whole metres, each of which holds a square of 2 m in common with the last."""
    x, y, aisles = 0, 0, []
    for _ in range(draw(st.integers(1, 6))):
        dx, dy = draw(st.permutations([draw(st.integers(-9, 9)), draw(st.integers(-1, 1))]))
        aisles.append(Rect(min(x, x + dx), min(y, y + dy), max(x, x + dx), max(y, y + dy)).grown(1))
        x, y = x + dx, y + dy
    return aisles, (x, y)


@given(aisle_networks())
def test_a_route_is_as_long_as_a_search_of_every_metre_finds(network):
    aisles, goal = network
    floor = shapely.union_all([aisle.polygon for aisle in aisles])
    far, queue = {(0, 0): 0}, deque([(0, 0)])
    while queue:
        x, y = queue.popleft()
        for i, j in ((x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)):
            if (i, j) not in far and floor.covers(shapely.box(i - 1, j - 1, i + 1, j + 1)):
                far[i, j] = far[x, y] + 1
                queue.append((i, j))
    ends = {("A", "out"): Terminal((0, 0), [(0, 0)]), ("B", "in"): Terminal(goal, [goal])}
    routes = Routes(Lanes.along(aisles, 2), ends, {("A", "B"): 1})
    assert routes.length("A", "B") == pytest.approx(far[goal], abs=5e-3)
