"""Relayout: each facility stays where it is drawn, or spends a move to stand elsewhere."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from layoutgen.model import Layout, Result
from layoutgen.model.contradictions.moves import drawn_faults
from layoutgen.search.genome import Genome, Species
from layoutgen.structures.aisles.drafts import drafts
from layoutgen.structures.aisles.existing import aisles_between
from layoutgen.structures.aisles.ground import Ground, most_junctions
from layoutgen.structures.finish.bay_outlines import side_by_side
from layoutgen.structures.parts import FULL, NO_BAY_AXIS, Parts
from layoutgen.structures.plant.effort import annealing
from layoutgen.structures.plant.tables import tabulate
from layoutgen.structures.relayout.layouts import express, genome_of, restored, with_fixed
from layoutgen.structures.relayout.operators import OPERATORS
from layoutgen.structures.relayout.state import Existing, gene_counts, new_relayout_work
from layoutgen.structures.relayout.tables import tabulate_existing
from layoutgen.structures.scoring.flows import LARGE

_SPARE_AISLES, _SPARE_JUNCTIONS = 12, 30
_MOST_POLISHED = 300  # facilities, of which few are free


def species(parts: Parts, structure: str, starts: Sequence[Layout] = ()) -> Species[Result]:
    """It can follow the best of any colony, which suits only a copy that has rivals."""
    problem, count = parts.problem, parts.count
    faults, ground = drawn_faults(problem), Ground.of(problem)
    laid = aisles_between(problem, ground, faults.to_move)
    networks = laid.drafts if laid.network or not problem.aisle else drafts(parts, ground)
    plant = tabulate(parts, ground, networks, _SPARE_AISLES)
    existing = tabulate_existing(parts, plant, faults, laid, structure)
    junctions = most_junctions(networks, problem.aisle) + _SPARE_JUNCTIONS
    displaced = min(existing.limit + sum(not f.drawn for f in parts.movable), count)
    moves = min(40 * count * (displaced + 4), 400_000)
    expressed = partial(express, parts, ground, existing, laid.aprons)
    polishes = not problem.aisle and parts.fill < FULL and count <= _MOST_POLISHED

    def polish(genome: Genome, seconds: float) -> Result | None:
        return _polished(parts, existing, expressed(genome).layout, seconds)

    return Species(
        name="relayout",
        operators=OPERATORS,
        data=existing,
        genes=gene_counts(plant),
        scratch=new_relayout_work(plant, junctions),
        express=expressed,
        polish=polish if polishes else None,
        polish_moves=20_000 + 200 * len(parts.weights),
        starts=[genome_of(parts, existing, layout) for layout in starts],
        follow=lambda best: genome_of(parts, existing, best.layout),
        **annealing(parts, plant),
        moves=moves,
        ramp=2,
        tick=max(256, 4 * count),
        stagnation=min(250 * moves, 10_000_000),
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
    return (
        restored(parts, found.layout) if axis == NO_BAY_AXIS or side_by_side(rects, axis) else None
    )
