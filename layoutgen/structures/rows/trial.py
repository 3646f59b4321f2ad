"""Loading a genome into the scratch, and keeping or undoing a move."""

from layoutgen.jit import inlined, never_inlined, operator, unsigned
from layoutgen.search.genome import Genome
from layoutgen.structures.rows.appraisal import appraise, pay, set_down
from layoutgen.structures.rows.boxes import put_box
from layoutgen.structures.rows.network import survey
from layoutgen.structures.rows.packing import line_up
from layoutgen.structures.rows.spots import edit_row, take_shape, touch
from layoutgen.structures.rows.state import (
    KEPT,
    NOWHERE,
    ON_TRIAL,
    Plant,
    RowWork,
    Trial,
    read_aisles,
    read_spot,
    write_aisles,
    write_spot,
)


@inlined
def resurvey(plant: Plant, work: Trial) -> bool:
    return survey(work.aisles, plant.width, work.junctions, work.crossings, work.distances)


@inlined
def score(plant: Plant, genome: Genome, work: RowWork) -> tuple[float, float]:
    """As one move, from an empty floor."""
    tally = work.tally[0]
    tally.touched, tally.edited, tally.rewired, tally.void = 0, 0, 1, 0
    tally.overlap, tally.kept_overlap, tally.kept_shortfall, tally.kept_paving = 0.0, 0.0, 0.0, 0.0
    read_aisles(genome, work.aisles)
    resurvey(plant, work)
    for row in range(len(work.sizes)):
        work.sizes[row], work.sliver_fees[row, KEPT] = 0, 0.0
    for flow in range(len(work.paid)):
        work.paid[flow] = 0.0
    for f in range(len(plant.places)):
        if f >= plant.movable:
            work.spots[f] = plant.anchors[f - plant.movable]
        spot, kept = work.spots[f], work.kept[f]
        spot.touched, spot.unsettled, spot.fits, spot.fee = 0, 0, 0, 0.0
        kept.row, kept.page, kept.strain, kept.fee = -1, 0, 0.0, 0.0
        put_box(work.boxes, f, (NOWHERE, NOWHERE, NOWHERE, NOWHERE))
        touch(work, f)
        if f < plant.movable:
            read_spot(genome, f, spot)
            take_shape(plant.places[f], spot)
            edit_row(work, spot.row)
    cost, breach = appraise(plant, work)
    _keep(plant, genome, work)
    return cost, breach


@inlined
def settle(plant: Plant, genome: Genome, work: RowWork, keep: bool) -> None:
    tally = work.tally[0]
    if keep and not tally.void:
        _keep(plant, genome, work)
        return
    for k in range(tally.touched):
        f = unsigned(work.touched[k])
        work.spots[f] = work.kept[f]
        set_down(plant, work, f)
    if tally.rewired:
        read_aisles(genome, work.aisles)
        resurvey(plant, work)
    tally.overlap, tally.paving = tally.kept_overlap, tally.kept_paving
    tally.touched, tally.edited, tally.rewired, tally.void = 0, 0, 0, 0


@operator
def _keep(plant: Plant, genome: Genome, work: RowWork) -> None:
    never_inlined()
    tally = work.tally[0]
    for edit in range(tally.edited):
        row = work.edited[edit]
        work.sizes[row] = line_up(work, row)
        work.sliver_fees[row, KEPT] = work.sliver_fees[row, ON_TRIAL]
        for slot in range(work.sizes[row]):
            f = unsigned(work.line[slot])
            work.members[row, slot], work.spots[f].slot, work.kept[f].slot = f, slot, slot
    for k in range(tally.touched):
        f = unsigned(work.touched[k])
        spot = work.spots[f]
        spot.touched, spot.unsettled = 0, 0
        work.kept[f] = spot
        if f < plant.movable:
            write_spot(spot, genome, f)
        pay(plant, work, f)
    if tally.rewired:
        write_aisles(work.aisles, genome)
    tally.kept_overlap, tally.kept_shortfall = tally.overlap, tally.shortfall
    tally.kept_paving = tally.paving
    tally.touched, tally.edited, tally.rewired = 0, 0, 0
