"""How a bay uses its spare room. All styles are listed, and a bay's mark is a row of that list."""

from typing import Any

import numpy as np

from layoutgen.jit import inlined
from layoutgen.search.genome import record
from layoutgen.structures.bays.sequence.genes import BREAK

# Each field counts in steps from 0, which is plain. The functions below say what the steps mean.
STYLE = record(wholes="aisle_first side offset width")
SIDE_STEPS, OFFSET_STEPS, WIDTH_STEPS = 4, 16, 16
_FLUSH = 12  # from this offset on, a bay's items are flush with its far end


def all_styles() -> tuple[np.ndarray, np.ndarray]:
    """The ``styles`` and ``style_marks`` of ``Halls``. A bay with no mark is plain."""
    shape = 2, SIDE_STEPS, OFFSET_STEPS, WIDTH_STEPS
    styles = np.array([(0, 0, 0, 0), *np.ndindex(shape)], STYLE)
    return styles, np.arange(BREAK, len(styles), dtype=np.int32).reshape(shape)


@inlined
def widening(style: Any) -> float:
    """From 0 for a bay as narrow as can be, to 1 for the widest that all its facilities can use."""
    return style.width / (WIDTH_STEPS - 1.0)


@inlined
def spare_in_front(style: Any) -> float:
    """The share of a bay's spare length that lies before its first item."""
    return min(style.offset, _FLUSH) / _FLUSH


@inlined
def alignment(style: Any) -> float:
    """Where a facility stands that is narrower than its bay: 0 at the near side, 1 at the far."""
    return 0.5 * ((style.side + 1) % 3)
