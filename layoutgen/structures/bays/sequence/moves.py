"""Moves on the order and the marks. Each returns the span that it touched.

``kept`` is the sequence before the move. A run is some neighbours within one bay.
"""

from layoutgen.jit import inlined
from layoutgen.structures.bays.sequence.genes import BREAK, Sequence, bay_end, splice
from layoutgen.structures.genes import permutations
from layoutgen.structures.genes.spans import Span


@inlined
def toggle_break(genes: Sequence, p: int) -> Span:
    """Join two bays, or split one. Both parts keep its style."""
    marks = genes.marks
    marks[p] = 0 if marks[p] else max(marks[bay_end(marks, p)], BREAK)
    return Span(p, p)


@inlined
def swap(genes: Sequence, p: int, q: int) -> Span:
    permutations.swap(genes.order, p, q)
    return Span(min(p, q), max(p, q))


@inlined
def reverse(genes: Sequence, run: Span) -> Span:
    permutations.reverse(genes.order, run.low, run.high)
    return run


@inlined
def relocate(genes: Sequence, kept: Sequence, run: Span, q: int, after: bool, flip: bool) -> Span:
    """Take a run out of its bay, and put it before or after ``q`` in that one's (Or-opt)."""
    marks, length, gap = genes.marks, run.high + 1 - run.low, q + 1 if after else q
    if q > run.high:
        low, high = run.low, gap - 1
        _rotate(genes, kept, low, run.high + 1, high)
        start, left_behind = gap - length, run.low - 1
    else:
        low, high = gap, run.high
        _rotate(genes, kept, low, run.low, high)
        start, left_behind = gap, run.high if gap < run.low else run.low - 1
    last = start + length - 1
    marks[last] = 0
    if left_behind >= 0 and marks[left_behind] == 0:
        marks[left_behind] = kept.marks[run.high]
    if after:
        marks[last], marks[start - 1] = marks[start - 1], 0
    if flip:
        permutations.reverse(genes.order, start, last)
    return Span(max(low - 1, 0), high)


@inlined
def exchange(genes: Sequence, kept: Sequence, first: Span, second: Span, flip: bool) -> Span:
    """Two runs change places, and the first may be reversed (CROSS-exchange)."""
    first_length, second_length = first.high + 1 - first.low, second.high + 1 - second.low
    between, landing = first.high + 1, second.high + 1 - first_length
    splice(genes, kept, first.low, second.low, second_length)
    splice(genes, kept, first.low + second_length, between, second.low - between)
    splice(genes, kept, landing, first.low, first_length)
    genes.marks[first.low + second_length - 1] = kept.marks[first.high]
    genes.marks[second.high] = kept.marks[second.high]
    if flip:
        permutations.reverse(genes.order, landing, second.high)
    return Span(first.low, second.high)


@inlined
def rotate_bays(genes: Sequence, kept: Sequence, bays: Span, first: int) -> Span:
    """Of some whole bays, those from position ``first`` on come to the front."""
    _rotate(genes, kept, bays.low, first, bays.high)
    seam = bays.low + bays.high - first
    genes.marks[seam] = max(genes.marks[seam], BREAK)  # the last bay of all needed no mark
    return bays


@inlined
def mirror_bays(genes: Sequence, bays: Span) -> Span:
    """Some whole bays, and the items in each, come in the opposite order."""
    permutations.reverse(genes.marks, bays.low, bays.high - 1)
    return reverse(genes, bays)


@inlined
def _rotate(genes: Sequence, kept: Sequence, low: int, mid: int, high: int) -> None:
    """Bring ``mid`` to ``high`` in front of ``low``."""
    splice(genes, kept, low, mid, high + 1 - mid)
    splice(genes, kept, low + high + 1 - mid, low, mid - low)
