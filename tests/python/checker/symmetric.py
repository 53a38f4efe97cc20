"""The kinds symmetric, for the matrix groups, and period."""

import re
from fractions import Fraction

from . import form, witnesses
from .errors import Skipped, require, require_form
from .groups import NAMES, Group
from .matrices import Matrix, add, flatten, is_integral, product, shape, transpose
from .reduction import gram_schmidt, require_parameters, require_reduced
from .rings import INTEGERS

FIELDS = "group delta eta input output gamma"
CARTAN_TYPE = re.compile(r"[A-G][0-9]+")


def parameters(claim: form.Fields) -> tuple[Fraction, Fraction]:
    delta, eta = form.number(claim["delta"]), form.number(claim["eta"])
    require_parameters(INTEGERS, delta, eta)
    require(delta < 1, "delta is out of range")
    return delta, eta


def check_projection(claim: form.Fields, a: Matrix) -> None:
    if "projection" in claim:
        projection = form.fields(claim["projection"], "original distance")
        original, distance = form.matrix(projection["original"]), form.number(projection["distance"])
        require(shape(original) == shape(a), "the original does not have the shape of the input")
        moves = flatten(add(original, a, -1))
        require(all(abs(x) <= distance for x in moves), "the original is not within the distance")


def check_symmetric(claim_value: object, witness_value: object) -> None:
    claim = form.fields(claim_value, FIELDS, "projection")
    name = form.string(claim["group"])
    if CARTAN_TYPE.fullmatch(name):
        raise Skipped(f"the kind symmetric for the Cartan type {name}")
    require_form(name in NAMES, f"unknown group {name!a}")
    witness = form.fields(witness_value, "", "orthogonalizer")
    h, output, gamma = (form.matrix(claim[field]) for field in ("input", "output", "gamma"))
    delta, eta = parameters(claim)
    n = len(h)
    require(shape(h) == shape(output) == shape(gamma) == (n, n), "the shapes do not fit")
    group = Group(name, n)
    witnesses.check_orthogonalizer(witness, n)
    check_projection(claim, h)

    require(h == transpose(h), "the input is not symmetric")
    require(product(transpose(gamma), h, gamma) == output, "gamma does not take the input to the output")
    require(group.contains(gamma), "gamma is not in G(Z)")
    require(group.is_compatible(h), "the input is not compatible")
    # As gamma is invertible, the input is positive definite just if the output is.
    mu, r = gram_schmidt(INTEGERS, INTEGERS.entries(output), "the form")
    d = {k: r[k - 1] / group.weight(k) for k in range(1, n + 1)}
    t = {(i, j): mu[j - 1][i - 1].real / group.weight(j) for i, j in group.pivots()}
    for pivot, value in t.items():
        require(abs(value) <= eta, f"size reduction fails at the pivot {pivot}")
    for i, j in group.simple_pivots():
        require(d[j] / d[i] + t[i, j] ** 2 >= delta, f"Lovasz fails at the pivot {(i, j)}")


def parts(tau: Matrix) -> tuple[Matrix, Matrix]:
    """The real and the imaginary part."""
    return [row[0::2] for row in tau], [row[1::2] for row in tau]


def check_period(claim_value: object, witness_value: object) -> None:
    claim = form.fields(claim_value, FIELDS, "projection")
    form.fields(witness_value, "")
    require_form(claim["group"] == "sp", "the group of a period matrix is sp")
    tau, output, gamma = (form.matrix(claim[field]) for field in ("input", "output", "gamma"))
    delta, eta = parameters(claim)
    g = len(tau)
    require(g > 0 and shape(tau) == shape(output) == (g, 2 * g), "the shapes do not fit")
    require(shape(gamma) == (2 * g, 2 * g), "the shapes do not fit")
    check_projection(claim, tau)

    x, y = parts(tau)
    require(x == transpose(x) and y == transpose(y), "the input is not symmetric")
    gram_schmidt(INTEGERS, INTEGERS.entries(y), "the imaginary part of the input")
    j = [[Fraction((k == i + g) - (i == k + g)) for k in range(2 * g)] for i in range(2 * g)]
    require(is_integral(gamma) and product(transpose(gamma), j, gamma) == j, "gamma is not in Sp(Z)")

    # C·τ + D = p + iq is invertible, so the output u + iv is determined by (u + iv)·(p + iq) = A·τ + B.
    a, b = [row[:g] for row in gamma[:g]], [row[g:] for row in gamma[:g]]
    c, d = [row[:g] for row in gamma[g:]], [row[g:] for row in gamma[g:]]
    p, q = add(product(c, x), d), product(c, y)
    u, v = parts(output)
    left = add(product(u, p), product(v, q), -1), add(product(u, q), product(v, p))
    require(left == (add(product(a, x), b), product(a, y)), "gamma does not take the input to the output")

    require(all(2 * abs(entry) <= 1 for entry in flatten(u)), "a real part of the output is over 1/2")
    require_reduced(INTEGERS, INTEGERS.entries(v), delta, eta)
    require(u[0][0] ** 2 + v[0][0] ** 2 >= delta, "the first entry of the output is too small")
