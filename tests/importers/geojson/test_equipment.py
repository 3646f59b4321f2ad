import json

import pytest
import shapely
from pytest import approx
from shapely import affinity

from layoutgen import evaluate, read, write
from tests.importers.drawings import by_name, feature, floor, geojson, notices
from tests.importers.shops import Shop, apart, linework, moved, written

SHAPE = shapely.Polygon([(2, 2), (6, 2), (6, 3), (3, 3), (3, 5), (2, 5)])


@pytest.fixture
def output(tmp_path):
    press = feature(SHAPE, role="facility", name="Press", length=4, width=3, space_front=1, turn=0)
    result = moved(read(geojson(tmp_path, floor(), press)), Press=(20, 10, 90))
    write(result, path := tmp_path / "layout.geojson")
    return path


def edited(path, role, edit):
    document = json.loads(path.read_text())
    one = next(f for f in document["features"] if f["properties"].get("role") == role)
    one["geometry"] = edit(shapely.geometry.shape(one["geometry"])).__geo_interface__
    path.write_text(json.dumps(document))
    return read(path)


def test_a_shape_that_is_moved_and_turned_takes_its_facility_along(output):
    problem = edited(output, "equipment", lambda s: affinity.rotate(s, 90, origin=(20, 20)))
    [press] = problem.facilities
    assert (press.drawn, press.turn, press.askew) == (approx((28, 18, 32, 22)), 180, 0)
    assert apart(press.symbol.shape, affinity.translate(SHAPE, -4, -3.5)) < 1e-6


def test_a_footprint_that_is_moved_alone_takes_its_shape_along(output):
    problem = edited(output, "facility", lambda shape: affinity.translate(shape, 5, 0))
    assert linework(evaluate(problem).layout, "Press").bounds == approx((23, 8, 26, 12))


def test_a_shape_that_is_reshaped_is_named(output):
    problem = edited(output, "equipment", lambda shape: affinity.scale(shape, 2, 1))
    assert "'Press' has been reshaped" in notices(problem)
    assert problem.facilities[0].drawn == approx((18, 8, 22, 12))


@pytest.mark.parametrize("rotation", [90, 25])
def test_a_blocks_linework_survives_geojson(tmp_path, rotation):
    shop = Shop(tmp_path)
    shop.insert((20, 10), tags={"SPACE_LEFT": "1"}, rotation=rotation, xscale=-1)
    first = again = evaluate(shop.read())
    for name in ("first.geojson", "second.geojson", "third.dxf"):
        write(again, tmp_path / name)
        again = evaluate(problem := read(tmp_path / name))
        assert (by_name(problem)["Lathe"].mirrored, notices(problem)) == (True, "")
        assert again.layout.rects["Lathe"] == approx(first.layout.rects["Lathe"])
        assert apart(linework(again.layout, "Lathe"), linework(first.layout, "Lathe")) < 1e-6


def test_machines_that_all_stand_askew_do_not_turn_the_building(tmp_path):
    shop = Shop(tmp_path)
    shop.insert((10, 10), rotation=20).grid((1, 2), (0, 8))
    problem = read(written(evaluate(shop.read()), tmp_path / "layout.dxf").filename)
    assert [facility.askew for facility in problem.facilities] == [20, 20]
