"""Flows as arrows from label to label, wider for heavier flows."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import shapely

from layoutgen.exporters.plan import style
from layoutgen.exporters.plan.labels import Label, text_height
from layoutgen.model import Flow, Layout, Rect

Point = tuple[float, float]

# A slight curve parts A to B from B to A. The first of these that clears the labels is taken.
_BOWS = (0.08, -0.05, 0.16, -0.12, 0.24)
_CROWDED = 100  # facilities, among whose labels no curve finds a way
_FEWEST_MAJOR = 30
_MOST_INK = 0.05  # the share of the facilities' area that arrows may cover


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
    weights = strengths(flows, len(rects))
    widest = _widest(layout, weights)
    ends = layout.places | {name: label.box for name, label in labels.items()}
    written = shapely.STRtree([label.box.polygon for label in labels.values()])

    def crossings(arrow: Arrow) -> int:
        return len(written.query(shapely.linestrings(arrow.path[1:-1]), predicate="intersects"))

    found = []
    for flow, strength in zip(flows, weights, strict=True):
        chord = _chord(ends[flow.source], ends[flow.target], widest)
        if strength and len(rects) <= _CROWDED:
            found.append(
                min((_arrow(flow, chord, b, strength, widest) for b in _BOWS), key=crossings)
            )
        else:
            found.append(_arrow(flow, chord, _BOWS[0], strength, widest))
    return found


def _widest(layout: Layout, weights: Sequence[float]) -> float:
    """In keeping with the texts and the facilities, and thinner where arrows would hide them."""
    area = sum(rect.area for rect in layout.rects.values())
    typical_side = math.sqrt(area / max(len(layout.rects), 1))
    run = sum(w * layout.length_of(f) for w, f in zip(weights, layout.problem.flows, strict=True))
    return min(0.5 * text_height(layout), typical_side / 16, _MOST_INK * area / (run or 1))


def _chord(source: Rect, target: Rect, margin: float) -> tuple[complex, complex]:
    """The start and the span of a line between two centres, stopping short of both boxes."""
    start = complex(*source.centre)
    span = complex(*target.centre) - start

    def inside(box: Rect) -> float:
        sides = ((box.length, span.real), (box.width, span.imag))
        return min([1.0, *((side + margin) / abs(2 * run) for side, run in sides if run)])

    first, last = inside(source), inside(target)
    squeeze = min(1.0, 0.9 / ((first + last) or 1))  # labels that touch leave a short arrow
    return start + span * first * squeeze, span * (1 - (first + last) * squeeze)


def _arrow(
    flow: Flow, chord: tuple[complex, complex], bow: float, strength: float, widest: float
) -> Arrow:
    start, span = chord
    steps = 10 if strength else 4
    width = widest * (0.1 + 0.9 * strength) if strength else 0.0
    head = min(2 * width + 0.9 * widest, 0.6 * abs(span)) if strength else 0.0
    neck = 1 - head / abs(span) if head else 1 - 1 / (steps + 1)
    shares = [neck * step / steps for step in range(steps + 1)] + [1.0]
    path = [start + span * complex(t, -4 * bow * t * (1 - t)) for t in shares]
    return Arrow(flow, [(p.real, p.imag) for p in path], strength, width, max(0.85 * head, width))
