import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from layoutgen.search import rng
from layoutgen.structures.bays.sequence.breeding import transplant
from layoutgen.structures.bays.sequence.genes import randomise, sequence_of


def bays_of(genes):
    return [bay.tolist() for bay in np.split(genes.order, np.flatnonzero(genes.marks[:-1]) + 1)]


@given(count=st.integers(1, 20), seed=st.integers(0, 999))
def test_a_child_has_whole_bays_of_its_father_and_what_is_left_of_its_mothers(count, seed):
    state = rng.seeded(np.random.SeedSequence(seed))
    child, mother, father = (sequence_of(count, np.zeros(2 * count, np.int32)) for _ in range(3))
    randomise(mother, state)
    randomise(father, state)
    given_items = np.zeros(count, np.int32)
    transplant(child, mother, father, given_items, state)

    his = [bay for bay in bays_of(father) if given_items[bay[0]]]
    hers = [[item for item in bay if not given_items[item]] for bay in bays_of(mother)]
    assert len(his) in (1, 2)
    assert sorted(bays_of(child)) == sorted(his + [bay for bay in hers if bay])
