"""A cell formation as JSON."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

from layoutgen.cells.model.plan import Period
from layoutgen.cells.model.result import Formation
from layoutgen.formats import strict_json
from layoutgen.model import Result

FORMAT = 1


def write(formation: Formation, path: Path) -> None:
    text = strict_json.dumps(document(formation), indent=2, ensure_ascii=False)
    path.write_text(f"{text}\n", encoding="utf-8")


def document(formation: Formation) -> dict[str, Any]:
    plan, run = formation.plan, formation.run
    facts = {
        "format": FORMAT,
        "cost": formation.cost,
        "costs": plan.totals,
        "feasible": formation.feasible,
        "violations": [asdict(violation) for violation in formation.all_violations],
        "periods": [
            _period(period, costs, formation.layouts.get(period.label))
            for period, costs in zip(plan.periods, plan.costs, strict=True)
        ],
        "notices": formation.notices,
    }
    if run:
        names = ("seed", "backend", "generations", "evaluations", "seconds", "stopped_by")
        facts |= {name: getattr(run, name) for name in names} | {"settings": dict(run.settings)}
    return facts


def _period(period: Period, costs: dict[str, float], layout: Result | None) -> dict[str, Any]:
    facts = {
        "period": period.label,
        "machines": {cell: period.machines_in(cell) for cell in period.shop.cells},
        "operations": [operation._asdict() for operation in period.operations],
        "subcontracted": dict(period.subcontracted),
        "costs": costs,
    }
    return facts | ({"layout_cost": layout.cost} if layout else {})
