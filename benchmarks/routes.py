"""Machine shops with columns and two doors: the price of routes, and the largest sizes.

Moves are counted over 10 s, on the same shop by route, in straight lines beside aisles, and in
straight lines in bays with no aisles. Memory and the time to a first valid layout are of a whole
run in a fresh process, up to the written DXF.
"""

import tempfile
from dataclasses import replace
from pathlib import Path

import layoutgen
from benchmarks.common import heading, row
from benchmarks.reading import measure
from benchmarks.shops import machine_shop

SIZES = (130, 1300)
FIRST_VALID = """
import sys, time
sys.path.insert(0, {root!r})
import layoutgen
from benchmarks.shops import machine_shop
began = time.perf_counter()
result = layoutgen.solve(machine_shop({count}), target=1e18, time=60, seed=1)
found = time.perf_counter() - began
assert result.feasible
layoutgen.write(result, sys.argv[1] + "/layout.dxf")
with open(sys.argv[1] + "/times", "w", encoding="utf-8") as file:
    print(found, time.perf_counter() - began, file=file)
"""


def main() -> None:
    heading("Machines", "Thousand moves a second: routes", "Straight, with aisles", "No aisles")
    for count in (40, *SIZES):
        shop = machine_shop(count)
        straight = replace(shop, distance="rectilinear")
        row(count, *map(_speed, (shop, straight, replace(straight, aisle=0))))
    print()
    heading("Machines", "First valid layout, s", "Written, s", "Peak, MB")
    for count in SIZES:
        with tempfile.TemporaryDirectory() as folder:
            code = FIRST_VALID.format(root=str(Path(__file__).parents[1]), count=count)
            _, peak = measure(code, Path(folder))
            found, written = map(float, Path(folder, "times").read_text("utf-8").split())
        row(count, f"{found:.1f}", f"{written:.1f}", f"{peak:.0f}")


def _speed(problem: layoutgen.Problem) -> str:
    run = layoutgen.solve(problem, structure="bays", time=10, seed=1).run
    assert run
    return f"{run.evaluations / run.seconds / 1e3:.0f}"
