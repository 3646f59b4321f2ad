"""What users stored with the first release opens whole."""

import json
import pickle
import shutil
from pathlib import Path

import pytest
from pytest import approx

from layoutgen import evaluate, read, solve, write
from tests.cli.plant import run
from tests.promises import readings
from tests.promises.readings import BATCHES, CASES, CELLS, HERE, reading, roughly

RELEASED = json.loads((HERE / "readings.json").read_text(encoding="utf-8"))
# The one change that is meant: a block with no stated size is rigid, where it was shaped freely.
del RELEASED["plant.dxf"]["Pack: area"]
RELEASED["plant.dxf"] |= {"Pack: length": 3, "Pack: width": 2}
STORED = HERE / "stored"


def as_released(case):
    return roughly(RELEASED[case])


@pytest.mark.parametrize("case", CASES)
def test_it_reads_as_it_did(case):
    assert reading(readings.read(case)) == as_released(case)


@pytest.mark.parametrize("case", [c for c in CASES if c.endswith(("layout.dxf", "layout.geojson"))])
def test_a_stored_layout_loses_nothing_when_it_is_written_again(case, tmp_path):
    write(evaluate(readings.read(case)), path := tmp_path / case)
    assert reading(read(path)) == as_released(case)


def test_a_pickled_result_is_costed_and_written_again(tmp_path):
    result = pickle.loads((STORED / "scripted-result.pickle").read_bytes())
    again = evaluate(result.layout)
    assert again.cost == approx(result.cost)
    assert [v.rule for v in again.violations] == [v.rule for v in result.violations] != []
    write(result, tmp_path / "layout.xlsx")
    write(result, path := tmp_path / "layout.geojson")
    assert reading(read(path)) == as_released("scripted-layout.geojson")


def test_a_settings_file_steers_a_search(given):
    problem = read("tables/floor.csv", "tables/facilities.csv", "tables/list.csv")
    done = solve(problem, structure="free", config="settings.toml").run
    assert (done.seed, done.generations, done.backend) == (5, 3, "cpu")
    assert [done.settings[key] for key in ("islands", "population", "topology")] == [4, 6, "groups"]


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


@pytest.mark.parametrize("folder", BATCHES)
def test_a_batch_resumes_and_keeps_its_finished_jobs(given, folder):
    shutil.copytree(STORED / folder, "results")
    Path("results/summary.csv").unlink()
    done = run("batch", *BATCHES[folder], "-o", "results")
    assert done.exit_code == 0, done.output
    assert contents("results") == contents(STORED / folder)


def test_a_job_file_gives_the_same_jobs(given):
    done = run("batch", "jobs.toml", "-o", "results", "--json")
    jobs = json.loads(done.stdout)["jobs"]
    assert {job["status"] for job in jobs} == {"done"}
    assert contents("results").keys() == contents(STORED / "job-results").keys()


def test_a_shop_gets_the_same_best_plan(given):
    released = json.loads((STORED / "cells.json").read_text(encoding="utf-8"))
    hall = ("folder/yard.geojson", "--crs", "EPSG:25832", "--allowance", 0.5, "--structure", "bays")
    outputs = ("-o", "plan.xlsx", "-o", "plan.html", "-o", "plan.json", "--output", "plan.geojson")
    plan = json.loads(run(*CELLS, *hall, *outputs).stdout)
    assert plan["feasible"] and plan["costs"] == approx(released["costs"])
    assert plan.keys() >= released.keys()
    for now, then in zip(plan["periods"], released["periods"], strict=True):
        assert now.keys() >= then.keys() and now["period"] == then["period"]
        assert now["operations"][0].keys() >= then["operations"][0].keys()
        assert now["subcontracted"] == approx(then["subcontracted"])
    assert {path.name for path in Path().glob("plan-*")} == {
        "plan-2027.geojson",
        "plan-2028.geojson",
    }
