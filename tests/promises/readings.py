"""Which files are read together, and what came of it in the terms of the first release."""

import json
from pathlib import Path

from pytest import approx

import layoutgen

HERE = Path(__file__).parent

_FLOOR = ("given/tables/floor.csv", "given/tables/facilities.csv")
_RELATIONS = (
    *("list", "matrix", "closeness", "ratings"),
    *("routes", "step-columns", "step-rows", "constraints"),
)
_WALLS = {"outline": "Walls", "obstacles": "Columns,Pit", "units": "ft", "gap": 1.5, "angle": 0}

# The paths and the options of each call of `read`.
CASES = {
    "plant.dxf": (["given/plant.dxf"], {}),
    "site.geojson": (["given/site.geojson"], {}),
    "walls.dxf": (["given/walls.dxf", "given/tables/semicolons.csv"], _WALLS),
    "yard.geojson": (
        ["given/folder/yard.geojson", "given/folder/yard-rooms.csv"],
        {"crs": "EPSG:25832"},
    ),
    **{f"{name}.csv": ([*_FLOOR, f"given/tables/{name}.csv"], {}) for name in _RELATIONS},
    "template.xlsx": (["stored/template.xlsx"], {}),
    **{
        f"{source}-layout.{ending}": ([f"stored/{source}-layout.{ending}"], {})
        for source in ("plant", "site", "scripted")
        for ending in ("dxf", "geojson")
    },
    "site-layout.xlsx": (["given/site.geojson", "stored/site-layout.xlsx"], {}),
    "site-layout.csv": (["given/site.geojson", "stored/site-layout.csv"], {}),
    "cells-2028.geojson": (["stored/cells-2028.geojson"], {}),
}

SHOP = sorted(f"shop/{path.name}" for path in (HERE / "given/shop").iterdir())
CELLS = ["cells", *SHOP, "--balance", "0.2", "--generations", "3", "--seed", "1", "--json"]
# What follows `layoutgen batch` in `given/`, by the folder in `stored/` that it filled.
BATCHES = {
    "job-results": ["jobs.toml"],
    "folder-results": [
        *("folder", "--crs", "EPSG:25832", "--gap", "0", "--aisle", "0"),
        *("--time", "30", "--generations", "2", "--seed", "3", "--format", "csv"),
    ],
}

_FACILITY = (
    *("area", "max_aspect", "min_side", "length", "width"),
    *("rotatable", "fixed", "zone", "clearance", "drawn"),
)


def read(case):
    paths, options = CASES[case]
    return layoutgen.read(*(HERE / path for path in paths), **options)


def as_json(readings):
    """A line for each case."""
    cases = (f'"{case}": {json.dumps(one, ensure_ascii=False)}' for case, one in readings.items())
    return "{\n" + ",\n".join(cases) + "\n}\n"


def roughly(facts):
    return {
        key: value if isinstance(value, str | bool) else approx(value, rel=1e-6, abs=1e-6)
        for key, value in facts.items()
    }


def reading(problem):
    """Flat, so that a failure names the very value."""
    site = problem.site
    facts = {"distance": problem.distance, "aisle": problem.aisle, "floor": site.floor.area}
    shapes = {"outline": site.outline, **{f"zone {name}": s for name, s in site.zones.items()}}
    facts |= {key: [shape.area, *shape.bounds] for key, shape in shapes.items()}
    facts |= {f"point {name}": list(point) for name, point in site.points.items()}
    for facility in problem.facilities:
        values = {f"{facility.name}: {key}": getattr(facility, key) for key in _FACILITY}
        facts |= {key: value for key, value in values.items() if value is not None}
    for flow in problem.flows:  # entries for one pair add up
        key = f"flow {flow.source} > {flow.target}"
        facts[key] = facts.get(key, 0) + flow.weight
    for rule in problem.constraints:
        facts[f"{rule.kind} {rule.a}, {rule.b}, {rule.axis}"] = rule.value
    if all(facility.drawn for facility in problem.facilities):
        result = layoutgen.evaluate(problem)
        facts["cost"] = result.cost
        facts["broken"] = " ".join(sorted(broken.rule for broken in result.violations))
        facts["bays"] = len(result.layout.bays)
        facts["aisles"] = sum(aisle.area for aisle in result.layout.aisles)
    return facts
