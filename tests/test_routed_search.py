"""Whole searches with aisles, compiled."""

from dataclasses import replace
from itertools import pairwise, permutations

import pytest
import shapely
from hypothesis import given, settings

from layoutgen import Constraint, Facility, Flow, InputError, Problem, Rect, Site, evaluate, solve
from tests.structures.rows.plants import aisle_problems

SPINE = Rect(0, 4, 30, 6)
DOORS = {"In": (0, 5), "Out": (30, 5)}


def machines(count):
    room = {"access": "front", "space_front": 1, "space_right": 0.5}
    return [Facility(f"M{k}", length=2 + k % 3, width=2, **room) for k in range(count)]


def line_through(facilities, site, **options):
    stops = ["In", *(facility.name for facility in facilities), "Out"]
    flows = [Flow(a, b, 1 + k % 4) for k, (a, b) in enumerate(pairwise(stops))]
    return Problem(site, facilities, flows, **{"distance": "route", "aisle": 2} | options)


def paved(aisles):
    return shapely.union_all([aisle.polygon for aisle in aisles])


def test_one_row_along_a_kept_aisle_reaches_the_optimum_by_enumeration():
    lengths = dict(zip("ABCDEF", (3, 5, 4, 2, 6, 4), strict=True))
    pairs = zip(permutations(lengths, 2), range(99), strict=False)
    flows = [Flow(a, b, k * k % 7) for (a, b), k in pairs]

    def cost(order):
        at = {n: sum(map(lengths.get, order[:k])) + lengths[n] / 2 for k, n in enumerate(order)}
        return sum(flow.weight * (abs(at[flow.source] - at[flow.target]) + 4) for flow in flows)

    row = [Facility(name, length=x, width=2, rotatable=False) for name, x in lengths.items()]
    problem = Problem(Site(shapely.box(0, 2, 30, 6)), row, flows, drawn_aisles=[SPINE])
    result = solve(problem, aisle=2, distance="route", drawn_aisles="keep", generations=12, seed=1)
    assert result.feasible and result.layout.aisles == (SPINE,)
    assert result.cost == pytest.approx(min(map(cost, permutations(lengths))))


def test_kept_aisles_are_extended_where_they_do_not_suffice():
    site = Site(shapely.box(0, 0, 30, 24), points=DOORS | {"Out": (30, 20)})
    problem = line_through(machines(22), site, drawn_aisles=[SPINE])
    assert not solve(problem, drawn_aisles="keep", generations=3, seed=1).feasible
    result = solve(problem, drawn_aisles="extend", generations=6, seed=1, backend="cpu")
    assert result.feasible and result.notices == ()
    assert result.layout.aisles[0] == SPINE and len(result.layout.aisles) > 1


@pytest.mark.parametrize("distance", ["route", "rectilinear"])
def test_its_own_aisles_reach_the_doors_and_lead_somewhere(distance):
    columns = tuple(shapely.box(x, y, x + 0.4, y + 0.4) for x in (10, 20) for y in (8, 16))
    site = Site(shapely.box(0, 0, 30, 24), points=DOORS | {"Out": (25, 24)}, columns=columns)
    result = solve(line_through(machines(12), site), distance=distance, generations=8, seed=1)
    routes = result.layout.routes
    assert result.feasible and routes.unserved == []
    driven = shapely.MultiLineString([(stretch.start, stretch.end) for stretch in routes.traffic])
    assert driven.buffer(3, cap_style="square").covers(paved(result.layout.aisles))


def test_aisles_give_way_to_a_tight_zone_and_reach_a_fixed_front():
    site = Site(shapely.box(0, 0, 30, 24), zones={"Pit": shapely.box(12, 2, 19, 8)}, points=DOORS)
    press = Facility("Press", length=7, width=6, zone="Pit")
    oven = Facility("Oven", fixed=True, drawn=Rect(3, 17, 8, 20), access="front", turn=180)
    problem = line_through([press, oven, *machines(4)], site)
    rules = [Constraint("adjacent", "M0", "M3", 2), Constraint("min_gap", "M1", "Press", 5)]
    result = solve(
        replace(problem, constraints=rules), target=1e9, generations=40, seed=1, backend="cpu"
    )
    assert result.violations == result.notices == ()


def test_what_needs_no_aisle_stands_behind_a_full_row():
    front = [Facility(name, length=10, width=3, rotatable=False) for name in "ABC"]
    tank = Facility("Tank", length=9, width=3, access="none", rotatable=False)
    site = Site(shapely.box(0, 4, 30, 12), points=DOORS)
    problem = line_through(front, site, drawn_aisles=[SPINE], aisle_policy="keep")
    flows = [*problem.flows, Flow("Tank", "B", 1)]
    result = solve(replace(problem, facilities=[*front, tank], flows=flows), generations=10, seed=1)
    assert result.feasible and result.layout.rects["Tank"].y0 == pytest.approx(9)


def test_two_machines_that_face_each_other_keep_their_square_of_aisle():
    problem = Problem(Site(shapely.box(0, 0, 900, 600)), machines(2), [Flow("M0", "M1", 1)])
    result = solve(problem, aisle=2, distance="route", generations=8, seed=1)
    assert result.feasible and result.cost == pytest.approx(2 + 2 + 2, abs=1e-3)
    assert 4 <= paved(result.layout.aisles).area < 10


def test_the_aisles_are_laid_in_the_room_that_has_the_doors():
    site = Site(
        shapely.box(0, 0, 60, 16), (shapely.box(20, 0, 20.3, 16),), points=DOORS | {"Out": (9, 16)}
    )
    result = solve(line_through(machines(5), site), generations=5, seed=1)
    assert result.feasible and paved(result.layout.aisles).bounds[2] <= 20 + 1e-6


def test_a_drawn_layout_is_the_start_and_is_never_made_worse():
    problem = line_through(machines(10), Site(shapely.box(0, 0, 30, 16), points=DOORS))
    good = solve(problem, generations=10, seed=1).layout
    drawn = [replace(f, drawn=good.rects[f.name], turn=good.turn_of(f.name)) for f in machines(10)]
    again = solve(replace(problem, facilities=drawn, drawn_aisles=good.aisles), generations=1)
    assert again.before.cost == good.cost and again.feasible and again.saving >= 0


def test_threads_do_not_change_the_aisles(tmp_path):
    problem, layouts = line_through(machines(8), Site(shapely.box(0, 0, 30, 16), points=DOORS)), []
    for threads in (1, 3):
        (config := tmp_path / "run.toml").write_text(f"threads = {threads}", encoding="utf-8")
        layouts.append(solve(problem, generations=4, seed=7, config=config).layout)
    assert layouts[0] == layouts[1]


def test_a_papers_algorithm_still_gives_a_layout_with_aisles():
    problem = line_through(machines(4), Site(shapely.box(0, 0, 30, 16), points=DOORS))
    result = solve(problem, distance="rectilinear", algorithm="imga", generations=3, seed=1)
    assert result.feasible and result.layout.aisles and "memetic was used" in result.notices[0]


@pytest.mark.parametrize("algorithm", ["memetic", "imga"])
def test_a_crowded_floor_of_departments_gets_aisles_to_its_doors(algorithm):
    departments = [Facility(f"D{k}", 40 + 9 * (k % 3)) for k in range(8)]
    site = Site(shapely.box(0, 0, 30, 16), points={"In": (0, 8), "Out": (30, 8)})
    problem = line_through(departments, site, distance="rectilinear", aisle=1.5)
    result = solve(problem, algorithm=algorithm, generations=30, seed=1, backend="cpu")
    assert result.feasible and result.notices == ()
    assert result.run.settings["algorithm"] == algorithm


def test_routes_are_not_dropped_in_silence_for_free_rectangles():
    problem = line_through(machines(4), Site(shapely.box(0, 0, 30, 16), points=DOORS))
    with pytest.raises(InputError, match="--structure bays"):
        solve(problem, structure="free", generations=1)


@pytest.mark.parametrize("structure", ["bays", "free"])
def test_without_aisles_machines_avoid_columns_and_turn_their_stations_to_the_flow(structure):
    oven = Facility("Oven", length=8, width=3, in_x=3, out_x=-3, rotatable=False)
    site = Site(shapely.box(0, 0, 30, 10), points=DOORS, columns=(shapely.box(4, 4, 5, 6),))
    problem = line_through([oven, Facility("Store", 20)], site, distance="rectilinear", aisle=0)
    result = solve(problem, structure=structure, generations=6, seed=1)
    assert result.feasible and result.layout.turn_of("Oven") == 180


@settings(max_examples=20)
@given(aisle_problems())
def test_the_verdict_is_the_models_own(problem):
    claims = []
    result = solve(problem, generations=4, seed=1, progress=claims.append)
    judged = evaluate(replace(result.layout))
    assert (result.cost, result.violations) == (judged.cost, judged.violations)
    assert result.feasible or not claims[-1].feasible
