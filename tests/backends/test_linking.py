"""Our way of compiling, against plain Python."""

import gc
import sys
from typing import NamedTuple

import numba
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numba.core.errors import NumbaPerformanceWarning, TypingError

from layoutgen.backends.compilation.references import by_reference
from layoutgen.backends.cpu import linking, lowering
from layoutgen.backends.cpu.kernels import cpu_kernel
from layoutgen.jit import inlined, operator, unsigned

pytestmark = pytest.mark.filterwarnings("error")


class Shelf(NamedTuple):
    flags: np.ndarray
    items: np.ndarray


class Store(NamedTuple):
    shelf: Shelf
    cube: np.ndarray
    step: int


def new_store(step=2):
    items = np.zeros(3, np.dtype([("count", np.int32), ("mass", float)], align=True))
    shelf = Shelf(np.zeros(3, bool), items.view(np.recarray))
    return Store(shelf, np.arange(60, dtype=np.int32).reshape(3, 4, 5), step)


@inlined
def _pair(store, i, j):
    return store.cube[i, j, -1], store.cube[unsigned(1)][j, i]


@operator
def _stir(store, i, j):
    store.cube[i, 0, j], store.cube[:, 1][i, j] = _pair(store, i, j)
    store.shelf.flags[i] = j > 0
    store.shelf.items[i].mass = min(i, 0.5 * j)
    store.shelf.items[0] = store.shelf.items[i]
    for k in range(0, len(store.cube), store.step):
        store.cube[k, j, 2] += store.shelf.flags[k]


def stir(store, i, j):
    _stir(by_reference(store), i, j)


def new_kernel(function=stir):
    return cpu_kernel(function, _nrt=False, error_model="numpy")


def assert_as_python(kernel, i=1, j=-2):
    ours, expected = new_store(), new_store()
    kernel(ours, i, j)
    _stir(expected, i, j)
    np.testing.assert_equal(ours, expected)


@pytest.fixture(scope="module")
def kernel():
    return new_kernel()


@given(i=st.integers(-3, 2), j=st.integers(-4, 3))
def test_elements_are_read_and_written_as_in_python(kernel, i, j):
    assert isinstance(kernel, linking.Kernel)
    assert_as_python(kernel, i, j)


def test_an_operators_exception_reaches_the_caller(kernel):
    with pytest.raises(ValueError, match="must not be zero"):
        kernel(new_store(step=0), 0, 0)


def test_numba_is_left_as_it_was(kernel):
    assert_as_python(kernel)
    assert gc.isenabled()
    assert "get_call_type" not in vars(numba.types.Function)
    assert_as_python(numba.njit(stir))


def test_unexpected_internals_lead_to_numbas_own_way(monkeypatch):
    monkeypatch.delattr(lowering._Lower, "_address")
    with pytest.warns(NumbaPerformanceWarning, match="slow way"):
        assert_as_python(new_kernel(lambda store, i, j: _untried(by_reference(store), i, j)))


@operator
def _untried(store, i, j):
    store.cube[0, 0, 0] += 0
    _stir(store, i, j)


def test_so_do_internals_that_cannot_be_imported(monkeypatch):
    monkeypatch.setitem(sys.modules, linking.__name__, None)
    assert_as_python(new_kernel())


def test_a_fault_in_an_operator_is_reported_as_numba_would():
    with pytest.raises(TypingError, match="no_such_field"):
        new_kernel(lambda store: by_reference(store).no_such_field)(new_store())
