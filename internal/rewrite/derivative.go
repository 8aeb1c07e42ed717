package rewrite

import (
	"slices"
	"strings"

	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/poly"
)

// A derivation is the derivative by one variable. Each name may depend on that, unless the setting says that it is constant.
type derivation struct {
	*evaluator
	sign     string // d or ∂, which need not mean the same
	by       *atom
	variable *polynomial
	isBlind  bool // nothing in the body is known to vary, so that all may
}

const smooth = "each function is smooth"

func (e *evaluator) derivative(n node, in scope) *polynomial {
	const highest = 4
	rules := e.rules
	e.rules = nil // a value for the variable is put in after the derivative is taken, which is not done here
	variable := e.evaluate(n.Args[1], in)
	e.rules = slices.DeleteFunc(slices.Clone(rules), (*rule).givesNumber) // which may be the value at one point
	outer := e.differentiated
	e.differentiated = n.Args[1].Head
	body, order := e.evaluate(n.Args[0], in), e.one
	e.rules, e.differentiated = rules, outer
	if len(n.Args) > 2 {
		order = e.evaluate(n.Args[2], in)
	}
	by, c := variable.atom()
	size, isNumber := order.number()
	times, isWhole := size.Int()
	isPlain := by != nil && c.Is(1) && by.shape == scalar && isNumber && isWhole && times >= 0 && times <= highest
	if isRewritten := by != nil && e.interpret(by) != nil; isRewritten {
		return e.function(n.String(), body)
	}
	if !isPlain {
		return e.linear(body, func(m *monomial) *polynomial { return e.function("derivative "+n.Text, m.unit(), variable, order) })
	}
	e.assume(smooth)
	d := derivation{evaluator: e, sign: n.Text, by: by, variable: variable}
	d.isBlind = !body.has(d.varies)
	for range times {
		body = d.of(body)
	}
	return body
}

// varies reports whether the document shows that an atom may depend on the variable.
func (d derivation) varies(x *atom) bool {
	if x == d.by {
		return true
	}
	mayHide := x.head == "" || strings.HasPrefix(x.head, `\`) || sameLetter(x.head, d.by.head)
	return x.kind == named && (mayHide || d.IsDifferentiated(x.head) || d.Depends(x.head, d.by.head))
}

func (d derivation) of(p *polynomial) *polynomial {
	return d.linear(p, func(m *monomial) *polynomial {
		m = d.apart(m, d.variable.terms[0].monomial)
		hasMovingRange := slices.ContainsFunc(m.scalars, func(f factor) bool {
			return f.base.kind == weight && (strings.HasPrefix(f.base.text, skeleton.Integral) && f.base.has(d.varies) || f.base.has(func(x *atom) bool { return x == d.by }))
		})
		if hasMovingRange || slices.ContainsFunc(m.word, func(f factor) bool { return !f.power.is(1) || f.base.kind == group }) {
			return d.function("derivative "+d.sign, m.unit(), d.variable, d.one)
		}
		var terms []*polynomial
		for i, f := range m.scalars {
			terms = append(terms, d.multiply(d.product(poly.Int(1), nil, slices.Concat(m.scalars[:i], m.scalars[i+1:]), m.word), d.ofPower(f)))
		}
		for i, f := range m.word {
			rate := d.ofAtom(f.base)
			if f.transposed {
				rate = d.transpose(rate)
			}
			terms = append(terms, d.multiply(d.product(poly.Int(1), nil, m.scalars, m.word[:i]), rate, d.word(m.word[i+1:])))
		}
		return d.under(m.bound, d.add(terms...))
	})
}

// isExponential reports whether a factor is e to a power that is no number. A mere e or e² may be an error or an energy.
func (f factor) isExponential() bool {
	_, isNumber := f.power.number()
	return f.base.text == euler && !isNumber
}

// ofPower is (bⁿ)′ = n·bⁿ⁻¹·b′ + bⁿ·n′·log b.
func (d derivation) ofPower(f factor) *polynomial {
	rate := d.zero
	if !f.isExponential() {
		rate = d.multiply(d.ofAtom(f.base), f.power)
	}
	if !rate.isZero() {
		rate = d.multiply(rate, d.raised(f.base, d.subtract(f.power, d.one)))
	}
	if growth := d.of(f.power); !growth.isZero() {
		rate = d.add(rate, d.multiply(growth, d.raised(f.base, f.power), d.logarithm(d.raised(f.base, d.one))))
	}
	return rate
}

func (d derivation) ofAtom(x *atom) *polynomial {
	switch {
	case x == d.by:
		return d.one
	case x.kind == number || x.kind == weight || x.kind == variable || x.text == identity:
		return d.zero
	case x.text == "pi" && !d.varies(x): // which may be a policy or a profit
		d.assume(isConstant(x.head, d.by.head))
		return d.zero
	case x.kind == group:
		return d.of(x.args[0])
	case x.kind == logarithm:
		return d.multiply(d.of(x.args[0]), d.inverse(x.args[0]))
	case x.isSine():
		return d.multiply(d.of(x.args[0]), d.function("cos", x.args[0]))
	case x.kind == applied && x.text == "cos" && x.shape == scalar:
		return d.multiply(d.of(x.args[0]), d.function("sin", x.args[0])).negated()
	case x.kind == applied && x.text == "inner" && x.isSymmetric:
		return d.ofWord(x.args[0].terms[0].word)
	case x.kind == named && !d.isBlind && !x.has(d.varies):
		d.assume(isConstant(x.head, d.by.head))
		return d.zero
	}
	if primed, ok := d.primed(x); ok {
		return d.multiply(d.of(x.args[0]), d.value(primed))
	}
	of, by := d.raised(x, d.one), []*polynomial{d.variable}
	if x.kind == applied && x.text == d.sign {
		// Of two variables with total derivatives, one is a function of the other, and the order counts.
		if earlier, _ := x.args[1].atom(); d.sign != "d" || d.subtract(earlier.args[0], d.variable).isZero() {
			of, by = x.args[0], append(by, earlier.args...)
		}
	}
	return d.value(atom{kind: applied, text: d.sign, shape: x.shape, args: []*polynomial{of, d.raised(d.intern(atom{kind: applied, text: "set", args: by, isSymmetric: true}), d.one)}})
}

// ofWord returns the derivative of the scalar that a word from a row to a column is.
func (d derivation) ofWord(word []factor) *polynomial {
	first, rest := d.word(word[:1]), d.word(word[1:])
	return d.add(d.multiply(d.of(first), rest), d.multiply(first, d.of(rest)))
}

// primed returns f′(u) for a value f(u), if the step writes that derivative so.
func (d derivation) primed(x *atom) (atom, bool) {
	primes, isValue := strings.CutSuffix(strings.TrimPrefix(x.text, x.head), "()"+skeleton.Hole)
	primed := atom{text: x.head + primes + "'()" + skeleton.Hole, head: x.head, args: x.args, shape: x.shape}
	return primed, x.kind == named && isValue && strings.Trim(primes, "'") == "" && d.texts[primed.text] && x.args[0].isScalar()
}
