"""Shortest vectors: their norm and number by PARI, and membership by FLINT."""

from collections.abc import Iterator
from random import Random

from flint import fmpq, fmpq_mat

from . import exact, forms, pari
from .latcert import Claim, Failure
from .lattices import Case

BAD_INPUT = 2


def draw(rng: Random) -> Case:
    gram = rng.random() < 0.3
    shape, rows = forms.draw(rng, fmpq(1), fmpq(1, 2), gram)
    detail = rng.choice([["--count"], ["--count"], ["--all"], ["--all"], []])
    return Case(shape, rows, ("svp", *detail, *["--gram"] * gram))


def question(case: Case) -> str:
    return f"minimum({pari.literal(case.rows if case.is_gram else case.rows * case.rows.transpose())})"


def faults(case: Case, vectors: fmpq_mat, minimum: fmpq) -> Iterator[str]:
    """What keeps the rows from being shortest vectors, distinct up to sign."""
    if case.is_gram:
        are_members = exact.is_integral(vectors)
    else:
        joined = fmpq_mat(case.rows.tolist() + vectors.tolist())
        are_members = exact.hermite_basis(joined) == exact.hermite_basis(case.rows)
    if not are_members:
        yield "a vector is not in the lattice"
    # Coefficients that differ by a relation are one vector, and have one image under the Gram matrix.
    images = (vectors * case.rows if case.is_gram else vectors).tolist()
    pairs = zip(vectors.tolist(), images, strict=True)
    if any(sum((a * b for a, b in zip(u, v, strict=True)), fmpq(0)) != minimum for u, v in pairs):
        yield f"a vector does not have PARI's squared norm {minimum}"
    if len({max(tuple(image), tuple(-a for a in image)) for image in images}) < len(images):
        yield "a vector is listed twice"


def judge(case: Case, outcome: Claim | Failure, peer: list[fmpq]) -> Iterator[str]:
    if isinstance(outcome, Failure):
        if peer or outcome.status != BAD_INPUT:
            yield str(outcome)
        return
    if not peer:
        yield "the zero lattice is not refused"
        return
    minimum, count = peer
    if exact.number(outcome["norm_squared"]) != minimum:
        yield f"the squared minimum is {outcome['norm_squared']}, and PARI's is {minimum}"
    yield from faults(case, exact.matrix([outcome["vector"]]), minimum)
    if {"--count", "--all"} & set(case.arguments) and exact.number(outcome["count"]) != count:
        yield f"the count is {outcome['count']}, and PARI's is {count}"
    if "--all" in case.arguments:
        if 2 * len(outcome["vectors"]) != count:
            yield f"{len(outcome['vectors'])} pairs are listed, and PARI has {count} vectors"
        yield from faults(case, exact.matrix(outcome["vectors"]), minimum)
