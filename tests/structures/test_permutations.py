import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from layoutgen.search.rng import seeded
from layoutgen.structures.genes import permutations

TAIL = [77, 78]  # genes beyond the permutation, which no operator may touch


@st.composite
def matings(draw):
    """A mother, a father, and the ends of a stretch."""
    genes = list(range(draw(st.integers(1, 12))))
    ends = sorted(draw(st.sampled_from(genes)) for _ in range(2))
    return draw(st.permutations(genes)), draw(st.permutations(genes)), *ends


rngs = st.integers(0, 999).map(lambda seed: seeded(np.random.SeedSequence(seed)))


def after(operator, mother, *arguments):
    child = np.array(mother + TAIL, np.int32)
    operator(child, *arguments)
    assert child[len(mother) :].tolist() == TAIL
    assert sorted(child[: len(mother)]) == sorted(mother)
    return child[: len(mother)].tolist()


def crossed(operator, mother, father, *places):
    return after(operator, mother, np.array(father), len(mother), *places, np.full(12, -9))


@given(matings())
def test_pmx(mating):
    mother, father, low, high = mating
    mapping = dict(zip(father[low : high + 1], mother[low : high + 1], strict=True))

    def mapped(gene):
        return mapped(mapping[gene]) if gene in mapping else gene

    expected = [father[p] if low <= p <= high else mapped(gene) for p, gene in enumerate(mother)]
    assert crossed(permutations.pmx, *mating) == expected


@given(matings())
def test_order_crossover(mating):
    mother, father, low, high = mating
    stretch = mother[low : high + 1]
    rest = [gene for gene in father[high + 1 :] + father[: high + 1] if gene not in stretch]
    assert crossed(permutations.order_crossover, *mating) == np.roll(stretch + rest, low).tolist()


@given(matings())
def test_cycle_crossover(mating):
    mother, father, start, _ = mating
    cycle = [start]
    while (p := mother.index(father[cycle[-1]])) != start:
        cycle.append(p)
    expected = [(mother if p in cycle else father)[p] for p in range(len(mother))]
    assert crossed(permutations.cycle_crossover, mother, father, start) == expected


@given(matings(), rngs)
def test_edge_crossover_follows_the_edge_table(mating, rng):
    mother, father, _, _ = mating
    count, parents = len(mother), (np.array(mother), np.array(father))
    child = after(permutations.edge_crossover, mother, *parents, count, np.full((3, 12), -9), rng)

    def edges(parent, gene, left):
        return {parent[(parent.index(gene) + step) % count] for step in (-1, 1)} & left

    for p, gene in enumerate(child[:-1]):
        left = set(child[p + 1 :])
        table = {g: edges(mother, g, left) | edges(father, g, left) for g in child[p:]}
        fewest = min((len(table[g]) for g in table[gene]), default=0)
        common = edges(mother, gene, left) & edges(father, gene, left)
        assert child[p + 1] in (
            common or {g for g in table[gene] if len(table[g]) == fewest} or left
        )


@given(matings(), rngs)
def test_mutations(mating, rng):
    genes, _, low, high = mating
    head, stretch, tail = genes[:low], genes[low : high + 1], genes[high + 1 :]
    assert after(permutations.reverse, genes, low, high) == head + stretch[::-1] + tail

    inserted = list(genes)
    inserted.insert(min(low + 1, high), inserted.pop(high))
    assert after(permutations.insert_after, genes, low, high) == inserted

    scrambled = after(permutations.scramble, genes, low, high, rng)
    assert (scrambled[:low], scrambled[high + 1 :]) == (head, tail)

    swapped = after(permutations.swap_any, genes, len(genes), rng)
    assert np.not_equal(swapped, genes).sum() == (2 if len(genes) > 1 else 0)


def test_scramble_reaches_every_order():
    rng = seeded(np.random.SeedSequence(1))
    assert len({tuple(after(permutations.scramble, [0, 1, 2], 0, 2, rng)) for _ in range(60)}) == 6
