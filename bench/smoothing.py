"""Measure uses of HC that the paper does not have, on one thread."""

import argparse
import time
from functools import partial
from statistics import fmean

import numpy as np

import hcx
from harness import kinds
from harness.memory import in_fresh_process
from harness.problems import Floats, excess
from harness.report import Claim, at_least, print_table
from harness.runner import Figures, Record, run_sections

# From the number of points to the evaluations that a solve gets.
WORK = {2_000: 10**7, 20_000: 2 * 10**7, 200_000: 4 * 10**7, 1_000_000: 6 * 10**7}
# λ and the cap. The first is no transform at all.
TRANSFORMS = [None, (0.3, 2), (0.05, None)]

ASYMMETRIC_FILES = ["ftv170", "rbg323", "rbg443"]
ASYMMETRIC_KINDS = ["crane", "random_asymmetric", "tilted"]
ASYMMETRIC_CITIES = 500
ASYMMETRIC_SECONDS = 0.5
ON_REDUCED_COSTS = {
    "ils": hcx.preset("ils"),
    "lsils": hcx.preset("lsils"),
    "lsils, cap 3": hcx.preset("lsils", cap=3),
    "ils-lk": hcx.preset("ils-lk"),
    "lsils-lk": hcx.preset("lsils-lk"),
    "lsils-lk, cap 3": hcx.preset("lsils-lk", cap=3),
}


def solve_today(cities: int, transform: tuple[float, float | None] | None, seed: int) -> Figures:
    """Solve points that have moved a little since yesterday's tour was found."""
    rng = np.random.default_rng(seed)
    points = rng.random((cities, 2))
    moved = points + rng.normal(0, 0.2 / cities**0.5, points.shape)
    yesterday = hcx.solve(moved, max_evaluations=10 * cities, threads=1).tour
    started = time.perf_counter()
    today = hcx.Instance.from_points(points)
    if transform:
        lam, cap = transform
        today = hcx.hc_transform(today, yesterday, lam, cap=cap)
    result = hcx.solve(today, max_evaluations=WORK[cities], threads=1, seed=seed)
    return {"speed": result.evaluations / (time.perf_counter() - started)}


def transforms(record: Record) -> list[Claim]:
    """Evaluations a second of "auto" on an HC transform of points, making it included."""
    rows, ratios = [], []
    for cities in WORK:
        measure = partial(in_fresh_process, solve_today, cities)
        plain, *others = [
            record.case(f"{cities}, {transform}", partial(measure, transform, record.seeds[0]))
            for transform in TRANSFORMS
        ]
        rows.append([f"{cities:,}", f"{plain['speed'] / 1e6:.1f}", f"{plain['megabytes']:.0f}"])
        for figures in others:
            ratios.append(figures["speed"] / plain["speed"])
            rows[-1].append(f"{ratios[-1]:.2f}, {figures['megabytes']:.0f} MB")
    names = [f"λ {lam}, cap {cap}" for lam, cap in TRANSFORMS[1:]]
    print_table(["points", "plain, millions a second", "peak MB", *names], rows)
    return [at_least('"auto" on a transform, least share of its speed', min(ratios), 0.5, "{:.2f}")]


def reduced_by_assignment(costs: Floats) -> Floats:
    """Subtract the assignment problem's potentials, which Bellman and Ford's method recovers."""
    from scipy.optimize import linear_sum_assignment

    costs = costs + np.diag(np.full(len(costs), np.inf))
    tails, heads = linear_sum_assignment(costs)
    columns = np.zeros(len(costs))
    while True:
        rows = costs[tails, heads] - columns[heads]
        lowered = (costs - rows[:, None]).min(axis=0)
        if (lowered == columns).all():
            return np.where(np.isinf(costs), 0, costs - rows[:, None] - columns)
        columns = lowered


def asymmetric_costs(name: str) -> Floats:
    if name in ASYMMETRIC_FILES:
        return hcx.tsplib.load(name).to_matrix().astype(float)
    return kinds.matrix(name, ASYMMETRIC_CITIES, 1).astype(float)


def lengths(costs: Floats, seeds: list[int]) -> Figures:
    given = hcx.Instance.from_matrix(costs)
    reduced = hcx.Instance.from_matrix(reduced_by_assignment(costs))
    searches = {name: (reduced, search) for name, search in ON_REDUCED_COSTS.items()}
    solve = partial(hcx.solve, time_limit=ASYMMETRIC_SECONDS, threads=1)
    return {
        name: [given.length(solve(instance, search, seed=seed).tour) for seed in seeds]
        for name, (instance, search) in (searches | {"auto": (given, "auto")}).items()
    }


def reduced(record: Record) -> list[Claim]:
    """Excess (%) over the shortest tour seen, on asymmetric costs less their potentials, 0.5 s."""
    rows = []
    for name in ASYMMETRIC_FILES + ASYMMETRIC_KINDS:
        found = record.case(name, partial(lengths, asymmetric_costs(name), record.seeds))
        shortest = min(map(min, found.values()))
        rows.append([name, *(excess(fmean(runs), shortest) for runs in found.values())])
    print_table(["costs", *ON_REDUCED_COSTS, "auto"], rows)
    return []


if __name__ == "__main__":
    sections = [transforms, reduced]
    run_sections(argparse.ArgumentParser(description=__doc__), sections, seeds=[1, 2, 3, 4, 5])
