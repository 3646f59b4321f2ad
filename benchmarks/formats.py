"""Each writer and reader at the usual size, and with ten times the facilities, flows or routings.

A cell gives CPU seconds and the file's kilobytes. The shop has aisles, blocks' linework and moves.
"""

import csv
import random
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import openpyxl
import shapely

import layoutgen
from benchmarks.common import heading, row
from layoutgen import Facility, Flow, Layout, Problem, Rect, Result, Site
from layoutgen.model.symbol import Symbol


class Size(NamedTuple):
    facilities: int
    pairs: int  # with a flow from one to the other
    routings: int  # over those pairs


SIZES = {
    "Usual": Size(40, 120, 200),
    "10 × flows": Size(40, 1200, 2000),
    "10 × routings": Size(40, 120, 2000),
    "10 × all": Size(400, 1200, 2000),
}
ENDINGS = ("dxf", "geojson", "csv", "xlsx", "png", "svg", "pdf", "html")
_STOPS = 5  # of a routing
_AISLE, _PITCH, _LENGTH, _WIDTH = 2.5, 5.0, 4.0, 3.0

Routing = tuple[list[str], int]  # its stops, and its trips


def routings(size: Size) -> list[Routing]:
    dice, names = random.Random(1), [f"M{k}" for k in range(size.facilities)]
    onward = {
        name: dice.sample([other for other in names if other != name], size.pairs // len(names))
        for name in names
    }
    made = []
    for _ in range(size.routings):
        stops = [dice.choice(names)]
        while len(stops) < _STOPS:
            stops.append(dice.choice(onward[stops[-1]]))
        made.append((stops, dice.randint(1, 40)))
    return made


def shop(size: Size) -> Result:
    """Rows along the teeth of a comb of aisles, in which a tenth have changed places."""
    across = round((2 * size.facilities) ** 0.5)
    depth, rows = _AISLE + _WIDTH, -(-size.facilities // across)
    hall = Rect(-_AISLE, 0, across * _PITCH, rows * depth)
    aisles = [hall._replace(x1=0)]
    aisles += [Rect(0, k * depth, hall.x1, k * depth + _AISLE) for k in range(rows)]
    corners = [(k % across * _PITCH, k // across * depth + _AISLE) for k in range(size.facilities)]
    places = {f"M{k}": Rect(x, y, x + _LENGTH, y + _WIDTH) for k, (x, y) in enumerate(corners)}
    body = shapely.box(-_LENGTH / 2, -_WIDTH / 2, _LENGTH / 2, _WIDTH / 2)
    symbol = Symbol(body - shapely.Point(_LENGTH / 2, _WIDTH / 2).buffer(1))
    kind = {"length": _LENGTH, "width": _WIDTH, "access": "front", "turn": 0, "symbol": symbol}
    moving = list(places)[::10]
    problem = Problem(
        Site(hall.polygon),
        [Facility(name, drawn=place, **kind) for name, place in places.items()],
        [Flow(a, b, trips) for stops, trips in routings(size) for a, b in pairwise(stops)],
        distance="route",
        aisle=_AISLE,
        drawn_aisles=aisles,
        max_moves=len(moving),
    )
    ring = {name: places[other] for name, other in pairwise([*moving, moving[0]])}
    result = layoutgen.evaluate(Layout(problem, places | ring, aisles=aisles))
    return replace(result, before=layoutgen.evaluate(problem))


def write_routings(size: Size, path: Path) -> None:
    table = [("part", "route", "trips")]
    table += [(f"P{k}", " > ".join(stops), n) for k, (stops, n) in enumerate(routings(size))]
    if path.suffix == ".csv":
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(table)
        return
    workbook = openpyxl.Workbook()
    for cells in table:
        workbook.active.append(cells)
    workbook.save(path)


def measured(work: Callable[[], object], path: Path) -> str:
    start = time.process_time()
    work()
    return f"{time.process_time() - start:.2f} s, {path.stat().st_size / 1e3:,.0f} kB"


def column(size: Size, folder: Path) -> dict[str, str]:
    cells = {}
    for ending in ENDINGS:
        path = folder / f"plan.{ending}"  # a new result each, so that none gains by another's work
        cells[f"Write {ending.upper()}"] = measured(
            partial(layoutgen.write, shop(size), path), path
        )
    for ending in ("dxf", "geojson"):
        path = folder / f"plan.{ending}"
        cells[f"Read {ending.upper()}"] = measured(partial(layoutgen.read, path), path)
    result, bare = shop(size), folder / "bare.geojson"
    problem = replace(result.layout.problem, flows=())
    layoutgen.write(replace(result.layout, problem=problem), bare)
    for ending in ("csv", "xlsx"):
        write_routings(size, path := folder / f"routings.{ending}")
        work = partial(layoutgen.read, bare, path)
        cells[f"Read {ending.upper()} routings, with a GeoJSON"] = measured(work, path)
    return cells


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        column(Size(10, 20, 20), Path(folder))  # pays for the imports
        columns = [column(size, Path(folder)) for size in SIZES.values()]
    heading("", *SIZES)
    row("Facilities, pairs, routings", *(", ".join(map(str, size)) for size in SIZES.values()))
    for title in columns[0]:
        row(title, *(cells[title] for cells in columns))


if __name__ == "__main__":
    main()
