"""Rows of facilities along aisles, where the aisles are genes too."""

from functools import partial

from layoutgen.model import Result
from layoutgen.search.genome import Species
from layoutgen.structures.aisles.drafts import drafts
from layoutgen.structures.aisles.ground import Ground, most_junctions
from layoutgen.structures.parts import Parts
from layoutgen.structures.plant.effort import annealing
from layoutgen.structures.plant.tables import tabulate
from layoutgen.structures.rows.layouts import express
from layoutgen.structures.rows.operators import OPERATORS
from layoutgen.structures.rows.start import row_starts
from layoutgen.structures.rows.state import gene_counts, new_row_work
from layoutgen.structures.scoring.flows import LARGE

_SPARE_AISLES, _SPARE_JUNCTIONS = 5, 12


def species(parts: Parts) -> Species[Result]:
    problem, count = parts.problem, parts.count
    ground = Ground.of(problem)
    networks = drafts(parts, ground)
    plant = tabulate(parts, ground, networks, _SPARE_AISLES)
    junctions = most_junctions(networks, problem.aisle) + _SPARE_JUNCTIONS
    warmth = min(1.0, 0.3 + 80 / count)  # a large plant has no time to melt and set again
    moves = min(40 * count**2, 700_000)
    return Species(
        name="rows",
        operators=OPERATORS,
        data=plant,
        genes=gene_counts(plant),
        scratch=new_row_work(plant, junctions),
        express=partial(express, parts, ground, plant),
        starts=row_starts(parts, plant),
        **annealing(parts, plant, warmth),
        moves=moves,
        ramp=3,
        tick=max(256, 8 * count),
        stagnation=min(600 * moves, 12_000_000),
        islands=4 if count <= LARGE / 2 else 2,
        population=3 if count <= LARGE else 2,
    )
