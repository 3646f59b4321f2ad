"""A whole run of `--time 1`, with an empty cache of compiled kernels and with a full one.

By itself: ``python -m benchmarks.startup CASES``.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from time import perf_counter

from benchmarks.common import heading, row

RUNS = (
    ("In bays", "literature/SC30", "bays"),
    ("Free", "literature/SC30", "free"),
    ("With aisles", "aisles/l-shape", "bays"),
    ("With routes", "routes/machine-shop", "bays"),
)


def timed(problem: Path, structure: str, folder: str) -> tuple[float, float]:
    """Seconds on the clock, and of all cores together. Windows does not count the latter."""
    command = [sys.executable, "-m", "layoutgen", "solve", str(problem), "--structure", structure]
    command += ["--time", "1", "--seed", "1", "-o", str(Path(folder, "layout.dxf"))]
    began, used = perf_counter(), sum(os.times()[2:4])
    done = subprocess.run(
        command, env=os.environ | {"NUMBA_CACHE_DIR": folder}, capture_output=True, check=False
    )
    if not Path(folder, "layout.dxf").exists():  # a second may be too short to keep every rule
        done.check_returncode()
    return perf_counter() - began, sum(os.times()[2:4]) - used


def main(cases: Path) -> None:
    heading("Search", "Problem", "First run, s", "Its CPU time, s", "Later runs, s", "Ratio")
    for search, name, structure in RUNS:
        problem = cases / f"{name}.geojson"
        with tempfile.TemporaryDirectory() as folder:
            (first, cpu), *later = (timed(problem, structure, folder) for _ in range(4))
        usual = sorted(later)[1][0]
        row(search, problem.stem, *(f"{x:.1f}" for x in (first, cpu, usual, first / usual)))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
