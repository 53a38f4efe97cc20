"""The optional witnesses. Their values are never used, but a wrong form is malformed."""

from . import form
from .errors import require_form
from .matrices import Matrix, is_integral, is_upper_triangular, shape, transpose


def integer_matrix(witness: form.Fields, name: str, order: int) -> Matrix:
    a = form.matrix(witness[name])
    require_form(shape(a) == (order, order), f"the {name} is not of order {order}")
    require_form(is_integral(a), f"the {name} is not an integer matrix")
    return a


def check_inverse(witness: form.Fields, order: int) -> None:
    if "inverse" in witness:
        integer_matrix(witness, "inverse", order)


def check_orthogonalizer(witness: form.Fields, order: int) -> None:
    if "orthogonalizer" in witness:
        x = integer_matrix(witness, "orthogonalizer", order)
        require_form(is_upper_triangular(transpose(x)), "the orthogonalizer is not lower triangular")
        require_form(all(x[i][i] > 0 for i in range(order)), "the orthogonalizer needs a positive diagonal")


def core_order(u: Matrix) -> int:
    marked = set()
    for column in transpose(u):
        rows = [i for i, x in enumerate(column) if x]
        if len(rows) == 1 and abs(column[rows[0]]) == 1:
            marked.add(rows[0])
    return len(u) - len(marked)
