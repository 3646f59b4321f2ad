"""What no layout can meet, found before any search and said in the planner's words.

Every check is a necessary condition, and gives rounding the benefit of the doubt: a problem that
can be solved is never refused, but one that passes may still have no solution.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from layoutgen.model.contradictions.aisles import aisle_conflicts
from layoutgen.model.contradictions.gaps import gap_conflicts
from layoutgen.model.contradictions.moves import too_few_moves
from layoutgen.model.contradictions.order import order_conflicts
from layoutgen.model.contradictions.room import Room, lack_of_room
from layoutgen.model.layout import Layout
from layoutgen.model.problem import Problem
from layoutgen.model.rect import TOLERANCE
from layoutgen.model.rules import violations
from layoutgen.model.validation import with_file_names
from layoutgen.model.validation.values import bad_values


def contradictions(problem: Problem) -> list[str]:
    faults = list(bad_values(problem)) or list(_nothing_to_search(problem))
    if not faults:  # geometry means nothing on bad values
        room = Room(problem)
        faults = (
            [
                *_fixed_conflicts(room),
                *lack_of_room(room),
                *order_conflicts(room),
                *gap_conflicts(room),
            ]
            or list(aisle_conflicts(room))
            or list(too_few_moves(problem))
        )
    return with_file_names(problem, faults)


def _nothing_to_search(problem: Problem) -> Iterator[str]:
    if not problem.facilities:
        yield "There are no facilities. Draw them, or add a table with the columns name and area."
    if problem.max_moves is not None and not any(f.drawn for f in problem.facilities):
        yield (
            "There is a limit on moves, but no facility is drawn, so none can stay or move. "
            "Draw them where they stand today, or leave --max-moves out."
        )
    for facility in problem.movable:
        area, side = facility.required_area, facility.min_side or 0
        if not facility.size and side > math.sqrt(area * (1 + TOLERANCE)) + TOLERANCE:
            yield (
                f"'{facility.name}' cannot cover just {area:g} m² with sides of at least "
                f"{side:g} m. Lower its min_side, or raise its area."
            )


def _fixed_conflicts(room: Room) -> Iterator[str]:
    problem = room.problem
    fixed = [facility for facility in problem.facilities if facility.fixed]
    rules = [c for c in problem.constraints if c.a in room.pinned and c.b in room.pinned]
    immovable = replace(problem, facilities=fixed, flows=(), constraints=rules)
    for broken in violations(Layout(immovable, {f.name: room.pinned[f.name] for f in fixed})):
        yield (
            f"{broken}, and nothing there may move. "
            "Redraw it, change the rule, or take the mark `fixed` off."
        )
