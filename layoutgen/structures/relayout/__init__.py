"""Relayout: each facility stays where it is drawn, or spends a move to stand elsewhere."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from layoutgen.model import Layout, Result
from layoutgen.model.contradictions.moves import drawn_faults
from layoutgen.search.genome import Genome, Species
from layoutgen.structures.aisles.drafts import drafts
from layoutgen.structures.aisles.drawn import straight_aisles
from layoutgen.structures.aisles.existing import Threading, threaded
from layoutgen.structures.aisles.ground import Ground, junction_count
from layoutgen.structures.finish.bay_outlines import side_by_side
from layoutgen.structures.parts import FULL, NO_BAYS, Parts
from layoutgen.structures.relayout import existing as tables
from layoutgen.structures.relayout.layouts import express, genome_of, restored, with_fixed
from layoutgen.structures.relayout.operators import OPERATORS
from layoutgen.structures.relayout.state import Existing, gene_counts, new_relayout_work
from layoutgen.structures.rows.plant import tabulate
from layoutgen.structures.scoring.flows import LARGE

_SPARE_AISLES, _SPARE_JUNCTIONS = 12, 30
_MOST_POLISHED = 300  # facilities, of which few are free


def species(parts: Parts, structure: str, starts: Sequence[Layout] = ()) -> Species[Result]:
    """It can follow the best of any colony, which suits only a copy that has rivals."""
    problem, count = parts.problem, parts.count
    faults, ground = drawn_faults(problem), Ground.of(problem)
    threading = threaded(problem, ground, faults.to_move) if problem.aisle else Threading([], {})
    networks = threading.drafts if threading.network or not problem.aisle else drafts(parts, ground)
    kept = len(straight_aisles(problem.kept_aisles, problem.aisle))
    plant = tabulate(parts, ground, networks, kept, _SPARE_AISLES)
    existing = tables.tabulate(parts, plant, faults, threading, structure)
    junctions = max(junction_count(network, problem.aisle) for network in networks)
    roamers = min(existing.limit + sum(not f.drawn for f in parts.movable), count)
    step = parts.pull * plant.side  # about what it costs to move a facility by its own size
    moves = min(40 * count * (roamers + 4), 400_000)
    expressed = partial(express, parts, ground, existing, threading.aprons)
    polishes = not problem.aisle and parts.fill < FULL and count <= _MOST_POLISHED

    def polish(genome: Genome, seconds: float) -> Result | None:
        return _polished(parts, existing, expressed(genome).layout, seconds)

    return Species(
        name="relayout",
        operators=OPERATORS,
        data=existing,
        genes=gene_counts(plant),
        scratch=new_relayout_work(plant, junctions + _SPARE_JUNCTIONS),
        express=expressed,
        polish=polish if polishes else None,
        polish_moves=20_000 + 200 * len(parts.weights),
        starts=[genome_of(parts, existing, layout) for layout in starts],
        follow=lambda best: genome_of(parts, existing, best.layout),
        hot=1.0 * step,
        cold=0.08 * step,
        penalty=6.0 * parts.pull,
        moves=moves,
        ramp=2,
        rescue=2.5 * parts.pull,
        surcharge=0.005,
        tick=max(256, 4 * count),
        patience=min(250 * moves, 10_000_000),
        islands=4 if count <= LARGE else 2,
        population=4 if count <= LARGE else 2,
    )


def _polished(parts: Parts, existing: Existing, layout: Layout, seconds: float) -> Result | None:
    """Only those that have left home are moved."""
    from layoutgen.structures.polish import Polisher

    staying = {f.name for f in parts.movable if f.drawn} - set(layout.moved)
    if len(staying) == parts.count:
        return None
    rest = with_fixed(parts, staying)
    if (found := Polisher(rest)(replace(layout, bays=()), seconds)) is None:
        return None
    rects, axis = list(found.layout.rects.values()), existing.bay_axis
    return restored(parts, found.layout) if axis == NO_BAYS or side_by_side(rects, axis) else None
