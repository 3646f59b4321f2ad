from collections import Counter
from dataclasses import replace

import pytest
import shapely

from layoutgen.cells.layouts import lay_out
from layoutgen.cells.model.plan import Operation, Period, Plan
from layoutgen.cells.model.shop import Cell, Machine, Part, Route, Shop
from layoutgen.model import Facility, Flow, Layout, Problem, Rect, Site, evaluate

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


def test_options_columns_and_turns_carry_on_to_the_next_period(monkeypatch):
    asked = []

    def solve(problem, distance, drawn_aisles):
        asked.append(problem)
        problem = replace(problem, aisle=3, distance=distance, aisle_policy=drawn_aisles)
        rects = {"A": Rect(0, 0, 6, 10), "B": Rect(6, 0, 12, 10), "Saw": Rect(12, 7, 16, 10)}
        return evaluate(Layout(problem, rects, (), [Rect(0, 10, 40, 13)], turns={"Saw": 180}))

    monkeypatch.setattr("layoutgen.solver.solve", solve)
    machines = [Facility(name, length=4, width=2, space_front=1) for name in ("Saw", "A")]
    site = replace(PLANT.site, columns=(shapely.box(1, 1, 2, 2),))
    plan = Plan(SHOP, [period(1, A=2, B=2), period(2, A=2, B=2)])
    *_, (_, last) = lay_out(
        plan, Problem(site, machines), 0.5, distance="route", drawn_aisles="keep"
    )
    assert last.feasible
    assert (last.layout.problem.aisle_policy, last.layout.problem.site) == ("keep", site)
    assert {f.name: f.turn for f in asked[1].facilities}["Saw"] == 180
    assert [f.name for f in asked[1].facilities if f.is_sided] == ["Saw"]
    assert [f for f in asked[1].flows if asked[1].is_driven(f)] == [Flow("A", "B", 200)]
