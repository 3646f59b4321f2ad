"""How far a box keeps clear of other facilities, and within its own region."""

from layoutgen.jit import inlined, unsigned, whole
from layoutgen.structures.plant.boxes import Box, grown, hits, overlap, reach_into
from layoutgen.structures.plant.state import AS_DRAWN, Plant, Trial
from layoutgen.structures.scoring.rules import SLACK


@inlined
def clearance_between(plant: Plant, f: int, g: int) -> float:
    return max(plant.places[f].clearance, plant.places[g].clearance)


@inlined
def may_be_crowded(plant: Plant, work: Trial, box: Box) -> bool:
    """A quick scan, which spares most boxes the slow one."""
    return hits(work.boxes, 0, len(plant.places), grown(box, plant.clearance)) > 0


@inlined
def is_too_close(plant: Plant, work: Trial, f: int, box: Box, g: int) -> bool:
    """Whether ``f``, in this box, would reach into ``g`` or the clearance between them."""
    depth = min(reach_into(work.boxes, g, box))
    return depth + plant.clearance > SLACK and depth + clearance_between(plant, f, g) > SLACK


@inlined
def crowding(plant: Plant, work: Trial, f: int, box: Box) -> float:
    """A lifted place's breach with those that stand. The model has judged two that are as drawn."""
    breach = 0.0
    if not plant.places[f].is_point and may_be_crowded(plant, work, box):
        as_drawn = work.positions[f].row == AS_DRAWN
        for g in range(unsigned(len(plant.places))):
            if is_too_close(plant, work, f, box, g) and not (
                as_drawn and work.positions[g].row == AS_DRAWN
            ):
                into_x, into_y = reach_into(work.boxes, g, box)
                gap = clearance_between(plant, f, g)
                breach += overlap(plant.side, into_x + gap, into_y + gap)
    return breach


@inlined
def overhang(plant: Plant, region: int, box: Box) -> float:
    """How far a box lies outside the bounds of a region."""
    bounds = plant.bounds
    along_x = max(bounds[region, 0] - box[0], box[2] - bounds[region, 2], SLACK) - SLACK
    return along_x + (max(bounds[region, 1] - box[1], box[3] - bounds[region, 3], SLACK) - SLACK)


@inlined
def blockers_of(plant: Plant, region: int) -> tuple[int, int]:
    """Their range in ``plant.blockers``."""
    return whole(plant.first_blocker[region]), whole(plant.first_blocker[region + 1])
