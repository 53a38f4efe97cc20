"""Primality, by trial division and by elliptic curves (docs/algebra-proofs.md)."""

from dataclasses import dataclass
from math import gcd, isqrt

from .errors import require

TRIAL_BITS = 40

Point = tuple[int, int]


@dataclass(frozen=True)
class Curve:
    """The curve y² = x³ + a·x + b modulo n through (x, y), on which that point is to have the order q."""

    n: int
    a: int
    x: int
    y: int
    q: int

    def line(self, first: Point, second: Point, rise: int, run: int) -> Point:
        """The sum of two points on a line of the slope rise/run."""
        require(gcd(run, self.n) == 1, "a denominator on a curve is not a unit")
        slope = rise * pow(run, -1, self.n)
        x = (slope**2 - first[0] - second[0]) % self.n
        return x, (slope * (first[0] - x) - first[1]) % self.n

    def multiple(self, k: int) -> Point:
        base = point = self.x, self.y
        for bit in f"{k:b}"[1:]:
            point = self.line(point, point, 3 * point[0] ** 2 + self.a, 2 * point[1])
            if bit == "1":
                point = self.line(point, base, point[1] - self.y, point[0] - self.x)
        return point

    def check(self) -> None:
        """Rejects unless n is a prime if q is one."""
        n, a, x, y, q = self.n, self.a, self.x, self.y, self.q
        b = y**2 - x**3 - a * x
        require(gcd(6 * (4 * a**3 + 27 * b**2), n) == 1, "a curve is singular")
        # (n^(1/4) + 1)² < q says that n < (√q − 1)⁴ = q² + 6q + 1 − 4(q + 1)·√q.
        room = q**2 + 6 * q + 1 - n
        require(1 < q < n and room > 0 and room**2 > 16 * (q + 1) ** 2 * q, "a q is out of range")
        require(self.multiple(q - 1) == (x % n, -y % n), "the point of a curve does not have the order q")


def require_prime(n: int, curves: list[Curve]) -> None:
    require(n >= 2, "the place is not a prime")
    while n.bit_length() > TRIAL_BITS:
        matches = [curve for curve in curves if curve.n == n]
        require(bool(matches), f"there is no curve for {n}")
        matches[0].check()
        n = matches[0].q
    require(all(n % k for k in range(2, isqrt(n) + 1)), f"{n} is not a prime")
