"""Two checkouts side by side: whether a change altered the layouts, or the speed of the search.

python -m benchmarks.checkouts CASES BEFORE AFTER

Both solve each case with the same seed and generations. A virtual machine's cores drift in speed,
so they run at once on the same core (Linux or Windows), and moves are counted by the CPU time
of the whole solve.
"""

import argparse
import json
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path
from statistics import median
from typing import NamedTuple

import psutil

from benchmarks.common import heading, row, settings_file

ROUNDS = 3

# One search for each line of input. It uses only the public API, so it runs at any commit.
SOLVER = """
import json, sys, time, layoutgen
path, structure, generations, config = sys.argv[1:]
problem = layoutgen.read(path)
for _ in sys.stdin:
    began = time.process_time()
    result = layoutgen.solve(
        problem, structure=structure, generations=int(generations), seed=1, config=config
    )
    speed = result.run.evaluations / (time.process_time() - began)
    print(json.dumps({"speed": speed, "layout": repr(dict(result.layout.rects))}), flush=True)
"""


class Case(NamedTuple):
    encoding: str  # the one that takes most of its time
    name: str
    structure: str
    generations: int


CASES = (
    Case("strips", "literature/Du62", "bays", 4),
    Case("halls", "plants/u-shape-cores", "bays", 2),
    Case("slicing", "literature/Du62", "free", 3),
    Case("blocks", "sites/unequal-4", "free", 12),
    Case("relations", "literature/SC30", "free", 3),
    Case("grid", "grids/sko64", "free", 6),
    Case("line", "single-row/sko100_2", "free", 24),
    Case("rows", "routes/two-halls", "bays", 5),
    Case("relayout", "moves/nug30-5", "free", 2),
)


class Outcome(NamedTuple):
    speed: float  # moves a CPU second
    layout: str


class Round(NamedTuple):
    before: Outcome
    after: Outcome


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("cases", "before", "after"):
        parser.add_argument(name, type=Path)
    parser.add_argument("encodings", nargs="*", help="default: all")
    args = parser.parse_args()
    known = [case.encoding for case in CASES]
    if unknown := [name for name in args.encodings if name not in known]:
        parser.error(f"no case for {', '.join(unknown)}: choose from {', '.join(known)}")
    for folder in (args.before, args.after):  # elsewhere the installed package would be measured
        if not (folder / "layoutgen" / "__init__.py").is_file():
            parser.error(f"{folder} is no checkout of layoutgen: make one with `git worktree add`")
    heading("Encoding", "Before, thousand moves a second", "After", "Change", "Range", "Layout")
    for case in CASES:
        if case.encoding in args.encodings or not args.encodings:
            _report(case, _rounds(args.cases.resolve(), case, [args.before, args.after]))


def _report(case: Case, rounds: list[Round]) -> None:
    changes = sorted(after.speed / before.speed - 1 for before, after in rounds)
    row(
        case.encoding,
        f"{median(one.before.speed for one in rounds) / 1e3:,.0f}",
        f"{median(one.after.speed for one in rounds) / 1e3:,.0f}",
        f"{median(changes):+.1%}",
        f"{changes[0]:+.1%} to {changes[-1]:+.1%}",
        "the same" if all(before.layout == after.layout for before, after in rounds) else "another",
    )


def _rounds(cases: Path, case: Case, checkouts: list[Path]) -> list[Round]:
    with settings_file("threads = 1") as config, ExitStack() as stack:
        words = cases / f"{case.name}.geojson", case.structure, case.generations, config
        command, pipe = [sys.executable, "-c", SOLVER, *map(str, words)], subprocess.PIPE
        solvers = [
            stack.enter_context(psutil.Popen(command, cwd=folder, stdin=pipe, stdout=pipe))
            for folder in checkouts
        ]
        _round(solvers)  # which may compile, so it has all the cores
        for solver in solvers:
            solver.cpu_affinity(psutil.Process().cpu_affinity()[:1])
        return [_round(solvers) for _ in range(ROUNDS)]


def _round(solvers: list[psutil.Popen]) -> Round:
    for solver in solvers:
        solver.stdin.write(b"\n")
        solver.stdin.flush()
    return Round(*(Outcome(**json.loads(solver.stdout.readline())) for solver in solvers))


if __name__ == "__main__":
    main()
