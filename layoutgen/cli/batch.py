from __future__ import annotations

from collections import Counter
from contextlib import nullcontext
from dataclasses import asdict, fields
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from layoutgen.cli import options
from layoutgen.cli.output.console import Status, print_json, say, say_notices
from layoutgen.cli.output.progress import Show, compilation_notice, meter
from layoutgen.search.settings import Settings

if TYPE_CHECKING:
    from layoutgen.batch.job import Job, Outcome
    from layoutgen.batch.runner import Batch
    from layoutgen.search.progress import Progress


@click.command()
@click.argument("source", metavar="JOBS", type=options.FILE)
@click.option(
    "-o",
    "--output",
    "folder",
    metavar="FOLDER",
    required=True,
    type=options.FILE,
    help="Where each job's outputs and summary.csv go.",
)
@click.option(
    "--format",
    "formats",
    metavar="ENDING",
    multiple=True,
    help="What to write for each job, as in dxf or html. May be repeated. Default: dxf.",
)
@options.method_options
@options.measure_options
@options.choice_options
@options.search_options
@options.reading_options
@options.progress_option
@options.json_option
def batch(source: Path, folder: Path, progress_style: str, as_json: bool, **given: Any) -> None:
    """Solve many problems or scenarios, into one summary table.

    JOBS is a folder of drawings, or a TOML file of jobs and sweeps. The same command again
    redoes only the jobs that are unfinished, or whose inputs changed.
    """
    from layoutgen.backends.dask.cluster import connect
    from layoutgen.batch import find_jobs, solvers
    from layoutgen.batch.output_folder import OutputFolder
    from layoutgen.batch.runner import Batch

    given = {name: value for name, value in given.items() if value not in (None, ())}
    shared = Settings.gather(**{f.name: given[f.name] for f in fields(Settings) if f.name in given})
    jobs, notices = find_jobs(source, folder, given)
    cluster = connect(shared.scheduler) if shared.backend == "dask" else nullcontext()
    say_notices(notices)
    output = OutputFolder(folder)
    with cluster as client, meter(progress_style) as show:
        work = Batch(jobs, output)
        display = _Display(work, show, progress_style)
        if client:
            work.run(partial(solvers.on_cluster, client=client), display.settled)
        else:
            work.run(partial(solvers.in_turn, progress=display.searching), display.settled)
    counts = Counter(outcome.status for outcome in work.outcomes.values())
    say(f"Jobs: {', '.join(f'{n} {status}' for status, n in counts.items())}")
    say(f"Wrote {output.summary}")
    if as_json:
        rows = [asdict(outcome) for outcome in work.outcomes.values()]
        print_json({"summary": str(output.summary), "jobs": rows})
    if work.interrupted or counts["pending"]:
        cause = "Interrupted" if work.interrupted else "Error: the scheduler was lost"
        say(f"{cause}. The same command carries on from here.")
        raise SystemExit(Status.INTERRUPTED if work.interrupted else Status.FAILED)
    if counts["failed"] or counts["infeasible"]:
        raise SystemExit(Status.FAILED if counts["failed"] else Status.RULES_BROKEN)


class _Display:
    """One bar for the whole batch, and a line for each job as it ends."""

    def __init__(self, work: Batch, show: Show, style: str) -> None:
        self._show, self._announce = show, compilation_notice(style)
        self._total = len(work.outcomes)
        self._ended = sum(outcome.finished for outcome in work.outcomes.values())
        if self._ended:
            say(f"Keeping {self._ended} of {self._total} jobs, which are finished and unchanged.")
        self._advance(0, "")

    def searching(self, job: Job, progress: Progress) -> None:
        self._announce(progress)
        self._advance(progress.fraction, job.name)

    def settled(self, outcome: Outcome) -> None:
        self._ended += 1
        cost = "" if outcome.cost is None else f", cost {outcome.cost:,.2f}"
        moves = "" if outcome.moves is None else f", moves {outcome.moves}"
        say(f"{outcome.job}: {outcome.status}{cost}{moves}")
        for row in outcome.by_moves:
            broken = "" if row["feasible"] else " (breaks rules)"
            say(f"  Moves allowed {row['max_moves']}: cost {row['cost']:,.2f}{broken}")
        for line in (*outcome.messages, *(f"Note: {notice}" for notice in outcome.notices)):
            say(f"  {line}")
        self._advance(0, "")

    def _advance(self, share: float, name: str) -> None:
        facts = {"stage": "batch", "ended": self._ended, "jobs": self._total}
        caption = f"{self._ended}/{self._total} {name}"
        self._show((self._ended + share) / self._total, caption, facts)
