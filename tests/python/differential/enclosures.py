"""Enclosures and printed digits, against a much narrower ball from Arb."""

import json
from collections.abc import Iterator

from flint import fmpq

from . import exact, latcert, reference
from .quantities import Request

Interval = tuple[fmpq, fmpq]

NARROWER = 10**20
MOST_BITS = 1 << 16
# An enclosure is printed in place of digits only if this many more do not settle them (docs/constants.md).
FURTHER_DIGITS = 384


def cut(x: fmpq, digits: int) -> str:
    """The first significant digits, cut off and not rounded, as an integer with an exponent."""
    if x == 0:
        return "0"
    exponent = len(str(abs(x.p))) - len(str(x.q)) - digits
    # This has as many digits as are asked for, or one more.
    leading = str((abs(x) / fmpq(10) ** exponent).floor())
    return f"{'-' if x < 0 else ''}{leading[:digits]}e{exponent + len(leading) - digits}"


def truth(request: Request, enclosure: Interval) -> Interval | None:
    """An interval around the value that settles its digits, and its side of each end of the enclosure."""
    if (value := reference.rational(request)) is not None:
        return value, value
    bits = 4 * request.digits + 160
    while bits <= MOST_BITS:
        if ball := reference.ball(request, bits):
            low, high = ball
            # Against a point or a reversed enclosure, any ball that avoids the ends will do.
            is_narrow = enclosure[0] >= enclosure[1] or (high - low) * NARROWER <= enclosure[1] - enclosure[0]
            is_clear = not any(low <= end <= high for end in enclosure)
            if is_narrow and is_clear and cut(low, request.digits) == cut(high, request.digits):
                return ball
        bits *= 2
    return None


def misprints(printed: str, value: Interval, digits: int) -> Iterator[str]:
    low, high = value
    if printed.startswith("["):
        lower, upper = (exact.number(end) for end in printed.strip("[]").split(", "))
        if not lower <= low <= high <= upper:
            yield f"the printed enclosure {printed} does not hold Arb's ball"
        margin = abs(low) / 10 ** (digits + FURTHER_DIGITS - 2)
        if cut(low - margin, digits) == cut(high + margin, digits):
            yield f"an enclosure is printed, but the digits are settled: {printed}"
        return
    if exact.number(printed) != exact.number(cut(low, digits)):
        yield f"the printed digits {printed} are not Arb's {cut(low, digits)}"
    shown = printed.partition("e")[0].replace(".", "").lstrip("-0")
    if len(shown) != digits and not low == high == exact.number(printed):
        yield f"{printed} does not have {digits} significant digits"


def judge(request: Request, enclosure: Interval, printed: str) -> Iterator[str]:
    value = truth(request, enclosure)
    if value is None:
        yield f"Arb does not decide with {MOST_BITS} bits"
        return
    if not enclosure[0] <= value[0] <= value[1] <= enclosure[1]:
        yield "the enclosure of the certificate does not hold Arb's ball"
    if (enclosure[1] - enclosure[0]) * 10**request.digits > abs(value[0]):
        yield "the enclosure of the certificate is too wide for the digits"
    yield from misprints(printed, value, request.digits)


def compare(request: Request) -> list[str]:
    printed, first = latcert.run(request.arguments())
    certificate, second = latcert.run([*request.arguments(), "--json"])
    if first or second:
        return [str(first or second)]
    ends = json.loads(certificate)["claim"]["value"]
    return list(judge(request, (exact.number(ends["lower"]), exact.number(ends["upper"])), printed.strip()))
