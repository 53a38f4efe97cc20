"""The kinds lll, gauss and hnf."""

from . import form, witnesses
from .errors import require, require_form
from .matrices import is_integral, shape, width
from .reduction import require_parameters, require_reduced
from .rings import INTEGERS, RINGS, Ring, Scalars


def ring_of(claim: form.Fields) -> Ring:
    name = form.string(claim.get("ring", "integers"))
    require_form(name in RINGS, f"unknown ring {name!a}")
    return RINGS[name]


def combinations(ring: Ring, u: Scalars, a: Scalars) -> Scalars:
    """Row i is the sum over j of row j of a, times u_ij on the right."""
    return [[ring.total(x * y for x, y in zip(column, row) if y) for column in zip(*a)] for row in u]


def inner_products(ring: Ring, a: Scalars, b: Scalars) -> Scalars:
    """Entry (i, j) is ⟨a_i, b_j⟩."""
    return [[ring.total(x.conjugate() * y for x, y in zip(u, v) if x and y) for v in b] for u in a]


def same_lattice(claim: form.Fields, ring: Ring, gram: bool) -> Scalars:
    """Checks Shape, Symmetry, Product and Unimodular, and returns the output."""
    matrices = [form.matrix(claim[name]) for name in ("input", "output", "transform")]
    n = len(matrices[0])
    m = ring.degree * n if gram else width(matrices[0])
    require([shape(x) for x in matrices] == [(n, m), (n, m), (n, ring.degree * n)], "the shapes do not fit")
    a, b, u = map(ring.entries, matrices)
    if gram:
        hermitian = all(a[i][j] == a[j][i].conjugate() for i in range(n) for j in range(i + 1))
        require(hermitian, "the input is not symmetric, or not Hermitian")
        columns = [list(column) for column in zip(*a)]
        image = inner_products(ring, u, combinations(ring, u, columns))
    else:
        image = combinations(ring, u, a)
    require(image == b, "the transform does not take the input to the output")
    require(ring.is_unimodular(u), "the transform is not unimodular")
    return b


def check_lll(claim_value: object, witness_value: object) -> None:
    claim = form.fields(claim_value, "delta eta gram input output transform", "ring")
    witness = form.fields(witness_value, "", "orthogonalizer inverse")
    ring, gram = ring_of(claim), form.boolean(claim["gram"])
    delta, eta = form.number(claim["delta"]), form.number(claim["eta"])
    b = same_lattice(claim, ring, gram)
    require_parameters(ring, delta, eta)
    zeros = next((i for i, row in enumerate(b) if any(row)), len(b))
    rest = b[zeros:]
    witnesses.check_inverse(witness, ring.degree * len(b))
    witnesses.check_orthogonalizer(witness, ring.degree * len(rest))
    g = [row[zeros:] for row in rest] if gram else inner_products(ring, rest, rest)
    require_reduced(ring, g, delta, eta)


def check_gauss(claim_value: object, witness_value: object) -> None:
    claim = form.fields(claim_value, "gram input output transform minima_squared", "ring")
    form.fields(witness_value, "")
    ring, gram = ring_of(claim), form.boolean(claim["gram"])
    minima = form.vector(claim["minima_squared"])
    require_form(len(minima) == 2, "minima_squared is not a list of two numbers")
    output = same_lattice(claim, ring, gram)
    require(len(output) == 2, "there are not two rows")
    g = output if gram else inner_products(ring, output, output)
    a, b, c = g[0][0].real, g[0][1], g[1][1].real
    require(0 < a <= c, "the first row is zero, or longer than the second")
    require(2 * ring.gauge(b) <= a, "the second row is not reduced by the first")
    require(minima == [a, c], "the minima are not the squared norms of the rows")


def check_hnf(claim_value: object, witness_value: object) -> None:
    claim = form.fields(claim_value, "input output transform")
    witness = form.fields(witness_value, "", "inverse")
    h = [[x.real for x in row] for row in same_lattice(claim, INTEGERS, gram=False)]
    require(is_integral(form.matrix(claim["input"])), "the input is not an integer matrix")
    witnesses.check_inverse(witness, witnesses.core_order(form.matrix(claim["transform"])))
    previous = -1
    for i, row in enumerate(h):
        start = next((j for j, x in enumerate(row) if x), len(row))
        if start < len(row):
            require(start > previous, f"row {i + 1} does not start later than the row before")
            require(row[start] > 0, f"the pivot of row {i + 1} is negative")
            reduced = all(0 <= above[start] < row[start] for above in h[:i])
            require(reduced, f"an entry above the pivot of row {i + 1} is not reduced")
        previous = start
