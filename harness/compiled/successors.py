"""For each model of fixed-length words, the step from one object to the next, in place.

The order is that of the model's own enumerator, whose shards are stretches of it. So a compiled
shard runs from the first object of the model's shard to the first object of the next one.
Each function takes the word's length and the first parameter of the size, and returns 0 at the end.
"""

from collections.abc import Callable

from .memory import WORD, Memory

Successor = Callable[[Memory, int, int], int]


def _swap(m: Memory, i: int, j: int) -> int:
    m[i], m[j] = m[j], m[i]
    return 0


def _sort(m: Memory, start: int, stop: int) -> int:
    for end in range(start + 1, stop):
        i = end
        while i > start and m[i - 1] > m[i]:
            _swap(m, i - 1, i)
            i -= 1
    return 0


def _least_between(m: Memory, start: int, stop: int, low: int, high: int) -> int:
    """The address of the least letter in low < letter <= high, or 0 if there is none."""
    found = 0
    for i in range(start, stop):
        if low < m[i] <= high:
            found, high = i, m[i]
    return found


def next_permutation(m: Memory, length: int, n: int) -> int:
    last = WORD + length - 1
    i = last - 1
    while i >= WORD and m[i] > m[i + 1]:
        i -= 1
    if i < WORD:
        return 0
    j = last
    while m[j] < m[i]:
        j -= 1
    _swap(m, i, j)
    i += 1
    while i < last:
        _swap(m, i, last)
        i, last = i + 1, last - 1
    return 1


def next_binary_word(m: Memory, length: int, n: int) -> int:
    for i in range(WORD + length - 1, WORD - 1, -1):
        m[i] = 1 - m[i]
        if m[i]:
            return 1
    return 0


def next_dyck(m: Memory, length: int, n: int) -> int:
    """Raise the last down step that has an up step after it, and go on as low as possible."""
    i, ups, height = WORD + length - 1, 0, 0
    while i >= WORD and (m[i] or not ups):
        ups, height, i = ups + m[i], height + 1 - 2 * m[i], i - 1
    if i < WORD:
        return 0
    m[i] = 1
    height += 2
    for j in range(i + 1, WORD + length):
        m[j] = 0 if height else 1
        height += 2 * m[j] - 1
    return 1


def next_excedance(m: Memory, length: int, n: int) -> int:
    """The tail changes fastest, then the order of the head, then the head's set of values."""
    tail, end = WORD + n, WORD + length
    for i in range(end - 2, tail - 1, -1):
        j = _least_between(m, i + 1, end, m[i], i - WORD + 1)
        if j:
            _swap(m, i, j)
            _sort(m, i + 1, end)
            return 1
    _sort(m, tail, end)
    for i in range(WORD + 1, tail):
        j = _least_between(m, WORD, i, m[i], length)
        if j:
            _swap(m, i, j)
            return _least_head(m, length, i - WORD)
    return _least_head(m, length, n) if _next_head_values(m, length, n) else 0


def _least_head(m: Memory, length: int, places: int) -> int:
    """From the last of the first so many places, give each the least value that exceeds it."""
    for place in range(places, 0, -1):
        _swap(m, WORD + place - 1, _least_between(m, WORD, WORD + place, place, length))
    return 1


def _next_head_values(m: Memory, length: int, n: int) -> int:
    _sort(m, WORD, WORD + n)
    i = n - 1
    while i >= 0 and m[WORD + i] == length - (n - 1 - i):
        i -= 1
    if i < 0:
        return 0
    least = m[WORD + i] + 1
    for j in range(i, n):
        m[WORD + j] = least + j - i
    in_head = 0
    for value in range(1, length + 1):
        if in_head < n and m[WORD + in_head] == value:
            in_head += 1
        else:
            m[WORD + n + value - 1 - in_head] = value
    return 1


SUCCESSORS: dict[str, Successor] = {
    "permutation": next_permutation,
    "excedance": next_excedance,
    "dyck": next_dyck,
    "binary_word": next_binary_word,
}
