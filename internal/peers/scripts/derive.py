"""The derive job in Python, with lambda = 1: derive.py flint|sympy FIRST LAST

A function is (its polynomial part, the factor of exp(-x), the factor of exp(x)).
Each library gets its fastest exact polynomials: fmpq_poly, and SymPy's sparse ring.
"""
import sys
from math import factorial

library, first, last = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])

if library == "flint":
    from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

    x = fmpq_poly([0, 1])
    taylor_exp = fmpq_poly([fmpq(1, factorial(k)) for k in range(last + 2)])

    def partial(n, shift):
        return taylor_exp.truncate(max(n + 1, 0)).left_shift(shift)

    def from_zero(plain, damped):
        # If g*exp(-x) is an antiderivative, then g' - g = damped. Solve over one denominator.
        g, above = damped.numer().coeffs(), fmpz(0)
        for k in reversed(range(len(g))):
            g[k] = above = (k + 1) * above - g[k]
        return plain.integral() - fmpq(above, damped.denom()), fmpq_poly(fmpz_poly(g), damped.denom())

else:
    from sympy import QQ, ring

    polynomial, x = ring("x", QQ)
    taylor_exp = [QQ(1, factorial(k)) for k in range(last + 2)]

    def partial(n, shift):
        return polynomial({(k + shift,): taylor_exp[k] for k in range(n + 1)})

    def from_zero(plain, damped):
        g, above = {}, QQ(0)
        for k in reversed(range(damped.degree() + 1)):
            g[k,] = above = (k + 1) * above - damped.get((k,), 0)
        return polynomial({(k + 1,): c / (k + 1) for (k,), c in plain.items()}) - above, polynomial(g)


def differing(P):
    zero = 0 * x
    truth = (*from_zero(*from_zero(*from_zero(zero, x ** (P - 1) / factorial(P - 1)))), zero)
    moving, pairs = x**2 / 2 - P * x, P * (P + 1)
    short = pairs * partial(P - 1, 0) - 2 * P * partial(P - 2, 1) + partial(P - 3, 2)
    long = pairs * partial(P + 1, 0) - 2 * P * partial(P + 1, 1) + partial(P + 1, 2)
    long += ((P - 1) * x ** (P + 2) - x ** (P + 3)) / factorial(P + 1)
    stray = 4 * P * x ** (P - 1) / factorial(P - 2) if P > 1 else zero
    variants = (
        (moving + pairs // 2, zero, -short / 2),
        (moving - pairs // 2, -long / 2, zero),
        (moving - pairs // 2, (stray - short) / 2, zero),
    )
    return sum(any(a - b != 0 for a, b in zip(variant, truth)) for variant in variants)


print(sum(differing(P) for P in range(first, last + 1)))
