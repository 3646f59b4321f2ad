"""Drawings by people who know none of our layers, tags or properties."""

import math

import pytest
import shapely
from pytest import approx

from layoutgen.importers.dxf.entities.items import items_of
from layoutgen.importers.records import Findings
from tests.importers.drawings import Plan, by_name, corners, feature, geojson, notices, table
from tests.importers.dxf.test_layers import FLOWS, followed, report


def areas(found):
    assert found["faults"] == []
    return approx({each["name"]: each["area"] for each in found["facilities"]})


@pytest.mark.parametrize("is_exploded", [False, True])
def test_a_sketch_on_one_layer(tmp_path, is_exploded):
    plan = Plan(tmp_path, floor=None)
    for box in [(0, 0, 20, 10), (1, 1, 4, 3), (8, 1, 10, 2)]:
        plan.lines("0", *corners(*box), box[:2]) if is_exploded else plan.box("0", *box)
    for text in [("Saw", 2, 2), ("Drill", 8.2, 1.5), ("My shop", 10, 8)]:
        plan.text("0", *text)
    found = followed(plan.save(), table(tmp_path, FLOWS))
    assert (found["outline_area"], areas(found)) == (200, {"Saw": 6, "Drill": 2})


@pytest.mark.parametrize(("border", "area"), [("Planrahmen", 600), ("X1", None)])
def test_the_advice_picks_an_outline_unless_it_may_be_a_border(tmp_path, border, area):
    plan = Plan(tmp_path, floor=None)
    plan.box(border, -9, -9, 50, 40)
    plan.box("NAVE", 0, 0, 30, 20)
    plan.box("PASILLOS", 0, 8, 30, 10)
    plan.box("Z", 1, 1, 5, 5, "Saw\\PS = 16 m²")
    plan.box("Z", 7, 1, 9, 5, "Drill")
    found = followed(plan.save(), table(tmp_path, FLOWS))
    assert found["outline_area"] == area
    assert area is None or (len(found["aisles"]), found["notices"]) == (1, [])


def test_a_block_goes_by_the_attribute_that_flows_use(tmp_path):
    plan = Plan(tmp_path)
    plan.document.blocks.new("M").add_lwpolyline(corners(0, 0, 3, 2), close=True)
    for x, name, number, power in [(2, "Saw", "41", "42"), (9, "Mill", "42", "7")]:
        insert = plan.space.add_blockref("M", (x, 2), {"layer": "FACILITIES"})
        for tag, value in {"BENENNUNG": name, "INVNR": number, "KW": power}.items():
            insert.add_attrib(tag, value)
    assert set(by_name(plan.read(table(tmp_path, "from,to,weight\nSaw,42,1\n")))) == {"Saw", "42"}


def test_features_with_properties_of_their_own(tmp_path):
    boxes = {"Lot": (0, 0, 50, 40), "Saw": (1, 1, 5, 5), "Drill": (9, 1, 11, 5)}
    features = [
        feature(shapely.box(*box), nombre=name, tipo="parcela" if name == "Lot" else "nave")
        for name, box in boxes.items()
    ]
    found = followed(geojson(tmp_path, *features), table(tmp_path, FLOWS), "--units", "m")
    assert (found["outline_area"], areas(found)) == (2000, {"Saw": 16, "Drill": 8})


def test_tiny_facilities_are_blamed_on_their_table(tmp_path):
    fault = Plan(tmp_path).faults(table(tmp_path, "name,length (mm),width (mm)\nSaw,20,15\n"))
    assert "table.csv, row 2" in fault
    assert "--units mm" not in fault


def test_metres_under_a_header_of_millimetres(tmp_path):
    assert "With --units m it is 40 m long" in notices(Plan(tmp_path, units=4).read())


def test_the_lines_of_machines_are_counted_but_not_expanded(tmp_path):
    plan = Plan(tmp_path)
    block = plan.document.blocks.new("M")
    for k in range(10):
        block.add_line((0, k / 9), (3, k / 9))
    for x in (2, 9, 16):
        plan.space.add_blockref("M", (x, 2), {"layer": "FACILITIES"})
    assert len(items_of(plan.document, "", Findings(), ["facilities"])) == 4
    found = report(plan.save())
    assert areas(found) == {"M 1": 3, "M 2": 3, "M 3": 3}
    assert found["uses"][0]["remark"] == "30 LINE, 3 INSERT"


def test_piers_on_the_layer_of_the_walls(tmp_path):
    plan = Plan(tmp_path, floor=None)
    plan.box("W", 0, 0, 30, 20)
    for x in (5, 15, 25):
        plan.space.add_circle((x, 10), 0.3, {"layer": "W"})
    site = plan.read(layers="walls=W").site
    assert (site.outline.area, len(site.obstacles)) == (approx(600), 3)
    assert 600 - site.floor.area == approx(3 * math.pi * 0.09, rel=0.01)
