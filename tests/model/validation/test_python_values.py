"""Problems and layouts that a script builds: taken rightly, or refused by all three functions."""

import json
import math
import pickle
from contextlib import suppress
from dataclasses import asdict, fields, replace
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import shapely
from shapely import box

from layoutgen import (
    Constraint,
    Facility,
    Flow,
    InputError,
    Layout,
    Problem,
    Rect,
    Site,
    evaluate,
    read,
    solve,
    write,
)
from layoutgen.cli.output.document import as_document
from layoutgen.model.contradictions import contradictions

SITE = Site(box(0, 0, 20, 10), (box(18, 8, 20, 10),), {"West": box(0, 0, 9, 10)}, {"Door": (0, 5)})
A = Facility("A", 16, zone="West", drawn=Rect(0, 0, 4, 4))
B = Facility("B", length=4, width=2, drawn=Rect(10, 1, 14, 3))
FLOW, RULE = Flow("A", "B", 3), Constraint("min_gap", "A", "B", 2)
PROBLEM = Problem(SITE, (A, B), (FLOW,), (RULE,))
RECTS = {"A": A.drawn, "B": B.drawn}
LAYOUT = Layout(PROBLEM, RECTS)
LINE = shapely.LineString([(2, 0), (2, 10)])


def changed(part, **changes):
    """The layout, with these fields of one of its parts changed."""
    new = replace(part, **changes)
    if isinstance(new, Layout):
        return new
    within = {
        Site: {"site": new},
        Facility: {"facilities": (new, B) if part is A else (A, new)},
        Flow: {"flows": (new,)},
        Constraint: {"constraints": (new,)},
    }
    return Layout(new if isinstance(new, Problem) else replace(PROBLEM, **within[type(new)]), RECTS)


def refusal(function, *arguments, **keywords):
    with pytest.raises(InputError) as caught:
        function(*arguments, **keywords)
    return str(caught.value)


def test_generators_arrays_and_heights_give_the_plain_problem(tmp_path):
    raised = {name: shapely.force_3d(zone, 1) for name, zone in SITE.zones.items()}
    site = Site(
        shapely.force_3d(SITE.outline, 2),
        (shapely.force_3d(one, 3) for one in SITE.obstacles),
        raised.items(),
        zip(np.array(["Door"]), np.array([[0, 5, 1.2]]), strict=True),
    )
    facilities = np.array(
        [
            Facility(np.str_("A"), np.int64(16), zone=np.str_("West"), drawn=np.array(A.drawn)),
            Facility("B", length=Decimal(4), width=Fraction(2), fixed=0, drawn=[10, 1, 14, 3]),
        ]
    )
    flows = (Flow(*np.array(["A", "B"]), weight) for weight in np.float32([3]))
    rules = map(Constraint, ["min_gap"], "A", "B", [np.array(2)])
    problem = Problem(site, facilities, flows, rules, aisle=np.uint8(0), max_moves=np.float64(2))
    assert problem == replace(PROBLEM, max_moves=2) == pickle.loads(pickle.dumps(problem))

    rects = {"A": (0, 0, 4, 4), "B": Rect(*np.float32([0, 1, 4, 3]))}
    layout = Layout(problem, rects, iter([np.array([0, 0, 4, 10])]), turns={"B": np.float64(180)})
    result = evaluate(layout)
    assert {broken.rule for broken in result.violations} == {"overlap", "min_gap"}
    assert json.dumps([as_document(result), layout.turns, layout.bays, asdict(problem.flows[0])])
    for ending in ("dxf", "geojson"):
        write(evaluate(problem), path := tmp_path / f"plan.{ending}")
        assert evaluate(read(path)).cost == 30


@pytest.mark.parametrize(
    ("part", "changes"),
    [
        (SITE, {"obstacles": SITE.obstacles[0]}),
        (SITE, {"obstacles": None, "columns": [shapely.Polygon()]}),
        (SITE, {"points": {"Door": shapely.Point(0, 5, 1)}}),
        (SITE, {"zones": {"West": shapely.GeometryCollection([box(0, 0, 9, 9), LINE])}}),
        (B, {"rotatable": np.True_, "fixed": 1.0}),
        (A, {"max_aspect": np.float32("inf")}),
        (PROBLEM, {"facilities": {"A": A, "B": B}.values(), "constraints": None}),
        (PROBLEM, {"flows": [Flow("A", "B", np.True_)] * 3}),
    ],
)
def test_other_forms_that_mean_the_same(part, changes):
    result = evaluate(layout := changed(part, **changes))
    assert (result.cost, result.violations, contradictions(layout.problem)) == (30, (), [])


def test_a_site_holds_polygons_alone():
    stray = shapely.LineString([(30, 0), (30, 5)])
    pits = [shapely.GeometryCollection(SITE.obstacles), shapely.Polygon()]
    site = Site(SITE.outline | stray, pits, {"Lost": shapely.Polygon()}, columns=shapely.Polygon())
    assert (site.outline, site.obstacles, site.columns) == (SITE.outline, SITE.obstacles, ())
    assert not site.zones


def test_an_aisle_may_be_given_by_any_two_opposite_corners():
    assert replace(LAYOUT, aisles=[(20, 4, 0, 6)]).aisles == [Rect(0, 4, 20, 6)]


def test_what_is_added_to_a_list_later_is_costed_and_checked():
    flows = [FLOW]
    problem = replace(PROBLEM, flows=flows)
    assert evaluate(problem).cost == 30
    flows.append(FLOW)
    assert evaluate(problem).cost == 60
    flows.append(Flow("A", "C", 1))
    assert "'C'" in refusal(evaluate, problem)


@pytest.mark.parametrize(
    ("part", "changes", "words"),
    [
        (SITE, {"obstacles": [LINE]}, "Obstacle 1 is a LineString"),
        (SITE, {"obstacles": [box(5, 5, 6, 6) | LINE]}, "Obstacle 1 holds a LineString"),
        (SITE, {"obstacles": [box(-1, -1, 30, 30)]}, "cover all of the floor"),
        (SITE, {"obstacles": [Rect(5, 5, 6, 6)]}, "Give a shapely polygon"),
        (SITE, {"columns": [shapely.Point(5, 5)]}, "Column 1 is a Point"),
        (SITE, {"outline": SITE.outline.exterior}, "encloses no floor"),
        (SITE, {"zones": {"West": LINE}}, "The zone 'West' is a LineString"),
        (SITE, {"zones": [box(0, 0, 9, 9)]}, "Give a dict"),
        (SITE, {"points": [("Door", (0, 5)), ("Door", (0, 6))]}, "Give a dict"),
        (SITE, {"points": {"Door": {0, 5}}}, "two finite numbers"),
        (A, {"fixed": "no"}, "fixed='no'. Give True or False"),
        (A, {"fixed": math.nan}, "Give True or False"),
        (A, {"area": True}, "The area of 'A' is True"),
        (A, {"area": np.array([16, 16])}, "The area of 'A' is array"),
        (A, {"zone": box(0, 0, 9, 9)}, "the name of one of the site's zones"),
        (A, {"drawn": box(0, 0, 4, 4)}, "Rect(*shape.bounds)"),
        (A, {"drawn": (4, 4)}, "four finite numbers"),
        (B, {"turn": 45}, "Use one of: 0, 90"),
        (FLOW, {"target": "Dor"}, "Did you mean 'Door'?"),
        (FLOW, {"target": B}, "a Facility in place of a name"),
        (FLOW, {"weight": np.float32("nan")}, "the weight nan"),
        (FLOW, {"weight": 1e308}, "no larger than"),
        (RULE, {"kind": "near"}, "Use one of: min_gap"),
        (PROBLEM, {"site": SITE.outline}, "Give a Site"),
        (PROBLEM, {"facilities": {"A": A, "B": B}}, "Give a list of Facility"),
        (PROBLEM, {"facilities": "rooms.csv"}, "layoutgen.read"),
        (PROBLEM, {"flows": FLOW}, "`flows` is a Flow"),
        (PROBLEM, {"flows": [FLOW, ("A", "B", 1), RULE]}, "`flows[1]` is ('A', 'B', 1)"),
        (PROBLEM, {"drawn_aisles": [box(0, 4, 20, 6)]}, "`drawn_aisles[0]` is a Polygon"),
        (PROBLEM, {"aisle": True}, "The aisle width is True"),
        (PROBLEM, {"max_moves": 1.5}, "a whole number"),
    ],
)
def test_solve_evaluate_and_write_refuse_alike(tmp_path, part, changes, words):
    layout = changed(part, **changes)
    assert words in (message := refusal(solve, layout.problem))
    assert refusal(evaluate, layout) == refusal(evaluate, layout.problem) == message
    assert refusal(write, layout, tmp_path / "plan.csv") == message
    assert refusal(write, replace(evaluate(LAYOUT), layout=layout), tmp_path / "a.csv") == message
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"problem": "plant.dxf"}, "layoutgen.read"),
        ({"rects": RECTS | {"Door": Rect(5, 5, 6, 6)}}, "'Door', which is no facility"),
        ({"rects": {"a": A.drawn, "B": B.drawn}}, "Did you mean 'A'?"),
        ({"rects": {"A": A.drawn}}, "no rectangle for 'B'"),
        ({"rects": [A.drawn, B.drawn]}, "Give a dict"),
        ({"rects": RECTS | {"B": (10, 1, 4, 2)}}, "x0 < x1"),
        ({"rects": RECTS | {"B": (10, 1, math.nan, 3)}}, "finite"),
        ({"aisles": Rect(0, 4, 20, 6)}, "`aisles[0]` is 0"),
        ({"turns": {"B": 45}}, "The turn of 'B' is 45"),
        ({"turns": {"C": 90}}, "`turns` names 'C'"),
        ({"turns": [0, 90]}, "Give a dict"),
    ],
)
def test_a_bad_layout(changes, words):
    assert words in refusal(evaluate, replace(LAYOUT, **changes))


JUNK = [
    *(None, True, -1, 0.5, 10**400, math.nan, math.inf, 1j, "", "no", b"A", object(), A, LINE),
    *([], [None], ["A", "B"], (1, 2, 3), [[1, 2], [3]], {}, {1: 2}, {"A": None}, {1, 2}),
    *(np.zeros((4, 4)), np.array([]), np.array(["A"]), np.datetime64("2030"), Decimal("sNaN")),
]


@pytest.mark.parametrize("part", [SITE, A, B, FLOW, RULE, PROBLEM, LAYOUT], ids=type)
def test_anything_in_any_field_gives_a_finite_cost_or_an_input_error(part):
    for key in (field.name for field in fields(part)):
        for junk in JUNK:
            layout = changed(part, **{key: junk})
            with suppress(InputError):
                result = evaluate(layout)
                assert math.isfinite(result.cost), (key, junk)
                assert json.dumps(as_document(result), allow_nan=False)


def test_thousands_of_faults_are_cut_short():
    flows = [Flow("A", f"Lost {k}", 1) for k in range(5000)]
    assert len(refusal(evaluate, replace(PROBLEM, flows=flows)).splitlines()) == 101


def test_the_wrong_thing_as_a_whole(tmp_path):
    result, path = evaluate(LAYOUT), tmp_path / "plan.csv"
    assert "layoutgen.read" in refusal(solve, "plant.dxf")
    assert "layoutgen.read" in refusal(evaluate, path)
    assert "`problem`" in refusal(solve, LAYOUT)
    assert "`layout`" in refusal(evaluate, result)
    assert "a Result of `solve` or `evaluate`" in refusal(write, PROBLEM, path)
    assert "first" in refusal(write, path, result)
    assert "the path of a file" in refusal(write, result, None)


@pytest.mark.parametrize("key", solve.__kwdefaults__)
@pytest.mark.parametrize("junk", [np.array([1, 2]), ["a"], object(), math.nan], ids=type)
def test_a_bad_argument_of_solve_is_refused(key, junk):
    assert refusal(solve, PROBLEM, **{key: junk})


def test_numpy_arguments_of_solve_give_plain_settings():
    still = replace(PROBLEM, facilities=[replace(f, fixed=True) for f in (A, B)])
    result = solve(still, seed=np.int64(3), aisle=np.float32(0), distance=np.str_("euclidean"))
    assert json.loads(json.dumps(as_document(result)))["seed"] == 3
    assert result.notices == ("Every facility is fixed, so there was no search.",)
