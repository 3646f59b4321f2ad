"""Which layout should a joinery build, not knowing whether doors or kitchens will sell?

Solves each demand scenario, then costs each layout under the other scenarios too.

    python samples/scenario_study.py OUTPUT_FOLDER
"""

import sys
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from shapely import box

import layoutgen
from layoutgen import Facility, Flow, Problem, Site

HALL = Site(box(0, 0, 48, 30), points={"Goods in": (0, 15), "Goods out": (48, 15)})
AREAS = {
    "Timber store": 220,
    "Panel store": 160,
    "Saws": 150,
    "Moulding": 130,
    "Edge banding": 90,
    "Press": 110,
    "Spray shop": 140,
    "Assembly": 240,
}
ROUTES = {
    "doors": ["Timber store", "Saws", "Moulding", "Press", "Spray shop"],
    "kitchens": ["Panel store", "Saws", "Edge banding", "Assembly"],
}
LOADS_A_WEEK = {
    "doors": {"doors": 90, "kitchens": 10},
    "mixed": {"doors": 50, "kitchens": 50},
    "kitchens": {"doors": 10, "kitchens": 90},
}


def problem_for(loads: dict[str, int]) -> Problem:
    facilities = [Facility(name, area, max_aspect=2.5) for name, area in AREAS.items()]
    flows = [
        Flow(source, target, loads[product])
        for product, route in ROUTES.items()
        for source, target in pairwise(["Goods in", *route, "Goods out"])
    ]
    return Problem(HALL, facilities, flows)


def study(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    scenarios = {name: problem_for(loads) for name, loads in LOADS_A_WEEK.items()}
    print("Metres a week, if demand is for", *(f"{name:>9}" for name in scenarios))
    for name, problem in scenarios.items():
        result = layoutgen.solve(problem, time=1, seed=1)
        layoutgen.write(result, folder / f"{name}.dxf")
        layouts = [replace(result.layout, problem=other) for other in scenarios.values()]
        costs = [layoutgen.evaluate(layout).cost for layout in layouts]
        print(f"{'laid out for ' + name:>31}", *(f"{cost:9.0f}" for cost in costs))


if __name__ == "__main__":
    study(Path(sys.argv[1] if len(sys.argv) > 1 else "study"))
