"""What `algorithm="auto"` runs."""

import numpy as np

from hcx import _core
from hcx._config import ILS, Algorithm, Candidates, LocalKick
from hcx._eax import EAX
from hcx._instance import Instance
from hcx._partition import Partition

_EVALUATIONS_PER_SECOND = 12e6

# One thread must found a member alone, however many others there are.
_MOST_THREADS_COUNTED = 4

# Short moves get far only where costs are symmetric, have a geometry and forbid no edge.
_DEEP_EAX = EAX(local_search="lk")

# Asymmetric costs need not keep good edges among the very nearest.
_WIDE_EAX = EAX(local_search="lk", candidates=100)
_LARGEST_WIDE = 2000

_SAMPLED_CITIES = 16
_NEAR_RANK = 5

_EAX = EAX()
_PARTITION = Partition()
_KICKS = ILS(
    "lk", kick=LocalKick(40), accept="anneal", start="greedy", candidates=Candidates(8, "quadrant")
)


def choose(
    instance: Instance,
    *,
    time_limit: float | None,
    max_iterations: int | None,
    max_evaluations: int | None,
    threads: int,
) -> Algorithm:
    """Pick an algorithm. `time_limit` is None wherever there is a work limit."""
    cities = len(instance)
    if max_iterations is not None:
        return _KICKS  # whose iterations are what people mean by the word
    if max_evaluations is not None:
        work: float = max_evaluations
    elif time_limit is not None:
        work = time_limit * min(threads, _MOST_THREADS_COUNTED) * _EVALUATIONS_PER_SECOND
    else:
        work = _core.default_evaluations(cities)

    # With less work than this, a population is too small to beat kicks.
    if work < 25 * cities**1.25:
        return _PARTITION
    if instance._problem.forbids_edges:
        return _DEEP_EAX
    if not instance.symmetric:
        return _WIDE_EAX if cities <= _LARGEST_WIDE else _DEEP_EAX
    return _EAX if _has_geometry(instance) else _DEEP_EAX


def _has_geometry(instance: Instance) -> bool:
    """Tell whether most cities of a sample have two nearest neighbours that are near each other."""
    matrix = instance._original()._matrix
    if matrix is None or len(instance) <= _NEAR_RANK:
        return True
    costs = matrix.costs
    sample = np.arange(0, len(costs), max(len(costs) // _SAMPLED_CITIES, 1))
    rows = costs[sample]
    rows[np.arange(len(sample)), sample] = np.inf
    nearest, second = np.argpartition(rows, 1)[:, :2].T
    ranks = (costs[nearest] < costs[nearest, second, None]).sum(axis=1)
    return bool(2 * (ranks <= _NEAR_RANK).sum() > len(sample))
