"""The cases of ψ (Definition 4.5 and the proof of Theorem 4.4), and the weight rl."""

from collections.abc import Iterator
from itertools import count
from operator import gt
from typing import Any

from bijecture import mapping, model, models, statistic
from bijecture.properties.fibres import Labelled, labelled

Permutation = tuple[int, ...]
EXCEDANCE = models["excedance"]
lr, psi = EXCEDANCE.statistics["lr"], EXCEDANCE.maps["psi"]
CALLAN_WEIGHTS = models["callan"].statistics


def a_and_b(p: Permutation) -> tuple[int, int]:
    """The place of the largest value, and the value in the last place."""
    return p.index(len(p)) + 1, p[-1]


def dropped_places(p: Permutation) -> tuple[int, ...]:
    """The set D of case 3, and then a."""
    a, b = a_and_b(p)
    return (*(i for i in range(b, a) if p[i - 1] == i + 1), a)


@statistic("excedance")
def psi_case_1(p: Permutation) -> bool:
    """The largest value is in the last place."""
    return p[-1] == len(p)


@statistic("excedance")
def psi_case_2(p: Permutation) -> bool:
    a, b = a_and_b(p)
    return a < b


@statistic("excedance")
def psi_case_3_b_is_1(p: Permutation) -> bool:
    a, b = a_and_b(p)
    return 1 == b <= a < len(p)


@statistic("excedance")
def psi_case_3_b_above_1(p: Permutation) -> bool:
    a, b = a_and_b(p)
    return 1 < b <= a < len(p)


@statistic("excedance")
def lr_less_one(p: Permutation) -> int:
    return int(lr(p)) - 1


@statistic("excedance")
def psi_lands_as_stated(p: Permutation) -> bool:
    """k falls by one; in case 3, n falls by |D| + 1."""
    n = sum(map(gt, p, count(1)))
    lost = 0 if psi_case_1(p) or psi_case_2(p) else len(dropped_places(p))
    return EXCEDANCE.contains(psi(p), n - lost, len(p) - n - 2)


@model
def psi_image(n: int, k: int) -> Iterator[Labelled]:
    """Case 1: each object of size (n, k - 1), once."""
    return labelled("excedance", n, k, range(1), lambda length: n)


@mapping("excedance", "psi_image")
def psi_alone(p: Permutation) -> Labelled:
    return (), psi(p)


@model
def psi_image_and_place(n: int, k: int) -> Iterator[Labelled]:
    """Case 2: each object of size (n, k - 1), n times."""
    return labelled("excedance", n, k, range(1, 2), lambda length: n)


@mapping("excedance", "psi_image_and_place")
def psi_with_place(p: Permutation) -> Labelled:
    return a_and_b(p)[:1], psi(p)


@model
def psi_image_and_places(n: int, k: int) -> Iterator[Labelled]:
    """Case 3 with b = 1: each object of size (j, k - 1), for j < n, binomial(n, j) times."""
    return labelled("excedance", n, k, range(1, n + 1), lambda length: n - length)


@mapping("excedance", "psi_image_and_places")
def psi_with_dropped_places(p: Permutation) -> Labelled:
    return dropped_places(p), psi(p)


@model
def psi_image_b_and_places(n: int, k: int) -> Iterator[Labelled]:
    """Case 3 with b > 1: each object of size (j, k - 1), 0 < j < n, binomial(n, j - 1) times."""
    return labelled("excedance", n, k, range(2, n + 1), lambda length: n - length + 1)


@mapping("excedance", "psi_image_b_and_places")
def psi_with_b_and_dropped_places(p: Permutation) -> Labelled:
    return (p[-1] - 1, *dropped_places(p)), psi(p)


@statistic("callan")
def lr_equals_rl(callan: Any) -> bool:
    return bool(CALLAN_WEIGHTS["lr"](callan) == CALLAN_WEIGHTS["rl"](callan))
