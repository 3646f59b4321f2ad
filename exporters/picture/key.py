"""The strip under a plan: a scale bar, the legend, and where the drawing's north lies."""

import math

from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from layoutgen.exporters import wording
from layoutgen.exporters.plan import style
from layoutgen.model import Layout

KEY_HEIGHT = 0.5  # inches, as are all the places below
_LEFT, _LEVEL, _LONGEST_BAR = 0.35, 0.28, 1.5


def draw_key(figure: Figure, layout: Layout, inches_per_metre: float) -> None:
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
    if entries := _legend(layout):
        figure.legend(
            handles=entries,
            loc="center right",
            bbox_to_anchor=(1 - _LEFT / figure.get_figwidth() / 2, _LEVEL / figure.get_figheight()),
            ncols=len(entries),
            frameon=False,
            fontsize=8,
            columnspacing=1.4,
        )


def _round_length(most: float) -> float:
    power = 10.0 ** math.floor(math.log10(most))
    return max((step * power for step in (2, 5) if step * power <= most), default=power)


def _legend(layout: Layout) -> list[Artist]:
    problem, site = layout.problem, layout.problem.site
    attracting = any(flow.weight > 0 for flow in problem.flows)
    repelling = any(flow.weight < 0 for flow in problem.flows)
    fixed = len(problem.movable) < len(problem.facilities)
    entries = [
        (attracting, Line2D([], [], color=style.FLOW, lw=3, alpha=0.7, label="Flow")),
        (repelling, Line2D([], [], color=style.REPULSION, lw=3, alpha=0.7, label="Keep apart")),
        (layout.bays, Line2D([], [], color=style.MUTED, lw=0.7, ls="--", label="Bay")),
        (site.zones, Line2D([], [], color=style.ZONE, lw=1.2, ls="--", label="Zone")),
        (layout.aisles, Patch(fc=style.AISLE, ec=style.AISLE_EDGE, label="Aisle")),
        (fixed, Patch(fc=style.FIXED, ec=style.INK, lw=0.5, label="Fixed")),
        (
            site.obstacles,
            Patch(fc=style.OBSTACLE, ec=style.INK, lw=0.5, hatch="////", label="Obstacle"),
        ),
    ]
    return [artist for shown, artist in entries if shown]
