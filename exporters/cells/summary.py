"""A cell formation in a few lines."""

from layoutgen.cells.model.result import Formation
from layoutgen.exporters.cells.tables import period_name


def summary(formation: Formation) -> list[tuple[str, str]]:
    """The figures that a reader wants first, each with its caption."""
    rows = [("Cost", f"{formation.cost:,.2f}")]
    for period in formation.plan.periods:
        bought = period.pieces_subcontracted / (period.pieces_wanted or 1)
        cells = sum(bool(period.machines_in(cell)) for cell in period.shop.cells)
        moved = sum(transfer.pieces for transfer in period.transfers())
        text = (
            f"machines {period.machines.total()}, cells {cells}, pieces moved between cells "
            f"{moved:,.0f}, subcontracted {bought:.1%}"
        )
        rows.append((period_name(period.label), text))
    if run := formation.run:
        search = f"{run.evaluations:,} plans in {run.seconds:.1f} s on {run.backend}"
        rows += [("Search", f"{search}, stopped by {run.stopped_by}"), ("Seed", str(run.seed))]
    broken = formation.all_violations
    rows.append(("Rules", f"{len(broken)} broken" if broken else "all met"))
    return rows + [("Broken rule", str(violation)) for violation in broken]
