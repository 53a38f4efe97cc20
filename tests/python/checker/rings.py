"""The seven rings of docs/rings.md."""

import itertools
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from .errors import require
from .matrices import Matrix, Vector, combine, determinant, inverse, is_integral, width

# With 1, i, j and k numbered from 0, unit a times unit b is SIGNS[a][b] times unit a xor b.
SIGNS = ((1, 1, 1, 1), (1, -1, 1, -1), (1, -1, -1, 1), (1, 1, -1, -1))


@dataclass(frozen=True)
class Scalar:
    """A number by its parts on 1, on 1 and √−d, or with d = 1 on 1, i, j and k."""

    parts: Vector
    d: int

    def __bool__(self) -> bool:
        return any(self.parts)

    def __add__(self, other: "Scalar") -> "Scalar":
        return Scalar([x + y for x, y in zip(self.parts, other.parts)], self.d)

    def __sub__(self, other: "Scalar") -> "Scalar":
        return self + other.scaled(Fraction(-1))

    def __mul__(self, other: "Scalar") -> "Scalar":
        parts = [Fraction(0)] * len(self.parts)
        for a, x in enumerate(self.parts):
            for b, y in enumerate(other.parts):
                if x and y:
                    parts[a ^ b] += x * y * (SIGNS[a][b] * (self.d if a == b == 1 else 1))
        return Scalar(parts, self.d)

    def scaled(self, factor: Fraction) -> "Scalar":
        return Scalar([factor * x for x in self.parts], self.d)

    def conjugate(self) -> "Scalar":
        return Scalar([self.real] + [-x for x in self.parts[1:]], self.d)

    @property
    def real(self) -> Fraction:
        return self.parts[0]

    def inner(self, other: "Scalar") -> Fraction:
        """Re(conj(self)·other)"""
        return self.real * other.real + self.d * sum(x * y for x, y in zip(self.parts[1:], other.parts[1:]))

    def norm(self) -> Fraction:
        """The squared modulus."""
        return self.inner(self)


Scalars = list[list[Scalar]]


class Ring:
    def __init__(self, d: int, covering: str, *basis: str) -> None:
        """Takes the squared covering radius, and the parts of each element of the basis."""
        self.d = d
        self.covering = Fraction(covering)
        self.basis = [[Fraction(x) for x in element.split()] for element in basis]
        self.degree = len(basis)

    def scalar(self, coordinates: Vector) -> Scalar:
        return Scalar(combine(coordinates, self.basis), self.d)

    def total(self, terms: Iterable[Scalar]) -> Scalar:
        return sum(terms, Scalar([Fraction(0)] * self.degree, self.d))

    def entries(self, a: Matrix) -> Scalars:
        """The matrix whose entries have their coordinates side by side in the rows of a."""
        step = self.degree
        require(width(a) % step == 0, "shape: a row ends within an entry")
        return [[self.scalar(row[k : k + step]) for k in range(0, len(row), step)] for row in a]

    @cached_property
    def neighbours(self) -> list[tuple[Scalar, Fraction]]:
        """Each q ≠ 0 with |q| ≤ 2ρ, and |q|². No other gives a face of the cell, as q/2 is on that face."""
        box = itertools.product(map(Fraction, range(-2, 3)), repeat=self.degree)
        elements = (self.scalar(list(coordinates)) for coordinates in box)
        return [(q, q.norm()) for q in elements if 0 < q.norm() <= 4 * self.covering]

    def gauge(self, x: Scalar) -> Fraction:
        return max(q.inner(x) / norm for q, norm in self.neighbours)

    def is_unimodular(self, u: Scalars) -> bool:
        """Whether the square u permutes the vectors over the ring, taken as a module over Z."""
        to_coordinates = inverse(self.basis)
        expanded = [
            [c for x in row for c in combine((x * Scalar(element, self.d)).parts, to_coordinates)]
            for row in u
            for element in self.basis
        ]
        return is_integral(expanded) and abs(determinant(expanded)) == 1


INTEGERS = Ring(1, "1/4", "1")
RINGS = {
    "integers": INTEGERS,
    "gaussian": Ring(1, "1/2", "1 0", "0 1"),
    "sqrt-2": Ring(2, "3/4", "1 0", "0 1"),
    "eisenstein": Ring(3, "1/3", "1 0", "1/2 1/2"),
    "sqrt-7": Ring(7, "4/7", "1 0", "1/2 1/2"),
    "sqrt-11": Ring(11, "9/11", "1 0", "1/2 1/2"),
    "hurwitz": Ring(1, "1/2", "1 0 0 0", "0 1 0 0", "0 0 1 0", "1/2 1/2 1/2 1/2"),
}
