"""Relations: the search says who lies left of or below whom; a linear programme does the rest."""

import numpy as np

from layoutgen.model import Layout, Result, evaluate
from layoutgen.search.genome import Genome, Species
from layoutgen.structures.bays.rows import around
from layoutgen.structures.parts import FULL, Parts
from layoutgen.structures.polish import Polisher
from layoutgen.structures.polish.relations import homes
from layoutgen.structures.relations.operators import OPERATORS
from layoutgen.structures.relations.state import (
    MOST_FACILITIES,
    NO_BAYS,
    Programme,
    new_relation_work,
)
from layoutgen.structures.scoring.rules import SHORTEST

_MOST_FLOWS = 400
_POLISH_SECONDS = 10.0


def suits(parts: Parts) -> bool:
    """Departments on a bare rectangle, drawn together by a cost that is linear in pieces."""
    small = 2 < parts.count <= MOST_FACILITIES and 0 < len(parts.weights) <= _MOST_FLOWS
    linear = parts.problem.distance == "rectilinear" and min(parts.weights.values(), default=0) > 0
    return parts.plain_floor is not None and small and linear


def species(parts: Parts, bay_axis: int = NO_BAYS) -> Species[Result]:
    """It can follow the best of any colony."""
    count, programme, polisher = parts.count, _programme(parts, bay_axis), Polisher(parts)
    step = parts.pull * parts.side  # about what it costs to move a facility by its own size

    def express(genome: Genome) -> Result:
        """The kernel's areas fall short by a little, which the polish makes good."""
        halves, bays = genome.reals[: 4 * count].reshape(-1, 4), genome.reals[4 * count :]
        boxes = np.hstack([halves[:, :2] - halves[:, 2:], halves[:, :2] + halves[:, 2:]])
        rows = [around(boxes[bays == bay]) for bay in np.unique(bays) if bay_axis != NO_BAYS]
        layout = parts.layout(boxes.ravel(), rows)
        return polisher(layout, _POLISH_SECONDS) or evaluate(layout)

    drawn = Layout.as_drawn(parts.problem)
    return Species(
        name="relations",
        operators=OPERATORS,
        data=programme,
        genes=(0, 5 * count),
        scratch=new_relation_work(programme),
        express=express,
        starts=[_genome_of(parts, drawn, bay_axis)] if drawn and bay_axis == NO_BAYS else [],
        follow=lambda best: _genome_of(parts, best.layout, bay_axis),
        hot=0.25 * step,
        cold=0.02 * step,
        penalty=0.05 * parts.pull,
        moves=4 * count**2,
        tick=256,
        move_seconds=1e-7 * count**2,
        islands=2,
        population=3,
    )


def _programme(parts: Parts, bay_axis: int) -> Programme:
    count, anchors = parts.count, parts.flows.anchors
    rows = [
        (
            4 * a + axis,
            4 * (b if b < count else a) + axis,
            anchors[b - count, axis] if b >= count else 0,
            w,
        )
        for (a, b), w in parts.weights.items()
        for axis in (0, 1)
        if a < count
    ]
    first, second, doors, weights = np.reshape(rows, (-1, 4)).T.copy()
    return Programme(
        flows=parts.flows,
        bay_axis=bay_axis,
        overrun_price=parts.pull / parts.side,
        area_play=8e-4 if parts.fill < FULL else 2e-4,
        hope=1.0 * parts.pull * parts.side,
        floor=np.array(parts.plain_floor, np.float64),
        areas=parts.areas.astype(np.float64),
        shortest=parts.rules.sizes[:, SHORTEST].copy(),
        ends=np.column_stack([first, second]).astype(np.uint32),
        doors=doors,
        weights=weights,
        slopes=np.random.default_rng(0).uniform(0.5, 1, 4 * count) * 1e-6 * parts.pull,
    )


def _genome_of(parts: Parts, layout: Layout, bay_axis: int) -> Genome:
    boxes = np.array([layout.rects[facility.name] for facility in parts.movable], np.float64)
    halves = np.hstack([boxes[:, :2] + boxes[:, 2:], boxes[:, 2:] - boxes[:, :2]]) / 2
    bays = np.zeros(parts.count)
    if bay_axis != NO_BAYS and layout.bays:
        bays = np.array(layout.bays)[homes(boxes, layout.bays), bay_axis] / parts.side
    return Genome(np.zeros(0, np.int32), np.r_[halves.ravel(), bays])
