from pathlib import Path

import click

from layoutgen.cli import options
from layoutgen.cli.output.console import say


@click.command()
@click.argument("file", required=False, type=options.FILE)
@click.option("-o", "--output", metavar="FILE", type=options.FILE, help="The same as FILE.")
def template(file: Path | None, output: Path | None) -> None:
    """Write a starter workbook that solves as it stands.

    FILE ends in .xlsx, and is template.xlsx if it is left out.
    """
    from layoutgen.exporters.tables.template import write_template

    if file and output:
        raise click.UsageError("Name the workbook once, as FILE or with -o.")
    path = file or output or Path("template.xlsx")
    write_template(path)
    say(f'Wrote {path}\nTry it with: layoutgen solve "{path}" -o layout.dxf -o report.html')
    say("To use a drawing of your own, delete the sheet 'Floor' and name the drawing too.")
    say("The sheet 'Points' then takes the drawing's coordinates.")
