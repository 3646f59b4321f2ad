"""Bay genomes that resemble given centres: those of a drawn layout, or of the flow graph."""

import math
from collections.abc import Iterator

import numpy as np

from layoutgen.search.genome import Genome
from layoutgen.structures.bays.packing import (
    AXIS,
    DEPTH,
    ORIGIN_U,
    ORIGIN_V,
    REACH,
    SIGN_U,
    SIGN_V,
    Halls,
)
from layoutgen.structures.bays.sequence import BREAK
from layoutgen.structures.parts import Parts
from layoutgen.structures.start.sketch import sketches


def strip_starts(parts: Parts, frames: np.ndarray) -> list[Genome]:
    """``frames`` begin with the axis of u, and end with the bays' length."""
    starts = []
    for centres in sketches(parts):
        for frame in range(len(frames)):
            axis, reach = int(frames[frame, 0]), frames[frame, -1]
            bays = _bays(parts, np.arange(parts.count), centres[:, [axis, 1 - axis]], reach)
            order, marks = _sequence(list(bays))
            starts.append(Genome(np.array([*order, *marks, frame], np.int32), np.zeros(0)))
    return starts


def hall_starts(parts: Parts, data: Halls, genes: tuple[int, int]) -> list[Genome]:
    starts = []
    for centres in sketches(parts):
        for plan, variant in ((0, 0), (0, 4 if not data.aisle else 1)):
            genome = Genome(np.zeros(genes[0], np.int32), np.zeros(genes[1]))
            halls = [data.halls[first + variant % n] for first, n in data.plans[plan] if n]
            local = np.array([_in_hall(hall, centres) for hall in halls])
            sizes = np.array([hall[[DEPTH, REACH]] for hall in halls])[:, None]
            home = np.maximum(-local, local - sizes).max(axis=2).argmin(axis=0)
            doors = parts.count + data.spacers - 1
            bays = [list(range(parts.count, doors + 1))] if data.spacers else []
            for slot in range(data.plans.shape[1]):
                bays += [[doors + slot]] if slot else []
                if slot < len(halls):
                    reach = halls[slot][REACH] * math.sqrt(parts.fill)
                    bays += _bays(parts, np.flatnonzero(home == slot), local[slot], reach)
            order, marks = _sequence(bays)
            settings = [plan] + [variant] * data.plans.shape[1]
            genome.ints[: 2 * data.items + len(settings)] = order + marks + settings
            starts.append(genome)
    return starts


def _in_hall(hall: np.ndarray, centres: np.ndarray) -> np.ndarray:
    axis = int(hall[AXIS])
    return (centres[:, [axis, 1 - axis]] - hall[[ORIGIN_U, ORIGIN_V]]) * hall[[SIGN_U, SIGN_V]]


def _bays(parts: Parts, members: np.ndarray, uv: np.ndarray, reach: float) -> Iterator[list[int]]:
    """Keep the rows that there are; or else deal in the order of u, a facility's width to a bay."""
    if len(members) == 0:
        return
    members = members[np.argsort(uv[members, 0], kind="stable")]
    areas = parts.areas[members]
    numbers = np.cumsum(np.diff(uv[members, 0], prepend=-np.inf) > 0.2 * parts.side)
    drawn = all(facility.drawn for facility in parts.movable)
    rows_fit = np.bincount(numbers, np.sqrt(areas)).max() <= 2 * reach
    rows_are_real = numbers[-1] <= 0.6 * len(members)  # not a row for each facility
    if not (drawn and rows_fit and rows_are_real):
        bays = max(1, round(areas.sum() / (reach * parts.side)))
        numbers = ((np.cumsum(areas) - areas / 2) * bays / areas.sum()).astype(int)
    for number in np.unique(numbers):
        bay = members[numbers == number]
        yield bay[np.argsort(uv[bay, 1], kind="stable")].tolist()


def _sequence(bays: list[list[int]]) -> tuple[list[int], list[int]]:
    order = [item for bay in bays for item in bay]
    return order, [mark for bay in bays for mark in [0] * (len(bay) - 1) + [BREAK]]
