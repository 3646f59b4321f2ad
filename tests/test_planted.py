"""From a drawing that is known to have a valid layout, to a plan and back."""

from hypothesis import given, settings
from hypothesis import strategies as st

from tests import planted


@settings(max_examples=12)
@given(seed=st.integers(0, 10**6))
def test_a_plan_is_valid_never_worse_and_reads_back_the_same(tmp_path_factory, seed):
    folder = tmp_path_factory.mktemp("plant")
    made, result = planted.solved(seed, folder, generations=3)
    assert result.feasible, result.violations
    planted.assert_valid(made, result)
    planted.assert_never_worse(made, result)
    planted.assert_reads_back(made, result, folder)
