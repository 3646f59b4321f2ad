"""Cases, settings files and tables for the benchmarks."""

import csv
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import layoutgen


def cases_in(folder: Path) -> Iterator[tuple[layoutgen.Problem, dict[str, str]]]:
    """Each problem with its row of references."""
    with (folder / "references.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            yield layoutgen.read(folder / f"{row['case']}.geojson"), row


@contextmanager
def settings_file(text: str) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "settings.toml")
        path.write_text(text, encoding="utf-8")
        yield path


def heading(*titles: str) -> None:
    row(*titles)
    row("---", *["--:"] * (len(titles) - 1))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
