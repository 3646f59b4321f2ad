"""What blocks cost, and how far they are from keeping the rules."""

import numpy as np

from layoutgen.jit import inlined, unsigned
from layoutgen.search.genome import Genome
from layoutgen.structures.blocks.state import Block, Blocks, BlockWork, block_of
from layoutgen.structures.scoring.flows import span
from layoutgen.structures.scoring.rules import box_of, collision, shortfall, trespass


@inlined
def flow_cost(data: Blocks, boxes: np.ndarray, f: int, start: int) -> float:
    """The cost of the flows between ``f`` and the places numbered from ``start``."""
    flows, cost = data.flows, 0.0
    x0, y0, x1, y1 = box_of(boxes, f)
    for link in range(flows.first[f], flows.first[f + 1]):
        if flows.partner[link] >= start:
            a0, b0, a1, b1 = box_of(boxes, flows.partner[link])
            cost += flows.weight[link] * span(flows, x0 + x1 - a0 - a1, y0 + y1 - b0 - b1)
    return 0.5 * cost


@inlined
def cost_of_moving(data: Blocks, boxes: np.ndarray, f: int, to: Block) -> float:
    """What the flows of ``f`` cost more in another place."""
    flows, own, change = data.flows, block_of(boxes, f), 0.0
    for link in range(flows.first[f], flows.first[f + 1]):
        x, y, _, _ = block_of(boxes, flows.partner[link])
        longer = span(flows, to.x - x, to.y - y) - span(flows, own.x - x, own.y - y)
        change += flows.weight[link] * longer
    return change


@inlined
def overlap(data: Blocks, boxes: np.ndarray, f: int, start: int) -> float:
    """How far ``f`` reaches into the facilities numbered from ``start``, or their clearance."""
    sizes, breach = data.rules.sizes, 0.0
    (x0, y0, x1, y1), clearance = box_of(boxes, f), sizes[f].clearance
    for g in range(start, len(sizes)):
        a0, b0, a1, b1 = box_of(boxes, g)
        gap = max(clearance, sizes[unsigned(g)].clearance)
        into_x, into_y = min(x1 - a0, a1 - x0) + gap, min(y1 - b0, b1 - y0) + gap
        if min(into_x, into_y) > 0.0 and g != f:
            breach += collision(data.rules, into_x, into_y)
    return breach


@inlined
def constraint_breach(data: Blocks, boxes: np.ndarray, f: int) -> float:
    """How far the constraints that name ``f`` are from holding."""
    breach = 0.0
    for k in range(data.first_rule[f], data.first_rule[f + 1]):
        breach += shortfall(data.rules.constraints, boxes, data.rule[k])
    return breach


@inlined
def score(data: Blocks, genome: Genome, work: BlockWork) -> tuple[float, float]:
    boxes, cost, breach = genome.reals, 0.0, 0.0
    for place in range(len(boxes) // 4):
        cost += flow_cost(data, boxes, place, place + 1)
    for f in range(data.flows.movable):
        breach += overlap(data, boxes, f, f + 1) + trespass(data.rules, boxes, f)
    for c in range(len(data.rules.constraints)):
        breach += shortfall(data.rules.constraints, boxes, c)
    return cost, breach
