import json

import pytest
import shapely
from pyproj import Geod, Transformer
from pytest import approx

from layoutgen import Constraint, Facility, Flow, Rect, read
from layoutgen.formats.frames import to_source
from tests.importers.drawings import faults, feature, floor, geojson, notices

HALL = shapely.box(9.93, 53.59, 9.9315, 53.5905)
HALL_AREA = abs(Geod(ellps="WGS84").geometry_area_perimeter(HALL)[0])


def projected(crs):
    transformer = Transformer.from_crs("OGC:CRS84", crs, always_xy=True)
    return shapely.transform(HALL, transformer.transform, interleaved=False)


def crs_member(name):
    return {"type": "name", "properties": {"name": name}}


def test_a_complete_problem(tmp_path):
    path = geojson(
        tmp_path,
        floor(shapely.box(100, 200, 140, 230), distance="euclidean", aisle=2),
        feature(shapely.box(100, 200, 102, 202), role="Obstacles"),
        feature(shapely.box(100, 200, 120, 230), role="zone", name="West"),
        feature(shapely.Point(100, 210, 7), role="point", name="Door"),
        feature(shapely.box(130, 220, 140, 230), role="facility", name="Oven", fixed=True),
        feature(Role="facility", Name="Saw", Area="50", zone="west", length=None, colour="red"),
        feature(role="flow", weight=3, to="Saw", **{"from": "Door"}),
        feature(role="constraint", kind="min_gap", a="Saw", b="Oven", value=4),
    )
    problem = read(path)
    assert problem.facilities == (
        Facility("Oven", fixed=True, drawn=Rect(30, 20, 40, 30)),
        Facility("Saw", 50, zone="West"),
    )
    assert problem.flows == (Flow("Door", "Saw", 3),)
    assert problem.constraints == (Constraint("min_gap", "Saw", "Oven", 4),)
    assert (problem.site.floor.area, problem.site.points) == (1196, {"Door": (0, 10)})
    assert (problem.distance, problem.aisle) == ("euclidean", 2)
    assert "not used: 'colour'" in notices(problem)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "urn:ogc:def:crs:EPSG::25832"])
def test_areas_are_true_in_any_crs_and_the_way_back_is_exact(tmp_path, crs):
    shape = projected(crs).reverse()
    problem = read(geojson(tmp_path, feature(shape), crs=crs_member(crs)))
    assert problem.site.outline.area == approx(HALL_AREA, rel=1e-6)
    back = to_source(problem.source.frame, problem.site.outline)
    assert back.hausdorff_distance(shape) < 1e-8 * shape.length


def test_a_crs_in_survey_feet(tmp_path):
    shape = shapely.box(6_480_000, 1_840_000, 6_480_300, 1_840_200)
    path = geojson(tmp_path, feature(shape), crs=crs_member("EPSG:2229"))
    problem = read(path)
    assert problem.site.outline.bounds == approx((0, 0, 91.44, 60.96), rel=2e-4)
    assert read(path, angle=0).source.frame.angle == approx(problem.source.frame.angle, abs=1e-4)


def test_a_local_crs_names_the_units(tmp_path):
    local = crs_member('LOCAL_CS["Site",UNIT["foot",0.3048]]')
    problem = read(geojson(tmp_path, feature(shapely.box(0, 0, 40, 30)), crs=local))
    assert (problem.source.frame.units, problem.source.frame.crs) == ("ft", None)


def test_projected_coordinates_without_a_crs_are_asked_about(tmp_path):
    path = geojson(tmp_path, feature(projected("EPSG:25832")))
    assert "--crs" in faults(path)
    assert "not known" in faults(path, crs="EPSG:999999")
    assert read(path, crs="EPSG:25832").site.outline.area == approx(HALL_AREA, rel=1e-6)


def test_plain_coordinates_are_not_taken_for_degrees(tmp_path):
    path = geojson(tmp_path, feature(shapely.box(0, 0, 40, 30)))
    assert "--units" in faults(path)
    assert read(path, units="feet").site.outline.area == approx(1200 * 0.3048**2)


def test_of_several_polygons_the_user_picks(tmp_path):
    lake = shapely.box(9.94, 53.59, 9.95, 53.6)
    nothing = {"type": "Feature", "properties": None, "geometry": None}
    path = geojson(tmp_path, nothing, feature(lake), feature(HALL, name="Hall 1"))
    assert '--outline "#1"' in faults(path)
    assert '--outline "Hall 1"' in faults(path)
    assert "Did you mean 'Hall 1'?" in faults(path, outline="Hal 1")
    for value in ("#2", "hall 1"):
        assert read(path, outline=value).site.outline.area == approx(HALL_AREA, rel=1e-6)


@pytest.mark.parametrize("shape", [HALL, HALL.exterior, shapely.GeometryCollection([HALL])])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_bare_geometry_is_an_outline(tmp_path, shape, encoding):
    path = tmp_path / "hall.json"
    path.write_text(shapely.to_geojson(shapely.from_wkb(shape.wkb)), encoding=encoding)
    assert read(path).site.outline.area == approx(HALL_AREA, rel=1e-6)


def test_a_bow_tie_is_repaired_with_a_notice(tmp_path):
    problem = read(geojson(tmp_path, floor(shapely.Polygon([(0, 0), (20, 20), (20, 0), (0, 20)]))))
    assert problem.site.outline.area == approx(200)
    assert "crosses itself" in notices(problem)


@pytest.mark.parametrize(
    ("member", "words"),
    [
        (feature(role="obstacel"), "Did you mean 'obstacle'?"),
        (feature(role="zone", name="West"), "is not drawn"),
        (feature(role="facility", name="Saw", area=float("nan")), "not a finite number"),
        (feature(role="facility", area=5), "no name"),
        (
            feature(role="obstacle") | {"geometry": {"type": "Polygon", "coordinates": 5}},
            "geometry",
        ),
        (feature(shapely.Point(float("inf"), 0), role="point", name="Door"), "geometry"),
        ([], "not a feature"),
    ],
)
def test_a_bad_feature_is_named_by_its_index(tmp_path, member, words):
    message = faults(geojson(tmp_path, floor(), member))
    assert "feature #1: " in message
    assert words in message


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{"features":\n[,', "line 2, column 2"),
        (json.dumps({"cost": 1}), "not GeoJSON"),
        ("[" * 100_000, "nested too deeply"),
        ('{"features": []}', "no outline"),
    ],
    ids=["broken", "other", "deep", "empty"],
)
def test_a_bad_file(tmp_path, text, words):
    (tmp_path / "plant.geojson").write_text(text, encoding="utf-8")
    assert words in faults(tmp_path / "plant.geojson")
