import json

import openpyxl
import pytest
from click.testing import CliRunner

import layoutgen
from layoutgen.cli import main


def cells(*words):
    return CliRunner().invoke(
        main, ["cells", "--generations", "2", "--seed", "1", *map(str, words)]
    )


def test_every_output_of_the_sample(tables, sample, tmp_path):
    name = "=1+1<script>"
    names = ("plan.json", "plan.xlsx", "plan.html", "hall.dxf")
    outputs = [word for output in names for word in ("-o", tmp_path / output)]
    inputs = [*tables("cells", "Cell A", name), sample / "hall.geojson"]
    done = cells(*inputs, *outputs, "--balance", "0.5", "--json")
    assert done.exit_code == 0, done.stderr

    printed = json.loads(done.stdout)
    assert len(printed.pop("outputs")) == 6
    assert printed == json.loads((tmp_path / "plan.json").read_text(encoding="utf-8"))
    assert sum(printed["costs"].values()) == pytest.approx(printed["cost"])
    assert list(printed["periods"][0]["operations"][0]) == [
        "part",
        "step",
        "cell",
        "machine",
        "share",
    ]

    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    assert list(book["Costs"].values)[-1][-1] == pytest.approx(printed["cost"])
    assert (book["Machines"]["A2"].value, book["Machines"]["A2"].data_type) == (name, "s")
    report = (tmp_path / "plan.html").read_text(encoding="utf-8")
    assert "<script>" not in report
    assert report.count("<svg") == 3

    for period in printed["periods"]:
        result = layoutgen.evaluate(layoutgen.read(tmp_path / f"hall-{period['period']}.dxf"))
        assert result.feasible
        assert result.cost == pytest.approx(period["layout_cost"])
        assert set(result.layout.rects) == {name, "Cell B", "Cell C", "Office"}


def test_all_faults_come_at_once_and_nothing_is_written(tables, tmp_path):
    outputs = ("-o", tmp_path / "plan.txt", "-o", tmp_path / "hall.dxf", "-o", tmp_path / "a.xlsx")
    done = cells(*tables("apart", "Welder", "Weld"), *outputs)
    assert done.exit_code == 2
    for cause in ("no machine 'Weld'", "names no format", "needs the plant"):
        assert cause in done.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["in"]


def test_a_layout_needs_every_machine_s_area(tables, sample):
    done = cells(*tables("machines", ",18,cut", ",,cut"), sample / "hall.geojson")
    assert done.exit_code == 2
    assert "no area for 'Saw'" in done.stderr


def test_the_plan_is_kept_when_its_cells_outgrow_the_floor(tables, sample, tmp_path):
    done = cells(*tables(), sample / "hall.geojson", "--allowance", 4, "-o", tmp_path / "plan.json")
    assert done.exit_code == 1
    assert "Error: period 2027" in done.stderr
    assert (tmp_path / "plan.json").exists()
