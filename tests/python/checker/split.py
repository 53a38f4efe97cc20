"""The kind split, with both verdicts."""

from typing import NamedTuple

from . import form
from .algebra import Algebra
from .errors import Malformed, require
from .matrices import (
    Matrix,
    Vector,
    combine,
    flatten,
    negative_squares,
    product,
    rank,
    shape,
)
from .orders import Order
from .primes import Curve, require_prime


class Witness(NamedTuple):
    """Only a claim about a prime uses it."""

    order: Matrix | None
    unit: Vector | None
    curves: list[Curve]


def read_curve(value: object) -> Curve:
    curve = form.fields(value, "n a x y q")
    return Curve(**{name: form.integer(entry) for name, entry in curve.items()})


def read_witness(value: object) -> Witness:
    witness = form.fields(value, "", "order unit curves")
    return Witness(
        form.matrix(witness["order"]) if "order" in witness else None,
        form.vector(witness["unit"]) if "unit" in witness else None,
        [read_curve(curve) for curve in form.items(witness.get("curves", []))],
    )


def check_split(claim_value: object, witness_value: object) -> None:
    claim = form.fields(claim_value, "structure_constants split", "images element ramification")
    algebra = Algebra([form.matrix(a) for a in form.items(claim["structure_constants"])])
    witness = read_witness(witness_value)
    if form.boolean(claim["split"]):
        form.fields(claim, "structure_constants split images", "element")
        check_isomorphism(algebra, claim)
    else:
        form.fields(claim, "structure_constants split ramification")
        check_ramification(algebra, form.fields(claim["ramification"], "place index"), witness)


def check_isomorphism(algebra: Algebra, claim: form.Fields) -> None:
    m, n = algebra.dimension, algebra.degree
    images = [form.matrix(a) for a in form.items(claim["images"])]
    require([shape(a) for a in images] == [(n, n)] * m, f"there are not {m} images of order {n}")
    rows = [flatten(a) for a in images]
    require(rank(rows) == m, "the images are dependent")
    for i, a in enumerate(images):
        for j, b in enumerate(images):
            expected = combine(algebra.table[i][j], rows)
            require(flatten(product(a, b)) == expected, f"the product of images {i + 1} and {j + 1} is wrong")
    if "element" in claim:
        element = form.vector(claim["element"])
        require(len(element) == m, f"the element does not have {m} coordinates")
        image = combine(element, rows)
        require(rank([image[k : k + n] for k in range(0, m, n)]) == 1, "the element does not have rank one")


def check_ramification(algebra: Algebra, ramification: form.Fields, witness: Witness) -> None:
    index = form.integer(ramification["index"])
    require(index >= 2, "the index is under 2")
    if ramification["place"] == "real":
        algebra.require_central_simple()
        n = algebra.degree
        actual = 2 if negative_squares(algebra.trace_form()) == n * (n + 1) // 2 else 1
    else:
        p = form.integer(ramification["place"])
        if witness.order is None or witness.unit is None:
            raise Malformed("a prime needs an order and the unit")
        require_prime(p, witness.curves)
        algebra.require_central_simple()
        actual = Order(algebra, witness.order, witness.unit).local_index(p)
    require(actual == index, f"the local index is {actual}")
