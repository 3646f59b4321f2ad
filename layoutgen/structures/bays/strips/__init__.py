"""Tate and Smith's bays: strips across a plain floor, each as wide as its facilities need."""

import math

import numpy as np

from layoutgen.model import Rect, Result, evaluate
from layoutgen.search.genome import GeneCounts, Genome, Species
from layoutgen.structures.bays.sequence.genes import sequence_of
from layoutgen.structures.bays.sequence.start import dealt_into_bays, written_out
from layoutgen.structures.bays.strips.operators import OPERATORS, lay
from layoutgen.structures.bays.strips.state import FRAME, Strips, new_strip_work
from layoutgen.structures.effort import blending_effort, effort
from layoutgen.structures.finish.bay_outlines import rows_of
from layoutgen.structures.genes.spans import Span
from layoutgen.structures.parts import Parts
from layoutgen.structures.scoring.flows import DENSE, LARGE
from layoutgen.structures.start.sketch import sketches


def species(parts: Parts) -> Species[Result]:
    count, floor = parts.count, parts.plain_floor
    assert floor is not None
    data = Strips(
        items=count,
        flows=parts.flows,
        sizes=parts.rules.sizes,
        frames=_frames(floor, parts.fill),
        sparse=count > LARGE and len(parts.weights) < DENSE * count,
        blends=count <= LARGE,
    )

    def express(genome: Genome) -> Result:
        work = new_strip_work(data)
        lay(data, genome.ints, work, Span(0, count - 1), True)
        order, marks = sequence_of(count, genome.ints)
        bays = np.split(order, np.flatnonzero(marks[:-1]) + 1)
        return evaluate(parts.layout(work.boxes, rows_of(parts.problem, work.boxes, bays)))

    return Species(
        name="strips",
        operators=OPERATORS,
        data=data,
        genes=GeneCounts(ints=2 * count + 1, reals=0),
        scratch=new_strip_work(data),
        express=express,
        starts=_starts(parts, data.frames),
        **effort(parts) | blending_effort(parts),
    )


def _frames(floor: Rect, fill: float) -> np.ndarray:
    """Bays along either axis, in a block of the floor's shape in its middle."""
    share, frames = math.sqrt(fill), np.zeros(2, FRAME)
    for axis, frame in enumerate(frames):
        depth, length = floor[axis + 2] - floor[axis], floor[3 - axis] - floor[1 - axis]
        frame.axis, frame.length = axis, length * share
        frame.u = floor[axis] + depth * (1 - share) / 2
        frame.v = floor[1 - axis] + length * (1 - share) / 2
    return frames


def _starts(parts: Parts, frames: np.ndarray) -> list[Genome]:
    starts = []
    for centres in sketches(parts):
        for number, frame in enumerate(frames):
            uv = centres[:, [frame.axis, 1 - frame.axis]]
            bays = dealt_into_bays(parts, np.arange(parts.count), uv, frame.length)
            starts.append(Genome(np.array([*written_out(bays), number], np.int32), np.zeros(0)))
    return starts
