package analytic

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/poly"
)

// A rationalReader reads small formulas as rational functions of their symbols.
type rationalReader struct{ names []string }

func (r *rationalReader) variable(name string) poly.Var {
	if !slices.Contains(r.names, name) {
		r.names = append(r.names, name)
	}
	return poly.Var(slices.Index(r.names, name))
}

func (r *rationalReader) read(e node) (f poly.Frac, ok bool) {
	const highest, longest = 12, 60
	if q, isNumber := e.Rat(); isNumber {
		return q.Frac(), true
	}
	args := make([]poly.Frac, len(e.Args()))
	for i, arg := range e.Args() {
		if args[i], ok = r.read(arg); !ok || args[i].Num().Len() > longest || args[i].Num().TotalDegree() > highest {
			return f, false
		}
	}
	switch e.Op() {
	case exprtree.Symbol:
		return r.variable(e.Name()).Poly().Frac(), true
	case exprtree.Neg:
		return args[0].Neg(), true
	case exprtree.Add, exprtree.Mul:
		f = args[0]
		for _, arg := range args[1:] {
			if e.Op() == exprtree.Add {
				f = f.Add(arg)
			} else {
				f = f.Mul(arg)
			}
			if f.Num().Len() > longest || len(f.Den()) > highest {
				return f, false
			}
		}
		return f, true
	case exprtree.Div:
		if !args[1].IsZero() {
			return args[0].Mul(args[1].Inv()), true
		}
	case exprtree.Pow:
		q, isNumber := args[1].Rat()
		if n, ok := q.Int(); ok && isNumber && !args[0].IsZero() && max(n, -n)*args[0].Num().Len() <= 2*highest {
			return args[0].Pow(n), true
		}
	}
	return f, false
}

func (r *rationalReader) tree(p poly.Poly) node {
	var terms []node
	for coef, powers := range p.Terms() {
		factors := []node{exprtree.Num(coef)}
		for _, power := range powers {
			factors = append(factors, build.Power(exprtree.Sym(r.names[power.Var]), exprtree.Int(power.Exp)))
		}
		terms = append(terms, build.Times(factors...))
	}
	return build.Plus(terms...)
}
