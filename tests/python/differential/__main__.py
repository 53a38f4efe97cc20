"""Draws the cases, and reports each mismatch with a command that repeats it."""

import argparse
import os
import shutil
import sys
import time
from collections.abc import Iterable
from random import Random

from . import enclosures, hnf, lattices, lll, quantities, svp

KINDS: dict[str, lattices.Kind] = {"lll": lll, "hnf": hnf, "svp": svp}


def generators(seed: int, kind: str, count: int) -> list[Random]:
    return [Random(f"{seed} {kind} {number}") for number in range(count)]


def report(seed: int, kind: str, verdicts: Iterable[tuple[object, list[str]]]) -> int:
    """Prints the mismatches and a summary, and returns the number of cases that failed."""
    start, cases, failed = time.monotonic(), 0, 0
    for case, complaints in verdicts:
        if complaints:
            print(f"MISMATCH: seed {seed}, {kind} case {cases}", *complaints, case, sep="\n  ", flush=True)
            failed += 1
        cases += 1
    print(f"{kind}: {cases} cases, {failed} mismatches, {time.monotonic() - start:.1f} s", flush=True)
    return failed


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m differential")
    parser.add_argument("--lattices", type=int, default=300, metavar="N", help="split over LLL, HNF and SVP")
    parser.add_argument("--enclosures", type=int, default=60, metavar="N")
    parser.add_argument("--seed", type=int, default=1, metavar="S")
    options = parser.parse_args()
    if min(options.lattices, options.enclosures) < 0:
        parser.error("a number of cases must not be negative")
    if not shutil.which(os.environ.get("LATCERT", "")):
        parser.error("set LATCERT to the latcert binary")
    if not shutil.which("gp"):
        parser.error("PARI's gp is not on PATH")

    seed, failed = options.seed, 0
    for place, (name, kind) in enumerate(KINDS.items()):
        count = len(range(place, options.lattices, len(KINDS)))
        cases = [kind.draw(rng) for rng in generators(seed, name, count)]
        failed += report(seed, name, lattices.compare(kind, cases))
    numbered = enumerate(generators(seed, "enclosure", options.enclosures))
    requests = (quantities.draw(rng, number) for number, rng in numbered)
    failed += report(seed, "enclosure", ((request, enclosures.compare(request)) for request in requests))
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
