"""Ingredients of extreme objects: those that a uniform sample all but never holds."""

from itertools import pairwise
from math import isqrt
from random import Random


def few_or_many(rng: Random, most: int) -> int:
    """A number from 0 to `most`: near one of the ends, near the square root, or half way."""
    few = min(rng.randrange(4), most)
    return rng.choice([few, most - few, isqrt(most), most // 2])


def intervals(rng: Random, n: int) -> list[range]:
    """1..n cut into a few long or many short intervals, of equal or of random lengths."""
    if n == 0:
        return []
    if rng.randrange(2):
        starts = list(range(1, n + 1, 1 + few_or_many(rng, n - 1)))
    else:
        starts = [1, *sorted(rng.sample(range(2, n + 1), few_or_many(rng, n - 1)))]
    return [range(start, stop) for start, stop in pairwise([*starts, n + 1])]


def blemishes(rng: Random, length: int) -> list[int]:
    """The places at which to disturb a perfect shape: none half the time, else up to three."""
    return [rng.randrange(length) for _ in range(rng.choice([0, 0, 0, 1, 2, 3]) if length else 0)]


def disturbed(rng: Random, letters: list[int]) -> list[int]:
    """The letters after a few swaps, of neighbours or of any two."""
    letters = letters.copy()
    for i in blemishes(rng, len(letters)):
        j = rng.choice([max(i - 1, 0), rng.randrange(len(letters))])
        letters[i], letters[j] = letters[j], letters[i]
    return letters
