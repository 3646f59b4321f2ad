"""Routings as planning systems export them."""

from datetime import date

import pytest

LIST = "No,Machine,Area\n1,Cut,4\n2,Weld,6\n3,Ship,5\n"
ROUTES = "Part,Route\nAxle,Cut > Weld > Ship\nPin,Cut > Ship\n"
STEPS = "Material,Op No,Operation,Work Ctr\nAxle,10,saw,Cut\n,20,tack,Weld\n,30,box,Ship\n"
STEPS += "Pin,10,saw,Cut\n,20,box,Ship\n"
DEMAND = "Part,Annual demand,Price\nAxle,30,9.5\nPIN,7,2\n"
EXPECTED = {"Cut>Weld": 30, "Weld>Ship": 30, "Cut>Ship": 7}


@pytest.mark.parametrize(
    "files",
    [
        [ROUTES, DEMAND],
        [DEMAND, STEPS],
        [f"{DEMAND}\n{ROUTES}"],
        [{"Plan": f"{ROUTES}\nForecast\n{DEMAND}"}],
        [ROUTES, "Part,Month,Qty\nAxle,May,10\nAxle,June,20\nPin,May,7\nBolt,May,9\n"],
        [ROUTES, "Part No,Part name,Demand\nX1,Axle,30\nX2,Pin,7\n"],
        [ROUTES, "Part,Demand\nAxle,600\nPin,70\n", "Part,Pcs/pallet\nAxle,20\nPin,10\n"],
        ["Part,Demand,Lot,Qty per bin,Route\nA,600,200,20,Cut-Weld-Ship\nB,7,7,1,Cut-Ship"],
        ["Part,Pallets per week,Units per pallet,Route\nA,30,20,Cut-Weld-Ship\nB,7,9,Cut-Ship\n"],
        ["From,To,Quantity,Units per pallet\nCut,Weld,60,2\nWeld,Ship,90,3\nCut,Ship,7,\n"],
        ["From,To,Trips,Units per pallet\nCut,Weld,30,2\nWeld,Ship,30,3\nCut,Ship,7,\n"],
        ["From,To,Weight (kg),No. of trips/day\nCut,Weld,1,30\nWeld,Ship,9,30\nCut,Ship,5,7\n"],
        ["Part,Demand 2027,Route\nA,30,Cut,Weld,Ship\nB,7,Cut,Ship\nTotal,37\n"],
        ["Part,Volume,1st op,2nd op,3rd op\nA,30,Cut,Weld,Ship\nB,7,Cut,Ship,-\n"],
        [LIST, "Part,Qty,Sequence\nA,30,1-2-3\nB,7,1-3\n"],
        [LIST, "Part,Qty,1,2,3\n1,30,1,2,3\n2,7,1,3\n"],
        ["Part,Demand,Ship,Cut,Weld\nA,30,30,10,20\nB,7,20,10,\n"],
        [LIST, "Part,Price,Cut,Weld,Ship\nAxle,12,1,2,3\nPin,5,1,-,2\n", DEMAND],
        [LIST, "Machine,Axle,Pin\nCut,1,1\nWeld,2,\nShip,3,2\nDemand,30,7\n"],
        [LIST, "Machine,Axle,Pin\nCut,1,1\nWeld,2,\nShip,3,2\n", DEMAND],
        [
            LIST,
            "Part,Seq,Department,Machine,Qty\nA,1,X,Cut,30\nA,2,Y,Weld,\nA,3,Z,Ship,\n"
            "B,1,V,Cut,7\nB,2,W,Ship,\n",
        ],
        ["Teil;Jahresbedarf;Stück je Palette;Ablauf\nA;60;2;Cut-Weld-Ship\nB;7;1;Cut-Ship"],
        ["Producto;Demanda anual;Ruta\nA;30;Cut-Weld-Ship\nB;7;Cut-Ship\n"],
        ["Produit;Quantité par an;Gamme\nA;30;Cut-Weld-Ship\nB;7;Cut-Ship\n"],
        ["De;Para;Viagens por dia\nCut;Weld;30\nWeld;Ship;30\nCut;Ship;7\n"],
        ["De;À;Flux\nCut;Weld;30\nWeld;Ship;30\nCut;Ship;7\n"],
        ["产品,年产量,工艺路线\nA,30,Cut→Weld→Ship\nB,7,Cut、Ship\n"],
    ],
)
def test_the_same_flows(flows, files):
    assert flows(*files) == EXPECTED


def test_numbered_columns_are_steps_unless_they_are_names(flows):
    table = "Part,Qty,Station 1,Station 2\nA,5,2,1\n"
    assert flows(table, drawn=["1", "2"]) == flows(table).expected == {"2>1": 5}
    assert flows(table, drawn=["Station 1", "Station 2"]) == {"Station 2>Station 1": 5}


def test_a_machine_may_be_visited_twice(flows):
    assert flows('Part,Qty,Cut,Weld\nA,5,"1,3",2\n') == {"Cut>Weld": 5, "Weld>Cut": 5}


def test_a_known_name_may_hold_the_mark_that_parts_a_route(flows):
    route = "Part,Qty,Route\nA,5,Pre-heat-Weld\n"
    assert flows(route, drawn=["Pre-heat", "Weld"]) == {"Pre-heat>Weld": 5}


def test_routings_are_summed_by_pair(read):
    rows = "".join(f"P{k},{k},A > B > C\n" for k in range(1, 101))
    assert [flow["weight"] for flow in read(f"part,qty,route\n{rows}")[0]] == [5050, 5050]


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ([ROUTES, "Part,Demand\nAxle,3\n"], "table.csv, row 3: 'Pin' has no quantity"),
        (["Part,Qty,Route\nAxle,4,A>B\n", "Part,Qty\nAxle,3\n"], "has another quantity at"),
        (["Part,Demand,Werdegang\nAxle,3,A>B\n"], "--heading Werdegang=route"),
        (["Part,Demand,Rute\nAxle,3,A>B\n"], "Did you mean 'route'?"),
        ([LIST, "Part,Qty,Cut,Weld\nA,5,1,1\n"], "gives no order"),
        ([LIST, "Part,Qty,Cut,Weld\nA,5,12,7\n"], "--sheet table2.csv=routings"),
        ([{"R": [["Part", "Qty", "Route"], ["A", 5, date(2004, 3, 1)]]}], "is a date"),
        (["Part,Qty,Route\nA,5,01/03/2004\n"], "is a date"),
        (["Part,Qty,Route\nA,5,3-Jan\n"], "is a date"),
    ],
)
def test_faults(read, files, message):
    [fault] = read(*files)[1].faults
    assert message in fault


@pytest.mark.parametrize("word", ["n/a", "-", "none"])
def test_a_word_in_place_of_a_demand_is_told(read, word):
    fields, findings = read(ROUTES, f"Part,Demand\nAxle,3\nPin,{word}\n")
    assert (len(fields), findings.faults) == (2, [])
    assert f"row 3: Demand '{word}' is no number" in findings.notices[0]
