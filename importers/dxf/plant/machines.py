"""The records of facilities that are drawn as blocks."""

import math
import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

from layoutgen.importers.assembly.symbols import front_of
from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.dxf.labels.labelled import Figure
from layoutgen.importers.dxf.labels.naming import numbered
from layoutgen.importers.dxf.labels.texts import TEXTS, key_of, labels_of
from layoutgen.importers.dxf.plant import blocks
from layoutgen.importers.records import Record
from layoutgen.importers.words.values import is_numeric
from layoutgen.importers.words.vocabulary import VOCABULARY, spelling_hint
from layoutgen.model.facility import SPACES

_LARGEST_TAG = 1.0  # m²; a smaller block may well be just a mark for what it states
_BARE_NUMBER = re.compile(r"\d+([.,]\d+)?")
_NUMBERING = re.compile(r"(nr|no|num|number|nummer|id|code|tag)\W*$", re.IGNORECASE)
_ALIKE = 0.1


def figure_of(space: ModelSpace, gauge: blocks.Gauge, block: Item) -> Figure:
    symbol = gauge.symbol(block)
    return Figure(block, blocks.body_of(symbol), labels_of(space, [block], "facility"), symbol)


def records_of(
    space: ModelSpace, figures: Sequence[Figure], taken: Collection[str]
) -> list[Record]:
    """One for each figure. Those of one name are numbered, and so kept clear of ``taken``."""
    records = [_record(space, figure) for figure in figures]
    tagged = {name for figure in figures for name in figure.names}
    for wanted, others in ((True, taken), (False, {*taken, *tagged})):
        some = [r for r, f in zip(records, figures, strict=True) if bool(f.names) == wanted]
        names = [record.fields["name"] for record in some]
        for record, old, new in zip(some, names, numbered(names, others), strict=True):
            record.fields["name"] = new
            if wanted and new != old:
                message = f"the name '{old}' is used more than once, so this one is '{new}'."
                space.findings.notice(record.place, message)
    return records


def _record(space: ModelSpace, figure: Figure) -> Record:
    symbol, place = figure.symbol, space.place(figure.item)
    assert symbol is not None and symbol.block is not None
    if symbol.insert is not None:
        _doubt_attributes(space, figure, symbol.insert.size)
    called = [] if figure.names else _foreign_names(space, figure)
    fields = figure.fields("facility", space)
    if "name" not in fields:
        inside = (item for item in figure.item.descendants() if item.kind in TEXTS)
        written = [label.name for label in labels_of(space, inside, "facility") if label.name]
        fields["name"], fields["aliases"] = symbol.block, tuple(dict.fromkeys(written + called))
        if blocks.is_generated(symbol.block) and len(written) == 1:
            fields["name"] = written[0]
    if symbol.insert is not None and _is_only_a_mark(math.prod(symbol.insert.size), fields):
        return Record("facility", place, fields)
    return standing_for(Record("facility", place, fields), figure)


def _foreign_names(space: ModelSpace, figure: Figure) -> list[str]:
    """Takes the attributes that may be a name under a tag of the planner's own, as INVNR is."""
    names = {}
    for label in (label for label in figure.labels if label.text.item is figure.item):
        for tag, value in list(label.pairs.items()):
            is_foreign = not key_of(tag, "facility") and not spelling_hint(
                tag, VOCABULARY["facility"]
            )
            if value and is_foreign and (not is_numeric(value) or _NUMBERING.search(tag)):
                names[tag] = label.pairs.pop(tag)
    for tag in names:
        message = f"'{tag}' is not used, unless flows or tables call a machine by its value."
        space.findings.notice(f"{space.name}, block '{blocks.name_of(figure.item)}'", message)
    return list(names.values())


def standing_for(record: Record, block: Figure) -> Record:
    """The record of a facility that is where this block is."""
    assert block.symbol is not None
    is_mirrored = block.symbol.insert is not None and block.symbol.insert.mirrored
    fields = ({"mirrored": True} if is_mirrored else {}) | record.fields | {"symbol": block.symbol}
    return replace(record, fields=fields, shape=block.shape, front=front_of(block.shape))


def _doubt_attributes(space: ModelSpace, figure: Figure, size: tuple[float, float]) -> None:
    """A library's attributes were not written for us: SIZE may be a rating, and LENGTH in mm."""
    place, area = space.place(figure.item), math.prod(size)
    for label in (label for label in figure.labels if label.text.item is figure.item):
        keys = {tag: key_of(tag, "facility") for tag, value in label.pairs.items() if value}
        for tag in (tag for tag, key in keys.items() if key == "area" and area >= _LARGEST_TAG):
            value = label.pairs[tag]
            if tag.casefold() == "size" and not re.search(r"[²]|(m|ft)2|sq|qm", value.casefold()):
                del label.pairs[tag]
                message = (
                    f"{tag} '{value}' is not used, as the block is measured. Call an area AREA."
                )
                space.findings.notice(place, message)
        sides = {
            tag: float(label.pairs[tag].replace(",", "."))
            for tag, key in keys.items()
            if key in ("length", "width")
            and tag.isalpha()
            and _BARE_NUMBER.fullmatch(label.pairs[tag])
        }
        for unit, metres in (("mm", 0.001), ("cm", 0.01), ("in", 0.0254), ("ft", 0.3048)):
            if sides and all(_is_one_of(size, side * metres) for side in sides.values()):
                if not all(_is_one_of(size, side) for side in sides.values()):
                    label.pairs |= {tag: f"{label.pairs[tag]} {unit}" for tag in sides}
                    message = (
                        f"its attributes {' and '.join(sides)} fit it in {unit}, and are read so."
                    )
                    space.findings.notice(
                        f"{space.name}, block '{blocks.name_of(figure.item)}'", message
                    )
                break


def _is_one_of(sides: tuple[float, float], length: float) -> bool:
    return any(math.isclose(side, length, rel_tol=_ALIKE) for side in sides)


def _is_only_a_mark(area: float, fields: dict[str, Any]) -> bool:
    """Whether a block is far from the size that it states, and so marks no place."""
    stated = fields.get("area") or fields.get("length", 0) * fields.get("width", 0)
    front, back, left, right = (fields.get(key, 0) for key in SPACES)
    footprint = (fields.get("length", 0) + left + right) * (fields.get("width", 0) + front + back)
    fits = stated / 2 <= area <= 2 * max(stated, footprint)
    return bool(stated) and not fields.get("fixed") and not fits
