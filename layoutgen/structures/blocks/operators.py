"""The operators of blocks, and the share of each move."""

from itertools import accumulate
from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined, unsigned
from layoutgen.search.genome import SOUND, Genome, Operators
from layoutgen.search.rng import below, other_than, uniform
from layoutgen.structures.blocks import moves
from layoutgen.structures.blocks.breeding import create, cross
from layoutgen.structures.blocks.region import clamped
from layoutgen.structures.blocks.scoring import constraint_breach, cost_of_moving, overlap, score
from layoutgen.structures.blocks.site_operators import any_point, any_shape
from layoutgen.structures.blocks.state import Block, Blocks, BlockWork, block_of
from layoutgen.structures.scoring.flows import partner_of
from layoutgen.structures.scoring.rules import box_of, put, trespass


class Shares(NamedTuple):
    shift: float = 10 / 32
    stretch: float = 4 / 32  # a machine is shifted instead
    reshape: float = 1 / 32
    abut: float = 5 / 32
    swap: float = 8 / 32
    slide: float = 3 / 32
    jump: float = 1 / 32  # a slide from anywhere


_LIMITS = Shares(*accumulate(Shares()))
_ALSO_RESHAPE = 1 / 4  # the share of the later moves that also draw a new shape


@inlined
def propose(
    data: Blocks, genome: Genome, work: BlockWork, cost: float, breach: float
) -> tuple[float, float]:
    _choose(data, genome, work)
    boxes = genome.reals
    for k in range(work.moved_count[0]):
        f = unsigned(work.moved[k])
        cost += cost_of_moving(data, boxes, f, block_of(work.targets, k))
        for sign in (-1.0, 1.0):  # take its share out of the breach, move it, and put its share in
            if sign > 0.0 or breach > SOUND:  # it has no share in a breach of nothing
                misplaced = overlap(data, boxes, f, 0) + trespass(data.rules, boxes, f)
                breach += sign * (misplaced + constraint_breach(data, boxes, f))
            if sign < 0.0:
                for side in range(4):
                    work.kept[4 * k + side] = boxes[4 * f + side]
                    boxes[4 * f + side] = work.targets[4 * k + side]
    return cost, breach


@inlined
def settle(data: Blocks, genome: Genome, work: BlockWork, keep: bool) -> None:
    if not keep:
        for k in range(work.moved_count[0]):
            x0, y0, x1, y1 = box_of(work.kept, k)
            put(genome.reals, work.moved[k], x0, y0, x1, y1)


@inlined
def _choose(data: Blocks, genome: Genome, work: BlockWork) -> None:
    """Note one move's targets."""
    up_to, rules, boxes, rng = _LIMITS, data.rules, genome.reals, work.rng
    f, dice = below(rng, data.flows.movable), uniform(rng)
    own = block = block_of(boxes, f)
    work.moved_count[0] = 1
    if dice >= up_to.stretch and (dice < up_to.reshape or uniform(rng) < _ALSO_RESHAPE):
        length, width = any_shape(rules.sizes, f, rng)
        block = Block(own.x, own.y, length, width)
    if dice < up_to.shift or (dice < up_to.stretch and rules.sizes[f].length):
        block = moves.shift(rules, own, rng)
    elif dice < up_to.stretch:
        block = moves.stretch(rules, f, own, rng)
    elif dice < up_to.reshape:
        block = moves.in_place_of(own, block, moves.any_alignment(rng))
    elif dice < up_to.abut:
        block = moves.abut(rules, boxes, f, partner_of(data.flows, f, rng), block, rng)
    elif dice < up_to.swap:
        g = _nearby(boxes, f, data.flows.movable, rng)
        block, other = moves.swap(rules, boxes, f, g, block, rng)
        _aim(data, work, 1, g, other)
        work.moved_count[0] = 1 if g == f else 2
    else:
        if dice >= up_to.slide:
            x, y = any_point(rules, f, rng)
            block = Block(x, y, block.length, block.width)
        block = moves.slide(rules, genome, f, partner_of(data.flows, f, rng), block, rng)
    _aim(data, work, 0, f, block)


@inlined
def _nearby(boxes: np.ndarray, f: int, movable: int, rng: np.ndarray) -> int:
    """The nearest of three other facilities."""
    own, nearest, least = block_of(boxes, f), f, np.inf
    for _ in range(3):
        g = other_than(rng, movable, f)
        other = block_of(boxes, g)
        away = abs(other.x - own.x) + abs(other.y - own.y)
        if away < least:
            nearest, least = g, away
    return nearest


@inlined
def _aim(data: Blocks, work: BlockWork, k: int, f: int, block: Block) -> None:
    """Make ``f``, as this block but inside its bounds, the ``k``-th to move."""
    size, length = data.rules.sizes[f], block.length
    # Sides are differences of coordinates, whose rounding must not add up.
    if size.length:
        turned = abs(length - size.length) > abs(length - size.width) and size.rotatable
        length, width = (size.width, size.length) if turned else (size.length, size.width)
    else:
        _, _, length, width = moves.with_length(data.rules.sizes, f, block, length)
    x0, y0, x1, y1 = box_of(data.rules.bounds[data.rules.region[f]], 0)
    left, bottom = clamped(block.x, length, x0, x1), clamped(block.y, width, y0, y1)
    put(work.targets, k, left, bottom, left + length, bottom + width)
    work.moved[k] = f


OPERATORS = Operators(create, cross, score, propose, settle)
