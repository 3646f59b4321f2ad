"""Lists of departments and machines as planners keep them."""

import pytest

FOOT = 0.3048
ROOMS = [{"name": "Cut", "area": 40}, {"name": "Weld", "area": 60}]
PRESS = [{"name": "Press", "length": 4, "width": 2.5}]


def check(found, expected):
    fields, findings = found
    assert findings.faults == []
    assert fields == [pytest.approx(row) for row in expected]


@pytest.mark.parametrize(
    "content",
    [
        "Abteilung;Flaeche [qm]\nCut;40\nWeld;60\nGesamtfläche;100\n",
        "Área;Superficie (m²)\nCut;40\nWeld;60\n",
        "Nº;Nombre;Area requerida\n1;Cut;40\n2;Weld;60\n;TOTAL;100\n",
        "Atelier;Surface en m2\nCut;40\nWeld;60\nSurface totale;100\n",
        "Setor;Área (metros quadrados)\nCut;40\nWeld;60\n",
        "序号,部门,面积(平方米)\n1,Cut,40\n2,Weld,60\n合计,,100\n",
        "部门 Department,面积 Area\nCut,40\nWeld,60\n",
        "Area,m2\nCut,40\nWeld,60\n",
        "Name,Area\nCut,40\nSubtotal,40\nWeld,60\nHall B total,60\nGrand total,100\n",
        "Name,Area\nCut,40\nWeld,60\n,100\n",
        "Name,Area\nCut,40\n\nWeld,60\n\n\nDrawn by the works office\n",
        "Name,Area\nCut,40\nWeld,60\n\nChanges\nDate,Author\nMay,Office\n",
        "Department,Cut,Weld\nArea (m2),40,60\n",
        "Department,No. of machines,Area\nCut,3,40\nWeld,2,60\n",
        "Department,No. of rooms,Area\nCut,3,40\nWeld,2,60\n",
        "Name,Area,Unit\nCut,400000,cm2\nWeld,60,m²\n",
        "Dimensions in mm\nName,Area\nCut,40\nWeld,60\n",
        "Goods in\nStorage in yard\nA hall of 4000 sq ft\nName,Area\nCut,40\nWeld,60\n",
    ],
)
def test_the_same_departments(read, content):
    check(read(content), ROOMS)


@pytest.mark.parametrize(
    "content",
    [
        "Equipment,Width,Depth,Height\nPress,4,2.5,3\n",
        "Machine,Length,Depth\nPress,4,2.5\n",
        "Machine,Length,Width,Depth\nPress,4,2.5,1\n",
        "Maschine;L [mm];B [mm];H [mm]\nPress;4000;2500;3000\n",
        "Machine,Size\nPress,4 x 2.5\n",
        "Machine,Dimensions L x W x H (mm)\nPress,4000x2500x3000\n",
        "Machine;Footprint\nPress;400 × 250 cm\n",
        "All dimensions in mm\n\nMachine,Length,Width\nPress,4000,2500\n",
        "Machine,Length,Width\nPress,4000,2500\nAll dimensions in mm\n",
        "单位:毫米\n设备名称,长,宽\nPress,4000,2500\n",
        "Units,cm\n\nMachine,Length,Width (m)\nPress,400,2.5\n",
        "Machine,Length,Width,UoM\nPress,4000,2500,mm\n",
        "Machine,Size (mm),\n,Length,Width\nPress,4000,2500\n",
        ",Size (mm),\nMachine,Length,Width\nPress,4000,2500\n",
        "Machine,,Length,Width\nPress,,4,2.5\n",
        "Machine,Qty,Length,Width,Total area\nPress,1,4,2.5,10\n",
        {"Machines (mm)": "Machine,Length,Width\nPress,4000,2500"},
    ],
)
def test_the_same_machine(read, content):
    check(read(content), PRESS)


def test_a_row_below_the_total_is_told(read):
    notices = read("Name,Area\nCut,40\nWeld,60\nTotal,100\nAvailable,120\n")[1].notices
    assert "row 5: 'Available' stands below the last total" in notices[-1]


def test_a_department_may_be_called_total(read):
    assert len(read("Name,Area\nCut,40\nWeld,60\nTotal Quality Lab,25\n")[0]) == 3


@pytest.mark.parametrize("title", ["Areas in sq. ft.", "Space (square feet)", "All sizes in feet"])
def test_a_title_in_feet(read, title):
    expected = [{"name": "Cut", "area": 400 * FOOT**2, "min_side": 10 * FOOT}]
    check(read(f"{title}\nName,Area,Min side\nCut,400,10\n"), expected)


def formatted(heading, value, number_format):
    def apply(sheet):
        sheet["B2"].number_format = number_format

    return {"List": [["Name", heading], ["Cut", value], apply]}


@pytest.mark.parametrize(
    ("key", "value", "number_format", "expected"),
    [
        ("area", 100, '#,##0.0" ft²"', 100 * FOOT**2),
        ("area", 100, r"0\ \s\q\ \f\t;[Red]\-0", 100 * FOOT**2),
        ("area", 100, 'General" m2"', 100),
        ("area", 100, '0" approx."', 100),
        ("clearance", 800, '0 "mm"_)', 0.8),
        ("clearance", 800, '0.0," m"', 0.8),
        ("clearance", 3, "0\\'", 3 * FOOT),
        ("clearance", 36, '0\\"', 3 * FOOT),
    ],
)
def test_a_unit_in_a_cells_format(read, key, value, number_format, expected):
    check(read(formatted(key, value, number_format)), [{"name": "Cut", key: expected}])


def test_units_that_disagree_are_refused(read):
    assert "against its heading" in read(formatted("Area (m2)", 9, '0" sq ft"'))[1].faults[0]
    table = "Sizes in mm and gaps in m\nName,Clearance\nCut,2\n"
    assert '--heading "Clearance=clearance (' in read(table)[1].faults[0]
    check(read(table, headings="Clearance=clearance (m)"), [{"name": "Cut", "clearance": 2}])


def merging(*ranges):
    return lambda sheet: [sheet.merge_cells(each) for each in ranges]


def test_a_merged_cell_holds_for_all_that_it_covers(read):
    rows = [
        ["Machine", "Size (cm)", None, "Zone", "Note"],
        [None, "Length", "Width"],
        ["Hot work"],
        ["Oven", 200, None, "North"],
        ["Press", 400, 250, None, "old"],
        [None, None, None, None, "leaks"],
        merging("A1:A2", "B1:C1", "D1:D2", "A3:E3", "B4:C4", "D4:D6", "A5:A6"),
    ]
    oven = {"name": "Oven", "length": 2, "width": 2}
    check(read({"List": rows}), [machine | {"zone": "North"} for machine in (oven, *PRESS)])


def test_merged_cells_in_flows_and_rules(read, flows):
    rows = [["From", "To", "Trips"], ["Cut", "Weld", 3], [None, "Ship", 4], merging("A2:A3")]
    assert flows({"Flows": rows}) == {"Cut>Weld": 3, "Cut>Ship": 4}
    rows = [["Kind", "A", "B", "Value"], ["min_gap", "P", "Q", 5], [None, None, "R"]]
    fields, _ = read({"Rules": [*rows, merging("A2:A3", "B2:B3", "D2:D3")]})
    assert fields == [{"kind": "min_gap", "a": "P", "b": b, "value": 5} for b in "QR"]


@pytest.mark.parametrize(
    "content",
    [
        "Machine,Count,Area\nDrill,2,6\nOld saw,0,4\n",
        "Work centre,Number of machines,Area per machine,Total area\nDrill,2,6,12\n",
        "Item,Qty,Total area\nDrill,2,12\nTotal,2,12\n",
        "Machines,Qty,Areas\nDrill,2,6\n",
        "Resource,Number,Area\nDrill,2,6\n",
        "Machine;Nombre;Surface\nDrill;2;6\n",
        "设备,台数,占地面积\nDrill,2,6\n",
    ],
)
def test_a_count_gives_numbered_machines(read, content):
    check(read(content), [{"name": f"Drill {k}", "area": 6} for k in (1, 2)])


COUNTED = "Machine,Qty,Area\nDrill,2,6\nMill,3,8\nStore,1,50\n"


def test_machines_share_their_flows_and_each_keeps_their_rules(read, flows):
    weights = flows(COUNTED, "from,to,trips\nStore,drill,10\nDrill,Mill,12\nMill 2,Store,1\n")
    between = {f"Drill {a}>Mill {b}": 2 for a in (1, 2) for b in (1, 2, 3)}
    assert weights == {"Store>Drill 1": 5, "Store>Drill 2": 5, "Mill 2>Store": 1, **between}
    fields, _ = read(COUNTED, "kind,a,b,value\nmin_gap,Drill,Store,3\nmin_gap,Drill,Drill,1\n")
    pairs = [(rule["a"], rule["b"]) for rule in fields if "kind" in rule]
    assert pairs == [("Drill 1", "Store"), ("Drill 2", "Store"), ("Drill 1", "Drill 2")]


@pytest.mark.parametrize(
    ("table", "drawn", "names"),
    [
        (
            "Machine,Qty,Area\nDrill,3,6\n",
            ["Drill 1", "Drill 2"],
            ["Drill 1", "Drill 2", "Drill 3"],
        ),
        ("Machine,Qty,Area\nDrill,2,6\n", ["Drill"], ["Drill", "Drill 2"]),
        ("Machine,Clearance\nDrill,1\n", ["DRILL-01", "DRILL-02"], ["DRILL-01", "DRILL-02"]),
        ("Machine,Area\nDrill,6\n", ["Drill", "Drill 2"], ["Drill"]),
    ],
)
def test_drawn_machines_count_first(read, flows, table, drawn, names):
    assert [row["name"] for row in read(table, drawn=drawn)[0]] == names
    weights = flows(table, "from,to,trips\nDock,Drill,6\n", drawn=drawn)
    assert weights == {f"Dock>{name}": 6 / len(names) for name in names}


def test_flows_may_name_machines_that_are_only_drawn(flows):
    weights = flows("from,to,trips\nDock,Drill,6\n", drawn=["Drill 1", "Drill 2", "Dock"])
    assert weights == {"Dock>Drill 1": 3, "Dock>Drill 2": 3}


def test_a_count_has_a_limit(read):
    assert "past the limit" in read("Machine,Qty,Area\nDrill,900000000,6\n")[1].faults[0]


def test_a_floor_down_the_side_and_settings_alone(read):
    assert read("Floor length,30\nFloor width,20\nAisle,2\n")[0] == [{"aisle": 2}]
    assert read("max_moves\n3\n")[0] == [{"max_moves": 3}]


def test_the_number_of_rooms_counts_a_room(read):
    rooms = [{"name": f"Class {number}", "area": 60} for number in (1, 2)]
    check(read("Room,Area,No. of rooms,Pupils\nClass,60,2,30\n"), rooms)
