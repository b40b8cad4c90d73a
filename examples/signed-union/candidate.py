"""A candidate involution for the alternating sum of B(n, k; x) over n + k = N.

Put your own in place of `candidate`, and run `bijecture check examples/signed-union`.
"""

from bijecture import mapping, models, signed_union, statistic

# Defines signed_packed_tableau. Its objects are triples (n, k, tableau), with the sign (-1)^k.
signed_union("packed_tableau")

slide = models["packed_tableau"].maps["slide"]
reflect = models["packed_tableau"].maps["reflect"]


@mapping("signed_packed_tableau", "signed_packed_tableau")
def candidate(signed):
    """The paper's duality: it keeps the weight and exchanges n and k."""
    n, k, tableau = signed
    return k, n, reflect(slide(tableau))


@statistic("signed_packed_tableau")
def survivor_has_the_sign_of_the_sum(signed):
    """A fixed point of size N = 2m has the sign (-1)^m, so that nothing is left to cancel."""
    n, k, _ = signed
    return candidate(signed) != signed or (n - k) % 4 == 0
