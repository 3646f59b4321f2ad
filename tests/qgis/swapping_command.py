"""The command, with a swap of the first two facilities in place of the search."""

from dataclasses import replace

import layoutgen
from layoutgen.cli import main
from layoutgen.model import Layout, Run, evaluate


def solve(problem, *, max_moves, alternatives, compare_moves, **_):
    problem = replace(problem, max_moves=max_moves)
    drawn = evaluate(problem)
    (a, at_a), (b, at_b), *_ = drawn.layout.rects.items()
    return replace(
        swapped := evaluate(Layout(problem, {**drawn.layout.rects, a: at_b, b: at_a})),
        before=drawn,
        run=Run(1, "cpu", 0, 0, 0.0, "generations", {}, ()),
        alternatives=(drawn,)[: alternatives - 1],
        by_moves={0: drawn, max_moves: swapped} if compare_moves else {},
    )


layoutgen.solve = solve
main()
