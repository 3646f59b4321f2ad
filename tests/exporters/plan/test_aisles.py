"""Routes, traffic and the busiest aisles, as every drawn format gets them."""

from dataclasses import replace

import pytest
import shapely

from layoutgen.exporters.plan.aisles import busiest_aisles, network
from layoutgen.exporters.plan.arrows import arrows
from layoutgen.exporters.plan.labels import labels
from layoutgen.exporters.plan.traffic import bands, signs
from layoutgen.model import Flow, Rect
from tests.exporters.results import machine_shop, row_of


def drawn(layout):
    return arrows(layout, labels(layout))


def level(arrow, x):
    """Where it passes that place in the main aisle."""
    return shapely.LineString(arrow.path).intersection(shapely.LineString([(x, 4), (x, 6)])).y


def test_stretches_join_into_lettered_aisles():
    main, side = busiest_aisles(machine_shop().layout)
    assert (main.letter, main.direction, main.length, main.peak) == ("A", "left to right", 22, 16)
    assert main.past == ["Gate", "Saw", "Lathe 1"]
    assert (side.letter, side.direction, side.length, side.peak) == ("B", "bottom to top", 12, 10)
    assert side.past == ["Store", "Lathe 2"]


def test_an_aisle_in_pieces_is_one_aisle_without_seams():
    pieces = [Rect(0, 4, 9, 6), Rect(9 + 1e-6, 4, 22, 6), Rect(20, 6, 22, 16)]
    layout = machine_shop(aisles=pieces).layout
    assert [aisle.length for aisle in busiest_aisles(layout)] == [22, 12]
    assert len(network(layout).exterior.coords) == 7


def test_lanes_side_by_side_in_a_wide_aisle_add_up():
    layout = machine_shop(aisles=[Rect(0, 4, 22, 10), Rect(20, 4, 22, 16)]).layout
    moved = {"Saw": Rect(2, 10, 8, 14), "Store": Rect(10, 10, 20, 18)}
    layout = replace(layout, rects=layout.rects | moved)
    main = busiest_aisles(layout)[0]
    assert main.floor == Rect(0, 4, 22, 10)
    assert main.peak == 16
    assert [aisle.axis for aisle in busiest_aisles(layout)] == [0, 1]


def test_the_bands_account_for_the_travel_in_the_aisles():
    layout = machine_shop().layout
    found = bands(layout)
    total = sum(band.stretch.traffic * band.stretch.length for band in found)
    assert total == pytest.approx(sum(aisle.travel for aisle in busiest_aisles(layout)))
    assert [band.width for band in found] == sorted(band.width for band in found)
    assert found[-1].width < layout.problem.aisle


def test_a_sign_stands_in_its_own_aisle_and_off_the_crossing():
    main, side = signs(machine_shop().layout)
    assert (main.line.text, side.line.text) == ("A: 16", "B: 10")
    assert Rect(0, 4, 20, 6).polygon.covers(main.plate.polygon)
    assert Rect(20, 6, 22, 16).polygon.covers(side.plate.polygon)


def test_flows_keep_right_and_side_by_side():
    _, heavy, light, _, back = drawn(machine_shop().layout)
    assert 4 < level(light, 9) < level(heavy, 9) < 5 < level(back, 9) < 6
    assert level(heavy, 9) - level(light, 9) > (heavy.width + light.width) / 2


def test_however_many_flows_share_an_aisle_they_stay_in_it():
    layout = machine_shop(flows=[Flow("Gate", "Lathe 2", 9.0)] * 60).layout
    for arrow in drawn(layout):
        ends = (layout.places[name].polygon for name in (arrow.flow.source, arrow.flow.target))
        allowed = shapely.union_all([network(layout), *ends]).buffer(1e-3)
        assert allowed.covers(shapely.LineString(arrow.path))


def test_cranes_and_negative_weights_stay_straight():
    own = [Flow("Saw", "Lathe 2", 3.0, distance="euclidean"), Flow("Lathe 1", "Lathe 2", -2.0)]
    driven, crane, apart = drawn(machine_shop(flows=own).layout)[-3:]
    assert len({driven.colour, crane.colour, apart.colour}) == 3
    for arrow in (crane, apart):
        assert len(shapely.LineString(arrow.path).simplify(1e-6).coords) == 2


def test_the_free_floor_shows_routes_only_where_they_are_the_cost():
    assert bands(machine_shop(aisles=[]).layout)
    for result in (machine_shop(aisles=[], distance="rectilinear"), row_of("AB")):
        assert not bands(result.layout)
        assert not any(arrow.routed for arrow in drawn(result.layout))
