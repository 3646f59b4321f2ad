"""Plans at a scale or in paper space, solids that are no rings, and what cannot be read."""

import math

import ezdxf
import pytest
from ezdxf.acis import api as acis
from ezdxf.render import forms
from pytest import approx

from layoutgen import evaluate, read, write
from tests.importers.drawings import (
    Plan,
    by_name,
    corners,
    faults,
    feature,
    geojson,
    notices,
    table,
)

SOLID = {"layer": "OBSTACLES"}


@pytest.mark.parametrize("ending", ["dxf", "geojson"])
def test_a_scale_is_kept_by_the_output(tmp_path, ending):
    plan = Plan(tmp_path, floor=(10, 10, 410, 210), units=4)
    plan.box("FACILITIES", 30, 10, 70, 30, "Saw")
    write(evaluate(plan.read(scale=50)), output := tmp_path / f"out.{ending}")
    for again in (read(output), read(output, scale=50)):
        assert again.site.outline.area == approx(200)
        assert by_name(again)["Saw"].drawn == approx((1, 0, 3, 1))
    if ending == "dxf":
        ring = ezdxf.readfile(output).query("LWPOLYLINE[layer=='LAYOUT-FACILITIES']")[0]
        assert sorted((round(x), round(y)) for x, y in ring.vertices()) == sorted(
            corners(30, 10, 70, 30)
        )


def test_a_floor_the_size_of_a_sheet_hints_at_a_scale(tmp_path):
    plan = Plan(tmp_path, floor=(0, 0, 400, 250), units=4)
    assert "--scale" in plan.faults(table(tmp_path, "name,area\nStore,300\n"))


def test_a_plan_in_paper_space_is_read_and_written(tmp_path):
    plan = Plan(tmp_path, floor=None, units=4)
    plan.space = plan.document.layout("Layout1")
    plan.box("OUTLINE", 0, 0, 300, 200)
    plan.box("FACILITIES", 0, 0, 40, 20, "Saw")
    problem = plan.read(scale=100)
    assert problem.site.outline.area == approx(600)
    assert "paper space ('Layout1')" in notices(problem)
    write(evaluate(problem), output := tmp_path / "out.dxf")
    written = ezdxf.readfile(output)
    assert len(written.modelspace().query("*[layer=='OUTLINE']")) == 1
    assert not written.audit().has_fixes


def test_what_is_left_in_paper_space_is_named(tmp_path):
    plan = Plan(tmp_path)
    plan.space = plan.document.layout("Layout1")
    plan.box("Title block", 0, 0, 297, 210)
    assert not notices(plan.read())
    plan.box("OBSTACLES", 0, 0, 5, 5)
    assert "paper space 'Layout1': what is drawn here on 'OBSTACLES'" in notices(plan.read())


@pytest.mark.parametrize("loss", ["renamed", "layout", "layouts", "objects"])
def test_model_space_needs_no_layout_named_model(tmp_path, loss):
    plan = Plan(tmp_path)
    text = plan.save().read_text(encoding="utf-8")
    entry = f"  3\nModel\n350\n{plan.space.dxf.handle}\n"
    assert entry in text
    changed = {
        "renamed": text.replace("\nModel\n", "\nModell\n"),
        "layout": text.replace(entry, ""),
        "layouts": text.replace("ACAD_LAYOUT", "ACAD_GONE"),
        "objects": text[: text.index("  0\nSECTION\n  2\nOBJECTS")] + "  0\nEOF\n",
    }
    plan.path.write_text(changed[loss], encoding="utf-8")
    problem = read(plan.path)
    assert (problem.site.outline.area, notices(problem)) == (1200, "")


@pytest.mark.parametrize("render", ["render_polyface", "render_mesh", "render_3dfaces"])
def test_a_mesh_counts_as_seen_from_above(tmp_path, render):
    plan = Plan(tmp_path)
    block = plan.document.blocks.new("Tank")
    getattr(forms.cube(center=False).scale(3, 2, 5), render)(block)
    plan.space.add_blockref("Tank", (9, 9), SOLID | {"rotation": 30, "xscale": 2})
    assert plan.read().site.floor.area == approx(1188)


def test_polylines_are_as_wide_as_they_are_drawn(tmp_path):
    plan = Plan(tmp_path)
    plan.space.add_lwpolyline([(1, 1, 0.4, 0.4), (11, 1, 0, 0)], "xyse", dxfattribs=SOLID)
    widths = {"default_start_width": 0.2, "default_end_width": 0.2}
    plan.space.add_polyline2d([(1, 5), (11, 5), (11, 10)], dxfattribs=SOLID | widths)
    plan.space.add_lwpolyline([(1, 20, 1, 2), (11, 20, 0, 0)], "xyse", dxfattribs=SOLID)
    assert plan.read().site.floor.area == approx(1200 - 4 - 3 - 15)


def test_round_obstacles_cover_their_circles_closely(tmp_path):
    plan = Plan(tmp_path)
    plan.space.add_circle((-5, 5), 2, SOLID | {"extrusion": (0, 0, -1)})
    (shape,) = plan.read().site.obstacles
    assert 2 <= shape.exterior.distance(shape.centroid) < 2.002
    assert (shape.area, shape.centroid.x) == (approx(4 * math.pi, rel=2e-3), approx(5))


def test_what_cannot_be_read_is_named_with_its_cure(tmp_path):
    plan = Plan(tmp_path)
    for layer in ("OBSTACLES", "Logo"):
        region = plan.space.add_region({"layer": layer})
        acis.export_dxf(region, [acis.body_from_mesh(forms.cube())])
    plan.space.add_point((3, 3), SOLID)
    plan.space.add_image(
        plan.document.add_image_def("scan.png", (9, 9)), (0, 0), (9, 9), dxfattribs=SOLID
    )
    plan.space.add_shape("x", dxfattribs={"layer": "A-Door"})
    text = plan.save().read_text(encoding="utf-8")
    plan.path.write_text(text.replace("\nSHAPE\n", "\nAEC_DOOR\n"), encoding="utf-8")
    said = notices(read(plan.path))
    assert "layer A-Door: AEC_DOOR objects are not read (1). Save the drawing with EXPORT" in said
    assert all(f"OBSTACLES: {kind} objects" in said for kind in ("REGION", "POINT", "IMAGE"))
    assert "Logo" not in said


@pytest.mark.parametrize("sizes", ["length,width\nSaw,4200,1800", "area\nSaw,7500000"])
def test_millimetres_in_a_table_are_no_reason_to_doubt_the_floor(tmp_path, sizes):
    said = Plan(tmp_path).faults(table(tmp_path, f"name,{sizes}\n"))
    assert "table.csv" in said
    assert "mm" in said
    assert "--units" not in said


def test_a_floor_from_a_table_is_not_taken_for_a_drawing(tmp_path):
    hall = table(tmp_path, "floor_length,floor_width\n30000,20000\n", "hall.csv")
    said = faults(hall, table(tmp_path, "name,area\nSaw,200\n"))
    assert "hall.csv" in said
    assert "floor_length (mm)" in said


def test_a_value_on_a_direction_rule_is_questioned(tmp_path):
    tables = (
        table(tmp_path, "name,area\nA,9\nB,9\n"),
        table(tmp_path, "kind,a,b,value\neast_of,A,B,2\n", "c.csv"),
    )
    assert "the value of this east_of is not used" in notices(Plan(tmp_path).read(*tables))


@pytest.mark.parametrize(("kind", "depth"), [("Polygon", 0), ("Polygon", 2), ("MultiPolygon", 1)])
def test_a_polygons_brackets_are_mended(tmp_path, kind, depth):
    coordinates = [*corners(0, 0, 9, 5), (0, 0)]
    for _ in range(depth):
        coordinates = [coordinates]
    hall = feature() | {"geometry": {"type": kind, "coordinates": coordinates}}
    problem = read(geojson(tmp_path, hall), units="m")
    assert problem.site.outline.area == 45
    assert "bracket" in notices(problem)
