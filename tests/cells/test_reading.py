import csv
from dataclasses import replace

import pytest

from layoutgen.cells.model.contradictions import contradictions, forced_subcontracting
from layoutgen.cells.model.shop import Cell
from layoutgen.errors import InputError
from layoutgen.exporters.tables.spreadsheets import Table, write_workbook
from layoutgen.importers.tables.cell_shop import read_shop


def test_a_tool_gives_a_route_on_every_machine_that_has_it(tables):
    shop = read_shop(tables())
    assert list(shop.parts["Spindle"].steps[20]) == ["Lathe", "Mill", "Drill"]
    assert shop.parts["Spindle"].subcontract_cost is None
    assert list(shop.demand) == [2027, 2028, 2029]
    assert shop.notices == ()


def test_a_named_machine_overrules_its_tool(tables):
    shop = read_shop(tables("operations", "Spindle,30", "spindle,20,MILL,,1,0,0\nSpindle,30"))
    minutes = {name: route.minutes for name, route in shop.parts["Spindle"].steps[20].items()}
    assert minutes == {"Mill": 1, "Lathe": 5, "Drill": 5}


def test_one_workbook_gives_the_same_shop(tables, tmp_path):
    sheets = {}
    for number, path in enumerate(tables()):
        header, *rows = csv.reader(path.read_text(encoding="utf-8").splitlines())
        sheets[f"S{number}"] = Table([name.replace("_", " ").title() for name in header], rows)
    write_workbook(sheets, tmp_path / "all.xlsx")
    assert read_shop([tmp_path / "all.xlsx"]) == read_shop(tables())


def test_time_units_in_headings(tables):
    shop = read_shop(tables("operations", "minutes", "Time (s)"))
    assert shop.parts["Shaft"].steps[20]["Lathe"].minutes == pytest.approx(0.2)


@pytest.mark.parametrize(
    ("periods", "order"),
    [("10 9", [9, 10]), ("Q10 Q9", ["Q9", "Q10"]), ("May June", ["May", "June"])],
)
def test_the_order_of_periods(tables, sample, periods, order):
    rows = "".join(f"Gear,{period},5\n" for period in periods.split())
    (sample / "demand.csv").write_text(f"part,period,quantity\n{rows}", encoding="utf-8")
    assert list(read_shop(tables()).demand) == order


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (
            ("operations", "Pinion,20,,hob", "Pinion,20,,hobb"),
            "no machine has the tool 'hobb'. Did",
        ),
        (("operations", "20,Mill,,", "20,Mill,weld,"), "'Mill' lacks the tool 'weld'"),
        (("operations", "20,Mill", "20,Mil"), "row 16: there is no machine 'Mil'. Did you mean"),
        (("operations", "20,Lathe", "20,Mill"), "step 20 of 'Flange' on 'Mill' is also at"),
        (("operations", "Guard,", "# Guard,"), "'Guard' has demand but no operations"),
        (("demand", "Gear,2000", "Gear,-1"), "demand.csv, row 4: 2027 '-1' is negative"),
        (("demand", "Gear", "Gears"), "there is no part 'Gears'"),
        (("machines", "Saw,1700", "Saw,0"), "capacity_hours '0' is zero"),
        (("cells", "Cell B", "cell a"), "'Cell A' is also at"),
        (("cells", "B,2,5", "B,6,5"), "min_machines above max_machines"),
        (("cells", "B,2,5", "B,2,5.5"), "not a whole number"),
        (("apart", "Grinder", "Welder"), "cannot be kept from itself"),
    ],
)
def test_a_fault_is_named_once(tables, change, message):
    with pytest.raises(InputError) as raised:
        read_shop(tables(*change))
    assert len(raised.value.faults) == 1
    assert message in raised.value.faults[0]


def test_a_missing_table_is_named(tables):
    with pytest.raises(InputError, match="no table lists the demand"):
        read_shop([path for path in tables() if path.stem != "demand"])


def test_cells_too_small_for_the_work(tables):
    shop = replace(read_shop(tables()), cells={"A": Cell(0, 2), "B": Cell(0, 2)})
    assert contradictions(shop) == []
    assert "The rest is subcontracted" in forced_subcontracting(shop)[0]
    parts = {name: replace(part, subcontract_cost=None) for name, part in shop.parts.items()}
    [fault] = contradictions(replace(shop, parts=parts))
    assert "period 2027: the work needs at least 7 machines, but the cells hold 4" in fault


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"demand": {1: {"Spindle": 29000}}}, "step 10 of 'Spindle' needs 6 machines in one cell"),
        ({"cells": {"A": Cell(0, 9)}, "apart": [("Lathe", "Grinder")]}, "must be apart"),
        ({"cells": {"A": Cell(0, 9), "B": Cell(0, 0)}, "balance": 0.5}, "'B' holds no machine"),
        ({"cells": {"A": Cell(10**6, 10**6)}}, "past the limit"),
        ({"balance": float("nan")}, "not between 0 and 1"),
    ],
)
def test_other_contradictions(tables, change, message):
    [fault] = contradictions(replace(read_shop(tables()), **change))
    assert message in fault


def test_a_word_in_place_of_a_demand_is_told(tables):
    shop = read_shop(tables("demand", "Gear,2000", "Gear,n/a"))
    assert "Gear" not in shop.demand[2027]
    assert "row 4: 2027 'n/a' is no number" in shop.notices[0]


def test_a_cell_is_no_larger_than_the_limit(tables):
    shop = read_shop(tables("cells", "B,2,5", "B,2,999999999"))
    assert shop.cells["Cell B"].max_machines == 10_000
    assert "the limit" in shop.notices[0]
