"""Operators on a string of genes, where each stands for itself.

In a crossover the child begins as a copy of its mother.
"""

import numpy as np

from layoutgen.jit import inlined
from layoutgen.search.rng import below, bits


@inlined
def point_crossover(child: np.ndarray, father: np.ndarray, cuts: int, rng: np.ndarray) -> None:
    """The parents take turns, and change at so many different places, or at all there are."""
    fathers = False
    for p in range(1, len(child)):
        if cuts and below(rng, len(child) - p) < cuts:
            fathers, cuts = not fathers, cuts - 1
        if fathers:
            child[p] = father[p]


@inlined
def uniform_crossover(child: np.ndarray, father: np.ndarray, rng: np.ndarray) -> None:
    dice = 0
    for p in range(len(child)):
        dice = dice >> 1 if p % 32 else bits(rng)
        if dice & 1:
            child[p] = father[p]


@inlined
def random_bits(genes: np.ndarray, rng: np.ndarray) -> None:
    """Sun et al.'s algorithm 2, with a new random number for every 32 genes."""
    dice = 0
    for p in range(len(genes)):
        dice = dice >> 1 if p % 32 else bits(rng)
        genes[p] = dice & 1


@inlined
def flip(genes: np.ndarray, p: int) -> None:
    genes[p] = 0 if genes[p] else 1


@inlined
def flip_some(genes: np.ndarray, chance: float, rng: np.ndarray) -> None:
    for p in range(len(genes)):
        if bits(rng) < chance * 2.0**32:
            flip(genes, p)
