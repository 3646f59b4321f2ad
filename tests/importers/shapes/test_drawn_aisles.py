from dataclasses import replace

import pyproj
import pytest
import shapely
from pytest import approx
from shapely import affinity, box

from layoutgen import evaluate, read, write
from layoutgen.model.routes import Lanes
from tests.importers.drawings import Plan, feature, geojson

NETWORKS = {
    "overlapping": [box(0, 10, 40, 13), box(20, 10, 23, 30)],
    "butted": [box(0, 10, 40, 13), box(20, 13, 23, 30), box(5, 0, 8, 10)],
    "corner": [box(0, 10, 23, 13) | box(20, 10, 23, 30)],
    "along a wall": [box(0, 10, 40, 13) | box(37, 0, 40, 30)],
    "loop": [box(0, 10, 35, 28) - box(3, 13, 32, 25)],
    "loop and cross aisle": [box(0, 10, 35, 28) - box(3, 13, 32, 25), box(20, 11.5, 23, 26.5)],
    "junction drawn twice": [box(0, 10, 40, 13), box(20, 10, 23, 13), box(20, 13, 23, 30)],
}
ROOMS = {"Store": box(9, 2, 15, 10), "Saw length=4 width=2": box(9, 13, 13, 15)}
ROOMS |= {"Oven fixed=yes": box(16, 5, 20, 10)}


def placed(shape, angle):
    return affinity.translate(affinity.rotate(shape, angle, (0, 0)), 5.65e5, 5.93e6)


def surveyed(folder, network, angle):
    """Turned, far from the origin, and rounded to millimetres."""
    plan = Plan(folder, floor=None)
    layers = {"OUTLINE": [box(0, 0, 40, 30)], "AISLES": network, "FACILITIES": ROOMS.values()}
    for layer, shapes in layers.items():
        for ring in shapely.get_rings([placed(shape, angle) for shape in shapes]):
            plan.ring(layer, shapely.get_coordinates(ring).round(3))
    for text, room in ROOMS.items():
        plan.text("FACILITIES", text, *placed(room, angle).centroid.coords[0])
    plan.text("FLOWS", "Store -> Saw: 1\\POven -> Store: 1")
    return plan.read()


def check(problem, network, within):
    aisles, drawn = problem.drawn_aisles, shapely.union_all(network)
    paved = shapely.union_all([aisle.polygon for aisle in aisles])
    assert paved.hausdorff_distance(drawn) < within
    assert [min(a.length, a.width) for a in aisles] == approx([3] * len(aisles), abs=1e-6)
    [lanes] = Lanes.along(aisles, 3).networks
    assert lanes.paved.area == approx(drawn.area, rel=2e-3)
    result = evaluate(replace(problem, aisle=3, distance="route"))
    assert (result.violations, result.notices) == ((), ())
    assert result.cost == approx(9 + 15.5, abs=2 * within)


@pytest.mark.parametrize("angle", [0, 7.3, 23.7, -38.1])
@pytest.mark.parametrize("name", NETWORKS)
def test_aisles_touch_and_keep_their_width(tmp_path, name, angle):
    check(surveyed(tmp_path, NETWORKS[name], angle), NETWORKS[name], 0.005)


@pytest.mark.parametrize("name", ["butted", "loop"])
def test_so_they_do_in_rounded_degrees(tmp_path, name):
    to_degrees = pyproj.Transformer.from_crs(
        "+proj=tmerc +lon_0=9 +lat_0=53 +x_0=565000 +y_0=5930000", 4326, always_xy=True
    )

    def mapped(shape, **properties):
        exact = shapely.transform(placed(shape, 17), to_degrees.transform, interleaved=False)
        return feature(shapely.transform(exact, lambda points: points.round(8)), **properties)

    sizes = [{"name": "Store"}, {"name": "Saw", "length": 4, "width": 2}]
    sizes += [{"name": "Oven", "fixed": True}]
    path = geojson(
        tmp_path,
        mapped(box(0, 0, 40, 30), role="outline"),
        *(mapped(shape, role="aisle") for shape in NETWORKS[name]),
        *(mapped(r, role="facility", **s) for r, s in zip(ROOMS.values(), sizes, strict=True)),
        feature(role="flow", source="Store", to="Saw", weight=1),
        feature(role="flow", source="Oven", to="Store", weight=1),
    )
    check(read(path), NETWORKS[name], 0.005)


def test_aisles_that_miss_by_a_hair_are_joined(tmp_path):
    plan = Plan(tmp_path)
    plan.box("AISLES", 0, 10, 40, 12.748)
    plan.box("AISLES", 20, 12.752, 23, 30)
    assert plan.read().drawn_aisles == ((0, 10, 40, 12.748), (20, 12.748, 23, 30))


def test_a_branching_shape_becomes_its_straight_runs(tmp_path):
    plan, comb = Plan(tmp_path), [box(0, 10, 40, 13), box(4, 13, 7, 20), box(8, 0, 11, 10)]
    plan.ring("AISLES", shapely.union_all(comb).exterior.coords)
    assert set(plan.read().drawn_aisles) == {run.bounds for run in comb}


@pytest.mark.parametrize("ending", ["dxf", "geojson"])
@pytest.mark.parametrize("name", ["overlapping", "junction drawn twice"])
def test_an_outputs_aisles_read_back_as_they_were(tmp_path, name, ending):
    problem = replace(surveyed(tmp_path, NETWORKS[name], 23.7), aisle=3)
    write(evaluate(problem), tmp_path / f"layout.{ending}")
    again = read(tmp_path / f"layout.{ending}")
    assert list(again.drawn_aisles) == [approx(a, abs=1e-6) for a in problem.drawn_aisles]
