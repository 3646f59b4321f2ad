"""What the kernels of rows and relayout read, and the scratch that they have in common.

Tables of boxes are ``[x0 y0 x1 y1, box]``, so that a scan of them vectorises.
"""

from typing import Any, NamedTuple

import numpy as np

from layoutgen.jit import inlined
from layoutgen.search.genome import Genome, record

NOWHERE = 1e9  # every coordinate of a box that is not there
IN, OUT = 0, 1
AS_DRAWN = -1  # in place of a row: an anchor, or a facility that stands where it is drawn
TOUCHED, CARRIED = 1, 2  # a position that a move may change, and one that it puts elsewhere
HOW_MANY = 0  # the column of `crossings` that counts the junctions in the columns after it
RECTILINEAR, EUCLIDEAN, ROUTE = range(3)
MEASURES = {"rectilinear": RECTILINEAR, "euclidean": EUCLIDEAN, "route": ROUTE}


# A facility or a point. A department has no `length`, and any depth from `shortest` to `longest`.
# Stations are offsets from the centre in its own axes. One that no aisle reaches is in breach if it
# `needs_access`, and else costs `access_price` for each metre that is missing.
PLACE = record(
    wholes="region first_link end_link rotatable fronted aisleless routed is_point needs_access",
    reals="area shortest longest length width clearance in_x in_y out_x out_y access_price",
)
# One end of a flow, or with no weight of a constraint.
LINK = record(wholes="other flow measure own_end other_end", reals="weight")
# Where a place stands. `start` and `frontage` are along its row, and `rank` orders it there.
# `page` says which of the two pages of `accesses` is its own: the other waits for an undo. If it
# has just one access, the `sole_` fields repeat that; else `sole_aisle` is -1. `breach` is of the
# rules that it breaks all by itself, and `surcharge` is what it pays beside its flows.
POSITION = record(
    wholes="row slot turn page entries exits sole_aisle touched unsettled fits",
    reals="start frontage depth setback rank x0 y0 x1 y1 in_x in_y out_x out_y breach surcharge "
    "sole_x sole_y sole_length",
)
# A station's access to an aisle: where it meets the lane, and the metres from the station to there
# and to the junctions on either side.
ACCESS = record(wholes="aisle before after", reals="x y length to_before to_after")
# Of the whole layout, on trial and as it is kept. `touched` counts the places that a move may
# change. An encoding adds whole numbers of its own.
_TOTALS_WHOLES = "touched aisles_changed impossible"
_TOTALS_REALS = "overlap shortfall aisle_cost kept_overlap kept_shortfall kept_aisle_cost"


class Plant(NamedTuple):
    """Places are numbered as in ``Parts``. Region 0 is where aisles may be laid."""

    movable: int
    kept: int  # the first so many aisles never change
    width: float  # of an aisle
    side: float  # of a typical facility
    clearance: float  # the largest
    aisle_price: float  # of a metre of aisle, which only breaks ties
    gap_price: float  # of a metre of useless gap, likewise
    forecast_margin: float  # what a move may gain from the neighbours that it shifts
    aisle_share: float  # of the moves
    places: np.ndarray  # PLACE
    links: np.ndarray  # LINK
    anchors: np.ndarray  # POSITION
    alike: np.ndarray  # [facility, k]: those nearest to it in area
    bounds: np.ndarray  # [region, x0 y0 x1 y1]
    first_blocker: np.ndarray  # region r's are first_blocker[r] : first_blocker[r + 1]
    blockers: np.ndarray  # boxes
    constraints: np.ndarray  # CONSTRAINT, as in `Rules`
    drafts: np.ndarray  # [draft, x0 y0 x1 y1, aisle]: networks to start from


# The NamedTuple of either encoding, which has at least the fields of `shared_scratch`.
Trial = Any


def shared_scratch(plant: Plant, junctions: int, own_totals: str) -> dict[str, np.ndarray]:
    """The layout on trial. The genome and ``kept`` change only when a move is kept."""
    places, aisles, flows = len(plant.places), plant.drafts.shape[2], len(plant.links) // 2
    return {
        "totals": np.zeros(1, record(f"{_TOTALS_WHOLES} {own_totals}", _TOTALS_REALS)),
        "positions": np.zeros(places, POSITION),
        "kept": np.zeros(places, POSITION),
        "touched": np.zeros(places, np.int32),  # the places that the move may change
        "boxes": np.zeros((4, places)),  # NOWHERE for a point, and for a lifted facility
        "corners": np.zeros(4 * places),  # the same, flat, as constraints read them
        "aisles": np.zeros((4, aisles)),
        "junctions": np.zeros((junctions, 2)),
        "crossings": np.zeros((aisles, aisles), np.int32),  # each aisle's junctions
        "distances": np.zeros((junctions, junctions)),
        "accesses": np.zeros((places, 2, 2, 4), ACCESS),  # [place, page, in or out, side]
        "flow_costs": np.zeros(flows),
        "trial_flow_costs": np.zeros(flows),
        "rng": np.zeros(4, np.int64),
    }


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
