"""The map φ, and the direct bijection to alternative tableaux (Section 2.3 of the paper).

The paper writes down the last column and recurses on φ. The two bijections here do all the steps
in one pass, without building the images under φ; the claim `direct-bijection-follows-phi` holds
them equal to the recursion.
"""

from itertools import chain

from ..core.cases import case
from ..core.decorators import mapping
from .alt_tableau import Tableau
from .callan import Callan, size_of

_EXTRA = 0  # the number of the pair of extra blocks


@mapping("callan", "callan", size="varies", defined=lambda n, k: k >= 1)
def phi(callan: Callan) -> Callan:
    """The map φ, which removes the largest blue letter k and renumbers the red letters."""
    s1, s2 = map(list, callan)
    if not (blue_blocks := s1[::2] + s2[1::2]):
        raise ValueError("phi needs k >= 1")
    block = max(blue_blocks)  # the one that starts with k
    in_s1 = block in s1[::2]
    string = s1 if in_s1 else s2
    place = 2 * s1[::2].index(block) if in_s1 else 2 * s2[1::2].index(block) + 1
    others = block[1:]
    if in_s1 and place == len(s1) - 1:
        case("1")
        s1[place:] = [others] if others else []
        return tuple(s1), tuple(s2)

    red_place = place + 1 if in_s1 else place - 1
    if in_s1 and place == 0 and not others:
        case("2")
        del s1[:2]
    else:
        case("3")
        string[place], string[red_place] = others, (0,)
        if not others:  # red 0 then ends the red block on the other side of the gap
            beyond = string[place - 1 : place] if in_s1 else string[place + 1 : place + 2]
            string[place - 1 : place + 2] = [(*chain(*beyond), 0)]
    number = {red: new for new, red in enumerate(sorted(chain(*s1[1::2], *s2[::2])), 1)}.__getitem__
    s1[1::2] = [tuple(map(number, reds)) for reds in s1[1::2]]
    s2[::2] = [tuple(map(number, reds)) for reds in s2[::2]]
    return tuple(s1), tuple(s2)


@mapping("callan", "alt_tableau")
def to_tableau(callan: Callan) -> Tableau:
    """The direct bijection: blue k, ..., 1 each write a column, from their red block R.

    A Callan pair is known here by its least blue letter, which is the last one that φ removes.
    """
    s1, s2 = callan
    n, k = size_of(callan)
    pair_of_blue = [_EXTRA] * (k + 1)
    pair_of_red = [_EXTRA] * n  # at the red letter's current number, less one
    # When its last blue letter goes, a pair hands red 0 to the pair before it in these lists.
    in_s1: list[int] = []
    in_s2 = [_EXTRA]
    for order, blues, reds in (in_s1, s1[::2], s1[1::2]), (in_s2, s2[1::2][::-1], s2[:-1:2][::-1]):
        for blue_block, red_block in zip(blues, reds):
            pair = blue_block[-1]
            order.append(pair)
            for blue in blue_block:
                pair_of_blue[blue] = pair
            for red in red_block:
                pair_of_red[red - 1] = pair

    cells = ["."] * (n * k)
    open_rows = [row * k - 1 for row in range(n)]  # those without `<`; add a column to get a cell
    for blue in range(k, 0, -1):
        pair = pair_of_blue[blue]
        if pair == _EXTRA:
            case("1")
            continue
        holds_one, length = pair_of_red[0] == pair, pair_of_red.count(pair)
        # Every letter of R but the largest is removed here, with a `<` unless it is 1.
        for removed in range(length - 1):
            row = pair_of_red.index(pair)
            del pair_of_red[row]
            if removed or not holds_one:
                cells[open_rows.pop(row + holds_one) + blue] = "<"
        row = pair_of_red.index(pair)
        del pair_of_red[row]
        if not holds_one:
            cells[open_rows[row] + blue] = "v"
        elif length > 1:
            cells[open_rows.pop(row + 1) + blue] = "<"

        if in_s1 and in_s1[0] == blue:
            case("2a" if holds_one else "2b")
            cells[open_rows.pop(0) + blue] = "<"
            del in_s1[0]
            continue
        case("3a" if length == 1 else "3b" if holds_one else "3c")
        if holds_one and length == 1:
            cells[open_rows[0] + blue] = "v"
        if pair == blue:
            order = in_s1 if pair in in_s1 else in_s2
            place = order.index(pair)
            del order[place]
            pair = order[place - 1]
        pair_of_red.insert(0, pair)
    text = "".join(cells)
    return tuple([text[row * k : row * k + k] for row in range(n)]), k


@mapping("alt_tableau", "callan")
def to_callan(tableau: Tableau) -> Callan:
    """The inverse of the direct bijection: columns 1, ..., k each tell how to undo φ."""
    rows, k = tableau
    text = "".join(rows)
    left_arrows = [row.find("<") + 1 for row in rows]
    open_rows = [row for row, column in enumerate(left_arrows) if not column]
    pair_of_red = [_EXTRA] * len(open_rows)
    blue_blocks: list[tuple[int, ...]] = [()] * (k + 1)
    in_s1: list[int] = []
    in_s2 = [_EXTRA]
    for blue in range(1, k + 1):
        down = text[blue - 1 :: k].find("v")
        block = []  # R, as current numbers less one
        if blue in left_arrows:
            arrows = [row for row, column in enumerate(left_arrows) if column == blue]
            open_rows = sorted(open_rows + arrows)
            block = [open_rows.index(row) for row in arrows]
        elif down < 0:
            blue_blocks[_EXTRA] = (blue, *blue_blocks[_EXTRA])
            continue

        pair = blue
        if block and block[0] == 0:
            in_s1.insert(0, pair)
            if down >= 0:
                del block[0]
        else:
            if down < 0:
                block.insert(0, 0)
            holder = pair_of_red.pop(0)
            if holder != _EXTRA and holder not in pair_of_red:
                pair = holder
            else:
                order = in_s1 if holder in in_s1 else in_s2
                order.insert(order.index(holder) + 1, pair)
        if down >= 0:
            block.append(open_rows.index(down))
        blue_blocks[pair] = (blue, *blue_blocks[pair])
        for red in block:
            pair_of_red.insert(red, pair)

    red_blocks: list[tuple[int, ...]] = [()] * (k + 1)
    for red, pair in enumerate(pair_of_red, 1):
        red_blocks[pair] = (red, *red_blocks[pair])
    s1, s2 = [], []
    for pair in in_s1:
        s1 += [blue_blocks[pair], red_blocks[pair]]
    for pair in in_s2[:0:-1]:
        s2 += [red_blocks[pair], blue_blocks[pair]]
    if blue_blocks[_EXTRA]:
        s1.append(blue_blocks[_EXTRA])
    if red_blocks[_EXTRA]:
        s2.append(red_blocks[_EXTRA])
    return tuple(s1), tuple(s2)
