from pathlib import Path
from typing import Any

import click

import layoutgen
from layoutgen.cli import options
from layoutgen.cli.output.delivery import deliver, prepare
from layoutgen.cli.output.progress import search_progress


@click.command()
@options.inputs_argument
@options.outputs_option
@options.method_options
@options.measure_options
@options.choice_options
@options.search_options
@options.reading_options
@options.progress_option
@options.json_option
def solve(
    inputs: tuple[Path, ...],
    outputs: tuple[Path, ...],
    progress_style: str,
    as_json: bool,
    **settings: Any,
) -> None:
    """Find the best layout, and write it.

    INPUT is one DXF or GeoJSON drawing, and any CSV or XLSX tables. An output ends in .dxf,
    .geojson, .csv, .xlsx, .png, .svg, .pdf or .html. Ctrl-C writes the best layout so far.
    """
    if not outputs and not as_json:
        raise click.UsageError("Say where the layout goes, as in: -o layout.dxf")
    alternatives = settings.get("alternatives")
    problem = prepare(inputs, outputs, options.take_reading(settings), alternatives)
    with search_progress(progress_style) as progress:
        result = layoutgen.solve(problem, progress=progress, **settings)
    raise SystemExit(deliver(result, outputs, as_json, alternatives))
