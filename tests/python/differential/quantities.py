"""Random requests for the functions of docs/constants.md."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from flint import fmpq, fmpz

Parameters = dict[str, fmpq]


@dataclass(frozen=True)
class Request:
    name: str
    parameters: Parameters
    digits: int

    def arguments(self) -> list[str]:
        named = [f"{name}={value}" for name, value in self.parameters.items()]
        return ["constant", self.name, *named, "--digits", str(self.digits)]

    def __str__(self) -> str:
        return f"latcert {' '.join(self.arguments())}"


def up_to(rng: Random, bound: int) -> fmpq:
    """A number in (0, bound], with a short or a long denominator."""
    denominator = rng.choice([1, 2, 10, rng.randint(1, 100), rng.randint(1, 10**30)])
    return fmpq(rng.randint(1, bound * denominator), denominator)


def tiny(rng: Random) -> fmpq:
    return fmpq(rng.randint(1, 9), 10 ** rng.choice([1, 5, 20, 60, 500]))


def signed(rng: Random, x: fmpq) -> fmpq:
    return rng.choice([x, -x])


def positive(rng: Random) -> fmpq:
    ordinary = [up_to(rng, bound) for bound in (1, 3, 10, 1000)]
    return rng.choice([*ordinary, tiny(rng), 1 / tiny(rng), 1 + signed(rng, tiny(rng))])


def over_one(rng: Random, largest: int) -> fmpq:
    near_pole = fmpq(1, 10 ** rng.randint(1, 30))
    ordinary = [fmpq(rng.randint(1, 12)), up_to(rng, 2), up_to(rng, 20)]
    return 1 + rng.choice([*ordinary, near_pole, fmpq(rng.randint(1, largest))])


def field(rng: Random) -> fmpq:
    """A negative number that is squarefree, or a fundamental discriminant."""
    while True:
        d = -rng.randint(1, rng.choice([3, 20, 20, 170]))
        if all(power == 1 for _, power in fmpz(d).factor()):
            return fmpq(4 * d if d % 4 != 1 and rng.random() < 0.5 else d)


def radicand(rng: Random, n: int) -> fmpq:
    """Often an n-th power, or next to one."""
    if n > 12 or rng.random() < 0.6:
        return positive(rng)
    return up_to(rng, 20) ** n * rng.choice([fmpq(1), 1 + signed(rng, tiny(rng))])


def exp(rng: Random) -> Parameters:
    sizes = [up_to(rng, bound) for bound in (1, 10, 10, 1000, 10**5)]
    return {"x": signed(rng, rng.choice([*sizes, tiny(rng), fmpq(0)]))}


def root(rng: Random) -> Parameters:
    n = rng.choice([1, 2, 2, 3, rng.randint(4, 12), rng.randint(13, 10**6)])
    return {"x": radicand(rng, n), "n": fmpq(n)}


def power(rng: Random) -> Parameters:
    y = signed(rng, rng.choice([up_to(rng, 1), up_to(rng, 10), fmpq(rng.randint(0, 20), rng.randint(1, 6))]))
    return {"x": radicand(rng, int(y.q)), "y": y}


def gamma(rng: Random) -> Parameters:
    k = rng.randint(1, rng.choice([5, 50, 3000]))
    return {"x": rng.choice([fmpq(k), fmpq(2 * k - 1, 2), fmpq(1 - 2 * k, 2)])}


def hurwitz(rng: Random) -> Parameters:
    a = rng.choice([up_to(rng, 1), up_to(rng, 10), up_to(rng, 10**6), fmpq(1, 10 ** rng.randint(1, 20))])
    return {"s": over_one(rng, 100), "a": a}


def polylog(rng: Random) -> Parameters:
    n = rng.choice([1, 2, 3, rng.randint(4, 12), rng.randint(13, 100)])
    near_one = 1 - fmpq(1, 10 ** rng.randint(1, 20))
    sizes = [up_to(rng, 1), up_to(rng, 1), fmpq(rng.randint(85, 95), 100), near_one, tiny(rng), fmpq(0)]
    x = signed(rng, rng.choice(sizes))
    return {"n": fmpq(n), "x": -x if n == 1 and x == 1 else x}


# The parameters of each function, and the most digits that are asked of it.
FUNCTIONS: dict[str, tuple[Callable[[Random], Parameters], int]] = {
    "exp": (exp, 2000),
    "log": (lambda rng: {"x": positive(rng)}, 2000),
    "arctan": (lambda rng: {"x": signed(rng, positive(rng))}, 2000),
    "root": (root, 2000),
    "power": (power, 2000),
    "gamma-function": (gamma, 2000),
    "zeta": (lambda rng: {"s": over_one(rng, 3000)}, 300),
    "hurwitz-zeta": (hurwitz, 300),
    "dirichlet-l": (
        lambda rng: {"s": over_one(rng, 100) if rng.random() < 0.8 else fmpq(1), "d": field(rng)},
        80,
    ),
    "dedekind-zeta": (lambda rng: {"s": over_one(rng, 100), "d": field(rng)}, 80),
    "polylog": (polylog, 300),
    "pi": (lambda _: {}, 5000),
    "catalan": (lambda _: {}, 3000),
}


def draw(rng: Random, number: int) -> Request:
    """The functions take turns."""
    name = list(FUNCTIONS)[number % len(FUNCTIONS)]
    parameters, most = FUNCTIONS[name]
    return Request(name, parameters(rng), rng.randint(1, rng.choice([5, 40, 80, most])))
