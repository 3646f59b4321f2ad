"""What changes on a plan: each old place as a ghost, an arrow to the new one, and the steps."""

from collections.abc import Sequence

import shapely
from matplotlib.patches import FancyArrowPatch
from shapely import affinity

from layoutgen.exporters.picture import linework
from layoutgen.exporters.picture.brush import Brush
from layoutgen.exporters.plan import style
from layoutgen.exporters.plan.labels import Line, labels, text_height
from layoutgen.model import Layout, Rect
from layoutgen.model.moves import Step
from layoutgen.model.rect import Point

GHOST_DASHES = (0, (3, 2))
_CORE = 0.65  # of a place; at its very edge, an arrow could mean the neighbour
_BOW = 0.15  # parts the two arrows of a swap


def draw_ghosts(brush: Brush, layout: Layout, view: Rect) -> None:
    """Before the facilities, so that one that takes an old place hides all but its outline."""
    drawn, moved = layout.drawn, layout.moved
    for name in moved:
        old = drawn.shape_of(name)
        brush.shape(old, f"{style.MOVE}12", linewidth=0)
        brush.shape(old, edgecolor=style.MOVE, linewidth=0.8, linestyle=GHOST_DASHES, zorder=2)
    brush.linework(linework.symbols(drawn, moved, view), f"{style.MOVE}44")
    taken = shapely.STRtree([layout.shape_of(name) for name in layout.rects])
    for name, label in labels(drawn, wrap=True).items() if moved else ():
        if name in moved and not len(taken.query(label.box.polygon, predicate="intersects")):
            for line in label.lines:
                brush.text(line, f"{style.MOVE}aa")


def draw_steps(brush: Brush, layout: Layout, steps: Sequence[Step]) -> None:
    """A hollow number is the step in which a facility leaves, a solid one that of its arrival."""
    for number, step in enumerate(steps, 1):
        name, colour = step.move.name, style.NEW if step.action == "install" else style.MOVE
        new = layout.shape_of(name)
        if step.action in ("park", "move"):
            old = layout.drawn.shape_of(name)
            _draw_arrow(brush, old, new)
            _draw_number(brush, layout, old, number, colour, leaves=True)
        if step.action != "park":
            brush.shape(new, edgecolor=colour, linewidth=1.6, zorder=4)
            _draw_number(brush, layout, new, number, colour, leaves=False)


def _draw_arrow(brush: Brush, old: shapely.Polygon, new: shapely.Polygon) -> None:
    """From just inside one to just inside the other, and clear of the names if there is room."""
    way = shapely.LineString([old.centroid, new.centroid])
    between = way.difference(affinity.scale(old, _CORE, _CORE) | affinity.scale(new, _CORE, _CORE))
    if between.geom_type == "LineString" and between.length * brush.points_per_metre > 14:
        way = between
    if way.length * brush.points_per_metre > 5:  # else it only turns, or changes shape
        start, end = sorted(way.coords, key=lambda at: old.centroid.distance(shapely.Point(at)))
        arrow = FancyArrowPatch(start, end, arrowstyle="-|>", connectionstyle=f"arc3,rad={_BOW}")
        brush.axes.add_artist(arrow).set(color=style.MOVE, mutation_scale=11, lw=1.1, zorder=5)


def _draw_number(
    brush: Brush, layout: Layout, place: shapely.Polygon, number: int, colour: str, *, leaves: bool
) -> None:
    """In opposite corners, since one facility's old place is often another's new one."""
    radius = min(0.85 * text_height(layout), place.area**0.5 / 6)
    corner = (min if leaves else max)(place.exterior.coords, key=sum)
    at = _towards(corner, place.centroid.coords[0], 0.8 * radius)
    fill, ink = (style.PAPER, colour) if leaves else (colour, style.PAPER)
    brush.dots([at], radius, color=colour, mfc=fill, mew=0.7, zorder=5.5)
    brush.text(Line(str(number), at, radius * (1.0 if number < 10 else 0.8), 0), ink)


def _towards(start: Point, end: Point, distance: float) -> Point:
    return shapely.LineString([start, end]).interpolate(distance).coords[0]
