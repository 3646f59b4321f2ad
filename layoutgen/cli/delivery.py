"""Handing over a result: its files, its summary and its exit status."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import layoutgen
from layoutgen.cli import summary
from layoutgen.cli.console import Status, print_json, say, say_faults, say_notices
from layoutgen.errors import InputError
from layoutgen.outputs import write_each

if TYPE_CHECKING:
    from layoutgen.model import Problem, Result


def prepare(inputs: Sequence[Path], outputs: Sequence[Path], reading: dict[str, Any]) -> Problem:
    """Read the problem and check the outputs, so that no search is wasted on either."""
    from layoutgen.exporters import check_target

    faults: list[str] = []
    for output in outputs:
        try:
            check_target(output, inputs)
        except InputError as error:
            faults += error.faults
    try:
        problem = layoutgen.read(*inputs, **reading)
    except InputError as error:
        raise InputError(*error.faults, *faults) from error
    if faults:
        raise InputError(*faults)
    say_notices(problem.source.notices)
    return problem


def deliver(result: Result, outputs: Sequence[Path], as_json: bool) -> Status:
    written, faults = write_each(result, outputs)
    say_notices(result.notices)
    say(summary.as_text(result))
    for path in written:
        say(f"Wrote {path}")
    say_faults(faults)
    if as_json:
        print_json(summary.as_document(result) | {"outputs": [str(path) for path in written]})
    if faults:
        return Status.FAILED
    if result.run and result.run.stopped_by == "interrupt":
        return Status.INTERRUPTED
    return Status.DONE if result.feasible else Status.RULES_BROKEN
