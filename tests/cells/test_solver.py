from dataclasses import replace

import pytest

from layoutgen.cells.model.shop import Cell, Machine, Part, Route, Shop
from layoutgen.cells.solver import form_cells
from layoutgen.errors import InputError
from layoutgen.search.settings import Settings
from tests.cells.exact import exact_cost
from tests.cells.shops import random_shop


def formed(shop, **settings):
    return form_cells(shop, Settings(**{"seed": 1, "generations": 6} | settings))


def test_a_short_search_against_the_exact_optimum():
    shops = [random_shop(seed) for seed in range(10)]
    formations = [formed(shop) for shop in shops]
    assert all(formation.feasible for formation in formations)
    gaps = [f.cost / exact_cost(shop) - 1 for f, shop in zip(formations, shops, strict=True)]
    assert -1e-6 < min(gaps) <= max(gaps) < 0.02
    assert sum(gap < 1e-6 for gap in gaps) >= 8


def test_perfect_balance_is_met():
    formation = formed(replace(random_shop(1), balance=1.0))
    assert formation.feasible


def test_a_seed_repeats_on_any_number_of_threads():
    shop = random_shop(3, parts=8, machines=6, cells=3)
    one, two = (formed(shop, generations=2, threads=threads) for threads in (1, 2))
    assert one.plan == two.plan


def test_dask_gives_the_same_plan():
    pytest.importorskip("distributed")
    shop = random_shop(3, parts=8, machines=6, cells=3)
    assert formed(shop, generations=2, backend="dask").plan == formed(shop, generations=2).plan


def test_a_step_of_no_time_still_needs_its_machine():
    shop = Shop(
        {"M": Machine(10, price=5)},
        {"P": Part({1: {"M": Route(0)}})},
        {"A": Cell(0, 1)},
        {1: {"P": 9}},
    )
    assert formed(shop).cost == 5


def test_rules_that_cannot_be_met_are_reported():
    steps = {step: {name: Route(1)} for step, name in enumerate("XYZ")}
    shop = Shop(
        dict.fromkeys("XYZ", Machine(10)),
        {"P": Part(steps)},
        {"A": Cell(0, 3), "B": Cell(0, 3)},
        {1: {"P": 9}},
        apart=[("X", "Y"), ("Y", "Z"), ("X", "Z")],
    )
    assert [violation.rule for violation in formed(shop).violations] == ["apart"]


@pytest.mark.parametrize("setting", [{"backend": "cuda"}, {"algorithm": "imga"}])
def test_what_cannot_run_is_refused(setting):
    with pytest.raises(InputError):
        formed(random_shop(0), **setting)
