"""The shapes that could be the outline, and the question which of them is meant."""

from collections.abc import Sequence
from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from layoutgen.formats.shell import quoted

MOST_CANDIDATES = 20
_CANDIDATES_IN_A_MESSAGE = 8


@dataclass(frozen=True)
class Candidate:
    """A shape that may be the outline."""

    value: str  # for --outline
    description: str
    shape: BaseGeometry | None  # in planar metres; None where it has too many lines to try
    gap: float | None = None  # the --gap that closes it

    @property
    def options(self) -> str:
        """What picks it, quoted so that every common shell takes it."""
        return f"--outline {quoted(self.value)}" + (f" --gap {self.gap:g}" if self.gap else "")

    def __str__(self) -> str:
        area = "not measured" if self.shape is None else f"{self.shape.area:,.1f} m²"
        return f"{self.options:<28} {area:>16}  {self.description}"


def question(candidates: Sequence[Candidate]) -> str:
    """The words that ask which outline is meant."""
    if not candidates:
        return (
            "there is no outline, and no closed shape that could be one. Draw the floor on a layer "
            "OUTLINE or as a feature with role=outline, or name the walls with --layer walls=LAYER."
        )
    listed = "".join(f"\n  {candidate}" for candidate in candidates[:_CANDIDATES_IN_A_MESSAGE])
    return (
        "which shape is the outline? Pick one with --outline; "
        f"`layoutgen inspect FILE -o outlines.png` draws them.{listed}"
    )
