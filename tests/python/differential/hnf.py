"""The Hermite form: equality with FLINT's, and with PARI's by the recipe of docs/hnf.md."""

from collections.abc import Iterator
from random import Random

from flint import fmpq, fmpq_mat

from . import exact, pari, shapes
from .latcert import Claim, Failure
from .lattices import Case


def draw(rng: Random) -> Case:
    shape, rows = shapes.draw(rng)
    return Case(shape, fmpq_mat(rows), ("hnf",))


def question(case: Case) -> str:
    """PARI's vectors are columns, with their coordinates in the opposite order."""
    mirrored = fmpq_mat([row[::-1] for row in case.rows.tolist()])
    return f"hermite({pari.literal(mirrored.transpose())})"


def judge(case: Case, outcome: Claim | Failure, peer: list[fmpq]) -> Iterator[str]:
    if isinstance(outcome, Failure):
        yield str(outcome)
        return
    output, transform = exact.matrix(outcome["output"]), exact.matrix(outcome["transform"])
    if output != fmpq_mat(case.rows.numer_denom()[0].hnf()):
        yield "the form is not FLINT's"
    if [entry for row in output.tolist() if not exact.is_zero(row) for entry in row] != peer[::-1]:
        yield "the form is not PARI's"
    if not exact.is_unimodular(transform):
        yield "the transform is not unimodular"
    if transform * case.rows != output:
        yield "the transform does not take the input to the output"
