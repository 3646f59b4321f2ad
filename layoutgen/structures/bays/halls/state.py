"""What the kernels of halls read, and what they keep while they work.

Coordinates are a hall's own: bays follow each other along u, and run along v from 0. The items of
the sequence are the facilities, then spacers of spare floor, then a delimiter for each hall but the
first: what follows a delimiter lies in its hall.
"""

from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined
from layoutgen.search.genome import GeneCounts, Genome, record
from layoutgen.structures.bays.sequence.genes import rest_of
from layoutgen.structures.genes.permutations import new_table
from layoutgen.structures.scoring.flows import Flows, new_centres
from layoutgen.structures.scoring.rules import Rules

ORIENTATIONS = 8  # a multiple of every hall's number of them
NO_AISLE = -1.0  # in place of the u of a side aisle

# A hall in one orientation: the axis of u, the floor's coordinates of the origin, the directions of
# u and v, its size along each, and its rows of `blockers`.
HALL = record(
    wholes="axis first_blocker end_blocker", reals="origin_u origin_v sign_u sign_v depth length"
)
# A hall of a plan: its rows of `halls`. It has none if the plan has fewer halls.
SLOT = record(wholes="first orientations")
# What an item needs of its bay's width, and where it lies along v.
ITEM = record(reals="area narrowest widest clearance start run")
STRETCH = record(reals="start end")  # of free floor, along v
# A bay as laid: the position after its last, its hall, and the side aisle that serves it.
BAY = record(wholes="end hall", reals="aisle_at aisle_length")
# The positions that a move has changed, and whether it has changed any other gene.
TRIAL = record(wholes="low high beyond_sequence")


class Halls(NamedTuple):
    items: int
    flows: Flows
    rules: Rules
    spacers: int
    spare: float  # floor that no facility needs
    aisle: float  # its width, or 0
    plans: np.ndarray  # SLOT [plan, hall]
    halls: np.ndarray  # HALL
    blockers: np.ndarray  # [blocker, u0 v0 u1 v1]; each hall's sorted by v0
    styles: np.ndarray  # STYLE, by mark
    style_marks: np.ndarray  # the mark of each style, by its fields


class HallGenes(NamedTuple):
    """Views of the genes beyond the sequence."""

    plan: np.ndarray  # just one
    orientations: np.ndarray  # by hall
    turns: np.ndarray  # by facility: 1 if it is turned
    spare: np.ndarray  # by spacer: its area
    gaps: np.ndarray  # by hall: the u of its first bay


class HallWork(NamedTuple):
    trial: np.ndarray  # one TRIAL
    kept: np.ndarray  # the genome's ints...
    kept_reals: np.ndarray  # ...and its reals
    where: np.ndarray  # by item: its kept position
    items: np.ndarray  # ITEM, by position
    bays: np.ndarray  # BAY, by first position
    free: np.ndarray  # STRETCH: those of one strip
    boxes: np.ndarray
    centres: np.ndarray
    crossover: np.ndarray
    rng: np.ndarray


def gene_counts(data: Halls) -> GeneCounts:
    halls = data.plans.shape[1]
    return GeneCounts(2 * data.items + 1 + halls + data.flows.movable, data.spacers + halls)


@inlined
def hall_genes(data: Halls, genome: Genome) -> HallGenes:
    settings, turns = rest_of(data.items, genome).ints, 1 + data.plans.shape[1]
    spare, gaps = genome.reals[: data.spacers], genome.reals[data.spacers :]
    return HallGenes(
        plan=settings[:1],
        orientations=settings[1:turns],
        turns=settings[turns:],
        spare=spare,
        gaps=gaps,
    )


def new_hall_work(data: Halls) -> HallWork:
    genes, places = gene_counts(data), data.flows.movable + len(data.flows.anchors)
    most_blockers = (data.halls["end_blocker"] - data.halls["first_blocker"]).max()
    return HallWork(
        trial=np.zeros(1, TRIAL),
        kept=np.zeros(genes.ints, np.int32),
        kept_reals=np.zeros(genes.reals),
        where=np.zeros(data.items, np.int32),
        items=np.zeros(data.items, ITEM),
        bays=np.zeros(data.items, BAY),
        free=np.zeros(most_blockers + 1, STRETCH),
        boxes=np.zeros(4 * places),
        centres=new_centres(data.flows),
        crossover=new_table(data.items),
        rng=np.zeros(4, np.int64),
    )
