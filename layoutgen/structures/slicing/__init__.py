"""Slicing trees: a plain floor is cut in two, again and again, until each facility has its part."""

import math

import numpy as np

from layoutgen.model import Result, evaluate
from layoutgen.search.genome import GeneCounts, Genome, Species
from layoutgen.structures.effort import blending_effort, effort
from layoutgen.structures.parts import TIGHT, Parts
from layoutgen.structures.scoring.flows import DENSE, LARGE
from layoutgen.structures.slicing import tree
from layoutgen.structures.slicing.operators import OPERATORS
from layoutgen.structures.slicing.start import drawn_starts
from layoutgen.structures.slicing.state import Floor, Slicing, new_slicing_work


def species(parts: Parts) -> Species[Result]:
    floor = parts.plain_floor
    assert floor is not None
    spacers = 0 if parts.fill > TIGHT else min(2 + parts.count // 8, 8)
    shrink = 1.0 if spacers else math.sqrt(parts.fill)
    data = Slicing(
        nodes=2 * (parts.count + spacers) - 1,
        flows=parts.flows,
        sizes=parts.rules.sizes,
        spare=parts.spare,
        floor=Floor(float(floor.x0), float(floor.y0), floor.length * shrink, floor.width * shrink),
        blends=not spacers and _is_large_and_dense(parts),
    )

    def express(genome: Genome) -> Result:
        work = new_slicing_work(data)
        tree.score(data, genome, work)
        cells = work.cells[work.where[: parts.count]]
        x, y = cells["left"], cells["bottom"]
        boxes = np.column_stack([x, y, x + cells["length"], y + cells["width"]])
        return evaluate(parts.layout(boxes.ravel()))

    warmth = 0.5 if parts.count <= LARGE / 2 else 1.0  # a small tree melts sooner
    return Species(
        name="slicing",
        operators=OPERATORS,
        data=data,
        genes=GeneCounts(data.nodes, spacers),
        scratch=new_slicing_work(data),
        express=express,
        starts=drawn_starts(parts, spacers),
        move_seconds=3e-7,
        **effort(parts, slowness=1 if spacers else 3, warmth=warmth)
        | (blending_effort(parts) if data.blends else {}),
    )


def _is_large_and_dense(parts: Parts) -> bool:
    """Elsewhere grafting does as well as blending, or better."""
    return parts.count > LARGE / 2 and len(parts.weights) >= DENSE * parts.count
