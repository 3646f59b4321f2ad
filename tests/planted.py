"""Plants drawn around a valid layout, with aisles, blocks and moves, and what must hold of each.

    python -m tests.planted 1000

tries so many, and counts how they ended.
"""

import csv
import math
import random
import sys
import tempfile
import traceback
from collections import Counter
from dataclasses import dataclass, field
from itertools import combinations, pairwise
from pathlib import Path

import ezdxf
import shapely
from shapely import affinity

import layoutgen

ROOM = {"space_front": 1.0, "space_back": 0.25, "space_left": 0.25, "space_right": 0.5}
COLUMNS = ["name", "area", "max_aspect", "length", "width", "access", "fixed", "move_cost", *ROOM]
SLACK = 1e-5


@dataclass
class Planted:
    row: dict
    shape: shapely.Polygon  # its footprint in the valid layout
    turn: int
    is_block: bool = False
    is_drawn: bool = True


@dataclass
class Plant:
    outline: shapely.Polygon
    aisles: list
    facilities: list
    options: dict
    angle: float
    columns: list = field(default_factory=list)
    doors: dict = field(default_factory=dict)
    flows: list = field(default_factory=list)


def plant(seed):
    dice = random.Random(seed)
    width, length, top = dice.choice([1.5, 2, 2.5, 3]), dice.randint(24, 44), 0
    aisles, facilities = [], []
    for _ in range(dice.choice([1, 1, 2])):
        below, above = dice.choice([5, 6, 8]), dice.choice([5, 7])
        aisles.append(shapely.box(0, top + below, length, top + below + width))
        for turn, depth in ((180, below), (0, above)):
            facilities += _row(dice, aisles[-1].bounds, turn, depth, len(facilities))
        top += below + width + above
    doors = {"In": (0, aisles[0].centroid.y), "Out": (length, aisles[-1].centroid.y)}
    if len(aisles) > 1:
        aisles.append(shapely.box(0, aisles[0].bounds[1], width, aisles[1].bounds[3]))
    made = Plant(shapely.box(0, 0, length, top), aisles, facilities, {}, dice.choice([0, 0, 27.5]))
    taken = shapely.union_all([*aisles, *(facility.shape for facility in facilities)])
    posts = (shapely.Point(dice.uniform(1, length - 1), dice.uniform(1, top - 1)) for _ in range(9))
    made.columns = [
        post.buffer(0.2, cap_style="square") for post in posts if taken.distance(post) > 0.4
    ]
    stops = ["In", *dice.sample([f.row["name"] for f in facilities], len(facilities)), "Out"]
    pairs = [*pairwise(stops), *(dice.sample(stops, 2) for _ in facilities)]
    made.doors, made.flows = doors, [(a, b, dice.randint(1, 30)) for a, b in pairs]
    made.options = _options(dice, made, width)
    return made


def _row(dice, aisle, turn, depth, numbered):
    _, low, end, high = aisle
    row, x = [], high - low
    while x + (frontage := dice.randint(7, 14) / 2) <= end:
        deep = dice.randint(6, 2 * depth) / 2
        y = low - deep if turn else high
        fields, kind = {"name": f"F{numbered + len(row)}"}, dice.random()
        if kind < 0.3:
            aspect = max(frontage / deep, deep / frontage, 2) * 1.001
            fields |= {"area": frontage * deep, "max_aspect": aspect, "fixed": kind < 0.05}
        else:
            fields |= {"length": frontage - 0.75, "width": deep - 1.25, **ROOM}
            fields["access"] = dice.choice(["front", "front", "any"])
        if not row or dice.random() < 0.8:
            row.append(Planted(fields, shapely.box(x, y, x + frontage, y + deep), turn, kind > 0.5))
        x += frontage + dice.choice([0, 0, 0.5, 1])
    return row


def _options(dice, made, width):
    options = {"distance": dice.choice(["route", "route", "rectilinear", "euclidean"])}
    if options["distance"] == "route" or dice.random() < 0.5:
        options |= {"aisle": width, "drawn_aisles": dice.choice(["keep", "extend", "replace"])}
        if options["drawn_aisles"] == "replace" and dice.random() < 0.5:
            made.aisles = []
    else:
        options["structure"], made.aisles = dice.choice(["bays", "free"]), []
    movable = [facility for facility in made.facilities if not facility.row.get("fixed")]
    for facility in dice.sample(movable[1:], min(dice.choice([0, 0, 1, 2]), len(movable[1:]))):
        facility.is_drawn = facility.is_block = False
    if dice.random() < 0.6:
        options["max_moves"] = dice.choice([0, 1, 2, 3, 6])
    if dice.random() < 0.3:
        for facility in (facility for facility in movable if facility.is_drawn):
            facility.row["move_cost"] = dice.choice([10, 100, 1000])
    return options


def written(made, folder):
    """A drawing in millimetres, far from the origin, and its tables."""
    document = ezdxf.new("R2010", units=ezdxf.units.MM)
    space = document.modelspace()

    def corners(shape):
        turned = affinity.rotate(shape, made.angle, origin=(0, 0))
        return (1000 * shapely.get_coordinates(affinity.translate(turned, 300, -200))).tolist()

    def draw(layer, shape, name=None):
        if shape.area:
            space.add_lwpolyline(corners(shape)[:-1], close=True, dxfattribs={"layer": layer})
        if name:
            space.add_text(name, dxfattribs={"layer": layer, "insert": corners(shape.centroid)[0]})

    draw("OUTLINE", made.outline)
    for layer, shapes in (("AISLES", made.aisles), ("COLUMNS", made.columns)):
        for shape in shapes:
            draw(layer, shape)
    for name, place in made.doors.items():
        draw("POINTS", shapely.Point(place), name)
    rows = []
    for facility in made.facilities:
        row, (x0, y0, x1, y1) = dict(facility.row), facility.shape.bounds
        if facility.is_block:
            block, x, y = document.blocks.new(row["name"]), row.pop("length"), row.pop("width")
            block.add_lwpolyline(shapely.box(0, 0, 1000 * x, 1000 * y).exterior.coords)
            block.add_circle((500, 500), 300)
            base = (x1 - 0.25, y1 - 1) if facility.turn else (x0 + 0.25, y0 + 1)
            placing = {"layer": "FACILITIES", "rotation": facility.turn + made.angle}
            space.add_blockref(block.name, corners(shapely.Point(base))[0], dxfattribs=placing)
        elif facility.is_drawn:
            draw("FACILITIES", facility.shape, row["name"])
            row |= {"turn": facility.turn} if "length" in row else {}
        rows.append([row.get(column, "") for column in (*COLUMNS, "turn")])
    document.saveas(folder / "plant.dxf")
    tables = {
        "sizes": [[*COLUMNS, "turn"], *rows],
        "flows": [["from", "to", "weight"], *made.flows],
    }
    for name, table in tables.items():
        with (folder / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(table)
    return [folder / name for name in ("plant.dxf", "sizes.csv", "flows.csv")]


def solved(seed, folder, **limits):
    made = plant(seed)
    problem = layoutgen.read(*written(made, folder))
    return made, layoutgen.solve(problem, seed=1, backend="cpu", **made.options, **limits)


def assert_valid(made, result):
    """By the plant as it was made, and not by what was read of it."""
    shapes = {name: rect.polygon for name, rect in result.layout.rects.items()}
    site = result.layout.problem.site.outline
    shift = [a - b for a, b in zip(made.outline.bounds[:2], site.bounds, strict=False)]
    shapes = {name: affinity.translate(shape, *shift) for name, shape in shapes.items()}
    paved = shapely.union_all([aisle.polygon for aisle in result.layout.aisles])
    paved, moved = affinity.translate(paved, *shift), 0
    assert set(shapes) == {facility.row["name"] for facility in made.facilities}
    for first, second in combinations([*shapes.values(), paved], 2):
        assert not first.buffer(-SLACK).intersects(second)
    for facility in made.facilities:
        row, shape = facility.row, shapes[facility.row["name"]]
        stays = shape.hausdorff_distance(facility.shape) < SLACK
        moved += facility.is_drawn and not stays
        assert stays or not row.get("fixed")
        assert made.outline.buffer(SLACK).covers(shape)
        assert math.isclose(shape.area, facility.shape.area, rel_tol=SLACK)
        if "length" in row:
            assert math.isclose(shape.length, facility.shape.length, rel_tol=SLACK)
            assert not any(shape.buffer(-SLACK).intersects(post) for post in made.columns)
        if "aisle" in made.options and not row.get("fixed"):
            assert paved.distance(shape) < SLACK
    assert moved <= len(result.moves) <= made.options.get("max_moves", math.inf)


def assert_never_worse(made, result):
    before = result.before
    if before and before.feasible and (made.aisles or "aisle" not in made.options):
        assert result.cost <= before.cost * (1 + 1e-9)


def assert_reads_back(made, result, folder):
    blocks = {facility.row["name"] for facility in made.facilities if facility.is_block}
    for ending in ("dxf", "geojson"):
        layoutgen.write(result, folder / f"plan.{ending}")
        again = layoutgen.evaluate(layoutgen.read(folder / f"plan.{ending}"))
        assert math.isclose(again.cost, result.cost - result.moving, rel_tol=1e-5)
        assert again.feasible == result.feasible, again.violations
        assert {f.name for f in again.layout.problem.facilities if f.symbol} == blocks


def _ending(seed, folder):
    try:
        made, result = solved(seed, folder, generations=2)
        if not result.feasible:
            made, result = solved(seed, folder, time=10, target=1e15)
        assert_never_worse(made, result)
        assert_reads_back(made, result, folder)
        if not result.feasible:
            print(seed, *result.violations)
            return "not solved"
        assert_valid(made, result)
    except Exception as error:
        print(seed, traceback.format_exc(limit=-2))
        return {AssertionError: "wrong", layoutgen.InputError: "refused"}.get(
            type(error), "crashed"
        )
    return "solved"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        seeds = range(*map(int, sys.argv[1:]))
        print(dict(Counter(_ending(seed, Path(scratch)) for seed in seeds)))
