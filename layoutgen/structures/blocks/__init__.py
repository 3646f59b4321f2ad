"""Blocks: every facility has its own coordinates, on any floor."""

from dataclasses import replace

import numpy as np

from layoutgen.model import Result, evaluate
from layoutgen.search.genome import GeneCounts, Genome, Species
from layoutgen.structures.blocks.operators import OPERATORS
from layoutgen.structures.blocks.state import Blocks, new_block_work
from layoutgen.structures.effort import effort
from layoutgen.structures.parts import Parts
from layoutgen.structures.start.sketch import sketches


def species(parts: Parts) -> Species[Result]:
    table = parts.rules.constraints
    named = [np.flatnonzero((table["a"] == f) | (table["b"] == f)) for f in range(parts.count)]
    first = np.cumsum([0] + [len(rules) for rules in named])
    data = Blocks(parts.flows, parts.rules, first_rule=first, rule=np.concatenate(named))

    def express(genome: Genome) -> Result:
        return evaluate(parts.layout(genome.reals))

    return Species(
        name="blocks",
        operators=OPERATORS,
        data=data,
        genes=GeneCounts(ints=parts.count, reals=4 * len(parts.index)),
        scratch=new_block_work(),
        express=express,
        starts=[_start(parts, centres) for centres in sketches(parts)],
        **effort(parts),
    )


def follower(parts: Parts) -> Species[Result]:
    """Blocks that jostle the best layout of any species, out of its cuts or bays.

    A low penalty lets them squeeze past each other, and the polish then makes room.
    """
    free = species(parts)

    def follow(best: Result) -> Genome:
        boxes = np.array([best.layout.places[name] for name in parts.index], np.float64)
        return Genome(np.ones(parts.count, np.int32), boxes.ravel())

    return replace(
        free.halved(),
        follow=follow,
        hot=0.12 * free.hot,
        cold=0.3 * free.cold,
        penalty=0.3 * free.penalty,
        sound=0.0,
    )


def _start(parts: Parts, centres: np.ndarray) -> Genome:
    """Each facility at its centre, in the allowed shape that is most like the drawn one."""
    sides = []
    for facility, area, size in zip(parts.movable, parts.areas, parts.rules.sizes, strict=False):
        aspect = facility.drawn.length / facility.drawn.width if facility.drawn else 1.0
        if facility.size:
            turned = facility.rotatable and (aspect - 1) * (size.length - size.width) < 0
            sides.append(facility.size[::-1] if turned else facility.size)
        else:
            length = np.clip(np.sqrt(area * aspect), size.shortest, area / size.shortest)
            sides.append((length, area / length))
    boxes = np.hstack([centres - np.array(sides) / 2, centres + np.array(sides) / 2])
    return Genome(np.ones(parts.count, np.int32), np.vstack([boxes, parts.flows.anchors]).ravel())
