import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from layoutgen.backends.compilation.cache import cached
from layoutgen.backends.cuda import is_installed
from layoutgen.backends.cuda.presence import is_simulated
from layoutgen.search.settings import ALGORITHMS
from layoutgen.structures.scoring import vectors
from tests.backends.assembly import ARCHITECTURES, MIGRATION, assemble, compiled, find_ptxas, ptx_of
from tests.backends.problems import KERNELS, specimen

EVERY_KERNEL = [*KERNELS, MIGRATION]


@pytest.fixture(scope="module", autouse=True)
def toolchain():
    if is_simulated() or not (is_installed() and find_ptxas()):
        stop = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        stop("needs the cuda extra with its ptxas, and NUMBA_ENABLE_CUDASIM unset")


@pytest.fixture(scope="module")
def assembling(request):
    """ptxas works on one kernel while the next is compiled."""
    wanted = [item.callspec.params["kernel"] for item in request.session.items if _is_ours(item)]
    with ThreadPoolExecutor(2) as pool:
        jobs = {}
        for kernel in wanted:
            ptx = ptx_of(*kernel)
            jobs[kernel] = ptx, [pool.submit(assemble, ptx, target) for target in ARCHITECTURES]
        yield jobs


def _is_ours(item):
    return "assembling" in getattr(item, "fixturenames", ())


@pytest.mark.parametrize("kernel", EVERY_KERNEL, ids="-".join)
def test_a_kernel_assembles_for_every_architecture(assembling, kernel):
    ptx, jobs = assembling[kernel]
    assert ".extern" not in ptx  # nothing is left to link
    for job in jobs:
        usage = job.result()
        assert usage.registers > 0
        assert (usage.shared > 0) == (kernel != MIGRATION)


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
    assert "1000003" in compiled(width, (numba.int64[:],))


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
