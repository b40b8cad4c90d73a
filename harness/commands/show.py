"""Print one object with all its statistics and images."""

from argparse import ArgumentParser, Namespace

from bijecture.strategies.core.errors import BijectureError
from bijecture.strategies.core.sizes import size_phrase

from ._columns import column, term_named
from ._shared import add_code_option, names_in_view, print_rows


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("model", metavar="MODEL")
    parser.add_argument("object", metavar="OBJECT", help="in the model's notation")
    add_code_option(parser)


def run(arguments: Namespace) -> int:
    with names_in_view(arguments) as catalog:
        model = catalog.model(arguments.model)
        obj, size = model.read(arguments.object)
        rows = [["size", size_phrase(model.parameters, size)]]
        for name in (*catalog.statistics_of(model.name), *catalog.maps_of(model.name)):
            try:
                rows.append([name, column(term_named(name, model, catalog), model, size)(obj)])
            except BijectureError as error:
                rows.append([name, f"error: {error}"])
        print_rows([model.name, model.format(obj)], rows)
    return 0
