"""The strip under a plan: a scale bar, the legend, and where the drawing's north lies."""

import math
from collections.abc import Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from layoutgen.exporters.content import wording
from layoutgen.exporters.picture.moves import GHOST_DASHES
from layoutgen.exporters.plan import style
from layoutgen.exporters.plan.aisles import drawn_routes
from layoutgen.exporters.plan.machines import machines
from layoutgen.exporters.plan.traffic import bands
from layoutgen.model import Layout
from layoutgen.model.moves import Step

_HEIGHT, _ROW = 0.5, 0.2  # inches, as are all the places below
_LEFT, _LEVEL, _LONGEST_BAR = 0.35, 0.28, 1.5
_ONE_ROW, _COLUMNS = 7, 5  # entries


def key_height(entries: list[Artist]) -> float:
    return _HEIGHT + _ROW * (_rows(entries) - 1)


def draw_key(
    figure: Figure, layout: Layout, entries: list[Artist], inches_per_metre: float
) -> None:
    inches = figure.dpi_scale_trans
    metres = _round_length(_LONGEST_BAR / inches_per_metre)
    end = _LEFT + metres * inches_per_metre
    bar = Line2D([_LEFT, end], [_LEVEL] * 2, color=style.INK, marker="|", lw=1, transform=inches)
    figure.add_artist(bar)
    caption = f"{wording.number(metres)} m"
    figure.text(end + 0.08, _LEVEL, caption, va="center", size=8, transform=inches)
    if abs(angle := layout.problem.source.frame.angle) > 0.05:
        arrow = figure.text(end + 0.85, _LEVEL, "→", size=16, transform=inches)
        arrow.set(rotation=90 - angle, ha="center", va="center")
        figure.text(end + 1.02, _LEVEL, "N", va="center", size=8, transform=inches)
    if entries:
        level = _LEVEL + _ROW * (_rows(entries) - 1) / 2
        figure.legend(
            handles=entries,
            loc="center right",
            bbox_to_anchor=(1 - _LEFT / figure.get_figwidth() / 2, level / figure.get_figheight()),
            ncols=math.ceil(len(entries) / _rows(entries)),
            frameon=False,
            fontsize=8,
            columnspacing=1.4,
        )


def _rows(entries: list[Artist]) -> int:
    wordy = sum(len(str(entry.get_label())) for entry in entries) > 10 * _ONE_ROW
    return math.ceil(len(entries) / _COLUMNS) if wordy or len(entries) > _ONE_ROW else 1


def _round_length(most: float) -> float:
    power = 10.0 ** math.floor(math.log10(most))
    return max((step * power for step in (2, 5) if step * power <= most), default=power)


def legend(layout: Layout, steps: Sequence[Step], *, flows: bool) -> list[Artist]:
    problem, site = layout.problem, layout.problem.site
    attracting = flows and any(flow.weight > 0 for flow in problem.flows)
    repelling = flows and any(flow.weight < 0 for flow in problem.flows)
    fixed = len(problem.movable) < len(problem.facilities)
    routes, traffic, sided = (
        flows and drawn_routes(layout),
        flows and bands(layout),
        machines(layout),
    )
    straight = routes and any(
        f.weight > 0 and f.distance not in (None, "route") for f in problem.flows
    )
    flow = "Flow, keeping right" if routes else "Flow"
    station: dict[str, Any] = {"color": style.STATION, "ls": "", "marker": "o"}
    actions = {step.action for step in steps}
    moved = actions - {"install"}
    entries = [
        (attracting, Line2D([], [], color=style.FLOW, lw=3, alpha=0.7, label=flow)),
        (
            straight,
            Line2D([], [], color=style.STRAIGHT_FLOW, lw=3, alpha=0.7, label="Flow off the aisles"),
        ),
        (repelling, Line2D([], [], color=style.REPULSION, lw=3, alpha=0.7, label="Keep apart")),
        (
            layout.bays and not layout.aisles,
            Line2D([], [], color=style.MUTED, lw=0.7, ls="--", label="Bay"),
        ),
        (site.zones, Line2D([], [], color=style.ZONE, lw=1.2, ls="--", label="Zone")),
        (layout.aisles, Patch(fc=style.AISLE, ec=style.AISLE_EDGE, label="Aisle")),
        (traffic, Patch(fc=style.TRAFFIC[-2], label="Traffic, wider for more")),
        (
            traffic,
            Patch(fc=style.PAPER, ec=style.AISLE_EDGE, label="Aisle's letter: peak traffic"),
        ),
        (
            sided,
            Patch(fc=style.WORKING_ROOM, ec=style.MUTED, lw=0.4, label="Working room"),
        ),
        (sided, Line2D([], [], color=style.INK, lw=2.2, label="Front")),
        (sided, Line2D([], [], ms=6, mfc=style.PAPER, label="In station", **station)),
        (sided, Line2D([], [], ms=3.3, label="Out station", **station)),
        (moved, Patch(fc="none", ec=style.MOVE, lw=0.8, ls=GHOST_DASHES, label="Old place")),
        (moved, Patch(fc="none", ec=style.MOVE, lw=1.6, label="Moved, with its step")),
        ("install" in actions, Patch(fc="none", ec=style.NEW, lw=1.6, label="New")),
        (site.columns, Line2D([], [], color=style.COLUMN, ls="", marker="s", ms=5, label="Column")),
        (fixed, Patch(fc=style.FIXED, ec=style.INK, lw=0.5, label="Fixed")),
        (
            site.obstacles,
            Patch(fc=style.OBSTACLE, ec=style.INK, lw=0.5, hatch="////", label="Obstacle"),
        ),
    ]
    return [artist for shown, artist in entries if shown]
