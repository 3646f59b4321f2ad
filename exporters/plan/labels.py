"""Fitting each facility's name and size into its rectangle, whatever the font."""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import shapely

from layoutgen.exporters.content import wording
from layoutgen.exporters.plan.machines import Lean, Machine, lean_of, machines, squared_up
from layoutgen.model import Layout, Rect
from layoutgen.model.rect import Point

_SMALL = 0.72  # the size's height against the name's
_PITCH = 1.6  # from line to line, in heights
_ROOM = 0.9  # the share of a side that a label may take
_PLAINER = 1.25  # how much larger a turned or broken label must be, to be worth it
_ON_MACHINES = 0.75  # of the usual height, so that large and small machines read alike
_LEGIBLE = 0.6  # of that
_DODGES = 4  # columns and stations that a label tries to keep off


class Line(NamedTuple):
    text: str
    centre: tuple[float, float]
    height: float  # of capitals, in metres
    angle: float


@dataclass(frozen=True)
class Label:
    lines: list[Line]  # the name's, then the size, which a small machine goes without
    box: Rect

    @property
    def height(self) -> float:
        return self.lines[0].height


@dataclass(frozen=True)
class _Form:
    name: list[str]  # in one line or two
    size: str  # empty to leave it out

    @property
    def lines(self) -> list[tuple[str, float]]:
        """Each with its height against the name's."""
        return [*((text, 1.0) for text in self.name), *([(self.size, _SMALL)] if self.size else [])]

    @cached_property
    def extent(self) -> tuple[float, float]:
        """Along and across the writing, in heights."""
        along = max(share * text_width(text) for text, share in self.lines)
        return along or 1.0, _PITCH * sum(share for _, share in self.lines)


def text_height(layout: Layout) -> float:
    """The height that reads well when the whole plant is on a screen or a sheet."""
    plant = Rect(*layout.problem.site.outline.bounds)
    return max(math.hypot(plant.length, plant.width) / 110, 1e-6)


def text_width(text: str) -> float:
    """In heights, and generous: Arial is narrower."""
    return sum(map(_width, text))


def labels(layout: Layout, *, wrap: bool = False, tilt: float = 0.0) -> dict[str, Label]:
    """With ``wrap``, a name may take two lines. The plan will be seen turned by ``tilt``."""
    tallest = 1.1 * text_height(layout)
    columns = shapely.STRtree(layout.problem.site.columns)
    sided, found = machines(layout), {}
    for name in layout.rects:
        text, rect, lean = wording.printable(name), squared_up(layout, name), lean_of(layout, name)
        within = () if lean.degrees else columns.geometries[columns.query(rect.polygon)]
        marks = [Rect(*column.bounds) for column in within]
        if machine := sided.get(name):
            found[name] = _on_machine(
                text, machine, rect, marks, _ON_MACHINES * tallest, wrap, tilt
            )
        else:
            found[name] = _fitted(text, wording.size(rect), rect, marks, tallest, wrap, tilt)
            if layout.aisles and layout.named[name].is_machine and found[name].height < tallest / 2:
                found[name] = _fitted(text, "", rect, marks, tallest, wrap, tilt)
        if lean.degrees:
            found[name] = _leaning(found[name], lean)
    return found


def readable(angle: float, tilt: float) -> float:
    """The angle, or its opposite where the text would stand on its head."""
    return (angle + 180) % 360 if 95 < (angle + tilt) % 360 <= 275 else angle


def _leaning(label: Label, lean: Lean) -> Label:
    lines = [
        line._replace(centre=lean.of(line.centre), angle=line.angle + lean.degrees)
        for line in label.lines
    ]
    return Label(lines, Rect(*shapely.MultiPoint(lean.ring(label.box)).bounds))


def _width(character: str) -> float:
    if character in " .,:;!|'ijlI":
        return 0.45
    if character in "mwMW@%" or unicodedata.east_asian_width(character) in "WF":
        return 1.4
    return 1.02 if character.isupper() else 0.6 if character in "frt()-" else 0.88


def _on_machine(
    name: str,
    machine: Machine,
    footprint: Rect,
    columns: Sequence[Rect],
    tallest: float,
    wrap: bool,
    tilt: float,
) -> Label:
    """The size goes if it cramps the name. A name too small to read goes in the working room."""
    wrap = wrap and not re.fullmatch(r"\S+ \d+", name)  # a number alone on a line reads badly
    body, ways = machine.body, [*map(machine.way, machine.stations), *columns]
    size = wording.size(Rect(0, 0, body.width, body.length) if machine.turn % 180 else body)
    full = _fitted(name, size, machine.face, ways, tallest, wrap, tilt)
    if full.height >= 0.85 * tallest and full.lines[0].angle % 180 == 0:
        return full
    bare = _fitted(name, "", machine.face, ways, tallest, wrap, tilt)
    if bare.height >= _LEGIBLE * tallest:
        return bare
    beside = _fitted(
        name, "", machine.behind_front(footprint), [body, *columns], tallest, wrap, tilt
    )
    return (
        beside
        if beside.height > _PLAINER * bare.height and not _overlap(beside.box, body)
        else bare
    )


def _fitted(
    name: str, size: str, rect: Rect, marks: Sequence[Rect], tallest: float, wrap: bool, tilt: float
) -> Label:
    """In the middle, unless it would lie on one of the marks."""
    forms = [_Form(lines, size) for lines in ([name], *(_halves(name) if wrap else ()))]

    def merit(option: tuple[_Form, Rect, bool]) -> float:
        form, room, turned = option
        plainness = _PLAINER ** (turned + len(form.name) / 2)
        return min(tallest, _height(form, room, turned)) / plainness

    def within(rooms: Sequence[Rect]) -> Label:
        options = [(f, room, turned) for turned in (False, True) for f in forms for room in rooms]
        form, room, turned = max(options, key=merit)
        height = min(tallest, _height(form, room, turned))
        return _set(form, room, rect.centre, readable(90 * turned, tilt), height)

    label, rooms = within([rect]), [rect]
    for _ in range(_DODGES):
        hit = next((mark for mark in marks if _overlap(mark, label.box)), None)
        if hit is None or not (rooms := [part for r in rooms for part in _beside(r, hit)]):
            break
        label = within(rooms)
    return label


def _overlap(a: Rect, b: Rect) -> bool:
    return max(a.gap(b, 0), a.gap(b, 1)) < 0


def _beside(room: Rect, mark: Rect) -> list[Rect]:
    """The largest rectangles of a room that are clear of a mark."""
    if not _overlap(room, mark):
        return [room]
    parts = (
        room._replace(y0=mark.y1),
        room._replace(y1=mark.y0),
        room._replace(x1=mark.x0),
        room._replace(x0=mark.x1),
    )
    return [part for part in parts if min(part.length, part.width) > 0]


def _halves(name: str) -> Iterator[list[str]]:
    words = name.split()
    for cut in range(1, len(words)):
        yield [" ".join(words[:cut]), " ".join(words[cut:])]


def _height(form: _Form, rect: Rect, turned: bool) -> float:
    along, across = form.extent
    length, width = (rect.width, rect.length) if turned else (rect.length, rect.width)
    return max(_ROOM * min(length / along, width / across), 1e-6)


def _set(form: _Form, room: Rect, middle: Point, angle: float, height: float) -> Label:
    """As near the middle as the room allows."""
    along, across = (height * side for side in form.extent)
    dx, dy = (across / 2, along / 2) if angle % 180 else (along / 2, across / 2)
    x, y = (
        min(max(middle[axis], room[axis] + half / _ROOM), room[axis + 2] - half / _ROOM)
        for axis, half in enumerate((dx, dy))
    )
    up = 1j ** round(angle / 90 + 1)
    lines, top = [], across / 2
    for text, share in form.lines:
        offset = up * (top - _PITCH * share * height / 2)
        lines.append(Line(text, (x + offset.real, y + offset.imag), share * height, angle))
        top -= _PITCH * share * height
    return Label(lines, Rect(x - dx, y - dy, x + dx, y + dy))
