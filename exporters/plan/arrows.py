"""Flows as arrows, wider for heavier flows: along their routes, or else from label to label."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import shapely

from layoutgen.exporters.plan import style
from layoutgen.exporters.plan.aisles import drawn_routes, network
from layoutgen.exporters.plan.bundles import legs_of, side_by_side
from layoutgen.exporters.plan.labels import Label, text_height
from layoutgen.exporters.plan.machines import machines
from layoutgen.model import Flow, Layout, Rect
from layoutgen.model.rect import Point

# A slight curve parts A to B from B to A. The first of these that clears the labels is taken.
_BOWS = (0.08, -0.05, 0.16, -0.12, 0.24)
_CROWDED = 100  # facilities, among whose labels no curve finds a way
_FEWEST_MAJOR = 30
_MOST_INK = 0.05  # the share of the facilities' area that arrows may cover
_MOST_OF_AISLES = 0.2  # and of the aisles', so that the traffic shows through


@dataclass(frozen=True)
class Arrow:
    flow: Flow
    path: list[Point]  # its last stretch is the head
    strength: float  # 0 to 1; 0 for the minor flows of a dense problem, which get a hairline
    width: float
    head_width: float
    colour: str
    routed: bool = False

    @property
    def head(self) -> list[Point]:
        """One barb, the other, and the tip."""
        neck, tip = complex(*self.path[-2]), complex(*self.path[-1])
        barb = 0.5j * self.head_width * (tip - neck) / (abs(tip - neck) or 1)
        return [(corner.real, corner.imag) for corner in (neck + barb, neck - barb, tip)]


def flow_colour(layout: Layout, flow: Flow, strength: float) -> str:
    if flow.weight < 0:
        return style.REPULSION
    if flow.distance not in (None, "route") and drawn_routes(layout):
        return style.STRAIGHT_FLOW
    return style.FLOW if strength else style.MINOR_FLOW


def strengths(flows: Sequence[Flow], facilities: int) -> list[float]:
    """Each weight against the heaviest; 0 for those too many to show without hiding the plan."""
    ranked = sorted(range(len(flows)), key=lambda index: -abs(flows[index].weight))
    major = set(ranked[: max(_FEWEST_MAJOR, 3 * facilities // 2)])
    heaviest = max((abs(flow.weight) for flow in flows), default=0) or 1
    return [abs(flow.weight) / heaviest * (index in major) for index, flow in enumerate(flows)]


def flow_path(layout: Layout, flow: Flow) -> list[Point]:
    """From station to station, and along the aisles if a truck carries it."""
    if (routes := drawn_routes(layout)) and layout.problem.is_driven(flow):
        return routes.route(flow.source, flow.target).path
    return [layout.station(flow.source, "out"), layout.station(flow.target, "in")]


def arrows(layout: Layout, labels: Mapping[str, Label]) -> list[Arrow]:
    """One for each flow entry, in the problem's order."""
    flows, rects = layout.problem.flows, layout.rects.values()
    weights = strengths(flows, len(rects))
    widest = _widest(layout, weights)
    boxes = layout.places | {name: label.box for name, label in labels.items()}
    ends = {(name, end): box for name, box in boxes.items() for end in ("in", "out")}
    ends |= {(name, e): one.mark(e) for name, one in machines(layout).items() for e in one.stations}
    routed = _along_routes(layout, weights, boxes, ends)
    bows = (0.0,) if drawn_routes(layout) else _BOWS  # among routes, a curve would pass for one
    written = shapely.STRtree([label.box.polygon for label in labels.values()])

    def crossings(arrow: Arrow) -> int:
        return len(written.query(shapely.linestrings(arrow.path[1:-1]), predicate="intersects"))

    def direct(flow: Flow, strength: float) -> Arrow:
        chord = _chord(ends[flow.source, "out"], ends[flow.target, "in"], widest)
        colour = flow_colour(layout, flow, strength)
        tried = bows if strength and len(rects) <= _CROWDED else bows[:1]
        options = [_arrow(flow, chord, bow, strength, widest, colour) for bow in tried]
        return min(options, key=crossings) if len(options) > 1 else options[0]

    return [routed.get(k) or direct(flow, weights[k]) for k, flow in enumerate(flows)]


def _along_routes(
    layout: Layout,
    weights: Sequence[float],
    boxes: Mapping[str, Rect],
    ends: Mapping[tuple[str, str], Rect],
) -> dict[int, Arrow]:
    """By the flow's number. Each stops short of the labels and stations at its ends."""
    problem, places, flows = layout.problem, layout.places, layout.problem.flows
    routes = {
        k: legs
        for k, f in enumerate(flows if drawn_routes(layout) else ())
        if problem.is_driven(f)
        and (
            legs := legs_of(flow_path(layout, f), places[f.source], places[f.target], problem.aisle)
        )
    }
    widest = min(0.5 * text_height(layout), 0.08 * problem.aisle)
    widths = [widest * (0.15 + 0.85 * weights[k]) * bool(weights[k]) for k in routes]
    ink = sum(w * layout.travel_of(flows[k]) for k, w in zip(routes, widths, strict=True))
    thinning = max(min(1.0, _MOST_OF_AISLES * network(layout).area / (ink or 1)), 0.4)
    widths = [width * thinning for width in widths]
    lines = side_by_side(list(routes.values()), widths, text_height(layout) / 10, problem.aisle)
    found = {}
    for k, line, width in zip(routes, lines, widths, strict=True):
        flow, head = flows[k], (2 * widest + 1.2 * width) * bool(width)
        stops = [boxes[flow.source], ends[flow.source, "out"]]
        line[0] = _short_of(stops, line[1], line[0], widest)
        stops = [boxes[flow.target], ends[flow.target, "in"]]
        line[-1] = _short_of(stops, line[-2], line[-1], widest)
        last = line[-1] - line[-2]
        head = min(head, 0.9 * abs(last))
        line.insert(-1, line[-1] - last * (head / abs(last) if head else 0.5))
        path, colour = [(p.real, p.imag) for p in line], flow_colour(layout, flow, weights[k])
        found[k] = Arrow(
            flow,
            path,
            strength=weights[k],
            width=width,
            head_width=max(0.8 * head, width),
            colour=colour,
            routed=True,
        )
    return found


def _short_of(boxes: Sequence[Rect], start: complex, end: complex, margin: float) -> complex:
    """Where a line along an axis first comes near one of the boxes, or else its end."""
    axis, run = int(abs((end - start).imag) > abs((end - start).real)), end - start
    along, across = (start.imag, start.real) if axis else (start.real, start.imag)
    step, share = run.imag if axis else run.real, 1.0
    for box in boxes if step else ():
        if box[1 - axis] - margin <= across <= box[3 - axis] + margin:
            near = box.grown(margin / 4)[axis + 2 * (step < 0)]
            if (reached := (near - along) / step) > 0:
                share = min(share, reached)
    return start + run * share


def _widest(layout: Layout, weights: Sequence[float]) -> float:
    """In keeping with the texts and the facilities, and thinner where arrows would hide them."""
    area = sum(rect.area for rect in layout.rects.values())
    typical_side = math.sqrt(area / max(len(layout.rects), 1))
    run = sum(w * layout.length_of(f) for w, f in zip(weights, layout.problem.flows, strict=True))
    ink = _MOST_INK * max(area, layout.problem.site.floor.area / 2)  # free floor hides nothing
    return min(0.5 * text_height(layout), typical_side / 16, ink / (run or 1))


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
    flow: Flow,
    chord: tuple[complex, complex],
    bow: float,
    strength: float,
    widest: float,
    colour: str,
) -> Arrow:
    start, span = chord
    steps = 10 if strength else 4
    width = widest * (0.1 + 0.9 * strength) if strength else 0.0
    head = min(2 * width + 0.9 * widest, 0.6 * abs(span)) if strength else 0.0
    neck = 1 - head / abs(span) if head else 1 - 1 / (steps + 1)
    shares = [neck * step / steps for step in range(steps + 1)] + [1.0]
    path = [start + span * complex(t, -4 * bow * t * (1 - t)) for t in shares]
    points = [(p.real, p.imag) for p in path]
    return Arrow(flow, points, strength, width, head_width=max(0.85 * head, width), colour=colour)
