package ball

import (
	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

// This file encloses finite sums and products, and the powers and factorials in their terms.

// whole returns the value of a sum or product of small integers.
func whole(e *exprtree.Expr) (int, bool) {
	if x, ok := e.Rat(); ok {
		return x.Int()
	}
	total := 0
	if e.Op() == exprtree.Mul {
		total = 1
	} else if e.Op() != exprtree.Add && e.Op() != exprtree.Neg {
		return 0, false
	}
	for _, arg := range e.Args() {
		n, ok := whole(arg)
		switch e.Op() {
		case exprtree.Add:
			total += n
		case exprtree.Neg:
			total = -n
		default:
			total, ok = total*n, ok && poly.Int(total).Mul(poly.Int(n)).Bits() <= 30
		}
		if _, small := poly.Int(total).Int(); !ok || !small {
			return 0, false
		}
	}
	return total, true
}

// loop encloses a finite sum or product, term by term.
func (a *arith) loop(e *exprtree.Expr) interval {
	lo, isWhole := whole(e.Arg(1))
	hi, ok := whole(e.Arg(2))
	if !ok || !isWhole {
		panic(failure{ErrNoRule})
	}
	total, join := integer(0), a.add
	if e.Op() == exprtree.Product {
		total, join = integer(1), a.mul
	}
	outer := a.powers
	defer func() { a.powers = outer }()
	a.powers = map[*exprtree.Expr]power{}
	for n := range e.Arg(0).All() {
		if n.Op() == exprtree.Pow && !n.Arg(0).Uses(e.Name()) {
			a.powers[n.Arg(0)] = power{}
		}
	}
	for k := lo; k <= hi; k++ {
		a.guard(total, integer(k))
		total = join(total, a.enclose(e.Arg(0).Subst(map[string]*exprtree.Expr{e.Name(): exprtree.Int(k)})))
	}
	return total
}

// raised takes one product where the term before had the power before.
func (a *arith) raised(base *exprtree.Expr, n int) interval {
	last, kept := a.powers[base]
	if last.base.lo == nil {
		last = power{0, a.enclose(base), integer(1)}
	}
	if n == last.n+1 {
		last.value = a.mul(last.value, last.base)
	} else if n != last.n {
		last.value = a.pow(last.base, n)
	}
	if last.n = n; kept {
		a.powers[base] = last
	}
	return last.value
}

// factorial keeps the values that it passes, for the next term of a sum. The conventions for a negative n are not its to apply.
func (a *arith) factorial(n int) interval {
	const kept = 20_000
	if n < 0 {
		panic(failure{ErrNoRule})
	}
	if a.factorials == nil {
		a.factorials = []interval{integer(1)}
	}
	k := min(n, len(a.factorials)-1)
	x := a.factorials[k]
	for k++; k <= n; k++ {
		if x = a.mul(x, integer(k)); k < kept {
			a.factorials = append(a.factorials, x)
		}
	}
	return x
}
