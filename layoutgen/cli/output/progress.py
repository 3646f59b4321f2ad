"""Showing how far a search or a batch has come."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic
from typing import TYPE_CHECKING, Any

from layoutgen.cli.output.console import say
from layoutgen.formats import strict_json

if TYPE_CHECKING:
    from layoutgen.search.progress import Progress

# Takes the fraction done, a caption for people, and facts for programs.
Show = Callable[[float, str, dict[str, Any]], None]

_JSON_INTERVAL = 0.2  # seconds


@contextmanager
def search_progress(style: str = "auto") -> Iterator[Callable[[Progress], None]]:
    """Yield the ``progress`` callback of a search."""
    announce = compilation_notice(style)

    def report(progress: Progress) -> None:
        announce(progress)
        cost = progress.cost if progress.cost is not None and math.isfinite(progress.cost) else None
        caption = progress.stage
        if cost is not None:
            caption = f"cost {cost:,.2f}" + ("" if progress.feasible else ", rules not yet met")
        facts = {
            "stage": progress.stage,
            "seconds": float(progress.seconds),
            "generations": int(progress.generations),
            "evaluations": int(progress.evaluations),
            "cost": None if cost is None else float(cost),
            "feasible": bool(progress.feasible),
        }
        show(float(progress.fraction), caption, facts)

    with meter(style) as show:
        yield report


def compilation_notice(style: str) -> Callable[[Progress], None]:
    """A listener that explains the first run's long wait, once, even in a pipe."""
    due = style == "auto"

    def announce(progress: Progress) -> None:
        nonlocal due
        if due and progress.stage == "compiling":
            due = False
            say("Compiling the search for this machine. Later runs will not need to.")

    return announce


@contextmanager
def meter(style: str) -> Iterator[Show]:
    if style == "json":
        yield _JsonLines()
    elif style == "auto" and sys.stderr.isatty():
        from rich import progress as rich
        from rich.console import Console

        columns = (
            rich.BarColumn(),
            rich.TaskProgressColumn(),
            rich.TimeElapsedColumn(),
            rich.TextColumn("{task.description}", markup=False),
        )
        console = Console(stderr=True)
        with rich.Progress(*columns, console=console, transient=True, refresh_per_second=5) as bar:
            task = bar.add_task("starting", total=1)
            yield lambda done, caption, _: bar.update(task, completed=done, description=caption)
    else:
        yield lambda *_: None


class _JsonLines:
    """Prints each new stage at once, and otherwise a few lines a second."""

    def __init__(self) -> None:
        self.stage = None
        self.due = 0.0

    def __call__(self, fraction: float, caption: str, facts: dict[str, Any]) -> None:
        if facts["stage"] != self.stage or fraction >= 1 or monotonic() >= self.due:
            self.stage, self.due = facts["stage"], monotonic() + _JSON_INTERVAL
            say(strict_json.dumps({**facts, "fraction": fraction}))
