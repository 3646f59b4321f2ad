import math

import ezdxf
from pytest import approx

from layoutgen import evaluate, read, write
from tests.importers.drawings import Plan, corners, notices

ON_LAYER = {"layer": "Columns"}


def areas(problem):
    return [column.area for column in sorted(problem.site.columns, key=lambda c: c.bounds)]


def test_shapes_circles_hatches_and_blocks_are_columns(tmp_path):
    plan = Plan(tmp_path)
    plan.box("Columns", 1, 1, 2, 2)
    plan.lines("Columns", (1, 1), (2, 2))
    plan.space.add_circle((5, 5), 0.5, ON_LAYER)
    plan.space.add_hatch(dxfattribs=ON_LAYER).paths.add_polyline_path(corners(8, 1, 8.5, 2))
    plan.lines("Columns", *corners(10, 1, 12, 2), (10, 1))
    post, section = plan.document.blocks.new("Post"), plan.document.blocks.new("Section")
    post.add_lwpolyline(corners(0, 0, 0.4, 0.4), close=True)
    post.add_circle((0.2, 0.2), 0.1)
    for line in (((0, 0), (0.3, 0)), ((0, 0.3), (0.3, 0.3)), ((0.15, 0), (0.15, 0.3))):
        section.add_line(*line)
    plan.space.add_blockref("Post", (15, 5), ON_LAYER).grid((1, 2), (0, 6))
    plan.space.add_blockref("Section", (30, 5), ON_LAYER)
    plan.box("Columns", 50, 1, 51, 2)  # outside
    problem = plan.read()
    assert areas(problem) == approx([1, math.pi / 4, 0.5, 2, 0.16, 0.16, 0.09], rel=0.01)
    assert (problem.site.floor.area, notices(problem)) == (1200, "")


def test_the_grid_on_their_layer_is_no_column(tmp_path):
    plan = Plan(tmp_path)
    plan.box("Columns", 9.5, 9.5, 10.5, 10.5)
    for at in (10, 16):
        plan.lines("Columns", (at, 0), (at, 30))
        plan.lines("Columns", (0, at), (40, at))
    assert areas(plan.read()) == [1]
    assert "too large for a column" in notices(plan.read())


def test_columns_that_are_named_as_obstacles_are_only_that(tmp_path):
    plan = Plan(tmp_path)
    plan.box("Columns", 1, 1, 2, 2)
    site = plan.read(obstacles="Columns").site
    assert (len(site.obstacles), site.columns) == (1, ())


def test_a_column_may_be_added_to_an_output(tmp_path):
    plan, path = Plan(tmp_path), tmp_path / "layout.dxf"
    plan.box("Columns", 1, 1, 2, 2)
    plan.box("FACILITIES", 0, 0, 10, 10, "Store")
    write(evaluate(plan.read()), path)
    document = ezdxf.readfile(path)
    document.modelspace().add_lwpolyline(corners(20, 1, 22, 2), close=True, dxfattribs=ON_LAYER)
    document.save()
    assert areas(read(path)) == [1, 2]
