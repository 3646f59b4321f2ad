"""The site operators of Harmanani et al., sections 3.6 and 3.7.

All go through FindRegion, so a block that they place stands on free floor. One that fails returns
False and leaves the genome as it was. A box is read where it is used, or kept in scratch: held
across calls, it would take more registers than a device has.
"""

import math

import numpy as np

from layoutgen.jit import inlined, operator, whole
from layoutgen.search.genome import Genome
from layoutgen.search.rng import below, other_than, uniform
from layoutgen.structures.blocks.region import insert
from layoutgen.structures.blocks.scoring import constraint_breach
from layoutgen.structures.blocks.state import (
    Block,
    Blocks,
    BlockWork,
    block_of,
    copy_box,
    is_placed,
    set_placed,
)
from layoutgen.structures.scoring.rules import Rules, box_of

TRIES = 15  # the paper's Op_n
WIDEST = 3.0  # a new shape is at most this many times as long as a square's side


@inlined
def any_shape(sizes: np.ndarray, f: int, rng: np.ndarray) -> tuple[float, float]:
    size = sizes[f]
    if size.length:
        turned = size.rotatable != 0 and below(rng, 2) == 1
        return (size.width, size.length) if turned else (size.length, size.width)
    square = math.sqrt(size.area)
    length = square * min(size.longest / square, WIDEST) ** (2.4 * uniform(rng) - 1.2)
    length = min(max(length, size.shortest), size.longest)
    return length, size.area / length


@inlined
def any_point(rules: Rules, f: int, rng: np.ndarray) -> tuple[float, float]:
    x0, y0, x1, y1 = box_of(rules.bounds[rules.region[f]], 0)
    x = x0 + (x1 - x0) * uniform(rng)
    return x, y0 + (y1 - y0) * uniform(rng)


@operator
def mutation(rules: Rules, genome: Genome, f: int, rng: np.ndarray) -> bool:
    """To anywhere."""
    for _ in range(TRIES):
        x, y = any_point(rules, f, rng)
        length, width = any_shape(rules.sizes, f, rng)
        if insert(rules, genome, f, Block(x, y, length, width)):
            return True
    return False


@operator
def mirror(rules: Rules, genome: Genome, f: int, about: Block, first: int) -> bool:
    """Across a centre, in x, in y or in both: from the ``first`` of these on, until one fits."""
    for attempt in range(3):
        x, y, length, width = block_of(genome.reals, f)
        way = (first + attempt) % 3
        to_x, to_y = 2.0 * about.x - x if way != 1 else x, 2.0 * about.y - y if way != 0 else y
        if insert(rules, genome, f, Block(to_x, to_y, length, width)):
            return True
    return False


@inlined
def inversion(rules: Rules, genome: Genome, f: int, rng: np.ndarray) -> bool:
    """Across the middle of the site."""
    return mirror(rules, genome, f, block_of(rules.bounds[0], 0), below(rng, 3))


@inlined
def flip_to_edge(rules: Rules, genome: Genome, f: int, rng: np.ndarray) -> bool:
    """Flip2Edge: across the middle of another block."""
    other = block_of(genome.reals, other_than(rng, len(rules.sizes), f))
    return mirror(rules, genome, f, other, below(rng, 3))


@inlined
def swap(rules: Rules, genome: Genome, f: int, g: int, rng: np.ndarray) -> bool:
    """``f`` takes the place of ``g``, which takes that of ``f`` or any other, or goes missing."""
    fx, fy, f_length, f_width = block_of(genome.reals, f)
    gx, gy, _, _ = block_of(genome.reals, g)
    was_placed = is_placed(genome, g)
    set_placed(genome, g, False)
    if f == g or not insert(rules, genome, f, Block(gx, gy, f_length, f_width)):
        set_placed(genome, g, was_placed)
        return False
    _, _, g_length, g_width = block_of(genome.reals, g)
    if not insert(rules, genome, g, Block(fx, fy, g_length, g_width)):
        mutation(rules, genome, g, rng)
    return True


@inlined
def move(rules: Rules, genome: Genome, f: int, distance: float, axis: int) -> bool:
    x, y, length, width = block_of(genome.reals, f)
    return insert(
        rules, genome, f, Block(x + distance * (1 - axis), y + distance * axis, length, width)
    )


@inlined
def rotation(rules: Rules, genome: Genome, f: int) -> bool:
    """By 90 degrees, around where it stands."""
    x, y, length, width = block_of(genome.reals, f)
    may_turn = rules.sizes[f].rotatable != 0 or rules.sizes[f].length == 0.0
    return may_turn and insert(rules, genome, f, Block(x, y, width, length))


@operator
def add_missing_blocks(rules: Rules, genome: Genome, rng: np.ndarray) -> int:
    """Mutate each missing block into the site; return how many are still missing."""
    missing, offset = 0, below(rng, len(genome.ints))
    for k in range(len(genome.ints)):
        f = (k + offset) % len(genome.ints)
        if not is_placed(genome, f) and not mutation(rules, genome, f, rng):
            missing += 1
    return missing


@operator
def fix_blocks(data: Blocks, genome: Genome, work: BlockWork) -> None:
    """For each broken constraint, move one of its two to a free place where it does better."""
    rules, boxes, rng = data.rules, genome.reals, work.rng
    for c in range(len(rules.constraints)):
        for _ in range(TRIES):
            f = whole(rules.constraints[c].a if below(rng, 2) else rules.constraints[c].b)
            if f < len(genome.ints) and is_placed(genome, f):
                before = constraint_breach(data, boxes, f)
                if before == 0.0:
                    break
                copy_box(boxes, f, work.kept, 0)
                if mutation(rules, genome, f, rng) and constraint_breach(data, boxes, f) >= before:
                    copy_box(work.kept, 0, boxes, f)
