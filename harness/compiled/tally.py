"""The loop that runs as machine code: evaluate, count, step to the next object."""

from array import array
from collections.abc import Callable

from .memory import (
    HEAP,
    KEY,
    ROWS_END,
    SLOT_COUNT,
    SLOTS,
    STOP,
    WORD,
    Memory,
    View,
    pointer,
)

# Why the loop returned.
PAUSED, AT_STOP, AT_END = range(3)

# `Kernel` puts a statistic and a model in place of these.
evaluate: Callable[[Memory, View], int]
successor: Callable[[Memory, int, int], int]
LENGTH: int  # 0 if the words may have any length


def _same(m: Memory, a: int, b: int, length: int) -> int:
    i = 0
    while i < length and m[a + i] == m[b + i]:
        i += 1
    return int(i == length)


def _copy(m: Memory, source: int, target: int, length: int) -> int:
    i = 0
    while i < length:
        m[target + i] = m[source + i]
        i += 1
    return target + length


def _count(m: Memory, key_length: int, length: int) -> int:
    """Add one to the row of the key. Returns 0 if it needs a new row, and there is no room."""
    slot = i = 0
    while i < key_length:
        part = m[KEY + i]
        slot = ((slot + ((part ^ part >> 31) & 0x7FFFFFFF)) * 0x61C88647 >> 17) % SLOT_COUNT
        i += 1
    while m[SLOTS + slot]:
        row = m[SLOTS + slot]
        if m[row + 2] == key_length and _same(m, row + 3, KEY, key_length):
            m[row + 1] += 1
            return 1
        slot = (slot + 1) % SLOT_COUNT
    # A row takes four cells or more, so at most half of the slots are ever in use.
    row = m[ROWS_END]
    if row + 3 + key_length + length > HEAP:
        return 0
    m[SLOTS + slot] = row
    m[row], m[row + 1], m[row + 2] = slot, 1, key_length
    m[ROWS_END] = _copy(m, WORD, _copy(m, KEY, row + 3, key_length), length)
    return 1


def run(block: "array[int]", any_length: int, n: int, most: int) -> int:
    """Tally at most so many objects, from the word at hand on."""
    m, seen, state = pointer(block), 0, PAUSED
    length = LENGTH if LENGTH else any_length  # noqa: F821
    while state == PAUSED and seen < most:
        if not _count(m, evaluate(m, (WORD, 1, length)), length):  # noqa: F821
            break
        seen += 1
        if not successor(m, length, n):  # noqa: F821
            state = AT_END
        elif _same(m, WORD, STOP, length):
            state = AT_STOP
    return state
