"""--sheet and --heading, and the account of what was used."""

import pytest

from layoutgen.importers.tables.files import sheet

BOOK = {
    "Now": "Name,Area,Owner\nCut,40,Works",
    "Then": "Name,Area\nCut,30",
    "Hidden": "Name,Area\nCut,20",
    "Cover": "Layout study",
}


@pytest.mark.parametrize(("name", "area"), [("now", 40), ("Then=facilities", 30), ("Hidden", 20)])
def test_only_the_named_sheets_are_read(read, name, area):
    fields, findings = read(BOOK, "name,area\nShip,5\n", sheets=name)
    assert ([row["area"] for row in fields], findings.faults) == ([area, 5], [])


def test_every_sheet_and_column_is_accounted_for(read):
    uses = read(BOOK, sheets="Then=ignore")[1].uses
    assert {(use.kind, use.name): use.used_as for use in uses} == {
        **{("sheet", name): None for name in BOOK},
        ("sheet", "Now"): "facilities",
        ("column", "Name"): "name",
        ("column", "Area"): "area",
        ("column", "Owner"): None,
    }


@pytest.mark.parametrize(
    ("content", "headings", "expected"),
    [
        ("Osasto,Ala\nCut,4\n", ["osasto=name", "Ala=area"], {"name": "Cut", "area": 4}),
        ("Name,Ala (cm2)\nCut,40000\n", ["Ala=area"], {"name": "Cut", "area": 4}),
        ("Name,Gap\nCut,500\n", ["Gap=clearance (mm)"], {"name": "Cut", "clearance": 0.5}),
        ("Name,Area,Planned\nCut,3,4\n", ["Planned=area"], {"name": "Cut", "area": 4}),
        ("Name,Qty,Area\nCut,3,4\n", ["Qty=ignore"], {"name": "Cut", "area": 4}),
        ("from,to,Trips,Qty\nA,B,1,2\n", ["Qty=weight"], {"from": "A", "to": "B", "weight": 2}),
        (
            "Part,2026,2027,Route\nP,1,2,A>B\n",
            ["2027=quantity", "2026=ignore"],
            {"from": "A", "to": "B", "weight": 2},
        ),
    ],
)
def test_a_heading_is_given_its_meaning(read, content, headings, expected):
    fields, findings = read(content, headings=headings)
    assert (fields, findings.faults) == ([pytest.approx(expected)], [])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"sheets": "Thn"}, "no sheet or table is called 'Thn'. Did you mean 'Then'?"),
        ({"sheets": "Now=colours"}, "the kind 'colours' is not known"),
        ({"sheets": "Now=flows"}, "sheet 'Now': has no header row that is known"),
        ({"sheets": "Now!B9=flows"}, "no sheet or table is called 'Now!B9'"),
        ({"headings": "Ownr=zone"}, "no table has a column 'Ownr'. Did you mean 'Owner'?"),
        ({"headings": "Owner=zoen"}, "the field 'zoen' is not known. Did you mean 'zone'?"),
        ({"headings": "Owner=axis"}, "has no use for"),
        ({"headings": "Owner"}, "is not HEADING=FIELD"),
    ],
)
def test_a_direction_that_meets_nothing_is_a_fault(read, options, message):
    [fault] = read(BOOK, **options)[1].faults
    assert message in fault


def test_two_columns_for_one_field_are_refused_with_the_options(read):
    [fault] = read("from,to,Trips per day,Qty\nA,B,1,2\n")[1].faults
    assert '--heading "Trips per day=weight" or --heading Qty=weight' in fault


def test_an_oversize_sheet_is_refused_unparsed_or_left_out(read, monkeypatch):
    monkeypatch.setattr(sheet, "MAX_CELLS", 5)
    assert "its sheet 'Now' has over 5 cells" in read(BOOK)[1].faults[0]
    assert read(BOOK, sheets="Then")[1].faults == []


def test_a_sheet_called_moves_is_a_result_only_in_a_workbook_of_ours(flows):
    moves = {"Moves": "From,To,Qty\nA,B,3"}
    assert flows(moves) == {"A>B": 3}
    assert flows({"Facilities": "name,length,width,drawing_x\nA,1,2,0"} | moves) == {}
