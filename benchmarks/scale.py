"""Time and memory of a whole run that stops within 15% of the planted layout's cost."""

import tempfile
from pathlib import Path

from benchmarks.common import cases_in, heading, row
from benchmarks.reading import measure

SOLVE = """
import sys, time, layoutgen
began = time.perf_counter()
result = layoutgen.solve(layoutgen.read(sys.argv[1]), target={target}, time=60, seed=1)
layoutgen.write(result, {folder!r} + "/layout.dxf")
with open({folder!r} + "/times", "w", encoding="utf-8") as file:
    print(result.run.seconds, time.perf_counter() - began, result.run.evaluations, file=file)
"""


def main(cases: Path) -> None:
    heading("Facilities", "Search, s", "Read to written, s", "Million moves a second", "Peak, MB")
    for problem, reference in cases_in(cases / "scale"):
        with tempfile.TemporaryDirectory() as folder:
            code = SOLVE.format(target=1.15 * float(reference["known"]), folder=folder)
            for _ in range(2):  # the first run may compile
                _, peak = measure(code, cases / "scale" / f"{reference['case']}.geojson")
            search, whole, moves = map(float, Path(folder, "times").read_text("utf-8").split())
        speed = moves / search / 1e6
        row(len(problem.facilities), f"{search:.2f}", f"{whole:.1f}", f"{speed:.1f}", f"{peak:.0f}")
