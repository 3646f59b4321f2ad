import csv

import openpyxl
import pytest

import layoutgen
from layoutgen.model import Frame, Rect, Source
from tests.exporters.results import AWKWARD_NAMES, row_of, workshop


def csv_rows(result, folder):
    layoutgen.write(result, folder / "layout.csv")
    with (folder / "layout.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def workbook(result, folder):
    layoutgen.write(result, folder / "layout.xlsx")
    return openpyxl.load_workbook(folder / "layout.xlsx")


def test_positions_are_given_in_metres_and_in_the_drawings_coordinates(tmp_path):
    frame = Frame(origin=(100, 200), angle=90, units="mm", metres_per_unit=0.001)
    *_, assembly, office = csv_rows(workshop(Source(frame=frame)), tmp_path)
    assert ",".join(assembly.values()) == (
        "Assembly,27.5,20.0,15.0,10.0,150.0,80000.0,227500.0,90.0,no,Clean side,2,"
    )
    assert (office["fixed"], office["bay"]) == ("yes", "")


def test_no_name_in_a_csv_starts_a_formula(tmp_path):
    rows = csv_rows(row_of(["仓库", "=1+1", "@SUM(A1)", "\t-2", 'a,"b"']), tmp_path)
    assert [row["name"] for row in rows] == ["仓库", "'=1+1", "'@SUM(A1)", "' -2", 'a,"b"']


def test_names_in_a_workbook_are_texts(tmp_path):
    names = [*AWKWARD_NAMES, "#N/A"]
    sheets = workbook(row_of(names), tmp_path)
    assert [cell.value for cell in sheets["Facilities"]["A"][1:]] == names
    kinds = {cell.data_type for sheet in sheets for row in sheet for cell in row if cell.value}
    assert kinds == {"s", "n"}


def test_a_workbook_accounts_for_the_cost_and_the_rules(tmp_path):
    result = workshop(Press=Rect(21, 0, 27, 4))
    sheets = workbook(result, tmp_path)
    flows = {column[0]: column[1:] for column in zip(*sheets["Flows"].values, strict=True)}
    assert sum(flows["cost"]) == pytest.approx(result.cost)
    assert sum(flows["cost_before"]) == pytest.approx(result.before.cost)
    assert list(flows["cost"]) == sorted(flows["cost"], reverse=True)
    assert ("'Press' and 'Office' must be at least 12 m apart along x", "no", "missed by 5 m") in (
        sheets["Rules"].values
    )
