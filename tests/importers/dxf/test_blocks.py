import math
import pickle

import pytest
from ezdxf.math import Matrix44
from ezdxf.xclip import XClip
from pytest import approx

from layoutgen import evaluate
from tests.importers.drawings import by_name, corners, notices, table
from tests.importers.shops import Shop


@pytest.fixture
def shop(tmp_path):
    return Shop(tmp_path)


def sizes(problem):
    return {f.name: (f.length, f.width) for f in problem.facilities}


@pytest.mark.parametrize(
    ("how", "size", "turn", "mirrored", "drawn"),
    [
        ({}, (4, 2), 0, False, (21, 10.5, 25, 12.5)),
        ({"rotation": 90}, (4, 2), 90, False, (17.5, 11, 19.5, 15)),
        ({"xscale": 2, "yscale": 0.5}, (8, 1), 0, False, (22, 10.25, 30, 11.25)),
        ({"xscale": -1}, (4, 2), 0, True, (15, 10.5, 19, 12.5)),
        ({"yscale": -1}, (4, 2), 180, True, (21, 7.5, 25, 9.5)),
        ({"xscale": -1, "yscale": -1}, (4, 2), 180, False, (15, 7.5, 19, 9.5)),
        ({"extrusion": (0, 0, -1), "insert": (-20, 10)}, (4, 2), 0, True, (15, 10.5, 19, 12.5)),
    ],
)
def test_a_block_is_measured_in_its_own_axes(shop, how, size, turn, mirrored, drawn):
    shop.insert((20, 10)).update_dxf_attribs(how)
    [lathe] = shop.read().facilities
    assert ((lathe.length, lathe.width), lathe.turn, lathe.mirrored) == (size, turn, mirrored)
    assert (lathe.drawn, lathe.askew, lathe.area) == (drawn, 0, None)
    assert lathe.symbol.shape.bounds == (-size[0] / 2, -size[1] / 2, size[0] / 2, size[1] / 2)
    assert hash(pickle.loads(pickle.dumps(lathe))) == hash(lathe)


def test_a_mirrored_machine_has_its_left_on_its_right(shop):
    shop.insert((20, 10), tags={"SPACE_LEFT": "1", "IN_X": "-1.5"}, xscale=-1)
    layout = evaluate(shop.read()).layout
    assert layout.rects["Lathe"] == (15, 10.5, 20, 12.5)
    assert layout.station("Lathe", "in") == (18.5, 11.5)


def test_what_is_not_the_machine_does_not_count(shop):
    layers, far = shop.document.layers, ((-5, -5), (9, 9))
    layers.add("Hilfslinien", linetype="CENTER2")
    layers.add("Guards").freeze()
    for attributes in (
        {"linetype": "CENTER"},
        {"layer": "Hilfslinien"},
        {"layer": "M-CNTR"},
        {"layer": "Defpoints"},
        {"layer": "Guards"},
        {"invisible": 1},
    ):
        shop.lathe.add_line(*far, dxfattribs=attributes)
    shop.lathe.add_text("400 V").set_placement((8, 8))
    shop.lathe.add_leader(far)
    shop.lathe.add_linear_dim((0, -3), (1, 0.5), (5, 0.5)).render()
    shop.block("Axis").add_line(*far, dxfattribs={"linetype": "ByBlock"})
    shop.lathe.add_blockref("Axis", (0, 0), {"linetype": "CENTER"})
    shop.block("Mill", 0, 0, 3, 2, layer="Machining centres")
    shop.insert((10, 10))
    shop.insert((20, 10), "Mill")
    assert sizes(shop.read()) == {"Lathe": (4, 2), "Mill": (3, 2)}


def test_a_clip_cuts_a_block_short(shop):
    XClip(shop.insert((10, 10))).set_block_clipping_path([(0, 0), (4, 3)])
    assert sizes(shop.read()) == {"Lathe": (3, 2)}


def test_a_dynamic_block_has_the_name_of_its_definition(shop):
    state = shop.document.blocks.new_anonymous_block("U")
    state.add_lwpolyline(corners(0, 0, 6, 2), close=True)
    shop.document.appids.add("AcDbBlockRepBTag")
    state.block_record.set_xdata(
        "AcDbBlockRepBTag", [(1070, 1), (1005, shop.lathe.block_record_handle)]
    )
    shop.insert((10, 10), state.name)
    shop.insert((20, 10))
    assert sizes(shop.read()) == {"Lathe 1": (6, 2), "Lathe 2": (4, 2)}


def test_inserts_of_one_block_are_numbered_clear_of_the_tagged(shop):
    shop.insert((0, 0), tags={"NAME": "Lathe 2"})
    shop.insert((0, 10)).grid((1, 3), (0, 6))
    lefts = {name: facility.drawn.x0 for name, facility in by_name(shop.read()).items()}
    assert lefts == {"Lathe 2": 1, "Lathe 1": 1, "Lathe 3": 7, "Lathe 4": 13}


def test_nested_blocks_are_one_machine_unless_they_have_names(shop):
    line, cell = shop.block("Line"), shop.block("Cell")
    for x, name in ((0, "Left"), (5, "Right")):
        line.add_blockref("Lathe", (x, 0)).add_attrib("KW", "5")
        cell.add_blockref("Lathe", (x, 0)).add_attrib("NAME", name)
    shop.insert((0, 0), "Line")
    shop.insert((20, 10), "Cell", rotation=90)
    problem = shop.read()
    assert sizes(problem) == {"Line": (9, 2), "Left": (4, 2), "Right": (4, 2)}
    assert by_name(problem)["Right"].turn == 90


def test_a_block_of_named_rooms_is_only_a_group(shop):
    plan = shop.block("Plan", 0, 0, 5, 5)
    plan.add_lwpolyline(corners(5, 0, 12, 5), close=True)
    for name, x in (("Saw", 2), ("Paint", 8)):
        plan.add_text(name, height=0.3).set_placement((x, 2))
    shop.insert((0, 0), "Plan")
    assert {f.name: f.area for f in shop.read().facilities} == {"Saw": 25, "Paint": 35}


def test_a_text_inside_a_block_names_it_where_the_tables_use_that(shop, tmp_path):
    shop.lathe.add_text("Big turner", height=0.2).set_placement((2, 2))
    shop.insert((0, 0))
    assert list(by_name(shop.read())) == ["Lathe"]
    assert list(by_name(shop.read(table(tmp_path, "name,clearance\nBig turner,1\n")))) == [
        "Big turner"
    ]


def test_a_block_counts_that_only_draws_on_the_layer(shop):
    shop.block("Mill", 0, 0, 3, 2, layer="FACILITIES")
    shop.insert((5, 5), "Mill", layer="0", rotation=180)
    assert [(f.name, f.length, f.turn) for f in shop.read().facilities] == [("Mill", 3, 180)]


def test_a_tag_names_the_block_that_it_stands_on(shop):
    shop.block("Tag").add_circle((0, 0), 0.2)
    shop.insert((10, 10))
    shop.insert((13, 11.5), "Tag", {"NAME": "L-07"})
    assert sizes(shop.read()) == {"L-07": (4, 2)}


def test_a_block_with_nothing_to_measure_needs_a_size(shop, tmp_path):
    shop.block("Robot").add_line((0, 0), (3, 3), {"linetype": "CENTER"})
    robot = shop.insert((5, 5), "Robot")
    assert f"#{robot.dxf.handle}: 'Robot' has no size, as its block 'Robot' draws" in shop.faults()
    [sized] = shop.read(table(tmp_path, "name,length,width\nRobot,2,1\n")).facilities
    assert (sized.length, sized.drawn, sized.symbol) == (2, None, None)


@pytest.mark.parametrize(
    ("columns", "cells", "size", "drawn", "said"),
    [
        ("length,width", "4,2", (4, 2), (11, 10.5, 15, 12.5), ""),
        ("length,width", "2,4", (2, 4), (11, 10.5, 15, 12.5), ""),
        ("length,width", "5,3", (5, 3), (10.5, 10, 15.5, 13), "counts as the 5 × 3 m"),
        ("length,width,space_front", "4,1,1", (4, 1), (11, 10.5, 15, 12.5), ""),
        ("length", "6", (6, 2), (10, 10.5, 16, 12.5), "counts as the 6 × 2 m"),
        ("area", "8", (4, 2), (11, 10.5, 15, 12.5), ""),
        ("area", "20", (None, None), (11, 10.5, 15, 12.5), "shaped freely around its block"),
        ("turn", "180", (4, 2), (11, 10.5, 15, 12.5), "turn 180 is not used"),
    ],
)
def test_a_stated_size_rules_and_the_block_stays_put(
    shop, tmp_path, columns, cells, size, drawn, said
):
    shop.insert((10, 10))
    problem = shop.read(table(tmp_path, f"name,{columns}\nLathe,{cells}\n"))
    [lathe] = problem.facilities
    assert ((lathe.length, lathe.width), lathe.drawn) == (size, approx(drawn))
    assert said in notices(problem) if said else not notices(problem)
    shown = evaluate(problem).layout.on_floor("Lathe", lathe.symbol.shape)
    assert shown.bounds == approx((11, 10.5, 15, 12.5))


@pytest.mark.parametrize(
    ("tags", "said"),
    [
        ({"SIZE": "160 t"}, "SIZE '160 t' is not used"),
        ({"LENGTH": "4000", "WIDTH": "2000"}, "in mm"),
    ],
)
def test_a_librarys_attributes_do_not_overrule_what_is_drawn(shop, tags, said):
    shop.insert((10, 10), tags=tags)
    problem = shop.read()
    assert (sizes(problem), problem.facilities[0].drawn.x0) == ({"Lathe": (4, 2)}, 11)
    assert said in notices(problem)


def test_an_askew_machine_is_costed_where_it_is(shop):
    shop.insert((20, 10), tags={"SPACE_FRONT": "1", "IN_X": "1"}, rotation=120)
    result = evaluate(shop.read())
    [lathe] = result.layout.problem.facilities
    assert (lathe.turn, lathe.askew, result.violations) == (90, 30, ())
    x, y, _ = Matrix44.z_rotate(math.radians(120)).transform((4, 1.5))
    assert result.layout.station("Lathe", "in") == approx((20 + x, 10 + y))


def test_rounding_leaves_a_flush_row_square_apart_and_at_its_aisle(shop):
    shop.text("OUTLINE", "distance=route aisle=3 drawn_aisles=keep")
    shop.box("AISLES", 0, 7, 40, 10)
    for k, noise in enumerate((0.01, -0.02, 0.02, -0.01, 0.015)):
        shop.insert((4 * k - 1, 9.5), tags={"ACCESS": "front"}, rotation=noise)
    shop.text("FLOWS", "Lathe 1 -> Lathe 5: 1")
    result = evaluate(shop.read())
    assert {(f.turn, f.askew) for f in result.layout.problem.facilities} == {(0, 0)}
    assert result.violations == ()
    assert result.cost == approx(21, abs=0.01)
