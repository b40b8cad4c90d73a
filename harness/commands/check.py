"""Check the claims of property files; with no PATH, the bundled ones."""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from functools import partial
from pathlib import Path

import bijecture.properties
from bijecture.options import OPTIONS
from bijecture.strategies.core.errors import BijectureError

# The user's own tests, configuration and other plugins' start-up time stay out of it.
_CLAIMS_ONLY = (
    *("-c", os.devnull, "--noconftest", "-o", "python_files=", "--import-mode=importlib"),
    *("-p", "no:cacheprovider", "-p", "no:hypothesispytest", "-p", "no:doctest"),
    *("--assert=plain", "-q", "-rN"),
)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "paths", nargs="*", metavar="PATH", help="property files, or folders of them"
    )
    parser.add_argument(
        "-n",
        dest="workers",
        metavar="WORKERS",
        help="a number or auto (default: 0, but auto for the bundled files and for --budget)",
    )
    parser.add_argument("-k", metavar="WORDS", help="check only the claims whose names match")
    parser.add_argument("--junitxml", "--junit-xml", metavar="FILE", help="write JUnit XML too")
    for name, details in OPTIONS.items():
        parser.add_argument(f"--{name}", **{**details, "type": partial(_as_typed, details["type"])})
    parser.epilog = "Other options go to pytest; write them as --name=value."
    parser.set_defaults(for_pytest=[])


def _as_typed(convert: Callable[[str], object], text: str) -> str:
    """An option's value, checked here for a message in our words, and passed on as text."""
    value = convert(text)
    return value if isinstance(value, str) else text


def run(arguments: Namespace) -> int:
    import pytest

    paths = [os.path.abspath(path) for path in arguments.paths]
    for given, path in zip(arguments.paths, paths):
        _require_claims(given, Path(path.partition("::")[0]))
    words = [*(paths or bijecture.properties.__path__), *_CLAIMS_ONLY, f"--rootdir={os.getcwd()}"]
    workers = arguments.workers or ("auto" if arguments.budget or not paths else "0")
    words += ["-n", workers]
    words += [f"-k={arguments.k}"] if arguments.k else []
    words += [f"--junitxml={arguments.junitxml}"] if arguments.junitxml else []
    for name in OPTIONS:
        value = getattr(arguments, name.replace("-", "_"))
        values = value if isinstance(value, list) else [] if value is None else [value]
        words += [f"--bijecture-{name}={each}" for each in values]
    return int(pytest.main([*words, *arguments.for_pytest]))


def _require_claims(given: str, path: Path) -> None:
    if not path.exists():
        raise BijectureError(f"there is no file or folder {given}")
    if path.is_file() and path.suffix.lower() != ".toml":
        raise BijectureError(f"{given} is not a property file; those end in .claims.toml")
    if path.is_file() and not path.name.lower().endswith(".claims.toml"):
        from bijecture.reading.property_file import has_claims

        if not has_claims(path):
            raise BijectureError(f"{given} has no claims; start one like [claim.my-idea]")
