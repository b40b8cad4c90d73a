"""Check the claims of property files; with no PATH, the bundled ones."""

import os
import sys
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

    words = [*_CLAIMS_ONLY, "--rootdir=."]
    for given in arguments.paths or bijecture.properties.__path__:
        words += _collecting(given)
    workers = arguments.workers or ("auto" if arguments.budget or not arguments.paths else "0")
    words += ["-n", workers]
    words += [f"-k={arguments.k}"] if arguments.k else []
    words += [f"--junitxml={arguments.junitxml}"] if arguments.junitxml else []
    for name in OPTIONS:
        value = getattr(arguments, name.replace("-", "_"))
        values = value if isinstance(value, list) else [] if value is None else [value]
        words += [f"--bijecture-{name}={each}" for each in values]
    code = pytest.main([*words, *arguments.for_pytest])
    if code == pytest.ExitCode.NO_TESTS_COLLECTED:
        print("no claim was selected; property files end in .claims.toml", file=sys.stderr)
    return int(code)


def _collecting(given: str) -> list[str]:
    """The arguments that make pytest collect this path."""
    file, marks, claim = given.partition("::")
    _require_claims(file, Path(file))
    path = Path(os.path.relpath(file) if Path.cwd() in Path(file).absolute().parents else file)
    # pytest refuses a path with a bracket, so it starts above that and leaves the rest out.
    ignored = []
    while "[" in str(path):
        ignored += [f"--ignore={other}" for other in path.parent.iterdir() if other != path]
        path = path.parent
    return [os.path.join(".", path) + (marks + claim), *ignored]


def _require_claims(given: str, path: Path) -> None:
    if not path.exists():
        raise BijectureError(f"there is no file or folder {given}")
    if path.is_file() and path.suffix.lower() != ".toml":
        raise BijectureError(f"{given} is not a property file; those end in .claims.toml")
    if path.is_file() and not path.name.lower().endswith(".claims.toml"):
        from bijecture.reading.property_file import has_claims

        if not has_claims(path):
            raise BijectureError(f"{given} has no claims; start one like [claim.my-idea]")
