"""What is done to a layout before it competes: its polish, and the bays that it shows."""

from dataclasses import replace

from layoutgen.model import Result
from layoutgen.search.genome import Species
from layoutgen.structures import relations
from layoutgen.structures.finish.bay_outlines import rows_in
from layoutgen.structures.parts import FULL, Parts
from layoutgen.structures.polish import Polisher

MOST_POLISHED = 150  # facilities; beyond that one programme takes longer than a search


def with_polish(parts: Parts, species: Species[Result]) -> Species[Result]:
    is_exact = species.operators is relations.OPERATORS
    if parts.problem.aisle or parts.count > MOST_POLISHED or parts.fill > FULL or is_exact:
        return species
    polisher = Polisher(parts)
    moves = parts.count * max(2000, 100 * parts.count) + 300 * len(parts.weights)
    return replace(
        species,
        polish=lambda genome, seconds: polisher(species.express(genome).layout, seconds),
        polish_moves=moves // 6 if species.follow else moves,  # a follower lives by its polish
    )


def without_bays(species: Species[Result]) -> Species[Result]:
    return species.finished_by(lambda found: replace(found, layout=replace(found.layout, bays=())))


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
