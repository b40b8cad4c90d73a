"""The text of one translated function, and the values that it handles."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal, NamedTuple, TypeAlias

from .source import Untranslatable

# A bool is the number that it equals. Tuples, lists and sets hold numbers only.
Kind = Literal["number", "tuple", "list", "set", "None"]
SEQUENCES: tuple[Kind, ...] = ("tuple", "list")


class Term(NamedTuple):
    """A value: its kind, and the variable or literal that holds it in the translation."""

    kind: Kind
    text: str


class Group(NamedTuple):
    """A tuple that is not built unless it must be, such as an item of `zip`."""

    parts: tuple["Term | Group", ...]


Item: TypeAlias = Term | Group


def annotation(kind: Kind) -> str:
    return "View" if kind == "tuple" else "int"


def text_of(term: Term, *kinds: Kind) -> str:
    """The term's text, if it is of one of the kinds; by default, if it is a number."""
    if term.kind not in (kinds := kinds or ("number",)):
        raise Untranslatable(f"a {term.kind} stands where a {' or '.join(kinds)} is needed")
    return term.text


def view_of(term: Term) -> str:
    text = text_of(term, *SEQUENCES)
    return text if term.kind == "tuple" else f"view(m, {text})"


def length_of(term: Term) -> str:
    text = text_of(term, *SEQUENCES, "set")
    return f"{text}[2]" if term.kind == "tuple" else f"m[{text}]"


class Writer:
    """Each step gets a line of its own, so that steps run in the order that Python gives them."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.depth = 1
        self._names = 0

    def line(self, text: str) -> None:
        self.lines.append("    " * self.depth + text)

    @contextmanager
    def block(self, header: str) -> Iterator[None]:
        self.line(f"{header}:")
        self.depth += 1
        before = len(self.lines)
        yield
        if len(self.lines) == before:
            self.line("pass")
        self.depth -= 1

    def name(self) -> str:
        self._names += 1
        return f"t{self._names}"

    def let(self, text: str, kind: Kind = "number") -> Term:
        name = self.name()
        self.line(f"{name} = {text}")
        return Term(kind, name)

    def fail(self, reason: str, condition: str = "") -> None:
        self.line(f"{condition and f'if {condition}: '}raise ValueError({reason!r})")

    def kept(self, item: Item) -> Item:
        """A copy that later assignments to variables leave alone."""
        if isinstance(item, Group):
            return Group(tuple(map(self.kept, item.parts)))
        return self.let(item.text, item.kind)

    def new_list(self) -> Term:
        return self.let("new_list(m)", "list")

    def copied(self, items: Term) -> Term:
        return self.let(f"new_copy(m, {view_of(items)})", "list")

    def append(self, items: Term, item: Item) -> None:
        self.line(f"append(m, {items.text}, {text_of(self.built(item))})")

    def as_kind(self, items: Term, kind: Kind) -> Term:
        """A list that nothing else refers to, as a tuple or as it is."""
        return self.let(view_of(items), kind) if kind == "tuple" else items

    def built(self, item: Item) -> Term:
        if isinstance(item, Term):
            return item
        items = self.new_list()
        for part in item.parts:
            self.append(items, part)
        return self.as_kind(items, "tuple")

    def unpacked(self, item: Item, count: int) -> tuple[Item, ...]:
        if isinstance(item, Group) and len(item.parts) == count:
            return item.parts
        items = self.built(item)
        self.fail(
            "a sequence is unpacked into too many or too few", f"{length_of(items)} != {count}"
        )
        return tuple(self.let(f"m[address({view_of(items)}, {i})]") for i in range(count))
