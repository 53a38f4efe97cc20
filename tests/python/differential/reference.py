"""The values of the functions, by Arb, or by FLINT where they are rational."""

from collections.abc import Callable
from math import factorial

from flint import acb, arb, ctx, dirichlet_char, fmpq

from .quantities import Request


def dirichlet_l(s: fmpq, d: fmpq) -> arb:
    """The character of an imaginary field is the only one of its conductor that is real and odd."""
    q = -int(d) if int(d) % 4 in (0, 1) else -4 * int(d)
    real = (dirichlet_char(q, label) for label in range(1, q) if label * label % q == 1)
    (character,) = (chi for chi in real if chi.is_primitive() and chi.parity() == 1)
    return character.l(acb(arb(s))).real


FUNCTIONS: dict[str, Callable[..., arb]] = {
    "exp": lambda x: arb(x).exp(),
    "log": lambda x: arb(x).log(),
    "arctan": lambda x: arb(x).atan(),
    "root": lambda x, n: arb(x).root(int(n)),
    "power": lambda x, y: arb(x) ** arb(y),
    "gamma-function": lambda x: arb.gamma_fmpq(x),
    "zeta": lambda s: arb(s).zeta(),
    "hurwitz-zeta": lambda s, a: arb(s).zeta(arb(a)),
    "dirichlet-l": dirichlet_l,
    "dedekind-zeta": lambda s, d: arb(s).zeta() * dirichlet_l(s, d),
    "polylog": lambda n, x: arb(n).zeta() if x == 1 else acb(arb(x)).polylog(int(n)).real,
    "pi": arb.pi,
    "catalan": arb.const_catalan,
}


def rational_power(x: fmpq, y: fmpq) -> fmpq | None:
    if x == 1:
        return x
    if y.q > x.height_bits():
        return None
    root = fmpq(x.p.root(int(y.q)), x.q.root(int(y.q)))
    return root ** int(y.p) if root ** int(y.q) == x else None


def rational(request: Request) -> fmpq | None:
    """No ball fits into an enclosure of one point, or settles the digits of a short decimal."""
    match request.name, list(request.parameters.values()):
        case "exp", [x] if x == 0:
            return fmpq(1)
        case "log", [x] if x == 1:
            return fmpq(0)
        case "arctan" | "polylog", [*_, x] if x == 0:
            return fmpq(0)
        case "root", [x, n]:
            return rational_power(x, 1 / n)
        case "power", [x, y]:
            return rational_power(x, y)
        case "gamma-function", [x] if x.q == 1:
            return fmpq(factorial(int(x) - 1))
    return None


def dyadic(point: arb) -> fmpq:
    mantissa, exponent = point.man_exp()
    return mantissa * fmpq(2) ** int(exponent)


def ball(request: Request, bits: int) -> tuple[fmpq, fmpq] | None:
    """The ends of Arb's ball at this precision, if it is finite."""
    with ctx.workprec(bits):
        value = FUNCTIONS[request.name](**request.parameters)
        if not value.is_finite():
            return None
        middle, radius = dyadic(value.mid()), dyadic(value.rad())
    return middle - radius, middle + radius
