"""What a move tells of itself, so that only those genes are scored again, kept or undone."""

from typing import NamedTuple


class Span(NamedTuple):
    """Positions in a genome, with both ends included."""

    low: int
    high: int
