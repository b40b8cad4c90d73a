"""Property files as pytest collectors, and claims as their tests."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import pytest

from bijecture.engine.sandbox import Sandbox
from bijecture.engine.worker import Worker, brief_of
from bijecture.plugin import CHANNEL
from bijecture.reading.property_file import (
    WHOLE_FILE,
    Stated,
    file_label,
    has_claims,
    read_property_file,
)
from bijecture.reports.folder import retire
from bijecture.strategies.core.errors import BijectureError, unknown

from .configuration import OUTCOMES, Outcome, settings_of
from .remote import work_for
from .reporter import Reporter

_LOST = Outcome("failed", "incomplete: no verdict arrived", "incomplete: no verdict arrived")


def collector_for(path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if not (path.name.lower().endswith(".claims.toml") or has_claims(path)):
        return None
    config = parent.config
    if not config.pluginmanager.has_plugin("bijecture-claims"):
        config.pluginmanager.register(_ClaimsPlugin(), "bijecture-claims")
        _retire_early(config)
    if path.is_relative_to(config.rootpath):
        return PropertyFile.from_parent(parent, path=path)
    # Outside the root, pytest would give files of different folders the same id.
    nodeid = file_label(path, settings_of(config).folder)
    return PropertyFile.from_parent(parent, path=path, nodeid=nodeid)


def _retire_early(config: pytest.Config) -> None:
    """Loading a user's code can kill the process, so old results go before it is loaded."""
    option, settings = config.option, settings_of(config)
    may_run_nothing = option.collectonly or option.keyword or option.markexpr or settings.claim
    is_first = getattr(config, "workerinput", {}).get("workerid", "gw0") == "gw0"
    if settings.out_folder and is_first and not may_run_nothing:
        with suppress(OSError, BijectureError):  # the coordinator reports these
            retire(settings.out_folder)


class PropertyFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        for stated in read_property_file(self.path, settings_of(self.config)):
            # pytest cuts test ids at these marks.
            name = stated.description.claim.replace("::", ":").translate({91: "(", 93: ")", 0: " "})
            yield ClaimTest.from_parent(self, name=name or "(no name)", stated=stated)


class _ClaimFailed(Exception):
    pass


class ClaimTest(pytest.Item):
    def __init__(self, *, stated: Stated, **keywords: Any) -> None:
        super().__init__(**keywords)
        self.stated = stated

    @property
    def outcome(self) -> Outcome:
        return self.config.stash.get(OUTCOMES, {}).get(self.stated.key, _LOST)

    def runtest(self) -> None:
        if self.outcome.result == "skipped":
            pytest.skip(self.outcome.headline)
        if self.outcome.result != "passed":
            raise _ClaimFailed

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> Any:
        if isinstance(excinfo.value, _ClaimFailed):
            return self.outcome.text
        return super().repr_failure(excinfo, style)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.name


class _ClaimsPlugin:
    """Registered once a property file is collected, in a serial run and on each xdist worker."""

    def pytest_collection_modifyitems(
        self, config: pytest.Config, items: list[pytest.Item]
    ) -> None:
        if not (wanted := settings_of(config).claim):
            return
        claims = [item for item in items if isinstance(item, ClaimTest)]
        names = {item.stated.description.claim for item in claims}
        others = [c for c in claims if c.stated.description.claim not in (*wanted, WHOLE_FILE)]
        if missing := [name for name in wanted if name not in names and WHOLE_FILE not in names]:
            # Told through a test, since an error here would be lost on an xdist worker.
            others = claims[1:]
            claims[0].stated.replace_by_error(missing[0], unknown("claim", missing[0], names))
            claims[0].name = missing[0]
        config.hook.pytest_deselected(items=others)
        items[:] = [item for item in items if item not in others]

    @pytest.hookimpl(wrapper=True)
    def pytest_runtestloop(self, session: pytest.Session) -> Generator[None, object, object]:
        config = session.config
        tests = [item for item in session.items if isinstance(item, ClaimTest)]
        claims = list({test.stated.key: test.stated for test in tests}.values())
        channel = getattr(config, "workerinput", {}).get(CHANNEL)
        aborted = session.testsfailed and not config.option.continue_on_collection_errors
        if claims and channel is not None:
            config.stash[OUTCOMES] = work_for(channel, claims, settings_of(config))
        elif claims and not (config.option.collectonly or aborted):
            config.stash[OUTCOMES] = _work_alone(config, claims)
        return (yield)

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_makereport(
        self, item: pytest.Item
    ) -> Generator[None, pytest.TestReport, pytest.TestReport]:
        report = yield
        if isinstance(item, ClaimTest) and report.when == "call":
            report.duration = item.outcome.seconds
        return report


def _work_alone(config: pytest.Config, claims: list[Stated]) -> dict[str, Outcome]:
    reporter, settings = Reporter(config), settings_of(config)
    briefs = [brief_of(stated, settings) for stated in claims]
    if coordinator := reporter.begin(briefs):
        with Sandbox(Worker(claims, settings)) as sandbox:
            coordinator.work_in(sandbox)
    return reporter.conclude()
