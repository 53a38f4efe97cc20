"""An algebra over Q, given by its structure constants."""

from fractions import Fraction
from math import isqrt

from .errors import require
from .matrices import Matrix, Vector, combine, dot, flatten, rank, shape


class Algebra:
    def __init__(self, table: list[Matrix]) -> None:
        """table[i][j] holds the coordinates of e_i·e_j."""
        self.table = table
        self.dimension = m = len(table)
        self.degree = isqrt(m)
        require(m > 0 and self.degree**2 == m, "the dimension is not a positive square")
        require(all(shape(a) == (m, m) for a in table), f"a matrix of the table is not of order {m}")
        self.right = [[a[j] for a in table] for j in range(m)]
        # The reduced trace of each e_i.
        self.traces = [sum((a[j][j] for j in range(m)), Fraction(0)) / self.degree for a in table]

    def multiply(self, x: Vector, y: Vector) -> Vector:
        return combine([s * t for s in x for t in y], [row for a in self.table for row in a])

    def trace(self, x: Vector) -> Fraction:
        return dot(x, self.traces)

    def trace_form(self) -> Matrix:
        return [[self.trace(x) for x in a] for a in self.table]

    def require_central_simple(self) -> None:
        m, table = self.dimension, self.table
        associative = all(
            combine(table[i][j], self.right[k]) == combine(table[j][k], table[i])
            for i in range(m)
            for j in range(m)
            for k in range(m)
        )
        require(associative, "the algebra is not associative")
        require(rank(self.trace_form()) == m, "the algebra is not semisimple")
        commutators = [[x - y for x, y in zip(flatten(a), flatten(b))] for a, b in zip(table, self.right)]
        require(rank(commutators) == m - 1, "the centre is not Q")
