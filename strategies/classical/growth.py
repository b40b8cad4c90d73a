"""Enumeration of objects that are built step by step, in exactly equal shards.

Partly built objects form a tree. Whole branches before a shard are skipped by their counts, and
the tree is walked without recursion, since it is as deep as the objects are large.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import lru_cache
from itertools import chain, islice
from typing import Any, Generic, TypeVar

from ..tools.enumeration import window

Node = TypeVar("Node")
State = TypeVar("State", bound=Hashable)
Word = tuple[Any, ...]

# A branch with at most this many objects is finished in one go.
_TWIG = 1000


def leaves(
    root: Node,
    children: Callable[[Node], Iterable[Node]],
    count: Callable[[Node], int],
    finish: Callable[[Node], Iterable[Word]],
    index: int,
    shards: int,
) -> Iterator[Word]:
    """One shard of the objects below the root; `finish` gives all those below a small branch."""

    def runs(skip: int, wanted: int) -> Iterator[Iterable[Word]]:
        stack = [iter([root])]
        while wanted > 0:
            if (node := next(stack[-1], None)) is None:
                stack.pop()
            elif (below := count(node)) <= skip:
                skip -= below
            elif below > _TWIG:
                stack.append(iter(children(node)))
            else:
                yield islice(finish(node), skip, min(skip + wanted, below))
                skip, wanted = 0, wanted - (below - skip)

    ranks = window(count(root), index, shards)
    return chain.from_iterable(runs(ranks.start, ranks.stop - ranks.start))


class Concatenations(Generic[State]):
    """Tuples put together from pieces, where a state decides which pieces may follow.

    `steps(state)` yields pairs of a piece and the next state; a state without steps is the end.
    `count(state)` is the exact number of ways to finish. A long forced stretch must be one piece.
    """

    def __init__(
        self,
        steps: Callable[[State], Iterable[tuple[Word, State]]],
        count: Callable[[State], int],
    ) -> None:
        self._steps = steps
        self._count = count
        self._endings = lru_cache(maxsize=512)(self._list_endings)

    def shard(self, start: State, index: int, shards: int) -> Iterator[Word]:
        root: tuple[Word, State] = (), start
        return leaves(
            root,
            lambda node: ((node[0] + piece, after) for piece, after in self._steps(node[1])),
            lambda node: self._count(node[1]),
            lambda node: map(node[0].__add__, self._endings(node[1])),
            index,
            shards,
        )

    def _list_endings(self, state: State) -> list[Word]:
        steps = self._steps(state)
        return [piece + end for piece, after in steps for end in self._endings(after)] or [()]
