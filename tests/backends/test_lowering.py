"""A device's descriptors, addresses, loops and calls, emulated, against plain Python."""

import pickle
import re
from copy import deepcopy
from typing import NamedTuple

import numba
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from layoutgen.backends.cuda import assembler
from layoutgen.backends.cuda.descriptors import described, described_block, of_individual
from layoutgen.jit import operator, unsigned
from layoutgen.search.genome import record
from layoutgen.structures.scoring.flows import total_cost
from tests.backends.assembly import OLDEST, compiled
from tests.backends.emulator import EmulatedKernel
from tests.backends.problems import specimen

pytestmark = pytest.mark.usefixtures("toolchain")


class Shelf(NamedTuple):
    items: np.ndarray
    flags: np.ndarray


class Store(NamedTuple):
    cube: np.ndarray
    shelf: Shelf


class Order(NamedTuple):
    backwards: bool
    bounds: tuple
    table: np.ndarray


@operator
def _pair(row, j):
    return row[j], 0.5 * row[-1]


@operator
def _stir(order, store, i, j):
    start, stop, step = order.bounds
    for k in range(start, stop, -step if order.backwards else step):
        store.cube[i, 0, j] += k
    for k in range(unsigned(len(order.table))):
        store.cube[k, j, i] += order.table[k][j]
    store.cube[-1][j, 1], store.shelf.items[i].mass = _pair(store.cube[i, j][1:], i)
    store.shelf.items[0] = store.shelf.items[i]
    store.shelf.flags[i] = j > 0


def stir(order, stored, block, k, i, j):
    _stir(described(order, True), of_individual(described_block(stored, block, True), k), i, j)


def new_store():
    """For two blocks of three individuals."""
    items = np.zeros((2, 3, 3), record(wholes="count", reals="mass"))
    items["count"].flat = range(items.size)
    cube = np.arange(2 * 3 * 4 * 5 * 3, dtype=np.int32).reshape(2, 3, 4, 5, 3)
    return Store(cube, Shelf(items, np.zeros((2, 3, 3), bool)))


def compiled_for(function, *arguments):
    return compiled(function, tuple(map(numba.typeof, arguments)))


TABLE = np.arange(12, dtype=np.uint8).reshape(3, 4)


@pytest.fixture(scope="module")
def library():
    return compiled_for(stir, Order(False, (0, 0, 1), TABLE), new_store(), 0, 0, 0, 0)


@pytest.fixture(scope="module")
def kernel(library):
    return EmulatedKernel(library)


@given(
    backwards=st.booleans(),
    bounds=st.tuples(st.integers(-9, 9), st.integers(-9, 9), st.integers(1, 4)),
    picks=st.tuples(st.integers(0, 1), st.integers(0, 2), st.integers(-3, 2), st.integers(-4, 3)),
)
def test_elements_are_read_and_written_as_in_python(kernel, backwards, bounds, picks):
    order, ours = Order(backwards, bounds, TABLE), new_store()
    expected = deepcopy(ours)
    kernel.launch(1, 1, order, ours, *picks)
    stir(order, expected, *picks)
    np.testing.assert_equal(ours, expected)


def test_a_device_loads_what_the_tests_assemble_also_from_the_cache(library):
    expected = assembler.assemble(library.get_asm_str(OLDEST), "sm_75").cubin
    assert library.get_cubin(OLDEST).code == expected
    assert pickle.loads(pickle.dumps(library)).get_cubin(OLDEST).code == expected


def test_without_ptxas_numbas_linker_assembles_it(library, monkeypatch):
    monkeypatch.setattr(assembler, "find_ptxas", lambda: "no-such-ptxas")
    monkeypatch.setattr(library, "_cubin_cache", {})
    assert library.get_cubin(OLDEST).code.startswith(b"\x7fELF")


def test_numba_cuda_is_left_as_it_was(library):
    from numba.cuda import codegen, lowering

    assert lowering.CUDALower.__module__ == lowering.__name__
    assert codegen.JITCUDACodegen._library_class is codegen.CUDACodeLibrary


def sum_flows(flows, centres, out):
    out[0] = total_cost(flows, centres)


def test_flows_are_summed_in_float32():
    flows, centres = specimen("memetic", "strips")[0].data.flows, np.zeros((4, 4), np.float32)
    ptx = compiled_for(sum_flows, flows, centres[::2, ::2], np.zeros(1)).get_asm_str(OLDEST)
    instructions = re.findall(r"\b(add|sub|mul|fma|abs|sqrt)[.\w]*\.(f32|f64)\b", ptx)
    assert {name for name, kind in instructions if kind == "f32"} >= {"sub", "fma", "abs", "sqrt"}
    # For each kind of distance, only the outer loop adds its partial sums in float64.
    assert [name for name, kind in instructions if kind == "f64"] == ["add", "add"]
