"""LLL: the lattice by FLINT, the rank by PARI, and the conditions in exact rationals."""

from collections.abc import Iterator
from random import Random

from flint import fmpq, fmpq_mat

from . import exact, forms, pari
from .latcert import Claim, Failure
from .lattices import Case

PARAMETERS = [
    ("99/100", "51/100"),
    ("99/100", "1/2"),
    ("3/4", "1/2"),
    ("1", "1/2"),
    ("26/100", "1/2"),
    ("9999/10000", "5001/10000"),
    ("9/10", "9/10"),
]


def draw(rng: Random) -> Case:
    delta, eta = rng.choice(PARAMETERS)
    gram = rng.random() < 0.3
    shape, rows = forms.draw(rng, fmpq(delta), fmpq(eta), gram)
    method = ("--method", "exact") if rng.random() < 0.15 and rows.nrows() <= 6 else ()
    return Case(shape, rows, ("lll", "-d", delta, "-e", eta, *["--gram"] * gram, *method))


def question(case: Case) -> str:
    return f"[matrank({pari.literal(case.rows)})]"


def unmet_conditions(gram: list[list[fmpq]], delta: fmpq, eta: fmpq) -> Iterator[str]:
    """Gram-Schmidt, as in a textbook."""
    mu: list[list[fmpq]] = []
    norms: list[fmpq] = []
    for i, products in enumerate(gram):
        mu.append([])
        row: list[fmpq] = []
        for j in range(i + 1):
            row.append(products[j] - sum((mu[j][k] * row[k] for k in range(j)), fmpq(0)))
            if j < i:
                mu[i].append(row[j] / norms[j])
        norms.append(row[i])
        if norms[i] <= 0:
            yield f"basis vector {i + 1} depends on those before it"
            return
        if any(abs(coefficient) > eta for coefficient in mu[i]):
            yield f"basis vector {i + 1} is not size-reduced"
        if i > 0 and norms[i] < (delta - mu[i][i - 1] ** 2) * norms[i - 1]:
            yield f"basis vector {i + 1} fails the Lovasz condition"


def judge(case: Case, outcome: Claim | Failure, peer: list[fmpq]) -> Iterator[str]:
    if isinstance(outcome, Failure):
        yield str(outcome)
        return
    output, transform = exact.matrix(outcome["output"]), exact.matrix(outcome["transform"])
    if not exact.is_unimodular(transform):
        yield "the transform is not unimodular"
    # A Gram matrix has no Hermite form to compare. There the transform shows that the lattice is the same.
    image = transform * case.rows
    if output != (image * transform.transpose() if case.is_gram else image):
        yield "the transform does not take the input to the output"
    if not case.is_gram and exact.hermite_basis(output) != exact.hermite_basis(case.rows):
        yield "FLINT's Hermite forms of input and output differ"

    gram: fmpq_mat = output if case.is_gram else output * output.transpose()
    rows, zeros = gram.tolist(), case.rows.nrows() - int(peer[0])
    if [exact.is_zero(row) for row in rows] != [i < zeros for i in range(case.rows.nrows())]:
        yield f"PARI's rank is {peer[0]}, but the zero rows are not the first {zeros}"
        return
    delta, eta = (fmpq(case.arguments[case.arguments.index(flag) + 1]) for flag in ("-d", "-e"))
    yield from unmet_conditions([row[zeros:] for row in rows[zeros:]], delta, eta)
