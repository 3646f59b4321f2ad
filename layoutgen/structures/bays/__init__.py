"""Flexible bays: facilities in parallel rows."""

from layoutgen.model import Result
from layoutgen.search.genome import Species
from layoutgen.structures.bays import halls, strips
from layoutgen.structures.bays.halls.plans import along, open_plans
from layoutgen.structures.parts import FULL, Parts
from layoutgen.structures.scoring.flows import LARGE


def species(parts: Parts) -> Species[Result]:
    """Strips where only the order and the breaks matter; halls wherever room must be placed."""
    return strips.species(parts) if _in_strips(parts) else halls.species(parts)


def rivals(parts: Parts) -> list[Species[Result]]:
    """The same, but with a species for each direction of bays on a plain floor with room to place.

    In one population, the direction that is easier to arrange drives out the other too early.
    """
    if _in_strips(parts) or not parts.plain_floor:
        return [species(parts)]
    plans = open_plans(parts)
    return [halls.species(parts, along(plans, axis)).halved() for axis in (0, 1)]


def _in_strips(parts: Parts) -> bool:
    return parts.plain_floor is not None and (parts.fill > FULL or parts.count > LARGE)
