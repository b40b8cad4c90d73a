"""Sizes: tuples of non-negative integers, one for each parameter of a model."""

import re
from collections.abc import Iterator, Sequence

from .errors import BijectureError

Size = tuple[int, ...]


def sizes_of_total(total: int, parameters: int) -> Iterator[Size]:
    """Every size whose parameters sum to the total, in lexicographic order.

    >>> list(sizes_of_total(2, 2))
    [(0, 2), (1, 1), (2, 0)]
    """
    if parameters == 1:
        yield (total,)
        return
    for first in range(total + 1):
        for rest in sizes_of_total(total - first, parameters - 1):
            yield (first, *rest)


def sizes_up_to(total: int, parameters: int) -> Iterator[Size]:
    """Every size of at most this total, smallest total first."""
    for smaller in range(total + 1):
        yield from sizes_of_total(smaller, parameters)


def size_text(size: Sequence[int]) -> str:
    return ",".join(map(str, size))


def size_phrase(parameters: Sequence[str], size: Sequence[int]) -> str:
    """A size with the names of its parameters, such as `n = 3, k = 2`."""
    return ", ".join(f"{name} = {value}" for name, value in zip(parameters, size))


def read_size(text: str) -> Size:
    """A size as typed: `5` or `3,2`; also `(3, 2)` and `3x2`."""
    parts = re.split(r"\s*[,x× ]\s*", text.strip().strip("(),").strip())
    if not all(re.fullmatch(r"[0-9]{1,9}", part) for part in parts):
        raise BijectureError(f"{text!r} is not a size; write whole numbers, such as 5 or 3,2")
    return tuple(map(int, parts))
