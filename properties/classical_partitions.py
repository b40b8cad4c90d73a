"""What only the claims about integer partitions need."""

from bijecture import mapping, statistic, submodel
from bijecture.strategies.classical.integer_partition import glaisher


@submodel("integer_partition")
def odd_partition(p: tuple[int, ...]) -> bool:
    """Partitions into odd parts."""
    return all(part % 2 for part in p)


@submodel("integer_partition")
def strict_partition(p: tuple[int, ...]) -> bool:
    """Partitions into distinct parts."""
    return len(set(p)) == len(p)


@statistic("integer_partition")
def parity_of_parts(p: tuple[int, ...]) -> int:
    """1 for an even number of parts, -1 for an odd number."""
    return -1 if len(p) % 2 else 1


@mapping("odd_partition", "strict_partition")
def to_strict(p: tuple[int, ...]) -> tuple[int, ...]:
    """Glaisher's map, between the two sets on which it is a bijection."""
    return glaisher(p)
