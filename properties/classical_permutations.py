"""What only the claims about permutations need."""

from math import comb
from typing import Any

from bijecture import formula, models, statistic, submodel

_STATISTICS = models["permutation"].statistics
_inverse = models["permutation"].maps["inverse"]


@formula
def eulerian_number(n: int, k: int) -> Any:
    """The permutations of n letters that have k descents, by the alternating sum."""
    return sum((-1) ** j * comb(n + 1, j) * (k + 1 - j) ** n for j in range(k + 1))


@statistic("permutation")
def inverse_descent_set(p: tuple[int, ...]) -> Any:
    """The letters i that stand to the right of i + 1."""
    return _STATISTICS["descent_set"](_inverse(p))


@submodel("permutation")
def stack_sortable(p: tuple[int, ...]) -> Any:
    """Permutations that avoid 231."""
    return _STATISTICS["avoids_231"](p)
