"""What `--structure` and `--algorithm` ask of each other, and of the problem."""

from layoutgen.errors import InputError
from layoutgen.model import Problem
from layoutgen.structures.choice.encodings import suits_combs

# The papers' algorithms each have their own encoding.
_STRUCTURE_OF = {"imga": "bays", "imcro": "bays", "imcro-extended": "bays", "site-ga": "free"}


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
    if problem.aisle and not suits_combs(problem):
        return "routes, fronts, columns or kept aisles"
    return None
