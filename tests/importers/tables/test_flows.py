import pytest

CHAIN = [("Saw", "Mill", 20), ("Mill", "Pack", 20)]


def flows(fields):
    return [(flow["from"], flow["to"], pytest.approx(flow["weight"])) for flow in fields]


@pytest.mark.parametrize(
    "content",
    [
        "Origin,Destination,Trips per day\nSaw,Mill,20\nMill,Pack,20\n",
        "From,To,People per day\nSaw,Mill,20\nMill,Pack,20\n",
        "From,To,People,Trips\nSaw,Mill,2,20\nMill,Pack,1,20\n",
        "From,To,Trips\n,,-\nSaw,Mill,20\nMill,Pack,20\n",
        "from,to,qty,Cost (€/m)\nSaw,Mill,10,2\nMill,Pack,20,\n",
        "from,to,qty,cost per ft\nSaw,Mill,20,0.3048\nMill,Pack,10,0.6096\n",
        ",Saw,Mill,Pack\nSaw,x,20,0\nMill,,-,20\nPack\n",
        "Trips\n\nFrom \\ To;Mill;Pack;Total;Notes\nSaw;20;;20;new\nMill;;20;20\nTotal;20;20;40\n",
        "Department,Saw,Mill,Pack\nSaw,,20,\nMill,,,20\n",
        "To/From,Saw,Mill\nMill,20,\nPack,,20\n",
        "No,Name,Saw,Mill,Pack\n1,Saw,,20,\n2,Mill,,,20\n",
        "Product,Qty,Routing\nP,20,Saw -> Mill -> Mill -> Pack\n",
        "Part,Demand,Batch size,Cost per metre,Sequence\nP,100,10,2,Saw-Mill-Pack\n",
        "Part,Qty,Step 1,Step 2,Step 3,Step 4\nP,20,Saw,Mill,Pack,\n",
        "Part,Step,Department,Qty\nP,10,Saw,20\nP,30,Pack,\nP,20,Mill,\n",
    ],
)
def test_every_form_gives_the_same_flows(read, content):
    fields, findings = read(content)
    assert not findings.faults
    assert flows(fields) == CHAIN


def test_names_that_look_like_headings_stay_names(read):
    assert flows(read(",a,b,kind\na,,1,\nb,,,2\nkind,,,\n")[0]) == [("a", "b", 1), ("b", "kind", 2)]
    assert flows(read("from,to,weight\n1,2,3\n2,3,1\n3,1,2\n")[0])[0] == ("1", "2", 3)


def test_arrows_part_a_route_whose_names_hold_hyphens(read):
    fields, _ = read("qty,route\n5,Pre-assembly > Paint shop\n")
    assert flows(fields) == [("Pre-assembly", "Paint shop", 5)]


@pytest.mark.parametrize(
    "content",
    [
        ",A,E,I\nA,,A/1,x\nE,,,U\nI,,,\n",
        ",A,E,I\nA,-,A,X\nE,A,-,U\nI,X,U,-\n",
        "from,to,rating\nA,E,a\nA,I,X\nE,I,U\n",
    ],
)
def test_a_rating_counts_once_for_its_pair_and_x_repels(read, content):
    fields, findings = read(content)
    assert flows(fields) == [("A", "E", 64), ("A", "I", -64)]
    assert "X -64" in findings.notices[-1]


def test_a_symmetric_matrix_counts_twice_and_says_so(read):
    fields, findings = read(",A,B\nA,,3\nB,3,\n")
    assert flows(fields) == [("A", "B", 3), ("B", "A", 3)]
    assert "both halves count" in findings.notices[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (",A,B\nA,,A\nB,X,\n", "are rated both A and X"),
        (",A,B,C\nA,,1,X\nB,,,2\n", "row 2, column D: 'X' is not a finite number"),
        ("Trips,A,B\nA,,-1\nB,,\n", "row 2, column C: '-1' is negative"),
        (",A,B,B\nA,,1,2\nB,,,\n", "'B' heads two rows or two columns"),
        (",A,B\nA,,1,2\nB,,\n", "column D: its row or column has no name"),
        ("part,step,machine,qty\nP,1,A,\nP,2,B,\n", "'P' has no quantity"),
        ("part,step,machine,qty\nP,1,A,5\nP,1,B,\n", "has this step twice"),
    ],
)
def test_faults(read, content, message):
    [fault] = read(content)[1].faults
    assert message in fault


@pytest.mark.parametrize(
    "table",
    [
        "from,to,weight\nA,B,5\nOrigin,Destination,3\n",
        "from,to,weight\n1,2,3\n1,2,3\n2,3,1\n3,1,2\n",
        "kind,a,b\nadjacent,A,B\nnorth_of,B,A\n",
        "Part,Qty,Step 1,Step 2,Step 3\nP,5,A,B,C\nQ,6,B,C,A\nR,7,C,A,B\n",
        ",1,2,3,4\n1,,2,3,4\n2,1,,3,4\n3,1,2,,4\n4,1,2,3,\n",
    ],
)
def test_an_empty_row_starts_no_new_table(read, table):
    header, first, rest = table.split("\n", 2)
    fields, findings = read(f"{header}\n{first}\n\n{rest}")
    assert (fields, findings.faults) == (read(table)[0], [])
