"""Which of the texts around shapes and blocks is the name of which."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from itertools import count
from typing import NamedTuple

import shapely

from layoutgen.importers.dxf.labels.labelled import Figure, attach
from layoutgen.importers.dxf.labels.texts import Label
from layoutgen.importers.shapes import regions


class _Straddler(NamedTuple):
    """A label that starts outside the figure which holds its middle."""

    label: Label
    start: int | None  # the figure that it starts in
    middle: int


def settle_straddlers(labels: Sequence[Label], figures: Sequence[Figure]) -> None:
    """A name that starts on one figure and lies mostly on the next goes to the one that has none.

    Where both have none, a shape needs it more than a block does; of equals, the second gets it.
    """
    tree = shapely.STRtree([figure.shape for figure in figures])
    taken = {index for index, figure in enumerate(figures) if figure.names}

    def holder(at: shapely.Point) -> int | None:
        around = tree.query(at, predicate="intersects").tolist()
        return min(around, key=lambda index: tree.geometries[index].area, default=None)

    def is_beside(first: int | None, second: int) -> bool:
        inner = tree.geometries[second]
        if first is not None:
            outer = tree.geometries[first]
            return not regions.lies_in(inner, outer) and not regions.lies_in(outer, inner)
        return len(tree.query(inner, predicate="covered_by")) < 2

    doubtful = []
    for label in (label for label in labels if label.name):
        start, middle = holder(label.text.at), holder(label.text.middle)
        if middle is not None and is_beside(start, middle):
            doubtful.append(_Straddler(label, start, middle))
        elif start is not None:
            taken.add(start)
    while doubtful:
        forced = [d for d in doubtful if d.start is None or d.start in taken or d.middle in taken]
        for entry in forced or doubtful[:1]:
            label, start, middle = entry
            is_needed = start is not None and start not in taken and not figures[start].symbol
            if middle not in taken and not (is_needed and figures[middle].symbol):
                label.text.at, start = label.text.middle, middle
            taken.update([] if start is None else [start])
            doubtful = [other for other in doubtful if other is not entry]


def name_shapes_and_blocks(
    labels: Sequence[Label], shapes: Sequence[Figure], blocks: Sequence[Figure]
) -> list[Label]:
    """A text on a block is the block's, unless the room around it has no other name.

    Returns the labels that belong to neither.
    """
    tree = shapely.STRtree([block.shape for block in blocks])
    on_blocks, others = list[Label](), list[Label]()
    for label in labels:
        under = (blocks[k] for k in tree.query(label.text.at, predicate="intersects"))
        fits = any(not label.name or block.names in ([], [label.name]) for block in under)
        (on_blocks if fits else others).append(label)
    alone = attach(others, shapes)
    for room in _outermost([shape for shape in shapes if not shape.names], [*shapes, *blocks]):
        if names := [x for x in on_blocks if x.name and x.text.at.intersects(room.shape)]:
            room.labels.append(name := max(names, key=lambda label: label.text.height))
            on_blocks = [label for label in on_blocks if label is not name]
    return alone + attach(on_blocks, blocks)


def name_from_notes(notes: Sequence[Label], figures: Sequence[Figure]) -> None:
    """Texts of a layer that holds all kinds of them.

    A figure without a name takes the largest text on it, and of equals the most central.
    """
    if not notes:
        return
    shapes = [figure for figure in figures if not figure.symbol]
    holders = _outermost(shapes, shapes) + [figure for figure in figures if figure.symbol]
    tree, found = shapely.STRtree([figure.shape for figure in holders]), defaultdict(list)
    for note in notes:
        if around := tree.query(note.text.at, predicate="intersects").tolist():
            found[min(around, key=lambda index: tree.geometries[index].area)].append(note)
    for index, on_it in found.items():
        figure, centre = holders[index], tree.geometries[index].centroid
        names = [note for note in on_it if note.name and not figure.names]
        names.sort(
            key=lambda note: (-round(note.text.height, 6), centre.distance(note.text.middle))
        )
        figure.labels += names[:1] + [note for note in on_it if not note.name]


def numbered(names: Sequence[str], taken: Collection[str]) -> list[str]:
    """Those that repeat, or are taken, each get the next free number."""
    uses, known = Counter(names), {*taken, *names}
    numbers = {name: count(1 + (name in taken)) for name in uses}
    settled = []
    for stem in names:
        name = stem
        while name in known and (uses[stem] > 1 or stem in taken):
            name = f"{stem} {next(numbers[stem])}"
        known.add(name)
        settled.append(name)
    return settled


def _outermost(figures: Sequence[Figure], others: Sequence[Figure]) -> list[Figure]:
    """Those that are no detail of another."""
    tree = shapely.STRtree([other.shape for other in others])
    return [
        figure
        for figure in figures
        if not any(
            others[k] is not figure and regions.lies_in(figure.shape, tree.geometries[k])
            for k in tree.query(figure.shape)
        )
    ]
