"""Integer matrices, most of them degenerate in some way. A shape takes a rough size n of at least 1."""

from collections.abc import Callable
from random import Random

Rows = list[list[int]]


def entries(rng: Random, height: int, width: int, bits: int | None = None) -> Rows:
    """By default the entries are small, or near the sizes of machine integers and floats."""
    bound = 1 << (rng.choice([0, 1, 2, 4, 10, 26, 31, 32, 53, 63, 64, 128]) if bits is None else bits)
    return [[rng.randint(-bound, bound) for _ in range(width)] for _ in range(height)]


def diagonal(values: list[int]) -> Rows:
    return [[value if i == j else 0 for j in range(len(values))] for i, value in enumerate(values)]


def mixed(rng: Random, rows: Rows) -> Rows:
    """Other generators of the same lattice."""
    rows, bound = list(rows), rng.choice([1, 3, 1000])
    for _ in range(rng.choice([0, 1, 4]) * (len(rows) - 1)):
        i, j = rng.sample(range(len(rows)), 2)
        factor = rng.randint(-bound, bound)
        rows[i] = [a + factor * b for a, b in zip(rows[i], rows[j], strict=True)]
    rng.shuffle(rows)
    return rows


def zero(rng: Random, n: int) -> Rows:
    return [[0] * n for _ in range(rng.randint(1, n))]


def square(rng: Random, n: int) -> Rows:
    return entries(rng, n, n)


def one_row(rng: Random, n: int) -> Rows:
    return entries(rng, 1, n)


def one_column(rng: Random, n: int) -> Rows:
    factor = rng.choice([1, 6, 2**64])
    return [[factor * entry] for (entry,) in entries(rng, n, 1)]


def tall(rng: Random, n: int) -> Rows:
    return entries(rng, n + rng.randint(1, 10), (n + 1) // 2)


def wide(rng: Random, n: int) -> Rows:
    return entries(rng, (n + 1) // 2, n + rng.randint(1, 20))


def zero_rows(rng: Random, n: int) -> Rows:
    rows = entries(rng, rng.randint(1, n), n)
    for _ in range(rng.randint(1, 4)):
        rows.insert(rng.randint(0, len(rows)), [0] * n)
    return rows


def repeated_rows(rng: Random, n: int) -> Rows:
    rows = entries(rng, rng.randint(1, n), n)
    return [[factor * a for a in rng.choice(rows)] for factor in rng.choices([1, 1, 1, -1, 2, 3], k=n + 2)]


def dependent_rows(rng: Random, n: int) -> Rows:
    rank = rng.randint(1, n)
    columns, combinations = entries(rng, n, rank), entries(rng, rank + rng.randint(1, 4), rank, 3)
    return [[sum(a * b for a, b in zip(u, v, strict=True)) for v in columns] for u in combinations]


def sparse(rng: Random, n: int) -> Rows:
    return [[a if rng.random() < 0.25 else 0 for a in row] for row in entries(rng, n, rng.randint(1, n + 2))]


def root_lattice(rng: Random, n: int) -> Rows:
    """A basis of Z^n, A_n, D_(n+1) or 2 E_8."""
    steps = [[(j == i) - (j == i + 1) for j in range(n + 1)] for i in range(n)]
    e8 = [[2 * (j == i) - 2 * (j == i - 1) for j in range(8)] for i in range(1, 7)]
    d = [*steps, [0] * (n - 1) + [1, 1]]
    return rng.choice([diagonal([1] * n), steps, d, [[4] + [0] * 7, *e8, [1] * 8]])


def ties(rng: Random, n: int) -> Rows:
    scale = rng.choice([1, 1, 3, 2**53 + 1, 10**40])
    return mixed(rng, [[scale * a for a in row] for row in root_lattice(rng, n)])


def near_ties(rng: Random, n: int) -> Rows:
    scale = 1 << rng.choice([10, 24, 50, 53, 64, 110, 300])
    noise = rng.choice([[-1, 0, 1], [-1, 1] + [0] * 4 * n])
    return mixed(rng, [[scale * a + rng.choice(noise) for a in row] for row in root_lattice(rng, n)])


def uneven(rng: Random, n: int) -> Rows:
    """The rows, the columns or the single entries have very different sizes."""
    n = min(n, 8)
    shifts = [rng.choice([0, 0, 30, 64, 200, 600, 1100]) for _ in range(n * n)]
    down, across = rng.choice([(1, 0), (0, 1), (n, 1)])
    rows = entries(rng, n, n, 8)
    return [[a << shifts[down * i + across * j] for j, a in enumerate(row)] for i, row in enumerate(rows)]


def long_entries(rng: Random, n: int) -> Rows:
    return entries(rng, rng.randint(1, min(n, 4)), rng.randint(1, 4), rng.choice([512, 1024, 1100, 4000]))


def knapsack(rng: Random, n: int) -> Rows:
    bits = rng.choice([n, 10 * n, 200])
    return [[rng.getrandbits(bits), *row] for row in diagonal([1] * n)]


def q_ary(rng: Random, n: int) -> Rows:
    q, k = rng.choice([2, 3, 257, 3329, 2**32, 2**61 - 1]), rng.randint(0, n)
    rows = diagonal([1] * k + [q] * (n - k))
    for row in rows[:k]:
        row[k:] = [rng.randrange(q) for _ in range(n - k)]
    return rows


def smooth_index(rng: Random, n: int) -> Rows:
    """The quotient is far from cyclic, so that many pivots of the Hermite form are over 1."""
    factors = rng.choices([1, 2, 2, 3, 4, 6, 12, 2**32], k=n)
    return mixed(rng, [[f * a for a in row] for f, row in zip(factors, entries(rng, n, n, 1), strict=True)])


SHAPES: list[Callable[[Random, int], Rows]] = [
    zero,
    square,
    one_row,
    one_column,
    tall,
    wide,
    zero_rows,
    repeated_rows,
    dependent_rows,
    sparse,
    ties,
    near_ties,
    uneven,
    long_entries,
    knapsack,
    q_ary,
    smooth_index,
]


def size(rng: Random) -> int:
    return rng.randint(11, 24) if rng.random() < 0.06 else rng.randint(1, 10)


def draw(rng: Random) -> tuple[str, Rows]:
    shape = rng.choice(SHAPES)
    return shape.__name__, shape(rng, size(rng))
