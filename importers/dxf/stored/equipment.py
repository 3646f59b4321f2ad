"""The blocks of a stored drawing, each of which takes its facility along."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.formats import equipment
from layoutgen.importers.assembly.merging import overlaid
from layoutgen.importers.assembly.symbols import footprint_at
from layoutgen.importers.dxf import stored
from layoutgen.importers.dxf.entities.escapes import decoded
from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.dxf.labels.labelled import Figure, nearest_pairs
from layoutgen.importers.dxf.labels.texts import Label, label_of, texts_of
from layoutgen.importers.dxf.plant import blocks
from layoutgen.importers.words.vocabulary import parse_fields
from layoutgen.model.symbol import Insert, Pose, Symbol

_UNMOVED = 1e-5  # metres, as some programs round what they save


@dataclass(eq=False)
class Piece:
    """A block that layoutgen set down, or the planner's copy of one."""

    item: Item
    fields: dict[str, Any]  # its facility's
    written: equipment.AsWritten
    symbol: Symbol
    insert: Insert

    @property
    def is_flipped(self) -> bool:
        return self.insert.mirrored != self.written.mirrored

    @property
    def is_resized(self) -> bool:
        return math.dist(self.insert.size, self.written.size) > _UNMOVED

    @property
    def has_moved(self) -> bool:
        way = self.insert.pose.distance(self.written.pose, max(self.insert.size))
        return way > _UNMOVED or self.is_flipped or self.is_resized

    @property
    def seat(self) -> Pose:
        x, y, angle = seat = self.written.seat
        return Pose(-x, y, -angle) if self.is_flipped else seat

    def updated(self, fields: Mapping[str, Any]) -> dict[str, Any]:
        """A facility's fields with its symbol, and mirrored or scaled as the block has been."""
        news: dict[str, Any] = {"symbol": self.symbol.seated(self.seat)}
        if self.is_flipped:
            news["mirrored"] = not fields.get("mirrored")
        sides = fields.get("length", 0), fields.get("width", 0)
        if self.is_resized and math.dist(sides, self.written.size) <= _UNMOVED:
            news["length"], news["width"] = self.insert.size
        return overlaid(dict(fields), news)

    def footprint(self, fields: Mapping[str, Any], rectangle: BaseGeometry | None) -> BaseGeometry:
        """Where its facility is: with the block if that has moved, or else in its rectangle."""
        if rectangle is not None and not self.has_moved:
            return rectangle
        pose = self.insert.pose.holding(self.seat.inverse)
        return footprint_at(pose, self.updated(fields), rectangle)

    def edited_attributes(self, space: ModelSpace) -> list[Label]:
        """The others were read long ago, and a table may have overruled them."""
        old = self.written.attributes
        tags = {
            decoded(a.dxf.tag) for a in self.item.entity.attribs if equipment.digest(a) not in old
        }
        texts = [
            replace(text, attributes={tag: text.attributes[tag] for tag in tags})
            for text in texts_of(space, [self.item] if tags else [])
        ]
        return [label_of(text, "facility") for text in texts]


def pieces_of(space: ModelSpace, gauge: blocks.Gauge) -> tuple[list[Piece], list[Item]]:
    """Our own blocks, and the others that have been inserted on their layer."""
    pieces, others = [], []
    for item in space.on(equipment.LAYER):
        if item.kind != "INSERT" or item.parent is not None:
            continue
        data, symbol = stored.data_of(item), gauge.symbol(item)
        written = equipment.AsWritten.read(data)
        if written is None or "name" not in data:
            others.append(item)
        elif symbol.insert is not None:
            raw = {key: value for key, value in data.items() if key not in equipment.KEYS}
            fields = parse_fields("facility", raw, space.place(item), space.findings)
            pieces.append(Piece(item, fields, written, symbol, symbol.insert))
    return pieces, others


def paired(
    pieces: Sequence[Piece], rectangles: Sequence[Figure], names: Sequence[str | None]
) -> dict[Item, Piece]:
    """Each rectangle's block: one of its name, and among copies the oldest or else the nearest."""
    alike, found = defaultdict(list), {}
    for piece in pieces:
        alike[piece.fields.get("name")].append(piece)
    rivals = defaultdict(list)
    for rectangle, name in zip(rectangles, names, strict=True):
        rivals[name].append(rectangle)
    for name in alike.keys() & rivals.keys():
        (first, *copies), (own, *spare) = rivals[name], alike[name]
        found[first.item] = own
        centres = [shapely.Point(piece.insert.pose[:2]) for piece in spare]
        for i, j in nearest_pairs([copy.shape for copy in copies], centres):
            found[copies[i].item] = spare[j]
    return found


def adopted(
    added: Sequence[Figure], rectangles: Sequence[Figure], data: Mapping[Item, dict[str, Any]]
) -> dict[Item, Figure]:
    """A new block in the rectangle of a machine that has none becomes that machine's."""
    vacant = [figure for figure in rectangles if not {"symbol", "area"} & set(data[figure.item])]
    tree, found = shapely.STRtree([figure.shape for figure in vacant]), dict[Item, Figure]()
    for block in added:
        for index in tree.query(block.shape.centroid, "within") if block.shape else ():
            name = data[vacant[index].item].get("name")
            if name is None or block.names in ([], [name]):
                found.setdefault(vacant[index].item, block)
                break
    return found
