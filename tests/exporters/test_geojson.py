import json

import pyogrio
import pyogrio.raw
import pytest
import shapely
from pyproj import Geod

import layoutgen
from layoutgen.model import Frame, Rect, Source
from tests.exporters.results import AWKWARD_NAMES, row_of, workshop

LOCAL = "+proj=tmerc +lat_0=53.6 +lon_0=9.9 +ellps=WGS84"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "layout.geojson"


def features(result, path):
    layoutgen.write(result, path)
    return json.loads(path.read_bytes())["features"]


def named(found, name):
    return next(feature for feature in found if feature["properties"].get("name") == name)


def test_gdal_reads_the_names_and_knows_that_a_drawing_is_no_map(path):
    layoutgen.write(row_of(AWKWARD_NAMES), path)
    info, *_, (names,) = pyogrio.raw.read(path, columns=["name"], where="role = 'facility'")
    assert list(names) == AWKWARD_NAMES
    assert "Drawing" in info["crs"]


def test_longitude_and_latitude_measure_true_and_run_anticlockwise(path):
    found = features(workshop(Source(frame=Frame(crs="OGC:CRS84", projection=LOCAL))), path)
    store = shapely.geometry.shape(named(found, "Raw material store")["geometry"])
    assert Geod(ellps="WGS84").geometry_area_perimeter(store)[0] == pytest.approx(240, rel=1e-5)
    assert "crs" not in json.loads(path.read_bytes())


def test_a_projected_source_keeps_its_crs(path):
    layoutgen.write(workshop(Source(frame=Frame(crs="EPSG:25832", projection=LOCAL))), path)
    info = pyogrio.read_info(path, force_total_bounds=True)
    assert info["crs"] == "EPSG:25832"
    assert info["total_bounds"][:2] == pytest.approx((559_560, 5_939_400), abs=200)


def test_the_sources_features_are_kept_and_an_earlier_layout_is_not(path):
    lake = {"type": "Feature", "id": 4, "properties": None, "geometry": None}
    hall = {"type": "Feature", "properties": {"Role": "Outline", "owner": "Ö"}, "geometry": None}
    content = json.dumps({"features": [lake, hall]}).encode("utf-16")
    first = features(workshop(Source(kind="geojson", content=content)), path)
    assert first[:2] == [lake, hall | {"properties": {"source_role": "Outline", "owner": "Ö"}}]
    assert features(workshop(Source(kind="geojson", content=path.read_bytes())), path) == first


def test_a_facility_that_breaks_a_rule_is_red_and_says_why(path):
    found = features(workshop(Press=Rect(33, 8, 39, 12)), path)
    press, office = (named(found, name)["properties"] for name in ("Press", "Office"))
    assert press["broken"] == "'Machining' and 'Press' overlap by 2 m"
    assert press["stroke"] != office["stroke"]
    assert press["OGR_STYLE"] == f"BRUSH(fc:{press['fill']});PEN(c:{press['stroke']},w:3px)"


def test_a_nan_in_the_source_becomes_null(tmp_path):
    content = b'{"features": [{"type": "Feature", "properties": {"x": NaN}, "geometry": null}]}'
    path = tmp_path / "layout.geojson"
    layoutgen.write(row_of(["Saw"], Source(kind="geojson", content=content)), path)
    assert json.loads(path.read_bytes())["features"][0]["properties"] == {"x": None}


def test_a_machine_in_an_output_of_format_1_is_the_planners_own(path):
    own = {"type": "Feature", "properties": {"role": "machine"}, "geometry": None}
    content = json.dumps({"layoutgen": {"format": 1}, "features": [own]}).encode()
    first, *_ = features(row_of("AB", Source(kind="geojson", content=content)), path)
    assert first["properties"] == {"source_role": "machine"}
