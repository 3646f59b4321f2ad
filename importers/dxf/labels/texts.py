"""What a drawing says: texts and attributes, as a name and ``key=value`` pairs."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import shapely
from ezdxf.math import Vec2, Vec3

from layoutgen.importers.dxf.entities.escapes import decoded
from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.dxf.labels.lettering import line_of, lines_of, value_of
from layoutgen.importers.words.fields import heading
from layoutgen.importers.words.vocabulary import VOCABULARY

TEXTS = ("TEXT", "MTEXT")
MULTILEADERS = ("MULTILEADER", "MLEADER")
_PAIR = re.compile(r"([^\W\d][^=:]*?)\s*([=:])\s*(.*)")
_NEXT_PAIR = re.compile(r"[\s;,]+(?=[^\W\d]\w*(?: ?\([^()=]*\))?\s*=)")
_AREA = re.compile(
    r"\d[\d\s.,']*(m\^?[²2]|sqm|qm|ft\^?[²2]|s\.?f\.?|sq\.? ?(m|ft)\.?)", re.IGNORECASE
)
_AREA_SIGNS = ("A", "F", "S")  # as in S = 80 m²
_SIDE = r"""(\d[-\d\s.,/'"\u2032″’”]{0,20}?)\s*(mm|cm|m|ft|in)?"""
_SIDES = re.compile(rf"{_SIDE}\s*[x×]\s*{_SIDE}", re.IGNORECASE)
_FLAGS = {"fixed": "yes", "(fixed)": "yes", "not fixed": "no"}
_LETTER = 0.75  # a usual character's width, in text heights
_PITCH = 1.67  # from line to line
_PAST_THE_TIP = 1e-3  # metres, which take an arrow on an edge into the shape


@dataclass
class Text:
    item: Item
    at: shapely.Point  # where it is anchored, or where its leader points
    middle: shapely.Point  # of its letters, roughly; or a little beyond the leader's tip
    height: float  # metres
    lines: list[str]
    attributes: dict[str, str] = field(default_factory=dict)
    has_leader: bool = False

    def point(self, start: tuple[float, ...], tip: tuple[float, ...]) -> None:
        """Go to the tip of a leader whose last stretch comes from ``start``."""
        way = Vec2(tip) - Vec2(start)
        way = way.normalize() if way.magnitude else way
        self.at = shapely.Point(Vec2(tip) + way * _PAST_THE_TIP)
        self.middle = shapely.Point(Vec2(tip) + way * self.height)
        self.has_leader = True


@dataclass
class Label:
    text: Text
    name: str | None
    pairs: dict[str, str]
    # From a line such as "120 m²" or "12 x 10 m", which a room's label often has.
    noted: dict[str, str] = field(default_factory=dict)

    @property
    def states_size(self) -> bool:
        return any(key_of(key, "facility") in ("area", "length") for key in self.pairs)


def texts_of(space: ModelSpace, items: Iterable[Item]) -> list[Text]:
    """Texts, multileaders, and blocks that have attributes."""
    texts = []
    for item in items:
        if item.kind in TEXTS:
            texts.append(_written(space, item))
        elif item.kind in MULTILEADERS:
            texts += _pointing(space, item)
        elif item.kind == "INSERT" and item.entity.attribs:
            at = space.position(item, item.entity.ocs().to_wcs(item.entity.dxf.insert))
            values = {decoded(a.dxf.get("tag", "")): value_of(a) for a in item.entity.attribs}
            texts.append(Text(item, at=at, middle=at, height=0.0, lines=[], attributes=values))
    return [text for text in texts if text.lines or any(text.attributes.values())]


def labels_of(space: ModelSpace, items: Iterable[Item], role: str) -> list[Label]:
    return [label_of(text, role) for text in texts_of(space, items)]


def label_of(text: Text, role: str) -> Label:
    """The lines that are no pairs make the name."""
    label = Label(text, None, dict(text.attributes))
    words: list[str] = []
    for line in (piece for whole in text.lines for piece in _pieces(whole, role)):
        pair = _PAIR.fullmatch(line)
        is_first = not words and not label.pairs
        if pair and role == "facility" and pair[1] in _AREA_SIGNS and _AREA.fullmatch(pair[3]):
            label.noted = {"area": pair[3].replace("^", "")}
        elif pair and (_is_key(pair[1], role) or (pair[2] == "=" and not is_first)):
            label.pairs[pair[1]] = pair[3]
        elif role == "facility" and line.casefold() in _FLAGS:
            label.pairs["fixed"] = _FLAGS[line.casefold()]
        elif role == "facility" and _AREA.fullmatch(line):
            label.noted = {"area": line.replace("^", "")}
        elif role == "facility" and (sides := _sides(line, is_first)):
            label.noted = label.noted or sides
        else:
            words.append(line)
    named = [key for key, value in label.pairs.items() if value and key_of(key, role) == "name"]
    if named and not words:
        words = [label.pairs.pop(min(named, key=lambda key: key.casefold() != "name"))]
    label.name = " ".join(words) or None
    return label


def key_of(word: str, role: str) -> str | None:
    found = heading(word, VOCABULARY[role])
    return found.key if found else None


def _is_key(word: str, role: str) -> bool:
    """'Room: 12' is a name as it stands; only the key 'name' itself introduces one."""
    key = key_of(word, role)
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


def _sides(line: str, may_be_name: bool) -> dict[str, str]:
    """Of '12 x 10 m', where one unit serves both. A bare '2x4' at the top is a name."""
    if (found := _SIDES.fullmatch(line)) is None:
        return {}
    length, first_unit, width, unit = found.groups("")
    if may_be_name and not re.search(r"[^\d\sx×.,]", line, re.IGNORECASE):
        return {}
    return {"length": f"{length} {first_unit or unit}".strip(), "width": f"{width} {unit}".strip()}


def _written(space: ModelSpace, item: Item) -> Text:
    entity, dxf = item.entity, item.entity.dxf
    if item.kind == "MTEXT":
        anchor, height, lines = dxf.insert, dxf.char_height, lines_of(entity.text)
        row, column = divmod(dxf.attachment_point - 1, 3)
        length = _LETTER * height * max(map(len, lines), default=0)
        length = min(length, dxf.get("width") or length)
        to_middle = Vec3(
            (1 - column) * length, (row - 1) * height * (_PITCH * (len(lines) - 1) + 1)
        )
        middle = anchor + to_middle.rotate_deg(entity.get_rotation()) / 2
    else:
        height, lines = dxf.height, [line] if (line := line_of(dxf.text)) else []
        _, start, end = entity.get_placement()
        anchor = start if end is None else start.lerp(end)
        length = _LETTER * height * dxf.width * len(line) * (end is None)
        to_middle = Vec3({0: 1, 2: -1}.get(dxf.halign, 0) * length, 0).rotate_deg(dxf.rotation)
        anchor, middle = map(entity.ocs().to_wcs, (anchor, anchor + to_middle / 2))
    at = space.position(item, anchor)
    return Text(item, at, space.position(item, middle), _metres(space, item, height), lines)


def _pointing(space: ModelSpace, item: Item) -> list[Text]:
    """A multileader says the same at the tip of each of its arrows."""
    context = item.entity.context
    if (content := context.mtext or context.block) is None:
        return []
    lines = lines_of(context.mtext.default_content) if context.mtext else []
    at, height = space.position(item, content.insert), _metres(space, item, context.char_height)
    texts = []
    for leader in context.leaders:
        for line in (line for line in leader.lines if line.vertices):
            tip, start = (
                space.position(item, v) for v in [*line.vertices, leader.last_leader_point][:2]
            )
            texts.append(Text(item, at, at, height, lines, _leader_attributes(item.entity)))
            texts[-1].point(start.coords[0], tip.coords[0])
    return texts or [Text(item, at, at, height, lines, _leader_attributes(item.entity))]


def _leader_attributes(leader: Any) -> dict[str, str]:
    """Of the block that it shows in place of a text. A single one is a name, whatever its tag."""
    values = {}
    for attribute in leader.block_attribs:
        definition = leader.doc.entitydb.get(attribute.handle)
        if definition is not None and definition.dxftype() == "ATTDEF":
            values[decoded(definition.dxf.tag)] = line_of(attribute.text)
    is_lone = len(values) == 1 and key_of(next(iter(values)), "facility") is None
    return {"name": next(iter(values.values()))} if is_lone else values


def _metres(space: ModelSpace, item: Item, height: float) -> float:
    return height * space.scale * (item.matrix.uy.magnitude if item.matrix else 1)
