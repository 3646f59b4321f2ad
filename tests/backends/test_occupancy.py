import pytest

from layoutgen.backends.cuda.occupancy import MOST_REGISTERS, Multiprocessor

SM_86 = Multiprocessor()


@pytest.mark.parametrize(
    ("threads", "registers", "shared", "blocks"),
    [
        (32, 32, 0, 16),  # no more blocks
        (256, 32, 0, 6),  # no more threads
        (33, 32, 0, 16),
        (97, 32, 0, 12),  # a part of a warp takes a whole one
        (256, 41, 0, 5),  # registers come in eights
        (32, 128, 0, 16),
        (32, 129, 0, 12),  # each scheduler has room for 3.76 warps
        (32, 168, 0, 12),
        (32, 169, 0, 8),
        (416, 168, 0, 0),
        (32, 32, 9216, 10),  # with the system's 1 KB, a tenth of the shared memory
        (32, 32, 9217, 9),
    ],
)
def test_the_scarcest_resource_limits_the_blocks(threads, registers, shared, blocks):
    assert SM_86.resident_blocks(threads, registers, shared) == blocks


@pytest.mark.parametrize(("offered", "share"), [(4, 1 / 12), (12, 0.25), (100, 0.25)])
def test_slots_are_filled_only_as_far_as_the_grid_goes(offered, share):
    assert SM_86.occupancy(offered, 32, MOST_REGISTERS, 6144) == pytest.approx(share)
