import runpy
from dataclasses import replace
from pathlib import Path

import pytest

import layoutgen
from tests.importers.shops import moved

SAMPLES = Path(__file__).parent.parent / "samples"
RUNS = {
    "workshop": ("workshop/*", {"aisle": 2.5, "distance": "route"}),
    "factory": ("factory.dxf", {}),
    "plant": ("plant/*", {"structure": "bays", "aisle": 3}),
    "site": ("site/*", {"structure": "free"}),
}


@pytest.mark.parametrize("sample", RUNS)
def test_a_sample_solves_and_its_drawing_scores_the_same(tmp_path, sample):
    files, options = RUNS[sample]
    problem = layoutgen.read(*sorted(SAMPLES.glob(files)))
    assert problem.source.notices == ()
    result = layoutgen.solve(problem, generations=10, seed=1, **options)
    assert result.violations == ()
    layoutgen.write(result, tmp_path / "layout.dxf")
    again = layoutgen.evaluate(layoutgen.read(tmp_path / "layout.dxf"))
    assert again.violations == ()
    assert again.cost == pytest.approx(result.cost)


def test_the_plant_as_it_stands_today_keeps_its_rules():
    problem = replace(layoutgen.read(*SAMPLES.glob("plant/*")), aisle=3)
    assert layoutgen.evaluate(problem).violations == ()


def test_the_shop_keeps_its_rules_and_has_room_for_its_new_machines():
    problem = layoutgen.read(*SAMPLES.glob("shop/*"))
    new = {"5-axis mill": (21, 2.9, 180), "Measuring machine": (22.5, 20.7, 0)}
    assert problem.source.notices == ()
    assert [facility.name for facility in problem.facilities if not facility.symbol] == list(new)
    assert moved(problem, **new).violations == ()


@pytest.mark.parametrize("sample", [*RUNS, "shop"])
def test_a_samples_script_still_draws_it(tmp_path, monkeypatch, sample):
    monkeypatch.syspath_prepend(SAMPLES / "sources")
    runpy.run_path(str(SAMPLES / "sources" / f"make_{sample}.py"))["make"](tmp_path)
    files, _ = RUNS.get(sample, (f"{sample}/*", {}))
    tables = sorted(SAMPLES.glob(f"{sample}/*.csv"))
    kept = layoutgen.read(*sorted(SAMPLES.glob(files)))
    drawn = layoutgen.read(*tmp_path.glob(files), *tables)
    assert drawn.site.floor.area == pytest.approx(kept.site.floor.area)
    assert drawn.flows == kept.flows
    assert [replace(f, drawn=None) for f in drawn.facilities] == [
        replace(f, drawn=None) for f in kept.facilities
    ]
