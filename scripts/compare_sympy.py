#!/usr/bin/env python3
"""Put the true claims of a file to verify and to SymPy, in turns, and print a table of what each proves.

    python3 scripts/compare_sympy.py VERIFY CLAIMS.jsonl [--sample N]

Each line of the file is an object with kind, claim, assume and expect. SymPy proves a claim if simplify(doit()) of the
difference is 0. Each program gets 5 s of processor time for a claim. Only that of verify includes its start.
"""

import argparse
import json
import os
import random
import re
import resource
import statistics
import sys
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import sympy as sp

import confirm_steps
from confirm_steps import Formula

SECONDS = 5
UNREAD = 2  # the exit code of a claim that could not be handed to SymPy
SIDES = {0: "+-", 1: "+", -1: "-"}

# SymPy's own conventions: its transforms come without conditions, and its limits know a side.
OPERATORS: dict[str, Callable[..., Formula]] = {
    "product": lambda body, k, lo, hi: sp.Product(body, (k, lo, hi)),
    "limit": lambda body, x, point, side=0: sp.Limit(body, x, point, SIDES[side] if point.is_finite else "+"),
    "laplace": partial(sp.laplace_transform, noconds=True),
    "ilt": sp.inverse_laplace_transform,
    "cases": lambda *parts: sp.Piecewise(*zip(parts[1::2], parts[::2]), *([(parts[-1], True)] if len(parts) % 2 else [])),
    "heaviside": sp.Heaviside, "delta": sp.DiracDelta, "gamma_upper": sp.uppergamma, "gamma_lower": sp.lowergamma,
}


class Reader(confirm_steps.Reader):
    """Reads the plain syntax with lists, the imaginary unit, and every function and constant that SymPy names."""

    def atom(self) -> Formula:
        if self.take("%"):
            self.expect("i")
            return sp.I
        if constant := self.take("EulerGamma", "Catalan", "GoldenRatio"):
            return getattr(sp, constant)
        return sp.Tuple(*self.arguments("]")) if self.take("[") else super().atom()

    def arguments(self, closer: str) -> list[Formula]:
        found: list[Formula] = []
        while not self.take(closer):
            value = self.sum()
            if sign := self.take(*confirm_steps.RELATIONS):
                value = confirm_steps.RELATIONS[sign](value, self.sum())
            found.append(value)
            self.take(",")
        return found

    def call(self, name: str) -> Formula:
        function = OPERATORS.get(name) or confirm_steps.FUNCTIONS.get(name) or getattr(sp.functions, name, None)
        if function is None:
            raise confirm_steps.UnreadError(f"SymPy has no {name}")
        return function(*self.arguments(")"))


@dataclass
class Claim:
    text: str
    facts: list[str]

    def symbols(self) -> dict[str, sp.Symbol]:
        """Return the symbols with as much of the facts as SymPy's assumptions can hold: a sort and a sign."""
        known: dict[str, dict[str, bool]] = defaultdict(dict)
        for fact in self.facts:
            if match := re.fullmatch(r"(\w+)(?: (integer|real|complex))?(?:(>=?)(\d+)|(!=0))?", fact):
                name, sort, sign, bound, nonzero = match.groups()
                if sort:
                    known[name][sort] = True
                if sign:
                    known[name]["nonnegative" if (sign, bound) == (">=", "0") else "positive"] = True
                if nonzero:
                    known[name]["zero"] = False
        return {name: sp.Symbol(name, **flags, **({} if flags.keys() & {"complex", "real"} else {"real": True}))
                for name, flags in known.items()}


def by_sympy(claim: Claim) -> int:
    try:
        equation = Reader(claim.text, claim.symbols()).relation()
    except confirm_steps.UnreadError:
        return UNREAD
    left, right = equation.lhs.doit(), equation.rhs.doit()
    return 0 if left == right or sp.simplify(left - right) == 0 else 1


def by_verify(binary: str, claim: Claim) -> int:
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    os.execv(binary, [binary, "check", *(f"--assume={fact}" for fact in claim.facts), "--", claim.text])


@dataclass
class Attempt:
    status: int
    seconds: float


def attempt(prover: Callable[[], int]) -> Attempt:
    """Run a prover in a process of its own, so that it can be stopped, and its cache serves no other claim."""
    if (child := os.fork()) == 0:
        status = 1
        try:
            resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))
            status = prover()
        finally:
            os._exit(status)
    _, status, usage = os.wait4(child, 0)
    return Attempt(os.waitstatus_to_exitcode(status), usage.ru_utime + usage.ru_stime)


def cells(attempts: list[Attempt]) -> str:
    times = [1000 * a.seconds for a in attempts]
    return f"{sum(a.status == 0 for a in attempts)} | {statistics.median(times):.0f} | {max(times):.0f}"


def main() -> None:
    parser = argparse.ArgumentParser(description="Compare verify with SymPy on the true claims of a file.")
    parser.add_argument("verify")
    parser.add_argument("claims", type=argparse.FileType())
    parser.add_argument("--sample", type=int, help="draw this many claims of each kind, with a fixed seed")
    options = parser.parse_args()
    kinds: dict[str, list[Claim]] = defaultdict(list)
    for row in map(json.loads, options.claims):
        if row["expect"] == "proved":
            kinds[row["kind"]].append(Claim(row["claim"], row["assume"]))
    x = sp.Symbol("x")
    sp.simplify(sp.integrate(sp.sin(x) * sp.exp(-x), (x, 0, sp.oo)) + x)  # loads what SymPy imports lazily
    print("| Kind | Claims | verify proves | median, ms | longest, ms | SymPy proves | median, ms | longest, ms | unread |")
    print("|---" + "|--:" * 8 + "|", flush=True)
    for kind, claims in kinds.items():
        claims = random.Random(1).sample(claims, min(len(claims), options.sample or len(claims)))
        pairs = [(attempt(partial(by_verify, options.verify, c)), attempt(partial(by_sympy, c))) for c in claims]
        ours, theirs = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
        unread = sum(a.status == UNREAD for a in theirs)
        print(f"| {kind} | {len(claims)} | {cells(ours)} | {cells(theirs)} | {unread} |", flush=True)


if __name__ == "__main__":
    main()
