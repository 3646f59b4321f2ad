"""Flexible bays: facilities in parallel rows."""

from layoutgen.search.genome import Species
from layoutgen.structures.flows import LARGE
from layoutgen.structures.parts import FULL, Parts


def species(parts: Parts) -> Species:
    """Strips where only the order and the breaks matter; halls wherever room must be placed."""
    if parts.plain_floor and (parts.fill > FULL or parts.count > LARGE):
        from layoutgen.structures.bays.strips import strip_species

        return strip_species(parts)
    from layoutgen.structures.bays.hall_species import hall_species

    return hall_species(parts)
