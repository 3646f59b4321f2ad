import json

from tests.cli.plant import run, write_plant


def test_a_drawn_layout_is_costed(tmp_path):
    done = run("evaluate", write_plant(tmp_path / "plant.geojson", lefts=(0, 4, 16)), "--json")
    answer = json.loads(done.stdout)
    assert done.exit_code == 0
    assert (answer["cost"], answer["feasible"], answer["violations"]) == (160, True, [])
    assert (answer["size"], answer["floor_use"]) == ([20, 10], 0.6)


def test_broken_rules_are_named_and_the_drawing_is_still_written(tmp_path):
    plant = write_plant(tmp_path / "plant.geojson", lefts=(0, 3, 16))
    done = run("evaluate", plant, "--json", "-o", tmp_path / "marked.dxf")
    (broken,) = json.loads(done.stdout)["violations"]
    assert done.exit_code == 3
    assert (broken["rule"], broken["names"]) == ("overlap", ["Saw", "Schweißerei"])
    assert "Broken rule: 'Saw' and 'Schweißerei' overlap by 1 m" in done.stderr
    assert (tmp_path / "marked.dxf").exists()


def test_the_aisle_option_is_checked_and_applied(tmp_path):
    plant = write_plant(tmp_path / "plant.geojson", lefts=(0, 4, 16))
    assert "no aisle 2 m wide" in run("evaluate", plant, "--aisle", 2).stderr
    assert run("evaluate", plant, "--aisle", "nan").exit_code == 2


def test_a_facility_that_is_not_drawn_is_bad_input(tmp_path):
    done = run("evaluate", write_plant(tmp_path / "plant.geojson", lefts=(0, 4, None)))
    assert done.exit_code == 2
    assert "no rectangle for '仓库'" in done.stderr
