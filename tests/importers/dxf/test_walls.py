import math

import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from shapely import affinity

from tests.importers.drawings import Plan, corners, notices

WALLS = {"layers": "walls=Walls"}


def masonry(thickness=0.3, outer_door=0.0, inner_door=0.0):
    """A floor of 36 by 24, with a partition 0.2 thick at x = 10."""
    inner = shapely.box(0, 0, 36, 24)
    solid = inner.buffer(thickness, join_style="mitre") - inner | shapely.box(10, 0, 10.2, 24)
    for door in (shapely.box(20, -1, 20 + outer_door, 1), shapely.box(9, 5, 11, 5 + inner_door)):
        solid -= door if door.area else shapely.Polygon()
    return solid


def draw(plan, solid, how):
    for part in shapely.get_parts(solid):
        rings = [ring.coords[:] for ring in shapely.get_rings(part)]
        if how == "hatch":
            hatch = plan.space.add_hatch(dxfattribs={"layer": "Walls"})
        for ring in rings:
            if how == "hatch":
                hatch.paths.add_polyline_path(ring)
            elif how == "polylines":
                plan.ring("Walls", ring[:-1])
            else:
                plan.lines("Walls", *ring)
    return plan


@settings(max_examples=25, deadline=None, derandomize=True)
@given(
    thickness=st.sampled_from([0.1, 0.365, 0.6, 0.9]),
    outer_door=st.sampled_from([0, 0.9, 4.5]),
    inner_door=st.sampled_from([0, 0.9, 3]),
    how=st.sampled_from(["lines", "polylines", "hatch"]),
    angle=st.sampled_from([0, 17.3, -40]),
    offset=st.sampled_from([0, 512_345.678]),
)
def test_the_floor_ends_at_the_faces_of_walls(
    tmp_path_factory, thickness, outer_door, inner_door, how, angle, offset
):
    solid = affinity.rotate(masonry(thickness, outer_door, inner_door), angle)
    plan = Plan(tmp_path_factory.mktemp("walls"), floor=None)
    site = draw(plan, affinity.translate(solid, offset, offset), how).read(**WALLS).site
    assert site.outline.bounds == approx((0, 0, 36, 24), abs=1e-6)
    assert site.outline.area == approx(864, abs=1e-4)
    assert site.floor.area == approx(864 - 0.2 * (24 - inner_door), abs=1e-4)


def test_walls_may_be_wide_polylines(tmp_path):
    plan = Plan(tmp_path, floor=None)
    plan.box("Walls", -0.2, -0.2, 20.2, 10.2).dxf.const_width = 0.4
    plan.ring("Walls", [(5, 0), (5, 6)], close=False).dxf.const_width = 0.25
    site = plan.read(**WALLS).site
    assert (site.outline.area, site.floor.area) == approx((200, 198.5))


def test_faces_need_no_ends_at_a_door(tmp_path):
    plan = Plan(tmp_path, floor=None)
    for out in (0, 0.3):
        plan.lines(
            "Walls",
            (12, -out),
            *corners(-out, -out, 20 + out, 10 + out)[1:],
            (-out, -out),
            (9, -out),
        )
    problem = plan.read(**WALLS)
    assert problem.site.floor.area == approx(200)
    assert "taken as doors" in notices(problem)
    assert "the walls are open" in plan.faults(gap=1, **WALLS)


def test_a_notch_is_no_door(tmp_path):
    plan = Plan(tmp_path, floor=None)
    notch = [(12, 20), (12, 10), (9, 10), (9, 20)]
    plan.lines("Walls", (5, 0), (30, 0), (30, 20), *notch, (0, 20), (0, 0), (1, 0))
    assert plan.read(**WALLS).site.floor.area == approx(570)


def test_in_a_marked_outline_rooms_stay_floor(tmp_path):
    plan = Plan(tmp_path)
    plan.box("Walls", 5, 5, 15, 15)
    plan.box("Walls", 5.2, 5.2, 14.8, 14.8)
    plan.box("Walls", 20, 20, 20.8, 20.8)
    plan.lines("Walls", (30, 0), (30, 30))
    assert plan.read(**WALLS).site.floor.area == approx(
        1200 - (100 - 9.6**2) - 0.64 - 0.3, abs=0.01
    )


def test_walls_given_as_obstacles_are_questioned(tmp_path):
    plan = Plan(tmp_path)
    plan.box("Walls", 5, 5, 15, 15)
    assert "--layer walls=Walls instead" in notices(plan.read(obstacles="Walls"))


def test_a_round_hall(tmp_path):
    plan = Plan(tmp_path, floor=None)
    for radius in (10, 10.4):
        plan.space.add_circle((0, 0), radius, {"layer": "Walls"})
    assert 0.999 < plan.read(**WALLS).site.floor.area / (100 * math.pi) <= 1


def storeys(folder):
    plan = Plan(folder, floor=None, units=4)
    for x, solid in ((0, masonry(inner_door=1)), (50, masonry())):
        draw(plan, affinity.scale(affinity.translate(solid, x), 1000, 1000, origin=(0, 0)), "lines")
    return plan


def test_of_several_plans_one_must_be_picked(tmp_path):
    asked = storeys(tmp_path).faults(**WALLS)
    assert "2 separate plans" in asked
    picks = [line.split('"')[1] for line in asked.splitlines() if line.startswith("  --outline")]
    assert [storeys(tmp_path).read(outline=p, **WALLS).site.outline.area for p in picks] == approx(
        [864, 864]
    )


@pytest.mark.parametrize(
    ("outline", "area"),
    [("@2000,2000", 864), ("@52000,2e3", 240), ("Walls,@52000,2000", 864), ("Walls", 1728)],
)
def test_a_place_picks_the_floor_around_it(tmp_path, outline, area):
    problem = storeys(tmp_path).read(outline=outline, **WALLS)
    assert problem.site.outline.area == approx(area)
    assert ("no open door" in notices(problem)) == (area == 240)


def test_a_place_off_the_floor_is_refused(tmp_path):
    assert "no closed floor lies around @-5000,0" in storeys(tmp_path).faults(
        outline="@-5000,0", **WALLS
    )


def test_a_place_needs_no_layer(tmp_path):
    assert storeys(tmp_path).read(outline="@2000,2000").site.outline.area == approx(864)
    plan = Plan(tmp_path)
    plan.box("OUTLINE", 50, 0, 60, 10)
    assert plan.read(outline="@55,5").site.outline.area == 100


def test_several_layers_make_one_outline(tmp_path):
    plan = Plan(tmp_path, floor=None)
    plan.lines("Brick", (8, 0), (20, 0), (20, 10), (0, 10), (0, 0), (1, 0))
    plan.lines("Glass", (1, 0), (8, 0))
    assert plan.read(outline="brick, glass").site.outline.area == 200


def test_lines_may_overshoot_their_corners(tmp_path):
    plan = Plan(tmp_path, floor=None)
    for ends in [((-1, 0), (13, 0)), ((-1, 8), (13, 8)), ((0, -1), (0, 9)), ((12, -1), (12, 9))]:
        plan.lines("0", *ends)
    for options in ({}, {"outline": "0"}):
        problem = plan.read(**options)
        assert problem.site.outline.area == 96
        assert "outside" not in notices(problem)
