import math
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

import layoutgen
from layoutgen.cli import options
from layoutgen.cli.output.delivery import deliver, prepare


@click.command()
@options.inputs_argument
@options.outputs_option
@options.measure_options
@options.max_moves_option
@options.reading_options
@options.json_option
def evaluate(
    inputs: tuple[Path, ...],
    outputs: tuple[Path, ...],
    aisle: float | None,
    distance: str | None,
    drawn_aisles: str | None,
    as_json: bool,
    max_moves: int | None = None,
    **reading: Any,
) -> None:
    """Cost a drawn layout, and check every rule.

    INPUT is one DXF or GeoJSON drawing in which every facility is drawn, such as an edited
    result of `solve`, and any CSV or XLSX tables.
    """
    if aisle is not None and not 0 <= aisle < math.inf:
        raise click.BadParameter("give a width of 0 or more, in metres.", param_hint="--aisle")
    problem = prepare(inputs, outputs, reading)
    problem = replace(
        problem,
        aisle=problem.aisle if aisle is None else aisle,
        distance=distance or problem.distance,
        aisle_policy=drawn_aisles or problem.aisle_policy,
        max_moves=problem.max_moves if max_moves is None else max_moves,
    )
    raise SystemExit(deliver(layoutgen.evaluate(problem), outputs, as_json))
