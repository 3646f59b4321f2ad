"""Hall genomes that resemble given centres: those of a drawn layout, or of the flow graph."""

import math
from typing import Any

import numpy as np

from layoutgen.search.genome import Genome
from layoutgen.structures.bays.halls.state import Halls, gene_counts, hall_genes
from layoutgen.structures.bays.sequence.start import dealt_into_bays, written_out
from layoutgen.structures.parts import Parts
from layoutgen.structures.start.sketch import sketches


def hall_starts(parts: Parts, data: Halls) -> list[Genome]:
    """In the first plan: bays along either axis or, off a main aisle, from either end."""
    orientations = 0, 1 if data.aisle else 4
    return [_start(parts, data, centres, o) for centres in sketches(parts) for o in orientations]


def _start(parts: Parts, data: Halls, centres: np.ndarray, orientation: int) -> Genome:
    slots = [slot for slot in data.plans[0] if slot.orientations]
    halls = [data.halls[slot.first + orientation % slot.orientations] for slot in slots]
    local = np.array([_in_hall(hall, centres) for hall in halls])
    sizes = np.array([(hall.depth, hall.length) for hall in halls])[:, None]
    home = np.maximum(-local, local - sizes).max(axis=2).argmin(axis=0)
    last_spacer = parts.count + data.spacers - 1
    bays = [list(range(parts.count, last_spacer + 1))] if data.spacers else []
    for number in range(data.plans.shape[1]):
        bays += [[last_spacer + number]] if number else []
        if number < len(halls):
            length = halls[number].length * math.sqrt(parts.fill)
            bays += dealt_into_bays(parts, np.flatnonzero(home == number), local[number], length)
    counts = gene_counts(data)
    genome = Genome(np.zeros(counts.ints, np.int32), np.zeros(counts.reals))
    genome.ints[: 2 * data.items] = written_out(bays)
    hall_genes(data, genome).orientations[:] = orientation
    return genome


def _in_hall(hall: Any, centres: np.ndarray) -> np.ndarray:
    from_origin = centres[:, [hall.axis, 1 - hall.axis]] - (hall.origin_u, hall.origin_v)
    return from_origin * (hall.sign_u, hall.sign_v)
