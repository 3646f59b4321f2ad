"""Tables as students, consultants and ERP systems head them."""

import shlex

import pytest
from pytest import approx


def pasted(message):
    return shlex.split(message[message.index("--heading") :])[1::2]


@pytest.mark.parametrize(
    ("heading", "cell", "expected"),
    [
        ("Size (m x m)", "4 x 3", {"length": 4, "width": 3}),
        ("面积(m×m)", "4×3", {"length": 4, "width": 3}),
        ("Dimensions (mm*mm*mm)", "4000*3000*900", {"length": 4, "width": 3}),
        ("Area (m×m)", "12", {"area": 12}),
    ],
)
def test_a_unit_times_itself_is_no_other_unit(read, heading, cell, expected):
    (fields,), findings = read(f"name,{heading}\nSaw,{cell}\n")
    assert not findings.faults
    assert {key: fields[key] for key in expected} == approx(expected)


def test_one_column_holds_both_ends(flows):
    table = "From-To,Trips\nSaw-Mill,4\nCNC-1 > Pack,3\nMill to Pack,2\n"
    assert flows(table) == {"Saw>Mill": 4, "CNC-1>Pack": 3, "Mill>Pack": 2}


def test_a_pair_of_three_is_refused(read):
    assert "is not two names" in read("pair,flow\nA-B,1\nA-B-C,4\n")[1].faults[0]


def test_a_list_said_to_be_flows_is_read_as_flows(read, flows):
    table = "from,to,times\nSaw,Mill,7\n"
    assert "--sheet table.csv=flows" in read(table)[1].faults[0]
    assert flows(table, sheets="table.csv=flows") == {"Saw>Mill": 7}


def test_what_cannot_move_is_fixed(read):
    fields, _ = read("name,area,Can move?\nPress,9,No\nSaw,4,Yes\n")
    assert [each["fixed"] for each in fields] == [True, False]


def test_hundreds_show_a_thousands_mark(read, flows):
    assert flows('from,to,qty\nA,B,"2,500"\nB,C,750\n') == {"A>B": 2500, "B>C": 750}
    for first, second in [("2,500", "3"), ("2,125", "750"), ("2,500", "1750")]:
        faults = read(f'from,to,qty\nA,B,"{first}"\nB,C,{second}\n')[1].faults
        assert "thousands mark" in faults[0]


def test_the_offered_heading_gives_routes_their_quantity(read, flows):
    table = "product,Sacks,route\nFlour,6,Silo>Mill\n"
    assert flows(table, headings=pasted(read(table)[1].faults[0])) == {"Silo>Mill": 6}


def test_the_offered_headings_give_a_list_its_sizes(read):
    table = "Site,Machine,Along (mm),Across (mm)\n7,Saw,3000,2000\n"
    (fields,), _ = read(table, headings=pasted(read(table)[1].faults[0]))
    assert (fields["name"], fields["length"], fields["width"]) == ("Saw", 3, 2)
