#!/usr/bin/env python3
"""Enclose special functions with Arb, and with nothing of verify.

Each line of input is a precision in bits, the name of a function, and the real and imaginary part of each argument:

    128 besselj 1/3 0 -5/2 1/1000

Each line of output is the midpoint and the radius of the real part, then of the imaginary part, each as MANTISSA EXPONENT
in base 2. It is "none" where Arb gives no finite enclosure. The conventions are SymPy's, and it needs python-flint.
"""

import re
import os
import signal
import sys
from collections.abc import Callable

from flint import acb, arb, ctx, fmpq


def whole(n: acb) -> int:
    """Return an order that must be a whole number."""
    value = n.unique_fmpz()
    if value is None or value < 0:
        raise ValueError("not a whole number")
    return int(value)


def betainc(a: acb, b: acb, x: acb, z: acb) -> acb:
    return z.beta_lower(a, b) - x.beta_lower(a, b)


def beta(a: acb, b: acb) -> acb:
    return a.gamma() * b.gamma() * (a + b).rgamma()


def binet(n: acb, sign: int) -> acb:
    power = acb((1 + arb(5).sqrt()) / 2) ** n
    return power + sign * n.cos_pi() / power


def factorial2(n: acb) -> acb:
    return acb(2) ** (n / 2) * (2 / acb.pi()) ** ((1 - n.cos_pi()) / 4) * (n / 2 + 1).gamma()


def harmonic(n: acb, m: acb = acb(1)) -> acb:
    return (n + 1).digamma() + arb.const_euler() if m == 1 else m.zeta() - m.zeta(n + 1)


def hypergeometric(p: int, q: int, args: list[acb]) -> acb:
    z = args[-1]
    if (p, q) == (2, 1):
        return z.hypgeom_2f1(*args[:3])
    integral = (x.unique_fmpz() is not None and x.is_exact() for x in args[:2])
    if (p, q) == (1, 1) and all(integral) and args[1].real <= args[0].real <= 0:
        # The series ends before its pole. Arb would take Kummer's transformation, which does not hold there.
        a, b = args[:2]
        return sum((a.rising(k) / b.rising(k) * z**k / arb.fac_ui(k) for k in range(whole(-a) + 1)), acb(0))
    return z.hypgeom(args[:p], args[p:p + q])


def method(name: str) -> Callable[..., acb]:
    """Return the function that applies a method of its last argument to the others."""
    return lambda *args: getattr(args[-1], name)(*args[:-1])


METHODS = {
    "loggamma": "lgamma", "digamma": "digamma", "polygamma": "polygamma", "polylog": "polylog", "gamma": "gamma",
    "gamma_upper": "gamma_upper", "gamma_lower": "gamma_lower", "conjugate": "conjugate", "sinc": "sinc",
    "erf": "erf", "erfc": "erfc", "erfi": "erfi", "fresnels": "fresnel_s", "fresnelc": "fresnel_c",
    "Ei": "ei", "expint": "expint", "li": "li", "Si": "si", "Ci": "ci", "Shi": "shi", "Chi": "chi",
    "besselj": "bessel_j", "bessely": "bessel_y", "besseli": "bessel_i", "besselk": "bessel_k",
    "airyai": "airy_ai", "airybi": "airy_bi", "chebyshevt": "chebyshev_t", "chebyshevu": "chebyshev_u",
    "hermite": "hermite_h", "laguerre": "laguerre_l", "assoc_laguerre": "laguerre_l", "gegenbauer": "gegenbauer_c",
    "jacobi": "jacobi_p", "hyperu": "hypgeom_u", "elliptic_k": "elliptic_k",
    **{name: name for name in "exp log sqrt sin cos tan cot sinh cosh tanh asin acos atan asinh acosh atanh".split()},
}

FUNCTIONS: dict[str, Callable[..., acb]] = {
    **{name: method(attribute) for name, attribute in METHODS.items()},
    "re": lambda z: acb(z.real),
    "im": lambda z: acb(z.imag),
    "arg": lambda z: acb(z.arg()),
    "atan2": lambda y, x: acb(arb.atan2(y.real, x.real)),
    "acot": lambda z: (1 / z).atan(),
    "asec": lambda z: (1 / z).acos(),
    "acsc": lambda z: (1 / z).asin(),
    "acoth": lambda z: (1 / z).atanh(),
    "EulerGamma": lambda: acb(arb.const_euler()),
    "Catalan": lambda: acb(arb.const_catalan()),
    "harmonic": harmonic,
    "rf": lambda x, n: x.rising(n),
    "ff": lambda x, n: (x - n + 1).rising(n),
    "factorial2": factorial2,
    "beta": beta,
    "betainc": betainc,
    "betainc_regularized": lambda a, b, x, z: betainc(a, b, x, z) / beta(a, b),
    "zeta": lambda s, a=None: s.zeta(a),
    "stieltjes": lambda n, a=1: acb.stieltjes(whole(n), a),
    "bernoulli": lambda n, z=acb(1): z.bernoulli_poly(whole(n)),
    "fibonacci": lambda n: binet(n, -1) / arb(5).sqrt(),
    "lucas": lambda n: binet(n, 1),
    "hankel1": lambda v, z: z.bessel_j(v) + 1j * z.bessel_y(v),
    "hankel2": lambda v, z: z.bessel_j(v) - 1j * z.bessel_y(v),
    "airyaiprime": lambda z: z.airy_ai(derivative=1),
    "airybiprime": lambda z: z.airy_bi(derivative=1),
    "legendre": lambda n, z: z.legendre_p(n),
    "elliptic_e": lambda *args: args[0].elliptic_e() if len(args) == 1 else acb.elliptic_e_inc(*args),
    "elliptic_f": lambda phi, m: acb.elliptic_f(phi, m),
    "LambertW": lambda z, k=acb(0): z.lambertw(k.unique_fmpz()),
}


def rational(text: str) -> arb:
    numerator, _, denominator = text.partition("/")
    return arb(fmpq(int(numerator), int(denominator or 1)))


def evaluate(name: str, parts: list[str]) -> acb:
    args = [acb(rational(x), rational(y)) for x, y in zip(parts[::2], parts[1::2])]
    if shape := re.fullmatch(r"hyp(\d)f(\d)", name):
        return hypergeometric(int(shape[1]), int(shape[2]), args)
    return FUNCTIONS[name](*args)


def answer(line: str) -> str:
    """Raise the precision until the enclosure has the bits that are asked for, or a few times in vain."""
    bits, name, *parts = line.split()
    for factor in (2, 6, 20):
        ctx.prec = factor * int(bits)
        try:
            value = evaluate(name, parts)
        except ValueError:
            return "none"
        if value.is_finite() and value.rel_accuracy_bits() > int(bits):
            break
    if not value.is_finite():
        return "none"
    return " ".join(str(n) for part in (value.real, value.imag) for x in (part.mid(), part.rad()) for n in x.man_exp())


def answers(lines: list[str]) -> list[str]:
    """The answers from a child process, up to a point on which Arb takes over half a second. No signal handler could stop it."""
    reader, writer = os.pipe()
    if child := os.fork():
        os.close(writer)
        with os.fdopen(reader) as pipe:
            found = pipe.read().splitlines()
        status = os.waitpid(child, 0)[1]
        if os.waitstatus_to_exitcode(status) not in (0, -signal.SIGVTALRM):
            sys.exit(f"no answer to {lines[len(found)]}")
        return found
    with os.fdopen(writer, "w") as pipe:
        for line in lines:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0.5)
            print(answer(line), file=pipe, flush=True)
    os._exit(0)


def main() -> None:
    sys.set_int_max_str_digits(0)
    lines = sys.stdin.read().splitlines()
    while lines:
        found = [*answers(lines), "none"][: len(lines)]
        print("\n".join(found), flush=True)
        lines = lines[len(found):]


if __name__ == "__main__":
    main()
