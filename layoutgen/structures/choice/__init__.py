"""The species of one search: those that start from nothing, or relayout and its rivals."""

from collections.abc import Sequence
from dataclasses import replace

from layoutgen.model import Layout, Problem, Result, evaluate
from layoutgen.model.contradictions import contradictions
from layoutgen.search.genome import Species
from layoutgen.structures import relayout
from layoutgen.structures.choice.encodings import suited
from layoutgen.structures.choice.finishing import with_polish, without_bays
from layoutgen.structures.choice.options import check_structure
from layoutgen.structures.choice.pacing import on_equal_islands
from layoutgen.structures.parts import NO_BAY_AXIS, Parts
from layoutgen.structures.relayout.layouts import restored, with_fixed
from layoutgen.structures.relayout.tables import bay_axis

_FEW_NEW = 8  # facilities, which relayout places as well as any encoding


def species_for(
    problem: Problem, structure: str, algorithm: str, starts: Sequence[Layout] = ()
) -> list[Species[Result]]:
    """``starts`` serve only where moves count."""
    check_structure(structure, algorithm)
    parts = Parts(problem)
    if not problem.counts_moves:
        return on_equal_islands(_from_scratch(parts, structure, algorithm))
    own = relayout.species(parts, structure, starts)
    chosen = [replace(own, follow=None)]
    if rivals := _rivals_of_relayout(parts, structure):
        chosen += [*rivals, own.halved()]
    chosen = on_equal_islands(chosen)
    return chosen if structure == "bays" else [without_bays(species) for species in chosen]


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
    chosen = suited(parts, structure, algorithm)
    if structure == "free" and algorithm == "memetic":
        chosen = [without_bays(species) for species in chosen]
    return [with_polish(parts, species) for species in chosen]
