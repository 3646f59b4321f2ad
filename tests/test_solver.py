"""Whole searches, compiled."""

from dataclasses import replace
from itertools import pairwise

import pytest
import shapely
from hypothesis import assume, given, settings

from layoutgen import Constraint, Facility, Flow, InputError, Problem, Rect, Site, evaluate, solve
from layoutgen.model.contradictions import contradictions
from layoutgen.structures.choice import species_for
from tests.structures.floors import OUTLINES, plain_problems, site_problems


def chain(count, floor, **options):
    names = [f"F{k}" for k in range(count)]
    facilities = [Facility(name, 60 + 17 * (k * k % 7)) for k, name in enumerate(names)]
    flows = [Flow(a, b, 1 + k % 5) for k, (a, b) in enumerate(pairwise(names))]
    return Problem(Site(floor), facilities, flows, **options)


def as_drawn(result):
    layout = result.layout
    facilities = [replace(f, drawn=layout.rects[f.name]) for f in layout.problem.facilities]
    return replace(layout.problem, facilities=facilities, drawn_aisles=layout.aisles)


def test_harmananis_constrained_site_reaches_its_optimum():
    sizes = [(7, 5), (4, 4), (8, 5), (2, 1), (7, 7), (9, 4), (9, 5), (10, 4), (2, 2), (4, 4)]
    flows = [(1, 2, 25), (2, 3, 50), (4, 5, 50), (6, 7, 100), (8, 9, 25), (9, 10, 25)]
    problem = Problem(
        Site(shapely.box(0, 0, 30, 20)),
        [Facility(str(k), length=x, width=y) for k, (x, y) in enumerate(sizes, 1)],
        [Flow(str(a), str(b), weight) for a, b, weight in flows],
        [Constraint("north_of", "6", "7"), Constraint("min_gap", "9", "10", 5, "y")],
    )
    result = solve(problem, target=1262.501, generations=500, seed=1)
    assert result.feasible and result.cost == pytest.approx(1262.5)
    assert result.run.stopped_by == "target"


@pytest.mark.parametrize("structure", ["bays", "free"])
def test_threads_do_not_change_the_layout(structure, tmp_path):
    layouts = []
    for threads in (1, 3):
        (config := tmp_path / "run.toml").write_text(f"threads = {threads}", encoding="utf-8")
        problem = chain(12, OUTLINES[1])
        layouts.append(solve(problem, structure=structure, generations=10, seed=7, config=config))
    assert layouts[0].layout.rects == layouts[1].layout.rects
    assert layouts[0].run.evaluations == layouts[1].run.evaluations


@pytest.mark.parametrize("outline", OUTLINES[:6])
def test_aisles_reach_every_facility(outline):
    result = solve(chain(8, outline), aisle=2, generations=8, seed=1)
    assert result.feasible, result.violations
    assert result.layout.aisles and len(result.layout.bays) < 8


def test_a_full_l_shaped_floor_is_shared_out_exactly():
    areas = [200, 300, 340, 560, 250, 300]  # the first four fill the tall wing
    facilities = [Facility(f"F{k}", area, max_aspect=3) for k, area in enumerate(areas)]
    problem = Problem(Site(OUTLINES[1]), facilities, [Flow("F0", "F5", 1)])
    assert solve(problem, generations=40, seed=1).feasible


@pytest.mark.parametrize("structure", ["bays", "free"])
def test_a_drawn_layout_is_never_made_worse(structure):
    good = solve(chain(12, shapely.box(0, 0, 45, 30)), structure="free", generations=16, seed=1)
    again = solve(as_drawn(good), structure=structure, generations=1, seed=2)
    assert again.before.cost == good.cost
    assert again.feasible and again.saving >= 0
    assert bool(again.layout.bays) == (structure == "bays")


def test_a_large_problem_starts_from_its_flow_graph():
    facilities = [Facility(f"{i},{j}", 100, max_aspect=2) for i in range(12) for j in range(10)]
    flows = [Flow(f"{i},{j}", f"{i + 1},{j}", 1) for i in range(11) for j in range(10)]
    flows += [Flow(f"{i},{j}", f"{i},{j + 1}", 1) for i in range(12) for j in range(9)]
    result = solve(
        Problem(Site(shapely.box(0, 0, 120, 100)), facilities, flows), generations=2, seed=1
    )
    # The lattice itself costs 10 m a flow, and a random layout over 70.
    assert result.feasible and result.cost < 11 * len(flows)


def test_ctrl_c_returns_the_best_so_far():
    def interrupt(progress):
        if progress.generations >= 2:
            raise KeyboardInterrupt

    result = solve(chain(9, OUTLINES[0]), time=600, progress=interrupt)
    assert result.feasible and result.run.stopped_by == "interrupt"


def test_with_no_limit_it_stops_on_stagnation():
    assert solve(chain(3, OUTLINES[0]), seed=1).run.stopped_by == "stagnation"


@pytest.mark.parametrize("structure", ["bays", "free"])
def test_rules_that_cannot_be_met_are_named_and_nothing_is_dropped(structure):
    squares = [Facility(name, length=4, width=4) for name in "ABCDE"]
    problem = Problem(Site(shapely.box(0, 0, 11, 11)), squares, [Flow("A", "B", 1)])
    result = solve(problem, structure=structure, generations=3, seed=1)
    assert not result.feasible and set(result.layout.rects) == set("ABCDE")
    assert all(violation.amount > 0 for violation in result.violations)


def test_fixed_facilities_alone_need_no_search():
    fixed = [
        Facility(name, fixed=True, drawn=Rect(x, 0, x + 2, 2))
        for name, x in zip("AB", (0, 5), strict=True)
    ]
    assert solve(Problem(Site(OUTLINES[0]), fixed, [Flow("A", "B", 2)])).cost == 10


@pytest.mark.parametrize(
    "options",
    [{"structure": "free", "aisle": 2}, {"structure": "free", "algorithm": "imga"}, {"aisle": 70}],
)
def test_what_cannot_be_combined_is_refused(options):
    with pytest.raises(InputError, match=r"--structure|aisle"):
        solve(chain(3, OUTLINES[0]), generations=1, **options)


@pytest.mark.parametrize("structure", ["bays", "free"])
@settings(max_examples=25)
@given(problem=site_problems() | plain_problems(counts=(1, 6)))
def test_the_verdict_is_the_models_own(structure, problem):
    assume(not contradictions(problem))
    claims = []
    result = solve(problem, structure=structure, generations=2, seed=1, progress=claims.append)
    judged = evaluate(result.layout)
    assert (result.cost, result.violations) == (judged.cost, judged.violations)
    assert result.feasible or not claims[-1].feasible


def test_rivals_have_as_many_islands_each_so_that_one_setting_repeats_a_run():
    squares = [Facility(f"M{k}", length=2, width=2) for k in range(6)]
    problem = Problem(Site(shapely.box(0, 0, 8, 6)), squares, [Flow("M0", "M1", 1)])
    rivals = species_for(problem, "free", "memetic")
    assert {species.name for species in rivals} == {"grid", "blocks"}
    assert len({species.islands for species in rivals}) == 1
