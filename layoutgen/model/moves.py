"""The moves from the drawn layout to another, in an order that can be carried out."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.sparse import csgraph

from layoutgen.model.layout import Layout
from layoutgen.model.rect import TOLERANCE, Point, Rect


@dataclass(frozen=True)
class Move:
    """Places are centres, in metres from the lower left of the outline, as in the tables."""

    name: str
    origin: Point | None  # None for a new facility
    target: Point
    turn: int  # at the target
    turned_by: float  # degrees anticlockwise, from -180 to 180
    resized: tuple[float, float] | None  # its new sides, if it changes shape
    parked: bool  # whether it must first make way, and wait elsewhere
    cost: float


@dataclass(frozen=True)
class Step:
    action: str  # park, move, fetch (from where it was parked) or install
    move: Move

    def __str__(self) -> str:
        move = self.move
        name, target = f"'{move.name}'", _words(move.target)
        if move.origin is None:
            return f"Install {name} at {target}" + f", turned to {move.turn}°" * bool(move.turn)
        if self.action == "park":
            return f"Park {name} out of the way, to clear {_words(move.origin)}"
        if self.action == "fetch":
            words = f"Bring the parked {name} to {target}"
        elif _words(move.origin) == target:
            words = f"Set {name} down again at {target}"
        else:
            words = f"Move {name} from {_words(move.origin)} to {target}"
        if by := round(move.turned_by, 1):
            way = "" if abs(by) == 180 else " anticlockwise" if by > 0 else " clockwise"
            words += f", turned {abs(by):g}°{way}"
        return words + (", as {:.2f} × {:.2f} m".format(*move.resized) if move.resized else "")


def steps_to(layout: Layout) -> tuple[Step, ...]:
    """Each facility goes once its new place is clear. Where several wait in a ring, one parks."""
    if not any(facility.drawn for facility in layout.problem.facilities):
        return ()
    names, steps = layout.moved, []
    waits = _waits(layout)
    waiting, parked = np.ones(len(names), bool), set[int]()
    while waiting.any():
        if len(ready := np.flatnonzero(waiting & ~waits.any(axis=1))):
            for k in ready.tolist():
                action = "fetch" if k in parked else "move"
                steps.append(Step(action, _move(layout, names[k], k in parked)))
            waiting[ready], waits[:, ready] = False, False
        else:
            parked.add(k := _to_park(waits, [layout.rects[name].area for name in names]))
            steps.append(Step("park", _move(layout, names[k], True)))
            waits[:, k] = False
    new = (facility.name for facility in layout.problem.facilities if not facility.drawn)
    return (*steps, *(Step("install", _move(layout, name, False)) for name in new))


def _waits(layout: Layout) -> np.ndarray:
    """[i, j]: whether i's new place is, in part, j's old one."""
    old = np.array([layout.drawn.shape_of(name) for name in layout.moved], dtype=object)
    new = [layout.rects[name].grown(-2 * TOLERANCE).polygon for name in layout.moved]
    waits = np.zeros((len(old), len(old)), bool)
    if len(old):
        waits[tuple(shapely.STRtree(old).query(new, predicate="intersects"))] = True
    np.fill_diagonal(waits, False)
    return waits


def _to_park(waits: np.ndarray, areas: list[float]) -> int:
    """The one that lies on the most rings, roughly; of equals, the smallest."""
    _, rings = csgraph.connected_components(waits, connection="strong")
    within = waits & (rings[:, None] == rings)
    crossings = within.sum(axis=0) * within.sum(axis=1)
    return max(range(len(areas)), key=lambda k: (crossings[k], -areas[k]))


def _move(layout: Layout, name: str, parked: bool) -> Move:
    facility, rect, turn = layout.named[name], layout.rects[name], layout.turn_of(name)
    target = _in_tables(layout, rect)
    if (old := facility.drawn) is None:
        return Move(
            name=name,
            origin=None,
            target=target,
            turn=turn,
            turned_by=0.0,
            resized=None,
            parked=False,
            cost=0.0,
        )
    by = 180 - (layout.drawn.angle_of(name) - turn + 180) % 360 if facility.is_machine else 0.0
    reshaped = abs(old.length - rect.length) + abs(old.width - rect.width) > 2 * TOLERANCE
    resized = (rect.length, rect.width) if reshaped and not facility.is_machine else None
    return Move(
        name=name,
        origin=_in_tables(layout, old),
        target=target,
        turn=turn,
        turned_by=by,
        resized=resized,
        parked=parked,
        cost=facility.move_cost,
    )


def _in_tables(layout: Layout, rect: Rect) -> Point:
    (x, y), (left, bottom, *_) = rect.centre, layout.problem.site.outline.bounds
    return x - left, y - bottom


def _words(place: Point) -> str:
    return "x {:.2f} m, y {:.2f} m".format(*place)
