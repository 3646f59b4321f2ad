"""From the tables of cell formation to a Shop."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from layoutgen.cells.model.contradictions import MAX_UNITS
from layoutgen.cells.model.shop import Cell, Label, Machine, Part, Route, Shop
from layoutgen.errors import InputError, suggestion
from layoutgen.importers.records import Findings
from layoutgen.importers.tables import cell_forms as forms
from layoutgen.importers.tables.parsing.header import SERIES, Form
from layoutgen.importers.tables.parsing.reader import read_lists
from layoutgen.importers.tables.parsing.rows import Row

_Steps = dict[Label, dict[str, Route]]


class _Named:
    """The rows of one table, which other tables name in any letter case."""

    def __init__(self, kind: str, rows: Sequence[Row], findings: Findings) -> None:
        self.kind, self.findings = kind, findings
        self.rows: dict[str, Row] = {}
        self.spellings: dict[str, str] = {}
        for row in (row for row in rows if "name" in row.fields):
            name = self.spellings.setdefault(row.fields["name"].casefold(), row.fields["name"])
            if (first := self.rows.setdefault(name, row)) is not row:
                findings.fault(row.place, f"'{name}' is also at {first.place}. Rename one.")

    def find(self, name: str, place: str) -> str | None:
        found = self.spellings.get(name.casefold())
        if found is None and self.rows:
            cure = suggestion(name, self.rows) or f" Add it to the {self.kind}s."
            self.findings.fault(place, f"there is no {self.kind} '{name}'.{cure}")
        return found

    def values(self, name: str) -> dict[str, Any]:
        return {k: v for k, v in self.rows[name].fields.items() if k not in ("name", "tools")}


def read_shop(paths: Sequence[Path], balance: float = 0.0) -> Shop:
    """Raises InputError with every fault at once."""
    findings = Findings()
    rows = _rows_by_table(paths, findings)
    machines = _Named("machine", rows["machines"], findings)
    parts = _Named("part", rows["parts"], findings)
    cells = _Named("cell", rows["cells"], findings)
    steps = _steps(rows["operations"], parts, machines, findings)
    demand = _demand(rows["demand"], parts, findings)
    apart = _apart(rows[forms.APART.name], machines, findings)
    for name, row in cells.rows.items():
        if row.sound and row.fields.get("min_machines", 0) > row.fields["max_machines"]:
            findings.fault(row.place, f"'{name}' has min_machines above max_machines. Change one.")
        elif row.sound and row.fields["max_machines"] > MAX_UNITS:
            row.fields["max_machines"] = MAX_UNITS
            limit = f"max_machines is taken as {MAX_UNITS:,}, the limit for a cell."
            findings.notice(row.place, limit)
    for name, row in parts.rows.items():
        if rows["operations"] and name not in steps and any(name in d for d in demand.values()):
            findings.fault(row.place, f"'{name}' has demand but no operations. List its steps.")
    if rows["demand"] and not findings.faults and not any(demand.values()):
        findings.fault(rows["demand"][0].place, "every quantity is 0. Give some demand.")
    if findings.faults:
        raise InputError(*dict.fromkeys(findings.faults))
    return Shop(
        machines={name: Machine(**machines.values(name)) for name in machines.rows},
        parts={name: Part(steps.get(name, {}), **parts.values(name)) for name in parts.rows},
        cells={name: Cell(**{"min_machines": 0} | cells.values(name)) for name in cells.rows},
        demand=demand,
        apart=apart,
        balance=balance,
        paths=tuple(paths),
        notices=tuple(findings.notices),
    )


def _rows_by_table(paths: Sequence[Path], findings: Findings) -> Mapping[str, list[Row]]:
    rows: dict[str, list[Row]] = defaultdict(list)
    for path in {path.resolve(): path for path in paths}.values():
        for form, table in read_lists(path, forms.FORMS, findings):
            rows[form.name] += _a_period_a_row(table) if form is forms.DEMAND_BY_COLUMN else table
    if not findings.faults:  # else the table that is missed may be the one that was refused
        needed = (forms.MACHINES, forms.PARTS, forms.OPERATIONS, forms.DEMAND, forms.CELLS)
        findings.faults += [_missing(form) for form in needed if not rows[form.name]]
    return rows


def _missing(form: Form) -> str:
    return f"no table lists the {form.name}. Give one with the columns {', '.join(form.fields)}."


def _a_period_a_row(rows: Sequence[Row]) -> list[Row]:
    return [
        row._replace(fields={"part": row.fields["part"], "period": period, "quantity": quantity})
        for row in rows
        if row.sound
        for (_, period), quantity in row.fields.get(SERIES, {}).items()
    ]


def _steps(
    rows: Sequence[Row], parts: _Named, machines: _Named, findings: Findings
) -> dict[str, _Steps]:
    steps: dict[str, _Steps] = {}
    stated: dict[tuple[str, Label, str], Row] = {}
    # A row that names its machine overrules one that reaches the same machine by a tool.
    for row in sorted(rows, key=lambda row: "machine" not in row.fields):
        part = parts.find(row.fields["part"], row.place) if "part" in row.fields else None
        own = steps.setdefault(part, {}) if part else {}
        if not part or not row.sound:
            continue
        step = _label(row.fields["step"])
        costs = {key: row.fields.get(key, 0.0) for key in ("minutes", "tool_cost", "setup_cost")}
        for machine in _able_machines(row, machines, findings):
            first = stated.setdefault((part, step, machine), row)
            if first is row:
                own.setdefault(step, {})[machine] = Route(**costs)
            elif ("machine" in first.fields) == ("machine" in row.fields):
                twice = f"step {step} of '{part}' on '{machine}' is also at {first.place}."
                findings.fault(row.place, f"{twice} Keep one row that names the machine.")
    return {part: dict(sorted(own.items())) for part, own in steps.items()}


def _able_machines(row: Row, machines: _Named, findings: Findings) -> list[str]:
    names, tool = list(machines.rows), row.fields.get("tool")
    if "machine" in row.fields:
        named = machines.find(row.fields["machine"], row.place)
        if not named or not tool or "tools" not in machines.rows[named].fields:
            return [named] if named else []
        names = [named]
    tools = {name: _tools(machines.rows[name].fields.get("tools", "")) for name in names}
    able = [name for name in names if str(tool).casefold() in map(str.casefold, tools[name])]
    if names and not able:
        who = f"'{names[0]}' lacks" if "machine" in row.fields else "no machine has"
        hint = suggestion(str(tool), (known for listed in tools.values() for known in listed))
        findings.fault(
            row.place,
            f"step {_label(row.fields['step'])} of '{row.fields['part']}' cannot be done: {who} "
            f"the tool '{tool}'.{hint or ' List it under tools in the machines table.'}",
        )
    return able


def _tools(listed: str) -> list[str]:
    """Parted by ; , or |. Without any of those, it is one tool or several parted by spaces."""
    tools = [tool.strip() for tool in re.split(r"[;,|]", listed)]
    return tools + listed.split() if len(tools) == 1 else tools


def _demand(
    rows: Sequence[Row], parts: _Named, findings: Findings
) -> dict[Label, dict[str, float]]:
    demand: dict[Label, dict[str, float]] = {}
    for row in (row for row in rows if row.sound):
        quantities = demand.setdefault(_label(row.fields["period"]), {})
        part = parts.find(row.fields["part"], row.place)
        if part in quantities:
            findings.notice(row.place, f"'{part}' is twice in this period. The quantities add up.")
        if part and row.fields["quantity"]:
            quantities[part] = quantities.get(part, 0.0) + row.fields["quantity"]
    return {period: demand[period] for period in _in_order(list(demand), findings)}


def _in_order(periods: list[Label], findings: Findings) -> list[Label]:
    """By number where they differ in one number or are dates, else as they first appear."""
    if not any(isinstance(period, str) for period in periods):
        return sorted(periods)
    if len({re.sub(r"\d+", "0", str(period)) for period in periods}) == 1:
        numbers = {period: [int(n) for n in re.findall(r"\d+", str(period))] for period in periods}
        if all(len(found) == 1 or found[0] > 1000 for found in numbers.values() if found):
            return sorted(periods, key=numbers.__getitem__)
    order = ", ".join(map(str, periods))
    findings.notice("demand", f"the periods are taken as they first appear: {order}.")
    return periods


def _label(value: float | str) -> Label:
    if isinstance(value, str) and not re.fullmatch(r"\d{1,9}(\.0+)?", value):
        return value.removesuffix(" 00:00:00")
    return int(float(value)) if float(value).is_integer() else value


def _apart(rows: Sequence[Row], machines: _Named, findings: Findings) -> list[tuple[str, str]]:
    pairs = []
    for row in (row for row in rows if row.sound):
        a, b = (machines.find(row.fields[end], row.place) for end in "ab")
        if a and a == b:
            findings.fault(row.place, f"'{a}' cannot be kept from itself. Name two machines.")
        elif a and b and (b, a) not in pairs and (a, b) not in pairs:
            pairs.append((a, b))
    return pairs
