"""The pytest plugin. It loads in every pytest run, so the engine is imported only for claims."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pytest

from bijecture.options import OPTIONS

# The key under which xdist hands each worker its line to the coordinator.
CHANNEL = "bijecture_channel"
NEW_CHANNELS = pytest.StashKey[list[Any]]()


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("bijecture", "checking claims with Bijecture")
    for name, details in OPTIONS.items():
        group.addoption(f"--bijecture-{name}", **details)


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    name = file_path.name.lower()
    if name.endswith(".claims.toml") or (
        name.endswith(".toml") and parent.session.isinitpath(file_path)
    ):
        from bijecture.pytest_run.collection import collector_for

        return collector_for(file_path, parent)
    return None


@pytest.hookimpl(optionalhook=True)
def pytest_configure_node(node: Any) -> None:
    node.workerinput[CHANNEL] = node.gateway.newchannel()
    node.config.stash.setdefault(NEW_CHANNELS, []).append(node.workerinput[CHANNEL])
    node.workerinput["bijecture_folder"] = str(node.config.invocation_params.dir)


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_node_collection_finished(node: Any, ids: Sequence[str]) -> None:
    if any(".toml::" in node_id.lower() for node_id in ids):
        from bijecture.pytest_run.controller import Controller

        Controller.start(node.config)
