"""Each move on a sequence, written as its items with a bar after each bay but the last."""

import numpy as np
import pytest

from layoutgen.structures.bays.sequence import moves
from layoutgen.structures.bays.sequence.genes import Sequence
from layoutgen.structures.genes.spans import Span

BAYS = "012|34|567"


def sequence(text):
    bays = text.split("|")
    marks = [int(p == len(bay) - 1) for bay in bays for p in range(len(bay))]
    return Sequence(np.array([int(item) for item in "".join(bays)]), np.array([*marks[:-1], 0]))


def written(genes):
    return "".join(f"{item}{'|' * mark}" for item, mark in zip(*genes, strict=True)).rstrip("|")


KEPT = sequence(BAYS)


@pytest.mark.parametrize(
    ("move", "arguments", "expected"),
    [
        (moves.toggle_break, (0,), "0|12|34|567"),
        (moves.toggle_break, (2,), "01234|567"),
        (moves.swap, (6, 1), "062|34|517"),
        (moves.reverse, (Span(5, 7),), "012|34|765"),
        (moves.relocate, (KEPT, Span(2, 2), 4, True, False), "01|342|567"),
        (moves.relocate, (KEPT, Span(2, 2), 5, False, False), "01|34|2567"),
        (moves.relocate, (KEPT, Span(3, 4), 1, False, True), "04312|567"),
        (moves.relocate, (KEPT, Span(5, 6), 4, True, False), "012|3456|7"),
        (moves.exchange, (KEPT, Span(1, 2), Span(6, 6), False), "06|34|5127"),
        (moves.exchange, (KEPT, Span(0, 2), Span(3, 4), True), "34|210|567"),
        (moves.rotate_bays, (KEPT, Span(0, 7), 5), "567|012|34"),
        (moves.mirror_bays, (Span(0, 4),), "43|210|567"),
    ],
)
def test_a_move_changes_the_bays_only_within_its_span(move, arguments, expected):
    genes = sequence(BAYS)
    low, high = move(genes, *arguments)
    assert written(genes) == expected
    changed = np.flatnonzero((np.array(genes) != KEPT).any(axis=0))
    assert low <= changed.min() and changed.max() <= high


def test_both_parts_of_a_split_bay_keep_its_style():
    genes = sequence(BAYS)
    genes.marks[2] = 77
    moves.toggle_break(genes, 0)
    assert genes.marks[:3].tolist() == [77, 0, 77]
