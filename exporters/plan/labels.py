"""Fitting each facility's name and size into its rectangle, whatever the font."""

import math
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from layoutgen.exporters import wording
from layoutgen.model import Layout, Rect

_SMALL = 0.72  # the size's height against the name's
_PITCH = 1.6  # from line to line, in heights
_ROOM = 0.9  # the share of a side that a label may take
_PLAINER = 1.25  # how much larger a turned or broken label must be, to be worth it


class Line(NamedTuple):
    text: str
    centre: tuple[float, float]
    height: float  # of capitals, in metres
    angle: float


@dataclass(frozen=True)
class Label:
    lines: list[Line]  # the name's, then the size
    box: Rect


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
    return {
        name: _fitted(wording.printable(name), rect, tallest, wrap, tilt)
        for name, rect in layout.rects.items()
    }


def readable(angle: float, tilt: float) -> float:
    """The angle, or its opposite where the text would stand on its head."""
    return (angle + 180) % 360 if 95 < (angle + tilt) % 360 <= 275 else angle


def _width(character: str) -> float:
    if character in " .,:;!|'ijlI":
        return 0.45
    if character in "mwMW@%" or unicodedata.east_asian_width(character) in "WF":
        return 1.4
    return 1.02 if character.isupper() else 0.6 if character in "frt()-" else 0.88


def _fitted(name: str, rect: Rect, tallest: float, wrap: bool, tilt: float) -> Label:
    forms = [[name], *(_halves(name) if wrap else ())]
    options = [(form, turned) for turned in (False, True) for form in forms]

    def merit(option: tuple[list[str], bool]) -> float:
        form, turned = option
        return min(tallest, _height(form, rect, turned)) / _PLAINER ** (turned + len(form) / 2)

    form, turned = max(options, key=merit)
    height = min(tallest, _height(form, rect, turned))
    return _set(form, rect, readable(90 * turned, tilt), height)


def _halves(name: str) -> Iterator[list[str]]:
    words = name.split()
    for cut in range(1, len(words)):
        yield [" ".join(words[:cut]), " ".join(words[cut:])]


def _extent(form: list[str], rect: Rect) -> tuple[float, float]:
    """Along and across the writing, in heights."""
    along = max(*map(text_width, form), _SMALL * text_width(wording.size(rect)))
    return along, _PITCH * (len(form) + _SMALL)


def _height(form: list[str], rect: Rect, turned: bool) -> float:
    along, across = _extent(form, rect)
    length, width = (rect.width, rect.length) if turned else (rect.length, rect.width)
    return max(_ROOM * min(length / along, width / across), 1e-6)


def _set(form: list[str], rect: Rect, angle: float, height: float) -> Label:
    along, across = (height * side for side in _extent(form, rect))
    x, y = rect.centre
    up = 1j ** round(angle / 90 + 1)
    lines, top = [], across / 2
    for text, tall in [*((text, height) for text in form), (wording.size(rect), _SMALL * height)]:
        offset = up * (top - _PITCH * tall / 2)
        lines.append(Line(text, (x + offset.real, y + offset.imag), tall, angle))
        top -= _PITCH * tall
    dx, dy = (across / 2, along / 2) if angle % 180 else (along / 2, across / 2)
    return Label(lines, Rect(x - dx, y - dy, x + dx, y + dy))
