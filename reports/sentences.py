"""One exact sentence for each claim, fit to be quoted in a paper."""

import re
from collections.abc import Iterator
from math import comb

from bijecture.strategies.core.sizes import size_phrase
from bijecture.strategies.drawings.escaping import visible

from .record import ClaimRecord, Coverage, Failure
from .wording import counted, one_line, total_name


class Code(str):
    """A name, a notation or an expression, to be set as typed."""


class Math(str):
    """Sizes and bounds on them, to be set as mathematics."""


Words = list[str]


def sentence(claim: ClaimRecord) -> str:
    return visible("".join(sentence_parts(claim)))


def sentence_parts(claim: ClaimRecord) -> Words:
    """The sentence in pieces: plain text, `Code` and `Math`."""
    failure, checks = claim.failure, _checks(claim)
    words = _subject(claim)
    if failure and failure.verdict == "error":
        words += [" could not be checked", *_at(claim, failure), f": {failure.detail}"]
    elif failure and failure.test:
        test = failure.test
        words += [" is improbable:", *_at(claim, failure), " it failed a statistical test on "]
        words += [f"{counted(test.samples, 'random object')}, with p-value {test.p_value}"]
    elif failure:
        words += [" is false" if failure.verdict == "refuted" else " is improbable"]
        words += [":", *_at(claim, failure), "," * bool(failure.size), f" {failure.detail}"]
        words += _shown(failure)
        words += ["; the claim has no counterexample of smaller total size"] * failure.minimal
    elif claim.verdict == "holds":
        words += [" was ", *checks, ", and no counterexample was found"]
    elif claim.verdict == "incomplete" and checks:
        words += [" is undecided, as planned work is missing; so far it was ", *checks]
    elif claim.verdict == "incomplete":
        words += [" is undecided, as planned work is missing"]
    else:
        words += [" was not checked on anything"]
    is_closed = type(words[-1]) is str and words[-1].endswith((".", "?"))
    return [*filter(None, words), "" if is_closed else "."]


def _subject(claim: ClaimRecord) -> Words:
    if not claim.statement:
        return ["The claim ", Code(claim.claim)]
    statement = one_line(claim.statement)
    # Without a model the statement is an equation; otherwise it is prose with names in it.
    pieces = re.split(r"(\w+(?:[._]\w+)+)", statement) if claim.model else ["", statement]
    words = ["The claim that ", *(Code(p) if i % 2 else p for i, p in enumerate(pieces))]
    if claim.where and f"where {claim.where}" not in statement:
        words += [", for the objects that satisfy ", Code(claim.where)]
    # Where something was exhausted without a failure, the sizes stand with the bound.
    if claim.sizes and (claim.failure or claim.exhausted_to is None):
        words += [", at the sizes with ", Code(one_line(claim.sizes))]
    # An aside, such as ", with inverse f", ends with a comma too.
    has_aside = claim.model and re.search(r", (with|as|whose) ", statement)
    return words + [","] * bool(has_aside or len(words) > len(pieces) + 1)


def _at(claim: ClaimRecord, failure: Failure) -> Words:
    return [" at ", Math(size_phrase(claim.parameters, failure.size))] if failure.size else []


def _shown(failure: Failure) -> Words:
    facts = [[f"{exhibit.role}: ", Code(exhibit.text)] for exhibit in failure.exhibits]
    facts += [[f"{name}: ", Code(value)] for name, value in failure.values]
    return [" (", *_joined(facts, "; ", "; "), ")"] if facts else []


def _joined(items: list[Words], between: str, last: str) -> Iterator[str]:
    for i, item in enumerate(items):
        yield "" if i == 0 else last if i == len(items) - 1 else between
        yield from item


def _checks(claim: ClaimRecord) -> Words:
    """All that was done without a failure, beginning with "checked"."""
    reach = -1 if claim.exhausted_to is None else claim.exhausted_to
    walked = [row for row in claim.coverage if row.mode in ("exhausted", "partial")]
    ways = []
    if rows := [row for row in walked if sum(row.size) <= reach]:
        ways.append(_exhaustion(claim, rows, reach))
    if further := sum(row.checked for row in walked if sum(row.size) > reach):
        unit = "object" if claim.model else "value"
        ways.append([f"on {counted(further, unit)} of {'larger' if ways else 'unfinished'} sizes"])
    if claim.samples:
        noun = "one" if ways else "such object" if claim.where else "object"
        amount = counted(claim.samples, f"random {noun}")
        tests = f" (with {counted(len(claim.tests), 'statistical test')})" * bool(claim.tests)
        ways.append([f"on {amount} up to size {claim.sampled_to}{tests}"])
    if sizes := [row.size for row in claim.coverage if row.mode == "counted"]:
        more = counted(len(sizes), "further size" if ways else "size")
        ways.append(
            [f"by counting, without listing the objects, at {more} up to {max(map(sum, sizes))}"]
        )
    return ["checked ", *_joined(ways, ", ", " and ")] if ways else []


def _exhaustion(claim: ClaimRecord, rows: list[Coverage], reach: int) -> Words:
    least, parts = min(sum(row.size) for row in rows), len(claim.parameters)
    total = total_name(claim.parameters)
    bound = f"{total} ≤ {reach}" if least == 0 else f"{least} ≤ {total} ≤ {reach}"
    bound = f"{total} = {reach}" if least == reach else bound
    every = "the one" if claim.objects == 1 else f"all {claim.objects:,}"
    plural = "s" * (claim.objects != 1)
    # A list of terms may end, or a map be undefined, in the middle of a total size.
    within = comb(reach + parts, parts) - comb(least - 1 + parts, parts)
    has_gaps = len(rows) < within and not claim.sizes
    if claim.model:
        words = [f"on {every} {'such ' * bool(claim.where)}object{plural}"]
        words += [f" of {len(rows):,} of the {within:,} sizes"] * has_gaps
    else:
        names = ", ".join(claim.parameters)
        amount = f"{len(rows):,}" if has_gaps else every
        words = [f"at {amount} value{plural} of ", Math(names if parts == 1 else f"({names})")]
    words += [" with ", Math(bound)]
    if claim.sizes and len(rows) < within:
        condition = one_line(claim.sizes)
        words += [
            " and ",
            Code(f"({condition})" if re.search(r"\bor\b|\|", condition) else condition),
        ]
    if claim.reused:
        share = "all" if claim.reused == claim.objects else f"{claim.reused:,}"
        words.append(f" ({share} of them in an earlier run of the same code)")
    return words
