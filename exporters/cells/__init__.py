"""From a cell formation to files. A path's ending picks the format."""

import re
from collections.abc import Iterable, Sequence
from functools import partial
from importlib import import_module
from pathlib import Path

from layoutgen.cells.model.result import Formation
from layoutgen.cells.model.shop import Label
from layoutgen.errors import InputError
from layoutgen.formats.files import check_writable, save

PLAN_FORMATS = {".json": "document", ".xlsx": "workbook", ".html": "report"}
LAYOUT_ENDINGS = (".dxf", ".geojson", ".png", ".svg", ".pdf")  # one file a period


def is_layout(path: Path) -> bool:
    return path.suffix.lower() in LAYOUT_ENDINGS


def period_paths(path: Path, periods: Iterable[Label]) -> dict[Label, Path]:
    """``layout.dxf`` stands for ``layout-1.dxf``, ``layout-2.dxf`` and so on."""
    tags = {period: re.sub(r"[^\w-]+", "-", str(period))[:40] for period in periods}
    if len({tag.casefold() for tag in tags.values()}) < len(tags):
        tags = {period: str(number) for number, period in enumerate(tags, 1)}
    return {period: path.with_stem(f"{path.stem}-{tag}") for period, tag in tags.items()}


def check_target(
    path: Path, inputs: Sequence[Path], periods: Iterable[Label], has_drawing: bool
) -> None:
    if path.suffix.lower() in PLAN_FORMATS:
        check_writable(path, inputs)
    elif not is_layout(path):
        endings = ", ".join((*PLAN_FORMATS, *LAYOUT_ENDINGS))
        raise InputError(f"{path}: the ending names no format. Use one of {endings}.")
    elif not has_drawing:
        raise InputError(f"{path}: a layout needs the plant. Add its DXF or GeoJSON to the inputs.")
    else:
        for target in period_paths(path, periods).values():
            check_writable(target, inputs)


def write_plan(formation: Formation, path: Path) -> None:
    exporter = import_module(f"{__name__}.{PLAN_FORMATS[path.suffix.lower()]}")
    save(path, formation.plan.shop.paths, partial(exporter.write, formation))
