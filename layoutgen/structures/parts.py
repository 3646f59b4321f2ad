"""A problem numbered and tabulated, for every structure."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from layoutgen.model import Layout, Problem, Rect
from layoutgen.structures.finish.turning import best_turned
from layoutgen.structures.floor.cover import blockers
from layoutgen.structures.scoring.flows import Flows, tabulate_flows
from layoutgen.structures.scoring.rules import Rules, tabulate

FULL = 1 - 1e-5  # a fuller floor has no spare room at all
TIGHT = 0.995  # a fuller floor has no spare room worth a search
NO_BAY_AXIS = -1  # in place of the axis along which bays follow each other: there are no bays


class Parts:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.movable = problem.movable
        self.fixed = {f.name: f.drawn for f in problem.facilities if f.fixed and f.drawn}
        points = {name: Rect(x, y, x, y) for name, (x, y) in problem.site.points.items()}
        self.anchors = self.fixed | points
        names = [facility.name for facility in self.movable] + list(self.anchors)
        self.index = {name: number for number, name in enumerate(names)}
        self.count = len(self.movable)
        self.areas = np.array([facility.required_area for facility in self.movable])
        self.side = math.sqrt(self.areas.mean())  # of a typical facility

    @cached_property
    def weights(self) -> dict[tuple[int, int], float]:
        """The flow between each two places, the lower number first."""
        weights: dict[tuple[int, int], float] = defaultdict(float)
        for flow in self.problem.flows:
            a, b = sorted((self.index[flow.source], self.index[flow.target]))
            weights[a, b] += flow.weight
        return {(a, b): weight for (a, b), weight in weights.items() if a != b and weight}

    @cached_property
    def matrix(self) -> np.ndarray:
        """The same as [place, place], both ways."""
        matrix = np.zeros((len(self.index), len(self.index)))
        for (a, b), weight in self.weights.items():
            matrix[a, b] = matrix[b, a] = weight
        return matrix

    @cached_property
    def standing_cost(self) -> float:
        """Of the flows between anchors, measured rectilinearly."""
        centres = np.reshape([rect.centre for rect in self.anchors.values()], (-1, 2))
        apart = np.abs(centres[:, None] - centres).sum(axis=2)
        return float((apart * self.matrix[self.count :, self.count :]).sum() / 2)

    @cached_property
    def flows(self) -> Flows:
        anchors = np.array(list(self.anchors.values()), np.float64).reshape(-1, 4)
        return tabulate_flows(
            self.weights, self.areas, anchors, self.problem.distance == "euclidean"
        )

    @cached_property
    def rules(self) -> Rules:
        return tabulate(self.problem, self.index, self.side)

    @cached_property
    def pull(self) -> float:
        """About what it costs to move a typical facility by a metre."""
        weights = np.array(list(self.weights.values()))
        return float(np.sqrt(2 * (weights**2).sum() / self.count)) or 1.0

    @cached_property
    def spare(self) -> float:
        fixed = sum(rect.area for rect in self.fixed.values())
        return max(self.problem.site.floor.area - fixed - float(self.areas.sum()), 0.0)

    @property
    def fill(self) -> float:
        return float(self.areas.sum() / (self.areas.sum() + self.spare))

    @cached_property
    def plain_floor(self) -> Rect | None:
        """The floor, if it is an empty rectangle to be shared out by area with no other rule."""
        problem, floor = self.problem, self.problem.site.floor
        if self.fixed or problem.constraints or problem.aisle:
            return None
        if any(f.size or f.zone or f.clearance for f in self.movable):
            return None
        return None if len(blockers(floor, Rect(*floor.bounds))) else Rect(*floor.bounds)

    def layout(
        self, boxes: np.ndarray, bays: Sequence[Rect] = (), aisles: Sequence[Rect] = ()
    ) -> Layout:
        rows = boxes[: 4 * self.count].reshape(-1, 4).tolist()
        placed = {f.name: Rect(*row) for f, row in zip(self.movable, rows, strict=True)}
        rects = placed | self.fixed
        in_order = {facility.name: rects[facility.name] for facility in self.problem.facilities}
        layout = Layout(self.problem, in_order, tuple(bays), tuple(aisles))
        return layout if self.problem.aisle else best_turned(layout)
