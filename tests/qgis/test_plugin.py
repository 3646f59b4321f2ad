"""The plugin, from its zip, inside real headless QGIS. QGIS_PYTHON names QGIS's interpreter."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import layoutgen

HERE = Path(__file__).parent
QGIS_PYTHON = os.environ.get("QGIS_PYTHON", "/usr/bin/python3")
CRSS = ["EPSG:4326", "EPSG:25832", ""]
AREAS = {"Schweißerei": 200, "仓库": 260, "=1+1": 120, "Paint": 150, "Packing": 140, "Press": 30}


def has_qgis():
    probe = [QGIS_PYTHON, "-c", "import qgis.core"]
    return shutil.which(QGIS_PYTHON) and not subprocess.run(probe, capture_output=True).returncode


@pytest.fixture(scope="module")
def seen(tmp_path_factory):
    if not has_qgis():
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("QGIS is not installed")
    folder = tmp_path_factory.mktemp("qgis")
    plugin = folder / "plugin.zip"
    subprocess.check_call([sys.executable, HERE.parents[1] / "plugins/qgis/build_zip.py", plugin])
    command = shutil.which("layoutgen", path=sysconfig.get_path("scripts")) or "layoutgen"
    script = (HERE / "swapping_command.py").read_text(encoding="utf-8")
    (folder / "swapping").write_text(f"#!{sys.executable}\n{script}", encoding="utf-8")
    (folder / "swapping").chmod(0o755)
    headless = {"QT_QPA_PLATFORM": "offscreen", "XDG_CONFIG_HOME": str(folder)}
    subprocess.check_call(
        [QGIS_PYTHON, HERE / "scenarios.py", plugin, command, folder],
        env=os.environ | headless,
        timeout=600,
    )
    return json.loads((folder / "seen.json").read_bytes())


@pytest.mark.parametrize("crs", CRSS)
def test_facilities_come_back_true_to_size_in_the_outlines_crs(seen, crs):
    assert "error" not in seen[crs]
    facilities = seen[crs]["OUTPUT_FACILITIES"]
    areas = dict(zip((row["name"] for row in facilities["rows"]), facilities["areas"], strict=True))
    assert seen[crs]["FEASIBLE"]
    assert facilities["crs"] == crs
    assert areas == pytest.approx(AREAS, rel=2e-3)  # measured in UTM, which is not quite true
    assert seen[crs]["OUTPUT_BAYS"]["areas"]
    assert len(seen[crs]["OUTPUT_FLOWS"]["rows"]) == 6


def test_aisles_are_drawn_where_asked_for(seen):
    assert seen["EPSG:4326"]["OUTPUT_AISLES"]["areas"]
    assert not seen["EPSG:25832"]["OUTPUT_AISLES"]["areas"]


@pytest.mark.parametrize("crs", CRSS)
def test_the_map_shows_every_name(seen, crs):
    assert set(AREAS) <= set(seen[crs]["labels"])


@pytest.mark.parametrize("crs", CRSS)
def test_the_output_layers_and_the_dxf_cost_the_same_again(seen, crs):
    solved = seen[crs]
    assert solved["evaluated"]["FEASIBLE"]
    assert solved["evaluated"]["COST"] == pytest.approx(solved["COST"])
    drawing = layoutgen.read(solved["OUTPUT_DXF"])
    assert layoutgen.evaluate(drawing).cost == pytest.approx(solved["COST"])


def test_an_edit_that_breaks_rules_is_reported_and_marked(seen):
    edited = seen["EPSG:25832"]["edited"]
    assert not edited["FEASIBLE"]
    assert any("overlap" in warning for warning in edited["warnings"])
    assert sum("overlap" in row.get("broken", "") for row in edited["layer"]["rows"]) == 2


def test_machines_are_costed_along_drawn_aisles_and_come_back_as_layers(seen):
    shop = seen["machines"]
    assert shop.get("FEASIBLE"), shop
    assert shop["COST"] == shop["TRAVEL"] == pytest.approx(2 * 13.5 + 20.5 + 19, rel=2e-3)
    assert {row["name"]: row["turn"] for row in shop["OUTPUT_MACHINES"]["rows"]} == {
        "Saw": 180,
        "Mill": 0,
    }
    assert shop["OUTPUT_FACILITIES"]["areas"] == pytest.approx([12, 12], rel=2e-3)
    assert shop["OUTPUT_COLUMNS"]["areas"] == pytest.approx([0.25], rel=2e-3)
    assert len(shop["OUTPUT_STATIONS"]["rows"]) == 4
    assert max(row["traffic"] for row in shop["OUTPUT_TRAFFIC"]["rows"]) == 3
    assert shop["again"]["COST"] == pytest.approx(shop["COST"])


def test_moves_and_alternatives_come_back_as_layers(seen):
    changed = seen["changed"]
    assert (changed.get("MOVES"), changed.get("MOVING")) == (2, 7), changed

    def column(output, field):
        return [row.get(field) for row in changed[f"OUTPUT_{output}"]["rows"]]

    assert column("FACILITIES", "change") == ["moved", "moved", None]
    assert changed["OUTPUT_GHOSTS"]["areas"] == pytest.approx([12, 12], rel=2e-3)
    assert column("MOVES", "step") == [2, 3]
    assert column("STEPS", "action") == ["park", "move", "fetch"]
    assert {"Saw", "Mill"} <= set(column("EQUIPMENT", "name"))
    assert column("SAVINGS", "saving") == [0, changed["SAVING"]]
    assert column("ALTERNATIVES", "alternative") == [1, 1, 1, 2, 2, 2]
    assert changed["ticked"] == [False, True]
    assert "Saving by moves" in Path(changed["OUTPUT_REPORT"]).read_text(encoding="utf-8")
    assert changed["again"]["COST"] == pytest.approx(changed["COST"] - 7)
    assert changed["second"]["COST"] == pytest.approx(changed["COST"] + changed["SAVING"])


def test_files_are_read_with_the_options_for_reading(seen):
    assert seen["own files"].get("COST") == pytest.approx(3 * 10 * 2), seen["own files"]


def test_progress_is_shown(seen):
    assert 0 < seen["cancelled"]["percents"][0] < 25


def test_files_in_a_custom_crs_are_solved_in_a_background_task(seen):
    assert seen["files"]["areas"] == pytest.approx([40 / 0.3048**2, 25.5 / 0.3048**2], rel=1e-4)


def test_cancelling_ends_the_search_with_no_layers(seen):
    assert seen["cancelled"].keys() == {"warnings", "percents"}


@pytest.mark.parametrize(
    ("scenario", "words"),
    [
        ("not found", "Settings > Options > Processing"),
        ("bad flow", "Did you mean 'Paint'?"),
        ("bad point", "Layer 'Gates', feature 1"),
        ("no plant", "Choose an outline"),
        ("over an input", "is an input"),
    ],
)
def test_faults_are_explained(seen, scenario, words):
    assert words in seen[scenario]["error"]


def test_unloading_removes_the_provider(seen):
    assert seen["unloaded"]
