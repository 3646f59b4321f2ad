import json
from dataclasses import replace

import ezdxf
import pytest
import shapely
from pytest import approx
from shapely import affinity

from layoutgen import Flow, Layout, Rect, evaluate, read, write
from tests.importers.drawings import Plan, by_name, faults, feature, geojson, notices, table

NAMES = ["Schweißerei 仓库", r"A\P{1}", "Saw", "Oven"]
RECTS = [Rect(0, 0, 10, 5), Rect(10, 0, 14, 3), Rect(20, 0, 30, 6), Rect(30, 20, 40, 30)]


def solved(problem, path):
    rects = dict(zip(NAMES, RECTS, strict=True))
    rects["Oven"] = by_name(problem)["Oven"].drawn
    result = evaluate(Layout(problem, rects, [Rect(0, 0, 30, 6)], [Rect(0, 6, 30, 8)]))
    write(result, path)
    return result


def with_tables(folder, drawing):
    sizes = table(
        folder,
        "name,area,length,width,rotatable,zone,clearance,fixed\n"
        f"{NAMES[0]},50,,,,South,,\n{NAMES[1]},,4,3,no,,,\nSaw,60,,,,,0.5,\nOven,,,,,,,yes\n",
    )
    flows = table(folder, f"from,to,weight\nDoor,Saw,2\n{NAMES[0]},{NAMES[1]},3\n", "flows.csv")
    rules = table(folder, "kind,a,b,value,axis\nmin_gap,Saw,Oven,2,y\n", "rules.csv")
    problem = read(drawing, sizes, flows, rules)
    return replace(problem, flows=(*problem.flows, Flow("Saw", "Oven", -1.0)), distance="euclidean")


def plan_of(folder):
    plan = Plan(folder)
    plan.box("OUTLINE", 5, 20, 10, 25)
    plan.space.add_circle((20, 20), 1, {"layer": "OBSTACLES"})
    plan.box("ZONES", 0, 0, 40, 10, "South")
    plan.text("POINTS", "Door", 0, 15)
    plan.box("FACILITIES", *RECTS[3], "Oven")
    plan.text("FACILITIES", r"Saw\Parea=60\Pmin_side=2", 5, 2)
    return plan.save()


def map_of(folder):
    def placed(shape):
        return affinity.translate(affinity.rotate(shape, 25, origin=(0, 0)), 565_000, 5_934_000)

    return geojson(
        folder,
        feature(placed(shapely.box(0, 0, 40, 30)), role="outline"),
        feature(placed(shapely.box(19, 19, 21, 21)), role="obstacle"),
        feature(placed(shapely.box(-1, -1, 41, 10)), role="zone", name="South"),
        feature(placed(shapely.Point(0, 15)), role="point", name="Door"),
        feature(placed(shapely.box(29, 19, 39, 29)), role="facility", name="Oven"),
        crs={"type": "name", "properties": {"name": "EPSG:25832"}},
    )


@pytest.mark.parametrize("ending", ["dxf", "geojson"])
@pytest.mark.parametrize("source", [plan_of, map_of])
def test_an_output_is_the_same_problem_at_the_same_cost(tmp_path, source, ending):
    problem = with_tables(tmp_path, source(tmp_path))
    result = solved(problem, tmp_path / f"first.{ending}")
    write(evaluate(read(tmp_path / f"first.{ending}")), tmp_path / f"second.{ending}")
    again = read(tmp_path / f"second.{ending}")
    assert evaluate(again).cost == approx(result.cost, rel=1e-8)
    assert evaluate(again).feasible == result.feasible
    assert [replace(f, drawn=None) for f in again.facilities] == [
        replace(f, drawn=None) for f in problem.facilities
    ]
    assert sorted(map(repr, again.flows)) == sorted(map(repr, problem.flows))
    assert (again.constraints, again.distance) == (problem.constraints, "euclidean")
    assert again.site.floor.symmetric_difference(problem.site.floor).area < 1e-4
    assert again.site.zones["South"].area == approx(problem.site.zones["South"].area)
    assert [*again.drawn_bays, *again.drawn_aisles] == [
        approx((0, 0, 30, 6), abs=1e-6),
        approx((0, 6, 30, 8), abs=1e-6),
    ]
    assert not notices(again)


@pytest.fixture
def output(tmp_path):
    """A solved drawing, opened as in CAD."""
    plan = Plan(tmp_path, floor=None)
    solved(with_tables(tmp_path, plan_of(tmp_path)), tmp_path / "layout.dxf")
    plan.document = ezdxf.readfile(tmp_path / "layout.dxf")
    plan.space = plan.document.modelspace()
    return plan


def rectangle(plan, name):
    rectangles = plan.space.query('LWPOLYLINE[layer=="LAYOUT-FACILITIES"]')
    return next(r for r in rectangles if (1000, f"name={name}") in r.get_xdata("LAYOUTGEN"))


def test_a_moved_rectangle_is_scored_and_a_stretched_one_keeps_its_requirement(output):
    rectangle(output, "Saw").translate(0, 11, 0)
    assert by_name(output.read())["Saw"].drawn == Rect(20, 11, 30, 17)
    rectangle(output, "Saw").set_points([(20, 11), (32, 11), (32, 17), (20, 17)])
    assert [broken.rule for broken in evaluate(output.read()).violations] == ["size"]
    output.text("0", "area=72", 25, 12)
    assert evaluate(output.read()).feasible


@pytest.mark.parametrize("layer", ["0", "FACILITIES", "LAYOUT-FACILITIES", "LAYOUT-LABELS"])
def test_a_text_fixes_the_rectangle_around_it(output, layer):
    output.text(layer, "Fixed", 21, 1)
    assert [f.name for f in output.read().facilities if f.fixed] == ["Saw", "Oven"]


def test_a_table_column_fixes_and_keeps_all_else(output, tmp_path):
    facilities = by_name(output.read(table(tmp_path, "name,fixed\nsaw,yes\n")))
    assert facilities["Saw"] == replace(by_name(output.read())["Saw"], fixed=True)
    assert len(facilities) == 4


def test_a_copy_needs_a_name_of_its_own(output):
    output.space.add_entity(rectangle(output, "Saw").copy().translate(0, 11, 0))
    label = output.text("LAYOUT-LABELS", "Saw", 25, 14)
    assert "is a copy" in output.faults()
    label.text = "Saw 2"
    facilities = by_name(output.read())
    assert facilities["Saw 2"] == replace(
        facilities["Saw"], name="Saw 2", drawn=Rect(20, 11, 30, 17)
    )


def test_what_is_drawn_on_the_plain_layers_later_is_added(output):
    before = output.read()
    output.box("OBSTACLES", 12, 12, 14, 14)
    output.box("FACILITIES", 0, 10, 4, 14, "Office")
    output.text("FLOWS", "Office -> Saw: 5")
    after = output.read()
    assert after.site.floor.area == approx(before.site.floor.area - 4)
    assert after.flows == (*before.flows, Flow("Office", "Saw", 5))


def test_tables_replace_the_stored_flows_and_constraints(output, tmp_path):
    problem = output.read(tmp_path / "table.csv", tmp_path / "flows.csv", tmp_path / "rules.csv")
    assert (len(problem.facilities), len(problem.flows), len(problem.constraints)) == (4, 2, 1)
    assert "the tables' flows (2) replace the drawing's (3)" in notices(problem)
    assert "To add flows, list the old ones too" in notices(problem)


def test_a_program_that_drops_extended_data_keeps_the_places(output):
    for entity in output.space:
        entity.discard_xdata("LAYOUTGEN")
    problem = output.read()
    assert {name: f.drawn for name, f in by_name(problem).items()} == dict(
        zip(NAMES, RECTS, strict=True)
    )
    assert "lost the data" in notices(problem)


def test_a_newer_dxf_is_refused(output):
    path = output.save()
    path.write_bytes(path.read_bytes().replace(b"format=2", b"format=3"))
    assert "format 3" in faults(path)


def test_a_geojson_keeps_its_version_without_the_top_level_member(tmp_path):
    path = tmp_path / "layout.geojson"
    result = solved(with_tables(tmp_path, map_of(tmp_path)), path)
    document = json.loads(path.read_text(encoding="utf-8"))
    features, crs = document["features"], document["crs"]
    assert evaluate(read(geojson(tmp_path, *features, crs=crs))).cost == approx(result.cost)
    assert "Upgrade" in faults(geojson(tmp_path, *features, crs=crs, layoutgen={"format": 3}))
