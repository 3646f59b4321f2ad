"""What `solve`, `evaluate` and `write` refuse alike: a problem or a layout that has no meaning."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from layoutgen.errors import InputError
from layoutgen.model.facility import TURNS
from layoutgen.model.layout import Layout
from layoutgen.model.problem import NO_WIDTH, Problem
from layoutgen.model.rect import TOLERANCE
from layoutgen.model.validation.types import (
    cure_for_rect,
    hint_at_read,
    is_box,
    not_a_dict,
    not_boxes,
    shown,
)
from layoutgen.model.validation.values import bad_choice, bad_values, unknown_names

_MOST_FAULTS = 100  # each unknown name is compared with all the known ones


def check_type(given: Any, wanted: type | tuple[type, ...], demand: str) -> None:
    """``demand`` is as in "solve takes a Problem"."""
    if not isinstance(given, wanted):
        raise InputError(f"{demand}, not {shown(given)}.{hint_at_read(given) or _inside(given)}")


def check_problem(problem: Problem) -> None:
    _refuse(problem, bad_values(problem))


def check_layout(layout: Layout) -> None:
    problem = layout.problem
    check_type(problem, Problem, "A Layout takes a Problem first")
    check_problem(problem)
    _refuse(problem, _layout_faults(layout))
    place = problem.source.drawing or "layout"
    if missing := [f"'{f.name}'" for f in problem.facilities if f.name not in layout.rects]:
        raise InputError(
            f"{place}: no rectangle for {', '.join(missing)}. "
            "Draw every facility, or let `layoutgen solve` place them."
        )
    if not problem.aisle and problem.routed:
        raise InputError(f"{place}: {NO_WIDTH}")


def with_file_names(problem: Problem, faults: Iterable[str]) -> list[str]:
    """Each once, after the names of the problem's files."""
    files = ", ".join(path.name for path in getattr(problem.source, "paths", ()))
    return [f"{files}: {fault}" if files else fault for fault in dict.fromkeys(faults)]


def _layout_faults(layout: Layout) -> Iterator[str]:
    yield from not_boxes("bays", layout.bays)
    yield from not_boxes("aisles", layout.aisles)
    if faults := [
        *not_a_dict("rects", layout.rects, "a Rect"),
        *not_a_dict("turns", layout.turns, "degrees"),
    ]:
        yield from faults
        return
    names = {facility.name for facility in layout.problem.facilities}
    yield from unknown_names("`rects`", layout.rects, names, "facility")
    yield from unknown_names("`turns`", layout.turns, names, "facility")
    for name, rect in layout.rects.items():
        if not (is_box(rect) and min(rect.length, rect.width) >= -TOLERANCE):
            yield f"The rectangle of '{name}' is {shown(rect)}. {cure_for_rect(rect)}"
    for name, turn in layout.turns.items():
        yield from bad_choice(f"The turn of '{name}'", turn, TURNS)


def _refuse(problem: Problem, faults: Iterable[str]) -> None:
    if found := list(islice(faults, _MOST_FAULTS + 1)):
        if len(found) > _MOST_FAULTS:
            found[-1] = f"There are more faults than these {_MOST_FAULTS}."
        raise InputError(*with_file_names(problem, found))


def _inside(given: Any) -> str:
    for key in ("layout", "problem"):
        if hasattr(given, key):
            return f" Its {key} is in the attribute `{key}`."
    return ""
