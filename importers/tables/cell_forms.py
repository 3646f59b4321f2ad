"""The six tables of cell formation."""

from layoutgen.importers.tables.header import SERIES, Form
from layoutgen.importers.words.fields import Field, Number
from layoutgen.importers.words.values import AREA_UNITS

_SECONDS = {
    "s sec secs second seconds": 1,
    "min mins minute minutes": 60,
    "h hr hrs hour hours": 3600,
}


def _time_units(seconds: int) -> dict[str, float]:
    sizes = {unit: size / seconds for names, size in _SECONDS.items() for unit in names.split()}
    return {unit + per: size for unit, size in sizes.items() for per in ("", "piece", "period")}


_PART = "part product item sku partname partnumber partno"
_MACHINE = "machine machinetype machinename workcenter workcentre"

MACHINES = Form(
    "machines",
    {
        "name": Field(_MACHINE, last_resorts="type id"),
        "capacity_hours": Number("capacity hours availablehours", _time_units(3600), positive=True),
        "price": Number("purchasecost purchaseprice procurementcost investment"),
        "overhead": Number("overheadcost maintenance maintenancecost fixedcost"),
        "hourly_cost": Number("hourlyrate rate operatingcost costperhour"),
        "install_cost": Number("install installation installationcost"),
        "removal_cost": Number("removal removecost"),
        "area": Number("footprint floorarea", AREA_UNITS, positive=True),
        "tools": Field("tool"),
    },
    ["name", "capacity_hours"],
)
PARTS = Form(
    "parts",
    {
        "name": Field(_PART, last_resorts="id"),
        "move_cost": Number("handlingcost transfercost intercellcost"),
        "batch_size": Number("batch lotsize", positive=True),
        "subcontract_cost": Number("subcontract subcontracting subcontractingcost buycost"),
    },
    ["name"],
    marks="move_cost|batch_size|subcontract_cost",
)
OPERATIONS = Form(
    "operations",
    {
        "part": Field(_PART),
        "step": Number("operation op sequence seq stepno opno"),
        "machine": Field(_MACHINE),
        "tool": Field(),
        "minutes": Number("time processingtime cycletime runtime", _time_units(60)),
        "tool_cost": Number("toolingcost"),
        "setup_cost": Number("setup"),
    },
    ["part", "step", "machine|tool", "minutes"],
)
DEMAND = Form(
    "demand",
    {
        "part": Field(_PART),
        "period": Field("year quarter month season"),
        "quantity": Number("qty demand volume pieces units"),
    },
    ["part", "period", "quantity"],
)
DEMAND_BY_COLUMN = Form(
    "demand",
    {"part": Field(_PART)},
    ["part"],
    marks=SERIES,
    series=Number("period year quarter month week q t"),
)
CELLS = Form(
    "cells",
    {
        "name": Field("cell cellname", last_resorts="id"),
        "min_machines": Number("min minimum minsize minimummachines", whole=True),
        "max_machines": Number("max maximum maxsize maximummachines", whole=True),
    },
    ["name", "max_machines"],
)
APART = Form(
    "machines to keep apart",
    {"a": Field("machinea machine1 first"), "b": Field("machineb machine2 second")},
    ["a", "b"],
)
FORMS = (MACHINES, PARTS, OPERATIONS, DEMAND, DEMAND_BY_COLUMN, CELLS, APART)
