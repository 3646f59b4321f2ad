"""Every command, flag, exit status and JSON field in the first release's page on commands."""

import json
from pathlib import Path
from shlex import split

import pytest

from layoutgen.cli import main
from tests.cli.plant import run

READING = split("--outline Walls --obstacles Columns,Pit --units ft --gap 1.5 --angle 0")
WALLS = ["walls.dxf", "tables/facilities.csv", "tables/list.csv", *READING]
SEARCH = split(
    "--time 60 --generations 2 --target 0 --seed 1 --islands 2 --population 8 "
    "--topology ring --config settings.toml --backend cpu"
)
LAYOUT = split("--structure free --aisle 0 --distance euclidean --algorithm memetic")
RESULT = {
    "cost",
    "distance",
    "feasible",
    "violations",
    "size",
    "usable_area",
    "floor_use",
    "notices",
    "outputs",
}
RUN = {
    "before",
    "saving",
    "seed",
    "backend",
    "generations",
    "evaluations",
    "seconds",
    "stopped_by",
    "settings",
}

_READS = {"--outline": "#2F", "--obstacles": "A,B", "--units": "mm", "--crs": "EPSG:4326"}
_READS |= {"--gap": "1", "--angle": "-30", "--json": ""}
_MEASURES = {"--aisle": "2.5", "--distance": "rectilinear euclidean"}
_SEARCHES = {
    **_READS,
    **_MEASURES,
    "--structure": "bays free",
    "--time": "0.5",
    "--target": "-1.5",
    **dict.fromkeys(("--generations", "--seed", "--islands", "--population"), "2"),
    "--topology": "ring two-way-ring mesh full random scatter groups none",
    "--config": "settings.toml",
    "--backend": "auto cpu cuda dask",
    "--scheduler": "tcp://127.0.0.1:8786",
    "--progress": "auto json none",
}
_ALGORITHMS = {"--algorithm": "memetic imga imcro imcro-extended site-ga"}
# Each command's flags, with the values that they took.
FLAGS = {
    "solve": _SEARCHES | _ALGORITHMS,
    "evaluate": _READS | _MEASURES,
    "inspect": _READS,
    "template": {},
    "batch": _SEARCHES | _ALGORITHMS | {"--format": "dxf geojson csv xlsx png svg pdf html"},
    "cells": _SEARCHES | {"--balance": "0.5", "--allowance": "0.25"},
}


def answer(*words, status=0):
    done = run(*words, "--json")
    assert done.exit_code == status, done.output
    return json.loads(done.stdout)


@pytest.mark.parametrize("name", FLAGS)
def test_every_flag_takes_its_values(given, name):
    parent = main.make_context("layoutgen", [name])
    command = main.get_command(parent, name)

    def parsed(*words):
        return command.make_context(name, ["jobs.toml", *words], parent).params

    plain = parsed("-o", "out")
    assert parsed("--output", "out") == plain
    for flag, values in FLAGS[name].items():
        tried = [[flag, value] for value in values.split()] or [[flag]]
        assert sum(parsed("-o", "out", *words) != plain for words in tried) >= max(
            len(tried) - 1, 1
        )
    assert "Usage" in run(name, "-h").stdout == run(name, "--help").stdout


def test_version():
    assert run("--version").exit_code == 0


def test_solve(given):
    outputs = ("-o", "plan.dxf", "--output", "plan.csv")
    done = run("solve", *WALLS, *LAYOUT, *SEARCH, *outputs, "--progress", "json", "--json")
    found = json.loads(done.stdout)
    assert done.exit_code == 0 and found.keys() >= RESULT | RUN
    assert (found["outputs"], found["distance"]) == (["plan.dxf", "plan.csv"], "euclidean")
    lines = [json.loads(line) for line in done.stderr.splitlines() if line.startswith('{"stage"')]
    assert lines[-1].keys() >= {
        "fraction",
        "seconds",
        "generations",
        "evaluations",
        "cost",
        "feasible",
    }
    assert answer("evaluate", "plan.dxf")["cost"] == pytest.approx(found["cost"])


def test_evaluate(given):
    found = answer("evaluate", "plant.dxf", "--aisle", 2, "--distance", "euclidean", "-o", "a.csv")
    assert found.keys() >= RESULT and found["feasible"] and found["outputs"] == ["a.csv"]
    broken = answer("evaluate", "plant.dxf", "--aisle", 3, status=3)["violations"][0]
    assert broken.keys() >= {"rule", "names", "amount", "message"} and broken["rule"] == "aisle"
    refused = run("evaluate", "missing.dxf", "--json")
    assert (refused.exit_code, refused.stdout) == (2, "")


def test_inspect(given):
    always = {"units", "crs", "outline_area", "usable_area", "candidates", "notices", "faults"}
    doubt = answer("inspect", "walls.dxf", "--units", "ft", "-o", "outlines.svg", status=2)
    assert doubt.keys() >= always and doubt["faults"] and Path("outlines.svg").exists()
    assert doubt["candidates"][0].keys() >= {"outline", "gap", "area", "description"}

    found = answer("inspect", "site.geojson", "--crs", "EPSG:4326")
    assert found.keys() >= always | {"size", "angle"}
    assert (found["obstacles"], found["zones"], found["points"]) == (1, ["West"], ["Dock"])
    assert (found["distance"], found["aisle"]) == ("euclidean", 2)
    fields = "name area max_aspect min_side length width rotatable fixed zone clearance drawn"
    assert found["facilities"][0].keys() >= {*fields.split()}
    assert found["flows"][0].items() >= {"from": "Saw", "to": "Mill", "weight": 25}.items()
    assert found["constraints"][0].keys() >= {"kind", "a", "b", "value", "axis"}


def test_template(given):
    for words, path in ([], "template.xlsx"), (["a.xlsx"], "a.xlsx"), (["-o", "b.xlsx"], "b.xlsx"):
        assert run("template", *words).exit_code == 0
        assert answer("inspect", path)["facilities"]


def test_batch(given):
    words = ("batch", "folder", "-o", "out", "--format", "csv", "--format", "geojson")
    done = run(*words, "--units", "m", *LAYOUT, *SEARCH, "--progress", "json", "--json")
    found = json.loads(done.stdout)
    (job,) = found["jobs"]
    assert job.keys() >= {
        "job",
        "status",
        "cost",
        "saving",
        "seed",
        "seconds",
        "messages",
        "notices",
    }
    assert (done.exit_code, job["job"], job["status"]) == (0, "yard", "done")
    assert Path(found["summary"]).read_text().startswith("job,status,cost,saving,seed,seconds\n")
    assert Path("out/yard.csv").exists() and Path("out/yard.geojson").exists()
    lines = [json.loads(line) for line in done.stderr.splitlines() if line.startswith('{"stage"')]
    assert lines[-1].items() >= {"stage": "batch", "fraction": 1, "ended": 1, "jobs": 1}.items()
    assert run(*words, "--outline", "Nothing").exit_code == 1
