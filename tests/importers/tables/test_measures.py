"""A flow table's `distance` is metres, or else the name of a measure."""

import pytest

from layoutgen import read as read_problem
from tests.importers.drawings import feature, floor, geojson, notices

FLOW = {"from": "A", "to": "B", "weight": 2}


@pytest.mark.parametrize(
    ("columns", "cells", "expected", "remark"),
    [
        ("distance", "Straight line", {"distance": "euclidean"}, None),
        ("Measure", "route", {"distance": "route"}, None),
        ("distance,cost", "route,3", {"distance": "route", "weight": 6}, None),
        ("distance,cost", "12,24", {}, "are results"),
        ("distance,cost,travel,measure", "12,24,30,route", {"distance": "route"}, "are results"),
        ("distance", "12 m", {}, "column 'distance' is not used."),
        ("Distance (m),measure", "12,route", {"distance": "route"}, "'Distance (m)' is not used."),
        ("measure", "pallets", {}, "column 'measure' is not used."),
    ],
)
def test_the_cells_tell_which(read, columns, cells, expected, remark):
    flows, findings = read(f"from,to,weight,{columns}\nA,B,2,{cells}\n")
    assert (flows, findings.faults) == ([FLOW | expected], [])
    assert [remark in notice for notice in findings.notices] == [True] * bool(remark)
    assert "Did you mean" not in "".join(findings.notices)


def test_an_empty_cell_leaves_the_problems_measure(read):
    flows, _ = read("from,to,weight,distance\nA,B,2,\nA,B,2,-\nA,B,2,route\n")
    assert flows == [FLOW, FLOW, FLOW | {"distance": "route"}]


def test_a_word_that_is_no_measure_is_refused(read):
    _, findings = read("from,to,weight,distance\nA,B,2,crane\n")
    assert "row 2: distance 'crane' is not known. Use rectilinear" in findings.faults[0]


def test_so_it_is_with_a_features_property(tmp_path):
    ends = [feature(role="facility", name=name, area=9) for name in "AB"]
    flows = [feature(role="flow", distance=value, **FLOW) for value in (12.5, 7, "euclidean")]
    problem = read_problem(geojson(tmp_path, floor(), *ends, *flows))
    assert [flow.distance for flow in problem.flows] == [None, None, "euclidean"]
    assert notices(problem).count("'distance' is not used") == 1
