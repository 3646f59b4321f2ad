"""Shapes, and the texts that name them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.dxf.entities.curves import FILLS, Tracing
from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.dxf.labels.texts import Label
from layoutgen.importers.shapes import linework, regions
from layoutgen.importers.words.vocabulary import parse_fields
from layoutgen.model.symbol import Symbol

_LINE_SPACING = 3  # text heights between the lines of one label, at most


@dataclass
class Figure:
    """A shape, or a text alone, with what is written about it."""

    item: Item
    shape: BaseGeometry | None
    labels: list[Label] = field(default_factory=list)
    symbol: Symbol | None = None  # of a block

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(label.name for label in self.labels if label.name))

    def fields(self, role: str, space: ModelSpace) -> dict[str, Any]:
        place = space.place(self.item)
        if len(names := self.names) > 1:
            message = f"holds two names, '{names[0]}' and '{names[1]}'. Leave one inside it."
            space.findings.fault(place, message)
        raw = {key: value for label in self.labels for key, value in label.pairs.items()}
        fields = parse_fields(role, raw, place, space.findings)
        if self.shape is None and not {"area", "length"} & set(fields):
            noted = [label.noted for label in self.labels if label.noted]
            fields |= parse_fields(role, min(noted, key=len, default={}), place, space.findings)
        return fields | parse_fields(
            role, {"name": names[0] if names else None}, place, space.findings
        )


def figures_of(tracing: Tracing) -> list[Figure]:
    """Every closed shape once, and every face that loose lines enclose."""
    closed = shapely.is_closed(tracing.lines)
    figures, fills = [], defaultdict(list)
    for index in np.flatnonzero(closed):
        owner, ring = tracing.owners[index], regions.inside(tracing.lines[index])
        if ring and owner.kind in FILLS:
            fills[owner].append(ring)
        elif ring:
            figures.append(Figure(owner, ring))
    for owner, rings in fills.items():
        figures += [Figure(owner, part) for part in regions.polygons(regions.nested(rings))]
    if len(loose := np.flatnonzero(~closed)):
        tree = shapely.STRtree(tracing.lines[loose])
        for face in linework.faces(tracing.lines[loose]):
            owner = tracing.owners[loose[tree.nearest(face.representative_point())]]
            figures.append(Figure(owner, linework.tidied(face)))
    return [figures[index] for index in regions.originals([each.shape for each in figures])]


def without_details(figures: Sequence[Figure]) -> list[Figure]:
    """Leave out the shapes with no text that lie inside a named one."""
    named = shapely.STRtree([figure.shape for figure in figures if figure.names])
    return [
        figure
        for figure in figures
        if figure.labels
        or not any(
            regions.lies_in(figure.shape, outer)
            for outer in named.geometries[named.query(figure.shape)]
        )
    ]


def attach(labels: Sequence[Label], figures: Sequence[Figure]) -> list[Label]:
    """Give each label to the smallest figure around it, and return those that lie in none.

    Where figures overlap, a name goes to one that has none yet. Names that lie in the very same
    figures each go to the one whose centre is nearest.
    """
    tree = shapely.STRtree([figure.shape for figure in figures])
    around = [tree.query(label.text.at, predicate="intersects") for label in labels]
    nearest = _settled_by_centres(labels, around, tree.geometries)
    for index in sorted(range(len(labels)), key=lambda index: len(around[index])):
        label, first = labels[index], nearest.get(index)
        ranked = sorted(around[index], key=lambda k: (k != first, tree.geometries[k].area))
        holders = [figures[k] for k in ranked]
        unnamed = [
            figure for figure in holders if label.name and figure.names in ([], [label.name])
        ]
        if holders:
            (unnamed or holders)[0].labels.append(label)
    return [label for label, holders in zip(labels, around, strict=True) if not len(holders)]


def _settled_by_centres(
    labels: Sequence[Label], around: Sequence[np.ndarray], shapes: np.ndarray
) -> dict[int, int]:
    """For each name that shares all its figures with another name, the figure that it gets."""
    rivals = defaultdict(list)
    for index, holders in enumerate(around):
        if labels[index].name and len(holders) > 1:
            rivals[tuple(sorted(holders.tolist()))].append(index)
    return {
        indices[i]: shared[j]
        for shared, indices in rivals.items()
        if len({labels[index].name for index in indices}) > 1
        for i, j in nearest_pairs(
            [labels[index].text.at for index in indices], [shapes[k].centroid for k in shared]
        )
    }


def stacked(labels: Sequence[Label]) -> list[Figure]:
    """Texts that stand alone. One with no name carries on the text just above it."""
    figures = {index: Figure(label.text.item, None, [label]) for index, label in enumerate(labels)}
    homes = dict(figures)
    tree = shapely.STRtree([label.text.at for label in labels])
    for index in sorted(homes, key=lambda index: -labels[index].text.at.y):
        text = labels[index].text
        near = tree.query(text.at, predicate="dwithin", distance=_LINE_SPACING * text.height)
        above = [k for k in near if labels[k].text.at.y > text.at.y]
        if labels[index].name is None and above:
            homes[index] = homes[min(above, key=lambda k: labels[k].text.at.distance(text.at))]
            homes[index].labels += figures.pop(index).labels
    return list(figures.values())


def nearest_pairs(
    these: Sequence[BaseGeometry], those: Sequence[BaseGeometry]
) -> list[tuple[int, int]]:
    """Pair the two off, the closest first."""
    pairs: list[tuple[int, int]] = []
    left, right = dict(enumerate(these)), dict(enumerate(those))
    while left and right:
        keys, others = list(left), list(right)
        tree = shapely.STRtree(list(right.values()))
        found, distances = tree.query_nearest(list(left.values()), return_distance=True)
        for i, j in found.T[np.argsort(distances, kind="stable")]:
            if keys[i] in left and others[j] in right:
                pairs.append((keys[i], others[j]))
                del left[keys[i]], right[others[j]]
    return sorted(pairs)
