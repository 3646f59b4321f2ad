"""From a genome of rows to a layout that the model has checked."""

from dataclasses import replace

import numpy as np

from layoutgen.model import Rect, Result, evaluate
from layoutgen.model.rect import Point
from layoutgen.search.genome import Genome
from layoutgen.structures.aisles.ground import Ground
from layoutgen.structures.aisles.nibs import without_nibs
from layoutgen.structures.aisles.trimming import with_less_aisle
from layoutgen.structures.parts import Parts
from layoutgen.structures.plant.layouts import bays_along, turns_of
from layoutgen.structures.plant.network import is_laid
from layoutgen.structures.plant.positions import footprint_of
from layoutgen.structures.plant.row_geometry import aisle_of
from layoutgen.structures.plant.state import Plant
from layoutgen.structures.rows.breeding import decode
from layoutgen.structures.rows.state import RowWork, new_row_work


def express(parts: Parts, ground: Ground, plant: Plant, genome: Genome) -> Result:
    work = decoded(plant, genome)
    whole = untrimmed(parts, plant, work)
    if len(aisles := _aisles(work)) == plant.kept:
        return whole
    return without_nibs(with_less_aisle(whole, ground, aisles, plant.kept, _fronts(plant, work)))


def untrimmed(parts: Parts, plant: Plant, work: RowWork) -> Result:
    positions, aisles = work.positions[: parts.count], _aisles(work)
    boxes = np.array([footprint_of(position) for position in positions])
    others = np.reshape([*aisles, *parts.fixed.values()], (-1, 4))
    bays = bays_along(positions["row"].tolist(), boxes, others)
    layout = parts.layout(boxes.ravel(), bays, [*parts.problem.kept_aisles, *aisles[plant.kept :]])
    return evaluate(replace(layout, turns=turns_of(parts, positions["turn"])))


def decoded(plant: Plant, genome: Genome) -> RowWork:
    work = new_row_work(plant, 0)
    decode(plant, genome, work)
    return work


def _aisles(work: RowWork) -> list[Rect]:
    return [Rect(*box) for k, box in enumerate(work.aisles.T.tolist()) if is_laid(work.aisles, k)]


def _fronts(plant: Plant, work: RowWork) -> list[Point]:
    """Where each facility with no routed flow meets the lane of its row."""
    fronts, half = [], plant.width / 2
    for position, place in zip(work.positions[: plant.movable], plant.places, strict=False):
        if not (place.routed or place.aisleless):
            lane = Rect(*work.aisles[:, aisle_of(position.row)].tolist()).grown(-half)
            x, y = np.clip((position.in_x, position.in_y), lane[:2], lane[2:]).tolist()
            fronts.append((x, y))
    return fronts
