"""Whole searches in a plant that exists, compiled."""

from dataclasses import replace
from itertools import combinations, pairwise, permutations

import pytest
import shapely

from layoutgen import Facility, Flow, InputError, Problem, Rect, Site, evaluate, solve
from layoutgen.model.contradictions.moves import drawn_faults
from layoutgen.model.similarity import differ
from layoutgen.solver.tradeoff import limits_up_to
from layoutgen.structures.finish.bay_outlines import side_by_side

QUICK = {"generations": 4, "seed": 1, "backend": "cpu"}
NAMES = [f"M{k}" for k in range(12)]
CELLS = [Rect(k % 4, k // 4, k % 4 + 1, k // 4 + 1) for k in range(12)]
WEIGHTS = {(a, b): (a * b + 3 * a + b * b) % 7 for a, b in combinations(range(12), 2)}


def grid(**fields):
    machines = [
        Facility(name, length=1, width=1, drawn=cell, **fields)
        for name, cell in zip(NAMES, CELLS, strict=True)
    ]
    flows = [Flow(NAMES[a], NAMES[b], weight) for (a, b), weight in WEIGHTS.items()]
    return Problem(Site(shapely.box(0, 0, 4, 3)), machines, flows)


def least_by_enumeration(moves):
    def cost(at):
        pairs = ((at.get(a, a), at.get(b, b), weight) for (a, b), weight in WEIGHTS.items())
        return sum(w * (abs(p % 4 - q % 4) + abs(p // 4 - q // 4)) for p, q, w in pairs)

    chosen = combinations(range(12), moves)
    return min(
        cost(dict(zip(some, to, strict=True))) for some in chosen for to in permutations(some)
    )


def shop(back=0.0, new=0, **options):
    """Machines in a poor order along one aisle, standing up to ``back`` away from it."""
    sizes = {"length": 4, "width": 2, "access": "front", "space_front": 1}
    spots = [
        Rect(2 + 5 * k, 6 + back * (k % 3) / 2, 6 + 5 * k, 9 + back * (k % 3) / 2) for k in range(5)
    ]
    machines = [Facility(f"M{k}", drawn=spot, turn=0, **sizes) for k, spot in enumerate(spots)]
    machines += [Facility(f"New {k}", **sizes) for k in range(new)]
    stops = ["In", "M4", "M1", "M2", "M3", "M0", *(f"New {k}" for k in range(new)), "Out"]
    site = Site(shapely.box(0, 0, 40, 12), points={"In": (0, 5), "Out": (40, 5)})
    drawn = {"distance": "route", "aisle": 2, "drawn_aisles": [Rect(0, 4, 40, 6)]}
    return Problem(site, machines, [Flow(a, b, 5) for a, b in pairwise(stops)], **drawn | options)


@pytest.mark.parametrize("structure", ["bays", "free"])
@pytest.mark.parametrize("limit", [2, 3, 4])
def test_a_few_moves_reach_the_optimum_by_enumeration(structure, limit):
    result = solve(grid(), max_moves=limit, structure=structure, **QUICK)
    assert result.feasible and result.cost == least_by_enumeration(limit)
    assert 2 <= len(result.moves) <= limit
    staying = set(NAMES) - {move.name for move in result.moves}
    assert all(result.layout.rects[name] == CELLS[NAMES.index(name)] for name in staying)


def test_a_move_is_made_only_if_it_pays():
    gain = least_by_enumeration(0) - least_by_enumeration(2)
    cheap = solve(grid(move_cost=gain / 2 - 1), max_moves=2, **QUICK)
    assert (cheap.saving, cheap.moving) == (2, gain - 2)
    dear = solve(grid(move_cost=gain), max_moves=2, **QUICK)
    assert dear.moves == () and "No better layout that pays" in dear.notices[0]


def test_departments_that_fill_their_bays_stay_in_bays():
    edges = {0: (0, 3, 7, 12), 5: (0, 6, 8, 12), 9: (0, 2, 7, 12)}
    right = {0: 5, 5: 9, 9: 15}
    rects = [Rect(x, a, right[x], b) for x, ys in edges.items() for a, b in pairwise(ys)]
    rooms = [Facility(f"R{k}", rect.area, drawn=rect) for k, rect in enumerate(rects)]
    flows = [Flow("R0", "R8", 9), Flow("R2", "R6", 1), Flow("R3", "R8", 2)]
    problem = Problem(Site(shapely.box(0, 0, 15, 12)), rooms, flows)
    result = solve(problem, max_moves=3, structure="bays", **QUICK)
    assert result.feasible and result.saving > 0
    assert len(side_by_side(list(result.layout.rects.values()), 0)) >= 3


@pytest.mark.parametrize("policy", ["keep", "extend", "replace"])
def test_with_no_moves_only_the_new_machines_are_placed(policy):
    result = solve(shop(new=2), max_moves=0, drawn_aisles=policy, **QUICK)
    assert result.feasible and result.moves == ()
    assert [step.action for step in result.steps] == ["install", "install"]


def test_two_moves_put_a_line_in_order():
    result = solve(shop(), max_moves=2, drawn_aisles="keep", **QUICK)
    assert {move.name for move in result.moves} == {"M0", "M4"}
    assert result.cost == pytest.approx(5 * (40 + 2 * 5 * 3), abs=0.05)


@pytest.mark.parametrize("aisles", [[Rect(0, 4, 40, 6)], []])
def test_machines_that_stand_back_get_aprons_and_need_not_move(aisles):
    problem = shop(back=0.6, drawn_aisles=aisles)
    result = solve(problem, max_moves=0, drawn_aisles="extend", **QUICK)
    assert result.feasible and result.moves == () and len(result.layout.aisles) > 1


def test_too_few_moves_to_mend_the_drawing_are_refused_with_the_reason():
    with pytest.raises(InputError, match=r"at least 3 moves.*'M1' is 0\.3 m from an aisle.*extend"):
        solve(shop(back=0.6), max_moves=2, drawn_aisles="keep")


def test_one_move_mends_a_machine_that_overlaps_two():
    problem = shop()
    across = replace(problem.facilities[2], drawn=Rect(4.5, 6, 8.5, 9))
    problem = replace(
        problem, facilities=[*problem.facilities[:2], across, *problem.facilities[3:]]
    )
    with pytest.raises(InputError, match="at least 1 move to mend, as of 'M2'"):
        solve(problem, max_moves=0, drawn_aisles="keep")
    result = solve(problem, max_moves=1, drawn_aisles="keep", **QUICK)
    assert result.feasible and [move.name for move in result.moves] == ["M2"]


def test_a_new_machine_that_finds_no_room_says_so():
    machines = [
        Facility("A", length=2, width=2, drawn=Rect(2, 0, 4, 2)),
        Facility("New", length=3, width=2),
    ]
    problem = Problem(Site(shapely.box(0, 0, 6, 2)), machines, [Flow("A", "New", 1)])
    stuck = solve(problem, max_moves=0, **QUICK)
    assert not stuck.feasible and "too few to make room for 'New'" in stuck.notices[0]
    assert solve(problem, max_moves=1, **QUICK).feasible


def test_an_askew_machine_is_squared_up_only_if_it_moves():
    shape = shapely.affinity.rotate(shapely.box(2, 4, 6, 6), 20)
    askew = Facility("A", length=4, width=2, out_x=2, drawn=Rect(*shape.bounds), turn=0, askew=20)
    site = Site(shapely.box(0, 0, 20, 10), points={"Out": (20, 5)})
    problem = Problem(site, [askew, Facility("New", length=1, width=1)], [Flow("A", "Out", 1)])
    stays, goes = (solve(problem, max_moves=limit, **QUICK) for limit in (0, 1))
    assert stays.feasible and stays.layout.shape_of("A").hausdorff_distance(shape) < 1e-9
    assert stays.cost == pytest.approx(16 - 2 * 0.93969 + 2 * 0.34202, abs=1e-4)
    assert goes.layout.rects["A"].area == pytest.approx(8) and goes.moves[0].turned_by == -20


def test_the_saving_by_moves_is_the_optimum_at_each_limit():
    result = solve(grid(), max_moves=4, compare_moves=True, **QUICK)
    costs = {limit: found.cost for limit, found in result.by_moves.items()}
    assert costs == {limit: least_by_enumeration(limit) for limit in range(5)}
    assert result.cost == costs[4] and result.layout.problem.max_moves == 4
    assert limits_up_to(100)[:3] == [0, 1, 3] and limits_up_to(100)[-1] == 100


def test_alternatives_differ_and_come_cheapest_first():
    result = solve(grid(), max_moves=4, alternatives=3, **QUICK)
    found = [result, *result.alternatives]
    assert len(found) == 3 and all(one.feasible and one.saving > 0 for one in found)
    assert [one.cost for one in found] == sorted(one.cost for one in found)
    assert all(differ(a.layout, b.layout) for a, b in combinations(found, 2))


def test_it_says_when_fewer_alternatives_exist():
    pair = [Facility(name, length=1, width=1) for name in "AB"]
    problem = Problem(Site(shapely.box(0, 0, 2, 1)), pair, [Flow("A", "B", 1)])
    result = solve(problem, alternatives=3, **QUICK)
    assert (
        result.alternatives == () and "Only one good layout was found, not 3" in result.notices[0]
    )


@pytest.mark.parametrize(
    ("problem", "options", "words"),
    [
        (
            replace(grid(), facilities=[Facility(n, 1) for n in NAMES]),
            {"max_moves": 2},
            "no facility is drawn",
        ),
        (
            replace(grid(), facilities=[Facility(n, 1) for n in NAMES]),
            {"compare_moves": True},
            "no moves to compare",
        ),
        (grid(move_cost=-1), {}, "move_cost of 'M0' is -1"),
        (grid(), {"max_moves": -1}, "whole number"),
        (grid(), {"alternatives": 0}, "--alternatives"),
    ],
)
def test_what_makes_no_sense_is_refused(problem, options, words):
    with pytest.raises(InputError, match=words):
        solve(problem, **options)


def test_the_papers_algorithms_give_way():
    result = solve(grid(), max_moves=2, algorithm="imga", **QUICK)
    assert "imga knows no limit or price on moves" in result.notices[0]
    assert evaluate(result.layout).feasible


def test_the_drawn_faults_are_found_once_but_anew_when_a_script_changes_its_list():
    problem = grid()
    faults = drawn_faults(problem)
    assert not faults.to_move and drawn_faults(replace(problem, max_moves=3)) is faults
    problem.facilities[0] = replace(problem.facilities[0], drawn=Rect(9, 9, 10, 10))
    assert drawn_faults(problem).to_move == ["M0"]
