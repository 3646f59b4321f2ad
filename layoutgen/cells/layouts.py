"""A plan's cells as the facilities of a plant, laid out period by period."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import layoutgen
from layoutgen.cells.model.plan import Period, Plan
from layoutgen.cells.model.shop import Label, Shop
from layoutgen.errors import InputError
from layoutgen.model import Facility, Flow, Layout, Problem, Result, evaluate
from layoutgen.model.facility import SPACES, STATIONS

_MAX_ASPECT = 3.0
_HOLD = 0.05  # of a facility's flows: what each metre of moving it must save


def layout_faults(shop: Shop, plant: Problem, allowance: float) -> list[str]:
    """What keeps any plan from being laid out."""
    if not 0 <= allowance < math.inf:
        return [f"--allowance {allowance:g}: is no share. Give 0 or more, as in 0.5 for 50%."]
    areas = {name: machine.area for name, machine in shop.machines.items() if machine.area}
    if lacking := [f"'{name}'" for name in shop.machines if name not in areas]:
        return [f"machines: no area for {', '.join(lacking)}. Give it, or leave the drawing out."]
    units = sum(cell.min_machines for cell in shop.cells.values())
    needed, floor = units * min(areas.values()) * (1 + allowance), plant.site.floor.area
    if needed > floor:
        return [
            f"{plant.source.drawing}: the cells need at least {needed:,.6g} m², but the floor has "
            f"{floor:,.6g} m². Check the drawing's units, or lower --allowance."
        ]
    return []


def lay_out(
    plan: Plan, plant: Problem, allowance: float, **options: Any
) -> Iterator[tuple[Label, Result]]:
    """Each period's layout. ``options`` are those of ``solve``."""
    for period in plan.periods:
        problem = _problem(period, plant, allowance)
        try:
            found = layoutgen.solve(_anchored(problem, options.get("distance")), **options)
        except InputError as error:
            raise InputError(*(f"period {period.label}: {f}" for f in error.faults)) from error
        used = found.layout.problem
        problem = replace(
            problem, aisle=used.aisle, distance=used.distance, aisle_policy=used.aisle_policy
        )
        layout = replace(found.layout, problem=problem)
        drawn = Layout.as_drawn(problem)
        before = evaluate(drawn) if drawn else None
        # Rectangles of the last period's sizes are no layout of this one to compare with.
        yield (
            period.label,
            replace(evaluate(layout), before=before if before and before.feasible else None),
        )
        if found.run and found.run.stopped_by == "interrupt":
            raise KeyboardInterrupt
        plant = _moved_to(plant, layout)


def _problem(period: Period, plant: Problem, allowance: float) -> Problem:
    """The plant's own facilities and rules stay. One that has a cell's name is that cell."""
    shop, facilities = period.shop, {facility.name: facility for facility in plant.facilities}
    for name in shop.cells:
        held = period.machines_in(name).items()
        area = sum(units * (shop.machines[machine].area or 0.0) for machine, units in held)
        known = facilities.pop(name, Facility(name, max_aspect=_MAX_ASPECT))
        if area:
            facilities[name] = _as_department(known, area * (1 + allowance))
    present = facilities.keys() | plant.site.points.keys()
    own = (flow for flow in plant.flows if not {flow.source, flow.target} <= shop.cells.keys())
    return replace(
        plant,
        facilities=tuple(facilities.values()),
        flows=tuple(f for f in (*own, *_flows(period)) if {f.source, f.target} <= present),
        constraints=tuple(rule for rule in plant.constraints if {rule.a, rule.b} <= present),
    )


def _as_department(known: Facility, area: float) -> Facility:
    """A cell is given by its area, so it has no working room or stations of its own."""
    plain: dict[str, Any] = dict.fromkeys(SPACES + STATIONS, 0.0)
    return replace(known, area=area, length=None, width=None, **plain)


def _flows(period: Period) -> list[Flow]:
    """Pieces times their move cost, or pieces alone in a shop that states no such cost."""
    parts = period.shop.parts
    is_costed = any(part.move_cost for part in parts.values())
    weights: dict[tuple[str, str], float] = defaultdict(float)
    for transfer in period.transfers():
        each = parts[transfer.part].move_cost if is_costed else 1.0
        weights[transfer.source, transfer.target] += transfer.pieces * each
    return [Flow(*pair, weight) for pair, weight in weights.items() if weight]


def _anchored(problem: Problem, distance: str | None) -> Problem:
    """Tie each facility to where it stands by a light flow, so that it moves only for a gain."""
    weights: dict[str, float] = defaultdict(float)
    for flow in problem.flows:
        weights[flow.source] += abs(flow.weight)
        weights[flow.target] += abs(flow.weight)
    lightest = min(filter(None, weights.values()), default=1.0)
    # No truck drives a tie, and its anchor is no door that an aisle should reach.
    straight = "euclidean" if (distance or problem.distance) == "euclidean" else "rectilinear"
    points, ties = dict(problem.site.points), []
    for facility in problem.movable:
        if facility.drawn:
            anchor = f"the last place of {facility.name}"
            standing = Layout(problem, {facility.name: facility.drawn})
            points[anchor] = standing.station(facility.name, "out")
            weight = _HOLD * (weights[facility.name] or lightest)
            ties.append(Flow(facility.name, anchor, weight, distance=straight))
    return replace(
        problem, site=replace(problem.site, points=points), flows=(*problem.flows, *ties)
    )


def _moved_to(plant: Problem, layout: Layout) -> Problem:
    """The plant with everything drawn where a layout has put it."""
    facilities = {f.name: f for f in (*plant.facilities, *layout.problem.facilities)}
    placed = tuple(
        replace(f, drawn=layout.rects[name], turn=layout.turn_of(name))
        if name in layout.rects
        else f
        for name, f in facilities.items()
    )
    return replace(plant, facilities=placed, drawn_bays=layout.bays, drawn_aisles=layout.aisles)
