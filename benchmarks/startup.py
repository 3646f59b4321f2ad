"""What a run adds to `--time`, with an empty cache of compiled kernels and with a full one."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from time import perf_counter

from benchmarks.common import heading, row

SAMPLE = Path(__file__).parent.parent / "samples" / "factory.dxf"


def overhead(problem: Path, structure: str, folder: str) -> float:
    command = [sys.executable, "-m", "layoutgen", "solve", str(problem), "--structure", structure]
    command += ["--time", "1", "--seed", "1", "-o", str(Path(folder, "layout.dxf"))]
    began = perf_counter()
    subprocess.run(
        command, env=os.environ | {"NUMBA_CACHE_DIR": folder}, capture_output=True, check=True
    )
    return perf_counter() - began - 1


def main(cases: Path) -> None:
    heading("Problem", "Structure", "First run, s", "Later runs, s")
    for problem, structure in (
        (SAMPLE, "bays"),
        (cases / "literature" / "Du62.geojson", "bays"),
        (cases / "sites" / "constrained-1.geojson", "free"),
    ):
        with tempfile.TemporaryDirectory() as folder:
            first, *later = (overhead(problem, structure, folder) for _ in range(4))
        row(problem.stem, structure, f"{first:.1f}", f"{sorted(later)[1]:.2f}")
