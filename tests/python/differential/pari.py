"""Asks one gp process a batch of questions, each with a list of rationals for an answer."""

import subprocess
from collections.abc import Sequence
from pathlib import Path

from flint import fmpq, fmpq_mat

FUNCTIONS = Path(__file__).with_name("peer.gp")


def literal(rows: fmpq_mat) -> str:
    return "Mat([" + ";".join(",".join(map(str, row)) for row in rows.tolist()) + "])"


def ask(questions: Sequence[str]) -> list[list[fmpq] | str]:
    """A question that PARI fails on has the text of the error for its answer."""
    script = FUNCTIONS.read_text() + "".join(f"answer(() -> {question});\n" for question in questions)
    command = ["gp", "-q", "-f", "-s", "256M"]
    done = subprocess.run(command, input=script, capture_output=True, text=True, check=False)
    lines = done.stdout.splitlines()
    if done.returncode != 0 or len(lines) != len(questions):
        raise RuntimeError(f"gp answered {len(lines)} of {len(questions)} questions:\n{done.stderr}")
    return [
        [fmpq(word) for word in line[1:-1].replace(",", " ").split()] if line.startswith("[") else line
        for line in lines
    ]
