import pytest
import shapely
from pytest import approx
from shapely import affinity

from layoutgen import Facility, Flow, Rect, evaluate, read
from tests.importers.drawings import Plan, by_name, faults, feature, floor, geojson, notices, table


def test_a_table_sizes_what_is_drawn_and_adds_the_rest(tmp_path):
    plan = Plan(tmp_path)
    plan.box("FACILITIES", 0, 0, 10, 5, "SAW")
    plan.box("FACILITIES", 10, 0, 20, 5, r"Paint\Parea=50")
    plan.text("FLOWS", "Saw -> Paint: 1")
    sizes = table(tmp_path, "name,area,fixed\nSaw,,yes\nPaint,70,\nStore,30,\n")
    flows = table(tmp_path, "from,to,weight\nPaint,Store,2\n", "flows.csv")
    problem = plan.read(sizes, flows)
    assert problem.facilities == (
        Facility("SAW", fixed=True, drawn=Rect(0, 0, 10, 5)),
        Facility("Paint", 70, drawn=Rect(10, 0, 20, 5)),
        Facility("Store", 30),
    )
    assert problem.flows == (Flow("SAW", "Paint", 1), Flow("Paint", "Store", 2))
    assert "'Paint' takes its area from the table" in notices(problem)


def test_every_fault_comes_at_once_with_its_place(tmp_path):
    sizes = table(
        tmp_path,
        "name,area,length,zone,fixed\nWelding,900,,,\nWelding,5,,,\nPaint,900,,Hall,\n"
        "Saw,,4,,\nOven,5,,,yes\nStore,-1,,,\n",
    )
    flows = table(tmp_path, "from,to,weight\nWeldng,Store,2\n", "flows.csv")
    rules = table(tmp_path, "kind,a,b,value\nmin_gap,Saw,Paint,\n", "rules.csv")
    lines = Plan(tmp_path).faults(sizes, flows, rules, tmp_path / "flow.csv").splitlines()
    expected = [
        ("flow.csv", "Did you mean 'flows.csv'?"),
        ("row 3", "'Welding' is used twice"),
        ("row 4", "no zone 'Hall'"),
        ("row 5", "only one of length and width"),
        ("row 6", "fixed, but not drawn"),
        ("row 7", "negative"),
        ("flows.csv, row 2", "Did you mean 'Welding'?"),
        ("rules.csv, row 2", "value"),
        ("plant.dxf", "need 1,800 m², but the usable floor has 1,200 m²"),
    ]
    for place, words in expected:
        assert any(place in line and words in line for line in lines), (place, lines)
    assert len(lines) == len(expected), lines


def test_two_tables_may_add_to_a_facility_but_not_disagree(tmp_path):
    plan, sizes = Plan(tmp_path), table(tmp_path, "name,area\nSaw,50\n")
    more = table(tmp_path, "name,clearance\nSaw,2\n", "more.csv")
    assert plan.read(sizes, more).facilities == (Facility("Saw", 50, clearance=2),)
    assert "given twice" in plan.faults(sizes, table(tmp_path, "name,area\nSaw,60\n", "b.csv"))


@pytest.mark.parametrize(("code", "size", "meant"), [(4, 1, "m"), (6, 1000, "mm"), (0, 100, "cm")])
def test_wrong_units_are_questioned(tmp_path, code, size, meant):
    plan = Plan(tmp_path, floor=(0, 0, 40 * size, 30 * size), units=code)
    sizes = table(tmp_path, "name,area\nSaw,600\n")
    assert f"With --units {meant} they fill 50%" in plan.faults(sizes)
    assert plan.read(sizes, units=meant).floor_use == approx(0.5)


@pytest.mark.parametrize(
    "options",
    [
        {"units": "furlong"},
        {"gap": -1},
        {"angle": float("nan")},
        {"crs": "EPSG:4326", "units": "m"},
    ],
)
def test_bad_options_are_named(tmp_path, options):
    assert f"--{next(iter(options))}" in Plan(tmp_path).faults(**options)


def test_exactly_one_drawing_is_needed(tmp_path):
    assert "no drawing" in faults(table(tmp_path, "name,area\nSaw,5\n"))
    assert "only one drawing" in Plan(tmp_path).faults(geojson(tmp_path, floor()))


def test_too_many_facilities(tmp_path):
    rows = "".join(f"F{index},0.1\n" for index in range(5001))
    assert "past the limit of 5,000" in Plan(tmp_path).faults(table(tmp_path, f"name,area\n{rows}"))


def test_a_turned_fixed_facility_gets_the_rectangle_around_it(tmp_path):
    shape = affinity.rotate(shapely.box(10, 10, 20, 14), 30)
    oven = feature(shape, role="facility", name="Oven", fixed=True)
    problem = read(geojson(tmp_path, floor(), oven))
    assert problem.facilities[0].drawn == approx(shape.bounds)
    assert "the rectangle around it" in notices(problem)


def test_a_fixed_facility_along_a_skew_wall_breaks_no_rule_and_stays_blocked(tmp_path):
    plot = shapely.Polygon([(0, 0), (60, 0), (60, 20), (40, 40), (0, 40)])
    shape = shapely.Polygon([(55, 25), (45, 35), (40, 30), (50, 20)])
    oven = feature(shape, role="facility", name="Oven", fixed=True)
    problem = read(geojson(tmp_path, floor(plot), oven))
    rect = problem.facilities[0].drawn
    assert evaluate(problem).feasible
    assert rect.centre == approx(shape.centroid.coords[0])
    assert problem.site.floor.area - rect.area == approx(plot.area - shape.area)


def test_a_movable_l_shape_keeps_its_centre_and_area(tmp_path):
    shape = shapely.box(5, 5, 15, 15).difference(shapely.box(10, 10, 15, 15))
    problem = read(geojson(tmp_path, floor(), feature(shape, role="facility", name="Store")))
    store = by_name(problem)["Store"]
    assert (store.area, store.drawn.area) == approx((75, 75))
    assert store.drawn.centre == approx(shape.centroid.coords[0])


def test_a_fixed_rectangle_with_rounded_coordinates_stays_on_the_floor_without_fuss(tmp_path):
    plot = shapely.Polygon([(0, 0), (60, 0), (60.02, 40), (0, 40)])
    shape = shapely.Polygon([(50, 10), (60.005, 10.01), (60.01, 20), (50.01, 20)])
    oven = feature(shape, role="facility", name="Oven", fixed=True)
    problem = read(geojson(tmp_path, floor(plot), oven))
    assert evaluate(problem).feasible
    assert problem.facilities[0].drawn == approx((50, 10, 60, 20), abs=0.05)
    assert not problem.site.obstacles and not notices(problem)


def test_a_missing_file_is_likened_only_to_one_of_a_like_name(tmp_path):
    table(tmp_path, "", "flows.csv")
    table(tmp_path, "", "l.csv")
    assert "Did you mean 'flows.csv'?" in faults(tmp_path / "flow.csv")
    assert "Did you mean" not in faults(tmp_path / "nope.csv")
