"""Which encodings suit a problem whose moves do not count."""

from collections.abc import Callable
from dataclasses import replace

from layoutgen.model import Problem, Result
from layoutgen.search.genome import Species
from layoutgen.structures import (
    bays,
    blocks,
    double_row,
    grid,
    line,
    relations,
    relayout,
    rows,
    slicing,
)
from layoutgen.structures.choice.finishing import MOST_POLISHED
from layoutgen.structures.choice.pacing import with_refiner
from layoutgen.structures.double_row.shape import corridor_of
from layoutgen.structures.grid.cells import cells_of
from layoutgen.structures.parts import FULL, TIGHT, Parts
from layoutgen.structures.scoring.flows import LARGE

_ROOMY = 0.6  # on an emptier floor, blocks find room easily
_CROWDED = 0.7
_PARTITIONED = 3.0  # times as much edge as the way round the floor


def suited(parts: Parts, structure: str, algorithm: str) -> list[Species[Result]]:
    if algorithm != "memetic":
        return [bays.species(parts) if structure == "bays" else blocks.species(parts)]
    if parts.problem.aisle:
        return _with_aisles(parts)
    return _by_shape(parts, _in_bays if structure == "bays" else _free)


def suits_combs(problem: Problem) -> bool:
    """Whether bays off a main aisle can serve it. They know no routes, fronts or drawn aisles."""
    plain = not any(f.is_sided or f.access == "none" for f in problem.movable)
    return plain and not (problem.routed or problem.kept_aisles or problem.site.columns)


def _by_shape(
    parts: Parts, general: Callable[[Parts], list[Species[Result]]]
) -> list[Species[Result]]:
    """A single row or a grid where the problem is one; alone, where no other layout can be."""
    if row := line.row_of(parts):
        return [line.species(parts, row)]
    if (cells := cells_of(parts)) is None:
        return general(parts)
    on_grid = grid.species(parts, cells)
    rigid_squares = parts.movable[0].shortest_side >= parts.side * (1 - 1e-9)
    if rigid_squares and parts.fill > FULL:
        return [on_grid]
    rivals = general(parts)
    # Generations run in step, and one of its moves takes a tenth of the time.
    return [replace(on_grid, moves=min(on_grid.moves, 10 * rivals[0].moves)), *rivals]


def _with_aisles(parts: Parts) -> list[Species[Result]]:
    """Rows; but on a crowded floor combs do better, since a bay takes just the width it needs.

    A double row has an encoding of its own, which tries ten times as many orders.
    """
    if corridor := corridor_of(parts):
        return [double_row.species(parts, corridor)]
    if parts.fill < _CROWDED or not suits_combs(parts.problem):
        return [rows.species(parts)]
    combs = bays.species(parts)
    if parts.count > LARGE:
        return [combs]
    rival = rows.species(parts)
    # Generations run in step, so those of both should take about as long.
    return [replace(combs, moves=2 * combs.moves), replace(rival, moves=rival.moves // 4)]


def _in_bays(parts: Parts) -> list[Species[Result]]:
    if not relations.suits(parts) or parts.fill > TIGHT:
        return bays.rivals(parts)  # with no room to place, the order and the breaks say it all
    return with_refiner(parts, bays.rivals(parts), in_bays=True)


def _free(parts: Parts) -> list[Species[Result]]:
    roomy, squeezable = parts.fill < _ROOMY, parts.fill < TIGHT
    small = parts.count <= LARGE
    if small and squeezable and _is_partitioned(parts.problem) and not parts.problem.counts_moves:
        # A bay seldom finds a room, and so many walls make halls too slow to run beside for long.
        in_halls = [] if roomy else bays.rivals(parts)
        return [_into_holes(parts), *in_halls, blocks.follower(parts)]
    if small and roomy and all(facility.size for facility in parts.movable):
        return [blocks.species(parts)]
    chosen = []
    if parts.plain_floor and small and not roomy and parts.count > 1:
        chosen.append(slicing.species(parts))
    elif squeezable and (small or not parts.plain_floor):
        chosen += _by_coordinates(parts)
    # With no room to place, every layout in bays is a slicing tree.
    chosen += [] if chosen and parts.fill > FULL else bays.rivals(parts)
    if relations.suits(parts):
        return with_refiner(parts, chosen, in_bays=False)
    if squeezable and parts.count <= MOST_POLISHED:
        chosen.append(blocks.follower(parts))
    return chosen


def _by_coordinates(parts: Parts) -> list[Species[Result]]:
    """What runs beside bays where slicing cannot.

    Rigid facilities fit a crowded floor best when each is lifted and put into a hole, as relayout
    does. Departments fill halls so well that blocks pay only where constraints cut across bays.
    """
    problem = parts.problem
    if parts.plain_floor or parts.count > LARGE or problem.counts_moves:
        return [blocks.species(parts)]
    if 2 * sum(facility.size is not None for facility in parts.movable) > parts.count:
        return [_into_holes(parts)]
    return [blocks.species(parts)] if problem.constraints else []


def _into_holes(parts: Parts) -> Species[Result]:
    """Relayout from nothing."""
    return replace(relayout.species(parts, "free"), follow=None)


def _is_partitioned(problem: Problem) -> bool:
    """Whether inner walls cut the floor into rooms."""
    floor = problem.site.floor
    return bool(floor.length > _PARTITIONED * floor.convex_hull.length)
