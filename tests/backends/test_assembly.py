"""Every kernel as a device would get it. They are in one file, so as to be compiled once."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest

from layoutgen.backends.compilation.cache import cached
from layoutgen.backends.cpu import CpuBackend
from layoutgen.backends.cuda import storage
from layoutgen.backends.cuda.assembler import assemble
from layoutgen.backends.cuda.limits import DESCRIPTOR_BYTES, scores_bytes
from layoutgen.search.island import Clock
from layoutgen.search.settings import ALGORITHMS, Settings
from layoutgen.structures.scoring import vectors
from tests.backends.assembly import (
    ARCHITECTURES,
    MIGRATION,
    OLDEST,
    compiled,
    default_plan,
    library_of,
    occupancy_of,
    ptx_of,
)
from tests.backends.emulator import EmulatedKernel
from tests.backends.problems import KERNELS, assert_equal, colony, specimen

pytestmark = pytest.mark.usefixtures("toolchain")


@pytest.fixture(scope="module")
def assembling(request):
    """ptxas works on one kernel while the next is compiled."""
    wanted = [item.callspec.params["kernel"] for item in request.session.items if _is_ours(item)]
    with ThreadPoolExecutor(2) as pool:
        jobs = {}
        for kernel in dict.fromkeys(wanted):
            ptx = ptx_of(*kernel)
            jobs[kernel] = {target: pool.submit(assemble, ptx, target) for target in ARCHITECTURES}
        yield jobs


def _is_ours(item):
    return "assembling" in getattr(item, "fixturenames", ())


@pytest.mark.parametrize("kernel", [*KERNELS, MIGRATION], ids="-".join)
def test_a_kernel_assembles_for_every_architecture(assembling, kernel):
    assert ".extern" not in ptx_of(*kernel)  # nothing is left to link
    for job in assembling[kernel].values():
        assembly = job.result()
        assert assembly.registers > 0
        assert (assembly.shared_bytes > 0) == (kernel != MIGRATION)


@pytest.mark.parametrize("kernel", KERNELS, ids="-".join)
def test_a_kernel_fills_a_quarter_of_an_sm_86_without_spills(assembling, kernel):
    assembly, plan = assembling[kernel]["sm_86"].result(), default_plan(*kernel)
    assert assembly.spilled_bytes == assembly.stack_bytes == 0
    assert occupancy_of(*kernel, assembly) >= 0.25
    assert 0 < assembly.shared_bytes - scores_bytes(plan, plan.population) <= DESCRIPTOR_BYTES


@pytest.mark.parametrize("kernel", KERNELS, ids="-".join)
def test_a_kernels_compiled_code_equals_the_cpu(kernel):
    species, plan, expected = colony(*kernel)
    stored, scratch = storage.transposed(expected), storage.new_scratch(species, 2, plan.population)
    data = storage.each_array(np.ascontiguousarray, species.data)
    clock = Clock(0, 0, 2 if kernel[0] == "memetic" else 1)
    if kernel[0] == "memetic":
        plan = replace(plan, tuning=plan.tuning._replace(team=2))  # as on a device, but smaller
    EmulatedKernel(library_of(*kernel)).launch(2, 3, data, plan.tuning, stored, scratch, clock, 8)
    with closing(CpuBackend(Settings(threads=1), lambda: None)) as cpu:
        cpu.start(species, plan, expected).advance(clock, 8)
    assert_equal(storage.transposed(stored), expected)


def test_compiled_migration_copies_whole_genomes():
    islands = colony(*KERNELS[0])[2]
    source = storage.slots_of(storage.transposed(islands))
    for array in source:
        array.flat = np.arange(array.size)
    target = storage.each_array(np.zeros_like, source)
    journeys = np.array([[0, 1, 1, 2], [1, 3, 0, 0]])
    EmulatedKernel(library_of(*MIGRATION)).launch(2, 3, source, target, journeys)
    for before, after in zip(source, target, strict=True):
        expected = np.zeros_like(before)
        expected[[1, 0], :, [2, 0]] = before[[0, 1], :, [1, 3]]
        np.testing.assert_array_equal(after, expected)


@pytest.mark.parametrize("kernel", KERNELS, ids="-".join)
def test_records_are_aligned_or_a_device_would_read_them_byte_by_byte(kernel):
    species, kinds = specimen(*kernel)[0], []
    for arrays in (species.data, species.scratch):
        storage.each_array(lambda array: kinds.append(array.dtype), arrays)
    assert [kind for kind in kinds if kind.names and not kind.isalignedstruct] == []


def test_no_algorithm_is_left_out():
    tested = {specimen(*kernel)[1].phases for kernel in KERNELS}
    for algorithm in ALGORITHMS:
        name = "blocks" if algorithm == "site-ga" else "strips"
        assert specimen(algorithm, name)[1].phases in tested


def test_a_device_gets_no_cpu_vectors_which_would_misread_strided_rows():
    import numba

    def width(out):
        out[0] = 1000003 * vectors.at_once()

    assert numba.njit(lambda: vectors.at_once())() == vectors.VECTOR_SIZE
    assert "1000003" in compiled(width, (numba.int64[:],)).get_asm_str(OLDEST)


def test_a_devices_kernels_are_kept_in_checksummed_files_too(tmp_path, monkeypatch):
    from numba import cuda
    from numba.cuda.core import config

    from layoutgen.backends.cuda.kernels import copy_migrants

    monkeypatch.setattr(config, "CACHE_DIR", str(tmp_path))
    files = cached(cuda.jit(copy_migrants), "numba-cuda")._cache._cache_file
    key = ("signature", "device", "code")
    files.save(key, "cubin")
    assert files.load(key) == "cubin"
    (file,) = tmp_path.rglob("*.nb?")
    file.write_bytes(file.read_bytes()[:40])
    assert files.load(key) is None
