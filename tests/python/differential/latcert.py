"""Runs the binary that LATCERT names."""

import json
import os
import subprocess
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

Claim = dict[str, Any]


@dataclass(frozen=True)
class Failure:
    status: int
    message: str

    def __str__(self) -> str:
        return f"latcert exits with status {self.status}: {self.message}"


def run(arguments: Sequence[str], text: str = "") -> tuple[str, Failure | None]:
    """Standard output, and the failure if there was one."""
    command = [os.environ["LATCERT"], *arguments, "-q", "--timeout", "2m"]
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    return done.stdout, Failure(done.returncode, done.stderr.strip()) if done.returncode else None


def claims(arguments: Sequence[str], matrices: Sequence[str]) -> Iterator[Claim | Failure]:
    """The outcome for each matrix of a stream. After a failure, a new process takes the rest."""
    while matrices:
        output, failure = run([*arguments, "--json"], "\n".join(matrices))
        # The certificate of a lone matrix takes many lines.
        texts = [output] if output and len(matrices) == 1 else output.splitlines()
        outcomes: list[Claim | Failure] = [json.loads(text)["claim"] for text in texts]
        if failure or len(outcomes) < len(matrices):
            outcomes[len(matrices) - 1 :] = []
            outcomes.append(failure or Failure(0, "no result is printed"))
        yield from outcomes
        matrices = matrices[len(outcomes) :]
