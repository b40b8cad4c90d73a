"""Lazy enumeration in shards that start without passing the objects of other shards."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import lru_cache
from itertools import chain
from typing import Any, Generic, TypeVar

T = TypeVar("T")
State = TypeVar("State", bound=Hashable)
Word = tuple[Any, ...]

_KEPT_ITEMS = 60_000
_KEPT_ENDINGS = 1000


def window(total: int, index: int, shards: int) -> range:
    """The ranks that belong to one of so many equal shards."""
    return range(total * index // shards, total * (index + 1) // shards)


def rows_in(ranks: range, first_rank: int, rows: int, row_length: int) -> range:
    """The rows that start within `ranks`, of a table of objects that starts at `first_rank`."""
    start, stop = (-((first_rank - edge) // row_length) for edge in (ranks.start, ranks.stop))
    return range(max(start, 0), min(stop, rows))


class _Regenerated(Generic[T]):
    def __init__(self, generate: Callable[[], Iterator[T]]) -> None:
        self.generate = generate

    def __iter__(self) -> Iterator[T]:
        return self.generate()


def replayable(generate: Callable[[], Iterator[T]], count: int) -> Iterable[T]:
    """Items to loop over many times: kept if they are few, generated anew if they are many."""
    return tuple(generate()) if count <= _KEPT_ITEMS else _Regenerated(generate)


class Paths(Generic[State]):
    """The words spelt by walks through states, each step adding one letter.

    `steps(state)` yields pairs of a letter and the next state; a state without steps ends the
    word. `count(state)` is the exact number of ways to finish from there.
    """

    def __init__(
        self,
        steps: Callable[[State], Iterable[tuple[Any, State]]],
        count: Callable[[State], int],
    ) -> None:
        self.steps = steps
        self.count = count
        self._endings = lru_cache(maxsize=1024)(self._list_endings)
        self._few_steps = lru_cache(maxsize=256)(self._list_steps)

    def words(self, start: State, index: int = 0, shards: int = 1) -> Iterator[Word]:
        """One shard of the words from a state; the shards in order make up all of them."""
        ranks = window(self.count(start), index, shards)
        return chain.from_iterable(self._runs((), start, ranks.start, ranks.stop))

    def _runs(self, prefix: Word, state: State, low: int, high: int) -> Iterator[Iterable[Word]]:
        total = self.count(state)
        if total <= _KEPT_ENDINGS:
            yield map(prefix.__add__, self._endings(state)[max(low, 0) : high])
            return
        steps = self._few_steps(state) if total <= _KEPT_ITEMS else self._counted_steps(state)
        for letter, following, ways in steps:
            if high <= 0:
                return
            if low < ways:
                yield from self._runs((*prefix, letter), following, low, high)
            low, high = low - ways, high - ways

    def _counted_steps(self, state: State) -> Iterator[tuple[Any, State, int]]:
        return ((letter, after, self.count(after)) for letter, after in self.steps(state))

    def _list_steps(self, state: State) -> list[tuple[Any, State, int]]:
        return list(self._counted_steps(state))

    def _list_endings(self, state: State) -> list[Word]:
        steps = self.steps(state)
        return [(letter, *end) for letter, after in steps for end in self._endings(after)] or [()]
