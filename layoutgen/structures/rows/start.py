"""Genomes of rows that resemble given centres: those of a drawn layout, or of the flow graph."""

import numpy as np

from layoutgen.model import Layout
from layoutgen.search.genome import Genome
from layoutgen.structures.parts import Parts
from layoutgen.structures.plant.row_geometry import axis_of, take_shape
from layoutgen.structures.plant.state import Plant, write_aisles
from layoutgen.structures.rows.editing import stand_near
from layoutgen.structures.rows.state import gene_counts, new_row_work, write_position
from layoutgen.structures.start.sketch import sketches

_MOST_DRAFTS = 4


def row_starts(parts: Parts, plant: Plant) -> list[Genome]:
    drawn = Layout.as_drawn(parts.problem)
    return [
        _resembling(parts, plant, draft, centres, drawn if number == 0 else None)
        for number, centres in enumerate(sketches(parts))
        for draft in plant.drafts[:_MOST_DRAFTS]
    ]


def _resembling(
    parts: Parts, plant: Plant, draft: np.ndarray, centres: np.ndarray, drawn: Layout | None
) -> Genome:
    ints, reals = gene_counts(plant)
    genome, work = Genome(np.zeros(ints, np.int32), np.zeros(reals)), new_row_work(plant, 0)
    work.aisles[:] = draft
    write_aisles(work.aisles, genome)
    for f, (x, y) in enumerate(centres.tolist()):
        place, position, name = plant.places[f], work.positions[f], parts.movable[f].name
        position.depth = place.width or place.area**0.5
        stand_near(plant, work, f, x, y)
        if drawn:
            rect = drawn.rects[name]
            position.depth = rect.length if axis_of(position.row) else rect.width
            position.turn = drawn.turn_of(name) // 90
            take_shape(place, position)
            position.start = position.rank - position.frontage / 2
        write_position(position, genome, f)
    return genome
