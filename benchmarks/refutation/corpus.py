"""The faulty definitions, bold guesses and home-made models that the false claims speak of."""

from itertools import combinations, groupby, pairwise, permutations, product
from math import lcm

from bijecture import mapping, model, models, statistic, submodel


def value(name, obj):
    model_name, statistic_name = name.split(".")
    return STATISTICS[model_name][statistic_name](obj)


STATISTICS = {name: dict(models[name].statistics) for name in list(models)}


def at_most(name, bound):
    """Define the predicate MODEL.STATISTIC_at_most_BOUND."""
    model_name, statistic_name = name.split(".")
    function = STATISTICS[model_name][statistic_name]
    statistic(model_name, name=f"{statistic_name}_at_most_{bound}")(lambda a: function(a) <= bound)


at_most("callan.lr", 5)
at_most("callan.br", 6)
at_most("callan.rl", 7)
at_most("barred_callan.lr", 8)
at_most("alt_tableau.stair", 7)
at_most("alt_tableau.left", 5)
at_most("packed_tableau.down", 6)
at_most("alt_tree.children", 6)
at_most("excedance.lr", 5)
at_most("permutation.peaks", 5)
at_most("permutation.fixed_points", 12)
at_most("dyck.height", 19)
at_most("dyck.area", 255)
at_most("binary_word.longest_run", 20)
at_most("set_partition.singletons", 11)
at_most("perfect_matching.nestings", 40)
at_most("integer_partition.durfee_square", 6)
at_most("binary_tree.childless_nodes", 8)


def minima(word):
    return sum(all(a < b for b in word[:i]) for i, a in enumerate(word))


# Misreadings of the paper


@statistic("alt_tableau")
def stair_skipping_empty_rows(tableau):
    columns = [row.find("<") for row in tableau[0]]
    runs = [list(run) for has_arrow, run in groupby(columns, lambda c: c >= 0) if has_arrow]
    return minima(runs[0]) if runs else 0


@statistic("alt_tableau")
def left_arrows(tableau):
    return "".join(tableau[0]).count("<")


@statistic("callan")
def lr_with_the_extra_block(callan):
    return minima([min(block) for block in callan[0][::2]])


@statistic("alt_tree")
def all_children(tree):
    return tree[1].count(0)


@statistic("excedance")
def minima_of_the_tail(p):
    return value("excedance.lr", p) + 1


@mapping("packed_tableau", "packed_tableau", size=lambda n, k: (k, n))
def reflect_without_turning(packed):
    return tuple("".join(column) for column in zip(*(row[::-1] for row in packed[::-1])))


# Slips at size zero


@statistic("permutation")
def steps_number_n_minus_one(p):
    return value("permutation.ascents", p) + value("permutation.descents", p) == len(p) - 1


@statistic("dyck")
def has_a_peak(path):
    return value("dyck.peaks", path) >= 1


@statistic("binary_word")
def runs_are_changes_plus_one(word):
    return value("binary_word.runs", word) == 1 + sum(a != b for a, b in pairwise(word))


@statistic("callan")
def has_a_blue_letter(callan):
    return len(callan[0]) >= 1 or len(callan[1]) >= 2


# The right count with the wrong objects


def avoids_231(p, n):
    return sorted(p) == list(range(1, n + 1)) and value("permutation.avoids_231", p)


@model(size="n", contains=avoids_231)
def stack_sortable(n):
    return (p for p in permutations(range(1, n + 1)) if value("permutation.avoids_321", p))


@model(size="n")
def subset(n):
    for word in product((0, 1), repeat=n):
        yield tuple(range(1, sum(word) + 1))


@submodel("permutation")
def avoider_of_123(p):
    return value("permutation.avoids_123", p)


TO_231_AVOIDER = models["dyck"].maps["to_231_avoider"]


@mapping("dyck", "avoider_of_123")
def to_123_avoider(path):
    return TO_231_AVOIDER(path)


@mapping("binary_word", "binary_word")
def sort(word):
    return tuple(sorted(word))


# Faults that need large objects


@statistic("callan")
def lr_up_to_4(callan):
    return min(value("callan.lr", callan), 4)


@statistic("callan")
def lr_up_to_6(callan):
    return min(value("callan.lr", callan), 6)


@statistic("callan")
def lr_up_to_4_if_tall(callan):
    s1, s2 = callan
    n, k = sum(map(len, s1[1::2] + s2[::2])), sum(map(len, s1[::2] + s2[1::2]))
    return lr_up_to_4(callan) if n > k else value("callan.lr", callan)


@statistic("callan")
def blocks_hold_at_most_10(callan):
    return all(len(block) <= 10 for string in callan for block in string)


@statistic("alt_tableau")
def stair_that_skips_6(tableau):
    steps = value("alt_tableau.stair", tableau)
    return steps + (steps >= 6)


@statistic("alt_tree")
def depth_at_most_11(tree):
    def depth(colour, vertex):
        return 1 + depth(1 - colour, tree[colour][vertex - 1]) if vertex else 0

    return all(depth(c, vertex) <= 11 for c in (0, 1) for vertex in range(1, len(tree[c]) + 1))


def cycle_lengths(p):
    seen, lengths = set(), []
    for letter in p:
        before = len(seen)
        while letter not in seen:
            seen.add(letter)
            letter = p[letter - 1]
        lengths += [len(seen) - before] * (len(seen) > before)
    return lengths


@statistic("permutation")
def order_at_most_100(p):
    return lcm(*cycle_lengths(p)) <= 100


@statistic("permutation")
def order_at_most_n_squared(p):
    return lcm(*cycle_lengths(p)) <= max(len(p), 1) ** 2


@statistic("permutation")
def a_monotone_direction_is_short(p):
    return (
        value("permutation.longest_increasing_subsequence", p) <= 5
        or value("permutation.longest_decreasing_subsequence", p) <= 5
    )


@statistic("permutation")
def has_a_descent(p):
    return any(a > b for a, b in pairwise(p))


@statistic("permutation")
def inversions_in_six_bits(p):
    return sum(a > b for a, b in combinations(p, 2)) % 64


@statistic("permutation")
def cycles_in_one_digit(p):
    return min(len(cycle_lengths(p)), 9)


@mapping("permutation", "permutation")
def inverse_by_sorting_text(p):
    return tuple(sorted(range(1, len(p) + 1), key=lambda i: str(p[i - 1])))


@statistic("dyck")
def is_low_or_has_few_returns(path):
    return value("dyck.height", path) <= 7 or value("dyck.returns", path) <= 7


@statistic("binary_word")
def has_no_cube_of_period_6(w):
    return all(w[i : i + 12] != w[i + 6 : i + 18] for i in range(len(w) - 17))


@statistic("set_partition")
def has_few_or_small_blocks(blocks):
    return len(blocks) <= 6 or max(map(len, blocks)) <= 6


@statistic("integer_partition")
def has_at_most_8_part_sizes(parts):
    return len(set(parts)) <= 8


@mapping("integer_partition", "integer_partition")
def conjugate_of_40_columns(parts):
    columns = min(parts[0], 40) if parts else 0
    return tuple(sum(part > i for part in parts) for i in range(columns))


# Home-made models, with few hooks


def from_cuts(n, cuts):
    ends = [0, *(i for i, cut in enumerate(cuts, 1) if cut), n]
    return tuple(b - a for a, b in pairwise(ends) if n)


@model(
    size="n",
    contains=lambda parts, n: sum(parts) == n and all(part > 0 for part in parts),
    sample=lambda rng, n: from_cuts(n, [rng.randrange(2) for _ in range(n - 1)]),
)
def composition(n):
    return (from_cuts(n, cuts) for cuts in product((0, 1), repeat=max(n - 1, 0)))


@statistic("composition")
def has_at_most_5_part_sizes(parts):
    return len(set(parts)) <= 5


@model(size="n", sample=lambda rng, n: tuple(rng.choices("abc", k=n)))
def ternary_word(n):
    return product("abc", repeat=n)


@statistic("ternary_word")
def has_no_run_of_14(word):
    return all(len(list(run)) < 14 for _, run in groupby(word))


def is_derangement(p, n):
    return sorted(p) == list(range(1, n + 1)) and all(a != i for i, a in enumerate(p, 1))


def random_derangement(rng, n):
    while not is_derangement(p := rng.sample(range(1, n + 1), n), n):
        pass
    return p


def derangements(n):
    return 1 if n == 0 else n * derangements(n - 1) + (-1) ** n


@model(size="n", contains=is_derangement, sample=random_derangement, count=derangements)
def derangement(n):
    return (p for p in permutations(range(1, n + 1)) if is_derangement(p, n))


@statistic("derangement")
def has_at_most_6_cycles(p):
    return len(cycle_lengths(p)) <= 6
