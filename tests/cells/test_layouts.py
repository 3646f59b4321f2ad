from collections import Counter

import pytest
import shapely

from layoutgen.cells.layouts import lay_out
from layoutgen.cells.plan import Operation, Period, Plan
from layoutgen.cells.shop import Cell, Machine, Part, Route, Shop
from layoutgen.model import Flow, Problem, Site

SHOP = Shop(
    {"M": Machine(1000, area=20)},
    {"P": Part({1: {"M": Route(1)}, 2: {"M": Route(1)}}, move_cost=2)},
    dict.fromkeys("ABCD", Cell(0, 9)),
    {period: {"P": 100} for period in (1, 2, 3)},
)
PLANT = Problem(Site(shapely.box(0, 0, 40, 30)), [])


def period(label, **units):
    operations = [Operation("P", 1, "A", "M", 1.0), Operation("P", 2, "B", "M", 1.0)]
    return Period(SHOP, label, Counter({(c, "M"): n for c, n in units.items()}), operations, {})


@pytest.fixture(scope="module")
def layouts():
    periods = [period(1, A=2, B=2, C=3), period(2, A=2, B=2, C=3), period(3, A=2, B=2, C=4)]
    found = lay_out(Plan(SHOP, periods), PLANT, 0.5, generations=6, seed=1)
    return [result.layout for _, result in found]


def test_cells_become_facilities_and_moves_become_flows(layouts):
    areas = {name: rect.area for name, rect in layouts[2].rects.items()}
    assert areas == pytest.approx({"A": 60, "B": 60, "C": 120})
    assert layouts[2].problem.flows == (Flow("A", "B", 200),)
    assert not layouts[2].problem.site.points


def test_cells_move_only_for_a_gain(layouts):
    for name, rect in layouts[0].rects.items():
        assert layouts[1].rects[name] == pytest.approx(rect, abs=0.01)
        assert layouts[2].rects[name].centre == pytest.approx(rect.centre, abs=2)
