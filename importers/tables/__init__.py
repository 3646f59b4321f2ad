"""CSV and XLSX tables, recognised by their columns."""

from collections.abc import Sequence
from pathlib import Path

from layoutgen.importers.options import Options
from layoutgen.importers.records import Findings, Record
from layoutgen.importers.tables import forms
from layoutgen.importers.tables.overrides import Overrides
from layoutgen.importers.tables.parsing.reader import few_faults
from layoutgen.importers.tables.plant import PlantTables


def read_all(
    paths: Sequence[Path], options: Options, findings: Findings, drawn: Sequence[Record] = ()
) -> list[list[Record]]:
    """The records of each file. ``drawn`` are the drawing's, whose names the tables may use."""
    overrides = Overrides(options)
    with few_faults(paths, findings):
        tables = PlantTables(paths, overrides, drawn, findings)
        records = tables.records()
    if tables.are_all_open:  # else what is missed may be in the file that was refused
        overrides.report_unmet([form.fields for form in forms.FORMS], findings)
    return [records[str(path)] for path in paths]
