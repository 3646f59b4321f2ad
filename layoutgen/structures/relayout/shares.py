"""The share of each move. Kernels read the running totals."""

from itertools import accumulate
from typing import NamedTuple


class FacilityMoves(NamedTuple):
    exchange: float = 0.42
    relocate: float = 0.28
    slide: float = 0.16
    reshape: float = 0.07
    send_home: float = 0.07


class TileMoves(NamedTuple):
    swap: float = 0.375
    carry: float = 0.375
    join_or_part: float = 0.25


class AisleMoves(NamedTuple):
    branch: float = 0.375
    stretch: float = 0.375
    shift: float = 0.125
    remove: float = 0.125


FACILITY_MOVES = FacilityMoves(*accumulate(FacilityMoves()))
TILE_MOVES = TileMoves(*accumulate(TileMoves()))
AISLE_MOVES = AisleMoves(*accumulate(AisleMoves()))
