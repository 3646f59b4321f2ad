"""What the kernels of a double row read, and what they keep while they work.

A genome's ``ints`` are the machines of the first row and then those of the second, each from left
to right, and last the number in the first row. Its ``reals`` are the gap before each of these
slots, and last the stagger: how far to the right of the first row the second begins.
"""

from typing import NamedTuple

import numpy as np


class DoubleRow(NamedTuple):
    machines: int  # how many
    frontages: np.ndarray  # with the clearance
    reaches: np.ndarray  # how near each centre may come to an end of the aisle
    matrix: np.ndarray  # [machine, machine]
    length: float  # of the aisle
    base: float  # the cost of getting from the stations to the lane


class DoubleRowWork(NamedTuple):
    """A machine's balance is the weight of its flows to the left, less that to the right."""

    trial_ints: np.ndarray
    trial_reals: np.ndarray
    centres: np.ndarray
    trial_centres: np.ndarray
    order: np.ndarray  # the machines of both rows, by their centres
    trial_order: np.ndarray
    balance: np.ndarray
    rng: np.ndarray


def new_double_row_work(count: int) -> DoubleRowWork:
    return DoubleRowWork(
        trial_ints=np.zeros(count + 1, np.int32),
        trial_reals=np.zeros(count + 1),
        centres=np.zeros(count),
        trial_centres=np.zeros(count),
        order=np.zeros(count, np.int32),
        trial_order=np.zeros(count, np.int32),
        balance=np.zeros(count),
        rng=np.zeros(4, np.int64),
    )
