"""Beginning a trial, and keeping or undoing it, as far as the encodings do these alike."""

from layoutgen.jit import inlined, unsigned
from layoutgen.search.genome import Genome
from layoutgen.structures.plant.boxes import remove_box
from layoutgen.structures.plant.costing import keep_flow_costs
from layoutgen.structures.plant.junctions import update_junctions
from layoutgen.structures.plant.positions import set_down, touch
from layoutgen.structures.plant.state import Plant, Trial, read_aisles, write_aisles

_NO_ROW = -1


@inlined
def clear_floor(plant: Plant, genome: Genome, work: Trial) -> None:
    """Begin a move that touches every place, on an empty floor with the genome's aisles."""
    totals = work.totals[0]
    totals.touched, totals.aisles_changed, totals.impossible = 0, 1, 0
    totals.overlap, totals.kept_overlap = 0.0, 0.0
    totals.kept_shortfall, totals.kept_aisle_cost = 0.0, 0.0
    read_aisles(genome, work.aisles)
    update_junctions(plant, work)
    for flow in range(len(work.flow_costs)):
        work.flow_costs[flow] = 0.0
    for f in range(len(plant.places)):
        if f >= plant.movable:
            work.positions[f] = plant.anchors[f - plant.movable]
        position, kept = work.positions[f], work.kept[f]
        position.touched, position.unsettled, position.fits, position.surcharge = 0, 0, 0, 0.0
        kept.row, kept.page, kept.breach, kept.surcharge = _NO_ROW, 0, 0.0, 0.0
        remove_box(work.boxes, f)
        touch(work, f)


@inlined
def keep_trial(plant: Plant, genome: Genome, work: Trial) -> None:
    """All but the facilities' own genes."""
    totals = work.totals[0]
    for k in range(totals.touched):
        f = unsigned(work.touched[k])
        position = work.positions[f]
        position.touched, position.unsettled = 0, 0
        work.kept[f] = position
        keep_flow_costs(plant, work, f)
    if totals.aisles_changed:
        write_aisles(work.aisles, genome)
    totals.kept_overlap, totals.kept_shortfall = totals.overlap, totals.shortfall
    totals.kept_aisle_cost = totals.aisle_cost
    totals.touched, totals.aisles_changed = 0, 0


@inlined
def undo_trial(plant: Plant, genome: Genome, work: Trial) -> None:
    totals = work.totals[0]
    for k in range(totals.touched):
        f = unsigned(work.touched[k])
        work.positions[f] = work.kept[f]
        set_down(plant, work, f)
    if totals.aisles_changed:
        read_aisles(genome, work.aisles)
        update_junctions(plant, work)
    totals.overlap, totals.aisle_cost = totals.kept_overlap, totals.kept_aisle_cost
    totals.touched, totals.aisles_changed, totals.impossible = 0, 0, 0
