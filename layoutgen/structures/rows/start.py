"""Genomes of rows that resemble given centres: those of a drawn layout, or of the flow graph."""

import numpy as np

from layoutgen.model import Layout
from layoutgen.search.genome import Genome
from layoutgen.structures.parts import Parts
from layoutgen.structures.rows.aisle_moves import stand_near
from layoutgen.structures.rows.spots import axis_of, take_shape
from layoutgen.structures.rows.state import (
    Plant,
    gene_counts,
    new_row_work,
    write_aisles,
    write_spot,
)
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
        place, spot, name = plant.places[f], work.spots[f], parts.movable[f].name
        spot.depth = place.width or place.area**0.5
        stand_near(plant, work, f, x, y)
        if drawn:
            rect = drawn.rects[name]
            spot.depth = rect.length if axis_of(spot.row) else rect.width
            spot.turn = drawn.turn_of(name) // 90
            take_shape(place, spot)
            spot.start = spot.rank - spot.frontage / 2
        write_spot(spot, genome, f)
    return genome
