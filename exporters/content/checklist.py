"""Every rule that applies to a problem, and whether a layout meets it."""

from typing import NamedTuple

from layoutgen.model import TOLERANCE, Problem, Result
from layoutgen.model.constraint import KINDS


class Check(NamedTuple):
    rule: str
    met: bool
    faults: str


def checklist(result: Result) -> list[Check]:
    """The broken ones first."""
    layout = result.layout
    faults: dict[str, list[str]] = {rule: [] for rule in _general_rules(layout.problem)}
    for violation in result.violations:
        if violation.rule not in KINDS:
            faults.setdefault(violation.rule, []).append(violation.message)
    checks = [
        Check(_GENERAL.get(rule, rule), not found, "; ".join(found))
        for rule, found in faults.items()
    ]
    for constraint in layout.problem.constraints:
        miss = constraint.shortfall(layout.places[constraint.a], layout.places[constraint.b])
        met = bool(miss <= TOLERANCE)
        checks.append(Check(str(constraint), met, "" if met else f"missed by {miss:.3g} m"))
    return sorted(checks, key=lambda check: check.met)


_GENERAL = {
    "floor": "Every facility stands on the usable floor",
    "overlap": "No two facilities overlap",
    "size": "Every facility has its required size",
    "shape": "Shapes keep their aspect limits and minimum sides",
    "fixed": "Fixed facilities stay where they are",
    "zone": "Facilities stay in their zones",
    "clearance": "Clearances are kept",
    "aisle": "Every movable facility touches one connected network of aisles",
    "column": "No machine or aisle stands on a column",
    "access": "Every station and door with a routed flow has a way in from an aisle",
    "moves": "No more facilities move than are allowed to",
}


def _general_rules(problem: Problem) -> list[str]:
    applies = {
        "shape": any(facility.size is None for facility in problem.facilities),
        "fixed": any(facility.fixed for facility in problem.facilities),
        "zone": any(facility.zone for facility in problem.facilities),
        "clearance": any(facility.clearance for facility in problem.facilities),
        "aisle": problem.aisle > 0,
        "column": bool(problem.site.columns),
        "access": problem.routed,
        "moves": problem.max_moves is not None,
    }
    return [rule for rule in _GENERAL if applies.get(rule, True)]
