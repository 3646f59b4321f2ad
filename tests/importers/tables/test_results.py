import shapely

import layoutgen
from layoutgen import Facility, Flow, Layout, Problem, Rect, Site
from layoutgen.importers.records import Findings
from tests.exporters.changes import study
from tests.importers.tables.reading import read_records


def test_a_floor_is_a_rectangle_in_metres(tmp_path):
    path = tmp_path / "floor.csv"
    path.write_text("Length (ft),Width,Aisle\n100,20,2\n", encoding="utf-8")
    [record] = read_records(path, Findings())
    assert (record.role, record.fields) == ("outline", {"aisle": 2})
    assert record.shape.equals(shapely.box(0, 0, 30.48, 20))


def test_our_own_workbook_gives_its_sizes_and_weights(tmp_path):
    facilities = [Facility("=1+1", 6), Facility("B", 4)]
    problem = Problem(Site(shapely.box(0, 0, 9, 9)), facilities, [Flow("=1+1", "B", -2)])
    layout = Layout(problem, {"=1+1": Rect(0, 0, 3, 2), "B": Rect(5, 5, 7, 7)})
    layoutgen.write(layout, tmp_path / "layout.xlsx")
    findings = Findings()
    assert [record.fields for record in read_records(tmp_path / "layout.xlsx", findings)] == [
        {"name": "=1+1", "length": 3, "width": 2, "fixed": False},
        {"name": "B", "length": 2, "width": 2, "fixed": False},
        {"from": "=1+1", "to": "B", "weight": -2},
    ]
    assert not findings.faults
    assert "not its positions" in " ".join(findings.notices)


def test_our_sheets_of_moves_and_alternatives_are_results(tmp_path):
    result, findings = study(), Findings()
    layoutgen.write(result, tmp_path / "layout.xlsx")
    records = read_records(tmp_path / "layout.xlsx", findings)
    assert not findings.faults
    assert [record.role for record in records] == ["facility"] * 5 + ["flow"] * 3
    sheets = {use.name: use.used_as for use in findings.uses if use.kind == "sheet"}
    assert [sheets[name] for name in ("Moves", "Saving by moves", "Alternatives")] == [None] * 3
