"""Charts as textbooks and planners draw them."""

import re
import shlex

import pytest

LIST = "No,Department,Area\n1,Cut,40\n2,Weld,60\n3,Ship,50\n"
TRIPS = ",Cut,Weld,Ship\nCut,,8,2\nWeld,,,6\nShip,,,\n"
COSTS = ",Cut,Weld,Ship\nCut,,3,1\nWeld,,,2\nShip,,,\n"
METRES = ",Cut,Weld,Ship\nCut,0,11,25\nWeld,11,0,14\nShip,25,14,0\n"
PLAIN = {"Cut>Weld": 8, "Cut>Ship": 2, "Weld>Ship": 6}
PRICED = {"Cut>Weld": 24, "Cut>Ship": 2, "Weld>Ship": 12}
RATED = {"Cut>Weld": 64, "Cut>Ship": -64, "Weld>Ship": 4}


def beside(left, right):
    pairs = zip(left.splitlines(), right.splitlines(), strict=True)
    return "".join(f"{a},,{b}\n" for a, b in pairs)


def pasted(message, flag):
    words = shlex.split(message[message.index(flag) :])
    return [words[k + 1] for k, word in enumerate(words) if word == flag]


@pytest.mark.parametrize(
    "files",
    [
        [{"Trips": TRIPS, "Move cost": COSTS, "Distances": METRES}],
        [{"Sheet1": TRIPS, "Kosten": COSTS, "Entfernung": METRES, "Flow x distance": METRES}],
        [{"物流量": TRIPS, "单位成本": COSTS, "距离表": METRES}],
        [{"FlowMatrix": TRIPS, "CostMatrix": COSTS, "DistMatrix": METRES, "Total cost": METRES}],
        [{"A": f"Viajes por día\n{TRIPS}", "B": f"Cost per trip per metre\n{COSTS}"}],
        [f"Loads\n{TRIPS}\nUnit cost\n{COSTS}\nDistance (m)\n{METRES}"],
        [f"Loads\n{TRIPS}Unit cost\n{COSTS}"],
        [beside(f"Trips{TRIPS}", f"Cost{COSTS}")],
        [{"All": beside("Trips,,,\n" + TRIPS, "Costs,,,\n" + COSTS) + "\nDistances\n" + METRES}],
        [TRIPS, "Cost,Cut,Weld,Ship\nCut,0,0,0\nWeld,3,0,0\nShip,1,2,0\n"],
        [TRIPS, "From,To,Cost\nCut,Weld,3\nWeld,Ship,2\n", "From,To,Distance (m)\nCut,Weld,9\n"],
        [{"T": TRIPS, "Costs": "From,To,Value\nCut,Weld,3\nWeld,Ship,2\n"}],
        ["Part,Qty,Route\nP,6,Cut>Weld>Ship\nQ,2,Cut>Weld\nR,2,Cut>Ship\n", f"Cost{COSTS}"],
    ],
)
def test_costs_multiply_the_flows_and_distances_are_passed_over(flows, files):
    assert flows(*files) == PRICED


@pytest.mark.parametrize(
    "files",
    [
        [LIST, ",1,2,3\n1,,8,2\n2,,,6\n3,,,\n"],
        ["From,To,Trips\n01,02,8\n01,03,2\n02,03,6\n", LIST],
        [re.sub(r"(?m)^\w+,", "", LIST), ",1,2,3\n1,,8,2\n2,,,6\n3,,,\n"],
        ["Code,Name\nC,Cut\nW,Weld\nS,Ship\n", ",C,W,S\nC,,8,2\nW,,,6\nS,,,\n"],
        ["Dept,Name,Area\n7,Cut,1\n8,Weld,1\n9,Ship,1\n", ",7,8,9\n7,,8,2\n8,,,6\n"],
        ["Department,1,2,3\nCut,-,8,2\nWeld,,-,6\nShip,,,-\n"],
        [LIST, ",1,2,3\n1. Cut,,8,2\n2. Weld,,,6\n3. Ship,,,\n"],
        [LIST, ",,1,2,3\n1,Cut,,8,2\n2,Weld,,,6\n3,Ship,,,\n"],
        ["Name,No,1,2,3\nCut,1,,8,2\nWeld,2,,,6\nShip,3,,,\n"],
        [f"{LIST}\nFrom/To,1,2,3\n1,,8,2\n2,,,6\n3,,,\n"],
        [{"All": beside(LIST, ",1,2,3\n1,,8,2\n2,,,6\n3,,,\n")}],
        [f"{TRIPS}\n{LIST}"],
        ["Department,Area,1,2,3\nCut,40,,8,2\nWeld,60,,,6\nShip,50,,,\n"],
        [",Cut,Weld,Ship,Total out\nCut,,8,2,10\nWeld,,,6,6\nShip\nTotal in,0,8,8,16\n"],
        ["Von/Nach,Cut,Weld,Ship,Summe\nCut,,8,2,10\nWeld,,,6,6\nSumme,0,8,8,16\n"],
        [",Cut,Weld,Ship,\nCut,,8,2,10\nWeld,,,6,6\nShip,,,,0\n,0,8,8,16\n"],
        [",,To\n,,Cut,Weld,Ship\nFrom,Cut,,8,2\n,Weld,,,6\n,Ship,,,\n"],
        [",From\n,Cut,Weld,Ship\nCut,,,\nWeld,8,,\nShip,2,6,\n"],
        [",Cut,Weld,Ship\n\nCut,,8,2\n\nWeld,,,6\n\nShip,,,\n"],
        [f"{TRIPS}\nSource: time study of May\n"],
        [{"Trips": TRIPS, "Handling": ",Cut,Weld,Ship\nCut,,crane,cart\nWeld,,,cart\n"}],
        [{"Costs": TRIPS}],
    ],
)
def test_the_same_flows(flows, files):
    assert flows(*files) == PLAIN


@pytest.mark.parametrize(
    "chart",
    [
        ",Cut,Weld,Ship,A,E,I,O,U,X,TCR,Rank\nCut,,A,X,1,,,,,1,3,2\nWeld,A,,I,1,,1,,,,6,1\n"
        "Ship,X,I,,,,1,,,1,1,3\n",
        ",Cut,Weld,Ship\nCut,,A,X\nWeld,A,,I\nShip,X,I,\nTCR,3,6,1\n",
        ",Cut,Weld,Ship\nCut,,A,X\n,,1,4\nWeld,,,I\n,,,2\nShip,,,\n",
        ",Cut,Weld,Ship\nCut,,A,X\nWeld,,,I\nShip,,,\n\nA,Absolutely necessary\nX,Undesirable\n",
        ",Cut,Weld,Ship,,A,Vital\nCut,,A,X,,E,Very\nWeld,,,I,,I,Important\nShip,,,\n",
        "No,Activity,Area,1,2,3\n1,Cut,40,-,A,X\n2,Weld,60,,-,I\n3,Ship,50,,,-\n",
        "REL chart\n,Cut,Weld,Ship\nCut,,64,-64\nWeld,64,,4\nShip,-64,4,\n",
        "Dept 1,Dept 2,Score\nCut,Weld,64\nCut,Ship,-64\nWeld,Ship,4\n",
    ],
)
def test_the_same_ratings(flows, chart):
    found = flows(chart).expected
    assert {frozenset(p.split(">")): w for p, w in found.items()} == {
        frozenset(p.split(">")): w for p, w in RATED.items()
    }


def test_scores_beside_departments_of_the_same_letters(flows):
    assert flows(",A,E,I,A,E,TCR\nA,,A,E,1,1,7\nE,A,,U,1,0,4\nI,E,U,,0,1,3\n") == {
        "A>E": 64,
        "A>I": 16,
    }


def test_areas_beside_a_chart_are_facilities(read):
    fields, _ = read("Department,Cut,Weld,Area (m2)\nCut,,8,40\nWeld,,,60\n")
    assert fields[:2] == [{"name": "Cut", "area": 40}, {"name": "Weld", "area": 60}]


def test_a_chart_between_two_sets_of_known_names(flows):
    chart = "Pallets,Weld,Ship\nCut,8,2\n"
    assert flows(LIST, chart) == {"Cut>Weld": 8, "Cut>Ship": 2}


def test_drawn_numbers_stay_names(flows):
    chart = "No,Department,1,2\n1,Cut,,8\n2,Weld,,\n"
    assert flows(chart, drawn=["1", "2"]) == {"1>2": 8}


def test_charts_that_nothing_tells_apart_are_refused_with_the_options(read, flows):
    book = {"List": LIST, "Table 1": TRIPS, "Table 2": COSTS}
    sheets = pasted(read(book)[1].faults[0], "--sheet")
    assert sheets == ["Table 1=flows", "Table 2=flows", "List"]
    assert flows(book, sheets=sheets) == {"Cut>Weld": 11, "Cut>Ship": 3, "Weld>Ship": 8}
    assert flows(book, sheets=["table 1", "Table 2=cost"]) == PRICED
    assert flows(book, sheets=["Table 2=ignore"]) == PLAIN


def test_one_of_a_sheets_tables_is_named_by_its_corner(read, flows):
    both = f"From/To{TRIPS}\nFrom/To{COSTS}"
    assert "table.csv!A6=flows" in read(both)[1].faults[0]
    assert flows(both, sheets="table.csv!A6=cost") == PRICED
    assert flows({"Data": both, "Old": TRIPS}, sheets="Data!A6=cost") == PRICED


def test_crosses_may_join_or_part(read, flows):
    chart = ",Cut,Weld\nCut,,x\nWeld,,\n"
    assert "--sheet table.csv=flows" in read(chart)[1].faults[0]
    assert flows(chart, sheets="table=flows") == {"Cut>Weld": 1}
    assert flows(chart, sheets="table.csv=closeness") == {"Cut>Weld": -64}
    assert flows(chart.replace("x", "✓")) == {"Cut>Weld": 1}


def test_distances_alone_are_no_flows(read):
    assert "--sheet Distance=flows" in read({"Distance": METRES})[1].faults[0]


def test_a_cost_per_foot(flows):
    assert flows(TRIPS, f"Cost ($/ft)\n{COSTS}").expected["Cut>Ship"] == pytest.approx(2 / 0.3048)


def test_a_number_for_two_departments_is_a_fault(read):
    files = (
        "No,Name,Area\n1,Cut,5\n2,Ship,5\n",
        "No,Name,Area\n1,Weld,5\n",
        "from,to,qty\n1,2,3\n",
    )
    [fault] = read(*files)[1].faults
    assert "table3.csv, row 2: '1' stands for 'Cut', 'Weld'" in fault
