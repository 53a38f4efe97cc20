"""From a file or a text to its verdicts."""

import json
import sys
from collections.abc import Callable, Iterator
from enum import Enum
from pathlib import Path

from . import form
from .errors import Malformed, Rejected, Skipped, require_form
from .lattices import check_gauss, check_hnf, check_lll
from .split import check_split
from .symmetric import check_period, check_symmetric

CHECKS: dict[str, Callable[[object, object], None]] = {
    "lll": check_lll,
    "gauss": check_gauss,
    "hnf": check_hnf,
    "symmetric": check_symmetric,
    "period": check_period,
    "split": check_split,
}
OTHER_KINDS = (
    *("svp", "cvp", "ball", "bound", "invariants", "covariant", "order"),
    *("spectrum", "constant", "density", "volume"),
)

sys.set_int_max_str_digits(0)


class Verdict(Enum):
    ACCEPTED = "accepted"
    REJECTED = "rejected"
    MALFORMED = "malformed"
    SKIPPED = "skipped"


def check(text: str) -> tuple[Verdict, str]:
    """The verdict on one certificate, with its kind if it is accepted, and otherwise the reason."""
    try:
        top = form.fields(form.parse(text), "format version kind claim witness")
        require_form(top["format"] == "latcert", "the format is not latcert")
        require_form(type(top["version"]) is int and top["version"] == 1, "the version is not 1")
        kind = form.string(top["kind"])
        if kind in OTHER_KINDS:
            raise Skipped(f"the kind {kind}")
        require_form(kind in CHECKS, f"unknown kind {kind!a}")
        CHECKS[kind](top["claim"], top["witness"])
    except Malformed as error:
        return Verdict.MALFORMED, str(error)
    except Rejected as error:
        return Verdict.REJECTED, str(error)
    except Skipped as error:
        return Verdict.SKIPPED, str(error)
    return Verdict.ACCEPTED, kind


def is_json(text: str) -> bool:
    try:
        json.loads(text)
    except (ValueError, RecursionError):
        return False
    return True


def check_file(path: Path) -> Iterator[tuple[str, tuple[Verdict, str]]]:
    """The place and the verdict of each certificate in a file, which holds one, or one on each line."""
    try:
        text = path.read_bytes().decode("utf-8-sig")
    except (OSError, UnicodeDecodeError) as error:
        yield str(path), (Verdict.MALFORMED, f"cannot be read: {error}")
        return
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip(" \t\r")]
    if len(lines) > 1 and not is_json(text) and (path.suffix == ".jsonl" or is_json(lines[0][1])):
        for number, line in lines:
            yield f"{path}:{number}", check(line)
    else:
        yield str(path), check(text)
