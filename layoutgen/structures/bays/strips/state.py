"""What the kernels of strips read, and what they keep while they work."""

from typing import Any, NamedTuple

import numpy as np

from layoutgen.jit import inlined, unsigned
from layoutgen.search.genome import record
from layoutgen.search.rng import below
from layoutgen.structures.genes.permutations import new_table
from layoutgen.structures.scoring.flows import Flows, new_centres

# Bays follow each other along `axis` from `u`. Each runs the other way from `v`, and is so long.
FRAME = record(wholes="axis", reals="u v length")
TRIAL = record(wholes="low high", reals="")  # the positions of the bays that a move has changed


class Strips(NamedTuple):
    items: int
    flows: Flows
    sizes: np.ndarray  # as in `Rules`
    frames: np.ndarray  # FRAME
    sparse: bool  # whether costing what moved beats costing all
    blends: bool  # whether a child has a blend of its parents' centres, or else of their genes


class StripWork(NamedTuple):
    trial: np.ndarray  # one TRIAL
    kept: np.ndarray  # the order and the marks
    where: np.ndarray  # by facility: its kept position
    edge: np.ndarray  # by position: the u at which its bay begins
    breach: np.ndarray  # by position
    boxes: np.ndarray
    centres: np.ndarray
    crossover: np.ndarray
    rng: np.ndarray


def new_strip_work(data: Strips) -> StripWork:
    return StripWork(
        trial=np.zeros(1, TRIAL),
        kept=np.zeros(2 * data.items, np.int32),
        where=np.zeros(data.items, np.int32),
        edge=np.zeros(data.items),
        breach=np.zeros(data.items),
        boxes=np.zeros(4 * data.items),
        centres=new_centres(data.flows),
        crossover=new_table(data.items),
        rng=np.zeros(4, np.int64),
    )


@inlined
def frame_of(data: Strips, ints: np.ndarray) -> Any:
    """The one gene beyond the sequence picks it."""
    return data.frames[unsigned(ints[2 * data.items])]


@inlined
def pick_frame(data: Strips, ints: np.ndarray, rng: np.ndarray) -> None:
    ints[2 * data.items] = below(rng, len(data.frames))
