"""What a result says of values that are not used, and of a search that gained nothing."""

from dataclasses import replace

import pytest

from layoutgen import Rect, evaluate, read, write
from layoutgen.solver.notices import search_notices
from tests.model.validation.test_python_values import (
    FLOW,
    LAYOUT,
    PROBLEM,
    RECTS,
    RULE,
    A,
    B,
    changed,
)


def test_nothing_is_said_where_all_is_used():
    assert evaluate(replace(LAYOUT, turns={"B": 180})).notices == ()


@pytest.mark.parametrize(
    ("part", "changes", "subject"),
    [
        (RULE, {"kind": "west_of"}, "The value of the west_of rule for 'A'"),
        (RULE, {"kind": "adjacent", "axis": "x"}, "The axis of the adjacent rule for 'A'"),
        (B, {"max_aspect": 2}, "The max_aspect of 'B'"),
        (B, {"min_side": 1}, "The min_side of 'B'"),
        (B, {"area": 20}, "The area of 'B'"),
        (B, {"turn": 90}, "The turn of 'B'"),
        (B, {"turn": 90, "drawn": None}, "The turn of 'B'"),
        (B, {"move_cost": 5, "drawn": None}, "The move_cost of 'B'"),
        (B, {"askew": 5, "drawn": None}, "The askew of 'B'"),
        (A, {"rotatable": False}, "The rotatable of 'A'"),
        (A, {"fixed": True, "area": 30}, "The stated size of 'A'"),
        (FLOW, {"target": "A"}, "The flow from 'A' to itself"),
        (LAYOUT, {"turns": {"B": 90}}, "The turn of 'B'"),
    ],
)
def test_a_value_that_is_not_used(part, changes, subject):
    (notice,) = evaluate(changed(part, **changes)).notices
    assert notice.startswith(f"{subject} is not used")


def test_what_a_reader_has_said_is_not_said_again(tmp_path):
    write(LAYOUT, plan := tmp_path / "plan.geojson")
    rules, sizes = tmp_path / "rules.csv", tmp_path / "sizes.csv"
    rules.write_text("kind,a,b,value,axis\nwest_of,A,B,3,x\n", encoding="utf-8")
    sizes.write_text("name,max_aspect,turn\nB,2,90\n", encoding="utf-8")
    problem = read(plan, rules, sizes)
    said = [n for n in (*problem.source.notices, *evaluate(problem).notices) if "not used" in n]
    assert [sum(key in n for n in said) for key in ("value", "axis", "max_aspect")] == [1, 1, 1]


@pytest.mark.parametrize(
    ("gap", "rect", "words"),
    [
        (2, B.drawn, ["all stays as it is drawn"]),
        (2, Rect(9, 2, 13, 4), ["these moves save nothing"]),
        (7, Rect(11, 1, 15, 3), ["only in that it keeps every rule"]),
        (2, Rect(6, 1, 10, 3), []),
    ],
)
def test_a_search_that_saves_nothing_says_so(gap, rect, words):
    problem = replace(PROBLEM, constraints=[replace(RULE, value=gap)])
    found = evaluate(replace(LAYOUT, problem=problem, rects=RECTS | {"B": rect}))
    said = list(search_notices(replace(found, before=evaluate(problem)), 1))
    assert len(said) == len(words)
    assert all(word in notice for word, notice in zip(words, said, strict=True))


@pytest.mark.parametrize(
    ("y", "ruled", "is_told"), [(2.8, 0, True), (3.5, 0, False), (3.3, 0.3, False)]
)
def test_a_facility_that_is_placed_across_a_door_is_named(y, ruled, is_told):
    problem = replace(
        PROBLEM,
        site=replace(PROBLEM.site, points={"Gate": (14, y)}),
        facilities=[A, replace(B, drawn=None)],
        flows=[replace(FLOW, source="Gate")],
        constraints=[replace(RULE, a="Gate", value=ruled)] if ruled else [],
        aisle=2,
    )
    found = evaluate(replace(LAYOUT, problem=problem, aisles=[Rect(4, 3, 14, 5)]))
    assert ("'Gate' may be blocked by 'B'" in "".join(search_notices(found, 1))) == is_told


def notices_on(problem, place_of_b, aisles=()):
    layout = replace(LAYOUT, problem=problem, rects=RECTS | {"B": place_of_b}, aisles=aisles)
    return " ".join(search_notices(evaluate(layout), 1))


@pytest.mark.parametrize(
    ("place", "is_broken", "is_on_obstacle"),
    [(B.drawn, False, False), (Rect(5, 1, 9, 3), True, False), (Rect(16, 8, 20, 10), True, True)],
)
def test_a_search_that_breaks_rules_says_what_to_try(place, is_broken, is_on_obstacle):
    said = notices_on(PROBLEM, place)
    assert ("Try a longer --time" in said) == is_broken
    assert ("'B' may not fit between the walls and obstacles" in said) == is_on_obstacle


def test_bays_that_break_rules_point_to_free_rectangles():
    in_bays = replace(LAYOUT, rects=RECTS | {"B": Rect(5, 1, 9, 3)}, bays=[Rect(0, 0, 9, 4)])
    assert "Try --structure free" in " ".join(search_notices(evaluate(in_bays), 1))


AISLE = Rect(0, 4, 8, 6)
BUILT = replace(
    PROBLEM, facilities=[A, replace(B, drawn=None)], aisle=2, drawn_aisles=[AISLE], max_moves=0
)


@pytest.mark.parametrize("policy", ["keep", "extend"])
def test_a_new_facility_with_no_place_on_kept_aisles_is_told_to_extend_them(policy):
    said = notices_on(replace(BUILT, aisle_policy=policy), Rect(12, 2, 16, 4), [AISLE])
    assert ("no free side for 'B'. With --drawn-aisles extend" in said) == (policy == "keep")


@pytest.mark.parametrize(
    ("aisle", "work"),
    [
        (AISLE, ""),
        (Rect(0, 4, 14, 6), "lay 12.0 m² of aisle."),
        (Rect(1, 4, 14, 6), "lay 12.0 m² and give up 2.0 m² of aisle."),
    ],
)
def test_work_on_the_aisles_is_told_beside_the_moves(aisle, work):
    said = notices_on(BUILT, Rect(6, 2, 10, 4), [aisle])
    assert said.partition("which the steps leave out: ")[2] == work
