import math

import pytest
import shapely
from pytest import approx

from layoutgen.formats.frames import to_source
from tests.importers.drawings import Plan, corners, notices

ON_OUTLINE = {"layer": "OUTLINE"}


@pytest.fixture
def plan(tmp_path):
    return Plan(tmp_path, floor=None)


def true_to_source(problem, shape):
    return to_source(problem.source.frame, shape)


def test_rings_nest_as_holes_and_islands(plan):
    for box in [(0, 0, 40, 30), (10, 10, 20, 20), (12, 12, 14, 14), (50, 0, 60, 10)]:
        plan.box("Outline", *box)
    assert plan.read().site.outline.area == 1200 - 100 + 4 + 100


def test_a_hatch_over_its_own_boundary_is_no_hole(plan):
    plan.box("OUTLINE", 0, 0, 40, 30)
    hatch = plan.space.add_hatch(dxfattribs=ON_OUTLINE)
    hatch.paths.add_polyline_path(corners(0, 0, 40, 30))
    hatch.paths.add_polyline_path(corners(5, 5, 10, 10))
    assert plan.read().site.outline.area == 1175


def test_a_ring_needs_no_closed_flag_and_a_layer_may_have_an_xref_prefix(plan):
    plan.ring("plan$0$OUTLINE", [*corners(0, 0, 40, 30), (0, 0)], close=False)
    assert plan.read().site.outline.area == 1200


@pytest.mark.parametrize("kind", ["circle", "bulges", "ellipse", "arcs", "hatch", "hatch-cw"])
def test_a_round_floor_lies_just_inside_the_true_one(plan, kind):
    if kind == "circle":
        plan.space.add_circle((0, 0), 50, ON_OUTLINE)
    elif kind == "bulges":
        plan.ring("OUTLINE", [(-50, 0, 1), (50, 0, 1)])
    elif kind == "ellipse":
        plan.space.add_ellipse((0, 0), (50, 0), 1, dxfattribs=ON_OUTLINE)
    elif kind == "arcs":
        for start in (0, 120, 240):
            plan.space.add_arc((0, 0), 50, start, start + 120, dxfattribs=ON_OUTLINE)
    else:
        edges = plan.space.add_hatch(dxfattribs=ON_OUTLINE).paths.add_edge_path()
        edges.add_arc((0, 0), 50, 0, 360, ccw=kind == "hatch")
    problem = plan.read()
    outline = true_to_source(problem, problem.site.outline)
    assert outline.area == approx(math.pi * 2500, rel=1e-4)
    assert max(math.hypot(*point) for point in outline.exterior.coords) < 50 + 1e-5
    assert problem.source.frame.angle == 0


@pytest.mark.parametrize("layer", ["OUTLINE", "OBSTACLES"])
def test_no_floor_lies_within_a_round_hole_or_obstacle(plan, layer):
    plan.box("OUTLINE", 0, 0, 40, 30)
    plan.space.add_circle((20, 15), 8, {"layer": layer})
    floor = plan.read().site.floor
    assert 8 - 1e-6 <= floor.distance(shapely.Point(20, 15)) < 8.002


def test_a_spline_closed_by_a_line(plan):
    plan.space.add_open_spline([(0, 0), (20, 30), (40, 0)], degree=2, dxfattribs=ON_OUTLINE)
    plan.lines("OUTLINE", (40, 0), (0, 0))
    assert plan.read().site.outline.area == approx(2 / 3 * 40 * 15, rel=2e-4)


def test_nested_and_mirrored_blocks(plan):
    inner, outer = (plan.document.blocks.new(name) for name in ("inner", "outer"))
    inner.add_lwpolyline([(0, 0, 0), (10, 0, 1), (10, 10, 0), (0, 10, 0)], "xyb", close=True)
    outer.add_blockref("inner", (5, 0), {"xscale": -2, "yscale": 2})
    plan.space.add_blockref("outer", (100, 0), {"rotation": 90, **ON_OUTLINE})
    problem = plan.read()
    outline = true_to_source(problem, problem.site.outline)
    assert outline.bounds == approx((80, -25, 100, 5), abs=0.002)
    assert outline.area == approx(400 + 50 * math.pi, rel=1e-4)


def test_an_entity_seen_from_below_is_mirrored(plan):
    plan.box("OUTLINE", 10, 0, 50, 30).dxf.extrusion = (0, 0, -1)
    assert plan.read().source.frame.origin == (-50, 0)


def test_lines_that_miss_by_millimetres_meet_at_their_corner(plan):
    plan.lines("OUTLINE", (0.003, 0), (40, 0), (40, 30), (0, 30), (0, 0.004))
    assert plan.read().site.outline.equals(shapely.box(0, 0, 40, 30))


def test_a_door_is_asked_about_then_bridged(plan):
    plan.lines("Walls", (20.8, 0), (40, 0), (40, 30), (0, 30), (0, 0), (20, 0))
    assert "--gap 1," in plan.faults(outline="walls")
    assert plan.read(outline="walls", gap=1).site.outline.equals(shapely.box(0, 0, 40, 30))


def test_thick_walls_are_not_taken_for_the_floor(plan):
    for wall in [(0, 0, 19, 0.3), (21, 0, 40, 0.3), (0, 0, 0.3, 30), (39.7, 0, 40, 30)]:
        plan.box("Walls", *wall)
    plan.box("Walls", 0, 29.7, 40, 30)
    assert "--gap 2," in plan.faults(outline="Walls")
    assert plan.read(outline="Walls", gap=2).site.outline.area == approx(1200)


def test_tiles_with_joints_make_one_floor(plan):
    for x in range(6):
        for y in range(4):
            plan.box("0", x, y, x + 0.995, y + 0.995)
    assert plan.read(outline="0").site.outline.area == approx(5.995 * 3.995)


def test_a_courtyard_does_not_stand_in_for_open_walls(plan):
    plan.lines("OUTLINE", (22, 0), (40, 0), (40, 30), (0, 30), (0, 0), (20, 0))
    plan.box("OUTLINE", 10, 10, 15, 15)
    assert "is open" in plan.faults()
    assert plan.read(gap=2).site.outline.area == approx(1175)


def test_the_only_shape_is_the_outline(plan):
    plan.box("0", 0, 0, 40, 30)
    plan.box("FACILITIES", 0, 0, 5, 5, "Store")
    problem = plan.read()
    assert problem.site.outline.area == 1200
    assert "taken as the outline" in notices(problem)


def test_a_sheet_frame_is_never_guessed(plan):
    frame = plan.box("0", -10, -10, 100, 70)
    plan.lines("Walls", (22, 0), (40, 0), (40, 30), (0, 30), (0, 0), (20, 0))
    assert "--outline Walls --gap 2" in plan.faults()
    assert plan.read(outline=f"#{frame.dxf.handle.lower()}").site.outline.area == 110 * 80


def test_a_layer_gives_its_envelope_and_may_block_what_is_inside(plan):
    plan.box("Walls", 0, 0, 40, 30)
    plan.box("Walls", 5, 5, 10, 10)
    assert plan.read(outline="Walls").site.floor.area == 1200
    assert plan.read(outline="Walls", obstacles="Walls").site.floor.area == 1175
    assert "Did you mean 'Walls'?" in plan.faults(outline="Wals")


def test_obstacles_as_lines_wide_polylines_and_block_arrays(plan):
    plan.box("OUTLINE", 0, 0, 40, 30)
    plan.lines("OBSTACLES", *corners(1, 1, 3, 3), (1, 1))
    plan.ring("OBSTACLES", [(5, 25), (15, 25)], close=False).dxf.const_width = 0.5
    plan.lines("OBSTACLES", (30, 0), (30, 10))
    plan.document.blocks.new("column").add_lwpolyline(corners(0, 0, 1, 1), close=True)
    plan.space.add_blockref("column", (10, 10), {"layer": "Columns"}).grid((2, 3), (5, 5))
    floor = plan.read(obstacles="Columns").site.floor
    assert floor.area == approx(1200 - 4 - 5 - 0.1 - 6)


def test_a_drawing_with_no_shape_says_what_to_draw(plan):
    assert "layer OUTLINE" in plan.faults()
