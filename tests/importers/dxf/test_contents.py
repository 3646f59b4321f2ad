import pytest
import shapely
from pytest import approx

from layoutgen import Constraint, Facility, Flow, Rect
from layoutgen.model.symbol import Symbol
from tests.importers.drawings import Plan, by_name, corners, notices


@pytest.fixture
def plan(tmp_path):
    return Plan(tmp_path)


@pytest.fixture
def shop(plan):
    plan.box("FACILITIES", 0, 0, 10, 10, "Goods in")
    plan.box("FACILITIES", 30, 0, 40, 10, "Saw")
    plan.box("FACILITIES", 0, 20, 10, 30, "Paint")
    plan.box("FACILITIES", 30, 20, 40, 30, "Store")
    return plan


@pytest.mark.parametrize(
    "text",
    [
        r"Goods in\Parea=50\Pmax_aspect=2",
        r"{\fArial|b1;Goods}\Pin\P AREA = 50 \Pmax aspect: 2",
        "Goods in area=50; max_aspect=2",
        r"name=Goods in\PArea (cm2)=500000\Paspect=2",
        r"Goods in\P50 m²\Pmax_aspect=2",
    ],
)
def test_a_text_alone_is_a_facility(plan, text):
    plan.text("FACILITIES", text)
    assert plan.read().facilities == (Facility("Goods in", 50, max_aspect=2),)


@pytest.mark.parametrize("name", ["=1+1", "A=B", "Room: 12", "Area 51", "10", "仓库"])
def test_odd_names_stay_names(plan, name):
    plan.text("FACILITIES", name + r"\Parea=50")
    assert plan.read().facilities == (Facility(name, 50),)


def test_single_lines_below_a_name_belong_to_it(plan):
    for y, text in enumerate(["Saw", "length=4", "width=3", "Paint", "area=9"]):
        plan.space.add_text(
            text, height=0.6, dxfattribs={"layer": "FACILITIES", "insert": (50, -y)}
        )
    assert plan.read().facilities == (Facility("Saw", length=4, width=3), Facility("Paint", 9))


def test_a_drawn_facility_keeps_its_area_and_its_details_are_passed_over(plan):
    plan.box("FACILITIES", 2, 3, 12, 9, r"Saw\P75 m²")
    plan.box("FACILITIES", 3, 4, 4, 5)
    assert plan.read().facilities == (Facility("Saw", 60, drawn=Rect(2, 3, 12, 9)),)


def test_rooms_of_loose_lines_share_a_wall(plan):
    plan.lines("FACILITIES", *corners(0, 0, 20, 10), (0, 0))
    plan.lines("FACILITIES", (8, 0), (8, 9.999))
    plan.text("FACILITIES", "Saw", 4, 5)
    plan.text("FACILITIES", r"Paint\Pfixed", 14, 5)
    facilities = by_name(plan.read())
    assert facilities["Saw"].drawn == Rect(0, 0, 8, 10)
    assert facilities["Paint"] == Facility("Paint", fixed=True, drawn=Rect(8, 0, 20, 10))


def test_blocks_are_machines_or_the_tags_of_rooms(plan):
    plan.document.blocks.new("Lathe").add_lwpolyline(corners(0, 0, 4, 2), close=True)
    plan.document.blocks.new("tag").add_circle((0, 0), 0.3)
    plan.box("FACILITIES", 20, 20, 30, 30)
    for block, at, turn, attributes in [
        ("Lathe", (10, 5), 90, {"NAME": "Lathe 1", "CLEARANCE": "1,5"}),
        ("Lathe", (20, 5), 0, {}),
        ("tag", (25, 25), 0, {"NAME": "Office"}),
        ("tag", (50, 50), 0, {"NAME": "Store", "AREA": "80"}),
    ]:
        insert = plan.space.add_blockref(block, at, {"layer": "FACILITIES", "rotation": turn})
        for tag, value in attributes.items():
            insert.add_attrib(tag, value, at)
    found = by_name(plan.read())
    about_its_centre = shapely.MultiLineString([[(-2, -1), (2, -1), (2, 1), (-2, 1), (-2, -1)]])
    lathe = {"length": 4, "width": 2, "symbol": Symbol(about_its_centre, "Lathe")}
    assert found == {
        "Lathe 1": Facility("Lathe 1", clearance=1.5, drawn=Rect(8, 5, 10, 9), turn=90, **lathe),
        "Lathe": Facility("Lathe", drawn=Rect(20, 5, 24, 7), turn=0, **lathe),
        "Office": Facility("Office", 100, drawn=Rect(20, 20, 30, 30)),
        "Store": Facility("Store", 80),
    }


def test_faults_name_their_entities_all_at_once(plan):
    nameless = plan.box("FACILITIES", 0, 0, 5, 5)
    crowded = plan.box("FACILITIES", 10, 0, 15, 5, "Saw")
    plan.text("FACILITIES", "Drill", 11, 1)
    negative = plan.text("FACILITIES", r"Paint\Parea=-4")
    note = plan.text("FLOWS", "to be checked")
    lines = plan.faults().splitlines()
    assert len(lines) == 4
    expected = {nameless: "no name", crowded: "two names", negative: "negative", note: "no flow"}
    for entity, words in expected.items():
        assert any(f"#{entity.dxf.handle}:" in line and words in line for line in lines)


def test_names_in_the_overlap_of_two_zones_go_to_the_nearer_centre(plan):
    plan.box("ZONES", 0, 0, 24, 14, "Clean")
    plan.box("ZONES", 4, 4, 16, 20, "Crane")
    problem = plan.read()
    assert {name: zone.area for name, zone in problem.site.zones.items()} == {
        "Clean": 336,
        "Crane": 192,
    }
    assert "both lie in both zones" in problem.source.notices[0]


def test_zones_overlap_and_have_holes(plan):
    plan.box("ZONES", 0, 0, 30, 30, "Hall")
    plan.box("ZONES", 12, 12, 38, 18, "Crane")
    plan.text("ZONES", "Crane", 35, 15)
    plan.box("ZONES", 1, 1, 3, 3)
    zones = plan.read().site.zones
    assert {name: zone.area for name, zone in zones.items()} == {"Hall": 896, "Crane": 156}


def test_points_are_dots_symbols_or_texts(plan):
    plan.space.add_point((0, 5), {"layer": "POINTS"})
    plan.space.add_circle((40, 5), 0.5, {"layer": "POINTS"})
    for name, x, y in [("Dock", 41, 6), ("Door", -2, 5), ("Gate", 20, 30)]:
        plan.text("POINTS", name, x, y)
    points = plan.read().site.points
    assert points == {"Door": (0, 5), "Dock": approx((40, 5)), "Gate": (20, 30)}


def test_flows_as_texts(shop):
    shop.text("FLOWS", r"goods in -> Saw: 25\PSaw → Paint = 2,5")
    shop.text("FLOWS", r"from=Paint\Pto=Store\Pweight=3")
    assert shop.read().flows == (
        Flow("Goods in", "Saw", 25),
        Flow("Saw", "Paint", 2.5),
        Flow("Paint", "Store", 3),
    )


def test_flows_as_crossing_lines_with_arrowheads(shop):
    shop.lines("FLOWS", (5, 5), (35, 25), (34, 25))
    shop.lines("FLOWS", (29.5, 9), (5, 25))
    shop.text("FLOWS", "7", 14, 12)
    shop.text("FLOWS", "9", 26, 12)
    problem = shop.read()
    assert problem.flows == (Flow("Goods in", "Store", 7), Flow("Saw", "Paint", 9))
    assert not notices(problem)


def test_a_flow_line_needs_its_number(shop):
    shop.lines("FLOWS", (5, 5), (35, 5))
    assert "from 'Goods in' to 'Saw' has no weight" in shop.faults()


def test_constraints_as_sentences_or_pairs(shop):
    shop.text("CONSTRAINTS", r"Paint north of Goods in\PSaw min_gap Paint: 500 cm along x")
    shop.text("CONSTRAINTS", "kind=adjacent a=Goods in b=Saw value=2")
    assert shop.read().constraints == (
        Constraint("north_of", "Paint", "Goods in"),
        Constraint("min_gap", "Saw", "Paint", 5, "x"),
        Constraint("adjacent", "Goods in", "Saw", 2),
    )


def test_the_outline_carries_defaults(plan):
    plan.text("OUTLINE", r"Hall 3\Pdistance=euclidean\Paisle=2.5")
    problem = plan.read()
    assert (problem.distance, problem.aisle) == ("euclidean", 2.5)


def test_a_misspelt_constraint_gets_a_suggestion(tmp_path):
    plan = Plan(tmp_path)
    plan.text("CONSTRAINTS", "Saw nort_of Paint")
    assert "Did you mean 'north_of'?" in plan.faults()
