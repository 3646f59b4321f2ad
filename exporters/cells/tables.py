"""The tables that the workbook and the report share."""

from collections import defaultdict

from layoutgen.cells.model.plan import Operation, Period, Plan
from layoutgen.cells.model.shop import Label
from layoutgen.exporters.tables.spreadsheets import Table


def period_name(label: Label) -> str:
    return label if isinstance(label, str) else f"Period {label}"


def costs(plan: Plan) -> Table:
    rows = [
        (term.capitalize(), *(terms[term] for terms in plan.costs), total)
        for term, total in plan.totals.items()
    ]
    rows.append(("Total", *(sum(terms.values()) for terms in plan.costs), plan.cost))
    return Table(("Term", *_period_names(plan), "Total"), rows)


def machines(plan: Plan) -> Table:
    rows = [
        (cell, machine, *(period.machines[cell, machine] for period in plan.periods))
        for cell in plan.shop.cells
        for machine in plan.shop.machines
        if any(period.machines[cell, machine] for period in plan.periods)
    ]
    return Table(("Cell", "Machine", *_period_names(plan)), rows)


def purchases_and_moves(plan: Plan) -> Table:
    """Units that leave one cell fill the gains of others; the rest are bought."""
    rows = []
    for period, change in plan.changes():
        for name, machine in plan.shop.machines.items():
            gains = {cell: change.get((cell, name), 0) for cell in plan.shop.cells}
            leaving = [cell for cell, gain in gains.items() for _ in range(-gain)]
            counts: dict[tuple[str | None, str], int] = defaultdict(int)
            for target in (cell for cell, gain in gains.items() for _ in range(gain)):
                counts[leaving.pop() if leaving else None, target] += 1
            for (source, target), units in counts.items():
                each = machine.install_cost + (machine.removal_cost if source else machine.price)
                action = "move" if source else "buy"
                rows.append((str(period.label), action, name, units, source, target, units * each))
    return Table(("Period", "Action", "Machine", "Units", "From", "To", "Cost"), rows)


def routings(plan: Plan) -> Table:
    rows: list[tuple[object, ...]] = []
    for period in plan.periods:
        label, quantities = str(period.label), plan.shop.demand[period.label]
        rows += [
            (label, op.part, op.step, op.cell, op.machine, *_work(period, op))
            for op in period.operations
        ]
        rows += [
            (label, part, None, None, "subcontracted", 100 * share, quantities[part] * share, None)
            for part, share in period.subcontracted.items()
        ]
    return Table(
        ("Period", "Part", "Step", "Cell", "Machine", "Share (%)", "Pieces", "Hours"), rows
    )


def utilisation(plan: Plan) -> Table:
    rows = []
    for period in plan.periods:
        for (cell, name), units in period.machines.items():
            hours = period.hours.get((cell, name), 0.0)
            capacity = units * plan.shop.machines[name].capacity_hours
            rows.append(
                (str(period.label), cell, name, units, hours, capacity, 100 * hours / capacity)
            )
    return Table(("Period", "Cell", "Machine", "Units", "Hours", "Capacity", "Use (%)"), rows)


def transfers(plan: Plan) -> Table:
    rows = [
        (str(period.label), *moved, moved.pieces * plan.shop.parts[moved.part].move_cost)
        for period in plan.periods
        for moved in period.transfers()
    ]
    return Table(("Period", "Part", "From", "To", "Pieces", "Cost"), rows)


def _work(period: Period, operation: Operation) -> list[float]:
    return [100 * operation.share, period.pieces(operation), period.hours_of(operation)]


def _period_names(plan: Plan) -> list[str]:
    return [period_name(period.label) for period in plan.periods]
