"""The matrix groups of docs/symmetric.md. Positions run from 1, as they do there."""

from dataclasses import dataclass
from fractions import Fraction

from .errors import require
from .matrices import (
    Matrix,
    Vector,
    combine,
    determinant,
    inverse,
    is_integral,
    product,
    transpose,
)

NAMES = ("sl", "sp", "so", "g2")
OCTONIONS = (
    (0, 0, 0, 0, 1, -2, 3, -4),
    (0, 0, 1, 2, 0, 0, -5, -6),
    (0, -1, 0, 3, 0, -5, 0, 7),
    (1, 0, 0, 4, 0, 6, 7, 0),
    (0, 2, 3, 0, 5, 0, 0, 8),
    (2, 0, -4, 0, 6, 0, -8, 0),
    (-3, -4, 0, 0, 7, 8, 0, 0),
    (-5, 6, -7, 8, 0, 0, 0, 0),
)


def octonion_product(x: Vector, y: Vector) -> Vector:
    result = [Fraction(0)] * 8
    for i, row in enumerate(OCTONIONS):
        for j, k in enumerate(row):
            if k:
                result[abs(k) - 1] += x[i] * y[j] if k > 0 else -x[i] * y[j]
    return result


def keeps_octonions(a: Matrix) -> bool:
    """Whether a(x·y) = (ax)·(ay), for a matrix that acts on columns."""
    images = transpose(a)
    units = [[Fraction(i == j) for j in range(8)] for i in range(8)]
    pairs = list(zip(units, images))
    return all(
        combine(octonion_product(x, y), images) == octonion_product(ax, ay)
        for x, ax in pairs
        for y, ay in pairs
    )


@dataclass(frozen=True)
class Group:
    name: str
    order: int

    def __post_init__(self) -> None:
        n = self.order
        exists = {"sl": n >= 1, "sp": n >= 2 and n % 2 == 0, "so": n >= 3, "g2": n == 8}
        require(exists[self.name], f"{self.name} has no matrices of order {n}")

    def mirror(self, i: int) -> int:
        return self.order + 1 - i

    def weight(self, i: int) -> int:
        """H₀[i, i], which is also X_α[k, i] at each pivot (k, i)."""
        return 2 if self.name == "so" and i == self.mirror(i) else 1

    def form(self) -> Matrix:
        """S, for a group other than sl."""
        s = [[Fraction(0)] * self.order for _ in range(self.order)]
        for i in range(1, self.order + 1):
            negative = self.name == "sp" and i > self.order // 2
            s[i - 1][self.mirror(i) - 1] = Fraction(-1 if negative else self.weight(i))
        return s

    def pivots(self) -> list[tuple[int, int]]:
        if self.name == "g2":
            return [(1, 2), (2, 3), (1, 3), (1, 4), (1, 6), (1, 7)]
        pairs = [(i, j) for j in range(1, self.order + 1) for i in range(1, j)]
        if self.name == "sp":
            return [(i, j) for i, j in pairs if j <= self.mirror(i)]
        if self.name == "so":
            return [(i, j) for i, j in pairs if j < self.mirror(i)]
        return pairs

    def simple_pivots(self) -> list[tuple[int, int]]:
        g = self.order // 2
        if self.name == "so" and self.order % 2 == 0:
            return [(i, i + 1) for i in range(1, g)] + [(g - 1, g + 1)]
        count = {"sl": self.order - 1, "sp": g, "so": g, "g2": 2}[self.name]
        return [(i, i + 1) for i in range(1, count + 1)]

    def is_compatible(self, h: Matrix) -> bool:
        if self.name == "sl":
            return True
        s = self.form()
        return product(h, transpose(inverse(s)), h) == s and (self.name != "g2" or keeps_octonions(h))

    def contains(self, gamma: Matrix) -> bool:
        """Whether gamma is in G(Z). A symplectic matrix has the determinant 1 too."""
        if not is_integral(gamma) or determinant(gamma) != 1:
            return False
        if self.name == "sl":
            return True
        s = self.form()
        return product(transpose(gamma), s, gamma) == s and (self.name != "g2" or keeps_octonions(gamma))
