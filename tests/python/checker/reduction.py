"""Gram–Schmidt orthogonalization, and the conditions of LLL."""

from fractions import Fraction

from .errors import require
from .matrices import Vector
from .rings import Ring, Scalars


def gram_schmidt(ring: Ring, gram: Scalars, name: str) -> tuple[Scalars, Vector]:
    """The μ_ij for j < i, and the r_i, of a Hermitian matrix. Rejects one that is not positive definite."""
    mu: Scalars = [[] for _ in gram]
    r: Vector = []
    for i, row in enumerate(mu):
        for j in range(i):
            known = ring.total((mu[j][k].conjugate() * row[k]).scaled(r[k]) for k in range(j))
            row.append((gram[j][i] - known).scaled(1 / r[j]))
        r.append(gram[i][i].real - sum(row[k].norm() * r[k] for k in range(i)))
        require(r[i] > 0, f"{name} is not positive definite")
    return mu, r


def require_parameters(ring: Ring, delta: Fraction, eta: Fraction) -> None:
    require(ring.covering < delta <= 1, "delta is out of range")
    require(2 * eta >= 1 and 4 * eta**2 * ring.covering < delta, "eta is out of range")


def require_reduced(ring: Ring, gram: Scalars, delta: Fraction, eta: Fraction) -> None:
    mu, r = gram_schmidt(ring, gram, "the Gram matrix of the output")
    for i in range(1, len(gram)):
        require(all(ring.gauge(x) <= eta for x in mu[i]), f"size reduction fails at row {i + 1}")
        require(r[i] >= (delta - mu[i][i - 1].norm()) * r[i - 1], f"Lovasz fails at row {i + 1}")
