"""A candidate law, checked as a claim on larger sizes and on samples."""

from collections.abc import Mapping
from pathlib import Path

from bijecture.interactive import run_claims
from bijecture.reading.property_file import read_claims
from bijecture.reports.record import ClaimRecord
from bijecture.settings import Settings
from bijecture.strategies.core.catalog import Catalog
from bijecture.strategies.core.model import Model

from .laws import Law
from .survey import Survey


class Retests:
    """The record of each candidate's retest."""

    def __init__(self, catalog: Catalog, surveys: Mapping[Model, Survey], patience: float) -> None:
        self.catalog, self.surveys = catalog, surveys
        self.settings = Settings.of(Path.cwd(), profile="quick", seed=0, time_limit=patience)
        self.records: dict[Law, ClaimRecord] = {}

    def survives(self, law: Law) -> bool:
        models = [self.catalog.model(name.partition(".")[0]) for name in law.subjects()]
        claim = {**law.claim(), "max_size": min(self.surveys[m].retest_to for m in models)}
        path = Path.cwd() / "(explore)"
        stated = read_claims({"claim": {"law": claim}}, path, self.settings, self.catalog)
        (self.records[law],) = run_claims(stated, self.settings).claims
        return self.records[law].verdict == "holds"
