"""What the kernels of blocks read, and what they keep while they work.

A genome's ``reals`` are every place's box, the anchors' too. Its ``ints`` say whether each facility
is placed; one that found no room is missing until AddMissingBlocks finds it some.
"""

from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined
from layoutgen.search.genome import Genome, record
from layoutgen.structures.scoring.flows import Flows
from layoutgen.structures.scoring.rules import Rules, box_of, put

_MOST_MOVED = 2
SCORE = record(reals="cost breach")


class Blocks(NamedTuple):
    """Facility f is named in the constraints ``rule[first_rule[f] : first_rule[f + 1]]``."""

    flows: Flows
    rules: Rules
    first_rule: np.ndarray
    rule: np.ndarray


class BlockWork(NamedTuple):
    moved_count: np.ndarray  # just one: how many facilities the move takes
    moved: np.ndarray  # which they are
    targets: np.ndarray  # the boxes that they are to have...
    kept: np.ndarray  # ...and those that they had
    kept_score: np.ndarray  # one SCORE: what the kept boxes add to the whole, for `site-ga`
    rng: np.ndarray


class Block(NamedTuple):
    """A box by its centre and its sides."""

    x: float
    y: float
    length: float
    width: float


def new_block_work() -> BlockWork:
    return BlockWork(
        moved_count=np.zeros(1, np.int32),
        moved=np.zeros(_MOST_MOVED, np.int32),
        targets=np.zeros(4 * _MOST_MOVED),
        kept=np.zeros(4 * _MOST_MOVED),
        kept_score=np.zeros(1, SCORE),
        rng=np.zeros(4, np.int64),
    )


@inlined
def block_of(boxes: np.ndarray, f: int) -> Block:
    x0, y0, x1, y1 = box_of(boxes, f)
    return Block(0.5 * (x0 + x1), 0.5 * (y0 + y1), x1 - x0, y1 - y0)


@inlined
def copy_box(source: np.ndarray, f: int, target: np.ndarray, g: int) -> None:
    x0, y0, x1, y1 = box_of(source, f)
    put(target, g, x0, y0, x1, y1)


@inlined
def is_placed(genome: Genome, f: int) -> bool:
    return genome.ints[f] != 0


@inlined
def set_placed(genome: Genome, f: int, placed: bool) -> None:
    genome.ints[f] = placed
