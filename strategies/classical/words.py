"""Statistics and maps of any word of numbers, which permutations and binary words share."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import compress, count
from operator import gt

Word = tuple[int, ...]


def count_inversions(word: Sequence[int]) -> int:
    """The pairs of places i < j with word[i] > word[j]."""
    seen: list[int] = []
    total = 0
    for letter in word:
        place = bisect_right(seen, letter)
        total += len(seen) - place
        seen.insert(place, letter)
    return total


def descent_places(word: Word) -> Word:
    """The places, from 1, whose letter is greater than the next."""
    return tuple(compress(count(1), map(gt, word, word[1:])))


def foata_image(word: Word) -> Word:
    """Before each letter is appended, the image so far is cut after every letter on the same
    side of it as the last one, and the last letter of each piece moves to that piece's front."""
    image: list[int] = []
    for new in word:
        side, start = bool(image) and image[-1] > new, 0
        for end, letter in enumerate(image):
            if (letter > new) == side:
                image[start : end + 1] = letter, *image[start:end]
                start = end + 1
        image.append(new)
    return tuple(image)


def foata_preimage(word: Word) -> Word:
    """The steps of `foata_image` undone, from the last letter to the first."""
    rest, letters = list(word), []
    while rest:
        new = rest.pop()
        letters.append(new)
        side, stop = bool(rest) and rest[0] > new, len(rest)
        for start in range(len(rest) - 1, -1, -1):
            if (rest[start] > new) == side:
                rest[start:stop] = *rest[start + 1 : stop], rest[start]
                stop = start
    return tuple(reversed(letters))
