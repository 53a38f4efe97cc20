"""Linear algebra over the rationals."""

from collections.abc import Sequence
from fractions import Fraction

Vector = list[Fraction]
Matrix = list[Vector]


def width(a: Matrix) -> int:
    return len(a[0]) if a else 0


def shape(a: Matrix) -> tuple[int, int]:
    return len(a), width(a)


def identity(n: int) -> Matrix:
    return [[Fraction(i == j) for j in range(n)] for i in range(n)]


def transpose(a: Matrix) -> Matrix:
    return [list(column) for column in zip(*a)]


def flatten(a: Matrix) -> Vector:
    return [x for row in a for x in row]


def is_integral(a: Matrix) -> bool:
    return all(x.denominator == 1 for x in flatten(a))


def is_upper_triangular(a: Matrix) -> bool:
    return not any(any(row[:i]) for i, row in enumerate(a))


def dot(u: Sequence[Fraction], v: Sequence[Fraction]) -> Fraction:
    return sum((x * y for x, y in zip(u, v, strict=True) if x and y), Fraction(0))


def combine(coefficients: Vector, rows: Matrix) -> Vector:
    """The row vector times the matrix."""
    return [dot(coefficients, column) for column in zip(*rows)]


def product(a: Matrix, *others: Matrix) -> Matrix:
    for b in others:
        a = [combine(row, b) for row in a]
    return a


def add(a: Matrix, b: Matrix, factor: int = 1) -> Matrix:
    """a + factor·b"""
    return [[x + factor * y for x, y in zip(u, v, strict=True)] for u, v in zip(a, b, strict=True)]


def echelon(a: Matrix) -> Matrix:
    """A row echelon form, reached only by adding multiples of rows to others. So it has the determinant."""
    a = list(a)
    top = 0
    for column in range(width(a)):
        source = next((i for i in range(top, len(a)) if a[i][column]), None)
        if source is None:
            continue
        if source != top:
            a[top] = [x + y for x, y in zip(a[top], a[source])]
        for i in range(len(a)):
            if i != top and a[i][column]:
                factor = a[i][column] / a[top][column]
                a[i] = [x - factor * y if y else x for x, y in zip(a[i], a[top])]
        top += 1
    return a


def rank(a: Matrix) -> int:
    return sum(any(row) for row in echelon(a))


def determinant(a: Matrix) -> Fraction:
    result = Fraction(1)
    for i, row in enumerate(echelon(a)):
        result *= row[i]
    return result


def inverse(a: Matrix) -> Matrix:
    """The inverse of a matrix that has one."""
    n = len(a)
    rows = echelon([u + v for u, v in zip(a, identity(n))])
    return [[x / row[i] for x in row[n:]] for i, row in enumerate(rows)]


def negative_squares(form: Matrix) -> int:
    """The number of negative squares of a nondegenerate symmetric form."""
    count = 0
    while form:
        if not form[0][0]:
            # With e_0 isotropic and not orthogonal to e_k, one of e_0 ± e_k is not isotropic.
            k = next(k for k, x in enumerate(form[0]) if x)
            change = identity(len(form))
            change[0][k] = Fraction(1 if 2 * form[0][k] + form[k][k] else -1)
            form = product(change, form, transpose(change))
        first, *rest = form
        count += first[0] < 0
        form = [[x - row[0] * y / first[0] for x, y in zip(row[1:], first[1:])] for row in rest]
    return count
