"""The command: python3 -m checker FILE_OR_FOLDER..."""

import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from .certificate import Verdict, check_file

USAGE = "usage: python3 -m checker FILE_OR_FOLDER..."


def files(arguments: list[str]) -> Iterator[Path]:
    """A folder stands for the .json and .jsonl files under it."""
    for path in map(Path, arguments):
        if path.is_dir():
            yield from sorted(p for p in path.rglob("*") if p.suffix in (".json", ".jsonl") and p.is_file())
        else:
            yield path


def main(arguments: list[str]) -> int:
    """Returns 0 if some certificate is accepted, and none is rejected or malformed."""
    if not arguments or arguments[0] in ("-h", "--help"):
        print(USAGE, file=sys.stderr)
        return 0 if arguments else 2
    counts: Counter[Verdict] = Counter()
    for path in files(arguments):
        for place, (verdict, reason) in check_file(path):
            counts[verdict] += 1
            print(f"{place}: {verdict.value}: {reason}")
    print(", ".join(f"{counts[verdict]} {verdict.value}" for verdict in Verdict), file=sys.stderr)
    if counts[Verdict.REJECTED]:
        return 1
    return 2 if counts[Verdict.MALFORMED] or not counts[Verdict.ACCEPTED] else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
