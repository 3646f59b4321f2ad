"""The rules as kernels read them, and how far boxes are from keeping them.

``boxes`` is flat: x0, y0, x1, y1 of one place after another. A breach is in metres.
"""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined, operator, unsigned
from layoutgen.model import Constraint, Facility, Problem, Rect
from layoutgen.model.constraint import DIRECTIONS
from layoutgen.search.genome import record
from layoutgen.structures.floor.cover import blockers

# Where the shape is free, `length` and `width` are 0, and each side lies between `shortest` and
# `longest`. `thinness` is the ratio of those two.
SIZE = record(wholes="rotatable", reals="area shortest longest length width clearance thinness")
# Between the places `a` and `b`. Every direction is told as `a` BEYOND `b`.
CONSTRAINT = record(wholes="kind a b axis", reals="value")
MIN_GAP, MAX_GAP, ADJACENT, BEYOND = range(4)
_KINDS = {"min_gap": MIN_GAP, "max_gap": MAX_GAP, "adjacent": ADJACENT}
ANY_AXIS = 2
SLACK = 5e-7  # metres by which a rule may be missed, well inside the model's tolerance
_LENIENCE = 0.25  # where something must give, a constraint goes before a wall does


class Rules(NamedTuple):
    side: float  # of a typical facility
    sizes: np.ndarray  # SIZE: of the movable facilities, then of the fixed ones
    region: np.ndarray  # of each movable facility: 0 for the whole floor, or a part of it
    bounds: np.ndarray  # of each region
    first_blocker: np.ndarray  # region r's are first_blocker[r] : first_blocker[r + 1]
    blockers: np.ndarray
    constraints: np.ndarray  # CONSTRAINT


def tabulate(problem: Problem, index: Mapping[str, int], side: float) -> Rules:
    kinds = [region_kind(problem, facility) for facility in problem.movable]
    distinct = sorted({(None, False), *kinds}, key=lambda kind: (kind[0] or "", kind[1]))
    regions = [problem.site.region(zone) for zone, _ in distinct]
    columns = np.reshape([column.bounds for column in problem.site.columns], (-1, 4))
    covers = [
        np.concatenate([blockers(region, Rect(*region.bounds)), *[columns] * clear])
        for region, (_, clear) in zip(regions, distinct, strict=True)
    ]
    return Rules(
        side=side,
        sizes=_sizes(sorted(problem.facilities, key=lambda f: index[f.name])),
        region=np.array([distinct.index(kind) for kind in kinds], np.int32),
        bounds=np.array([region.bounds for region in regions]),
        first_blocker=np.cumsum([0] + [len(cover) for cover in covers]),
        blockers=np.concatenate(covers),
        constraints=_constraints(problem.constraints, index),
    )


def region_kind(problem: Problem, facility: Facility) -> tuple[str | None, bool]:
    """Its zone, and whether it must keep clear of columns."""
    return facility.zone, facility.is_machine and bool(problem.site.columns)


def _sizes(facilities: Sequence[Facility]) -> np.ndarray:
    sizes = np.zeros(len(facilities), SIZE)
    for size, facility in zip(sizes, facilities, strict=True):
        area = facility.required_area
        shortest = min(max(facility.shortest_side, 1e-3 * math.sqrt(area)), math.sqrt(area))
        size.area, size.shortest, size.longest = area, shortest, area / shortest
        size.length, size.width = facility.size or (0.0, 0.0)
        size.rotatable, size.clearance = facility.rotatable, facility.clearance
        size.thinness = shortest**2 / area
    return sizes


def _constraints(rules: Sequence[Constraint], index: Mapping[str, int]) -> np.ndarray:
    table = np.zeros(len(rules), CONSTRAINT)
    for row, rule in zip(table, rules, strict=True):
        row.a, row.b, row.value = index[rule.a], index[rule.b], rule.value
        if rule.kind in DIRECTIONS:
            row.kind = BEYOND
            row.axis, a_is_high = DIRECTIONS[rule.kind]
            if not a_is_high:
                row.a, row.b = row.b, row.a
        else:
            row.kind = _KINDS[rule.kind]
            row.axis = "xy".index(rule.axis) if rule.axis else ANY_AXIS
    return table


@inlined
def put(boxes: np.ndarray, f: int, x0: float, y0: float, x1: float, y1: float) -> None:
    boxes[4 * f], boxes[4 * f + 1], boxes[4 * f + 2], boxes[4 * f + 3] = x0, y0, x1, y1


@inlined
def box_of(boxes: np.ndarray, f: int) -> tuple[float, float, float, float]:
    at = unsigned(4 * f)
    return boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]


@inlined
def put_anchors(anchors: np.ndarray, movable: int, boxes: np.ndarray) -> None:
    for k in range(len(anchors)):
        put(boxes, movable + k, anchors[k, 0], anchors[k, 1], anchors[k, 2], anchors[k, 3])


@inlined
def misshape(sizes: np.ndarray, f: int, length: float, width: float) -> float:
    """About how much too thin a facility is.

    It is measured on the long side, which has no bound: else slivers would be a bargain.
    """
    size = sizes[f]
    return max(max(length, width) - size.longest * (1.0 + SLACK / 10), 0.0) * size.thinness


@inlined
def collision(rules: Rules, into_x: float, into_y: float) -> float:
    """The breach of two boxes that reach so far into each other: its depth and its area."""
    depth = min(into_x, into_y)
    if depth <= SLACK:
        return 0.0
    return depth * (0.5 + max(into_x, into_y) / rules.side)


@inlined
def trespass(rules: Rules, boxes: np.ndarray, f: int) -> float:
    """How far a facility stands outside its region."""
    x0, y0, x1, y1 = box_of(boxes, f)
    region, bounds, blockers = rules.region[f], rules.bounds, rules.blockers
    breach = max(bounds[region, 0] - x0, x1 - bounds[region, 2], SLACK) - SLACK
    breach += max(bounds[region, 1] - y0, y1 - bounds[region, 3], SLACK) - SLACK
    for k in range(rules.first_blocker[region], rules.first_blocker[region + 1]):
        into_x = min(x1 - blockers[k, 0], blockers[k, 2] - x0)
        breach += collision(rules, into_x, min(y1 - blockers[k, 1], blockers[k, 3] - y0))
    return breach


@operator
def shortfall(constraints: np.ndarray, boxes: np.ndarray, c: int) -> float:
    """How far constraint ``c`` is from holding."""
    rule = constraints[c]
    kind, axis, value = rule.kind, rule.axis, rule.value
    ax0, ay0, ax1, ay1 = box_of(boxes, rule.a)
    bx0, by0, bx1, by1 = box_of(boxes, rule.b)
    gap_x, gap_y = max(ax0 - bx1, bx0 - ax1), max(ay0 - by1, by0 - ay1)
    apart_x, apart_y = max(gap_x, 0.0), max(gap_y, 0.0)
    distance = math.sqrt(apart_x * apart_x + apart_y * apart_y)
    if kind == BEYOND:
        miss = by1 - ay0 if axis else bx1 - ax0
    elif kind == ADJACENT:
        shared = max(min(ax1, bx1) - max(ax0, bx0), min(ay1, by1) - max(ay0, by0))
        miss = distance + max(value - shared, 0.0)
    else:
        gap = distance if axis == ANY_AXIS else gap_y if axis else gap_x
        miss = value - gap if kind == MIN_GAP else gap - value
    return _LENIENCE * max(miss - SLACK, 0.0)
