"""Which encodings suit a problem."""

from dataclasses import replace

from layoutgen.errors import InputError
from layoutgen.model import Problem, Result
from layoutgen.search.genome import Genome, Species
from layoutgen.structures import bays, blocks, rows, slicing
from layoutgen.structures.bays.rows import rows_in
from layoutgen.structures.parts import FULL, TIGHT, Parts
from layoutgen.structures.scoring.flows import LARGE

# The papers' algorithms each have their own encoding.
_STRUCTURE_OF = {"imga": "bays", "imcro": "bays", "imcro-extended": "bays", "site-ga": "free"}
_ROOMY = 0.6  # on an emptier floor, blocks find room easily
_CROWDED = 0.7
_MOST_POLISHED = 150  # facilities; beyond that one programme takes longer than a search


def default_structure(problem: Problem, algorithm: str) -> str:
    by_area = not any(facility.size for facility in problem.movable)
    return _STRUCTURE_OF.get(algorithm, "bays" if by_area or problem.aisle else "free")


def check_structure(structure: str, algorithm: str) -> None:
    if (needed := _STRUCTURE_OF.get(algorithm, structure)) != structure:
        raise InputError(f"--algorithm {algorithm} needs --structure {needed}.")


def species_for(problem: Problem, structure: str, algorithm: str) -> list[Species[Result]]:
    check_structure(structure, algorithm)
    parts = Parts(problem)
    if problem.aisle and algorithm == "memetic":
        return _with_aisles(parts)
    if algorithm != "memetic":
        chosen = [bays.species(parts) if structure == "bays" else blocks.species(parts)]
    elif structure == "bays":
        chosen = bays.rivals(parts)
    else:
        chosen = [_without_bays(species) for species in _free(parts)]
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


def suits_combs(problem: Problem) -> bool:
    """Whether bays off a main aisle can serve it. They know no routes, fronts or drawn aisles."""
    plain = not any(f.is_sided or f.access == "none" for f in problem.movable)
    return plain and not (problem.routed or problem.kept_aisles or problem.site.columns)


def _with_aisles(parts: Parts) -> list[Species[Result]]:
    """Rows; but on a crowded floor combs do better, since a bay takes just the width it needs."""
    if parts.fill < _CROWDED or not suits_combs(parts.problem):
        return [rows.species(parts)]
    combs = bays.species(parts)
    if parts.count > LARGE:
        return [combs]
    rival = rows.species(parts)
    # Generations run in step, so those of both should take about as long.
    return [replace(combs, moves=2 * combs.moves), replace(rival, moves=rival.moves // 4)]


def _free(parts: Parts) -> list[Species[Result]]:
    roomy, squeezable = parts.fill < _ROOMY, parts.fill < TIGHT
    small = parts.count <= LARGE
    if small and roomy and all(facility.size for facility in parts.movable):
        return [blocks.species(parts)]
    chosen = []
    if parts.plain_floor and small and not roomy and parts.count > 1:
        chosen.append(slicing.species(parts))
        if parts.fill > FULL:
            return chosen  # with no room to place, every layout in bays is a slicing tree
    elif squeezable and (small or not parts.plain_floor):
        chosen.append(blocks.species(parts))
    chosen += bays.rivals(parts)
    if squeezable and parts.count <= _MOST_POLISHED:
        chosen.append(blocks.refiner(parts))
    return chosen


def _without_bays(species: Species[Result]) -> Species[Result]:
    def express(genome: Genome) -> Result:
        result = species.express(genome)
        return replace(result, layout=replace(result.layout, bays=()))

    return replace(species, express=express)


def _polishing(parts: Parts, species: Species[Result]) -> Species[Result]:
    if parts.problem.aisle or parts.count > _MOST_POLISHED or parts.fill > FULL:
        return species
    from layoutgen.structures.polish import Polisher

    polisher = Polisher(parts)
    moves = parts.count * max(2000, 100 * parts.count) + 300 * len(parts.weights)
    return replace(
        species,
        polish=lambda genome, seconds: polisher(species.express(genome).layout, seconds),
        polish_moves=moves // 6 if species.follow else moves,  # a follower lives by its polish
    )
