#!/usr/bin/env python3
"""Confirm the steps of a proof with SymPy, and with nothing of verify.

    verify check CLAIM --format json | python3 scripts/confirm_steps.py

The input is the object that check prints, or its list proof.steps alone. Each step is worked out exactly at several
values of its integers, with its reals symbolic, and that owes nothing to its rule or to other steps. It is confirmed
"symbolically" if it has no integer to try, or if it also cancels with its integers symbolic, given the steps that it uses.

The exit code is 0 if every step is confirmed, 1 if one is not, and 2 for bad input.
"""

import itertools
import json
import operator
import re
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import TypeAlias

import sympy as sp

POINTS = 4  # of the integers, for each step
CANDIDATES = [1, 2, 3, 0, 4, 5, 6, 7, 8, -1, -2, -3]

Formula: TypeAlias = sp.Expr
Values: TypeAlias = dict[sp.Symbol, Formula]

RELATIONS: dict[str, Callable[[Formula, Formula], sp.Basic]] = {
    "=": lambda a, b: sp.Eq(a, b, evaluate=False),
    "!=": sp.Ne, "<": sp.Lt, "<=": sp.Le, ">": sp.Gt, ">=": sp.Ge,
}
OPERATORS: dict[str, Callable[[Formula, Formula], Formula]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv,
}
CONSTANTS: dict[str, Formula] = {"pi": sp.pi, "inf": sp.oo}
FUNCTIONS: dict[str, Callable[..., Formula]] = {
    "sum": lambda body, k, lo, hi: sp.Sum(body, (k, lo, hi)),
    "integrate": lambda body, x, lo, hi: sp.Integral(body, (x, lo, hi)),
    "diff": lambda body, x, order=1: sp.Derivative(body, (x, order)),
    "limit": lambda body, x, point: sp.Limit(body, x, point, "+-" if point.is_finite else "+"),
    "laplace": sp.LaplaceTransform,
    "ilt": lambda body, s, t: sp.InverseLaplaceTransform(body, s, t, None),
    "abs": sp.Abs, "min": sp.Min, "max": sp.Max,
    **{name: getattr(sp, name) for name in "exp log sqrt sin cos tan sinh cosh tanh atan erf gamma binomial".split()},
}


class UnreadError(ValueError):
    """A text that lies outside the part of the plain syntax that this script reads."""


class Reader:
    """Reads the plain syntax by recursive descent. No text is ever run as Python."""

    def __init__(self, text: str, symbols: dict[str, sp.Symbol]) -> None:
        self.tokens: list[str] = re.findall(r"\d+(?:\.\d+)?(?:e[-+]?\d+)?|[A-Za-z]\w*'*|[<>]=|(?<= )!=|\S", text)
        self.symbols = symbols

    def take(self, *wanted: str) -> str:
        return self.tokens.pop(0) if self.tokens and self.tokens[0] in wanted else ""

    def expect(self, *wanted: str) -> str:
        if token := self.take(*wanted):
            return token
        raise UnreadError(f"expected {' or '.join(wanted)} before {''.join(self.tokens[:5]) or 'the end'}")

    def relation(self) -> sp.Basic:
        left, sign, right = self.sum(), self.expect(*RELATIONS), self.sum()
        if self.tokens:
            raise UnreadError(f"unexpected {self.tokens[0]}")
        return RELATIONS[sign](left, right)

    def sum(self) -> Formula:
        value = self.product()
        while sign := self.take("+", "-"):
            value = OPERATORS[sign](value, self.product())
        return value

    def product(self) -> Formula:
        value = self.power()
        while sign := self.take("*", "/"):
            value = OPERATORS[sign](value, self.power())
        return value

    def power(self) -> Formula:
        if self.take("-"):
            return -self.power()
        value = self.atom()
        while self.take("!"):
            value = sp.factorial(value)
        return value ** self.power() if self.take("^") else value

    def atom(self) -> Formula:
        token = self.tokens.pop(0) if self.tokens else ""
        if token == "(":
            value = self.sum()
            self.expect(")")
            return value
        if token[:1].isdigit():
            return sp.Rational(token)
        if not token[:1].isalpha():
            raise UnreadError(f"unexpected {token or 'end'}")
        if self.take("("):
            return self.call(token)
        return CONSTANTS[token] if token in CONSTANTS else self.symbols.setdefault(token, sp.Symbol(token, real=True))

    def call(self, name: str) -> Formula:
        arguments = [self.sum()]
        while self.expect(",", ")") == ",":
            arguments.append(self.sum())
        try:
            return FUNCTIONS[name](*arguments)
        except (KeyError, TypeError, ValueError) as error:
            raise UnreadError(f"{name} is not known here with these arguments") from error


@dataclass
class Step:
    """An identity, in symbols that know nothing but their names. What the step assumes of them is kept apart."""

    left: Formula
    right: Formula
    uses: list["Step"]
    integers: list[sp.Symbol] = field(default_factory=list)
    conditions: list[sp.Basic] = field(default_factory=list)

    def assume(self, fact: str, symbols: dict[str, sp.Symbol]) -> None:
        """Take a fact in. One in words is left out, which only makes the step harder to confirm."""
        if declared := re.fullmatch(r"(\S+) integer(.*)", fact):
            self.integers.append(symbols.setdefault(declared[1], sp.Symbol(declared[1], real=True)))
            fact = declared[1] + declared[2]
        if re.search("[<=>]", fact) and ", or " not in fact:
            self.conditions += [Reader(part, symbols).relation() for part in fact.split(" & ")]

    def special(self) -> Values:
        """Return what puts the simple conditions into the symbols: x = 0, x > 0, or n integer >= 2."""
        values: Values = {n: sp.Dummy(n.name, integer=True) for n in self.integers}
        pinned: Values = {}
        for c in self.conditions:
            if isinstance(c, sp.Eq) and c.lhs.is_Symbol and c.rhs.is_number:
                pinned[c.lhs] = c.rhs
            elif isinstance(c, sp.Ge) and c.lhs in self.integers and c.rhs.is_Integer:
                values[c.lhs] = c.rhs + sp.Dummy(c.lhs.name, integer=True, nonnegative=True)
            elif isinstance(c, sp.Gt) and c.lhs.is_Symbol and c.lhs not in self.integers and c.rhs == 0:
                values[c.lhs] = sp.Dummy(c.lhs.name, positive=True)
        return values | pinned

    def points(self) -> Iterator[Values]:
        """Yield values of the integers that meet the conditions."""
        for values in itertools.product(CANDIDATES, repeat=len(self.integers)):
            point = dict(zip(self.integers, map(sp.Integer, values), strict=True))
            if all(c.subs(point) != sp.false for c in self.conditions):
                yield point


def read_steps(text: str) -> list[Step]:
    document = json.loads(text)
    symbols: dict[str, sp.Symbol] = {}
    steps: list[Step] = []
    for entry in document if isinstance(document, list) else document["proof"]["steps"]:
        claim = Reader(entry["claim"], symbols).relation()
        if not isinstance(claim, sp.Eq) or not all(0 <= i < len(steps) for i in entry["uses"]):
            raise UnreadError(f"step {len(steps) + 1} is no equation, or uses a later one")
        steps.append(Step(claim.lhs, claim.rhs, [steps[i] for i in entry["uses"]]))
        for fact in entry["assumptions"]:
            steps[-1].assume(fact, symbols)
    if not steps:
        raise UnreadError("there are no steps")
    return steps


def work_out(e: Formula, values: Values) -> Formula:
    """Evaluate e from the inside, with values for its free symbols. A sum over no integers is 0, as in verify."""
    if isinstance(e, sp.Sum):
        *inner, (k, lo, hi) = e.limits
        body, lo, hi = sp.Sum(e.function, *inner) if inner else e.function, work_out(lo, values), work_out(hi, values)
        if lo.is_Integer and hi.is_Integer:
            return sp.Add(*(work_out(body, values | {k: sp.Integer(i)}) for i in range(lo, hi + 1)))
        index = sp.Dummy(k.name, integer=True, nonnegative=lo.is_nonnegative or None)
        return closed_sum(work_out(body, values | {k: index}), index, lo, hi)
    if isinstance(e, sp.Integral):
        *inner, (x, lo, hi) = e.limits
        y = sp.Dummy(x.name, real=True)
        body = work_out(sp.Integral(e.function, *inner) if inner else e.function, values | {x: y})
        return sp.integrate(sp.expand(body), (y, work_out(lo, values), work_out(hi, values)))
    if isinstance(e, sp.Derivative):
        (x, order), y = e.variable_count[0], sp.Dummy(real=True)
        return work_out(e.expr, values | {x: y}).diff(y, order).subs(y, values.get(x, x))
    if isinstance(e, sp.InverseLaplaceTransform):
        s, t = sp.Dummy("s"), sp.Dummy("t", positive=True)
        transform = sp.apart(work_out(e.args[0], values | {e.args[1]: s}), s)
        return sp.inverse_laplace_transform(transform, s, t).subs(t, work_out(e.args[2], values))
    if isinstance(e, sp.LaplaceTransform | sp.Limit):
        x = sp.Dummy(positive=True) if isinstance(e, sp.LaplaceTransform) else sp.Dummy(real=True)
        body, at = work_out(e.args[0], values | {e.args[1]: x}), work_out(e.args[2], values)
        return sp.limit(body, x, at, e.args[3]) if isinstance(e, sp.Limit) else sp.laplace_transform(body, x, at)[0]
    return e.func(*(work_out(arg, values) for arg in e.args)) if e.args else values.get(e, e)


def closed_sum(body: Formula, k: sp.Symbol, lo: Formula, hi: Formula) -> Formula:
    """Sum term by term, which keeps SymPy to incomplete gamma functions where the whole would be hypergeometric."""
    return sp.Add(*(sp.summation(term, (k, lo, hi)) for term in sp.Add.make_args(sp.expand_mul(body))))


def lowered(order: Formula, x: Formula) -> Formula:
    """Write γ(a + n, x) in terms of γ(a + 1, x), by γ(a + 1, x) = a γ(a, x) − xᵃ e⁻ˣ."""
    if (shift := order.as_coeff_Add()[0]).is_Integer and shift > 1:
        return (order - 1) * lowered(order - 1, x) - x ** (order - 1) * sp.exp(-x)
    return sp.lowergamma(order, x)


def is_zero(e: Formula) -> bool:
    e = sp.expand_func(e.replace(sp.lowergamma, lowered).rewrite(sp.factorial, sp.gamma))
    return bool(sp.expand(sp.numer(sp.together(sp.expand(e)))) == 0 or not e.has(sp.Sum) and sp.simplify(e) == 0)


def rewritten(e: Formula, step: Step, values: Values) -> Formula:
    """Put the steps used into e: a value for its formula, and an antiderivative for the integral of its derivative."""
    for used in step.uses:
        if isinstance(used.left, sp.Derivative) and isinstance(e, sp.Integral) and len(e.limits) == 1:
            (x, lo, hi), y, point = e.limits[0], used.left.variables[0], sp.Dummy(positive=True)
            if is_zero(work_out(e.function, values | {x: point}) - work_out(used.right, values | {y: point})):
                primitive = sp.expand(work_out(used.left.expr, values | {y: point}))
                return primitive.subs(point, work_out(hi, values)) - primitive.subs(point, work_out(lo, values))
    known = {used.left: used.right for used in step.uses}
    if isinstance(e, sp.Integral) and len(e.limits) > 1:  # SymPy joins nested integrals into one
        inner = sp.Integral(e.function, *e.limits[:-1])
        e = sp.Integral(known.get(inner, inner), e.limits[-1])
    return e.xreplace(known)


def cancels(step: Step) -> bool:
    """Report whether the sides cancel with the integers symbolic. No integral or transform is attempted."""
    values = step.special()
    difference = rewritten(step.left, step, values) - rewritten(step.right, step, values)
    if difference.has(sp.Integral, sp.InverseLaplaceTransform, sp.LaplaceTransform):
        return False
    return is_zero(work_out(difference, values))


def confirm(step: Step) -> str:
    """Return how a step is confirmed, or "" if it is not."""
    values = step.special()
    points = list(itertools.islice(step.points(), POINTS))
    if not points or not all(is_zero(work_out(step.left, values | p) - work_out(step.right, values | p)) for p in points):
        return ""
    if all(values[n].is_Integer for n in step.integers):
        return "symbolically"
    if not any((used.left, used.right) == (step.left, step.right) for used in step.uses) and cancels(step):
        return "symbolically"
    return "exactly at " + "; ".join(", ".join(f"{n} = {value}" for n, value in p.items()) for p in points)


def main() -> int:
    try:
        steps = read_steps(sys.stdin.read())
    except (KeyError, TypeError, ValueError) as error:
        print(f"confirm_steps: the input holds no steps that can be read: {error!r}", file=sys.stderr)
        return 2
    status = 0
    for number, step in enumerate(steps, start=1):
        try:
            how, trouble = confirm(step), ""
        except (NotImplementedError, TypeError, ValueError, sp.PolynomialError) as error:
            how, trouble = "", f", as SymPy gave up: {error!r}"
        print(f"step {number}: " + (f"confirmed {how}" if how else "NOT confirmed" + trouble), flush=True)
        status = status if how else 1
    return status


if __name__ == "__main__":
    sys.exit(main())
