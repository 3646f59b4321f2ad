import pytest
import shapely
from pytest import approx

from layoutgen import evaluate, read, write
from tests.importers.drawings import Plan, faults, feature, geojson, notices, table


def in_millimetres(folder):
    return Plan(folder, floor=(5_000, 2_000, 45_000, 32_000), units=4)


@pytest.mark.parametrize(
    "text",
    [
        "point,x,y\nDock,5000,14000\n",
        "Door;X (m);Y (m)\nDock;5,0;14\n",
        "gate,x,y\nDock,500 cm,14000\n",
    ],
)
def test_points_are_in_the_drawings_units_unless_they_name_their_own(tmp_path, text):
    problem = in_millimetres(tmp_path).read(table(tmp_path, text))
    assert (problem.site.points, notices(problem)) == ({"Dock": approx((0, 12))}, "")


def test_on_a_map_they_are_in_its_crs(tmp_path):
    hall = feature(shapely.box(500_000, 5_934_000, 500_040, 5_934_030), role="outline")
    doors = table(tmp_path, "point,easting,northing\nDock,500040,5934010\n")
    problem = read(geojson(tmp_path, hall, crs="EPSG:25832"), doors)
    assert problem.site.points["Dock"] == approx((40, 10), abs=0.02)
    degrees = table(tmp_path, "point,x,y\nDock,9,53.5\n")
    assert "(EPSG:25832)" in faults(tmp_path / "plant.geojson", degrees)


def test_on_a_tables_floor_they_are_in_metres(tmp_path):
    hall = table(tmp_path, "floor_length,floor_width,Drawn aisles\n40,30,keep\n", "floor.csv")
    problem = read(hall, table(tmp_path, "point,x,y\nDock,-0.25,12\n"))
    assert (problem.site.points, problem.aisle_policy) == ({"Dock": (-0.25, 12)}, "keep")


def test_they_replace_the_points_of_their_names_in_an_output(tmp_path):
    plan = Plan(tmp_path)
    plan.box("FACILITIES", 0, 0, 10, 10, "Store")
    plan.text("POINTS", "Dock", 0, 15)
    plan.text("POINTS", "Gate", 40, 15)
    plan.text("FLOWS", "Dock -> Store: 1")
    write(evaluate(plan.read()), tmp_path / "layout.dxf")
    problem = read(tmp_path / "layout.dxf", table(tmp_path, "point,x,y\nDock,0,25\n"))
    assert problem.site.points == {"Dock": (0, 25), "Gate": (40, 15)}
    assert "replace the drawing's 'Dock'" in notices(problem)


def test_metres_for_a_drawing_in_millimetres_are_questioned(tmp_path):
    plan = Plan(tmp_path, floor=(0, 0, 40_000, 30_000), units=4)
    assert "x (m)" in notices(plan.read(table(tmp_path, "point,x,y\nDock,40,15\n")))


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("Dock,40000,15000", "far from the floor"),
        ("Dock,,15", "'x' is empty"),
        ("Dock,west,15", "not a finite number"),
        ("Dock,0,15\nDock,0,20", "used twice"),
    ],
)
def test_a_bad_point_is_one_fault(tmp_path, rows, words):
    plan = Plan(tmp_path)
    plan.text("FACILITIES", "Store area=50")
    plan.text("FLOWS", "Dock -> Store: 1")
    [said] = plan.faults(table(tmp_path, f"point,x,y\n{rows}\n")).splitlines()
    assert words in said


def test_facilities_with_x_and_y_are_no_points(tmp_path):
    problem = Plan(tmp_path).read(table(tmp_path, "name,area,x,y\nStore,50,3,4\n"))
    assert (len(problem.facilities), problem.site.points) == (1, {})


def test_a_star_keeps_all_that_can_move_from_a_door(tmp_path):
    plan = Plan(tmp_path)
    plan.box("FACILITIES", 0, 0, 4, 2, "Lodge\nfixed")
    rooms = table(tmp_path, "name,area,qty\nClass,60,2\nHall,90,1\n", "rooms.csv")
    doors = table(tmp_path, "entrance,x,y\nFront,0,2.5\n", "doors.csv")
    rules = table(tmp_path, "kind,a,b,value\nmin_gap,Front,*,1\nmin_gap,*,hall,3\n")
    assert [(r.a, r.b, r.value) for r in plan.read(rooms, doors, rules).constraints] == [
        *(("Front", name, 1) for name in ("Class 1", "Class 2", "Hall")),
        *((name, "Hall", 3) for name in ("Class 1", "Class 2")),
    ]
    assert "at both ends" in plan.faults(rooms, table(tmp_path, "kind,a,b,value\nmin_gap,*,*,1\n"))


def test_a_door_is_found_in_full_width_letters(tmp_path):
    tables = table(tmp_path, "name,area\nSaw,9\n\npoint,x,y\nDock,0,5\n", "places.csv")
    flows = table(tmp_path, "from,to,weight\n\uff24\uff4f\uff43\uff4b,Saw,3\n")
    assert [flow.source for flow in Plan(tmp_path).read(tables, flows).flows] == ["Dock"]
