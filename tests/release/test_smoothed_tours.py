"""3-Opt under HC has code of its own for more than 256 points, which must change no move."""

import pytest

import hcx
from hcx import HC, ILS, Instance
from release.cases import integers

CITIES = 400
RISING = HC((0.0, 0.01, 0.05))


def points(metric="EUC_2D", dimensions=2, divisor=1):
    return Instance.from_points(integers(CITIES, dimensions, 1) // divisor, metric)


def solve(instance, smoothing=RISING, candidates=20, accept="always", solver=hcx.solve):
    search = ILS(smoothing=smoothing, candidates=candidates, accept=accept)
    result = solver(instance, search, max_iterations=150, seed=1)
    return result.length, result.evaluations


CASES = {
    "plane": lambda: solve(points()),
    "space": lambda: solve(points("EUC_3D", dimensions=3)),
    "ties": lambda: solve(points("MAN_2D", divisor=40)),
    "path": lambda: solve(points(), solver=hcx.solve_path),
    "fixed edges": lambda: solve(points().with_fixed_edges([(0, 1), (1, 2), (7, 9)])),
    "long candidate lists": lambda: solve(points(), candidates=90),
    "rollbacks": lambda: solve(points(), HC(0.05, "step"), accept="better"),
    "the circle alone": lambda: solve(points(), HC(1)),
}

# The length and the evaluations that hcx 0.1.0 reports.
RELEASED = {
    "plane": (15263, 105152),
    "space": (41201, 103808),
    "ties": (410, 114054),
    "path": (15154, 109857),
    "fixed edges": (17225, 104007),
    "long candidate lists": (15294, 132325),
    "rollbacks": (15432, 84724),
    "the circle alone": (15491, 84138),
}


@pytest.mark.parametrize("case", CASES)
def test_3_opt_under_hc_does_the_released_work(case):
    assert CASES[case]() == RELEASED[case]
