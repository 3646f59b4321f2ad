"""The operators of bays in halls."""

from layoutgen.jit import inlined
from layoutgen.search.genome import Genome, Operators, Work
from layoutgen.search.rng import below, bits, jitter, uniform
from layoutgen.structures.bays import sequence
from layoutgen.structures.bays.halls import AISLE_FIRST, FLARE, LEAN, SIDE, lay
from layoutgen.structures.bays.packing import Halls
from layoutgen.structures.bays.sequence import BOXES, BREAK, KEPT, NOTE, bay_end
from layoutgen.structures.scoring.flows import centre_anchors
from layoutgen.structures.scoring.rules import AREA, LENGTH, TURNS, put_anchors

LOW, HIGH, SETTING, REAL = range(4)  # in the NOTE row: what is on trial, with -1 for nothing
KEPT_REAL = 13  # row of `Work.reals`
REAL_ROWS = 14
VARIANTS = 8  # a multiple of every hall's number of them


@inlined
def create(data: Halls, genome: Genome, work: Work) -> None:
    settings, halls, rng = 2 * data.items, data.plans.shape[1], work.rng
    sequence.shuffled(data.items, genome.ints, rng)
    genome.ints[settings] = below(rng, len(data.plans))
    for slot in range(halls):
        genome.ints[settings + 1 + slot] = below(rng, VARIANTS)
        genome.reals[data.spacers + slot] = 0.0
    for f in range(data.flows.movable):
        genome.ints[settings + 1 + halls + f] = 0
    for k in range(data.spacers):
        genome.reals[k] = uniform(rng) * min(data.spare / data.spacers, data.rules.side**2)


@inlined
def score(data: Halls, genome: Genome, work: Work) -> tuple[float, float]:
    centre_anchors(data.flows, work.singles)
    put_anchors(data.flows.anchors, data.flows.movable, work.reals[BOXES])
    sequence.settle_genes(data.items, genome.ints, work, 0, data.items - 1, True)
    return lay(data, genome, work)


@inlined
def _restyled(data: Halls, mark: int, dice: int) -> int:
    kind = dice & 7
    field = FLARE if kind < 3 else LEAN if kind < 7 else SIDE
    if data.aisle and kind > 4:
        field = AISLE_FIRST
    shift, mask = field
    value = (dice >> 6) & mask if dice & 24 else 0
    return (mark & ~(mask << shift)) | (value << shift) | BREAK


@inlined
def _resized(data: Halls, value: float, gene: int, work: Work) -> float:
    """A spacer's new area, or the new gap before a hall's first bay."""
    side, dice = data.rules.side, below(work.rng, 8)
    if dice == 0:
        return 0.0
    if gene >= data.spacers:
        return max(value + jitter(work.rng) * max(2.0 * side, 0.5 * value), 0.0)
    if dice == 1:
        return data.rules.sizes[below(work.rng, data.flows.movable), AREA]
    return max(value + jitter(work.rng) * max(side * side, value), 0.0)


@inlined
def propose(
    data: Halls, genome: Genome, work: Work, cost: float, breach: float
) -> tuple[float, float]:
    count, genes, rng, halls = data.items, genome.ints, work.rng, data.plans.shape[1]
    low, high, setting, real = 0, -1, -1, -1
    kind, f = below(rng, 100), below(rng, data.flows.movable)
    if kind < 12:
        low = high = bay_end(count, genes, below(rng, count))
        genes[count + low] = _restyled(data, genes[count + low], bits(rng))
    elif kind < 20:
        real = below(rng, len(genome.reals))
        work.reals[KEPT_REAL, 0] = genome.reals[real]
        genome.reals[real] = _resized(data, genome.reals[real], real, work)
    elif kind < 22:
        setting = 2 * count + below(rng, halls + 1)
        work.ints[KEPT, setting] = genes[setting]
        genes[setting] = below(rng, len(data.plans) if setting == 2 * count else VARIANTS)
    else:
        if kind >= 32 or not data.rules.sizes[f, LENGTH]:
            low, high = sequence.rearrange(data, genes, work)
            f = genes[low if kind & 1 else high]
        sized = (
            f < data.flows.movable and data.rules.sizes[f, LENGTH] and data.rules.sizes[f, TURNS]
        )
        if sized and kind < 56:
            setting = 2 * count + 1 + halls + f
            work.ints[KEPT, setting] = genes[setting]
            genes[setting] ^= 1
    note = work.ints[NOTE]
    note[LOW], note[HIGH], note[SETTING], note[REAL] = low, high, setting, real
    return lay(data, genome, work)


@inlined
def settle(data: Halls, genome: Genome, work: Work, keep: bool) -> None:
    note = work.ints[NOTE]
    sequence.settle_genes(data.items, genome.ints, work, note[LOW], note[HIGH], keep)
    if not keep and note[SETTING] >= 0:
        genome.ints[note[SETTING]] = work.ints[KEPT, note[SETTING]]
    if not keep and note[REAL] >= 0:
        genome.reals[note[REAL]] = work.reals[KEPT_REAL, 0]


OPERATORS = Operators(create, sequence.cross, score, propose, settle)
