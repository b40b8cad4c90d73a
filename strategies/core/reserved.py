"""Bundled names that users' code may not define again.

The list is closed. Any other bundled name gives way to a user's own definition, so that
bundling a new statistic never breaks a property file that already uses its name.
"""

_MEMBERS = {
    "callan": "lr br rl to_tableau to_tree to_excedance to_barred phi",
    "barred_callan": "lr to_callan",
    "alt_tableau": "stair left to_callan pack",
    "packed_tableau": "left down unpack to_tree slide reflect",
    "alt_tree": "children to_packed to_callan",
    "excedance": "lr to_callan psi",
    "permutation": "inversions major_index descents excedances cycles fixed_points"
    " inverse reverse complement",
    "dyck": "area peaks",
    "set_partition": "blocks",
    "binary_tree": "",
    "binary_word": "",
    "integer_partition": "",
    "perfect_matching": "",
    "pistol": "",
}
_FORMULAS = (
    "Sum Product binomial factorial stirling catalan q_factorial q_binomial"
    " symmetrized_poly_bernoulli gandhi"
)

RESERVED = frozenset(
    [
        *_MEMBERS,
        *(f"{model}.{name}" for model, names in _MEMBERS.items() for name in names.split()),
        *(f"{name}()" for name in _FORMULAS.split()),
    ]
)
