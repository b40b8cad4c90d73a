"""The `bijecture` command. Each module here is a subcommand, unless its name starts with `_`.

A subcommand has a docstring, `add_arguments(parser)` and `run(arguments) -> exit code`.
"""

import argparse
import io
import os
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module

from bijecture.strategies.core.errors import BijectureError
from bijecture.strategies.core.values import unlimited_digits

# The exit code for bad input; it is pytest's too.
USAGE_ERROR = 4


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    parser = _parser(words[0] if words else "")
    arguments, arguments_left = parser.parse_known_args(words)
    if arguments_left and "for_pytest" not in arguments:
        parser.error(f"unrecognized arguments: {' '.join(arguments_left)}")
    arguments.for_pytest = arguments_left
    try:
        with unlimited_digits():
            return int(arguments.run(arguments))
    except BijectureError as error:
        print(f"error: {error}", file=sys.stderr)
        if traceback := getattr(error, "traceback", ""):
            print(traceback, file=sys.stderr)
        return USAGE_ERROR
    except BrokenPipeError:  # as in `bijecture table ... | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 2


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> None:  # type: ignore[override]
        self.print_usage(sys.stderr)
        self.exit(USAGE_ERROR, f"error: {message}\n")


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"bijecture {version('bijecture')}")
        parser.exit()


def _parser(chosen: str) -> argparse.ArgumentParser:
    parser = _Parser(prog="bijecture", description="Test conjectures of bijective combinatorics.")
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    # A trailing underscore keeps a module such as `list_` from hiding a built-in name here.
    names = {m.name.rstrip("_"): m.name for m in pkgutil.iter_modules(__path__) if m.name[0] != "_"}
    # Only the chosen command is imported, as the others would slow its start.
    for name in [chosen] if chosen in names else names:
        module = import_module(f"{__name__}.{names[name]}")
        summary = (module.__doc__ or "").partition("\n")[0]
        subparser = subparsers.add_parser(
            name, help=summary, description=summary, allow_abbrev=False
        )
        module.add_arguments(subparser)
        subparser.set_defaults(run=module.run)
    return parser
