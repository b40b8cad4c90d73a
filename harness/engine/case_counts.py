"""Collecting the cases that `bijecture.case` has recorded."""

from collections.abc import Iterable
from types import CodeType

from bijecture.strategies.core import cases
from bijecture.strategies.core.definitions import Definition

Cases = dict[str, dict[str, int]]


class CaseCounter:
    """The cases that one claim's code takes. Those it never takes are there too, with count 0."""

    def __init__(self, definitions: Iterable[Definition]) -> None:
        self.counts: Cases = {}
        self._names: dict[CodeType, str] = {}
        for definition in definitions:
            if code := getattr(definition.function, "__code__", None):
                self._names[code] = definition.name
                if cases.labels_in(code):
                    self._labels(code)

    def _labels(self, code: CodeType) -> dict[str, int]:
        name = self._names.get(code, code.co_name)
        return self.counts.setdefault(name, dict.fromkeys(cases.labels_in(code), 0))

    def collect(self) -> None:
        """Count the cases taken since they were last collected or discarded."""
        for (caller, label), times in cases.taken.items():
            labels = self._labels(cases.callers[caller])
            labels[str(label)] = labels.get(str(label), 0) + times
        self.discard()

    @staticmethod
    def discard() -> None:
        cases.taken.clear()
