"""A department, machine or store that needs a rectangle."""

import math
from dataclasses import KW_ONLY, dataclass

from layoutgen.model import plain
from layoutgen.model.rect import Rect
from layoutgen.model.symbol import Symbol

DEFAULT_MAX_ASPECT = 4.0
ACCESS = ("any", "front", "none")
TURNS = (0, 90, 180, 270)
SPACES = ("space_front", "space_back", "space_left", "space_right")
STATIONS = ("in_x", "in_y", "out_x", "out_y")
FLAGS = ("rotatable", "fixed", "mirrored")
_SIZES = ("area", "max_aspect", "min_side", "length", "width", "clearance")
_FORMS = {
    **dict.fromkeys(("name", "zone", "access"), plain.text),
    **dict.fromkeys((*_SIZES, *SPACES, *STATIONS, "move_cost", "askew"), plain.number),
    **dict.fromkeys(FLAGS, plain.flag),
    "drawn": plain.rect,
    "turn": plain.whole,
}


@dataclass(frozen=True)
class Facility:
    """Sized by ``length`` and ``width``, or else by ``area``, or else as drawn.

    One with a length and a width is a machine. Its own x runs along its length, and its front faces
    −y. With its working room it makes the footprint, which is its rectangle for every rule.
    """

    name: str
    area: float | None = None
    _: KW_ONLY
    max_aspect: float | None = None
    min_side: float | None = None
    length: float | None = None  # along x, unless turned
    width: float | None = None
    rotatable: bool = True  # by a quarter; half a turn is always allowed
    fixed: bool = False  # stays at `drawn`, whatever size is stated
    zone: str | None = None
    clearance: float = 0.0
    drawn: Rect | None = None  # where its footprint stands today
    turn: int | None = None  # of `drawn`, in degrees anticlockwise; None to tell it from the shape
    access: str = "any"  # through which side goods pass
    space_front: float = 0.0
    space_back: float = 0.0
    space_left: float = 0.0
    space_right: float = 0.0
    in_x: float = 0.0  # the stations, from the centre of the machine itself
    in_y: float = 0.0
    out_x: float = 0.0
    out_y: float = 0.0
    move_cost: float = 0.0  # the price of moving it at all from `drawn`
    mirrored: bool = False  # left and right change places
    askew: float = (
        0.0  # degrees that it stands beyond its `turn`; `drawn` is then the box around it
    )
    symbol: Symbol | None = None

    def __post_init__(self) -> None:
        plain.settle(self, _FORMS)

    @property
    def is_machine(self) -> bool:
        return self.length is not None and self.width is not None

    @property
    def is_sided(self) -> bool:
        """Whether it matters which way it faces."""
        return self.access == "front" or any(getattr(self, key) for key in SPACES + STATIONS)

    @property
    def shows_turn(self) -> bool:
        """Whether half a turn makes any difference, to its flows or to its drawing."""
        return self.is_sided or self.symbol is not None

    @property
    def footprint(self) -> tuple[float, float] | None:
        """A machine's length and width with its working room, in its own axes."""
        if self.length is None or self.width is None:
            return None
        return (
            self.length + self.space_left + self.space_right,
            self.width + self.space_front + self.space_back,
        )

    @property
    def size(self) -> tuple[float, float] | None:
        """The sides of its rectangle, or None where the shape is free."""
        if self.fixed and self.drawn:
            return self.drawn.length, self.drawn.width
        return self.footprint

    @property
    def required_area(self) -> float:
        if self.size:
            return math.prod(self.size)
        if self.area is None and self.drawn:
            return self.drawn.area
        return self.area or 0.0

    @property
    def aspect_limit(self) -> float:
        if self.max_aspect is not None:
            return self.max_aspect
        return DEFAULT_MAX_ASPECT if self.min_side is None else math.inf

    @property
    def shortest_side(self) -> float:
        """The least that either side may measure."""
        if self.size:
            return min(self.size)
        return max(self.min_side or 0.0, math.sqrt(self.required_area / self.aspect_limit))
