from collections.abc import Mapping
from typing import Any

from bijecture.claims.claim import Claim, Comparison, Side
from bijecture.claims.walks import Calculation, PolynomialTally, Walk
from bijecture.reading.entry import Entry
from bijecture.strategies.core.sizes import Size


class Distribution(Claim):
    """The generating polynomial of the statistic equals the expression."""

    kind = "distribution"
    keys = ("statistic", "equals")

    def read(self, entry: Entry) -> None:
        self.measure = measure = entry.measure("statistic")
        self.sides = [Side(measure.name, measure, self.range_over(measure.model))]
        self.equals = self.polynomial_for("equals", measure)
        detail = "the generating polynomial is not the expected one"
        self.comparisons = [
            Comparison(measure.name, "expected", detail, distributions=(measure.name,))
        ]
        self.statement = f"{measure.name} has the generating polynomial {self.equals.text}"

    def expected(self, size: Size) -> Mapping[Any, Any]:
        return self.terms_of(self.equals, size, len(self.measure.parts))

    def walks(self, size: Size) -> list[Walk]:
        return [
            self.sides[0].walk(size, PolynomialTally),
            Calculation(size, lambda: {"expected": self.expected(size)}),
        ]
