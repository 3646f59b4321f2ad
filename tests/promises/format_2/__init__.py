"""Drawings in the stored format 2, and what was read from them when they were written.

`python -m tests.promises.format_2` made them from the samples: no later version may do so again.
"""

from pathlib import Path

import layoutgen
from tests.promises import readings

HERE = Path(__file__).parent
READINGS = HERE / "readings.json"

_MACHINE = (
    *("turn", "mirrored", "access", "move_cost", "in_x", "in_y", "out_x", "out_y"),
    *("space_front", "space_back", "space_left", "space_right"),
)


def reading(problem):
    """With what format 1 did not have."""
    facts = readings.reading(problem)
    facts |= {"aisle_policy": problem.aisle_policy, "max_moves": problem.max_moves}
    facts["columns"] = [bound for column in problem.site.columns for bound in column.bounds]
    facts["travel"] = layoutgen.evaluate(problem).travel
    for facility in problem.facilities:
        facts |= {f"{facility.name}: {key}": getattr(facility, key) for key in _MACHINE}
    for flow in problem.flows:
        facts[f"flow {flow.source} > {flow.target}: distance"] = flow.distance
    return {key: value for key, value in facts.items() if value is not None}
