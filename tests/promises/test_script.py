"""A script that uses every name, argument and attribute in the first release's scripting page."""

from dataclasses import FrozenInstanceError, replace
from pathlib import Path

import pytest
from pytest import approx
from shapely import box

import layoutgen
from layoutgen import (
    Constraint,
    Facility,
    Flow,
    InputError,
    Layout,
    Problem,
    Rect,
    Result,
    Site,
    Violation,
    evaluate,
    read,
    solve,
    write,
)

HALL, PIT, WEST = box(0, 0, 20, 10), box(18, 8, 20, 10), box(0, 0, 12, 10)
SITE = Site(HALL, [PIT], {"West": WEST}, {"Door": (0, 5)})
FACILITIES = [
    Facility("Saw", 16, max_aspect=2, min_side=3, zone="West", drawn=Rect(8, 0, 12, 4)),
    Facility("Mill", length=4, width=2, rotatable=False, clearance=0.5, drawn=Rect(14, 1, 18, 3)),
    Facility("Office", fixed=True, drawn=Rect(0, 7, 4, 10)),
]
FLOWS = [Flow("Door", "Saw", 2), Flow("Saw", "Mill", 3), Flow("Mill", "Office", -0.5)]
RULES = [Constraint("min_gap", "Saw", "Mill", 1, "x")]
PROBLEM = Problem(SITE, FACILITIES, FLOWS, RULES, distance="rectilinear", aisle=0)
DRAWN_COST = 2 * 13 + 3 * 6 - 0.5 * 20.5
RECTS = {facility.name: facility.drawn for facility in FACILITIES}


def test_the_names():
    types = "Constraint Facility Flow InputError Layout Problem Rect Result Site Violation"
    assert {*types.split(), "evaluate", "read", "solve", "write"} <= set(layoutgen.__all__)


@pytest.mark.parametrize(
    ("kind", "needed", "optional", "by_keyword"),
    [
        (
            Problem,
            {"site": SITE, "facilities": FACILITIES},
            {"flows": ((), FLOWS), "constraints": ((), RULES)},
            {"distance": ("rectilinear", "euclidean"), "aisle": (0, 2)},
        ),
        (
            Site,
            {"outline": HALL},
            {"obstacles": ((), [PIT]), "zones": ({}, {"W": WEST}), "points": ({}, {"P": (1, 2)})},
            {},
        ),
        (
            Facility,
            {"name": "Saw"},
            {"area": (None, 16)},
            dict.fromkeys(("max_aspect", "min_side", "length", "width"), (None, 4))
            | {"rotatable": (True, False), "fixed": (False, True), "zone": (None, "West")}
            | {"clearance": (0, 1), "drawn": (None, RECTS["Saw"])},
        ),
        (Flow, {"source": "Saw", "target": "Mill", "weight": 3}, {}, {}),
        (
            Constraint,
            {"kind": "max_gap", "a": "Saw", "b": "Mill"},
            {"value": (0, 2), "axis": (None, "y")},
            {},
        ),
        (Rect, {"x0": 1, "y0": 2, "x1": 3, "y1": 4}, {}, {}),
        (
            Layout,
            {"problem": PROBLEM, "rects": RECTS},
            {"bays": ((), [Rect(0, 0, 20, 4)]), "aisles": ((), [Rect(0, 4, 20, 6)])},
            {},
        ),
    ],
)
def test_arguments_keep_their_order_names_and_defaults(kind, needed, optional, by_keyword):
    """An argument that may be left out has its default, and then another value."""
    bare = kind(*needed.values())
    for key, (default, _) in (optional | by_keyword).items():
        assert getattr(bare, key) == default

    in_order = needed | {key: other for key, (_, other) in optional.items()}
    keywords = {key: other for key, (_, other) in by_keyword.items()}
    full = kind(*in_order.values(), **keywords)
    assert full == kind(**in_order, **keywords)
    assert {key: getattr(full, key) for key in in_order | keywords} == in_order | keywords
    with pytest.raises((FrozenInstanceError, AttributeError)):
        setattr(full, next(iter(needed)), None)


def test_other_attributes():
    rect = Rect(0, 2, 5, 4)._replace(x0=1)
    assert (rect.length, rect.width, rect.area, rect.centre) == (4, 2, 8, (3, 3))
    assert rect.polygon.equals(box(*rect))
    assert SITE.floor.equals(HALL - PIT)
    assert PROBLEM.floor_use == approx(36 / 196)
    assert PROBLEM.source.notices == ()


def test_evaluate():
    result = evaluate(layout=PROBLEM)
    assert isinstance(result, Result) and result.layout.rects == RECTS
    assert (result.cost, result.feasible, result.violations) == (DRAWN_COST, True, ())
    assert (result.before, result.saving, result.run) == (None, None, None)

    stricter = replace(PROBLEM, constraints=PROBLEM.constraints + [replace(RULES[0], value=5)])  # noqa: RUF005
    (broken,) = evaluate(Layout(stricter, RECTS)).violations
    assert isinstance(broken, Violation) and "'Saw'" in broken.message
    assert (broken.rule, broken.names, broken.amount) == ("min_gap", ("Saw", "Mill"), 3)


def test_solve_and_write(given):
    seen = []
    result = solve(
        problem=PROBLEM,
        structure="free",
        aisle=0,
        distance="rectilinear",
        time=60,
        generations=2,
        target=-1000,
        seed=1,
        algorithm="memetic",
        islands=2,
        population=8,
        topology="ring",
        config=Path("settings.toml"),
        backend="cpu",
        scheduler=None,
        progress=seen.append,
    )
    assert result.feasible and result.before.cost == DRAWN_COST
    assert result.saving == DRAWN_COST - result.cost > 0
    run, now = result.run, seen[-1]
    assert (run.seed, run.backend, run.generations, run.stopped_by) == (1, "cpu", 2, "generations")
    assert run.evaluations > 0 and run.seconds > 0 and run.notices == ()
    assert (run.settings["structure"], run.settings["islands"]) == ("free", 2)
    assert now.stage in ("compiling", "searching") and 0 <= now.fraction <= 1
    assert now.seconds <= run.seconds and now.generations <= 2
    assert now.evaluations <= run.evaluations and (now.cost is not None or not now.feasible)

    for ending in ("dxf", "geojson", "csv", "xlsx", "png", "svg", "pdf"):
        assert write(result, f"plan.{ending}") is None
    write(result=result, path=Path("plan.html"))
    assert len([path for path in Path().glob("plan.*") if path.stat().st_size]) == 8
    assert evaluate(read("plan.dxf")).cost == approx(result.cost)


def test_none_means_the_default(given):
    reading = dict.fromkeys(("outline", "obstacles", "units", "crs", "gap", "angle"))
    problem = read(Path("folder/yard.geojson"), "folder/yard-rooms.csv", **reading | {"units": "m"})
    assert read("site.geojson", **reading) == read("site.geojson")
    keys = "structure aisle distance time target seed algorithm islands population topology"
    nothing = dict.fromkeys([*keys.split(), "config", "backend", "scheduler", "progress"])
    result = solve(problem, generations=1, **nothing)
    assert result.feasible and result.layout.bays and result.before is None


def test_a_bad_value_is_refused_by_solve_and_not_before():
    facilities = [Facility("Saw", -1), Facility("Mill", "12"), Facility("Pack", 4, zone="East")]
    problem = Problem(SITE, facilities, [Flow("Saw", "Nil", 1)], [Constraint("by", "Saw", "Mill")])
    with pytest.raises(ValueError) as caught:
        solve(problem)
    assert isinstance(caught.value, InputError) and len(caught.value.faults) == 5
    with pytest.raises(InputError):
        read("missing.dxf")
