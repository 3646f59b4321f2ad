"""Which encodings suit a problem."""

from dataclasses import replace

from layoutgen.errors import InputError
from layoutgen.model import Problem, Result
from layoutgen.search.genome import Genome, Species
from layoutgen.structures import bays
from layoutgen.structures.parts import Parts

# The papers' algorithms each have their own encoding.
_STRUCTURE_OF = {"imga": "bays", "imcro": "bays", "imcro-extended": "bays", "site-ga": "free"}


def default_structure(problem: Problem, algorithm: str) -> str:
    by_area = not any(facility.size for facility in problem.movable)
    return _STRUCTURE_OF.get(algorithm, "bays" if by_area or problem.aisle else "free")


def species_for(problem: Problem, structure: str, algorithm: str) -> list[Species[Result]]:
    if (needed := _STRUCTURE_OF.get(algorithm, structure)) != structure:
        raise InputError(f"--algorithm {algorithm} needs --structure {needed}.")
    parts = Parts(problem)
    if structure == "bays":
        return [_polishing(parts, bays.species(parts), keep_bays=True)]
    from layoutgen.structures import blocks, slicing

    kinds = [slicing, blocks] if parts.plain_floor else [blocks, bays]
    if algorithm == "site-ga":
        kinds = [blocks]
    return [_polishing(parts, kind.species(parts), keep_bays=False) for kind in kinds]


def _polishing(parts: Parts, species: Species[Result], keep_bays: bool) -> Species[Result]:
    def express(genome: Genome) -> Result:
        result = species.express(genome)
        return result if keep_bays else replace(result, layout=replace(result.layout, bays=()))

    if parts.problem.aisle or parts.count > 300 or parts.fill > 1 - 1e-5:
        return replace(species, express=express)
    from layoutgen.structures.polish import Polisher

    polisher = Polisher(parts)
    return replace(
        species,
        express=express,
        polish=lambda genome, seconds: polisher(express(genome).layout, seconds),
        polish_moves=3000 * parts.count + 300 * len(parts.weights),
    )


def known_results(before: Result | None, structure: str) -> list[Result]:
    """The drawn layout, if it keeps the rules: no result may be worse."""
    return [before] if before and before.feasible else []
