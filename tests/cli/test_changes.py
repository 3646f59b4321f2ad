"""Moves, alternatives and held outputs in the commands, with a result in place of the search."""

import csv
import json
import os
import shutil
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import layoutgen
from layoutgen.batch.job import Job
from layoutgen.formats import strict_json
from tests.cli.plant import run, write_plant
from tests.exporters.changes import study


@pytest.fixture
def searches(tmp_path, monkeypatch):
    """The keywords of each call of `solve`, in a folder that holds plant.geojson."""
    calls = []

    def solve(problem, **keywords):
        calls.append(keywords)
        result = study(problem.source)
        others = keywords.get("alternatives", 1) - 1
        return replace(result, alternatives=result.alternatives[:others])

    monkeypatch.setitem(vars(layoutgen), "solve", solve)
    monkeypatch.chdir(tmp_path)
    write_plant(tmp_path / "plant.geojson", lefts=(0, 4, 8))
    return calls


def hold(monkeypatch, function, name):
    """As Windows does while another program has the file open."""
    real = getattr(os, function)

    def refuse(old, new, **more):
        if Path(new).name == name:
            raise PermissionError(13, "The file is in use", str(new))
        return real(old, new, **more)

    Path(name).write_text("old")
    monkeypatch.setattr(os, function, refuse)


def test_moves_and_alternatives_are_summarised(searches):
    Path("plan-4.csv").touch()
    words = ("--max-moves", 3, "--compare-moves", "--alternatives", 4, "--json")
    done = run("solve", "plant.geojson", "-o", "plan.csv", *words)
    assert searches[0].items() >= {"max_moves": 3, "compare_moves": True, "alternatives": 4}.items()
    answer = json.loads(done.stdout)
    assert answer["outputs"] == ["plan.csv", "plan-2.csv", "plan-3.csv"]
    assert (answer["moving"], answer["max_moves"]) == (15, 3)
    mill = {"name": "Mill", "from": [4.5, 13.5], "to": [20, 7.5], "turn": 90, "parked": False}
    assert answer["moves"][0].items() >= mill.items()
    assert [step["action"] for step in answer["steps"]] == ["move", "park", "move", "fetch"]
    assert [(a["number"], len(a["moves"])) for a in answer["alternatives"]] == [(2, 1), (3, 2)]
    assert answer["by_moves"][-1]["saving"] == answer["saving"]
    assert "plan-4.csv: is from an earlier run" in answer["notices"][-1]
    for words in ("3 of 3 allowed", "2. Park 'Lathe 1'", "against the drawn layout"):
        assert words in done.stderr


def test_only_the_options_that_were_given_are_passed_on(searches, monkeypatch):
    readings, problem = [], layoutgen.read("plant.geojson")
    monkeypatch.setitem(vars(layoutgen), "read", lambda _, **k: readings.append(k) or problem)
    words = ("--obstacles", "A", "--obstacles", "B", "--layer", "walls=W", "--angle", 0)
    run("solve", "plant.geojson", "--json", "--max-moves", 0, *words)
    assert readings == [{"obstacles": ("A", "B"), "layers": ("walls=W",), "angle": 0}]
    assert searches[0]["max_moves"] == 0
    assert not {"alternatives", "compare_moves"} & set(searches[0])


@pytest.mark.parametrize(
    ("words", "fault"),
    [
        (("plan-2.geojson", "-o", "plan.geojson"), "is an input"),
        (("plant.geojson", "-o", "a.dxf", "-o", "./a-2.dxf"), "is an output already"),
    ],
)
def test_an_alternatives_file_is_checked_before_the_search(searches, words, fault):
    shutil.copy("plant.geojson", "plan-2.geojson")
    done = run("solve", *words, "--alternatives", 2)
    assert (done.exit_code, searches) == (2, [])
    assert fault in done.stderr


def test_an_output_that_is_held_is_refused_before_the_search(searches, monkeypatch):
    hold(monkeypatch, "rename", "plant.csv")
    assert run("solve", "plant.geojson", "-o", "plant.csv").exit_code == 2
    Path("jobs.toml").write_text("[[job]]\ninputs = 'plant.geojson'\nformats = 'csv'")
    assert "Close it in other programs" in run("batch", "jobs.toml", "-o", ".").stderr
    assert not searches


def test_an_output_that_is_held_after_the_search_is_saved_beside(searches, monkeypatch):
    hold(monkeypatch, "replace", "held.csv")
    done = run("solve", "plant.geojson", "-o", "held.csv")
    (saved,) = Path().glob("held-saved-*.csv")
    assert done.exit_code == 1
    assert saved.name in done.stderr
    with pytest.raises(layoutgen.InputError, match="saved as"):
        layoutgen.write(replace(study(), alternatives=()), "held.csv")
    assert [path.read_bytes() for path in Path().glob("held-*")] == [saved.read_bytes()] * 2
    assert Path("held.csv").read_text() == "old"


def test_a_folder_that_vanishes_does_not_take_the_result_along(searches, monkeypatch, tmp_path):
    solve = layoutgen.solve
    (drive := Path("drive")).mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setitem(vars(layoutgen), "solve", lambda p, **_: drive.rmdir() or solve(p))
    done = run("solve", "plant.geojson", "-o", "drive/plan.csv")
    (saved,) = tmp_path.glob("layoutgen-*/plan.csv")
    assert str(saved) in done.stderr


def test_a_batch_writes_and_remembers_alternatives(searches):
    job = "[[job]]\ninputs = 'plant.geojson'\nformats = 'csv'\n"
    Path("jobs.toml").write_text(f"{job}max-moves = 3\nalternatives = 5\ncompare_moves = true")
    for _ in range(2):
        assert run("batch", "jobs.toml", "-o", "out").exit_code == 0
    assert len(searches) == 1
    (row,) = csv.DictReader(Path("out/summary.csv").read_text().splitlines())
    assert (row["moves"], row["moving"]) == ("3", "15.0")
    assert float(row["cost_3"]) == study().alternatives[1].cost
    Path("out/plant-3.csv").unlink()
    run("batch", "jobs.toml", "-o", "out")
    assert len(searches) == 2
    Path("jobs.toml").write_text(f"{job}alternatives = 2\n{job}name = 'plant-2'")
    assert "both a job and an alternative" in run("batch", "jobs.toml", "-o", "out").stderr


def test_one_obstacle_layer_has_the_fingerprint_of_plain_text():
    one, listed = (Job("a", (), {"obstacles": value}) for value in ("WALLS", ("WALLS",)))
    assert one.fingerprint() == listed.fingerprint()


def test_json_takes_any_number():
    odd = {np.int64(1): (np.float32(0.5), np.True_, np.arange(2), np.float64("nan"), -np.inf)}
    assert strict_json.dumps(odd) == '{"1": [0.5, true, [0, 1], null, null]}'
