"""Flows as arrows from label to label, wider for heavier flows."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from layoutgen.exporters import style
from layoutgen.exporters.labels import Label, text_height
from layoutgen.model import Flow, Layout, Rect

Point = tuple[float, float]

_BOW = 0.09  # a slight curve parts A to B from B to A, and flows that run along one row
_STEPS = 8
_FEWEST_MAJOR = 30


@dataclass(frozen=True)
class Arrow:
    flow: Flow
    path: list[Point]  # its last stretch is the head
    strength: float  # 0 to 1; 0 for the minor flows of a dense problem, which get a hairline
    width: float
    head_width: float

    @property
    def colour(self) -> str:
        return flow_colour(self.flow, self.strength)

    @property
    def head(self) -> list[Point]:
        """One barb, the other, and the tip."""
        neck, tip = complex(*self.path[-2]), complex(*self.path[-1])
        barb = 0.5j * self.head_width * (tip - neck) / (abs(tip - neck) or 1)
        return [(corner.real, corner.imag) for corner in (neck + barb, neck - barb, tip)]


def flow_colour(flow: Flow, strength: float) -> str:
    if flow.weight < 0:
        return style.REPULSION
    return style.FLOW if strength else style.MINOR_FLOW


def strengths(flows: Sequence[Flow], facilities: int) -> list[float]:
    """Each weight against the heaviest; 0 for those too many to show without hiding the plan."""
    ranked = sorted(range(len(flows)), key=lambda index: -abs(flows[index].weight))
    major = set(ranked[: max(_FEWEST_MAJOR, 3 * facilities // 2)])
    heaviest = max((abs(flow.weight) for flow in flows), default=0) or 1
    return [abs(flow.weight) / heaviest * (index in major) for index, flow in enumerate(flows)]


def arrows(layout: Layout, labels: Mapping[str, Label]) -> list[Arrow]:
    """One for each flow entry, in the problem's order."""
    flows, rects = layout.problem.flows, layout.rects.values()
    typical_side = math.sqrt(sum(rect.area for rect in rects) / max(len(rects), 1))
    widest = min(0.5 * text_height(layout), typical_side / 16)
    ends = layout.places | {name: label.box for name, label in labels.items()}
    return [
        _arrow(flow, ends[flow.source], ends[flow.target], strength, widest)
        for flow, strength in zip(flows, strengths(flows, len(rects)), strict=True)
    ]


def _arrow(flow: Flow, source: Rect, target: Rect, strength: float, widest: float) -> Arrow:
    start, end = complex(*source.centre), complex(*target.centre)
    span = end - start
    start, end = start + span * _inside(source, span), end - span * _inside(target, span)
    span = end - start
    width = widest * (0.1 + 0.9 * strength) if strength else 0.0
    head = min(2 * width + 0.9 * widest, 0.6 * abs(span)) if strength else 0.0
    neck = 1 - head / abs(span) if head else 1 - 1 / _STEPS
    shares = [neck * step / (_STEPS - 1) for step in range(_STEPS)] + [1.0]
    path = [start + span * complex(t, -4 * _BOW * t * (1 - t)) for t in shares]
    return Arrow(flow, [(p.real, p.imag) for p in path], strength, width, max(0.85 * head, width))


def _inside(box: Rect, span: complex) -> float:
    """The share of a line from the box's centre that lies in the box."""
    sides = ((box.length, span.real), (box.width, span.imag))
    return min([0.45, *(side / abs(2 * run) for side, run in sides if run)])
