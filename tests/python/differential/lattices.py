"""Gives a batch of lattices to latcert and to PARI, and has each result judged."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from random import Random
from typing import Protocol

from flint import fmpq, fmpq_mat

from . import latcert, pari

STREAM_LENGTHS = {"lll": 200, "svp": 200, "hnf": 1}


@dataclass(frozen=True)
class Case:
    shape: str
    rows: fmpq_mat
    arguments: tuple[str, ...]

    @property
    def is_gram(self) -> bool:
        return "--gram" in self.arguments

    def text(self) -> str:
        return "[" + " ".join("[" + " ".join(map(str, row)) + "]" for row in self.rows.tolist()) + "]"

    def __str__(self) -> str:
        return f"echo '{self.text()}' | latcert {' '.join(self.arguments)} --json  # {self.shape}"


class Kind(Protocol):
    """What the modules lll, hnf and svp provide."""

    def draw(self, rng: Random) -> Case: ...

    def question(self, case: Case) -> str:
        """An expression for gp."""

    def judge(self, case: Case, outcome: latcert.Claim | latcert.Failure, peer: list[fmpq]) -> Iterator[str]:
        """The complaints about latcert's outcome, given PARI's answer."""


def outcomes(cases: Sequence[Case]) -> Iterator[tuple[int, latcert.Claim | latcert.Failure]]:
    """Each outcome with the number of its case. Cases with the same arguments share a stream."""
    groups: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for number, case in enumerate(cases):
        groups[case.arguments].append(number)
    for arguments, numbers in groups.items():
        length = STREAM_LENGTHS[arguments[0]]
        for start in range(0, len(numbers), length):
            stream = numbers[start : start + length]
            yield from zip(stream, latcert.claims(arguments, [cases[k].text() for k in stream]), strict=True)


def compare(kind: Kind, cases: Sequence[Case]) -> Iterator[tuple[Case, list[str]]]:
    """Each case in order, with the complaints about it."""
    answers = pari.ask([kind.question(case) for case in cases])
    complaints: dict[int, list[str]] = {}
    for number, outcome in outcomes(cases):
        answer = answers[number]
        if isinstance(answer, str):
            complaints[number] = [f"PARI fails with {answer}"]
        else:
            complaints[number] = list(kind.judge(cases[number], outcome, answer))
    for number, case in enumerate(cases):
        yield case, complaints[number]
