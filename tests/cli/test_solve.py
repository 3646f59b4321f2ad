import json
import signal
import sys

import pytest

import layoutgen
from layoutgen import exporters
from tests.cli.plant import QUICK, run, start, unmeetable_rules, write_plant


@pytest.fixture
def plant(tmp_path):
    return write_plant(tmp_path / "plant.geojson", lefts=(0, 4, 16))


def test_the_written_layout_costs_what_is_reported(plant, tmp_path):
    done = run("solve", plant, "-o", tmp_path / "out.dxf", "--json", *QUICK)
    answer = json.loads(done.stdout)
    again = json.loads(run("evaluate", tmp_path / "out.dxf", "--json").stdout)
    assert done.exit_code == 0
    assert answer["cost"] == pytest.approx(again["cost"])
    assert answer["before"] == 160
    assert answer["saving"] == pytest.approx(160 - answer["cost"])
    assert (answer["seed"], answer["stopped_by"]) == (1, "generations")


def test_the_summary_goes_to_standard_error_without_a_bar(plant, tmp_path):
    done = run("solve", plant, "-o", tmp_path / "out.dxf", *QUICK)
    assert done.stdout == ""
    assert "\x1b" not in done.stderr
    for words in ("20 × 10 m", "60.0%", "Before     160.00", "After", "Saving", "Seed       1"):
        assert words in done.stderr


def test_progress_for_programs(plant):
    done = run("solve", plant, "--json", "--progress", "json", *QUICK)
    lines = [json.loads(line) for line in done.stderr.splitlines() if line.startswith("{")]
    assert lines[-1]["stage"] == "searching"
    assert all(0 <= line["fraction"] <= 1 for line in lines)


def test_all_faults_come_at_once_and_nothing_is_written(tmp_path):
    plant = write_plant(tmp_path / "plant.geojson", area=-1)
    outputs = [tmp_path / "good.dxf", tmp_path / "out.doc", tmp_path / "no" / "out.dxf", plant]
    done = run("solve", plant, *(word for output in outputs for word in ("-o", output)))
    assert done.exit_code == 2
    for words in ("negative", "out.doc", "does not exist", "is an input"):
        assert words in done.stderr
    assert list(tmp_path.iterdir()) == [plant]


def test_a_search_needs_somewhere_to_go(plant):
    done = run("solve", plant)
    assert (done.exit_code, "-o layout.dxf" in done.stderr) == (2, True)


def test_rules_that_cannot_be_met_exit_3_with_the_best_attempt(tmp_path):
    plant = write_plant(tmp_path / "plant.geojson", *unmeetable_rules())
    done = run("solve", plant, "-o", tmp_path / "out.dxf", *QUICK)
    assert done.exit_code == 3
    assert "Broken rule: " in done.stderr
    assert (tmp_path / "out.dxf").exists()


def test_an_output_that_fails_does_not_lose_the_others(plant, tmp_path, monkeypatch):
    real = exporters.write_alone

    def write(result, path):
        if path.stem == "first":
            raise RuntimeError("no ink")
        real(result, path)

    monkeypatch.setattr(exporters, "write_alone", write)
    done = run("solve", plant, "-o", tmp_path / "first.dxf", "-o", tmp_path / "last.dxf", *QUICK)
    assert done.exit_code == 1
    assert "no ink" in done.stderr
    assert (tmp_path / "last.dxf").exists()


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C cannot be sent to one process")
def test_ctrl_c_writes_the_best_so_far(plant, tmp_path):
    words = ("-o", tmp_path / "out.dxf", "--time", 100, "--progress", "json", "--json")
    child = start("solve", plant, *words)
    next(line for line in child.stderr if b'"searching"' in line)
    child.send_signal(signal.SIGINT)
    answer = json.loads(child.communicate()[0])
    assert (child.returncode, answer["stopped_by"]) == (130, "interrupt")
    assert layoutgen.evaluate(layoutgen.read(tmp_path / "out.dxf")).feasible
