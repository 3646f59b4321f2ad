"""What a drawing says: texts and attributes, as a name and ``key=value`` pairs."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import shapely
from ezdxf.tools.text import plain_mtext, plain_text

from layoutgen.importers.dxf.escapes import decoded
from layoutgen.importers.dxf.items import Item
from layoutgen.importers.dxf.sheet import Sheet
from layoutgen.importers.words.fields import heading
from layoutgen.importers.words.vocabulary import VOCABULARY

TEXTS = ("TEXT", "MTEXT")
_PAIR = re.compile(r"([^\W\d][^=:]*?)\s*([=:])\s*(.*)")
_NEXT_PAIR = re.compile(r"[\s;,]+(?=[^\W\d]\w*(?: ?\([^()=]*\))?\s*=)")
_AREA = re.compile(r"\d[\d\s.,']*(m²|m2|sqm|qm|ft²|ft2|sf|sq\.? ?(m|ft))", re.IGNORECASE)
_FLAGS = {"fixed": "yes", "(fixed)": "yes", "not fixed": "no"}


@dataclass
class Text:
    item: Item
    at: shapely.Point
    height: float  # metres
    lines: list[str]
    attributes: dict[str, str] = field(default_factory=dict)


@dataclass
class Label:
    text: Text
    name: str | None
    pairs: dict[str, str]
    area: str | None = None  # a line such as "120 m²", which a room's label often has


def texts_of(sheet: Sheet, items: Iterable[Item]) -> list[Text]:
    """Texts, and blocks that have attributes."""
    texts = []
    for item in items:
        entity, lines, attributes = item.entity, [], {}
        if item.kind == "MTEXT":
            anchor, height = entity.dxf.insert, entity.dxf.char_height
            lines = _lines(_mtext(entity.text))
        elif item.kind == "TEXT":
            anchor, height = entity.ocs().to_wcs(_anchor(entity)), entity.dxf.height
            lines = _lines(plain_text(decoded(entity.dxf.text)))
        elif item.kind == "INSERT" and entity.attribs:
            anchor, height = entity.ocs().to_wcs(entity.dxf.insert), 0.0
            attributes = {decoded(a.dxf.get("tag", "")): _value(a) for a in entity.attribs}
        if lines or any(attributes.values()):
            size = height * sheet.scale * (item.matrix.uy.magnitude if item.matrix else 1)
            texts.append(Text(item, sheet.position(item, anchor), size, lines, attributes))
    return texts


def label_of(text: Text, role: str) -> Label:
    """The lines that are no pairs make the name."""
    label = Label(text, None, dict(text.attributes))
    words: list[str] = []
    for line in (piece for whole in text.lines for piece in _pieces(whole, role)):
        pair = _PAIR.fullmatch(line)
        is_first = not words and not label.pairs
        if pair and (_is_key(pair[1], role) or (pair[2] == "=" and not is_first)):
            label.pairs[pair[1]] = pair[3]
        elif role == "facility" and line.casefold() in _FLAGS:
            label.pairs["fixed"] = _FLAGS[line.casefold()]
        elif role == "facility" and _AREA.fullmatch(line):
            label.area = line
        else:
            words.append(line)
    named = [key for key, value in label.pairs.items() if value and _key(key, role) == "name"]
    if named and not words:
        words = [label.pairs.pop(min(named, key=lambda key: key.casefold() != "name"))]
    label.name = " ".join(words) or None
    return label


def _key(word: str, role: str) -> str | None:
    found = heading(word, VOCABULARY[role])
    return found.key if found else None


def _is_key(word: str, role: str) -> bool:
    """'Room: 12' is a name as it stands; only the key 'name' itself introduces one."""
    key = _key(word, role)
    return key is not None and (key != "name" or word.casefold() == "name")


def _pieces(line: str, role: str) -> Iterator[str]:
    """A TEXT has one line, so it may hold a name and several pairs."""
    key, _, rest = line.partition("=")
    if rest and _is_key(key.strip(), role):
        first, *pieces = _NEXT_PAIR.split(rest)
        yield from (f"{key}={first}", *pieces)
    elif (pieces := _NEXT_PAIR.split(line))[1:] and _is_key(pieces[1].split("=")[0].strip(), role):
        yield from pieces
    else:
        yield line


def _anchor(text: Any) -> Any:
    _, start, end = text.get_placement()
    return start if end is None else start.lerp(end)


def _value(attribute: Any) -> str:
    if attribute.has_embedded_mtext_entity:
        return " ".join(_lines(_mtext(attribute.virtual_mtext_entity().text)))
    return plain_text(decoded(attribute.dxf.text)).strip()


def _mtext(content: str) -> str:
    # An escaped backslash must not start an escape.
    unescaped = "\\\\".join(decoded(piece) for piece in content.split("\\\\"))
    return str(plain_mtext(unescaped))


def _lines(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]
