import pytest
from ezdxf.math import Vec2
from ezdxf.render.mleader import ConnectionSide
from pytest import approx

from tests.importers.drawings import by_name
from tests.importers.shops import Shop


@pytest.fixture
def shop(tmp_path):
    return Shop(tmp_path)


def write(shop, text, x, y, layer="FACILITIES", height=0.3):
    return shop.space.add_text(text, height=height, dxfattribs={"layer": layer, "insert": (x, y)})


def lefts(problem):
    return {facility.name: facility.drawn.x0 for facility in problem.facilities}


def multileader(shop, tip):
    builder = shop.space.add_multileader_mtext("Standard", dxfattribs={"layer": "FACILITIES"})
    builder.set_content("Saw", char_height=0.3)
    builder.add_leader_line(ConnectionSide.left, [Vec2(tip)])
    builder.build(insert=Vec2(12, 9))


def leader(shop, tip):
    shop.space.add_leader([tip, (11, 9), (11.8, 9)], dxfattribs={"layer": "FACILITIES"})
    write(shop, "Saw", 12, 9)


def plain_line(shop, tip):
    shop.lines("FACILITIES", (11.8, 9), tip)
    write(shop, "Saw", 12, 9)


@pytest.mark.parametrize("tip", [(4, 3), (5, 3), (5.05, 3)])
@pytest.mark.parametrize("point", [multileader, leader, plain_line])
def test_a_leader_names_what_it_points_at(shop, point, tip):
    shop.box("FACILITIES", 2, 2, 5, 4)
    point(shop, tip)
    assert lefts(shop.read()) == {"Saw": 2}


def test_a_name_that_starts_on_the_neighbour_names_the_block_that_it_covers(shop):
    for x in (0, 4):
        shop.insert((x, 0))
    write(shop, "Capstan lathe", 4.8, 1.5)
    assert lefts(shop.read()) == {"Lathe": 1, "Capstan lathe": 5}


def test_names_that_run_on_over_their_neighbours_stay_with_their_shapes(shop):
    for k in range(4):
        shop.box("FACILITIES", k, 0, k + 1, 4)
        write(shop, f"Cabinet {k}", k + 0.1, 1 + k / 2)
    assert lefts(shop.read()) == {f"Cabinet {k}": k for k in range(4)}


def test_a_room_and_the_block_in_it_each_get_their_name(shop):
    shop.box("FACILITIES", 0, 0, 12, 12, "Tool room")
    shop.insert((1, 1))
    write(shop, "Turner", 3, 2)
    assert lefts(shop.read()) == {"Tool room": 0, "Turner": 2}


def test_a_layer_of_labels_names_any_shape_and_its_other_texts_do_no_harm(shop):
    shop.box("ZONES", 0, 0, 20, 20)
    shop.box("FACILITIES", 10, 10, 16, 16)
    shop.insert((1, 1))
    shop.space.add_point((40, 5), {"layer": "POINTS"})
    for text, x, y, height in [
        ("Clean", 5, 18, 0.3),
        ("Paint", 11, 14, 0.5),
        ("extraction above", 11, 13, 0.2),
        ("Turner", 3, 2, 0.3),
        ("Dock", 40.5, 5, 0.3),
        ("Do not scale", 60, 0, 0.3),
    ]:
        write(shop, text, x, y, "Notes", height)
    problem = shop.read(layers="labels=Notes")
    assert lefts(problem) == {"Paint": 10, "Turner": 2}
    assert (list(problem.site.zones), list(problem.site.points)) == (["Clean"], ["Dock"])


@pytest.mark.parametrize(
    ("line", "area"),
    [
        (r"24.00 m{\H0.7x;\S2^ ;}", 24),
        (r"24 m\S2^;", 24),
        ("24 m^ 2", 24),
        ("100 SQ. FT.", 9.290304),
        ("6 x 4 m", 24),
        ("6000 × 4000 mm", 24),
        ("10'-0\" x 20'-6\"", 10 * 20.5 * 0.3048**2),
        ("10'-0\" x 20'-6{\\H0.7x;\\S1#2;}\"", 10 * (20 + 6.5 / 12) * 0.3048**2),
    ],
)
def test_a_size_under_a_name_is_no_part_of_it(shop, line, area):
    shop.text("FACILITIES", r"Store\P" + line)
    shop.box("FACILITIES", 0, 0, 5, 5, r"Paint\P" + line)
    found = by_name(shop.read())
    assert {name: f.required_area for name, f in found.items()} == approx(
        {"Store": area, "Paint": 25}
    )
