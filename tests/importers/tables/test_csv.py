import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from layoutgen.importers.records import Findings
from layoutgen.importers.tables import files
from layoutgen.importers.tables.files import sheet
from tests.importers.tables.reading import read_records

CLEAN = "name,area\nSchweißerei,1200.5\nPaint shop,80\n"
EXPECTED = [{"name": "Schweißerei", "area": 1200.5}, {"name": "Paint shop", "area": 80}]


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        *(CLEAN.replace(",", separator) for separator in ";\t|"),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", ",,\n", "\n\n")),
        "name,area (m2)\n-,m2\nSchweißerei,1200.5\nPaint shop,80\n",
        "sep=:\n" + CLEAN.replace(",", ":"),
        "Hall 3, east\nPlanned, not built\n\nname;area\nSchweißerei;1.200,5\nPaint shop;80,0\n",
        ' DEPARTMENT , Floor area (m²)\n Schweißerei , "1,200.5"\n"Paint\nshop", 80 \n',
        ",name,area\n0,Schweißerei,1200.5\n1,Paint shop,80\n",
        "ID,Name,Area\n,,cm2\n1,Schweißerei,12005000\n2,Paint shop,80 m2\n",
        "name,area\nSchweißerei,1200.5\nname,area\n# new\nPaint shop,80\nTotal,1280.5\n",
    ],
)
def test_a_file_as_people_save_it_gives_the_clean_result(read, content):
    fields, findings = read(content)
    assert fields == [pytest.approx(row) for row in EXPECTED]
    assert not findings.faults


def test_another_number_settles_what_a_mark_means(read):
    assert read("name;area\nA;1.200\nB;2,5\n")[0][0]["area"] == 1200
    assert read("name;area\nA;1.200\nB;2.5\n")[0][0]["area"] == 1.2


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("name;area\nA;1.200\n", "row 2: area '1.200' may have a thousands mark"),
        ("name,area\nA,12,5\n", "row 2: has more values than the header"),
        ('name,area\nA,1\n"B,2\nC,3\n', "row 3 opens a quote"),
        ("name,area\n,5\n", "row 2: 'name' is empty"),
        ("name,area\n#REF!,5\n", "spreadsheet's error"),
        ("name,Area (kg)\nA,5\n", "the unit in 'Area (kg)' is not known"),
        ("from,to,Trips,Qty\nA,B,1,2\n", "'Trips' and 'Qty' both mean 'weight'"),
        ("from,to,wieght\nA,B,1\n", "Did you mean 'weight'?"),
        ("Thing,length,width\nA,1,2\nB,3,4\n", "facilities need a column 'name'"),
        ("colour,taste\nred,sweet\n", "no header row that is known"),
        (b"\xd0\xcf\x11\xe0old", "Save it as .xlsx"),
        (b"name,area\nFr\xc3\xa4se,1\nL\xf6ten,2\n", "row 3 is not UTF-8"),
        (b"PK\x03\x04cut short", "is damaged"),
        ("\n \n", "is empty"),
    ],
)
def test_a_fault_names_the_file_the_place_and_the_cause(read, content, message):
    [fault] = read(content)[1].faults
    assert "table.csv" in fault
    assert message in fault


def test_every_fault_is_told_at_once_up_to_a_limit(read):
    assert len(read("name,area\nA,-1\nB,x\nC,inf\n")[1].faults) == 3
    assert read("name,area\n" + "A,-1\n" * 150)[1].faults[-1].endswith("has 50 more faults.")


def test_unused_columns_and_a_guessed_code_page_are_reported(read):
    notices = "\n".join(read("name,area,,clearence\nLöten,5,x,1\n".encode("cp1252"))[1].notices)
    assert "read as cp1252, which gives 'Löten'" in notices
    assert "column 'clearence' is not used. Did you mean 'clearance'?" in notices
    assert "column C has no heading" in notices


@pytest.mark.parametrize(
    ("name", "page"), [("仓库", "gbk"), ("Склад", "cp866"), ("Prüfung", "cp850")]
)
def test_a_code_page_is_guessed_aloud_or_stated(read, name, page):
    content = f"name,area\n{name},5\n".encode(page)
    fields, findings = read(content)
    assert fields[0]["name"] == name
    assert "--encoding" in findings.notices[0]
    fields, findings = read(content, encoding=page)
    assert (fields[0]["name"], findings.notices) == (name, [])


def test_a_name_guarded_from_a_spreadsheet_is_unguarded(read):
    assert read("name,area\n'=1+1,5\n")[0][0]["name"] == "=1+1"


def test_a_missing_file_is_a_fault(tmp_path):
    findings = Findings()
    assert read_records(tmp_path / "gone.csv", findings) == []
    assert "gone.csv: cannot be read" in findings.faults[0]


@pytest.mark.parametrize(("module", "limit"), [(files, "MAX_BYTES"), (sheet, "MAX_CELLS")])
def test_limits(read, monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 5)
    assert "the limit" in read(CLEAN)[1].faults[0]


NAMES = st.text('ab仓é,;|" ', min_size=1).map(lambda text: f"x{text}x")


@given(st.lists(st.tuples(NAMES, st.integers(1, 10**6)), min_size=1), st.sampled_from(",;\t|"))
def test_what_a_csv_writer_wrote_reads_back(read, rows, separator):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows([("name", "area"), *rows])
    assert read(text.getvalue())[0] == [{"name": name, "area": area} for name, area in rows]


@given(st.binary() | st.text('name,area;from\tto"\n1.5 A').map(str.encode))
def test_any_bytes_are_read_or_reported(read, content):
    fields, findings = read(content)
    assert fields or findings.faults or findings.notices
