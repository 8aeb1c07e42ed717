package rewrite

import (
	"slices"

	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/poly"
)

// This file has the functions with laws: the circular ones, Γ, and those that take cases by a sign.

// function returns an operation that has no law here. It is a scalar if its arguments are.
func (a *algebra) function(name string, args ...*polynomial) *polynomial {
	x := atom{kind: applied, text: name, args: args, isSymmetric: name == "min" || name == "max"}
	if name != "det" && !areScalars(args) {
		x.shape = matrix
	}
	return a.value(x)
}

func areScalars(values []*polynomial) bool {
	return !slices.ContainsFunc(values, func(p *polynomial) bool { return !p.isScalar() })
}

// call returns a function of the table.
func (e *evaluator) call(n node, in scope) *polynomial {
	if n.Text == "log" && len(n.Args) == 1 {
		return e.logarithmOfParts(n.Args[0], in)
	}
	args := e.all(n.Args, in)
	switch x := args[0]; {
	case len(args) == 1 && n.Text == "trace":
		return e.trace(x)
	case len(args) == 1 && n.Text == "abs" && (!x.isScalar() || n.Args[0].Kind != skeleton.Add && n.Has(isCapital) && !n.Has(isOperator)):
		return e.value(atom{kind: applied, text: "bars", args: args}) // a determinant, or the size of a set
	case !areScalars(args) || slices.ContainsFunc(n.Args, e.isNoNumber):
	case len(args) == 1:
		return e.ofOne(n.Text, x)
	case len(args) == 2:
		return e.ofTwo(n.Text, x, args[1])
	}
	return e.function(n.Text, args...)
}

func isCapital(n node) bool { return vocabulary.IsCapital(n.Head) }

func isOperator(n node) bool { return n.Kind == skeleton.Binder || n.Kind == skeleton.Statistic }

func (e *evaluator) ofOne(name string, x *polynomial) *polynomial {
	switch name {
	case "exp":
		return e.exponential(x)
	case "abs":
		return e.absolute(x)
	case "!":
		return e.gamma(e.add(x, e.one))
	case "gamma":
		return e.gamma(x)
	case "sin", "cos", "tan":
		sine, cosine := e.circular(x)
		if name == "tan" {
			return e.multiply(sine, e.inverse(cosine))
		}
		return map[string]*polynomial{"sin": sine, "cos": cosine}[name]
	}
	return e.function(name, x)
}

func (e *evaluator) ofTwo(name string, x, y *polynomial) *polynomial {
	half := poly.Int(2).Inv()
	switch name {
	case "max":
		return e.add(x, y, e.absolute(e.subtract(x, y))).scaled(half)
	case "min":
		return e.add(x, y, e.absolute(e.subtract(x, y)).negated()).scaled(half)
	case "binom":
		below := e.multiply(e.gamma(e.add(y, e.one)), e.gamma(e.add(x, y.negated(), e.one)))
		return e.multiply(e.gamma(e.add(x, e.one)), e.inverse(below))
	}
	return e.function(name, x, y)
}

// circular returns a sine and a cosine, by the addition theorems.
func (a *algebra) circular(x *polynomial) (sine, cosine *polynomial) {
	if x.isZero() {
		return a.zero, a.one
	}
	t := x.terms[0]
	first := t.alone()
	switch {
	case t.coefficient.Sign() < 0:
		sine, cosine = a.circular(x.negated())
		return sine.negated(), cosine
	case t.coefficient.Is(2) || t.coefficient.Is(3):
		first = t.unit()
	case len(x.terms) == 1:
		return a.function("sin", x), a.function("cos", x)
	}
	s, c := a.circular(first)
	sine, cosine = a.circular(a.subtract(x, first))
	return a.add(a.multiply(s, cosine), a.multiply(c, sine)), a.subtract(a.multiply(c, cosine), a.multiply(s, sine))
}

func (x *atom) isSine() bool { return x.kind == applied && x.text == "sin" && x.shape == scalar }

// squareOf returns that of a sine, in terms of the cosine.
func (a *algebra) squareOf(sine *atom) *polynomial {
	return a.subtract(a.one, a.wholePower(a.function("cos", sine.args[0]), 2))
}

// gamma returns Γ(x) in terms of its value where the constant term of x lies in (0, 1].
func (a *algebra) gamma(x *polynomial) *polynomial {
	const farthest = 8
	shift, isSmall := x.constantTerm().Neg().Floor().Neg().Sub(poly.Int(1)).Int()
	switch {
	case x.is(1):
		return a.one
	case !isSmall || shift == 0 || max(shift, -shift) > farthest:
		return a.function("gamma", x)
	case shift > 0:
		before := a.subtract(x, a.one)
		return a.multiply(before, a.gamma(before))
	}
	return a.multiply(a.inverse(x), a.gamma(a.add(x, a.one)))
}

// absolute returns |p|, from which a denominator comes out that is the upper bound of a sum.
func (e *evaluator) absolute(p *polynomial) *polynomial {
	outside := e.one
	for _, f := range e.commonFactors(p) {
		if f.power.constantTerm().Sign() < 0 && e.counts[f.base.text] && f.base.kind == named {
			e.assume(f.base.head + " > 0")
			p, outside = e.timesFactor(p, factor{base: f.base, power: f.power.negated()}), e.timesFactor(outside, f)
		}
	}
	return e.multiply(outside, e.magnitude("abs", p))
}

// magnitude returns an absolute value or a norm, from which a number comes out.
func (a *algebra) magnitude(name string, p *polynomial, label ...*polynomial) *polynomial {
	c, isNumber := p.number()
	if isNumber && len(label) == 0 {
		return a.constant(c.Abs())
	}
	c = content(p)
	either := a.set(p.scaled(c.Inv()), p.scaled(c.Inv().Neg()))
	return a.value(atom{kind: applied, text: name, args: append([]*polynomial{either}, label...)}).scaled(c)
}
