"""Strict reading of JSON values. Each value passes through one of these, and none takes null."""

import json
import re
from fractions import Fraction

from .errors import Malformed, Skipped, require_form
from .matrices import Matrix, Vector, width

FRACTION = re.compile(r"[+-]?[0-9]+/0*[1-9][0-9]*")
DECIMAL = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE]([+-]?[0-9]+))?")
MAX_CHARACTERS = 10**7
MAX_EXPONENT = 10**6

Fields = dict[str, object]


def without_repeats(pairs: list[tuple[str, object]]) -> Fields:
    result: Fields = {}
    for name, value in pairs:
        require_form(name not in result, f"repeated field {name!a}")
        require_form(value is not None, f"the field {name!a} is null")
        result[name] = value
    return result


def parse(text: str) -> object:
    try:
        return json.loads(text, object_pairs_hook=without_repeats)
    except (ValueError, RecursionError) as error:
        raise Malformed(f"not JSON: {error}") from error


def fields(value: object, required: str, optional: str = "") -> Fields:
    """An object with these fields and no others. The names stand between spaces."""
    if not isinstance(value, dict):
        raise Malformed("expected an object")
    for name in required.split():
        require_form(name in value, f"missing field {name!a}")
    for name in value:
        require_form(name in required.split() + optional.split(), f"unknown field {name!a}")
    return value


def items(value: object) -> list[object]:
    if not isinstance(value, list):
        raise Malformed("expected a list")
    return value


def string(value: object) -> str:
    if not isinstance(value, str):
        raise Malformed("expected a string")
    return value


def boolean(value: object) -> bool:
    if not isinstance(value, bool):
        raise Malformed("expected true or false")
    return value


def number(value: object) -> Fraction:
    text = string(value)
    if len(text) > MAX_CHARACTERS:
        raise Skipped("a number past the limit on characters")
    decimal = DECIMAL.fullmatch(text)
    require_form(bool(decimal or FRACTION.fullmatch(text)), f"{text[:40]!a} is not a number")
    if decimal and abs(int(decimal[1] or 0)) > MAX_EXPONENT:
        raise Skipped("a number past the limit on exponents")
    return Fraction(text)


def integer(value: object) -> int:
    """An integer that stands alone, not in a matrix."""
    result = number(value)
    decimal = DECIMAL.fullmatch(string(value))
    plain = decimal is not None and int(decimal[1] or 0) == 0
    require_form(plain and result.denominator == 1, "expected an integer without a fraction bar or exponent")
    return result.numerator


def vector(value: object) -> Vector:
    return [number(entry) for entry in items(value)]


def matrix(value: object) -> Matrix:
    rows = [vector(row) for row in items(value)]
    require_form(all(len(row) == width(rows) for row in rows), "the rows of a matrix differ in length")
    return rows
