"""Moves on blocks. Each says where a block is to go; it may overlap others there, at a price."""

from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined
from layoutgen.search.genome import Genome
from layoutgen.search.rng import below, jitter
from layoutgen.structures.blocks.region import clamped, find_region
from layoutgen.structures.blocks.state import Block, block_of
from layoutgen.structures.scoring.rules import Rules


class Alignment(NamedTuple):
    """What two blocks share along each axis: -1 the low side, 0 the centre, 1 the high side."""

    x: int
    y: int


@inlined
def any_alignment(rng: np.ndarray) -> Alignment:
    drawn = below(rng, 9)
    return Alignment(drawn % 3 - 1, drawn // 3 - 1)


@inlined
def in_place_of(host: Block, guest: Block, alignment: Alignment) -> Block:
    """The guest's sides at the host's place."""
    x = host.x + 0.5 * alignment.x * (host.length - guest.length)
    y = host.y + 0.5 * alignment.y * (host.width - guest.width)
    return Block(x, y, guest.length, guest.width)


@inlined
def with_length(sizes: np.ndarray, f: int, block: Block, length: float) -> Block:
    """A department about the same centre, as nearly so long as its limits allow."""
    length = min(max(length, sizes[f].shortest), sizes[f].longest)
    return Block(block.x, block.y, length, sizes[f].area / length)


@inlined
def fitted(sizes: np.ndarray, f: int, hole: Block, by_length: bool) -> Block:
    """The allowed shape that is most like a hole. A department matches its length or its width."""
    if not sizes[f].length:
        return with_length(sizes, f, hole, hole.length if by_length else sizes[f].area / hole.width)
    length, width = sizes[f].length, sizes[f].width
    if sizes[f].rotatable and (length - width) * (hole.length - hole.width) < 0.0:
        length, width = width, length
    return Block(hole.x, hole.y, length, width)


@inlined
def shift(rules: Rules, block: Block, rng: np.ndarray) -> Block:
    """A little way along one axis."""
    (x, y, length, width), step = block, jitter(rng) * rules.side * 0.7
    along_x = below(rng, 2)
    return Block(x + step * along_x, y + step * (1 - along_x), length, width)


@inlined
def stretch(rules: Rules, f: int, block: Block, rng: np.ndarray) -> Block:
    """A department a little longer or shorter."""
    stretched = with_length(rules.sizes, f, block, block.length * (1.0 + 0.5 * jitter(rng)))
    return in_place_of(block, stretched, any_alignment(rng))


@inlined
def abut(rules: Rules, boxes: np.ndarray, f: int, g: int, block: Block, rng: np.ndarray) -> Block:
    """Against one side of place ``g``, but for their clearance."""
    sizes, host = rules.sizes, block_of(boxes, g)
    gap = max(sizes[f].clearance, sizes[g].clearance) if g < len(sizes) else 0.0
    x, y, length, width = in_place_of(host, block, any_alignment(rng))
    side = below(rng, 4)  # west, east, south, north
    sign = 1.0 if side % 2 else -1.0
    if side < 2:
        return Block(host.x + sign * (0.5 * (host.length + length) + gap), y, length, width)
    return Block(x, host.y + sign * (0.5 * (host.width + width) + gap), length, width)


@inlined
def swap(
    rules: Rules, boxes: np.ndarray, f: int, g: int, block: Block, rng: np.ndarray
) -> tuple[Block, Block]:
    """``f`` in the place of ``g``, and ``g`` in that of ``f``. Half the time both change shape."""
    here, there = block_of(boxes, f), block_of(boxes, g)
    other = there
    if below(rng, 2):
        by_length = below(rng, 2) == 0
        block = fitted(rules.sizes, f, there, by_length)
        other = fitted(rules.sizes, g, here, by_length)
    if below(rng, 4) == 0:  # as neighbours in a row: each keeps the other's outer side
        outwards = Alignment(1 if here.x < there.x else -1, 1 if here.y < there.y else -1)
        back = Alignment(-outwards.x, -outwards.y)
    else:
        outwards, back = any_alignment(rng), any_alignment(rng)
    return in_place_of(there, block, outwards), in_place_of(here, other, back)


@inlined
def slide(rules: Rules, genome: Genome, f: int, g: int, block: Block, rng: np.ndarray) -> Block:
    """Through the free floor around the block towards place ``g``, mostly along both axes."""
    found, (x0, y0, x1, y1) = find_region(rules, genome, f, block)
    if not found:
        return block
    (x, y, length, width), goal = block, block_of(genome.reals, g)
    x = clamped(goal.x if below(rng, 4) else x, length, x0, x1) + 0.5 * length
    y = clamped(goal.y if below(rng, 4) else y, width, y0, y1) + 0.5 * width
    return Block(x, y, length, width)
