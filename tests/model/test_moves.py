"""The order of moves, and what makes two layouts differ."""

from dataclasses import replace

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from layoutgen import Facility, Flow, Layout, Problem, Rect, Site, evaluate
from layoutgen.model.similarity import differ

CELLS = [Rect(2 * (k % 4), k // 4, 2 * (k % 4) + 2, k // 4 + 1) for k in range(12)]
MACHINES = [Facility(f"M{k}", length=2, width=1, drawn=CELLS[k], move_cost=3) for k in range(9)]
FLOWS = [Flow(f"M{k}", f"M{(k + 1) % 9}", 1 + k * k) for k in range(9)]
PROBLEM = Problem(Site(shapely.box(0, 0, 8, 3), points={"Door": (0, 0)}), MACHINES, FLOWS)


def arranged(order, problem=PROBLEM):
    return Layout(problem, {f"M{k}": CELLS[cell] for k, cell in enumerate(order[:9])})


def rings_in(order):
    def closes(k):
        at, seen = order[k], {k}
        while at < 9 and at not in seen:
            seen, at = seen | {at}, order[at]
        return at == k == min(seen) and len(seen) > 1

    return sum(map(closes, range(9)))


@given(st.permutations(range(12)))
def test_no_step_sets_a_machine_down_on_another_and_one_parks_in_each_ring(order):
    result = evaluate(arranged(order))
    standing = {facility.name: facility.drawn for facility in MACHINES}
    for step in result.steps:
        standing.pop(step.move.name, None)
        if step.action != "park":
            assert result.layout.rects[step.move.name] not in standing.values()
            standing[step.move.name] = result.layout.rects[step.move.name]
    assert standing == result.layout.rects
    assert sum(move.parked for move in result.moves) == rings_in(order)
    assert result.moving == 3 * sum(k != cell for k, cell in enumerate(order[:9]))


def test_half_a_turn_on_the_spot_is_a_move_only_where_it_shows():
    sided = replace(MACHINES[0], out_x=1, turn=0)
    problem = replace(PROBLEM, facilities=[sided, *MACHINES[1:]], max_moves=0)
    result = evaluate(replace(arranged(range(9), problem), turns={"M0": 180, "M1": 180}))
    assert [str(step) for step in result.steps] == [
        "Set 'M0' down again at x 1.00 m, y 0.50 m, turned 180°"
    ]
    assert [broken.rule for broken in result.violations] == ["moves"]


@pytest.mark.parametrize(
    ("change", "differs"),
    [
        (lambda r: Rect(8 - r.x1, r.y0, 8 - r.x0, r.y1), False),
        (lambda r: Rect(r.y0, r.x0, r.y1, r.x1), False),
        (lambda r: Rect(r.x0 * 1.1 + 3, r.y0, r.x1 * 1.1 + 3, r.y1), False),
        (lambda r: Rect((r.x0 + 2) % 8, r.y0, (r.x0 + 2) % 8 + 2, r.y1), True),
    ],
)
def test_a_mirror_a_turn_or_a_nudge_is_no_other_arrangement(change, differs):
    free = [replace(facility, drawn=None) for facility in MACHINES]
    layout = arranged(
        range(9), replace(PROBLEM, facilities=free, flows=[*FLOWS, Flow("Door", "M5", 1)])
    )
    other = replace(layout, rects={name: change(rect) for name, rect in layout.rects.items()})
    assert differ(layout, other) == differs
