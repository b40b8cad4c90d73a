"""Small facts about sequences of numbers."""

from collections.abc import Iterable, Sequence
from sys import maxsize


def count_minima(numbers: Iterable[int]) -> int:
    """How many of the numbers are smaller than all before them.

    >>> count_minima([6, 1, 3])
    2
    """
    least, minima = maxsize, 0
    for number in numbers:
        if number < least:
            least = number
            minima += 1
    return minima


def standardize(numbers: Sequence[int]) -> tuple[int, ...]:
    """Distinct numbers replaced by 1, 2, ... in the same relative order."""
    rank = {number: place for place, number in enumerate(sorted(numbers), 1)}
    return tuple([rank[number] for number in numbers])
