"""Which encodings suit a problem."""

from layoutgen.errors import InputError
from layoutgen.model import Problem, Result
from layoutgen.search.genome import Species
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
    return [bays.species(parts)]


def known_results(before: Result | None, structure: str) -> list[Result]:
    """The drawn layout, if it keeps the rules: no result may be worse."""
    return [before] if before and before.feasible else []
