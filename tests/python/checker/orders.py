"""The local index at a prime, from an order that is maximal there (docs/algebra-proofs.md)."""

from fractions import Fraction

from . import matrices, modular
from .algebra import Algebra
from .errors import require
from .matrices import Matrix, Vector
from .modular import Rows


def integers(a: Matrix, otherwise: str) -> Rows:
    require(matrices.is_integral(a), otherwise)
    return [[x.numerator for x in row] for row in a]


def rationals(rows: Rows) -> Matrix:
    return [[Fraction(x) for x in row] for row in rows]


class Order:
    """An order O of a central simple algebra. An element is a list of integer coordinates on its basis."""

    def __init__(self, algebra: Algebra, basis: Matrix, unit: Vector) -> None:
        m = algebra.dimension
        require(matrices.shape(basis) == (m, m) and len(unit) == m, "the witness has the wrong shape")
        require(matrices.is_upper_triangular(basis), "the basis of the order is not upper triangular")
        require(all(basis[i][i] for i in range(m)), "the basis of the order is singular")
        require(all(algebra.multiply(unit, x) == x for x in basis), "the unit is not 1")
        inverse = matrices.inverse(basis)
        integers(matrices.product([unit], inverse), "the order does not contain 1")
        products = [algebra.multiply(x, y) for x in basis for y in basis]
        self.table = integers(matrices.product(products, inverse), "the order is not closed under products")
        [self.traces] = integers([[algebra.trace(x) for x in basis]], "a trace is not an integer")
        self.degree = algebra.degree
        self.basis = [[int(i == j) for j in range(m)] for i in range(m)]

    def multiply(self, x: list[int], y: list[int]) -> list[int]:
        return modular.combine([s * t for s in x for t in y], self.table)

    def power(self, x: list[int], exponent: int, modulus: int) -> list[int]:
        result = x
        for bit in f"{exponent:b}"[1:]:
            result = [c % modulus for c in self.multiply(result, result)]
            if bit == "1":
                result = [c % modulus for c in self.multiply(result, x)]
        return result

    def power_trace(self, x: list[int], q: int, p: int) -> int:
        """trd(x^q)/q modulo p, for an x at which that is an integer."""
        return sum(c * t for c, t in zip(self.power(x, q, p * q), self.traces)) // q % p

    def radical(self, p: int) -> dict[int, list[int]]:
        """An echelon basis of J/pO."""
        ideal, q = self.basis, 1
        while q <= self.degree:
            values = [[self.power_trace(self.multiply(x, y), q, p) for y in self.basis] for x in ideal]
            ideal, q = modular.kernel(ideal, values, p), q * p
        return modular.echelon(ideal, p)

    def is_hereditary(self, radical: dict[int, list[int]], p: int) -> bool:
        """Whether O/pO acts faithfully on J/pJ."""
        j = [radical.get(k, [p * c for c in x]) for k, x in enumerate(self.basis)]
        inverse = matrices.inverse(rationals(j))
        actions = [matrices.product(rationals([self.multiply(y, x) for x in j]), inverse) for y in self.basis]
        rows = integers([matrices.flatten(a) for a in actions], "the radical is not an ideal")
        return not modular.kernel(self.basis, rows, p)

    def local_index(self, p: int) -> int:
        """Rejects an order that is not maximal at the prime p."""
        radical = self.radical(p)
        require(self.is_hereditary(radical, p), "the order is not hereditary at the prime")

        def difference(x: list[int], y: list[int]) -> list[int]:
            return modular.remainder([s - t for s, t in zip(x, y)], radical, p)

        quotient = [x for k, x in enumerate(self.basis) if k not in radical]
        commutators = [
            [c for y in quotient for c in difference(self.multiply(x, y), self.multiply(y, x))]
            for x in quotient
        ]
        centre = modular.kernel(quotient, commutators, p)
        fixed = modular.kernel(centre, [difference(self.power(z, p, p), z) for z in centre], p)
        require(len(fixed) == 1, "the order is not maximal at the prime")
        return len(centre)
