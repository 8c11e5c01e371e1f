"""Descents on an HC transform."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.brute_force import length
from core.cases import (
    METHODS,
    STRUCTURES,
    descend,
    examples,
    make_problem,
    matrix_of,
    seeds,
)
from hcx import _core


@pytest.mark.parametrize("structure", STRUCTURES)
@pytest.mark.parametrize("method", METHODS)
@examples(5)
@given(lam=st.floats(0.05, 0.9), seed=seeds)
def test_a_blended_descent_keeps_the_best_tour_under_the_original_costs(
    method, structure, lam, seed
):
    rng = np.random.default_rng(seed)
    problem = make_problem("float points", 60, rng)
    start = descend(problem, rng.permutation(60), "2-opt", candidates=3).tour
    blended = problem.blended(rng.permutation(60), lam, problem.interval(), np.inf)
    neighbours = _core.Neighbours(problem, 8)
    descent = descend(blended, start, method, neighbours=neighbours, structure=structure)

    costs = matrix_of(problem)
    assert sorted(descent.best_tour) == list(range(60))
    ends = min(length(costs, start), length(costs, descent.tour))
    assert length(costs, descent.best_tour) <= ends + 1e-9
