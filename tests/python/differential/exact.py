"""Exact numbers and matrices, held by FLINT."""

from collections.abc import Sequence

from flint import fmpq, fmpq_mat, fmpz, fmpz_mat


def number(text: str) -> fmpq:
    """Reads an integer, a fraction, or a decimal with an optional exponent."""
    if "/" in text:
        return fmpq(text)
    significand, _, exponent = text.partition("e")
    whole, _, decimals = significand.partition(".")
    return fmpz(whole + decimals) * fmpq(10) ** (int(exponent or 0) - len(decimals))


def matrix(rows: Sequence[Sequence[str]]) -> fmpq_mat:
    return fmpq_mat([[number(entry) for entry in row] for row in rows])


def is_zero(row: Sequence[fmpq | fmpz]) -> bool:
    return all(entry == 0 for entry in row)


def is_integral(rows: fmpq_mat) -> bool:
    return bool(rows.numer_denom()[1] == 1)


def is_unimodular(transform: fmpq_mat) -> bool:
    return is_integral(transform) and bool(abs(transform.det()) == 1)


def hermite_basis(rows: fmpq_mat) -> list[list[fmpq]]:
    """The nonzero rows of FLINT's Hermite form. They are equal exactly for equal lattices."""
    integers: fmpz_mat
    integers, denominator = rows.numer_denom()
    form = integers.hnf().tolist()
    return [[fmpq(entry, denominator) for entry in row] for row in form if not is_zero(row)]
