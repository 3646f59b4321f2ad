"""Routes laid side by side in their aisles, each keeping to the right as trucks do."""

import math
from bisect import insort
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from layoutgen.model import Rect
from layoutgen.model.rect import Point

_VERGE = 0.37  # of the aisle's width from its centre line, so that the traffic shows beyond
_SHORTEST = 2e-3  # metres


class _Slot(NamedTuple):
    near: float  # from the centre line
    far: float
    start: float  # along it
    end: float


class Leg(NamedTuple):
    start: complex
    end: complex
    in_aisle: bool  # else it is a way in, which all routes of a station share

    @property
    def heading(self) -> complex:
        run = self.end - self.start
        if abs(run.real) >= abs(run.imag):
            return complex(1 if run.real > 0 else -1)
        return 1j if run.imag > 0 else -1j


def legs_of(path: Sequence[Point], source: Rect, target: Rect, aisle: float) -> list[Leg]:
    """``source`` and ``target`` are the places that the route joins."""
    steps = [(a, b) for a, b in pairwise(path) if abs(complex(*a) - complex(*b)) > _SHORTEST]
    legs = [Leg(complex(*a), complex(*b), True) for a, b in steps]
    for index, place, far in ((0, source, 1), (-1, target, 0)) if legs else ():
        other = target if far else source
        at = Rect(*steps[index][far], *steps[index][far])
        if place.area and (at if len(legs) > 1 else other).distance(place) <= 1.01 * aisle:
            legs[index] = legs[index]._replace(in_aisle=False)
    return legs


def side_by_side(
    routes: Sequence[Sequence[Leg]], widths: Sequence[float], gap: float, aisle: float
) -> list[list[complex]]:
    """Each route's line, the widest nearest the middle.

    Those of no width, and those for which an aisle has no room left, lie on its innermost line.
    """
    tracks: dict[tuple[complex, float], list[_Slot]] = defaultdict(list)
    way = 0.65 * max(widths, default=0.0)  # just parts the way in from the way out

    def offset(leg: Leg, width: float) -> float:
        if not leg.in_aisle:
            return way
        start, end = leg.start / leg.heading, leg.end / leg.heading  # as if it ran along x
        track = tracks[leg.heading, round(start.imag, 2)]
        near = _first_free(track, start.real, end.real, width + gap) if width else math.inf
        if near + width + gap / 2 > _VERGE * aisle:
            return (gap + width) / 2
        insort(track, _Slot(near, near + width + gap, start.real, end.real))
        return near + (gap + width) / 2

    lines: list[list[complex]] = [[] for _ in routes]
    for k in sorted(range(len(routes)), key=lambda k: -widths[k]):
        lines[k] = _offset(routes[k], [offset(leg, widths[k]) for leg in routes[k]])
    return lines


def _first_free(track: Sequence[_Slot], start: float, end: float, width: float) -> float:
    """From the centre line to the first strip that is free from start to end."""
    near = 0.0
    for slot in track:
        if slot.start < end - _SHORTEST and start + _SHORTEST < slot.end:
            if slot.near >= near + width - 1e-9:
                break
            near = max(near, slot.far)
    return near


def _offset(legs: Sequence[Leg], offsets: Sequence[float]) -> list[complex]:
    shifts = [-1j * leg.heading * offset for leg, offset in zip(legs, offsets, strict=True)]
    line = [legs[0].start + shifts[0]]
    for (leg, shift), (following, next_shift) in pairwise(zip(legs, shifts, strict=True)):
        if (leg.heading / following.heading).imag:
            line.append(leg.end + shift + next_shift)
        else:  # it turns back
            line += [leg.end + shift, leg.end + next_shift]
    return [*line, legs[-1].end + shifts[-1]]
