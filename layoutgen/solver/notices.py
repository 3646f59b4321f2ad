"""What a planner should hear about how a search came out."""

from collections.abc import Iterator

import shapely

from layoutgen.errors import listed
from layoutgen.model import TOLERANCE, Result
from layoutgen.model.contradictions.moves import drawn_faults
from layoutgen.model.routes.lanes import DOORSTEP

_NOISE = 1e-6  # of a cost
_LEAST_AISLE_WORK = 0.1  # m²


def search_notices(result: Result, alternatives: int) -> Iterator[str]:
    yield from _on_aisles(result)
    yield from _on_doors(result)
    yield from _on_broken_rules(result)
    yield from _on_moves(result)
    yield from _on_aisle_work(result)
    yield from _on_saving(result)
    if (found := 1 + len(result.alternatives)) < alternatives:
        some = f"{found} layouts that really differ were" if found > 1 else "one good layout was"
        yield (
            f"Only {some} found, not {alternatives}. Any other was a mirror, a turn or a nudge of "
            "one, or broke a rule. A longer --time may find more."
        )


def _on_aisles(result: Result) -> Iterator[str]:
    """On what the drawn aisles, or the lack of them, did to a search and its comparison."""
    problem, before = result.layout.problem, result.before
    if problem.aisle_policy == "extend" and not problem.drawn_aisles:
        yield "There are no drawn aisles to extend, so all were laid. Check the layer AISLES."
    if before is None or not problem.routed or before.cost >= result.cost:
        return
    if before.layout.routes and before.layout.routes.unserved:
        yield (
            f"No truck {problem.aisle:g} m wide reaches every station of the drawn layout, "
            "so its cost is too low to compare with."
        )
    elif not problem.drawn_aisles:
        yield (
            "The drawn layout costs less only with all its free floor as aisle. "
            "Draw its aisles to compare like with like."
        )


def _on_doors(result: Result) -> Iterator[str]:
    """A door is only a point, so the rules let a facility stand across the real one."""
    layout, problem = result.layout, result.layout.problem
    if not layout.aisles:
        return
    placed = [*layout.moved, *(f.name for f in problem.movable if not f.drawn)]
    doors = {name for name, _ in problem.stations(problem.is_driven)} & set(problem.site.points)
    for door in sorted(doors):
        ruled = {end for r in problem.constraints if door in (r.a, r.b) for end in (r.a, r.b)}
        gaps = {n: layout.rects[n].distance(layout.places[door]) for n in placed if n not in ruled}
        if near := [name for name, gap in gaps.items() if gap < DOORSTEP - TOLERANCE]:
            yield (
                f"'{door}' may be blocked by {listed(near)}, within {DOORSTEP:g} m of it. To keep "
                f"it clear, add the rule min_gap with a = {door}, b = * and half the door's width."
            )


def _on_saving(result: Result) -> Iterator[str]:
    """Where facilities move, and it saves nothing."""
    before, problem = result.before, result.layout.problem
    if before is None or not result.layout.moved or not result.feasible:
        return
    if result.cost < before.cost - _NOISE * abs(before.cost):
        return
    if not before.feasible:
        yield "This layout is better than the drawn one only in that it keeps every rule."
    elif not problem.aisle or problem.drawn_aisles:
        yield "No better layout than the drawn one was found: these moves save nothing."


def _on_broken_rules(result: Result) -> Iterator[str]:
    """What to try next."""
    if result.feasible:
        return
    problem, limit = result.layout.problem, result.layout.problem.max_moves
    new = [facility.name for facility in problem.movable if not facility.drawn]
    named = {name for broken in result.violations for name in broken.names}
    homeless = [name for name in new if name in named]
    if limit is not None and limit < len(problem.movable) - len(new):
        need = f"make room for {listed(homeless)}" if homeless else "mend the drawn layout"
        yield (
            f"No layout with at most {limit} move{'s' * (limit != 1)} was found that keeps every "
            f"rule. That may be too few to {need}: "
            "raise --max-moves, or see --compare-moves."
        )
    else:
        may_leave_bays = result.layout.bays and not problem.aisle
        cure = "--structure free or a longer --time" if may_leave_bays else "a longer --time"
        yield f"No layout was found that keeps every rule. Try {cure}, or ease those that break."
    if homeless and problem.kept_aisles and problem.aisle_policy == "keep":
        yield (
            f"The kept aisles may have no free side for {listed(homeless)}. "
            "With --drawn-aisles extend, more may be laid."
        )
    off_floor = [name for v in result.violations if v.rule == "floor" for name in v.names]
    if off_floor and problem.site.obstacles:
        yield (
            f"{listed(off_floor)} may not fit between the walls and obstacles. Allow less area or "
            "a higher max_aspect, or leave out the layers of walls that may go."
        )


def _on_moves(result: Result) -> Iterator[str]:
    layout, problem, limit = result.layout, result.layout.problem, result.layout.problem.max_moves
    if not result.feasible:
        return
    is_all_drawn = all(facility.drawn for facility in problem.movable)
    if problem.counts_moves and (needed := drawn_faults(problem).to_move):
        yield (
            f"The drawn layout breaks rules, and mending it takes at least {len(needed)} "
            f"move{'s' * (len(needed) > 1)}."
        )
    elif problem.movable and is_all_drawn and not layout.moved and limit != 0:
        paying = " that pays for its moves" if any(f.move_cost for f in problem.movable) else ""
        within = f" with --max-moves {limit}" if limit is not None else ""
        yield f"No better layout{paying} was found{within}, so all stays as it is drawn."


def _on_aisle_work(result: Result) -> Iterator[str]:
    """The steps only move facilities."""
    layout, problem = result.layout, result.layout.problem
    if not (problem.counts_moves and problem.drawn_aisles and layout.aisles):
        return
    drawn = shapely.union_all([aisle.polygon for aisle in problem.drawn_aisles])
    planned = shapely.union_all([aisle.polygon for aisle in layout.aisles])
    areas = {"lay": (planned - drawn).area, "give up": (drawn - planned).area}
    if work := [f"{verb} {m2:,.1f} m²" for verb, m2 in areas.items() if m2 >= _LEAST_AISLE_WORK]:
        yield f"The aisles change too, which the steps leave out: {' and '.join(work)} of aisle."
