"""Layouts that beat the best known, each a table of rectangles in this folder, costed again.

The cost is the sum of weight times the distance between centres. A table's name is that of its case
in `literature`, and ends in `-bays` if it is to beat the best known in bays.
"""

import csv
from pathlib import Path

import layoutgen
from benchmarks.common import cases_in, heading, row


def main(cases: Path) -> None:
    heading("Layout", "Best known", "Ours", "Below, %", "Rules")
    for problem, reference in cases_in(cases / "literature"):
        for ending, column in (("", "known"), ("-bays", "known_bays")):
            if (path := Path(__file__).with_name(f"{reference['case']}{ending}.csv")).exists():
                with path.open(encoding="utf-8") as file:
                    _, *lines = csv.reader(file)
                rects = {name: layoutgen.Rect(*map(float, box)) for name, *box in lines}
                result = layoutgen.evaluate(layoutgen.Layout(problem, rects))
                known, rules = float(reference[column]), "met" if result.feasible else "broken"
                below = 100 * (1 - result.cost / known)
                row(path.stem, known, f"{result.cost:.2f}", f"{below:.2f}", rules)
