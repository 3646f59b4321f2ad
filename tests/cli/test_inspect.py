import json

from click.testing import CliRunner
from pytest import approx

from layoutgen.cli import main
from tests.importers.drawings import Plan, table


def inspect(*words):
    return CliRunner().invoke(main, ["inspect", *map(str, words)])


def unclear(folder):
    plan = Plan(folder, floor=None)
    plan.box("Frame", -10, -10, 100, 70)
    plan.box("Frame", 80, -10, 100, 0)
    plan.space.add_circle((60, 30), 10, {"layer": "Tanks $5"})
    plan.lines("Walls", (22, 0), (40, 0), (40, 30), (0, 30), (0, 0), (20, 0))
    return plan


def test_it_tells_what_was_understood(tmp_path):
    plan = Plan(tmp_path, floor=(0, 0, 40_000, 30_000), units=4)
    plan.box("OBSTACLES", 0, 0, 10_000, 10_000)
    inputs = (plan.save(), table(tmp_path, "name,area\nSaw,550\n"))
    text = inspect(*inputs).stdout
    assert all(words in text for words in ("mm", "40 × 30 m", "50.0%", "'Saw'"))
    found = json.loads(inspect(*inputs, "--json").stdout)
    assert (found["outline_area"], found["usable_area"]) == (1200, 1100)


def test_each_candidate_is_what_its_options_pick(tmp_path):
    path = unclear(tmp_path).save()
    asked = inspect(path, "--json")
    assert asked.exit_code == 2
    assert "--outline" in asked.stderr
    candidates = json.loads(asked.stdout)["candidates"]
    assert [round(each["area"]) for each in candidates] == [8800, 1200, 314, 200]
    for each in candidates:
        gap = ["--gap", each["gap"]] if each["gap"] else []
        picked = inspect(path, "--json", "--outline", each["outline"], *gap)
        assert json.loads(picked.stdout)["outline_area"] == approx(each["area"])


def test_the_candidates_are_drawn_while_it_asks(tmp_path):
    path = unclear(tmp_path).save()
    assert inspect(path, "-o", tmp_path / "outlines.svg").exit_code == 2
    assert "--outline Walls --gap 2" in (tmp_path / "outlines.svg").read_text(encoding="utf-8")
    assert "Use .png" in inspect(path, "-o", tmp_path / "outlines.dxf").stderr


def test_the_picture_has_the_drawings_coordinates_and_only_outlines_that_could_serve(tmp_path):
    plan = Plan(tmp_path, floor=(500_000, 0, 540_000, 30_000), units=4)
    plan.box("Annex", 550_000, 0, 580_000, 30_000)
    plan.box("Shed", 590_000, 0, 595_000, 5_000)
    inspect(plan.save(), table(tmp_path, "name,area\nSaw,550\n"), "-o", tmp_path / "seen.svg")
    picture = (tmp_path / "seen.svg").read_text(encoding="utf-8")
    assert ">520000<" in picture
    assert "coordinates, in mm" in picture
    assert "--outline Annex" in picture
    assert "--outline Shed" not in picture


def test_a_layer_too_large_to_try_is_still_listed(tmp_path, monkeypatch):
    monkeypatch.setattr("layoutgen.importers.dxf.building.candidates._EFFORT", 4)
    lines = inspect(unclear(tmp_path).save()).stdout.splitlines()
    assert any("--outline Walls" in line and "not measured" in line for line in lines)


def test_advice_is_no_error_though_it_comes_with_one(tmp_path):
    path = unclear(tmp_path).save()
    for words in (["inspect"], ["solve", "--json"]):
        said = CliRunner().invoke(main, [*words, str(path)]).stderr.splitlines()
        assert [line.split(":")[0] for line in said if str(path) + ":" in line] == ["Error", "Note"]
        assert said[-1].endswith("--layer walls=Walls")


def test_a_rule_for_every_room_takes_two_lines(tmp_path):
    rows = "name,area,qty\nHall,90,1\nClass,60,8\n\nkind,a,b,value\nmin_gap,Hall,*,2\n"
    text = inspect(Plan(tmp_path).save(), table(tmp_path, rows)).stdout
    assert text.count("at least 2 m apart") == 1
    assert "and so for 'Hall' and 'Class 2', 'Class 3', 'Class 4' and 4 more" in text
