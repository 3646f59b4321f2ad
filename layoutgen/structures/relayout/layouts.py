"""Between a genome of relayout and a layout that the model has checked."""

from dataclasses import replace

import numpy as np

from layoutgen.model import Layout, Rect, Result, evaluate
from layoutgen.search.genome import Genome
from layoutgen.structures.aisles.drawn import is_covered, straight_aisles
from layoutgen.structures.aisles.ground import Ground
from layoutgen.structures.aisles.trimming import fronts_of, with_less_aisle
from layoutgen.structures.finish.bay_outlines import rows_in
from layoutgen.structures.parts import Parts
from layoutgen.structures.plant.layouts import bays_along, turns_of
from layoutgen.structures.plant.positions import footprint_of
from layoutgen.structures.plant.row_geometry import nearest_row
from layoutgen.structures.plant.state import NOWHERE
from layoutgen.structures.relayout.state import Existing, gene_counts


def express(
    parts: Parts, ground: Ground, existing: Existing, aprons: dict[str, list[Rect]], genome: Genome
) -> Result:
    problem, kept = parts.problem, existing.plant.kept
    boxes = [Rect(*box) for box in genome.reals.reshape(-1, 4).tolist()]
    placed = dict(zip((facility.name for facility in parts.movable), boxes, strict=False))
    aisles = [aisle for aisle in boxes[parts.count :] if aisle.x0 < NOWHERE]
    for facility, home, turn in zip(parts.movable, existing.homes, genome.ints, strict=True):
        if facility.drawn and (placed[facility.name], turn) == (footprint_of(home), home.turn):
            placed[facility.name] = facility.drawn
            aisles += aprons.get(facility.name, ())
    turns = turns_of(parts, genome.ints)
    everyone = placed | parts.fixed
    rects = {facility.name: everyone[facility.name] for facility in problem.facilities}
    bays = _bays(parts, list(placed.values()), aisles)
    whole = evaluate(
        Layout(problem, rects, bays, (*problem.kept_aisles, *aisles[kept:]), turns=turns)
    )
    if len(aisles) == kept:
        return whole
    routed = {name for name, _ in problem.stations(problem.is_routed)}
    touching = [
        placed[f.name] for f in parts.movable if f.access != "none" and f.name not in routed
    ]
    return with_less_aisle(whole, ground, aisles, kept, fronts_of(touching, aisles, problem.aisle))


def _bays(parts: Parts, rects: list[Rect], aisles: list[Rect]) -> list[Rect]:
    if not aisles:
        return rows_in(rects)
    table, width = np.array(aisles).T, parts.problem.aisle
    rows = [nearest_row(table, width, min(r.length, r.width), *r.centre) for r in rects]
    return bays_along(rows, np.array(rects), np.array([*aisles, *parts.fixed.values()]))


def genome_of(parts: Parts, existing: Existing, layout: Layout) -> Genome:
    """On the first draft, if the layout has aprons, or more aisles than a genome holds."""
    plant, problem = existing.plant, parts.problem
    ints, reals = gene_counts(plant)
    rects = [
        footprint_of(home) if f.drawn and f.name not in layout.moved else layout.rects[f.name]
        for f, home in zip(parts.movable, existing.homes, strict=True)
    ]
    boxes = np.concatenate([rects, plant.drafts[0].T])
    kept = [Rect(*box) for box in plant.drafts[0].T[: plant.kept].tolist()]
    laid = [a for a in straight_aisles(layout.aisles, problem.aisle) if not is_covered(a, kept)]
    has_aprons = any(
        f.drawn and f.drawn != footprint_of(home)
        for f, home in zip(parts.movable, existing.homes, strict=True)
    )
    if laid and not has_aprons and len(laid) <= len(slots := boxes[parts.count + plant.kept :]):
        slots[:], slots[: len(laid)] = NOWHERE, laid
    turns = [layout.turn_of(facility.name) // 90 for facility in parts.movable]
    return Genome(np.array(turns, np.int32).reshape(ints), boxes.reshape(reals))


def with_fixed(parts: Parts, names: set[str]) -> Parts:
    """The problem in which these stay, and the others move for nothing."""
    problem = parts.problem
    facilities = [replace(f, fixed=f.fixed or f.name in names) for f in problem.facilities]
    return Parts(replace(problem, facilities=facilities, max_moves=None))


def restored(parts: Parts, layout: Layout) -> Result:
    """A layout of such a problem, judged by the rules of the true one."""
    bays = _bays(parts, [layout.rects[f.name] for f in parts.movable], list(layout.aisles))
    return evaluate(replace(layout, problem=parts.problem, bays=bays))
