"""Loading a genome into the scratch, scoring a move, and keeping or undoing it."""

from layoutgen.jit import inlined, never_inlined, operator, unsigned
from layoutgen.search.genome import Genome
from layoutgen.structures.relayout.handling import put_down
from layoutgen.structures.relayout.state import AT_HOME, Existing, RelayoutWork
from layoutgen.structures.rows.appraisal import (
    appraise_anchor,
    flow_change,
    paving_of,
    pay,
    set_down,
)
from layoutgen.structures.rows.boxes import Box, grown, hits, overlaps, put_box, reach_into
from layoutgen.structures.rows.spots import box_of_spot, touch
from layoutgen.structures.rows.state import NOWHERE, TOUCHED, read_aisles, write_aisles
from layoutgen.structures.rows.trial import resurvey
from layoutgen.structures.rows.ways import find_ways
from layoutgen.structures.scoring.rules import SLACK, box_of, put, shortfall

DRAWN_PLAY = 2e-6  # metres by which a drawn side may miss an aisle's, within the model's tolerance


@inlined
def score(existing: Existing, genome: Genome, work: RelayoutWork) -> tuple[float, float]:
    """As one move, from an empty floor."""
    plant, tally = existing.plant, work.tally[0]
    tally.touched, tally.rewired, tally.void, tally.moves, tally.kept_moves = 0, 1, 0, 0, 0
    tally.overlap, tally.kept_overlap, tally.kept_shortfall, tally.kept_paving = 0.0, 0.0, 0.0, 0.0
    read_aisles(genome, work.aisles)
    resurvey(plant, work)
    for flow in range(len(work.paid)):
        work.paid[flow] = 0.0
    for f in range(len(plant.places)):
        put_box(work.boxes, f, (NOWHERE, NOWHERE, NOWHERE, NOWHERE))
        if f >= plant.movable:
            work.spots[f] = plant.anchors[f - plant.movable]
            set_down(plant, work, f)
        work.spots[f].touched, work.spots[f].fee = 0, 0.0
        work.kept[f].page, work.kept[f].strain, work.kept[f].fee = 0, 0.0, 0.0
        touch(work, f)
    for f in range(plant.movable):
        put_down(existing, work, f, box_of(genome.reals, f), genome.ints[f])
    cost, breach = appraise(existing, work)
    _keep(existing, genome, work)
    return cost, breach


@operator
def appraise(existing: Existing, work: RelayoutWork) -> tuple[float, float]:
    """What the move changes in the cost and the breach."""
    never_inlined()
    plant, tally = existing.plant, work.tally[0]
    cost, breach = 0.0, 0.0
    for k in range(tally.touched):
        f = unsigned(work.touched[k])
        spot, kept = work.spots[f], work.kept[f]
        miss = find_ways(plant, work, f) if plant.width else 0.0
        if f < plant.movable:
            _appraise_facility(existing, work, f, miss)
        else:
            appraise_anchor(plant, plant.places[f], spot, miss)
        cost, breach = cost + spot.fee - kept.fee, breach + spot.strain - kept.strain
    for k in range(tally.touched):
        cost += flow_change(plant, work, unsigned(work.touched[k]), TOUCHED)
    tally.shortfall = plant.side * max(tally.moves - existing.limit, 0)
    for c in range(len(plant.values)):
        tally.shortfall += shortfall(plant.constraints, plant.values, work.corners, c)
    if tally.rewired:
        tally.paving = paving_of(plant, work)
    breach += tally.overlap - tally.kept_overlap + tally.shortfall - tally.kept_shortfall
    return cost + tally.paving - tally.kept_paving, breach


@inlined
def _appraise_facility(existing: Existing, work: RelayoutWork, f: int, miss: float) -> None:
    plant, home, spot, aisles = existing.plant, existing.homes[f], work.spots[f], work.aisles
    place, box, at_home = plant.places[f], box_of_spot(spot), spot.row == AT_HOME
    spot.fee, spot.strain = (
        (0.0, home.strain) if at_home else (home.price, _misfit(existing, f, box))
    )
    if not plant.width:
        return
    inner = grown(box, -DRAWN_PLAY * at_home)
    if hits(aisles, plant.kept, aisles.shape[1], inner):
        spot.strain += overlaps(plant.side, aisles, plant.kept, aisles.shape[1], inner)
    if not (place.aisleless or (at_home and home.askew)):
        spot.strain += _gap_to_aisle(work, box, at_home)
        if place.needs_way or (place.fronted and not at_home):
            spot.strain += min(miss, plant.side + 0.1 * miss)
        elif not at_home:
            spot.fee += plant.tidiness * miss


@inlined
def _misfit(existing: Existing, f: int, box: Box) -> float:
    """How far it is off its floor, or too thin."""
    plant, place = existing.plant, existing.plant.places[f]
    region, bounds = unsigned(place.region), plant.bounds
    strain = max(bounds[region, 0] - box[0], box[2] - bounds[region, 2], SLACK) - SLACK
    strain += max(bounds[region, 1] - box[1], box[3] - bounds[region, 3], SLACK) - SLACK
    if not place.length:
        longer = max(box[2] - box[0], box[3] - box[1])
        strain += max(longer - place.longest * (1.0 + SLACK / 10), 0.0)
    first, end = plant.first_blocker[region], plant.first_blocker[region + 1]
    if hits(plant.blockers, first, end, box):
        strain += overlaps(plant.side, plant.blockers, first, end, box)
    return strain


@inlined
def _gap_to_aisle(work: RelayoutWork, box: Box, at_home: bool) -> float:
    least = NOWHERE
    for aisle in range(work.aisles.shape[1]):
        into_x, into_y = reach_into(work.aisles, aisle, box)
        least = min(least, -min(into_x, 0.0) - min(into_y, 0.0))
    return max(least - (2.0 * DRAWN_PLAY if at_home else SLACK), 0.0)


@inlined
def settle(existing: Existing, genome: Genome, work: RelayoutWork, keep: bool) -> None:
    tally = work.tally[0]
    if keep and not tally.void:
        _keep(existing, genome, work)
        return
    for k in range(tally.touched):
        f = unsigned(work.touched[k])
        work.spots[f] = work.kept[f]
        set_down(existing.plant, work, f)
    if tally.rewired:
        read_aisles(genome, work.aisles)
        resurvey(existing.plant, work)
    tally.overlap, tally.paving, tally.moves = (
        tally.kept_overlap,
        tally.kept_paving,
        tally.kept_moves,
    )
    tally.touched, tally.rewired, tally.void = 0, 0, 0


@operator
def _keep(existing: Existing, genome: Genome, work: RelayoutWork) -> None:
    never_inlined()
    plant, tally = existing.plant, work.tally[0]
    for k in range(tally.touched):
        f = unsigned(work.touched[k])
        spot = work.spots[f]
        spot.touched = 0
        work.kept[f] = spot
        pay(plant, work, f)
        if f < plant.movable:
            genome.ints[f] = spot.turn
            put(genome.reals, f, spot.x0, spot.y0, spot.x1, spot.y1)
    tally.roamers = 0
    for g in range(plant.movable):
        if work.kept[g].row != AT_HOME:
            work.roamers[tally.roamers] = g
            tally.roamers += 1
    if tally.rewired:
        write_aisles(work.aisles, genome)
    tally.kept_overlap, tally.kept_shortfall = tally.overlap, tally.shortfall
    tally.kept_paving, tally.kept_moves = tally.paving, tally.moves
    tally.touched, tally.rewired = 0, 0
