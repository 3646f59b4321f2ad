"""Rows that make a constraint hold in the way that it now comes closest to holding."""

import math
from itertools import pairwise, product

import numpy as np

from layoutgen.model import Constraint
from layoutgen.model.constraint import DIRECTIONS
from layoutgen.structures.polish.programme import Programme
from layoutgen.structures.polish.separation import gaps
from layoutgen.structures.polish.terms import gap


def obey(lp: Programme, rule: Constraint, a: int, b: int, boxes: np.ndarray) -> None:
    if rule.kind in DIRECTIONS:
        axis, a_is_high = DIRECTIONS[rule.kind]
        lp.at_least(0, gap(b, a, axis) if a_is_high else gap(a, b, axis))
        return
    apart = gaps(boxes[[a, b]])
    orders = [(a, b) if apart[k, 0, 1] >= apart[k, 1, 0] else (b, a) for k in (0, 1)]
    now = [max(apart[k, 0, 1], apart[k, 1, 0]) for k in (0, 1)]
    widest = int(now[1] > now[0])
    if rule.kind == "adjacent":
        lp.at_least(0, gap(*orders[widest], widest, -1))
        for low, high in product((a, b), repeat=2):
            lp.at_least(rule.value, gap(low, high, 1 - widest, -1))
    elif rule.axis:
        axis = "xy".index(rule.axis)
        if rule.kind == "min_gap":
            lp.at_least(rule.value, gap(*orders[axis], axis))
        else:
            lp.at_least(-rule.value, gap(a, b, axis, -1))
            lp.at_least(-rule.value, gap(b, a, axis, -1))
    else:
        angle = math.atan2(now[1], now[0]) if min(now) > 0 else widest * math.pi / 2
        if rule.kind == "max_gap":
            _within(lp, a, b, rule.value, angle)
        elif rule.value:
            x, y = math.cos(angle), math.sin(angle)
            lp.at_least(rule.value, gap(*orders[0], 0, x), gap(*orders[1], 1, y))


def _within(lp: Programme, a: int, b: int, radius: float, angle: float) -> None:
    """The two gaps stay inside a polygon in the circle, with a corner at the present angle."""
    reach = [lp.column(0, radius) for _ in (0, 1)]
    for axis, order in product((0, 1), ((a, b), (b, a))):
        lp.at_least(0, [(reach[axis], 1)], gap(*order, axis, -1))
    for start, end in pairwise(sorted({*np.linspace(0, math.pi / 2, 7), angle})):
        middle = (start + end) / 2
        terms = [(reach[0], -math.cos(middle)), (reach[1], -math.sin(middle))]
        lp.at_least(-radius * math.cos((end - start) / 2), terms)
