"""The share of each move. Kernels read the running totals."""

from itertools import accumulate
from typing import NamedTuple


class FacilityMoves(NamedTuple):
    reshape: float = 0.14  # a machine that has no choice of turn is exchanged instead
    exchange: float = 0.28
    relocate: float = 0.28
    reorder: float = 0.12
    slide: float = 0.18


class Reorderings(NamedTuple):
    reverse: float = 0.2
    swap_ends: float = 0.2
    first_to_last: float = 0.2
    last_to_first: float = 0.2
    rotate: float = 0.2


class AisleMoves(NamedTuple):
    shift: float = 0.45
    stretch: float = 0.33
    add: float = 0.12
    remove: float = 0.10


FACILITY_MOVES = FacilityMoves(*accumulate(FacilityMoves()))
REORDERINGS = Reorderings(*accumulate(Reorderings()))
AISLE_MOVES = AisleMoves(*accumulate(AisleMoves()))
