"""Sums of columns. Place ``p`` has columns ``4p`` to ``4p + 3``: x0, y0, x1, y1."""

Sum = list[tuple[int, float]]


def side(p: int, axis: int, factor: float = 1.0) -> Sum:
    return [(4 * p + axis + 2, factor), (4 * p + axis, -factor)]


def gap(low: int, high: int, axis: int, factor: float = 1.0) -> Sum:
    """From the far side of ``low`` to the near side of ``high``."""
    return [(4 * high + axis, factor), (4 * low + axis + 2, -factor)]


def offset(a: int, b: int, axis: int, factor: float = 1.0) -> Sum:
    """From the centre of ``a`` to that of ``b``."""
    half = factor / 2
    return [(4 * p + axis + far, sign) for p, sign in ((b, half), (a, -half)) for far in (0, 2)]
