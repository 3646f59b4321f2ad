"""The user's own layers, and the account that `inspect` gives of all."""

import json
import pickle
import shlex

import pytest
import shapely
from pytest import approx

from layoutgen import evaluate, read, write
from layoutgen.formats import wildcards
from layoutgen.importers.drawings.layer_roles import role_by_name
from tests.cli.test_inspect import inspect
from tests.importers.drawings import (
    Plan,
    by_name,
    corners,
    faults,
    feature,
    floor,
    geojson,
    notices,
    table,
)

FLOWS = "from,to,weight\nSaw,Drill,4\n"


def report(*words):
    return json.loads(inspect(*words, "--json").stdout)


def followed(*words):
    """What the command that `inspect` offers reads."""
    return report(*shlex.split(report(*words)["command"])[2:])


@pytest.mark.parametrize(
    ("pattern", "fitting"),
    [
        ("a-*", "A-WALL A-WALL2 A-DOOR"),
        ("*WALL#", "A-WALL2"),
        ("@.????", "A-WALL A-DOOR S_COLS"),
        ("~A*", "S_COLS 7*"),
        ("[B-T]*", "S_COLS"),
        ("[~AS]*", "7*"),
        ("#`*", "7*"),
        ("*L*L", "A-WALL"),
        ("[", ""),
    ],
)
def test_wildcards_are_autocads(pattern, fitting):
    names = ["A-WALL", "A-WALL2", "A-DOOR", "S_COLS", "7*"]
    assert list(filter(wildcards.matcher(pattern), names)) == fitting.split()


@pytest.mark.parametrize(
    "layers",
    [
        ["facilities=M-*", "obstacle=m-pit"],
        {"facilities": ["M-NEW", "M-OLD"], "obstacles": "M-PIT"},
        ("facilities = M-NEW,M-OLD", "obstacles=M-PIT"),
    ],
)
def test_own_layers_take_a_role(tmp_path, layers):
    plan = Plan(tmp_path)
    plan.box("M-NEW", 0, 0, 4, 2, "Saw")
    plan.box("plan$0$M-OLD", 5, 0, 7, 2, "Drill")
    plan.box("FACILITIES", 10, 0, 12, 2, "Bench")
    plan.box("M-PIT", 20, 20, 25, 25)
    problem = plan.read(layers=layers)
    assert set(by_name(problem)) == {"Saw", "Drill", "Bench"}
    assert problem.site.floor.area == 1175


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"layers": "Pit"}, "is not ROLE=LAYER"),
        ({"layers": "wals=Pit"}, "Did you mean 'walls'?"),
        ({"layers": "walls=Pits"}, "Did you mean 'Pit'?"),
        ({"layers": ["walls=Pit", "zones=Pit"]}, "both as walls and as zones"),
        ({"layers": [7]}, "neither a text nor a list"),
        ({"scale": 0}, "is no scale"),
        ({"scale": "1:100"}, "is not a number"),
        ({"encoding": "klingon"}, "is not known"),
    ],
)
def test_bad_options_are_refused(tmp_path, options, words):
    plan = Plan(tmp_path)
    plan.box("Pit", 1, 1, 3, 3)
    assert words in plan.faults(**options)


def test_obstacles_may_be_given_several_times(tmp_path):
    plan = Plan(tmp_path)
    for index, layer in enumerate(("Pit", "Stairs 1", "Stairs 2", "Lift")):
        plan.box(layer, 5 * index, 0, 5 * index + 2, 1)
    problem = plan.read(obstacles=["Pit,Lift", "Stairs*"], layers=(), sheets=())
    assert problem.site.floor.area == 1192
    assert problem.source.options == ("--obstacles", "Pit,Lift", "--obstacles", "Stairs*")


def test_every_layer_is_accounted_for(tmp_path):
    plan = Plan(tmp_path)
    plan.box("Pit", 1, 1, 3, 3)
    plan.text("Notes", "Rev. B")
    words = (plan.save(), "--obstacles", "Pit")
    uses = {use["name"]: use["used_as"] for use in report(*words)["uses"]}
    assert uses == {"OUTLINE": "outline", "Pit": "obstacles", "Notes": None}
    assert ["layer", "Notes", "passed", "over", "1", "MTEXT"] in map(
        str.split, inspect(*words).stdout.splitlines()
    )


def test_names_in_flows_lead_to_their_layers(tmp_path):
    plan = Plan(tmp_path)
    for x, name in ((0, "Saw"), (10, "Drill")):
        plan.box("Bob's $tuff", x, 0, x + 4, 2)
        plan.text("L 12", name, x + 2, 1)
    plan.box("Paint", 0, 0, 20, 20)
    inputs = (plan.save(), table(tmp_path, FLOWS, "my flows.csv"))
    assert "layoutgen inspect" in faults(*inputs)
    found = followed(*inputs)
    assert {f["name"]: f["area"] for f in found["facilities"]} == {"Saw": 8, "Drill": 8}
    assert (found["faults"], found["command"]) == ([], None)


def test_a_table_does_not_hide_that_its_machines_are_drawn(tmp_path):
    plan = Plan(tmp_path)
    plan.document.blocks.new("Saw").add_lwpolyline(corners(0, 0, 4, 2), close=True)
    plan.space.add_blockref("Saw", (5, 5), {"layer": "X1"})
    assert "--layer facilities=X1" in notices(plan.read(table(tmp_path, "name,area\nSaw,8\n")))


def test_layers_are_known_by_their_names_and_their_shapes(tmp_path):
    plan = Plan(tmp_path)
    for x in (8, 16, 24):
        for y in (10, 20):
            plan.space.add_circle((x, y), 0.2, {"layer": "17"})
        plan.lines("18", (x + 3, 0), (x + 3, 9))
        plan.lines("18", (x + 3.2, 0), (x + 3.2, 9))
    plan.box("EG_Maschinen", 30, 20, 34, 22)
    plan.text("19", "Press", 32, 21)
    plan.box("Stützen Hof", 50, 0, 51, 1)
    plan.lines("Wall dims", (1, 1), (9, 1))
    leads = {lead["layer"]: lead["role"] for lead in report(plan.save())["leads"]}
    assert leads == {"17": "columns", "18": "walls", "EG_Maschinen": "facilities", "19": "labels"}
    found = followed(plan.path)
    assert (found["columns"], found["usable_area"]) == (6, approx(1200 - 3 * 1.8))


def test_what_was_understood_is_drawn(tmp_path):
    plan = Plan(tmp_path)
    plan.box("FACILITIES", 0, 0, 4, 2, "Saw")
    assert inspect(plan.save(), "-o", tmp_path / "seen.svg").exit_code == 0
    assert "Saw" in (tmp_path / "seen.svg").read_text(encoding="utf-8")


def test_the_backdrop_is_what_stays_in_the_models_frame(tmp_path):
    plan = Plan(tmp_path, floor=(5000, 1000, 45_000, 31_000), units=4)
    plan.lines("Grid", (5000, 2000), (9000, 2000))
    plan.box("Own", 6000, 6000, 9000, 9000, "Saw")
    source = pickle.loads(pickle.dumps(plan.read(layers="facilities=Own").source))
    assert sorted(line.bounds for line in source.backdrop()) == [(0, 0, 40, 30), (0, 1, 4, 1)]


def test_a_geojson_has_layers_too(tmp_path):
    path = geojson(
        tmp_path,
        floor(),
        feature(shapely.box(0, 0, 4, 2), Layer="Plant", name="Saw"),
        feature(shapely.box(10, 0, 12, 2), Layer="Plant"),
        feature(shapely.Point(11, 1), Layer="Tags", Text="Drill"),
        feature(shapely.MultiLineString([[(20, 0), (20, 9)], [(20.5, 0), (20.5, 9)]]), role="Wand"),
    )
    flows = table(tmp_path, FLOWS)
    assert "--layer facilities=Plant --layer walls=Wand" in faults(path, flows)
    problem = read(path, flows, layers={"facilities": "Pl*", "labels": "Tags", "walls": "wand"})
    assert (set(by_name(problem)), problem.site.floor.area) == ({"Saw", "Drill"}, approx(1195.5))
    assert len(pickle.loads(pickle.dumps(problem)).source.backdrop()) == 3


@pytest.mark.parametrize("ending", ["dxf", "geojson"])
def test_an_output_may_be_read_with_its_sources_options(tmp_path, ending):
    plan = Plan(tmp_path)
    plan.box("Plant", 0, 0, 4, 2, "Saw")
    plan.box("Brick", 9, 0, 9.5, 8)
    saw = feature(shapely.box(0, 0, 4, 2), layer="Plant", name="Saw")
    brick = feature(shapely.box(9, 0, 9.5, 8), layer="Brick")
    source = plan.save() if ending == "dxf" else geojson(tmp_path, floor(), saw, brick)
    layers = {"facilities": "Plant", "walls": "Brick"}
    write(evaluate(read(source, layers=layers)), output := tmp_path / f"out.{ending}")
    again = read(output, layers=layers)
    assert (list(by_name(again)), [o.area for o in again.site.obstacles]) == (["Saw"], [4])


def test_a_geojsons_outline_is_picked_by_places_and_names(tmp_path):
    halls = [feature(shapely.box(x, 0, x + 10, 8), name=f"Hall {x}") for x in (0, 10)]
    path = geojson(tmp_path, feature(shapely.box(-9, -9, 50, 50)), *halls)
    assert read(path, units="m", outline="@12,4").site.outline.area == 80
    assert read(path, units="m", outline="Hall 0,Hall 10").site.outline.area == 160
    assert "no area lies around @99,4" in faults(path, units="m", outline="@99,4")


@pytest.mark.parametrize(
    ("layer", "role"),
    [
        ("Stairs", "obstacles"),
        ("A-FLOR-STRS", "obstacles"),
        ("Elevators", "obstacles"),
        ("Goods lift 2", "obstacles"),
        ("EG_Treppen", "obstacles"),
        ("Stair walls", "walls"),
        ("Stair text", "labels"),
        ("A-ELEV", "other"),
        ("Upstairs", None),
        ("ForkLifts", None),
        ("Lift table", None),
    ],
)
def test_stairs_and_lifts_are_known_by_name(layer, role):
    assert role_by_name(layer) == role


def test_stairs_are_advised_where_they_stand_on_the_floor(tmp_path):
    plan = Plan(tmp_path)
    plan.box("Stairs", 0, 0, 5, 4)
    plan.box("Fire stairs", 40, 0, 43, 6)
    assert [lead["layer"] for lead in report(plan.save())["leads"]] == ["Stairs"]
    assert followed(plan.path)["usable_area"] == 1180
