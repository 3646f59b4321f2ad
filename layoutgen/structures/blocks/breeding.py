"""New block genomes: at random, or from two parents."""

from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Genome, Work, copy_genome
from layoutgen.search.rng import below
from layoutgen.structures.blocks import operators
from layoutgen.structures.blocks.region import insert, stance
from layoutgen.structures.blocks.scoring import Blocks
from layoutgen.structures.scoring.rules import put, put_anchors


@inlined
def create(data: Blocks, genome: Genome, work: Work) -> None:
    """Section 3.4 of Harmanani et al. A block that finds no room lies over others."""
    put_anchors(data.flows.anchors, data.flows.movable, genome.reals)
    for f in range(data.flows.movable):
        x, y = operators.any_point(data.rules, f, work.rng)
        length, width = operators.any_shape(data.rules.sizes, f, work.rng)
        put(genome.reals, f, x - length / 2, y - width / 2, x + length / 2, y + width / 2)
        genome.ints[f] = 0
    _repair(data, genome, work)


@inlined
def cross(data: Blocks, mother: Genome, father: Genome, child: Genome, work: Work) -> None:
    """The mother's blocks on one side of a line, the father's where they fit, and one mutation."""
    rules, rng, movable = data.rules, work.rng, data.flows.movable
    copy_genome(mother, child)
    axis, side = below(rng, 2), below(rng, 2)
    line = stance(mother.reals, below(rng, movable))[axis]
    for f in range(movable):
        child.ints[f] = (stance(mother.reals, f)[axis] < line) == (side == 1)
    for f in range(movable):
        for parent in (father, mother):
            if not child.ints[f]:
                x, y, length, width = stance(parent.reals, f)
                insert(rules, child, f, x, y, length, width)
    f, kind = below(rng, movable), below(rng, 4)
    if kind == 0:
        operators.inversion(rules, child, f, rng)
    elif kind == 1:
        operators.flip_to_edge(rules, child, f, rng)
    elif kind == 2:
        operators.swap(rules, child, f, below(rng, movable), rng)
    else:
        operators.rotation(rules, child, f)
    _repair(data, child, work)


@operator
def _repair(data: Blocks, genome: Genome, work: Work) -> None:
    operators.add_missing_blocks(data.rules, genome, work.rng)
    operators.fix_blocks(data, genome, work.rng)
    for f in range(data.flows.movable):
        genome.ints[f] = 1
