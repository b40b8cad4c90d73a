"""The sets onto which φ and ψ map once an image is paired with what the map forgets.

That such a pairing is a bijection says how large each fibre is, term by term of the recurrence.
"""

from collections.abc import Callable, Iterator
from itertools import combinations
from typing import Any

from bijecture import models

Labelled = tuple[tuple[int, ...], Any]


def labelled(
    model: str, n: int, k: int, lengths: range, red_count: Callable[[int], int]
) -> Iterator[Labelled]:
    """Pairs of a subset of 1..n, of one of these lengths, and an object with k - 1 blue letters.

    `red_count` gives the object's first parameter from the length of the subset.
    """
    for length in lengths if k else ():
        for obj in models[model].objects(red_count(length), k - 1):
            for subset in combinations(range(1, n + 1), length):
                yield subset, obj
