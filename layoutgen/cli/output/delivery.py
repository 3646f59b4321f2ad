"""Handing over a result: its files, its summary and its exit status."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import layoutgen
from layoutgen.cli.output.console import Status, print_json, say, say_faults, say_notices
from layoutgen.errors import InputError
from layoutgen.outputs import leftovers, output_faults, write_each

if TYPE_CHECKING:
    from layoutgen.model import Problem, Result


def prepare(
    inputs: Sequence[Path],
    outputs: Sequence[Path],
    reading: dict[str, Any],
    alternatives: int | None = None,
) -> Problem:
    """Read the problem and check the outputs, so that no search is wasted on either."""
    faults = list(output_faults(outputs, inputs, alternatives))
    try:
        problem = layoutgen.read(*inputs, **reading)
    except InputError as error:
        raise InputError(*error.faults, *faults) from error
    if faults:
        raise InputError(*faults)
    say_notices(problem.source.notices)
    return problem


def deliver(
    result: Result, outputs: Sequence[Path], as_json: bool, alternatives: int | None = None
) -> Status:
    from layoutgen.cli.output.document import as_document
    from layoutgen.cli.output.summary import as_text

    written, faults = write_each(result, outputs)
    stale = list(leftovers(result, outputs, alternatives))
    say_notices([*result.notices, *stale])
    say(as_text(result))
    for path in written:
        say(f"Wrote {path}")
    say_faults(faults)
    if as_json:
        document = as_document(result)
        document["notices"] += stale
        print_json(document | {"outputs": [str(path) for path in written]})
    if faults:
        return Status.FAILED
    if result.run and result.run.stopped_by == "interrupt":
        return Status.INTERRUPTED
    return Status.DONE if result.feasible else Status.RULES_BROKEN
