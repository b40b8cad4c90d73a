"""Exact counts, and exactly weighted random choices."""

from collections.abc import Iterable
from functools import lru_cache
from math import factorial
from operator import mul
from random import Random

_stirling_rows = [[1]]


def stirling_row(n: int) -> list[int]:
    """The Stirling numbers of the second kind S(n, 0), ..., S(n, n)."""
    while len(_stirling_rows) <= n:
        last = _stirling_rows[-1]
        inner = (last[j - 1] + j * last[j] for j in range(1, len(last)))
        _stirling_rows.append([0, *inner, 1])
    return _stirling_rows[n]


def stirling2(n: int, blocks: int) -> int:
    """The number of partitions of an n-set into so many blocks."""
    return stirling_row(n)[blocks] if 0 <= blocks <= n else 0


@lru_cache(maxsize=1024)
def arrangement_counts(n: int) -> list[int]:
    """At index j: the ways to split 1..n into j ordered non-empty blocks and one extra block."""
    return [factorial(j) * ways for j, ways in enumerate(stirling_row(n + 1)[1:])]


@lru_cache(maxsize=1 << 16)
def barred_count(n: int, k: int) -> int:
    """The number of objects of size (n, k) in each model of the paper (OEIS A136126)."""
    pairs = map(mul, arrangement_counts(n), arrangement_counts(k))
    return sum(ways * bars for bars, ways in enumerate(pairs, 1))


def weighted_index(rng: Random, weights: Iterable[int], total: int) -> int:
    """An index with probability exactly weight / total. Reads no more weights than it must."""
    ticket = rng.randrange(total)
    for index, weight in enumerate(weights):
        if ticket < weight:
            return index
        ticket -= weight
    raise ArithmeticError("the weights sum to less than their stated total")


def random_set_partition(rng: Random, n: int, blocks: int) -> list[list[int]]:
    """A uniform partition of 0..n-1 into so many increasing blocks, ordered by their minima."""
    opens = []
    for size in range(n, 0, -1):
        opens.append(rng.randrange(stirling2(size, blocks)) < stirling2(size - 1, blocks - 1))
        blocks -= opens[-1]
    partition: list[list[int]] = []
    for element, opens_block in enumerate(reversed(opens)):
        if opens_block:
            partition.append([element])
        else:
            partition[rng.randrange(len(partition))].append(element)
    return partition
