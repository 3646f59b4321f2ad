"""From a genome of rows to a layout that the model has checked."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from layoutgen.model import TOLERANCE, Rect, Result, evaluate
from layoutgen.model.rect import Point
from layoutgen.search.genome import Genome
from layoutgen.structures.aisles.ground import Ground, shared_sides
from layoutgen.structures.aisles.trimming import with_less_aisle
from layoutgen.structures.finish.bay_outlines import around
from layoutgen.structures.parts import Parts
from layoutgen.structures.rows.breeding import unfold
from layoutgen.structures.rows.spots import aisle_of, axis_of, box_of_spot, is_laid
from layoutgen.structures.rows.state import Plant, RowWork, new_row_work


def express(parts: Parts, ground: Ground, plant: Plant, genome: Genome) -> Result:
    whole, work = untrimmed(parts, plant, genome), _unfolded(plant, genome)
    if len(aisles := _aisles(work)) == plant.kept:
        return whole
    return with_less_aisle(whole, ground, aisles, plant.kept, _fronts(plant, work))


def untrimmed(parts: Parts, plant: Plant, genome: Genome) -> Result:
    work = _unfolded(plant, genome)
    spots, aisles = work.spots[: parts.count], _aisles(work)
    boxes = np.array([box_of_spot(spot) for spot in spots])
    others = np.reshape([*aisles, *parts.fixed.values()], (-1, 4))
    bays = bays_along(spots["row"].tolist(), boxes, others)
    layout = parts.layout(boxes.ravel(), bays, [*parts.problem.kept_aisles, *aisles[plant.kept :]])
    turns = {
        facility.name: 90 * int(spot.turn)
        for facility, spot in zip(parts.movable, spots, strict=True)
        if facility.is_sided
    }
    return evaluate(replace(layout, turns=turns))


def _unfolded(plant: Plant, genome: Genome) -> RowWork:
    work = new_row_work(plant, 0)
    unfold(plant, genome, work)
    return work


def _aisles(work: RowWork) -> list[Rect]:
    return [Rect(*box) for k, box in enumerate(work.aisles.T.tolist()) if is_laid(work.aisles, k)]


def _fronts(plant: Plant, work: RowWork) -> list[Point]:
    """Where each facility with no routed flow meets the lane of its row."""
    fronts, half = [], plant.width / 2
    for spot, place in zip(work.spots[: plant.movable], plant.places, strict=False):
        if not (place.routed or place.aisleless):
            lane = Rect(*work.aisles[:, aisle_of(spot.row)].tolist()).grown(-half)
            x, y = np.clip((spot.in_x, spot.in_y), lane[:2], lane[2:]).tolist()
            fronts.append((x, y))
    return fronts


def bays_along(row_of: list[int], boxes: np.ndarray, others: np.ndarray) -> list[Rect]:
    """One around each row, broken wherever it would cover an aisle or another facility."""
    rows, solid, bays = defaultdict(list), np.concatenate([boxes, others]), list[Rect]()
    for f in np.argsort(
        [box[axis_of(row)] for row, box in zip(row_of, boxes, strict=True)]
    ).tolist():
        rows[row_of[f]].append(Rect(*boxes[f].tolist()))
    for first, *rest in rows.values():
        bays.append(first)
        members = 1
        for rect in rest:
            longer = around([bays[-1], rect])
            covered = (shared_sides(np.array([longer]), solid)[0].min(axis=1) > TOLERANCE).sum()
            if covered == members + 1:
                bays[-1], members = longer, members + 1
            else:
                bays.append(rect)
                members = 1
    return bays
