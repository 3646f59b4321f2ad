"""Cost after 20 s on the site cases, against OR-Tools CP-SAT with its portfolio of eight workers.

The peer's model is exact on a grid that holds every size and half of it. Slanted walls are steps.
"""

import math
from concurrent.futures import ProcessPoolExecutor
from itertools import combinations
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import layoutgen
from benchmarks.common import cases_in, heading, row
from layoutgen.model import Constraint, Layout, Problem, Rect
from layoutgen.model.constraint import DIRECTIONS
from layoutgen.structures.floor.cover import blockers

SECONDS = 20


class Peer:
    def __init__(self, problem: Problem) -> None:
        from ortools.sat.python import cp_model

        self.problem, self.model = problem, cp_model.CpModel()
        lengths = [side for f in problem.facilities for side in (*(f.size or ()), f.clearance)]
        self.grid = 2 if all(side == round(side) for side in lengths) else 20  # steps a metre
        self.far = math.ceil(2 * max(map(abs, problem.site.outline.bounds)) * self.grid)
        self.boxes: dict[str, list[Any]] = {
            name: [self.steps(x), self.steps(y)] * 2 for name, (x, y) in problem.site.points.items()
        }
        self.spans: dict[str, list[Any]] = {}
        for facility in problem.facilities:
            self.place(facility)
        self.keep_apart()
        for rule in problem.constraints:
            self.obey(rule)
        self.model.minimize(
            sum(f.weight * self.distance(f.source, f.target) for f in problem.flows)
        )

    def steps(self, metres: float) -> int:
        return round(metres * self.grid)

    def place(self, facility: layoutgen.Facility) -> None:
        model, (length, width) = self.model, map(self.steps, facility.size or ())
        turned = model.new_int_var(0, int(facility.rotatable and not facility.fixed), "")
        sides = length + (width - length) * turned, width + (length - width) * turned
        bounds = (
            facility.drawn if facility.fixed else self.problem.site.region(facility.zone).bounds
        )
        limits = [self.steps(at) for at in bounds or ()]
        box = [model.new_int_var(limits[k % 2], limits[k % 2 + 2], "") for k in range(4)]
        self.boxes[facility.name] = box
        self.spans[facility.name] = [
            model.new_interval_var(box[k], sides[k], box[k + 2], "") for k in (0, 1)
        ]

    def keep_apart(self) -> None:
        model, problem = self.model, self.problem
        model.add_no_overlap_2d(*zip(*self.spans.values(), strict=True))
        for zone in {facility.zone for facility in problem.movable}:
            region = problem.site.region(zone)
            inside = [self.spans[f.name] for f in problem.movable if f.zone == zone]
            for box in blockers(region, Rect(*region.bounds)) * self.grid:
                low = [math.floor(at + 1e-4) for at in box[:2]]
                sides = [math.ceil(box[k + 2] - 1e-4) - low[k] for k in (0, 1)]
                wall = [model.new_fixed_size_interval_var(low[k], sides[k], "") for k in (0, 1)]
                model.add_no_overlap_2d(*zip(wall, *inside, strict=True))
        for a, b in combinations(problem.facilities, 2):
            if clearance := max(a.clearance, b.clearance):
                self.obey(Constraint("min_gap", a.name, b.name, clearance))

    def obey(self, rule: Constraint) -> None:
        model, a, b, value = (
            self.model,
            self.boxes[rule.a],
            self.boxes[rule.b],
            self.steps(rule.value),
        )
        axes = ["xy".index(rule.axis)] if rule.axis else [0, 1]
        gaps = [[a[k] - b[k + 2], b[k] - a[k + 2]] for k in axes]
        if rule.kind in DIRECTIONS:
            axis, a_is_high = DIRECTIONS[rule.kind]
            model.add(gaps[axis][0 if a_is_high else 1] >= 0)
        elif rule.kind == "min_gap":
            self.any_of([[gap >= value] for pair in gaps for gap in pair])
        elif rule.kind == "max_gap":
            apart = [model.new_int_var(0, value, "") for _ in axes]
            squares = [model.new_int_var(0, value**2, "") for _ in axes]
            for pair, reach, square in zip(gaps, apart, squares, strict=True):
                model.add_max_equality(reach, [*pair, 0])
                model.add_multiplication_equality(square, [reach, reach])
            model.add(sum(squares) <= value**2)
        else:
            shared = [[p[k + 2] - q[k] >= value for p in (a, b) for q in (a, b)] for k in (1, 0)]
            self.any_of([[gap == 0, *shared[k]] for k in (0, 1) for gap in gaps[k]])

    def any_of(self, options: list[list[Any]]) -> None:
        chosen = [self.model.new_bool_var("") for _ in options]
        self.model.add_bool_or(chosen)
        for option, literal in zip(options, chosen, strict=True):
            for condition in option:
                self.model.add(condition).only_enforce_if(literal)

    def distance(self, source: str, target: str) -> Any:
        """Twice the rectilinear distance between centres."""
        a, b = self.boxes[source], self.boxes[target]
        along = [self.model.new_int_var(0, 2 * self.far, "") for _ in (0, 1)]
        for k in (0, 1):
            self.model.add(along[k] >= a[k] + a[k + 2] - b[k] - b[k + 2])
            self.model.add(along[k] >= b[k] + b[k + 2] - a[k] - a[k + 2])
        return sum(along)


def peer_cost(problem: Problem) -> float:
    from ortools.sat.python import cp_model

    peer, solver = Peer(problem), cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = SECONDS, 8
    if solver.solve(peer.model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return math.inf
    rects = {
        f.name: Rect(*(solver.value(v) / peer.grid for v in peer.boxes[f.name]))
        for f in problem.facilities
    }
    result = layoutgen.evaluate(Layout(problem, rects))
    if not result.feasible:
        raise RuntimeError(f"CP-SAT's layout breaks a rule: {result.violations[0]}")
    return result.cost


def main(cases: Path) -> None:
    heading("Case", "CP-SAT", "layoutgen")
    # OR-Tools brings its own HiGHS, which cannot share a process with highspy's.
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        for problem, reference in cases_in(cases / "sites"):
            theirs = pool.submit(peer_cost, problem).result()
            ours = layoutgen.solve(problem, structure="free", time=SECONDS, seed=1)
            costs = theirs, ours.cost if ours.feasible else math.inf
            row(reference["case"], *(f"{c:.2f}" if c < math.inf else "none found" for c in costs))
