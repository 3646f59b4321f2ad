"""FindRegion (Harmanani et al., section 3.6.1), on continuous coordinates."""

from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Genome
from layoutgen.structures.blocks.state import Block, is_placed, set_placed
from layoutgen.structures.scoring.rules import SLACK, Rules, box_of, put

Box = tuple[float, float, float, float]  # x0 y0 x1 y1


@inlined
def _room(x0: float, y0: float, x1: float, y1: float, length: float, width: float) -> float:
    """A region's worth to a block: nothing unless it fits, and little more past twice its size."""
    if x1 - x0 < length - SLACK or y1 - y0 < width - SLACK:
        return 0.0
    return min(x1 - x0, 2.0 * length) * min(y1 - y0, 2.0 * width) + 1e-3 * (x1 - x0) * (y1 - y0)


@inlined
def find_region(rules: Rules, genome: Genome, f: int, block: Block) -> tuple[bool, Box]:
    """A free box for facility ``f`` that holds the centre and the size of this block.

    The paper blows up a balloon on a grid. This begins with all of the facility's region, and gives
    up one side to each thing that stands in it.
    """
    x, y, length, width = block
    region, movable, solids = rules.region[f], len(genome.ints), len(rules.sizes)
    x0, y0, x1, y1 = box_of(rules.bounds[region], 0)
    x, y = min(max(x, x0), x1), min(max(y, y0), y1)
    first = rules.first_blocker[region]
    for k in range(solids + rules.first_blocker[region + 1] - first):
        if k >= solids:
            a0, b0, a1, b1 = box_of(rules.blockers[first + k - solids], 0)
        elif k == f or (k < movable and not is_placed(genome, k)):
            continue
        else:
            a0, b0, a1, b1 = box_of(genome.reals, k)
            gap = max(rules.sizes[f].clearance, rules.sizes[k].clearance)
            a0, b0, a1, b1 = a0 - gap, b0 - gap, a1 + gap, b1 + gap
        if min(x1 - a0, a1 - x0, y1 - b0, b1 - y0) > 0.0:
            west = _room(x0, y0, a0, y1, length, width) if x <= a0 else 0.0
            east = _room(a1, y0, x1, y1, length, width) if x >= a1 else 0.0
            south = _room(x0, y0, x1, b0, length, width) if y <= b0 else 0.0
            north = _room(x0, b1, x1, y1, length, width) if y >= b1 else 0.0
            most = max(west, east, south, north)
            if most == 0.0:
                return False, (x0, y0, x1, y1)
            x0, y0 = a1 if most == east else x0, b1 if most == north > east else y0
            if most > max(east, north):
                x1, y1 = (a0, y1) if most == west else (x1, b0)
    return _room(x0, y0, x1, y1, length, width) > 0.0, (x0, y0, x1, y1)


@inlined
def clamped(centre: float, size: float, low: float, high: float) -> float:
    """Where a side of this size begins: as near its centre as the bounds allow."""
    return max(min(centre - 0.5 * size, high - size), low)


@operator
def insert(rules: Rules, genome: Genome, f: int, block: Block) -> bool:
    """Put ``f`` on free floor, as near this block as may be, or change nothing."""
    found, (x0, y0, x1, y1) = find_region(rules, genome, f, block)
    if found:
        x, y, length, width = block
        left, bottom = clamped(x, length, x0, x1), clamped(y, width, y0, y1)
        put(genome.reals, f, left, bottom, left + length, bottom + width)
        set_placed(genome, f, True)
    return found
