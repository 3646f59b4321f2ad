"""Rows of facilities along aisles, where the aisles are genes too."""

from functools import partial

from layoutgen.model import Result
from layoutgen.search.genome import Species
from layoutgen.structures.aisles.drafts import drafts
from layoutgen.structures.aisles.drawn import straight_aisles
from layoutgen.structures.aisles.ground import Ground, junction_count
from layoutgen.structures.parts import Parts
from layoutgen.structures.rows.layouts import express
from layoutgen.structures.rows.operators import OPERATORS
from layoutgen.structures.rows.plant import tabulate
from layoutgen.structures.rows.start import row_starts
from layoutgen.structures.rows.state import gene_counts, new_row_work
from layoutgen.structures.scoring.flows import LARGE

_SPARE_AISLES, _SPARE_JUNCTIONS = 5, 12


def species(parts: Parts) -> Species[Result]:
    problem, count = parts.problem, parts.count
    ground = Ground.of(problem)
    networks = drafts(parts, ground)
    kept = len(straight_aisles(problem.kept_aisles, problem.aisle))
    plant = tabulate(parts, ground, networks, kept, _SPARE_AISLES)
    junctions = (
        max(junction_count(network, problem.aisle) for network in networks) + _SPARE_JUNCTIONS
    )
    step = parts.pull * plant.side  # about what it costs to move a facility by its own size
    moves = min(40 * count**2, 700_000)
    return Species(
        name="rows",
        operators=OPERATORS,
        data=plant,
        genes=gene_counts(plant),
        scratch=new_row_work(plant, junctions),
        express=partial(express, parts, ground, plant),
        starts=row_starts(parts, plant),
        hot=min(1.0, 0.3 + 80 / count) * step,  # a large plant has no time to melt and set again
        cold=0.08 * step,
        penalty=6.0 * parts.pull,
        moves=moves,
        ramp=3,
        rescue=2.5 * parts.pull,
        surcharge=0.005,
        tick=max(256, 8 * count),
        patience=min(150 * moves, 12_000_000),
        islands=4 if count <= LARGE / 2 else 2,
        population=3 if count <= LARGE else 2,
    )
