"""An output drawing is a complete problem, which a planner can edit."""

import math
from dataclasses import replace

import ezdxf
import pyogrio.raw
import pytest
import shapely

import layoutgen
from layoutgen.model import Frame, Source
from tests.exporters.results import AWKWARD_NAMES, row_of, workshop

LOCAL = "+proj=tmerc +lat_0=53.6 +lon_0=9.9 +ellps=WGS84"
FRAMES = {  # on a map the plant lies at the projection's centre, as it does when it is read
    "plain": Frame(),
    "survey": Frame((565_000.0, 5_934_000.0), 27.0, "mm", 0.001),
    "feet": Frame((-40.0, 12.0), 70.0, "ft", 0.3048),
    "degrees": Frame((-19.1, -22.0), 18.0, crs="OGC:CRS84", projection=LOCAL),
    "mercator": Frame((-26.8, -11.4), -8.0, crs="EPSG:3857", projection=LOCAL),
}
ENDINGS = (".dxf", ".geojson")


def assert_same(result, problem):
    original, again = result.layout.problem, layoutgen.evaluate(problem)
    assert again.cost == pytest.approx(result.cost, rel=1e-7)
    assert again.violations == ()
    undrawn = [[replace(f, drawn=None) for f in each.facilities] for each in (problem, original)]
    assert undrawn[0] == undrawn[1]
    assert list(problem.flows) == list(original.flows)
    assert list(problem.constraints) == list(original.constraints)
    assert (problem.distance, problem.aisle) == (original.distance, original.aisle)
    assert problem.site.floor.area == pytest.approx(original.site.floor.area)
    assert problem.site.zones.keys() == original.site.zones.keys()
    assert problem.site.points.keys() == original.site.points.keys()
    assert len(problem.drawn_bays) == len(result.layout.bays)


@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.parametrize("frame", FRAMES)
def test_an_output_reads_back_as_the_same_problem_and_cost(tmp_path, frame, ending):
    result = workshop(Source(frame=FRAMES[frame]))
    layoutgen.write(result, tmp_path / f"first{ending}")
    problem = layoutgen.read(tmp_path / f"first{ending}")
    assert_same(result, problem)
    assert problem.source.notices == ()
    for second in ENDINGS:
        layoutgen.write(layoutgen.evaluate(problem), tmp_path / f"second{second}")
        assert_same(result, layoutgen.read(tmp_path / f"second{second}"))


@pytest.mark.parametrize("ending", ENDINGS)
def test_awkward_names_read_back(tmp_path, ending):
    result = row_of([*AWKWARD_NAMES, "A -> B: 5", "x" * 300, "\\U+0041", "area=3"])
    layoutgen.write(result, tmp_path / f"layout{ending}")
    assert_same(result, layoutgen.read(tmp_path / f"layout{ending}"))


def test_a_geojson_survives_being_saved_by_gdal(tmp_path):
    result = workshop(Source(frame=FRAMES["degrees"]))
    layoutgen.write(result, tmp_path / "layout.geojson")
    info, _, shapes, values = pyogrio.raw.read(tmp_path / "layout.geojson")
    saved = tmp_path / "saved.geojson"
    pyogrio.raw.write(
        saved, shapes, values, info["fields"], geometry_type="Unknown", crs="EPSG:4326"
    )
    assert_same(result, layoutgen.read(saved))


def test_a_facility_that_is_moved_in_cad_is_scored_where_it_stands(tmp_path):
    result = row_of("ABC")
    layoutgen.write(result, tmp_path / "layout.dxf")
    document = ezdxf.readfile(tmp_path / "layout.dxf")
    for entity in document.groups.get("LAYOUT-FACILITY-3"):
        entity.translate(0, 10, 0)
    document.save()
    edited = layoutgen.evaluate(layoutgen.read(tmp_path / "layout.dxf"))
    assert edited.cost == pytest.approx(result.cost + 2 * 10)


@pytest.mark.parametrize("ending", ["dxf", "geojson"])
def test_a_lifted_aspect_limit_reads_back(tmp_path, ending):
    strip = layoutgen.Facility("Strip", 20, max_aspect=math.inf, drawn=layoutgen.Rect(0, 0, 20, 1))
    problem = layoutgen.Problem(layoutgen.Site(shapely.box(0, 0, 20, 5)), [strip])
    layoutgen.write(layoutgen.evaluate(problem), tmp_path / f"plan.{ending}")
    assert layoutgen.read(tmp_path / f"plan.{ending}").facilities[0].max_aspect == math.inf
