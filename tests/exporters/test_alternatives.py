"""Alternatives say which they are, and entries of one flow are not told apart."""

from dataclasses import replace

import ezdxf
import openpyxl
import pytest

from layoutgen import Flow, evaluate, write
from layoutgen.exporters.plan.arrows import arrows
from layoutgen.exporters.plan.labels import labels, text_height
from tests.exporters.changes import plant, study


def test_an_alternative_says_its_number(tmp_path):
    write(study(), tmp_path / "plan.dxf")
    write(study(), tmp_path / "plan.xlsx")
    for name, title in (("plan", "Layout"), ("plan-3", "Layout, alternative 3")):
        texts = ezdxf.readfile(tmp_path / f"{name}.dxf").modelspace().query("MTEXT")
        assert title in [text.plain_text() for text in texts]
    summary = openpyxl.load_workbook(tmp_path / "plan-2.xlsx")["Summary"]
    assert dict(summary.values)["Alternative"] == "2"


def test_the_workbook_sums_the_entries_of_a_flow(tmp_path):
    flows = [Flow("Mill", "Press", 1.5)] * 4 + [Flow("Press", "Mill", 1), Flow("Mill", "Press", -2)]
    result = evaluate(replace(plant(), flows=flows))
    write(replace(result, before=result), tmp_path / "plan.xlsx")
    _, *rows = openpyxl.load_workbook(tmp_path / "plan.xlsx")["Flows"].values
    assert [row[:3] for row in rows] == [
        ("Mill", "Press", 6),
        ("Press", "Mill", 1),
        ("Mill", "Press", -2),
    ]
    assert sum(row[4] for row in rows) == pytest.approx(result.cost)


def test_long_flows_over_an_empty_floor_keep_their_width():
    flows = [Flow(a, b, 1) for a in ("Lathe 1", "Mill") for b in ("Lathe 2", "Press")]
    problem = plant()
    lathes = [f for f in problem.facilities if f.name != "Store"]
    layout = evaluate(replace(problem, facilities=lathes, flows=flows)).layout
    assert min(arrow.width for arrow in arrows(layout, labels(layout))) > text_height(layout) / 4
