package form

import (
	"slices"

	"example.org/verify/internal/prover/signal"
)

// DivisionByZero says that a formula divides by 0.
var DivisionByZero = signal.Undefined{Why: "it divides by 0"}

// invert returns 1/f for a sum f that is not 0. Square roots, the imaginary
// unit among them, are cleared from the denominator by conjugates.
func (r *Ring) invert(f Form) Form {
	if other := r.Conjugate(f); len(r.Sub(f, other)) > 0 {
		return r.byConjugate(f, other)
	}
	if num, den := r.Clear(f); len(den) != 1 || den[0].Mono != r.Unit {
		if len(num) == 0 {
			panic(DivisionByZero)
		}
		return r.Mul(den, r.Pow(num, -1))
	}
	if other, ok := r.flipRoot(f); ok {
		return r.byConjugate(f, other)
	}
	lead := r.Raised(f[0].Coef, -1)
	if f[0].Mono != r.Unit && r.Imaginary(f[0].Mono) {
		lead = Integer(1)
	}
	return r.Scale(r.OfAtom(Atom{Kind: Reciprocal, Args: []Form{r.Scale(f, lead)}}), lead)
}

func (r *Ring) byConjugate(f, other Form) Form {
	defer r.Nest()()
	norm := r.Mul(f, other)
	if len(norm) == 0 {
		panic(signal.Unable{Why: "a denominator may be 0"})
	}
	return r.Mul(other, r.Pow(norm, -1))
}

// flipRoot returns f with the sign of the square root of one number changed, if all its atoms are such roots.
// The root of a variable stays: the conjugate could be 0 where f is not.
func (r *Ring) flipRoot(f Form) (Form, bool) {
	var root *Atom
	for x := range f.Factors() {
		e, ok := x.Exp.Rat()
		if x.Kind != Power || len(x.Vars) > 0 || !ok || e.Cmp(Half) != 0 {
			return nil, false
		}
		if root == nil || x.ID > root.ID {
			root = x.Atom
		}
	}
	out := slices.Clone(f)
	for i, t := range out {
		if _, ok := t.Mono.Find(func(x Factor) bool { return x.Atom == root }); ok {
			out[i].Coef = t.Coef.Neg()
		}
	}
	return out, true
}

// Clear writes f as num/den, with no reciprocal among the factors of either.
func (r *Ring) Clear(f Form) (num, den Form) {
	den = r.Int(1)
	for {
		var top Factor
		for x := range f.Factors() {
			if x.Kind == Reciprocal && (top.Atom == nil || x.ID > top.ID || x.ID == top.ID && x.Order() > top.Order()) {
				top = x
			}
		}
		if top.Atom == nil {
			return f, den
		}
		var out Form
		for _, t := range f {
			own, _ := t.Mono.Find(func(x Factor) bool { return x.Atom == top.Atom })
			out = r.Add(out, r.Mul(r.Without(t, top.Atom), r.Pow(top.Args[0], top.Order()-own.Order())))
		}
		f, den = out, r.Mul(den, r.Pow(top.Args[0], top.Order()))
	}
}

// IsZero reports whether f cancels, once it is over a common denominator.
func (r *Ring) IsZero(f Form) bool {
	num, _ := r.Clear(f)
	return len(num) == 0
}
