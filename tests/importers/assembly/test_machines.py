import json
from dataclasses import replace

import ezdxf
import pytest
from ezdxf.math import Matrix44
from pytest import approx
from shapely import box

from layoutgen import evaluate, read, write
from tests.cli.plant import run
from tests.importers.drawings import Plan, by_name, faults, feature, floor, geojson, notices, table

SAW = "Saw length=4 width=2 access=front space_front=1 space_left=50cm out_x=-1.5"


def shop(folder):
    """The saw stands south of the aisle, and the mill north of it, both at their bare size."""
    plan = Plan(folder)
    plan.text("OUTLINE", "distance=route aisle=3 drawn_aisles=keep")
    plan.box("AISLES", 0, 10, 40, 13)
    plan.box("COLUMNS", 30, 20, 30.5, 20.5)
    plan.text("POINTS", "Door", 0, 11.5)
    plan.box("FACILITIES", 8, 7, 12, 9, SAW)
    plan.box("FACILITIES", 20, 14, 22, 16, "Mill length=2 width=2 space_front=1 in_x=0.5")
    plan.text("FLOWS", r"Door -> Saw: 2\PSaw -> Mill: 1")
    plan.text("FLOWS", r"from=Mill\Pto=Saw\Pweight=1\Pdistance=Manhattan")
    return plan


def test_fields_have_synonyms_units_and_signs(tmp_path):
    sizes = table(
        tmp_path,
        "Machine,Space,Length,Width,Access side,Front clearance (mm),Space (rear),space_left_cm,"
        "Right space,Infeed X,In y (ft),Out station x,out_y\n"
        "Saw,,4,2,Front only,1200,0.5,30,40 cm,-1.5,-1,−1.25,0.5\nStore,50,,,none,,,,,,,,\n",
    )
    problem = Plan(tmp_path).read(sizes)
    saw, store = problem.facilities
    assert not notices(problem)
    assert (saw.access, store.access, store.area) == ("front", "none", 50)
    assert saw.footprint == approx((4.7, 3.7))
    assert (saw.in_x, saw.in_y, saw.out_x, saw.out_y) == approx((-1.5, -0.3048, -1.25, 0.5))


@pytest.mark.parametrize(
    ("columns", "cells", "words"),
    [
        ("area,space_front", "20,1", "only a machine can have"),
        ("length,width,in_x", "4,2,1500", "lies outside its footprint"),
        ("length,width,space_back", "4,2,-1", "is negative"),
        ("length,width,access", "4,2,frnt", "Did you mean 'front'?"),
        ("length,width,turn", "4,2,45", "no quarter turn"),
    ],
)
def test_a_bad_machine_is_named_with_its_row(tmp_path, columns, cells, words):
    said = Plan(tmp_path).faults(table(tmp_path, f"name,{columns}\nSaw,{cells}\n"))
    assert "table.csv, row 2" in said
    assert words in said
    assert len(said.splitlines()) == 1


def test_a_bare_machine_grows_to_its_footprint_facing_the_aisle(tmp_path):
    problem = shop(tmp_path).read()
    saw, mill = problem.facilities
    assert (saw.drawn, saw.turn) == ((8, 7, 12.5, 10), 180)
    assert (mill.drawn, mill.turn) == ((20, 13, 22, 16), 0)
    assert (problem.distance, problem.aisle_policy) == ("route", "keep")
    result = evaluate(problem)
    assert result.feasible
    assert result.cost == approx(2 * 13.5 + 17 + 18, abs=0.01)


@pytest.mark.parametrize(
    ("drawn", "more", "footprint", "turn"),
    [
        ((8, 7, 12, 9), {"turn": 0}, (7.5, 6, 12, 9), 0),
        ((8, 7, 10, 11), {"turn": "-90°"}, (7, 7, 10, 11.5), 270),
        ((8, 7, 12.5, 10), {}, (8, 7, 12.5, 10), None),
        ((8, 0, 12, 2), {}, (8, 0, 12.5, 3), 180),  # its back is to the wall
        (
            (8, 7, 10, 11),
            {"turn": 90, "fixed": True, "length": None, "width": None},
            (8, 6.5, 11, 11),
            90,
        ),
    ],
)
def test_the_footprint_follows_the_turn(tmp_path, drawn, more, footprint, turn):
    fields = {"length": 4, "width": 2, "space_front": 1, "space_left": 0.5} | more
    path = geojson(tmp_path, floor(), feature(box(*drawn), role="facility", name="Saw", **fields))
    [saw] = read(path).facilities
    assert (saw.drawn, saw.turn, saw.footprint) == (footprint, turn, (4.5, 3))


def test_a_block_has_the_fields_as_attributes_and_a_flows_text_its_measure(tmp_path):
    plan = Plan(tmp_path)
    plan.document.blocks.new("Saw").add_lwpolyline(box(0, 0, 2, 3).exterior.coords)
    saw = plan.space.add_blockref("Saw", (5, 5), {"layer": "FACILITIES"})
    for tag, value in {"LENGTH": "2", "WIDTH": "1", "SPACE_FRONT": "2", "IN_X": "-0.5"}.items():
        saw.add_attrib(tag, value)
    plan.text("POINTS", "Door", 0, 15)
    plan.text("FLOWS", "Door -> Saw: 2.5 distance=euclidean")
    problem = plan.read()
    assert [(f.drawn, f.in_x) for f in problem.facilities] == [((5, 5, 7, 8), -0.5)]
    assert [(flow.weight, flow.distance) for flow in problem.flows] == [(2.5, "euclidean")]


def test_a_turn_that_cannot_be_is_reported(tmp_path):
    plan = Plan(tmp_path)
    plan.box("FACILITIES", 8, 7, 12, 9, f"{SAW} turn=90")
    assert "Give 0 or 180" in notices(plan.read())


@pytest.mark.parametrize("ending", ["dxf", "geojson"])
def test_an_output_gives_the_same_routed_cost_and_turns(tmp_path, ending):
    first = evaluate(problem := shop(tmp_path).read())
    write(first, tmp_path / f"first.{ending}")
    write(evaluate(read(tmp_path / f"first.{ending}")), tmp_path / f"second.{ending}")
    again = read(tmp_path / f"second.{ending}")
    assert not notices(again)
    assert (again.facilities, set(again.flows)) == (problem.facilities, set(problem.flows))
    assert (again.aisle_policy, again.site.columns[0].area) == ("keep", approx(0.25))
    assert len(again.site.columns) == 1
    assert (evaluate(again).cost, evaluate(again).travel) == approx((first.cost, first.travel))


def test_tables_given_again_leave_an_output_as_it_is(tmp_path):
    first = evaluate(replace(shop(tmp_path).read(), distance="euclidean"))
    for name in ("layout.dxf", "layout.xlsx"):
        write(replace(first, before=first), tmp_path / name)
    for tables in (tmp_path / "layout.xlsx", table(tmp_path, "name,turn\nSaw,0\n")):
        again = evaluate(read(tmp_path / "layout.dxf", tables))
        assert again.feasible
        assert (again.cost, again.travel) == approx((first.cost, first.travel))


def edited(folder, matrix, text=None):
    write(evaluate(shop(folder).read()), path := folder / "layout.dxf")
    document = ezdxf.readfile(path)
    saw = document.modelspace().query("LWPOLYLINE[layer=='LAYOUT-FACILITIES']")[0]
    saw.transform(Matrix44.translate(-10.25, -8.5, 0) @ matrix @ Matrix44.translate(10, 5, 0))
    if text:
        document.modelspace().add_text(text, dxfattribs={"insert": (10, 5)})
    document.save()
    return by_name(read(path))["Saw"]


@pytest.mark.parametrize("quarters", range(4))
def test_a_footprint_that_is_rotated_in_cad_changes_its_turn(tmp_path, quarters):
    saw = edited(tmp_path, Matrix44.z_rotate(quarters * 1.5707963267948966))
    assert saw.turn == (180 + 90 * quarters) % 360


def test_a_mirrored_footprint_faces_the_other_way_unless_a_text_says_otherwise(tmp_path):
    assert edited(tmp_path, Matrix44.scale(1, -1, 1)).turn == 0
    assert edited(tmp_path, Matrix44.scale(1, -1, 1), "turn=180").turn == 180


def test_the_role_machine_is_no_facility_and_the_user_hears_of_it(tmp_path):
    path = geojson(tmp_path, floor(), feature(box(1, 1, 2, 2), role="machine", name="Saw"))
    assert "'machine' is not read" in notices(read(path))


def test_the_outline_is_held_to_the_words_for_drawn_aisles(tmp_path):
    assert "Use replace, keep, extend" in faults(geojson(tmp_path, floor(drawn_aisles="yes")))


def test_inspect_tells_of_columns_aisles_and_machines(tmp_path):
    done = run("inspect", shop(tmp_path).save(), "--json")
    answer = json.loads(done.stdout)
    assert (answer["columns"], answer["machines"]) == (1, ["Saw", "Mill"])
    assert (answer["aisles"], answer["drawn_aisles"]) == ([[0, 10, 40, 13]], "keep")
    for words in ("Columns      1", "120.0 m² in 1 piece, to keep", "2 (2 with working room"):
        assert words in done.stderr


def test_evaluate_takes_the_route_options(tmp_path):
    plan = shop(tmp_path)
    plan.text("POINTS", "Gate", 40, 25)
    plan.text("FLOWS", "Mill -> Gate: 1")
    assert run("evaluate", plan.save(), "--distance", "route").exit_code == 0
    assert run("evaluate", plan.path, "--drawn-aisles", "extend").exit_code == 3
