"""The report's charts."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from shapely import union_all

from layoutgen.exporters.content import wording
from layoutgen.exporters.content.choices import Option
from layoutgen.exporters.picture.canvas import inline_svg
from layoutgen.exporters.plan import style
from layoutgen.exporters.report.page import Html
from layoutgen.model import Flow, Layout, Result, Run

_MOST_LABELLED = 20


class _Bar(NamedTuple):
    name: str
    area: float
    colour: str


def distance_against_intensity(result: Result) -> Html:
    """One dot for each pair, whose entries in both directions add up."""
    pairs: dict[frozenset[str], list[Flow]] = defaultdict(list)
    for flow in result.layout.problem.flows:
        pairs[frozenset((flow.source, flow.target))].append(flow)
    weights = [sum(flow.weight for flow in flows) for flows in pairs.values()]
    figure, axes = _chart("Distance (m)", "Weight")
    size = 30 if len(pairs) < 200 else 8

    def plot(layout: Layout, **look: Any) -> None:
        lengths = [_mean_length(layout, flows) for flows in pairs.values()]
        axes.scatter(lengths, weights, size, **look)

    if result.before:
        plot(result.before.layout, facecolors="none", edgecolors=style.MUTED, label="Before")
    plot(result.layout, color=style.FLOW, alpha=0.75, linewidths=0, label="After")
    if result.before:
        axes.legend(edgecolor=style.FIXED)
    axes.set_xlim(left=0)
    return Html(inline_svg(figure, "Each flow's weight against its distance"))


def convergence(result: Result, run: Run) -> Html:
    seconds, costs = zip(*run.history, strict=True)
    figure, axes = _chart("Seconds of search", "Best cost")
    end = max(run.seconds, seconds[-1])
    axes.step([*seconds, end], [*costs, costs[-1]], where="post", color=style.FLOW)
    axes.plot(seconds, costs, ".", color=style.FLOW)
    if result.before:
        axes.axhline(result.before.cost, color=style.MUTED, linestyle="--", lw=1, label="Before")
        axes.legend(frameon=False, loc="center right")
    axes.set_xlim(left=0)
    return Html(inline_svg(figure, "The best cost as the search went on"))


def saving(limits: Sequence[Option], against: float) -> Html:
    """A limit that gave no layout within the rules is a cross on the axis."""
    figure, axes = _chart("Moves allowed", "Saving", inches=11)
    met = [(limit.number, limit.saving) for limit in limits if limit.saving is not None]
    axes.plot([n for n, _ in met], [saved for _, saved in met], "o-", color=style.FLOW)
    for number, saved in met if against > 0 and len(met) <= _MOST_LABELLED else ():
        share = f"{saved / against:.1%}"
        axes.annotate(share, (number, saved), (0, 7), textcoords="offset points", ha="center")
    if unmet := [limit.number for limit in limits if limit.saving is None]:
        axes.plot(unmet, [0] * len(unmet), "x", color=style.BROKEN, label="Breaks rules")
        axes.legend(frameon=False, loc="upper left")
    axes.axhline(0, color=style.MUTED, lw=0.8)
    axes.xaxis.set_major_locator(MaxNLocator(20, integer=True, min_n_ticks=1))
    axes.margins(x=0.04, y=0.12)
    return Html(inline_svg(figure, "The saving against the number of moves allowed"))


def floor_use(layout: Layout) -> Html:
    site = layout.problem.site
    placed = union_all([rect.polygon for rect in layout.rects.values()]).intersection(site.floor)
    aisles = union_all([rect.polygon for rect in layout.aisles]).intersection(site.floor) - placed
    parts = [
        _Bar("Facilities", placed.area, style.FLOW),
        _Bar("Aisles", aisles.area, style.AISLE_EDGE),
        _Bar("Spare", site.floor.area - placed.area - aisles.area, style.FIXED),
        _Bar("Obstacles", site.outline.area - site.floor.area, style.MUTED),
    ]
    names, areas, colours = zip(*(p for p in parts if p.area > 1e-6 * site.floor.area), strict=True)
    figure = Figure(figsize=(5.4, 0.2 + 0.42 * len(names)), layout="constrained")
    axes = figure.add_subplot(frame_on=False, xticks=[], xlim=(0, 1.3 * max(areas)))
    bars = axes.barh(names, areas, color=colours, height=0.62)
    axes.bar_label(bars, [f"{wording.number(area)} m²" for area in areas], padding=5)
    axes.tick_params(length=0)
    axes.invert_yaxis()
    return Html(inline_svg(figure, "How the floor is used"))


def _mean_length(layout: Layout, flows: Sequence[Flow]) -> float:
    """The way back may differ, since goods leave at one station and arrive at another."""
    shares = [abs(flow.weight) or 1e-12 for flow in flows]
    return fmean(map(layout.length_of, flows), shares)


def _chart(across: str, up: str, inches: float = 5.4) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(inches, 3.3), layout="constrained")
    axes = figure.add_subplot(xlabel=across, ylabel=up, axisbelow=True)
    axes.grid(color="#e4e7eb", linewidth=0.6)
    axes.yaxis.set_major_formatter("{x:,.10g}")
    return figure, axes
