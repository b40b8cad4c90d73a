"""Smaller objects of the paper's models: first by deletion, then plainer ones of the same size."""

from collections.abc import Iterator
from itertools import chain, product

from ..tools.words import standardize
from .arrangements import Arrangement, Blocks
from .rows import Rows

# Pairs of blocks as the blue arrangement, the red one, and how many pairs stand before the bar.
Paired = tuple[Arrangement, Arrangement, int]
Parents = tuple[int, ...]


def _arranged(blocks: Blocks) -> Arrangement:
    """Blocks, the extra one last, with their letters renumbered from 1."""
    rank = {letter: i for i, letter in enumerate(sorted(chain(*blocks)), 1)}
    *ordinary, extra = [tuple(sorted([rank[a] for a in block], reverse=True)) for block in blocks]
    return tuple(ordinary), extra


def _without_a_letter(blocks: Blocks) -> Iterator[Blocks]:
    for i, block in enumerate(blocks):
        if len(block) > 1 or i == len(blocks) - 1:
            for j in range(len(block)):
                yield (*blocks[:i], block[:j] + block[j + 1 :], *blocks[i + 1 :])


def _without_block(blocks: Blocks, i: int) -> list[Blocks]:
    """The block is deleted, or else its letters join the block before it, after it, or last."""
    rest = blocks[:i] + blocks[i + 1 :]
    homes = dict.fromkeys([max(i - 1, 0), i, len(rest) - 1])
    return [rest, *((*rest[:j], rest[j] + blocks[i], *rest[j + 1 :]) for j in homes)]


def _plainer(blocks: Blocks) -> Iterator[Blocks]:
    """A letter moves to the extra block, or two letters that are out of order change places."""
    for fewer in _without_a_letter(blocks):
        if fewer[-1] == blocks[-1]:
            yield (*fewer[:-1], (*fewer[-1], *set(chain(*blocks)).difference(*fewer)))
    home = {letter: i for i, block in enumerate(blocks) for letter in block}
    for a in range(1, len(home)):
        if home[a] > home[a + 1]:
            swap = {a: a + 1, a + 1: a}
            yield tuple([tuple([swap.get(b, b) for b in block]) for block in blocks])


def smaller_pairs(blue: Arrangement, red: Arrangement, bar: int) -> Iterator[Paired]:
    blues, reds = (*blue[0], blue[1]), (*red[0], red[1])
    pairs = range(len(blue[0]))
    for i in pairs:
        fewer_blues, fewer_reds = blues[:i] + blues[i + 1 :], reds[:i] + reds[i + 1 :]
        yield _arranged(fewer_blues), _arranged(fewer_reds), bar - (i < bar)
    yield from ((_arranged(fewer), red, bar) for fewer in _without_a_letter(blues))
    yield from ((blue, _arranged(fewer), bar) for fewer in _without_a_letter(reds))
    for i in pairs:
        for fewer_blues, fewer_reds in product(_without_block(blues, i), _without_block(reds, i)):
            yield _arranged(fewer_blues), _arranged(fewer_reds), bar - (i < bar)
    if bar:
        yield blue, red, bar - 1
    yield from ((_arranged(plainer), red, bar) for plainer in _plainer(blues))
    yield from ((blue, _arranged(plainer), bar) for plainer in _plainer(reds))


def smaller_grids(rows: Rows, width: int) -> Iterator[tuple[Rows, int]]:
    """Alternative tableaux without a row, a column, an arrow with both its lines, or an arrow."""

    def narrower(rows: Rows, j: int) -> tuple[Rows, int]:
        return tuple([row[:j] + row[j + 1 :] for row in rows]), width - 1

    yield from ((rows[:i] + rows[i + 1 :], width) for i in range(len(rows)))
    yield from (narrower(rows, j) for j in range(width))
    arrows = [(i, j) for i, row in enumerate(rows) for j, cell in enumerate(row) if cell != "."]
    yield from (narrower(rows[:i] + rows[i + 1 :], j) for i, j in arrows)
    for i, j in arrows:
        yield (*rows[:i], f"{rows[i][:j]}.{rows[i][j + 1 :]}", *rows[i + 1 :]), width


def _without_vertex(own: Parents, other: Parents, vertex: int) -> Iterator[tuple[Parents, Parents]]:
    """The children of the vertex move up to its grandparent, or to the root."""
    parent = own[vertex - 1]
    for heir in dict.fromkeys([other[parent - 1] if parent else 0, 0]):
        moved = [heir if up == vertex else up - (up > vertex) for up in other]
        yield own[: vertex - 1] + own[vertex:], tuple(moved)


def smaller_forests(reds: Parents, blues: Parents) -> Iterator[tuple[Parents, Parents]]:
    """Trees without a vertex, without an edge and its ends, or with a vertex hung from a root."""
    for red in range(1, len(reds) + 1):
        yield from _without_vertex(reds, blues, red)
    for blue in range(1, len(blues) + 1):
        yield from (tree[::-1] for tree in _without_vertex(blues, reds, blue))
    edges = [(red, blue) for red, blue in enumerate(reds, 1) if blue]
    for red, blue in edges + [(red, blue) for blue, red in enumerate(blues, 1) if red]:
        fewer_reds, same_blues = next(_without_vertex(reds, blues, red))
        yield next(_without_vertex(same_blues, fewer_reds, blue))[::-1]
    yield from (((*reds[:i], 0, *reds[i + 1 :]), blues) for i, up in enumerate(reds) if up)
    yield from ((reds, (*blues[:i], 0, *blues[i + 1 :])) for i, up in enumerate(blues) if up)


def smaller_permutations(p: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
    """Without a letter of the word or of a cycle, or with fewer inversions; of any shape."""
    for i in range(len(p)):
        yield standardize(p[:i] + p[i + 1 :])
    for i, image in enumerate(p):
        yield standardize([image if a == i + 1 else a for a in p[:i] + p[i + 1 :]])
    for i in range(len(p)):
        for j in range(i + 1, len(p)):
            if p[i] > p[j]:
                yield (*p[:i], p[j], *p[i + 1 : j], p[i], *p[j + 1 :])
