"""Trying a claim's probes on large objects, with Hypothesis."""

import zlib
from contextlib import suppress
from typing import Any

import hypothesis
from hypothesis import strategies as st

from bijecture.claims.claim import Claim
from bijecture.engine.messages import Evidence, Task
from bijecture.reports.record import Coverage
from bijecture.settings import Settings
from bijecture.strategies.core.generation import objects_at
from bijecture.strategies.core.sizes import sizes_up_to

from . import sample_count, sampled_probes
from .attempt import Attempt, attempt, confirmed


class _Found(Exception):
    pass


def run(claim: Claim, task: Task, settings: Settings) -> Evidence:
    every = sizes_up_to(settings.effort.sample_size, len(claim.parameters))
    sizes = [size for size in every if sum(size) >= task.total and claim.covers(size)]
    if not sizes:
        return Evidence()
    attempts: list[Attempt] = []

    @hypothesis.seed(zlib.crc32(f"{settings.seed}/{task.claim}/{task.shard}".encode()))
    @hypothesis.settings(
        max_examples=-(-sample_count(claim, settings) // task.shards),
        database=None,
        deadline=None,
        derandomize=False,
        report_multiple_bugs=False,
        suppress_health_check=list(hypothesis.HealthCheck),
        phases=[hypothesis.Phase.generate, hypothesis.Phase.shrink],
    )
    @hypothesis.given(st.sampled_from(sampled_probes(claim)), st.sampled_from(sizes), st.data())
    def search(probe: Any, size: Any, data: Any) -> None:
        model, at = probe.domain.model, probe.object_size(size)
        hypothesis.assume(not model.is_empty(at))
        attempts.append(attempt(probe, data.draw(objects_at(model, at)), size))
        if attempts[-1].failure:
            raise _Found

    with suppress(_Found, hypothesis.errors.Flaky, hypothesis.errors.Unsatisfiable):
        search()
    coverage = [
        Coverage(
            size=a.size, mode="sampled", checked=+a.admitted, removed=1 - a.admitted, total=None
        )
        for a in attempts
    ]
    failures = [(tried, tried.failure) for tried in attempts if tried.failure]
    return Evidence(coverage=coverage, failure=confirmed(*failures[-1]) if failures else None)
