"""Values that are given, but change nothing. A reader speaks of those that it leaves out itself."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from layoutgen.errors import listed
from layoutgen.model.constraint import DIRECTIONS, GAPS, KINDS
from layoutgen.model.facility import Facility
from layoutgen.model.layout import Layout
from layoutgen.model.machines import possible_turns
from layoutgen.model.problem import Problem

_ROUNDED = 0.01  # the share by which a size may be restated roughly
_RIGID = "a length and a width fix the size and shape."
_NEW = "what is not drawn is new"


class _IdleField(NamedTuple):
    key: str
    is_idle: Callable[[Facility], object]
    why: str


_IDLE = (
    _IdleField("max_aspect", lambda f: f.is_machine and f.max_aspect is not None, _RIGID),
    _IdleField("min_side", lambda f: f.is_machine and f.min_side, _RIGID),
    _IdleField(
        "area", lambda f: f.length and f.width and _differs(f.area, f.length * f.width), _RIGID
    ),
    _IdleField(
        "rotatable",
        lambda f: not (f.rotatable or f.is_machine or f.fixed),
        "only a facility with a length and a width can be kept from turning.",
    ),
    _IdleField("move_cost", lambda f: f.move_cost and not f.drawn, f"{_NEW}, and no move."),
    _IdleField("askew", lambda f: f.askew and not f.drawn, f"{_NEW}, and is set down square."),
)


def unused_values(layout: Layout) -> Iterator[str]:
    problem = layout.problem
    for key, is_idle, why in _IDLE:
        if names := [facility.name for facility in problem.facilities if is_idle(facility)]:
            yield f"The {key} of {listed(names)} is not used: {why}"
    yield from _of_fixed(problem)
    yield from _of_turns(layout)
    yield from _of_rules(problem)
    if looped := [f.source for f in problem.flows if f.source == f.target and f.weight]:
        yield f"The flow from {_each_once(looped)} to itself is not used: it costs nothing."


def _of_fixed(problem: Problem) -> Iterator[str]:
    if problem.source.paths:
        return  # there the rectangle may stand in for another shape, and the reader says so
    names = [
        f.name
        for f in problem.facilities
        if f.fixed and f.drawn and not f.askew
        if _differs(math.prod(f.footprint) if f.footprint else f.area, f.drawn.area)
    ]
    if names:
        yield f"The stated size of {listed(names)} is not used: what is fixed stays as it is drawn."


def _of_turns(layout: Layout) -> Iterator[str]:
    facilities = layout.problem.facilities
    asked = [name for name, turn in layout.turns.items() if turn != layout.turn_of(name)]
    drawn = [
        f.name
        for f in layout.problem.movable
        if f.drawn and f.turn is not None and not f.askew
        if f.turn not in possible_turns(f, f.drawn)
    ]
    if names := [*asked, *drawn]:
        yield f"The turn of {_each_once(names)} is not used: it does not suit the rectangle."
    new = [f.name for f in facilities if not f.drawn and f.turn is not None]
    if names := [name for name in new if layout.named[name].turn != layout.turn_of(name)]:
        yield f"The turn of {listed(names)} is not used: {_NEW}, and may face any way."


def _of_rules(problem: Problem) -> Iterator[str]:
    said = " ".join(problem.source.notices)
    for kind in KINDS:
        rules = [rule for rule in problem.constraints if rule.kind == kind]
        valued = [rule.a for rule in rules if rule.value and kind in DIRECTIONS]
        if valued and f"value of this {kind} is not used" not in said:
            yield (
                f"The value of the {kind} rule for {_each_once(valued)} is not used. "
                "For a distance, add a min_gap."
            )
        if along := [rule.a for rule in rules if rule.axis and kind not in GAPS]:
            yield (
                f"The axis of the {kind} rule for {_each_once(along)} is not used: "
                "only a gap has one."
            )


def _each_once(names: list[str]) -> str:
    return listed([*dict.fromkeys(names)])


def _differs(stated: float | None, area: float) -> bool:
    return stated is not None and not math.isclose(stated, area, rel_tol=_ROUNDED)
