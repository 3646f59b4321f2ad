"""Telling the blocks that stand for one thing from those that only hold several."""

from typing import NamedTuple

import shapely

from layoutgen.importers.dxf.entities.curves import TRACEABLE
from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.dxf.labels.labelled import attach, figures_of, without_details
from layoutgen.importers.dxf.labels.texts import TEXTS, labels_of
from layoutgen.importers.dxf.plant.blocks import drawn_parts

_SMALLEST_ROOM = 4.0  # m²; smaller shapes that touch are the parts of a machine
_SITE = ("OUTLINE", "WALLS", "AISLES", "ZONES", "POINTS", "FLOWS")


class Split(NamedTuple):
    blocks: list[Item]  # machines or tags
    rest: list[Item]  # all that is not part of them


def split(space: ModelSpace, items: list[Item]) -> Split:
    site = {layer for role in _SITE for layer in space.layers_for(role)}
    site -= {item.layer for item in items if item.parent is None}
    verdicts: dict[tuple[str, str], bool] = {}
    blocks, inner, loose = [], set[Item](), []
    inserts = [item for item in items if item.kind == "INSERT"] + _drawn_on(space, items)
    for item in sorted(dict.fromkeys(inserts), key=_depth):
        if item in inner:
            continue
        if not item.entity.attribs:
            if (key := (item.entity.dxf.name, item.layer)) not in verdicts:
                verdicts[key] = _is_group(space, item, site)
            if verdicts[key]:
                loose += item.linework
                continue
        blocks.append(item)
        inner.update([item, *item.descendants()])
    rest = [item for item in items + loose if item not in inner and item.kind != "INSERT"]
    return Split(blocks, rest)


def _is_group(space: ModelSpace, block: Item, site: set[str]) -> bool:
    """It is one if it holds the building, or things that have names or sizes of their own."""
    parts = list(block.descendants())
    if any(part.layer in site for part in parts):
        return True
    labels = labels_of(space, parts, "facility")
    if any(label.name if label.text.attributes else label.states_size for label in labels):
        return True
    written = [label for label in labels if label.name]
    if len(written) < 2:
        return False
    if any(part.kind == "INSERT" for part in block.children or ()):
        return _names_its_blocks(block, [label.text.item for label in written])
    figures = figures_of(space.trace(drawn_parts(block)))
    attach(written, figures)
    shapes = [figure.shape for figure in without_details(figures)]
    named = [figure for figure in figures if len(figure.names) == 1]
    if len(named) < max(len(shapes), 2):
        return False
    is_one_piece = isinstance(shapely.union_all(shapes), shapely.Polygon)
    return not is_one_piece or min(shapely.area(shapes)) >= _SMALLEST_ROOM


def _names_its_blocks(block: Item, texts: list[Item]) -> bool:
    """Whether several of its own texts stand beside blocks or shapes, as a plan's labels do."""
    own = [text for text in texts if text.parent is block]
    return len(own) > 1 and len(own) >= sum(c.kind == "INSERT" for c in block.children or ())


def _drawn_on(space: ModelSpace, items: list[Item]) -> list[Item]:
    """Blocks that are inserted on another layer, but draw nothing else than these items."""
    members = set(items)
    parents = dict.fromkeys(item.parent for item in items if item.kind in TRACEABLE)
    if not (on_other_layers := [p for p in parents if p is not None and p not in members]):
        return []
    outside = (item for item in items + space.on("LABELS") if item.parent is None)
    names = shapely.STRtree([x.text.at for x in labels_of(space, outside, "facility") if x.name])

    def is_one_machine(block: Item) -> bool:
        parts = list(drawn_parts(block))
        lines = [part for part in parts if part.kind in TRACEABLE]
        if not lines or not members.issuperset(lines):
            return False
        if block.entity.attribs:
            return True
        if any(part.kind in (*TEXTS, "INSERT") and part in members for part in block.descendants()):
            return False
        return len(names.query(shapely.GeometryCollection(list(space.trace(lines).lines)))) < 2

    return list(filter(is_one_machine, on_other_layers))


def _depth(item: Item) -> int:
    return 0 if item.parent is None else 1 + _depth(item.parent)
