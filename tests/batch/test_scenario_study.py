import runpy
from pathlib import Path

import layoutgen

SAMPLE = Path(__file__).parents[2] / "samples" / "scenario_study.py"


def test_a_layout_does_best_under_the_demand_that_it_was_made_for(tmp_path, capsys):
    runpy.run_path(str(SAMPLE))["study"](tmp_path)
    rows = [line.split()[-3:] for line in capsys.readouterr().out.splitlines()[1:]]
    doors, _, kitchens = ([float(cost) for cost in row] for row in rows)
    assert doors[0] <= kitchens[0]
    assert kitchens[2] <= doors[2]
    assert round(layoutgen.evaluate(layoutgen.read(tmp_path / "doors.dxf")).cost) == doors[0]
