#!/usr/bin/env python3
"""Estimate integrals and series with mpmath, and with nothing of verify.

Each line of input is a method, a formula in x, and for an integral the points that part its range:

    integral | log(x)*exp(-x) | 0, 1, 10, inf
    wave | sin(x)/x | 1, 1
    series | (-1)^x/x | 1

A wave is integrated from the first number to infinity, and the second is its frequency. Each line of output is the value,
or "none" where two ways to it disagree. The input is run as Python, so it must be one's own.
"""

import re
import sys
from collections.abc import Callable

import mpmath
from mpmath import mp

NAMES = {**vars(mpmath), "Si": mpmath.si, "Ci": mpmath.ci, "abs": abs}


def compiled(text: str) -> Callable[[mpmath.mpf], mpmath.mpc]:
    """Return a formula as a function of x, in which whole numbers divide exactly."""
    source = re.sub(r"\b(\d+)\b", r"mpf(\1)", text).replace("^", "**")
    function: Callable[[mpmath.mpf], mpmath.mpc] = eval(f"lambda x: ({source})", NAMES)
    return function


def estimate(method: str, formula: str, numbers: str, digits: int) -> mpmath.mpc:
    mp.dps = digits
    f, points = compiled(formula), compiled(numbers + ",")(0)
    if method == "integral":
        return mpmath.quad(f, points)
    if method == "wave":
        return mpmath.quadosc(f, [points[0], mp.inf], omega=points[1])
    head = mpmath.fsum(f(mp.mpf(k)) for k in range(int(points[0]), digits))
    if "(-1)" in formula:
        return head + mpmath.nsum(f, [digits, mp.inf], method="alternating")
    return head + mpmath.sumem(f, [digits, mp.inf])


def main() -> None:
    for line in sys.stdin:
        try:
            method, formula, numbers = line.strip().split(" | ")
            coarse, fine = (estimate(method, formula, numbers, digits) for digits in (16, 22))
            print(mpmath.nstr(mpmath.re(fine), 17) if abs(coarse - fine) < 1e-9 * abs(fine) else "none")
        except (ArithmeticError, ValueError, mpmath.libmp.NoConvergence):
            print("none")


if __name__ == "__main__":
    main()
