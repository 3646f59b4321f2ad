"""What the kernels of rows read, and what they keep while they work.

An aisle is a box, and each of its four sides has a row. A row's ``facing`` is the quarter turn at
which a machine there has its front to the aisle. Behind each row lies a back row, for facilities
that need no aisle. Tables of boxes are ``[x0 y0 x1 y1, box]``, so that a scan of them vectorises.
"""

from typing import Any, NamedTuple

import numpy as np

from layoutgen.jit import inlined
from layoutgen.search.genome import Genome

ROWS_AN_AISLE = 8
BACK_ROW = 4  # added to a row's number
NOWHERE = 1e9  # every coordinate of a box that is not there
IN, OUT = 0, 1
KEPT, ON_TRIAL = 0, 1
TOUCHED, CARRIED = 1, 2  # a spot that a move may change, and one that it puts elsewhere
RECTILINEAR, EUCLIDEAN, ROUTE = range(3)
MEASURES = {"rectilinear": RECTILINEAR, "euclidean": EUCLIDEAN, "route": ROUTE}


def record(wholes: str, reals: str) -> np.dtype[Any]:
    fields = [(n, np.float64) for n in reals.split()] + [(n, np.int32) for n in wholes.split()]
    return np.dtype((np.record, fields), align=True)


# A facility or a point. A department has no `length`, and any depth from `shortest` to `longest`.
# Stations are offsets from the centre in its own axes. One with no way in is in breach if it
# `needs_way`, and else costs `lure` for each metre that is missing.
PLACE = record(
    wholes="region first_link end_link rotatable fronted aisleless routed is_point needs_way",
    reals="area shortest longest length width clearance in_x in_y out_x out_y lure",
)
# One end of a flow, or with no weight of a constraint.
LINK = record(wholes="other flow measure own_end other_end", reals="weight")
# Where a place stands. `start` and `frontage` are along its row, and `rank` orders it there.
# `page` says which of the two pages of `ways` is its own: the other waits for an undo. If it has
# just one way in, the `sole_` fields repeat that; else `sole_aisle` is -1.
SPOT = record(
    wholes="row slot turn page ways_in ways_out sole_aisle touched unsettled fits",
    reals="start frontage depth setback rank x0 y0 x1 y1 in_x in_y out_x out_y strain fee "
    "sole_x sole_y sole_length",
)
# A way in: its end in the lanes, and the metres from its station to there and to the junctions
# on either side.
WAY = record(wholes="aisle before after", reals="x y length to_before to_after")
# Of the whole layout. `void` marks a move that turned out to be impossible.
TALLY = record(
    wholes="touched edited rewired void",
    reals="overlap shortfall paving kept_overlap kept_shortfall kept_paving",
)


class Plant(NamedTuple):
    """Places are numbered as in ``Parts``. Region 0 is where aisles may be laid."""

    movable: int
    kept: int  # the first so many aisles never change
    width: float  # of an aisle
    side: float  # of a typical facility
    clearance: float  # the largest
    paving: float  # the price of a metre of aisle, which only breaks ties
    tidiness: float  # the price of a metre of sliver between neighbours, likewise
    hope: float  # what a move may gain from the neighbours that it shifts
    aisle_share: float  # of the moves
    places: np.ndarray  # PLACE
    links: np.ndarray  # LINK
    anchors: np.ndarray  # SPOT
    alike: np.ndarray  # [facility, k]: those nearest to it in area
    bounds: np.ndarray  # [region, x0 y0 x1 y1]
    first_blocker: np.ndarray  # region r's are first_blocker[r] : first_blocker[r + 1]
    blockers: np.ndarray  # boxes
    constraints: np.ndarray  # as in `Rules`
    values: np.ndarray
    drafts: np.ndarray  # [draft, x0 y0 x1 y1, aisle]: networks to start from


class RowWork(NamedTuple):
    """The layout on trial. The genome, ``kept`` and ``members`` change only when it is kept."""

    tally: np.ndarray  # one TALLY
    spots: np.ndarray  # SPOT
    kept: np.ndarray  # SPOT
    touched: np.ndarray  # the places that the move has touched
    edited: np.ndarray  # the rows that it has changed
    members: np.ndarray  # [row, slot]
    sizes: np.ndarray  # of the rows
    line: np.ndarray  # one row's members, as the move would have them
    strangers: np.ndarray  # boxes of other rows that stand in its way
    sliver_fees: np.ndarray  # [row, kept or on trial]
    boxes: np.ndarray  # of the places
    corners: np.ndarray  # the same boxes, flat, as constraints read them
    aisles: np.ndarray  # boxes
    junctions: np.ndarray  # [junction, x y]
    crossings: np.ndarray  # [aisle, k]: how many junctions it has, and then their numbers
    distances: np.ndarray  # [junction, junction]
    ways: np.ndarray  # WAY [place, page, in or out, k]
    paid: np.ndarray  # for each flow, in the kept layout...
    due: np.ndarray  # ...and in the one on trial
    rng: np.ndarray


# Any scratch with the tally, spots, boxes, aisles, ways and flows of a `RowWork`.
Trial = Any


def new_row_work(plant: Plant, junctions: int) -> RowWork:
    places, aisles, flows = len(plant.places), plant.drafts.shape[2], len(plant.links) // 2
    rows = ROWS_AN_AISLE * aisles
    return RowWork(
        tally=np.zeros(1, TALLY),
        spots=np.zeros(places, SPOT),
        kept=np.zeros(places, SPOT),
        touched=np.zeros(places, np.int32),
        edited=np.zeros(rows, np.int32),
        members=np.zeros((rows, plant.movable), np.int32),
        sizes=np.zeros(rows, np.int32),
        line=np.zeros(plant.movable, np.int32),
        strangers=np.zeros((4, places + aisles)),
        sliver_fees=np.zeros((rows, 2)),
        boxes=np.zeros((4, places)),
        corners=np.zeros(4 * places),
        aisles=np.zeros((4, aisles)),
        junctions=np.zeros((junctions, 2)),
        crossings=np.zeros((aisles, aisles), np.int32),
        distances=np.zeros((junctions, junctions)),
        ways=np.zeros((places, 2, 2, 4), WAY),
        paid=np.zeros(flows),
        due=np.zeros(flows),
        rng=np.zeros(4, np.int64),
    )


def gene_counts(plant: Plant) -> tuple[int, int]:
    """Each facility's row and turn; then its start, depth and setback, and each aisle's box."""
    return 2 * plant.movable, 3 * plant.movable + 4 * plant.drafts.shape[2]


@inlined
def read_spot(genome: Genome, f: int, spot: Any) -> None:
    spot.row, spot.turn = genome.ints[2 * f], genome.ints[2 * f + 1]
    spot.start, spot.depth = genome.reals[3 * f], genome.reals[3 * f + 1]
    spot.setback = genome.reals[3 * f + 2]


@inlined
def write_spot(spot: Any, genome: Genome, f: int) -> None:
    genome.ints[2 * f], genome.ints[2 * f + 1] = spot.row, spot.turn
    genome.reals[3 * f], genome.reals[3 * f + 1] = spot.start, spot.depth
    genome.reals[3 * f + 2] = spot.setback


@inlined
def read_aisles(genome: Genome, aisles: np.ndarray) -> None:
    first = len(genome.reals) - 4 * aisles.shape[1]
    for gene in range(4 * aisles.shape[1]):
        aisles[gene & 3, gene >> 2] = genome.reals[first + gene]


@inlined
def write_aisles(aisles: np.ndarray, genome: Genome) -> None:
    first = len(genome.reals) - 4 * aisles.shape[1]
    for gene in range(4 * aisles.shape[1]):
        genome.reals[first + gene] = aisles[gene & 3, gene >> 2]
