from dataclasses import replace

import ezdxf
import pytest
import shapely
from shapely import affinity

from layoutgen import evaluate, read, write
from tests.importers.drawings import Plan, by_name, feature, floor, geojson, notices

CORNER = shapely.box(0, 10, 40, 13) | shapely.box(20, 10, 23, 30)
LOOP = shapely.box(5, 10, 35, 28) - shapely.box(8, 13, 32, 25)


def broken(problem, **changes):
    return [violation.rule for violation in evaluate(replace(problem, **changes)).violations]


@pytest.mark.parametrize("network", [CORNER, LOOP])
def test_drawn_aisles_of_any_square_shape_serve_the_existing_layout(tmp_path, network):
    plan, rooms = Plan(tmp_path), {"A": (0, 0, 10, 10), "B": (10, 13, 20, 20)}
    for name, room in rooms.items():
        plan.box("FACILITIES", *room, name)
    assert broken(plan.read(), aisle=3) == ["aisle"]
    for ring in shapely.get_rings(network):
        plan.ring("Aisles", ring.coords)
    drawn = [feature(shapely.box(*r), role="facility", name=name) for name, r in rooms.items()]
    path = geojson(tmp_path, floor(), feature(network, role="aisle"), *drawn)
    for problem in (plan.read(), read(path)):
        assert sum(rect.area for rect in problem.drawn_aisles) == pytest.approx(network.area)
        assert broken(problem, aisle=3) == []


def test_what_is_not_read_as_an_aisle_is_reported(tmp_path):
    plan = Plan(tmp_path)
    plan.lines("AISLES", (0, 5), (40, 5))
    plan.ring("AISLES", [(0, 0), (5, 0), (35, 30), (30, 30)])
    assert "open lines" in notices(plan.read())
    assert "parallel to the building" in notices(plan.read())


def surveyed(folder, rooms):
    """Turned, far from the origin, and rounded to millimetres."""
    plan = Plan(folder, floor=None)
    for text, room in {None: (0, 0, 40, 30), **rooms}.items():
        shape = affinity.translate(affinity.rotate(shapely.box(*room), 23.7, (0, 0)), 5e5, 6e6)
        plan.ring("FACILITIES" if text else "OUTLINE", shapely.get_coordinates(shape).round(3))
        if text:
            plan.text("FACILITIES", text, *shape.centroid.coords[0])
    return plan.read()


def test_rounded_coordinates_break_no_rule(tmp_path):
    rooms = {f"R{k}": (8 * k, 0, 8 * k + 8, 11) for k in range(5)}
    rooms |= {"Saw length=7 width=4": (0, 26, 7, 30), "Store area=90": (31, 20, 40, 30)}
    problem = surveyed(tmp_path, rooms)
    assert broken(problem) == []
    assert by_name(problem)["R2"].area == pytest.approx(88, rel=1e-3)
    assert by_name(problem)["Store"].area == 90


def test_a_true_overlap_or_a_wrong_size_is_not_taken_for_rounding(tmp_path):
    rooms = {"A": (1, 1, 10, 10), "B": (9.95, 1, 20, 10), "C area=99": (25, 15, 35, 25)}
    assert broken(surveyed(tmp_path, rooms)) == ["size", "overlap"]


def test_an_output_that_is_turned_as_a_whole_keeps_its_cost(tmp_path):
    plan, output = Plan(tmp_path), tmp_path / "layout.dxf"
    plan.box("FACILITIES", 0, 0, 10, 10, "A")
    plan.box("FACILITIES", 30, 20, 40, 30, "B")
    plan.text("FLOWS", "A -> B: 2")
    write(evaluate(plan.read()), output)
    document = ezdxf.readfile(output)
    for entity in document.modelspace():
        entity.transform(ezdxf.math.Matrix44.z_rotate(0.3))
    document.save()
    result = evaluate(read(output))
    assert result.feasible
    assert result.cost == pytest.approx(100)
