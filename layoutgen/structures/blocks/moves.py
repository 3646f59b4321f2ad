"""Local search on blocks. They may overlap at a price, and so pass through each other."""

import numpy as np

from layoutgen.jit import inlined, unsigned
from layoutgen.search.genome import Genome
from layoutgen.search.rng import below, bits, jitter, other_than
from layoutgen.structures.blocks.region import clamped, find_region
from layoutgen.structures.blocks.scoring import constraint_breach, flow_cost, overlap
from layoutgen.structures.blocks.site_operators import any_point, any_shape
from layoutgen.structures.blocks.state import Block, Blocks, BlockWork, block_of
from layoutgen.structures.scoring.flows import partner_of
from layoutgen.structures.scoring.rules import (
    AREA,
    CLEARANCE,
    LENGTH,
    LONGEST,
    SHORTEST,
    TURNS,
    WIDTH,
    box_of,
    put,
    trespass,
)


@inlined
def _aim(data: Blocks, work: BlockWork, k: int, f: int, stand: Block) -> None:
    """Make ``f``, at this centre and size but inside its bounds, the ``k``-th to move."""
    x, y, length, width = stand
    sizes = data.rules.sizes
    # Sides are differences of coordinates, whose rounding must not add up.
    if sizes[f, LENGTH]:
        turned = abs(length - sizes[f, LENGTH]) > abs(length - sizes[f, WIDTH]) and sizes[f, TURNS]
        length, width = sizes[f, WIDTH if turned else LENGTH], sizes[f, LENGTH if turned else WIDTH]
    else:
        length = min(max(length, sizes[f, SHORTEST]), sizes[f, LONGEST])
        width = sizes[f, AREA] / length
    x0, y0, x1, y1 = box_of(data.rules.bounds[data.rules.region[f]], 0)
    left, bottom = clamped(x, length, x0, x1), clamped(y, width, y0, y1)
    put(work.targets, k, left, bottom, left + length, bottom + width)
    work.moved[k], work.count[0] = f, k + 1


@inlined
def _aligned(stand: Block, length: float, width: float, dice: int) -> Block:
    """Another size in a block's place, sharing its centre, a side or a corner."""
    x, y, old_length, old_width = stand
    x += 0.5 * (dice % 3 - 1) * (old_length - length)
    return Block(x, y + 0.5 * (dice // 3 % 3 - 1) * (old_width - width), length, width)


@inlined
def _beside(data: Blocks, boxes: np.ndarray, f: int, g: int, size: Block, dice: int) -> Block:
    """Against one side of ``g``."""
    sizes, host, length, width = data.rules.sizes, block_of(boxes, g), size[2], size[3]
    gap = max(sizes[f, CLEARANCE], sizes[g, CLEARANCE]) if g < len(sizes) else 0.0
    x, y, _, _ = _aligned(host, length, width, dice >> 2)
    sign = 1.0 if dice & 2 else -1.0
    if dice & 1:
        return Block(host.x + sign * (0.5 * (host.length + length) + gap), y, length, width)
    return Block(x, host.y + sign * (0.5 * (host.width + width) + gap), length, width)


@inlined
def _nearby(boxes: np.ndarray, f: int, movable: int, rng: np.ndarray) -> int:
    """The nearest of three other facilities."""
    x, y, _, _ = block_of(boxes, f)
    nearest, least = f, np.inf
    for _ in range(3):
        g = other_than(rng, movable, f)
        gx, gy, _, _ = block_of(boxes, g)
        if abs(gx - x) + abs(gy - y) < least:
            nearest, least = g, abs(gx - x) + abs(gy - y)
    return nearest


@inlined
def _choose(data: Blocks, genome: Genome, work: BlockWork) -> None:
    """Note one move's targets."""
    rules, boxes, rng, movable = data.rules, genome.reals, work.rng, data.flows.movable
    f, dice = below(rng, movable), bits(rng)
    kind, dice = dice & 31, dice >> 5
    x, y, length, width = own = block_of(boxes, f)
    soft, g = rules.sizes[f, LENGTH] == 0.0, -1
    if kind < 10 or (kind < 14 and not soft):
        step = jitter(rng) * rules.side * 0.7
        stand = Block(x + step, y, length, width) if dice & 1 else Block(x, y + step, length, width)
    elif kind < 14:
        length = min(
            max(length * (1.0 + 0.5 * jitter(rng)), rules.sizes[f, SHORTEST]),
            rules.sizes[f, LONGEST],
        )
        stand = _aligned(own, length, rules.sizes[f, AREA] / length, dice)
    else:
        if dice & 3 == 0 or kind == 14:
            length, width = any_shape(rules.sizes, f, rng)
        dice >>= 2
        stand = _aligned(own, length, width, dice >> 8)
        if 15 <= kind < 20:
            stand = _beside(data, boxes, f, partner_of(data.flows, f, rng), stand, dice)
        elif 20 <= kind < 28:
            g = _nearby(boxes, f, movable, rng)
            stand = _swapped(data, boxes, work, f, g, stand, dice)
        elif kind >= 28:
            # Slide through free floor towards a partner, or look for some anywhere.
            to_x, to_y, _, _ = block_of(boxes, partner_of(data.flows, f, rng))
            if kind == 31:
                x, y = any_point(rules, f, rng)
            found, (x0, y0, x1, y1) = find_region(rules, genome, f, Block(x, y, length, width))
            if found:
                x = clamped(to_x if dice & 3 else x, length, x0, x1) + 0.5 * length
                y = clamped(to_y if dice & 12 else y, width, y0, y1) + 0.5 * width
            stand = Block(x, y, length, width)
    _aim(data, work, 0, f, stand)
    work.count[0] = 2 if g >= 0 and g != f else 1


@inlined
def _swapped(
    data: Blocks, boxes: np.ndarray, work: BlockWork, f: int, g: int, size: Block, dice: int
) -> Block:
    """Aim ``g`` at the place of ``f``, and return ``f`` in the place of ``g``."""
    sizes, own, other = data.rules.sizes, block_of(boxes, f), block_of(boxes, g)
    f_length, f_width, g_length, g_width = size[2], size[3], other[2], other[3]
    if dice & 1:
        f_length, f_width = _fitted(sizes, f, other, dice)
        g_length, g_width = _fitted(sizes, g, own, dice)
    if dice & 6 == 0:  # as neighbours in a row: each keeps the other's outer side
        east, north = 0 if own[0] < other[0] else 2, 0 if own[1] < other[1] else 6
        g_dice, f_dice = east + north, 8 - east - north
    else:
        g_dice, f_dice = dice >> 4, dice >> 12
    _aim(data, work, 1, g, _aligned(own, g_length, g_width, g_dice))
    return _aligned(other, f_length, f_width, f_dice)


@inlined
def _fitted(sizes: np.ndarray, f: int, hole: Block, dice: int) -> tuple[float, float]:
    """The allowed shape that is most like a hole."""
    if sizes[f, LENGTH]:
        length, width = sizes[f, LENGTH], sizes[f, WIDTH]
        turned = sizes[f, TURNS] != 0.0 and (length - width) * (hole[2] - hole[3]) < 0.0
        return (width, length) if turned else (length, width)
    length = hole[2] if dice & 8 else sizes[f, AREA] / hole[3]
    length = min(max(length, sizes[f, SHORTEST]), sizes[f, LONGEST])
    return length, sizes[f, AREA] / length


@inlined
def propose(
    data: Blocks, genome: Genome, work: BlockWork, cost: float, breach: float
) -> tuple[float, float]:
    _choose(data, genome, work)
    boxes = genome.reals
    for k in range(work.count[0]):
        f = unsigned(work.moved[k])
        for sign in (-1.0, 1.0):  # take its share out of the score, move it, and put its share in
            cost += sign * flow_cost(data, boxes, f, 0)
            strain = overlap(data, boxes, f, 0) + trespass(data.rules, boxes, f)
            breach += sign * (strain + constraint_breach(data, boxes, f))
            if sign < 0.0:
                for side in range(4):
                    work.kept[4 * k + side] = boxes[4 * f + side]
                    boxes[4 * f + side] = work.targets[4 * k + side]
    return cost, breach


@inlined
def settle(data: Blocks, genome: Genome, work: BlockWork, keep: bool) -> None:
    if not keep:
        for k in range(work.count[0]):
            x0, y0, x1, y1 = box_of(work.kept, k)
            put(genome.reals, work.moved[k], x0, y0, x1, y1)
