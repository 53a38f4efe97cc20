"""Compares the Python checker with latcert, whose path is in the environment variable LATCERT.

Run it from this folder: LATCERT=../../target/debug/latcert python3 -m unittest
"""

import copy
import json
import os
import random
import re
import subprocess
import sys
import tempfile
import unittest
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any

from checker.certificate import CHECKS, Verdict, check
from checker.rings import RINGS, Scalar

HERE = Path(__file__).resolve().parent
CERTIFICATES = HERE.parents[1] / "certificates"
SEED = int(os.environ.get("CHECKER_SEED", "1"))
ALTERATIONS = int(os.environ.get("CHECKER_ALTERATIONS", "16"))  # of each certificate

NUMBER = re.compile(r"-?[0-9]+(/[0-9]+)?")
ODD_VALUES: list[Any] = [None, True, 1, 1.0, [], [[]], {}, "", "1/0", "1/-1", " 1", "1_0", "0x1", "١", "."]
WORDS = [*RINGS, *CHECKS, "sl", "sp", "so", "g2", "real", "2", "3", "Z"]
PARAMETERS = ["1/4", "0.26", "1/3", "0.49", "1/2", "0.6", "3/4", "0.9", "0.999", "1", "1.01"]


def latcert(*arguments: object, text: str = "", strict: bool = True) -> subprocess.CompletedProcess[str]:
    command = [os.environ["LATCERT"], *map(str, arguments)]
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=False)
    if strict and done.returncode:
        raise AssertionError(f"{command} on {text!r}: {done.stderr}")
    return done


def checker(*paths: Path) -> subprocess.CompletedProcess[str]:
    command = [sys.executable, "-B", "-m", "checker", *map(str, paths)]
    return subprocess.run(command, cwd=HERE, capture_output=True, text=True, check=False)


def certify(*arguments: object, text: str = "") -> Any:
    return json.loads(latcert(*arguments, "--json", text=text).stdout)


def table(rows: list[list[Any]]) -> str:
    return json.dumps([[str(x) for x in row] for row in rows])


def ring_table(rows: list[list[Scalar]], name: str) -> str:
    """The entries as latcert reads them. Where w is not √−d, it is (1 + √−d)/2."""

    def entry(x: Scalar) -> str:
        parts = [x.real - x.parts[1], 2 * x.parts[1]] if x.d > 2 else x.parts
        letters = ["", "i", "j", "k"] if name == "hurwitz" else ["", "w"]
        return "+".join(f"{c}{letter}" for c, letter in zip(parts, letters)).replace("+-", "-")

    return table([[entry(x) for x in row] for row in rows])


def lattices(rng: random.Random) -> Iterator[Any]:
    for name, ring in RINGS.items():
        for kind, n, m in (("gauss", 2, 2), ("lll", 3, 3), ("lll", 3, 2)):
            size = m * ring.degree
            b = ring.entries([[Fraction(rng.randint(-30, 30), 2) for _ in range(size)] for _ in range(n)])
            gram = [[ring.total(x.conjugate() * y for x, y in zip(u, v)) for v in b] for u in b]
            yield certify(kind, "--ring", name, text=ring_table(b, name))
            yield certify(kind, "--ring", name, "--gram", text=ring_table(gram, name))
    knapsack = latcert("random", "--family", "knapsack", "--n", 10, "--bits", 60, "--seed", SEED).stdout
    yield certify("lll", text=knapsack)
    yield certify("lll", "-d", 1, "-e", "1/2", text="[[2 0 0] [1 1 1] [1 1 -1] [0 0 0]]")
    for n, m in ((1, 1), (3, 3), (2, 4), (5, 2), (6, 4)):
        yield certify("hnf", text=table([[rng.randint(-9, 9) for _ in range(m)] for _ in range(n)]))


def forms(rng: random.Random) -> Iterator[Any]:
    for group, n in (("sl", 2), ("sl", 4), ("sp", 2), ("sp", 6), ("so", 3), ("so", 5), ("so", 6), ("g2", 8)):
        order = [] if group == "g2" else ["--n", n]
        h = latcert("random", "--group", group, *order, "--bits", 24, "--seed", SEED, "--to", "json").stdout
        yield certify("symmetric", "--group", group, text=h)
        yield certify("symmetric", "--group", group, "-d", "0.6", "-e", "0.7", text=h)
        rows = [[Fraction(x) for x in row] for row in json.loads(h)]
        rows[-1][-2] += Fraction(1, 1000)
        if n < 6 and group != "sl":
            yield certify("symmetric", "--group", group, "--project", text=table(rows))
    for g in (1, 2, 3):
        tau = [[""] * g for _ in range(g)]
        for i in range(g):
            for j in range(i + 1):
                y = rng.randint(7, 30) if i == j else rng.randint(0, 3)
                tau[i][j] = tau[j][i] = f"{rng.randint(-99, 99)}/7+{y}/100i"
        yield certify("symmetric", "--period", text=table(tau))
    yield certify("symmetric", "--period", "--project", text="[[1/3+1/2i 0.21+0.11i] [0.2+0.1i 5+1/3i]]")


def cyclic_algebra(a: int) -> str:
    """The algebra of the t^i·u^j with t = 2·cos(2π/7), u³ = a and u·t = (t² − 2)·u."""

    def times(x: list[int], y: list[int]) -> list[int]:
        z = [sum(x[i] * y[k - i] for i in range(3) if 0 <= k - i < 3) for k in range(5)]
        return [z[0] + z[3] - z[4], z[1] + 2 * z[3] - z[4], z[2] - z[3] + 3 * z[4]]

    powers = [[[1, 0, 0], t, times(t, t)] for t in ([0, 1, 0], [-2, 0, 1], [1, -1, -1])]

    def product(i: int, j: int, k: int, h: int) -> list[int]:
        x = [c * a ** ((j + h) // 3) for c in times(powers[0][i], powers[j][k])]
        return [x[s] if t == (j + h) % 3 else 0 for t in range(3) for s in range(3)]

    basis = [(i, j) for j in range(3) for i in range(3)]
    return json.dumps([[product(*x, *y) for y in basis] for x in basis])


def algebras() -> Iterator[Any]:
    for n in (2, 3):
        yield certify("split", text=latcert("random", "--algebra", n, "--bits", 2, "--seed", SEED).stdout)
    large = 2**61 - 1  # 3 is not a square modulo this prime
    for a, b in ((1, 1), (-1, 2), (-1, -1), (-2, -5), (-1, 3), (2, 5), (5, 7), (12, 45), (-1, large)):
        yield certify("split", "--quaternion", a, b)
    yield certify("split", "--quaternion", -1, large * (2**89 - 1))
    yield certify("split", text=cyclic_algebra(2))


@cache
def corpus() -> list[Any]:
    rng = random.Random(SEED)
    return [*lattices(rng), *forms(rng), *algebras()]


def other_value(value: Any, key: object, rng: random.Random) -> Any:
    """A value to stand in the place of this one. Some mean the same."""
    if rng.random() < 0.08:
        return rng.choice(ODD_VALUES)
    if isinstance(value, bool):
        return not value
    if isinstance(value, list) and value:
        negated = [str(-Fraction(x)) if isinstance(x, str) else x for x in value]
        return rng.choice([value[1:], value + value[-1:], value[::-1], negated])
    if isinstance(value, dict):
        return rng.choice([{**value, "note": "1"}, list(value.values()), dict(reversed(value.items()))])
    if key in ("delta", "eta"):
        return rng.choice(PARAMETERS)
    if isinstance(value, str) and NUMBER.fullmatch(value):
        x = Fraction(value)
        same = [f"{2 * x.numerator}/{2 * x.denominator}", f"{value}.", f"{value}0e-1", f"+{value}"]
        return rng.choice([*map(str, (x + 1, x - 1, -x, 2 * x, x / 2, 0)), rng.choice(same)])
    return rng.choice(WORDS)


def altered(certificate: Any, rng: random.Random) -> str:
    """The text of the certificate with one field changed, dropped or repeated."""
    top = copy.deepcopy(certificate)
    parent = top
    key: Any = rng.choice([*top, *["claim"] * 15, *["witness"] * (10 if top["witness"] else 0)])
    while isinstance(parent[key], (dict, list)) and parent[key] and rng.random() < 0.9:
        parent = parent[key]
        key = rng.choice(list(parent)) if isinstance(parent, dict) else rng.randrange(len(parent))
    chance = rng.random()
    if isinstance(parent, dict) and chance < 0.1:
        del parent[key]
    elif isinstance(parent, dict) and chance < 0.13:
        parent["REPEATED"] = parent[key]
    else:
        parent[key] = other_value(parent[key], key, rng)
    return json.dumps(top).replace("REPEATED", str(key))


def misstated(certificate: Any, rng: random.Random) -> str:
    """The claim that the input, or the output for other parameters, is reduced as it stands."""
    claim = dict(certificate["claim"], output=certificate["claim"]["input"])
    if rng.random() < 0.7:
        claim["input"] = claim["output"] = certificate["claim"]["output"]
        if "delta" in claim:
            claim.update(delta=f"0.{rng.randint(50, 99)}", eta=f"0.{rng.randint(50, 70)}")
    claim.pop("projection", None)
    name = "gamma" if "gamma" in claim else "transform"
    n, m = len(claim[name]), len(claim[name][0])
    claim[name] = [[str(int(j == i * m // n)) for j in range(m)] for i in range(n)]
    return json.dumps({**certificate, "claim": claim, "witness": {}})


def near_ties(rng: random.Random) -> Iterator[str]:
    """Claims that a basis (1, 0), (μ, c) is reduced, with μ and c on a coarse grid so that ties occur."""
    for name, ring in RINGS.items():
        for _ in range(ALTERATIONS):
            zero, one = [0] * ring.degree, [1] + [0] * (ring.degree - 1)
            mu = [Fraction(rng.randint(-4, 4), 6) for _ in zero]
            c = Fraction(rng.randint(4, 6), 6)
            basis = json.loads(table([one + zero, [*mu, c, *zero[1:]]]))
            unit = json.loads(table([one + zero, zero + one]))
            claim = {"ring": name, "gram": False, "input": basis, "output": basis, "transform": unit}
            kinds: dict[str, dict[str, object]] = {
                "lll": {"delta": rng.choice(["3/4", "8/9", "1"]), "eta": rng.choice(["1/2", "7/12", "2/3"])},
                "gauss": {"minima_squared": ["1", str(ring.scalar(mu).norm() + c**2)]},
            }
            for kind, rest in kinds.items():
                top = {"format": "latcert", "version": 1, "kind": kind, "witness": {}}
                yield json.dumps({**top, "claim": claim | rest})


class Stored(unittest.TestCase):
    def test_stored_certificates_are_accepted_or_skipped(self) -> None:
        done = checker(CERTIFICATES)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        accepted = re.findall(r": accepted: (\w+)", done.stdout)
        self.assertGreaterEqual(len(accepted), 15)
        self.assertEqual(set(accepted), set(CHECKS))
        self.assertIn("skipped: the kind spectrum", done.stdout)

    def test_status_is_not_zero_if_nothing_is_checked(self) -> None:
        self.assertEqual(checker(CERTIFICATES / "spectrum" / "s4-3.json").returncode, 2)

    def test_status_of_a_file_with_a_certificate_on_each_line(self) -> None:
        good = json.dumps(json.loads((CERTIFICATES / "gauss" / "plane.json").read_text()))
        for second, status in ((good, 0), (good.replace('"10"', '"11"'), 1), (good[:-1], 2)):
            with tempfile.TemporaryDirectory() as folder:
                Path(folder, "two.jsonl").write_text(f"{good}\n{second}\n")
                done = checker(Path(folder))
            self.assertEqual((done.returncode, len(done.stdout.splitlines())), (status, 2), done.stdout)


class Generated(unittest.TestCase):
    def test_fresh_certificates_are_accepted(self) -> None:
        for certificate in corpus():
            text = json.dumps(certificate)
            self.assertEqual(check(text), (Verdict.ACCEPTED, certificate["kind"]), text)
        self.assertEqual({certificate["kind"] for certificate in corpus()}, set(CHECKS))
        places = [c["claim"]["ramification"] for c in corpus() if "ramification" in c["claim"]]
        self.assertIn("real", [place["place"] for place in places])
        self.assertIn("3", [place["index"] for place in places])
        self.assertTrue(any(certificate["witness"].get("curves") for certificate in corpus()))

    def test_both_checkers_agree_on_altered_certificates(self) -> None:
        rng = random.Random(SEED)
        texts = [altered(certificate, rng) for certificate in corpus() for _ in range(ALTERATIONS)]
        texts += [misstated(c, rng) for c in corpus() if c["kind"] != "split" for _ in range(2)]
        texts += near_ties(rng)
        texts.insert(0, json.dumps(corpus()[0]))  # A whole first line shows the layout of the file.
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "altered.jsonl")
            path.write_text("\n".join(texts) + "\n")
            done = latcert("verify", path, strict=False)
        self.assertEqual(done.returncode, 1, done.stderr[-2000:])
        proved, refused = (
            {int(number) for number in re.findall(r"altered\.jsonl\D+([0-9]+)", stream)}
            for stream in (done.stdout, done.stderr)
        )
        self.assertEqual(sorted([*proved, *refused]), list(range(1, len(texts) + 1)))

        counts: Counter[Verdict] = Counter()
        disagreements = []
        for number, text in enumerate(texts, 1):
            verdict, reason = check(text)
            counts[verdict] += 1
            if (verdict is Verdict.ACCEPTED) != (number in proved):
                disagreements.append(f"latcert differs from {verdict.value} ({reason}): {text}")
        if disagreements:
            self.fail("\n".join(disagreements))
        for verdict in (Verdict.ACCEPTED, Verdict.REJECTED, Verdict.MALFORMED):
            self.assertGreater(counts[verdict], len(texts) // 20, counts)


if __name__ == "__main__":
    unittest.main()
