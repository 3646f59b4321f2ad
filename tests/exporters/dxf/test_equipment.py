import json
import math
from dataclasses import replace

import pytest
import shapely
from ezdxf.math import Matrix44
from ezdxf.xclip import XClip
from pytest import approx

from layoutgen import evaluate, read, write
from tests.importers.drawings import by_name, feature, floor, geojson, notices, table
from tests.importers.shops import Shop, apart, equipment, linework, moved, written

ROOM = {"SPACE_FRONT": "1", "SPACE_LEFT": "0.5", "IN_X": "-1", "MOVE_COST": "30"}
WAYS = [
    {},
    {"rotation": 90, "xscale": -1},
    {"yscale": -1.5},
    {"rotation": 25},
    {"extrusion": (0, 0, -1), "insert": (-20, 10), "rotation": 90},
]


@pytest.fixture
def shop(tmp_path):
    shop = Shop(tmp_path)
    shop.insert((2, 2), tags={"NAME": "Old"} | ROOM)
    return shop


@pytest.fixture
def output(shop, tmp_path):
    shop.insert((20, 10), tags={"NAME": "Turner"} | ROOM)
    shop.text("FLOWS", "Old -> Turner: 10")
    shop.text("OUTLINE", "max_moves=3")
    return written(moved(shop.read(), Turner=(30, 20, 90)), tmp_path / "layout.dxf")


def read_again(document):
    document.save()
    return read(document.filename)


def frozen(document):
    return {layer.dxf.name for layer in document.layers if layer.is_frozen()}


def rectangle(document, name):
    rings = document.modelspace().query("LWPOLYLINE[layer=='LAYOUT-FACILITIES']")
    return next(r for r in rings if r.get_xdata("LAYOUTGEN")[1].value == f"name={name}")


@pytest.mark.parametrize("how", WAYS)
def test_a_block_goes_with_its_machine_round_after_round(shop, tmp_path, how):
    original = shop.insert((20, 10), tags={"NAME": "Turner"} | ROOM)
    original.update_dxf_attribs(how)
    original.get_attrib("NAME").dxf.insert = original.matrix44().transform((2, 1))
    problem = shop.read()
    for number, place in enumerate([(30, 20, 270), (12, 22, 180), None]):
        result = moved(problem, **({"Turner": place} if place else {}))
        document = written(result, path := tmp_path / f"round{number}.dxf")
        copy = equipment(document)["Turner"]
        assert len(equipment(document)) == 2
        for key in ("name", "xscale", "yscale", "extrusion"):
            assert copy.dxf.get_default(key) == original.dxf.get_default(key)
        assert copy.get_attrib("NAME").dxf.insert.isclose(copy.matrix44().transform((2, 1)))
        circle = shapely.Point(copy.matrix44().transform((1.25, 1)).vec2)
        assert linework(result.layout, "Turner").distance(circle) < 1e-6
        problem = read(path)
        again = evaluate(problem).layout
        assert not notices(problem)
        assert again.rects["Turner"] == approx(result.layout.rects["Turner"])
        assert again.station("Turner", "in") == approx(result.layout.station("Turner", "in"))
        assert apart(linework(again, "Turner"), linework(result.layout, "Turner")) < 1e-6


@pytest.mark.parametrize("rotation", [0.013, 25])
def test_a_block_that_stays_is_written_as_it_was_drawn(shop, tmp_path, rotation):
    original = shop.insert((20.123, 10), tags={"NAME": "Turner"} | ROOM, rotation=rotation)
    first = problem = shop.read()
    for name in ("first.dxf", "second.dxf"):
        copy = equipment(written(moved(problem, Old=(8, 20, 0)), tmp_path / name))["Turner"]
        assert (copy.dxf.insert, copy.dxf.rotation) == (original.dxf.insert, rotation)
        problem = read(tmp_path / name)
        old, new = by_name(first)["Turner"], by_name(problem)["Turner"]
        assert (*new.drawn, new.askew) == approx((*old.drawn, old.askew))


def test_the_originals_are_frozen_and_the_limits_stored(output):
    assert frozen(output) == {"FACILITIES"}
    assert len(output.modelspace().query("INSERT[layer=='FACILITIES']")) == 2
    problem = read(output.filename)
    assert (problem.max_moves, [f.move_cost for f in problem.facilities]) == (3, [30, 30])


@pytest.mark.parametrize("layer", ["0", "Plant"])
def test_originals_leave_a_layer_that_the_walls_need(tmp_path, layer):
    shop = Shop(tmp_path)
    shop.insert((2, 2), layer=layer)
    shop.lines(layer, (0, 0), (40, 0), (40, 30))
    result = moved(shop.read(layers=f"facilities={layer}"), Lathe=(20, 20, 0))
    document = written(result, tmp_path / "layout.dxf")
    assert frozen(document) == {f"LAYOUT-OLD-{layer}"}
    assert [e.dxftype() for e in document.modelspace().query(f"*[layer=='{layer}']")] == [
        "LINE"
    ] * 2


def test_a_layer_that_the_blocks_draw_on_stays_visible(shop, tmp_path):
    shop.lathe.add_circle((3, 1.5), 0.5, {"layer": "FACILITIES"})
    document = written(moved(shop.read(), Old=(20, 20, 0)), tmp_path / "layout.dxf")
    assert frozen(document) == {"LAYOUT-OLD-FACILITIES"}
    assert len(read(document.filename).facilities) == 1


def test_only_the_labels_of_facilities_leave_a_layer_of_notes(tmp_path):
    shop = Shop(tmp_path)
    shop.box("A-EQPM", 0, 0, 8, 6)
    shop.text("A-TEXT", "Saw", 3, 3)
    shop.text("A-TEXT", "Do not scale", 50, 3)
    problem = shop.read(layers=["facilities=a-eq*", "labels=A-TEXT"])
    document = written(moved(problem, Saw=(20, 20, 0)), tmp_path / "layout.dxf")
    assert frozen(document) == {"A-EQPM", "LAYOUT-OLD-A-TEXT"}
    assert [e.text for e in document.modelspace().query("*[layer=='A-TEXT']")] == ["Do not scale"]


def test_machines_of_groups_arrays_and_clips_come_out_singly(shop, tmp_path):
    hall = shop.block("Hall")
    hall.add_line((0, 0), (0, 9), {"layer": "A-WALL"})
    hall.add_blockref("Lathe", (0, 0)).add_attrib("NAME", "Inner")
    shop.insert((30, 5), "Hall", rotation=90, xscale=-1)
    shop.insert((0, 20)).grid((1, 2), (0, 6))
    XClip(shop.insert((20, 20), tags={"NAME": "Cut"})).set_block_clipping_path([(0, 0), (4, 3)])
    result = moved(
        shop.read(), **{"Inner": (12, 12, 0), "Lathe 2": (20, 12, 90), "Cut": (35, 25, 90)}
    )
    document = written(result, tmp_path / "layout.dxf")
    assert {e.mcount for e in equipment(document).values()} == {1}
    assert "FACILITIES" not in frozen(document)
    assert document.blocks.get("Hall").query("INSERT")[0].dxf.layer in frozen(document)
    again = evaluate(read(document.filename)).layout
    for name in result.layout.rects:
        assert apart(linework(again, name), linework(result.layout, name)) < 1e-6


def test_a_block_that_is_moved_and_turned_takes_its_facility_along(output):
    before = evaluate(read(output.filename))
    motion = (
        Matrix44.translate(-30, -20, 0)
        @ Matrix44.z_rotate(math.pi / 2)
        @ Matrix44.translate(15, 8, 0)
    )
    equipment(output)["Turner"].transform(motion)
    after = evaluate(read_again(output))
    turner = after.layout.named["Turner"]
    assert (turner.drawn, turner.turn) == (approx((12.75, 6.5, 17.25, 9.5)), 180)
    assert after.cost < before.cost


def test_a_rectangle_that_is_moved_alone_takes_its_block_along(output, tmp_path):
    old = equipment(output)["Turner"].dxf.insert
    rectangle(output, "Turner").translate(-4, 1, 0)
    document = written(evaluate(read_again(output)), tmp_path / "checked.dxf")
    assert (equipment(document)["Turner"].dxf.insert - old).isclose((-4, 1), abs_tol=1e-6)


def test_a_block_that_is_mirrored_or_scaled_changes_its_machine(output):
    equipment(output)["Turner"].dxf.xscale = -1.5
    result = evaluate(read_again(output))
    turner = result.layout.named["Turner"]
    assert (turner.mirrored, turner.length, turner.turn, result.violations) == (True, 6, 90, ())


def test_copies_and_new_blocks_are_new_machines(output):
    space, turner = output.modelspace(), equipment(output)["Turner"]
    for dx, name in ((-6, "Turner"), (-12, "Spare")):
        space.add_entity(copy := turner.copy().translate(dx, 0, 0))
        copy.get_attrib("NAME").dxf.text = name
    space.add_blockref("Lathe", (10, 5), {"layer": "LAYOUT-EQUIPMENT"})
    space.add_blockref("Lathe", (20, 5), {"layer": "FACILITIES"})
    found = by_name(read_again(output))
    assert set(found) == {"Old", "Turner", "Turner 2", "Spare", "Lathe 1", "Lathe 2"}
    assert (found["Spare"].drawn.centre, found["Spare"].space_front) == (approx((18, 20)), 1)
    assert found["Lathe 2"].drawn == (21, 5.5, 25, 7.5)


def test_a_facility_outlives_its_block_or_its_rectangle(output):
    before = by_name(read(output.filename))
    output.modelspace().delete_entity(equipment(output)["Old"])
    output.modelspace().delete_entity(rectangle(output, "Turner"))
    problem = read_again(output)
    assert by_name(problem) == before | {"Old": replace(before["Old"], symbol=None)}
    assert "block is gone" in notices(problem)


def test_an_edited_attribute_counts_and_the_others_do_not(shop, tmp_path):
    problem = shop.read(table(tmp_path, "name,space_front\nOld,2\n"))
    document = written(evaluate(problem), tmp_path / "layout.dxf")
    equipment(document)["Old"].get_attrib("MOVE_COST").dxf.text = "500"
    [old] = read_again(document).facilities
    assert (old.space_front, old.move_cost) == (2, 500)


def test_a_new_machine_takes_the_block_that_is_put_in_its_place(shop, tmp_path):
    problem = shop.read(table(tmp_path, "name,length,width\nNew,4,2\n"))
    document = written(moved(problem, New=(20, 20, 0)), tmp_path / "layout.dxf")
    document.modelspace().add_blockref("Lathe", (17, 18.5), {"layer": "LAYOUT-EQUIPMENT"})
    found = by_name(read_again(document))
    assert (set(found), found["New"].symbol.block) == ({"Old", "New"}, "Lathe")


def test_the_old_places_are_ghosts_and_the_steps_are_listed(output):
    space = output.modelspace()
    ghost, arrow = space.query("LWPOLYLINE[layer=='LAYOUT-MOVES']")
    assert shapely.Polygon(ghost.get_points("xy")).bounds == (20.5, 9.5, 25, 12.5)
    assert (ghost.dxf.linetype, arrow.closed) == ("DASHED2", False)
    assert [text.text for text in space.query("MTEXT[layer=='LAYOUT-MOVES']")] == ["1: Turner"]
    notes = "\n".join(text.text for text in space.query("MTEXT[layer=='LAYOUT-NOTES']"))
    assert "1. Move 'Turner' from x 22.75 m" in notes
    assert "which cost 30.00" in notes
    assert output.layers.get("LAYOUT-MOVES").is_on()


def test_ghosts_are_off_where_everything_moves_unhindered(tmp_path):
    shop = Shop(tmp_path)
    shop.insert((0, 0)).grid((2, 5), (3, 5))
    places = {f"Lathe {k + 1}": (3 + 5 * (k % 5), 20 + 3 * (k // 5), 0) for k in range(10)}
    document = written(moved(shop.read(), **places), tmp_path / "layout.dxf")
    assert document.layers.get("LAYOUT-MOVES").is_off()


def test_a_polygons_shape_travels_in_geojson_and_becomes_a_block(tmp_path):
    shape = shapely.Polygon([(2, 2), (6, 2), (6, 3), (3, 3), (3, 5), (2, 5)])
    problem = read(
        geojson(tmp_path, floor(), feature(shape, role="facility", name="L", length=4, width=3))
    )
    result = moved(problem, L=(20, 10, 90))
    write(result, path := tmp_path / "layout.geojson")
    shapes = {
        one["properties"].get("role"): shapely.geometry.shape(one["geometry"])
        for one in json.loads(path.read_text())["features"]
    }
    turned = shapely.Polygon([(21.5, 8), (21.5, 12), (20.5, 12), (20.5, 9), (18.5, 9), (18.5, 8)])
    assert apart(shapes["equipment"], turned) < 1e-9
    assert shapes["ghost"].equals(shape.envelope)
    again = evaluate(read(written(result, tmp_path / "layout.dxf").filename)).layout
    assert apart(linework(again, "L"), turned.exterior) < 1e-6


@pytest.mark.parametrize("ending", ["dxf", "geojson"])
def test_routings_over_the_same_pair_are_one_flow(shop, tmp_path, ending):
    shop.insert((20, 10))
    flows = table(
        tmp_path, "product,quantity,route\n" + "".join(f"P{k},2,Old > Lathe\n" for k in range(50))
    )
    write(result := evaluate(shop.read(flows)), path := tmp_path / f"layout.{ending}")
    again = read(path)
    assert [flow.weight for flow in again.flows] == [100]
    assert evaluate(again).cost == approx(result.cost)


def test_blocks_keep_their_machines_where_cad_has_dropped_our_data(output):
    before = by_name(read(output.filename))
    for entity in output.modelspace():
        entity.discard_xdata("LAYOUTGEN")
    assert by_name(read_again(output)) == before


@pytest.mark.parametrize("stated", ["area,20", "fixed,yes", "rotatable,no", "width,4"])
@pytest.mark.parametrize("rotation", [90, 200])
def test_whatever_a_table_states_a_block_that_stays_reads_back(tmp_path, stated, rotation):
    shop, (column, cell) = Shop(tmp_path), stated.split(",")
    original = shop.insert((20, 10), rotation=rotation)
    first = result = evaluate(shop.read(table(tmp_path, f"name,{column}\nLathe,{cell}\n")))
    for name in ("first.dxf", "second.dxf"):
        copy = equipment(written(result, tmp_path / name))["Lathe"]
        assert (copy.dxf.insert, copy.dxf.rotation) == (original.dxf.insert, rotation)
        result = evaluate(read(tmp_path / name))
        assert result.layout.rects["Lathe"] == approx(first.layout.rects["Lathe"])
        assert result.feasible == first.feasible


def test_a_plan_at_a_scale_keeps_its_blocks_in_their_footprints(tmp_path):
    shop = Shop(tmp_path)
    shop.insert((10, 10))
    result = moved(shop.read(scale=2), Lathe=(40, 40, 90))
    copy = equipment(written(result, tmp_path / "layout.dxf"))["Lathe"]
    assert copy.matrix44().transform((3, 1.5)).isclose((20, 20))
    assert read(tmp_path / "layout.dxf").facilities[0].drawn == (38, 36, 42, 44)
