"""The six tables of cell formation."""

from layoutgen.importers.tables.parsing.header import SERIES, Form
from layoutgen.importers.words.kinds import Amount, Field, Number
from layoutgen.importers.words.values import AREA_UNITS

_SECONDS = {
    "s sec secs second seconds": 1,
    "min mins minute minutes": 60,
    "h hr hrs hour hours": 3600,
}


def _time_units(seconds: int) -> dict[str, float]:
    sizes = {unit: size / seconds for names, size in _SECONDS.items() for unit in names.split()}
    return {unit + per: size for unit, size in sizes.items() for per in ("", "piece", "period")}


_PART = "part product"
_MACHINE = "machine_type machine"

MACHINES = Form(
    "machines",
    {
        "name": Field(_MACHINE, last_resorts="type id"),
        "capacity_hours": Number("capacity_hours", _time_units(3600), positive=True),
        "price": Number("price"),
        "overhead": Number("overhead"),
        "hourly_cost": Number("hourly_cost"),
        "install_cost": Number("install_cost"),
        "removal_cost": Number("removal_cost"),
        "area": Number("machine_area area", AREA_UNITS, positive=True),
        "tools": Field("tools"),
    },
    ["name", "capacity_hours"],
)
PARTS = Form(
    "parts",
    {
        "name": Field(_PART, last_resorts="id"),
        "move_cost": Number("handling_cost"),
        "batch_size": Number("batch_size", positive=True),
        "subcontract_cost": Number("subcontract_cost"),
    },
    ["name"],
    marks="move_cost|batch_size|subcontract_cost",
)
OPERATIONS = Form(
    "operations",
    {
        "part": Field(_PART),
        "step": Number("step"),
        "machine": Field(_MACHINE),
        "tool": Field(),
        "minutes": Number("minutes", _time_units(60)),
        "tool_cost": Number("tool_cost"),
        "setup_cost": Number("setup_cost"),
    },
    ["part", "step", "machine|tool", "minutes"],
)
DEMAND = Form(
    "demand",
    {
        "part": Field(_PART),
        "period": Field("period"),
        "quantity": Amount("quantity demand"),
    },
    ["part", "period", "quantity"],
)
DEMAND_BY_COLUMN = Form(
    "demand",
    {"part": Field(_PART)},
    ["part"],
    marks=SERIES,
    series=Number("period_stem"),
)
CELLS = Form(
    "cells",
    {
        "name": Field("cell", last_resorts="id"),
        "min_machines": Number("min_machines", whole=True),
        "max_machines": Number("max_machines", whole=True),
    },
    ["name", "max_machines"],
)
APART = Form(
    "machines to keep apart",
    {"a": Field("machine_a"), "b": Field("machine_b")},
    ["a", "b"],
)
FORMS = (MACHINES, PARTS, OPERATIONS, DEMAND, DEMAND_BY_COLUMN, CELLS, APART)
