"""New block genomes: at random, or from two parents."""

from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Genome, copy_genome
from layoutgen.search.rng import below
from layoutgen.structures.blocks import site_operators
from layoutgen.structures.blocks.region import insert
from layoutgen.structures.blocks.state import Blocks, BlockWork, block_of, is_placed, set_placed
from layoutgen.structures.scoring.rules import put, put_anchors


@inlined
def create(data: Blocks, genome: Genome, work: BlockWork) -> None:
    """Section 3.4 of Harmanani et al. A block that finds no room lies over others."""
    put_anchors(data.flows.anchors, data.flows.movable, genome.reals)
    for f in range(data.flows.movable):
        x, y = site_operators.any_point(data.rules, f, work.rng)
        length, width = site_operators.any_shape(data.rules.sizes, f, work.rng)
        put(genome.reals, f, x - length / 2, y - width / 2, x + length / 2, y + width / 2)
        set_placed(genome, f, False)
    _repair(data, genome, work)


@inlined
def cross(data: Blocks, mother: Genome, father: Genome, child: Genome, work: BlockWork) -> None:
    """The mother's blocks on one side of a line, the father's where they fit, and one mutation."""
    rules, rng, movable = data.rules, work.rng, data.flows.movable
    copy_genome(mother, child)
    axis, side = below(rng, 2), below(rng, 2)
    line = block_of(mother.reals, below(rng, movable))[axis]
    for f in range(movable):
        set_placed(child, f, (block_of(mother.reals, f)[axis] < line) == (side == 1))
    for f in range(movable):
        for parent in (father, mother):
            if not is_placed(child, f):
                insert(rules, child, f, block_of(parent.reals, f))
    f, kind = below(rng, movable), below(rng, 4)
    if kind == 0:
        site_operators.inversion(rules, child, f, rng)
    elif kind == 1:
        site_operators.flip_to_edge(rules, child, f, rng)
    elif kind == 2:
        site_operators.swap(rules, child, f, below(rng, movable), rng)
    else:
        site_operators.rotation(rules, child, f)
    _repair(data, child, work)


@operator
def _repair(data: Blocks, genome: Genome, work: BlockWork) -> None:
    site_operators.add_missing_blocks(data.rules, genome, work.rng)
    site_operators.fix_blocks(data, genome, work)
    for f in range(data.flows.movable):
        set_placed(genome, f, True)
