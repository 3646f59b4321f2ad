"""A cell formation as a workbook."""

from pathlib import Path

from layoutgen.cells.model.result import Formation
from layoutgen.exporters.cells import tables
from layoutgen.exporters.cells.summary import summary
from layoutgen.exporters.tables.spreadsheets import Table, write_workbook


def write(formation: Formation, path: Path) -> None:
    plan = formation.plan
    sheets = {
        "Summary": Table(("Item", "Value"), summary(formation)),
        "Costs": tables.costs(plan),
        "Machines": tables.machines(plan),
        "Purchases and moves": tables.purchases_and_moves(plan),
        "Routings": tables.routings(plan),
        "Utilisation": tables.utilisation(plan),
        "Between cells": tables.transfers(plan),
    }
    write_workbook(sheets, path)
