"""Which encodings suit a problem."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from layoutgen.errors import InputError
from layoutgen.model import Layout, Problem, Result, evaluate
from layoutgen.model.contradictions import contradictions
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
from layoutgen.structures.double_row.shape import corridor_of
from layoutgen.structures.finish.bay_outlines import rows_in
from layoutgen.structures.grid.cells import cells_of
from layoutgen.structures.parts import FULL, NO_BAY_AXIS, TIGHT, Parts
from layoutgen.structures.relayout.layouts import restored, with_fixed
from layoutgen.structures.relayout.tables import bay_axis
from layoutgen.structures.scoring.flows import LARGE

# The papers' algorithms each have their own encoding.
_STRUCTURE_OF = {"imga": "bays", "imcro": "bays", "imcro-extended": "bays", "site-ga": "free"}
_ROOMY = 0.6  # on an emptier floor, blocks find room easily
_CROWDED = 0.7
_FEW_FLOWS = 3.5  # to each facility
_FEW_NEW = 8  # facilities, which relayout places as well as any encoding
_MOST_POLISHED = 150  # facilities; beyond that one programme takes longer than a search


def default_structure(problem: Problem, algorithm: str) -> str:
    by_area = not any(facility.size for facility in problem.movable) and not problem.counts_moves
    return _STRUCTURE_OF.get(algorithm, "bays" if by_area or problem.aisle else "free")


def check_structure(structure: str, algorithm: str) -> None:
    if (needed := _STRUCTURE_OF.get(algorithm, structure)) != structure:
        raise InputError(f"--algorithm {algorithm} needs --structure {needed}.")


def beyond_the_papers(problem: Problem) -> str | None:
    """What it asks for that only memetic knows."""
    if problem.counts_moves:
        return "limit or price on moves"
    if problem.aisle and not _suits_combs(problem):
        return "routes, fronts, columns or kept aisles"
    return None


def species_for(
    problem: Problem, structure: str, algorithm: str, starts: Sequence[Layout] = ()
) -> list[Species[Result]]:
    """``starts`` serve only where moves count."""
    check_structure(structure, algorithm)
    parts = Parts(problem)
    if not problem.counts_moves:
        return _on_equal_islands(_from_scratch(parts, structure, algorithm))
    own = relayout.species(parts, structure, starts)
    chosen = [replace(own, follow=None)]
    if rivals := _rivals_of_relayout(parts, structure):
        chosen += [*rivals, own.halved()]
    chosen = _on_equal_islands(chosen)
    return chosen if structure == "bays" else [_without_bays(species) for species in chosen]


def _on_equal_islands(rivals: list[Species[Result]]) -> list[Species[Result]]:
    """So that one ``--islands`` repeats a run."""
    most = max(species.islands for species in rivals)
    return [
        replace(one, islands=most, population=max(one.population * one.islands // most, 2))
        for one in rivals
    ]


def _rivals_of_relayout(parts: Parts, structure: str) -> list[Species[Result]]:
    """Where many facilities may need a new place, the encodings that place them all do better."""
    problem = parts.problem
    drawn = {facility.name: facility.move_cost for facility in parts.movable if facility.drawn}
    if problem.max_moves is None or problem.max_moves >= len(drawn):
        toll, before = sum(drawn.values()), Layout.as_drawn(problem)
        if before is None or toll < before.cost or not evaluate(before).feasible:
            return [
                replace(one, toll=one.toll + toll)
                for one in _from_scratch(parts, structure, "memetic")
            ]
    side_by_side = structure == "bays" and bay_axis(parts) != NO_BAY_AXIS
    if parts.count - len(drawn) <= _FEW_NEW or side_by_side:
        return []
    rest = with_fixed(parts, set(drawn))
    if contradictions(rest.problem):
        return []
    rivals = _from_scratch(rest, structure, "memetic")
    return [one.finished_by(lambda found: restored(parts, found.layout)) for one in rivals]


def _from_scratch(parts: Parts, structure: str, algorithm: str) -> list[Species[Result]]:
    if parts.problem.aisle and algorithm == "memetic":
        return _with_aisles(parts)
    if algorithm != "memetic":
        chosen = [bays.species(parts) if structure == "bays" else blocks.species(parts)]
    elif structure == "bays":
        chosen = _by_shape(parts, _in_bays)
    else:
        chosen = [_without_bays(species) for species in _by_shape(parts, _free)]
    return [_polishing(parts, species) for species in chosen]


def known_results(before: Result | None, structure: str) -> list[Result]:
    """The drawn layout, if it keeps the rules: no result may be worse."""
    if before is None or not before.feasible:
        return []
    layout, problem = before.layout, before.layout.problem
    if problem.aisle and not layout.aisles:
        return []  # its routes cross the free floor, and a result must show its aisles
    movable = [layout.rects[facility.name] for facility in problem.movable]
    in_rows = rows_in(movable) if structure == "bays" else ()
    aisles = layout.aisles if problem.aisle else ()
    return [replace(before, layout=replace(layout, bays=in_rows, aisles=aisles))]


def _suits_combs(problem: Problem) -> bool:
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
    if parts.fill < _CROWDED or not _suits_combs(parts.problem):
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
    return _refined(parts, bays.rivals(parts), in_bays=True)


def _free(parts: Parts) -> list[Species[Result]]:
    roomy, squeezable = parts.fill < _ROOMY, parts.fill < TIGHT
    small = parts.count <= LARGE
    if small and roomy and all(facility.size for facility in parts.movable):
        return [blocks.species(parts)]
    chosen = []
    if parts.plain_floor and small and not roomy and parts.count > 1:
        chosen.append(slicing.species(parts))
    elif squeezable and (small or not parts.plain_floor):
        chosen.append(blocks.species(parts))
    # With no room to place, every layout in bays is a slicing tree.
    chosen += [] if chosen and parts.fill > FULL else bays.rivals(parts)
    if relations.suits(parts):
        return _refined(parts, chosen, in_bays=False)
    if squeezable and parts.count <= _MOST_POLISHED:
        chosen.append(blocks.follower(parts))
    return chosen


def _refined(parts: Parts, quick: list[Species[Result]], in_bays: bool) -> list[Species[Result]]:
    """Relations gain most where flows are few, and there get over half of the time.

    They then need varied starts more than good ones: a bay or a cut misjudges some layouts.
    """
    refiner = relations.refiner(parts, in_bays)
    is_sparse = len(parts.weights) <= _FEW_FLOWS * parts.count
    if is_sparse:
        quick = [
            replace(one, doublings=2, crossover=0.15, coolest=0.75, patience=3) for one in quick
        ]
    wanted = (0.7 if is_sparse else 3) * refiner.generation_seconds
    laps = max(round(wanted / sum(species.generation_seconds for species in quick)), 1)
    return [*(replace(species, laps=laps) for species in quick), refiner]


def _without_bays(species: Species[Result]) -> Species[Result]:
    return species.finished_by(lambda found: replace(found, layout=replace(found.layout, bays=())))


def _polishing(parts: Parts, species: Species[Result]) -> Species[Result]:
    is_exact = species.operators is relations.OPERATORS
    if parts.problem.aisle or parts.count > _MOST_POLISHED or parts.fill > FULL or is_exact:
        return species
    from layoutgen.structures.polish import Polisher

    polisher = Polisher(parts)
    moves = parts.count * max(2000, 100 * parts.count) + 300 * len(parts.weights)
    return replace(
        species,
        polish=lambda genome, seconds: polisher(species.express(genome).layout, seconds),
        polish_moves=moves // 6 if species.follow else moves,  # a follower lives by its polish
    )
