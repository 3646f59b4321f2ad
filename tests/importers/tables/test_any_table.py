from hypothesis import given, settings
from hypothesis import strategies as st

HEADERS = [
    *("No,Name,Qty,Area,Unit", "Machine,Size,Depth", "From,To,Trips,Cost", "From,To,Distance"),
    *("From/To,A,B,Total", ",1,2,3", "No,Name,Area,1,2", "Part,Qty,Route", "Part,Qty,A,B"),
    *("Part,Step,Machine", "Part,Demand", "kind,a,b,value", "point,x,y", "Cost", "Sizes in mm", ""),
]
CELLS = ["", "", "A", "B", "1", "2", "3", "0", "-1", "x", "n/a", "Total", "A>B", "2 x 3", "mm"]
ROWS = st.lists(st.sampled_from(CELLS), max_size=6).map(",".join)
TABLES = st.tuples(st.sampled_from(HEADERS), st.lists(ROWS, max_size=4).map("\n".join))
KINDS = ["flows", "cost", "distance", "closeness", "routings", "demand", "facilities", "key"]


@settings(max_examples=200)
@given(st.lists(TABLES.map("\n".join), min_size=1, max_size=3), st.none() | st.sampled_from(KINDS))
def test_any_tables_are_accounted_for_or_refused(read, tables, kind):
    _, findings = read("\n".join(tables), sheets=kind and f"table={kind}")
    assert findings.faults or any(use.kind == "sheet" for use in findings.uses)
    assert all("table" in message for message in findings.faults + findings.notices)
