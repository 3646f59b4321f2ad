"""Parts of a problem that are of the wrong type. Only a Python caller can give those."""

import os
import reprlib
from collections.abc import Iterator, Mapping
from dataclasses import is_dataclass
from typing import Any

import shapely

from layoutgen.model.constraint import Constraint
from layoutgen.model.facility import Facility
from layoutgen.model.problem import Flow, Problem
from layoutgen.model.rect import Rect
from layoutgen.model.site import Site
from layoutgen.model.source import Source

LARGEST = 1e30  # beyond it, sums of products overflow
_BRIEF = reprlib.Repr()
_BRIEF.maxstring = _BRIEF.maxother = 80


def wrong_types(problem: Problem) -> Iterator[str]:
    if isinstance(site := problem.site, Site):
        yield from not_a_list("obstacles", site.obstacles, "shapely polygons")
        yield from not_a_list("columns", site.columns, "shapely polygons")
        yield from not_a_dict("zones", site.zones, "a shapely polygon")
        yield from not_a_dict("points", site.points, "x and y")
    else:
        yield f"The site is {shown(site)}. Give a Site, as in Site(shapely.box(0, 0, 40, 25))."
    yield from _not_all("facilities", problem.facilities, Facility, "name, area")
    yield from _not_all("flows", problem.flows, Flow, "source, target, weight")
    yield from _not_all("constraints", problem.constraints, Constraint, "kind, a, b, value")
    yield from not_boxes("drawn_bays", problem.drawn_bays)
    yield from not_boxes("drawn_aisles", problem.drawn_aisles)
    if not isinstance(problem.source, Source):
        yield f"The source is {shown(problem.source)}. Leave it out: only `read` gives one."


def not_a_list(key: str, given: Any, of: str) -> Iterator[str]:
    if not isinstance(given, tuple | list):
        yield f"`{key}` is {shown(given)}. Give a list of {of}.{hint_at_read(given)}"


def not_a_dict(key: str, given: Any, value: str) -> Iterator[str]:
    if not isinstance(given, Mapping):
        yield f"`{key}` is {shown(given)}. Give a dict, with {value} for each name."


def not_boxes(key: str, given: Any) -> Iterator[str]:
    yield from not_a_list(key, given, "Rects")
    for k, box in enumerate(given if isinstance(given, tuple | list) else ()):
        if not is_box(box):
            yield f"`{key}[{k}]` is {shown(box)}. {cure_for_rect(box)}"


def _not_all(key: str, given: Any, kind: type, arguments: str) -> Iterator[str]:
    example = f"{kind.__name__}({arguments})"
    if not isinstance(given, tuple | list):
        yield from not_a_list(key, given, example)
    elif not all(issubclass(found, kind) for found in set(map(type, given))):
        first, *more = (k for k, one in enumerate(given) if not isinstance(one, kind))
        others = f", there and in {len(more)} more" if more else ""
        yield f"`{key}[{first}]` is {shown(given[first])}. Give a {example}{others}."


def is_number(value: Any) -> bool:
    return isinstance(value, float | int) and type(value) is not bool and abs(value) <= LARGEST


def is_box(value: Any) -> bool:
    return isinstance(value, Rect) and all(map(is_number, value))


def cure_for_rect(given: Any) -> str:
    if isinstance(given, shapely.Geometry):
        return "Give a Rect, as in Rect(*shape.bounds)."
    return "Give a Rect of four finite numbers, with x0 < x1 and y0 < y1."


def hint_at_read(given: Any) -> str:
    is_path = isinstance(given, str | os.PathLike)
    return " Files are read with layoutgen.read(drawing, *tables)." if is_path else ""


def shown(value: Any) -> str:
    """Short enough for a message."""
    if isinstance(value, shapely.Geometry) or is_dataclass(type(value)):
        return f"a {type(value).__name__}"
    return repr(value) if isinstance(value, Rect) else " ".join(_BRIEF.repr(value).split())
