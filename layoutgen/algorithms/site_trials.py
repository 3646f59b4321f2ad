"""Harmanani et al.'s operators as their GA applies them: each has some tries to do no harm."""

import numpy as np

from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Genome, better
from layoutgen.search.rng import below, other_than, uniform
from layoutgen.structures.blocks import site_operators
from layoutgen.structures.blocks.scoring import constraint_breach, flow_cost, overlap
from layoutgen.structures.blocks.state import Blocks, BlockWork, copy_box, is_placed, set_placed
from layoutgen.structures.scoring.rules import trespass

KINDS = 6
MOVE, ROTATION, INVERSION, MUTATION, SWAP, FLIP = range(KINDS)  # in the paper's order


@operator
def apply(
    data: Blocks, genome: Genome, kind: int, reach: float, blindly: bool, work: BlockWork
) -> int:
    """Keep the first try that leaves the layout no worse or, ``blindly``, that finds room.

    A move goes about ``reach`` metres. Return how many tries were costed.
    """
    boxes, movable, costed = genome.reals, data.flows.movable, 0
    for _ in range(site_operators.TRIES):
        f = below(work.rng, movable)
        g = other_than(work.rng, movable, f) if kind == SWAP else f
        if not (is_placed(genome, f) and is_placed(genome, g)):
            continue
        # In scratch, as a device has too few registers to hold them through the attempt.
        copy_box(boxes, f, work.kept, 0)
        copy_box(boxes, g, work.kept, 1)
        work.kept_score[0].cost, work.kept_score[0].breach = _share(data, boxes, f, g)
        if _attempt(data, genome, kind, f, g, reach, work.rng):
            costed += 1
            new_cost, new_breach = _share(data, boxes, f, g)
            cost, breach = work.kept_score[0].cost, work.kept_score[0].breach
            if is_placed(genome, g) and (blindly or not better(cost, breach, new_cost, new_breach)):
                break
            copy_box(work.kept, 0, boxes, f)
            copy_box(work.kept, 1, boxes, g)
            set_placed(genome, g, True)
    return costed


@operator
def _share(data: Blocks, boxes: np.ndarray, f: int, g: int) -> tuple[float, float]:
    """The part of the score that changes when these move through free floor."""
    cost, breach = flow_cost(data, boxes, f, 0), constraint_breach(data, boxes, f)
    if g != f:
        return cost + flow_cost(data, boxes, g, 0), breach + constraint_breach(data, boxes, g)
    return cost, breach


@inlined
def _attempt(
    data: Blocks, genome: Genome, kind: int, f: int, g: int, reach: float, rng: np.ndarray
) -> bool:
    rules = data.rules
    if kind == MOVE:
        # A bell curve with no logarithm, which back ends would round differently.
        bell = 2.0 * (uniform(rng) + uniform(rng) + uniform(rng) - 1.5)
        return site_operators.move(rules, genome, f, reach * bell, below(rng, 2))
    if kind == ROTATION:
        return site_operators.rotation(rules, genome, f)
    if kind == INVERSION:
        return site_operators.inversion(rules, genome, f, rng)
    if kind == MUTATION:
        return site_operators.mutation(rules, genome, f, rng)
    if kind == SWAP:
        return site_operators.swap(rules, genome, f, g, rng)
    return site_operators.flip_to_edge(rules, genome, f, rng)


@operator
def lift_misplaced(data: Blocks, genome: Genome) -> None:
    """Mark as missing each block that is not on free floor."""
    for f in range(data.flows.movable):
        if overlap(data, genome.reals, f, f + 1) + trespass(data.rules, genome.reals, f) > 0.0:
            set_placed(genome, f, False)
