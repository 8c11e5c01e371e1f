"""Searches on an HC transform of points, which treat it as points."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hcx
from bounds.cases import Case, assert_valid, pick, points, solve_soundly
from capped import needs_a_cap, run_capped
from hcx import Instance

seeds = st.integers(0, 2**32 - 1)


def with_a_fixed_path(instance, cities):
    return instance.with_fixed_edges(np.column_stack([cities[:-1], cities[1:]]))


def moved_overnight(cities):
    """Return today's points, and a tour for where they were yesterday."""
    rng = np.random.default_rng(0)
    today = rng.random((cities, 2))
    yesterday = today + rng.normal(0, 0.2 / cities**0.5, today.shape)
    return Instance.from_points(today), hcx.solve(yesterday, max_evaluations=10 * cities).tour


@settings(max_examples=40)
@given(seed=seeds)
def test_a_transform_of_points_is_solved_soundly_with_fixed_paths_and_free_ends(seed):
    rng = np.random.default_rng(seed)
    instance = with_a_fixed_path(points(rng, 12), rng.permutation(12)[: pick(rng, [2, 4])])
    for _ in range(pick(rng, [1, 1, 2])):
        lam, cap = pick(rng, [0, 0.05, 0.5, 1]), pick(rng, [None, 2])
        instance = hcx.hc_transform(instance, rng.permutation(12), lam, cap=cap)
    case = Case(instance, pick(rng, [None, (None, None)]))
    for algorithm in (hcx.Staged(), hcx.Contracted(hcx.Staged())):
        solve_soundly(case, algorithm, max_evaluations=3000, bound=True)
    assert case.solve("auto").length == pytest.approx(float(case.optimum), rel=1e-9, abs=0)


@pytest.mark.parametrize(("lam", "cap"), [(0.3, 2), (0.05, None), (1, 2)])
@pytest.mark.parametrize("algorithm", ["auto", hcx.Partition(piece=950)])
def test_a_transform_of_points_is_solved_as_well_as_its_matrix(algorithm, lam, cap):
    today, yesterday = moved_overnight(1000)
    blend = hcx.hc_transform(today, yesterday, lam, cap=cap)
    result = hcx.solve(blend, algorithm, max_evaluations=2 * 10**6)
    assert_valid(Case(blend), result)
    oracle = hcx.solve(Instance.from_matrix(blend.to_matrix()), max_evaluations=2 * 10**6)
    assert result.length <= 1.003 * oracle.length


def test_a_cap_of_two_puts_one_price_on_each_changed_edge():
    today, yesterday = moved_overnight(1000)
    interval = hcx.convex_hull_instance(today, yesterday).cost(*yesterday[:2])
    changes = []
    for lam in (0.01, 0.2, 0.5):
        result = hcx.solve(hcx.hc_transform(today, yesterday, lam, cap=2), max_evaluations=10**6)
        changes.append(hcx.tour_distance(yesterday, result.tour))
        priced = (1 - lam) * today.length(result.tour) + lam * interval * (1000 + changes[-1])
        assert result.length == pytest.approx(priced, rel=1e-5)
    assert changes[0] > changes[1] > changes[2]


@pytest.mark.parametrize("solve", [hcx.solve, hcx.solve_path])
@pytest.mark.parametrize("form", ["points", "fixed path", "matrix", "asymmetric"])
def test_a_short_solve_is_no_longer_than_the_anchor(form, solve):
    today, yesterday = moved_overnight(600 if form in ("matrix", "asymmetric") else 5000)
    if form == "fixed path":
        today = with_a_fixed_path(today, yesterday[10:30])
    elif form != "points":
        detours = np.random.default_rng(0).uniform(1, 1.5, (600, 600))
        today = Instance.from_matrix(today.to_matrix() * (1 if form == "matrix" else detours))
    blend = hcx.hc_transform(today, yesterday, 0.1)
    assert solve(blend, max_evaluations=40 * len(today)).length <= blend.length(yesterday)


def test_cells_search_the_blended_costs():
    today, yesterday = moved_overnight(50_400)
    blend = hcx.hc_transform(today, yesterday, 0.3, cap=2)
    result = hcx.solve(blend, max_evaluations=60 * len(today), threads=2)
    assert result.length == pytest.approx(blend.length(result.tour))
    # This row comes from adding up the gains of the cells.
    assert result.trace["length"][-2] == pytest.approx(result.length, rel=1e-9)
    assert result.length < blend.length(yesterday)


@needs_a_cap
def test_a_transform_is_solved_in_linear_memory():
    set_up = "import hcx\ntoday = hcx.Instance.random(40_000)\n"
    code = """
blend = hcx.hc_transform(today, hcx.solve(today, max_evaluations=0, threads=1).tour, 0.3, cap=2)
print(hcx.solve(blend, max_evaluations=2 * 10**6, threads=1).stop_reason)
"""
    assert run_capped(set_up, code, megabytes=100) == ["max_evaluations"]
