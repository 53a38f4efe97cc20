"""The inputs that lll and svp take beyond integer generators: fractions and Gram matrices."""

from random import Random

from flint import fmpq, fmpq_mat

from . import shapes


def diagonal(values: list[fmpq]) -> fmpq_mat:
    places = range(len(values))
    return fmpq_mat([[values[i] if i == j else fmpq(0) for j in places] for i in places])


def borderline(rng: Random, delta: fmpq, eta: fmpq, gram: bool) -> fmpq_mat:
    """Each condition of LLL is met with equality, or is met or missed by a hair."""
    n, bits = rng.randint(2, 7), rng.choice([20, 52, 64, 120])
    hairs = [fmpq(k, 1 << bits) for k in (-1, 0, 0, 1)]
    mu = diagonal([fmpq(1)] * n)
    norms = [fmpq(1)]
    for i in range(1, n):
        for j in range(i):
            mu[i, j] = rng.choice([-1, 1]) * rng.choice([eta, eta, fmpq(1, 2), fmpq(0)]) + rng.choice(hairs)
        norms.append(norms[-1] * (delta - mu[i, i - 1] ** 2 + rng.choice(hairs)))
    if gram:
        return mu * diagonal(norms) * mu.transpose()
    return mu * diagonal([fmpq((norm * 16**bits).floor().isqrt() + rng.randint(0, 1)) for norm in norms])


def with_fractions(rng: Random, rows: fmpq_mat) -> fmpq_mat:
    """Divides the whole matrix, or each row or each column, which keeps the rank."""
    side = rng.choice(["all", "rows", "columns"])
    if side == "all":
        return rows / rng.choice([2, 3, 1000, 2**70, 10**400])
    count = rows.nrows() if side == "rows" else rows.ncols()
    factors = diagonal([fmpq(1, rng.randint(1, 30)) for _ in range(count)])
    return factors * rows if side == "rows" else rows * factors


def draw(rng: Random, delta: fmpq, eta: fmpq, gram: bool) -> tuple[str, fmpq_mat]:
    if rng.random() < 0.1:
        return "borderline", borderline(rng, delta, eta, gram)
    name, integers = shapes.draw(rng)
    rows = fmpq_mat(integers)
    if rng.random() < 0.2:
        name, rows = f"{name} with fractions", with_fractions(rng, rows)
    if gram:
        heaviest = rng.choice([1, 1, 7])
        weights = diagonal([fmpq(rng.randint(1, heaviest)) for _ in range(rows.ncols())])
        rows = rows * weights * rows.transpose()
    return name, rows
