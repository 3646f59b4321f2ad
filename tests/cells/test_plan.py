from collections import Counter
from dataclasses import replace

import pytest

from layoutgen.cells.model.plan import Operation, Period, Plan
from layoutgen.cells.model.rules import violations
from layoutgen.cells.model.shop import Cell, Machine, Part, Route, Shop
from layoutgen.exporters.cells.tables import purchases_and_moves

SHOP = Shop(
    {"Saw": Machine(100, 1000, 50, 6, 30, 20), "Mill": Machine(100, 2000, 70, 12, 40, 25)},
    {"P": Part({1: {"Saw": Route(10, 0.5, 8)}, 2: {"Mill": Route(5)}}, 4, 3, 40)},
    {"A": Cell(0, 2), "B": Cell(0, 2)},
    {1: {"P": 600}, 2: {"P": 120}},
)
APART = Counter({("A", "Saw"): 1, ("B", "Mill"): 1})
TOGETHER = Counter({("A", "Saw"): 1, ("A", "Mill"): 1})


def plan(shop=SHOP, **first):
    def steps(second_cell, share):
        return [Operation("P", 1, "A", "Saw", share), Operation("P", 2, second_cell, "Mill", share)]

    one = replace(Period(shop, 1, APART, steps("B", 0.5), {"P": 0.5}), **first)
    return Plan(shop, [one, Period(shop, 2, TOGETHER, steps("A", 1.0), {})])


def test_all_eight_terms_by_hand():
    assert plan().totals == pytest.approx(
        {
            "overhead": 2 * (50 + 70),
            "purchase": 3000,
            "handling": 300 * 3,
            "operating": 420 * (10 / 60 * 6 + 5 / 60 * 12),
            "tools": 420 * 0.5,
            "setup": 420 / 4 * 8,
            "relocation": 30 + 40 + 25 + 40,
            "subcontracting": 300 * 40,
        }
    )
    assert violations(plan()) == ()


def test_purchases_are_told_from_moves():
    assert purchases_and_moves(plan()).rows == [
        ("1", "buy", "Saw", 1, None, "A", 1030),
        ("1", "buy", "Mill", 1, None, "B", 2040),
        ("2", "move", "Mill", 1, "B", "A", 65),
    ]


SPLIT = [
    Operation("P", 1, "A", "Saw", 0.5),
    Operation("P", 2, "A", "Mill", 0.25),
    Operation("P", 2, "B", "Mill", 0.25),
]


@pytest.mark.parametrize(
    ("broken", "rules"),
    [
        (plan(subcontracted={"P": 0.4}), {"demand"}),
        (plan(operations=SPLIT), {"split", "capacity"}),
        (plan(machines=Counter({("A", "Saw"): 1})), {"capacity"}),
        (plan(machines=APART + APART), {"sold"}),
        (plan(replace(SHOP, cells={"A": Cell(0, 1), "B": Cell(0, 2)})), {"size"}),
        (plan(replace(SHOP, cells={"A": Cell(0, 2), "B": Cell(1, 2)})), {"size"}),
        (plan(replace(SHOP, apart=[("Mill", "Saw")])), {"apart"}),
        (plan(replace(SHOP, balance=0.1)), {"balance"}),
        (
            plan(replace(SHOP, parts={"P": replace(SHOP.parts["P"], subcontract_cost=None)})),
            {"subcontract"},
        ),
    ],
)
def test_every_rule_is_checked(broken, rules):
    assert {violation.rule for violation in violations(broken)} == rules
