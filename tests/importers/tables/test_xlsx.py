from datetime import date

from layoutgen.importers.tables.files import xlsx_file

FACILITIES = [["Departments of hall 3"], [], [None, "Name", "Area"], [None, 10, 20.5]]


def test_each_sheet_is_a_table_and_the_others_are_reported(read):
    fields, findings = read(
        {
            "Notes": [["Name", "Hall 3"], ["Made in", "May"]],
            "One": FACILITIES,
            "Two": [["From", "To", "Trips"], [10, "Dock", "1,5"]],
            "Hidden": [["name", "area"], ["Old", 1]],
        }
    )
    assert fields == [{"name": "10", "area": 20.5}, {"from": "10", "to": "Dock", "weight": 1.5}]
    assert not findings.faults
    assert [notice.split("'")[1] for notice in findings.notices] == ["Hidden", "Notes"]


def test_a_sheet_that_nearly_fits_is_a_fault(read):
    [fault] = read({"One": FACILITIES, "Two": [["From", "To", "Wieght"], ["A", "B", 1]]})[1].faults
    assert "sheet 'Two', row 1: looks like a table of flows" in fault


def test_a_formula_without_a_result_is_a_fault(read):
    [fault] = read({"One": [["name", "area"], ["A", "=2*3"]]})[1].faults
    assert "cell B2: its formula has no stored result" in fault


def test_a_number_that_became_a_date_is_a_fault(read):
    [fault] = read({"One": [["name", "area"], ["A", date(2020, 5, 1)]]})[1].faults
    assert "row 2: area '2020-05-01" in fault


def test_a_workbook_that_unpacks_too_far_is_refused(read, monkeypatch):
    monkeypatch.setattr(xlsx_file, "MAX_UNPACKED_BYTES", 1000)
    assert "unpacks to over" in read({"One": FACILITIES})[1].faults[0]
