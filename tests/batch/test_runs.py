import csv
import json
import signal
import sys

import pytest

from tests.cli.plant import QUICK, run, start, unmeetable_rules, write_plant


@pytest.fixture
def jobs(tmp_path):
    (folder := tmp_path / "jobs").mkdir()
    write_plant(folder / "a.geojson", lefts=(0, 4, 16))
    write_plant(folder / "b.geojson")
    (folder / "references.csv").write_text("case,paper\na,1\n", encoding="utf-8")
    return folder


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


def summary(folder):
    with (folder / "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row.pop("job"): row for row in csv.DictReader(file)}


def statuses(folder):
    return {job: row["status"] for job, row in summary(folder).items()}


def redone(jobs, out, *words):
    lines = run("batch", jobs, "-o", out, *QUICK, *words).stderr.splitlines()
    return [line.split(":")[0] for line in lines if ": done" in line]


def test_each_drawing_gives_an_output_and_a_row(jobs, out):
    done = run("batch", jobs, "-o", out, "--json", *QUICK)
    rows = summary(out)
    assert done.exit_code == 0
    assert sorted(path.name for path in out.glob("*.dxf")) == ["a.dxf", "b.dxf"]
    assert list(rows["a"]) == ["status", "cost", "saving", "seed", "seconds"]
    assert float(rows["a"]["cost"]) + float(rows["a"]["saving"]) == pytest.approx(160)
    assert rows["b"]["saving"] == ""
    assert json.loads(done.stdout)["jobs"][1]["cost"] == float(rows["b"]["cost"])


def test_a_bad_job_does_not_stop_the_rest(jobs, out):
    (jobs / "=1+1.geojson").write_text("{", encoding="utf-8")
    write_plant(jobs / "a.geojson", *unmeetable_rules())
    assert run("batch", jobs, "-o", out, *QUICK).exit_code == 1
    assert statuses(out) == {"'=1+1": "failed", "a": "infeasible", "b": "done"}
    (jobs / "=1+1.geojson").unlink()
    assert run("batch", jobs, "-o", out, *QUICK).exit_code == 3


def test_only_what_changed_is_redone(jobs, out):
    assert redone(jobs, out) == ["a", "b"]
    before = summary(out)
    (jobs / "a.geojson").touch()
    assert redone(jobs, out) == []
    assert summary(out) == before
    write_plant(jobs / "b.geojson", area=30)
    assert redone(jobs, out) == ["b"]
    (out / "a.dxf").unlink()
    assert redone(jobs, out) == ["a"]
    (out / ".layoutgen" / "b.json").write_text("[", encoding="utf-8")
    assert redone(jobs, out) == ["b"]
    assert redone(jobs, out, "--distance", "euclidean") == ["a", "b"]


def test_a_bad_shared_option_stops_the_batch_before_it_starts(jobs, out):
    assert run("batch", jobs, "-o", out, "--time", -1).exit_code == 2
    assert not out.exists()


def test_no_job_writes_over_another_jobs_input(jobs):
    text = "job = [{ name = 'b', inputs = 'a.geojson' }, { name = 'c', inputs = 'b.geojson' }]"
    (jobs / "jobs.toml").write_text(text, encoding="utf-8")
    before = sorted(jobs.iterdir())
    done = run("batch", jobs / "jobs.toml", "-o", jobs, "--format", "geojson", *QUICK)
    assert (done.exit_code, "is also an input" in done.stderr) == (2, True)
    assert sorted(jobs.iterdir()) == before


def stopped_in_second_job(jobs, out, stop):
    """Start a batch whose second job would take long, and stop it there."""
    text = """job = [
        { inputs = "a.geojson", generations = 1 },
        { inputs = "b.geojson", time = 100 },
        { inputs = "b.geojson", generations = 1, name = "c" },
    ]"""
    (jobs / "jobs.toml").write_text(text, encoding="utf-8")
    child = start("batch", jobs / "jobs.toml", "-o", out, "--progress", "json")
    reports = (json.loads(line) for line in child.stderr if line.startswith(b"{"))
    next(report for report in reports if report["fraction"] > 1.001 / 3)
    stop(child)
    child.communicate()
    (jobs / "jobs.toml").write_text(text.replace("time = 100", "generations = 1"), encoding="utf-8")
    return child.returncode


def test_a_killed_batch_resumes(jobs, out):
    stopped_in_second_job(jobs, out, lambda child: child.kill())
    assert statuses(out) == {"a": "done", "b": "pending", "c": "pending"}
    (out / ".b.0123abcd.draft.dxf").touch()
    done = run("batch", jobs / "jobs.toml", "-o", out)
    assert (done.exit_code, "Keeping 1 of 3" in done.stderr) == (0, True)
    assert sorted(path.name for path in out.glob("*.dxf")) == ["a.dxf", "b.dxf", "c.dxf"]


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C cannot be sent to one process")
def test_ctrl_c_keeps_the_best_so_far_and_starts_no_more(jobs, out):
    assert stopped_in_second_job(jobs, out, lambda child: child.send_signal(signal.SIGINT)) == 130
    assert statuses(out) == {"a": "done", "b": "interrupted", "c": "pending"}
    assert (out / "b.dxf").exists()
