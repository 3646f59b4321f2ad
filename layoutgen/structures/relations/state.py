"""What the kernels of relations read, and what they keep while they work.

The linear programme has four variables a facility: its centre's x and y, and half its two sides.
The last two are how far the layout overruns the floor along each axis, at a price.
"""

from typing import Any, NamedTuple

import numpy as np

from layoutgen.jit import inlined, unsigned
from layoutgen.search.genome import record
from layoutgen.structures.scoring.flows import Flows

HALF = 2  # from a centre's variable to that of the half side along the same axis
MOST_FACILITIES = 62  # as each has a bit in one integer
OTHER_ROW = -1  # a flow's row has its number, and a pair's one below this

# Of the whole layout. `moved` has a bit for each facility that the move has sketched anew, and the
# move is given up when its objective passes the `cutoff`.
TOTALS = record(wholes="bay_axis", masks="moved", reals="objective kept_objective cutoff")
# Two centres' variables along one axis, of which `high` must lie beyond `low`.
RELATION = record(wholes="low high")
# A flow along one axis: the two variables that it draws together. For a flow to a door they are the
# same, and that one is drawn to the coordinate `door`.
FLOW_ROW = record(wholes="first second", reals="door weight")


class Programme(NamedTuple):
    flows: Flows
    bay_axis: int  # along which the bays of a new genome follow each other
    overrun_price: float  # of a square metre
    area_play: float  # the share by which an area may fall short
    likely_gain: float  # what a move may gain once the rest has given way
    floor: np.ndarray  # x0 y0 x1 y1
    areas: np.ndarray
    shortest: np.ndarray  # of each facility's sides
    flow_rows: np.ndarray  # FLOW_ROW
    slopes: np.ndarray  # of the objective: tiny and all different, so that no pivot is idle


class RelationWork(NamedTuple):
    """A basis is one binding row for each variable, each in a slot."""

    totals: np.ndarray  # one TOTALS
    boxes: np.ndarray  # laid out as the variables: where a move would have the facilities
    bays: np.ndarray  # [page, facility]: equal in one bay, and rising from bay to bay
    beyond: np.ndarray  # [page, axis, facility]: a bit for each that must lie beyond it
    neighbours: np.ndarray  # RELATION: those that no two others imply
    values: np.ndarray  # [page, variable]
    rows: np.ndarray  # [page, slot]
    duals: np.ndarray  # [page, slot]
    limits: np.ndarray  # [page, slot]: a flow's dual lies within plus or minus this
    flow_duals: np.ndarray  # [page, flow row], while it is not in the basis
    inverse: np.ndarray  # [variable, slot]
    kept_inverse: np.ndarray  # valid for the variables that are `changed`
    changed: np.ndarray
    entering: np.ndarray  # a row in terms of the basis
    rng: np.ndarray


def new_relation_work(programme: Programme) -> RelationWork:
    count = programme.flows.movable
    variables, slots = 4 * count + 2, 4 * count + 4  # whole vectors of slots
    return RelationWork(
        totals=np.zeros(1, TOTALS),
        boxes=np.zeros(variables),
        bays=np.zeros((2, count)),
        beyond=np.zeros((2, 2, count), np.int64),
        neighbours=np.zeros(count * count // 2 + 2, RELATION),
        values=np.zeros((2, variables)),
        rows=np.zeros((2, slots), np.int64),
        duals=np.zeros((2, slots)),
        limits=np.zeros((2, slots)),
        flow_duals=np.zeros((2, len(programme.flow_rows))),
        inverse=np.zeros((variables, slots)),
        kept_inverse=np.zeros((variables, slots)),
        changed=np.zeros(variables, np.int32),
        entering=np.zeros(slots),
        rng=np.zeros(4, np.int64),
    )


@inlined
def offset_of(flow: Any, values: np.ndarray) -> float:
    """From the first end of a ``FLOW_ROW`` to its second."""
    first, second = unsigned(flow.first), unsigned(flow.second)
    return (values[second] if first != second else flow.door) - values[first]


@inlined
def pair_row(low: int, high: int) -> int:
    """Of the relation between two centres' variables."""
    return OTHER_ROW - 1 - (low << 8 | high)


@inlined
def pair_of(row: int) -> tuple[int, int]:
    code = OTHER_ROW - 1 - row
    return code >> 8, code & 255


@inlined
def copy_all(source: np.ndarray, target: np.ndarray) -> None:
    for k in range(len(source)):
        target[k] = source[k]
