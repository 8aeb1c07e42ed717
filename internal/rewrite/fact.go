package rewrite

import (
	"slices"
	"strings"

	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/poly"
)

// A fact is used in two ways. A side that is one atom is replaced by the other, at any depth and for any values of its
// indices. And a multiple of the whole equation is taken from the difference of the step's sides, if that leaves fewer terms.

// A rule replaces one side of a fact by the other.
type rule struct {
	fact        int
	name, value node
	params      []string
	pattern     *atom
	defines     bool
}

func (r *rule) givesNumber() bool { return !hasName(r.value) }

func hasName(formula node) bool { return formula.Has(node.IsNamed) }

// rulesOf returns those that a fact gives.
func (e *evaluator) rulesOf(f Fact, index int) (rules []*rule) {
	for _, r := range []*rule{{fact: index, name: f.Left, value: f.Right}, {fact: index, name: f.Right, value: f.Left}} {
		if !mayBeAtom(r.name) || f.isLoose() {
			continue
		}
		var name *polynomial
		if limits.Attempt(func() { name = e.evaluate(r.name, scope{}) }) != nil {
			continue
		}
		if r.pattern, _ = name.atom(); r.pattern != nil && r.pattern.text != identity && r.pattern.text != skeleton.Infinity {
			if !f.IsSupposed {
				r.params = parameters(r.name, r.value, f.Defines)
			}
			r.defines = f.Defines
			rules = append(rules, r)
		}
	}
	return rules
}

func mayBeAtom(n node) bool {
	switch n.Kind {
	case skeleton.Number, skeleton.Add, skeleton.Binder:
		return false
	case skeleton.Neg, skeleton.Div:
		return mayBeAtom(n.Args[0]) && !slices.ContainsFunc(n.Args[1:], hasName)
	case skeleton.Mul:
		return !slices.ContainsFunc(n.Args, func(factor node) bool { return factor.Kind != skeleton.Number && !mayBeAtom(factor) })
	}
	return true
}

// parameters returns the letters of a name that stand for any value: those in its subscripts and arguments that the value has too.
// A recurrence has none, since it would replace its own earlier terms.
func parameters(name, value node, isDefinition bool) (params []string) {
	for n := range name.All() {
		isTerm := func(v node) bool { return v.Text == n.Text && slices.ContainsFunc(v.Args, hasName) }
		if key := labelKey(name); key != "" {
			isTerm = func(v node) bool { return labelKey(v) == key }
		}
		if n.Kind == skeleton.Statistic && n.Text != skeleton.Expectation || n.IsNamed() && n.Kind != skeleton.Name && value.Has(isTerm) {
			return nil
		}
		if n.Kind != skeleton.Uninterpreted || n.Head == "" {
			continue
		}
		for _, arg := range n.Args {
			if isDefinition && arg.Kind == skeleton.Add && len(arg.Args) == 2 && !hasName(arg.Args[1]) {
				arg = arg.Args[0]
			}
			isFree := isDefinition && name.IsNamed() && !value.IsNamed() || inspect.IsUsualVariable(arg.Text) || skeleton.IsCounter(arg.Text)
			if arg.Kind == skeleton.Name && isFree && value.Uses(arg.Text) && !slices.Contains(params, arg.Text) && (isDefinition || !vocabulary.IsCapital(arg.Text)) {
				params = append(params, arg.Text)
			}
		}
	}
	return params
}

// rewritten returns the value that a rule in use gives an atom, or nil.
func (e *evaluator) rewritten(x *atom) *polynomial {
	for _, r := range e.rules {
		if r.pattern.text != x.text || slices.Contains(e.opened, r) {
			continue
		}
		if in, c, ok := e.match(r, x); ok {
			e.opened = append(e.opened, r)
			defer func() { e.opened = e.opened[:len(e.opened)-1] }()
			e.assumeGeneral(r, in)
			return e.evaluate(r.value, in).scaled(c.Inv())
		}
	}
	return nil
}

// assumeGeneral lists the letters for whose other values an equation is used, though it may hold at one point only.
func (e *evaluator) assumeGeneral(r *rule, in scope) {
	if len(lettersOf(r.name)) == 0 {
		return
	}
	for _, letter := range append(slices.Clip(r.params), e.differentiated) {
		isMoved := letter != "" && letter == e.differentiated
		if value := in.values[letter]; value != nil {
			x, c := value.atom()
			isMoved = isMoved || x == nil || x.text != letter || !c.Is(1)
		}
		isAny := r.defines && (letter == e.differentiated || inspect.IsUsualVariable(letter) || skeleton.IsCounter(letter))
		if isMoved && !isAny {
			e.assume("the equation for " + lettersOf(r.name)[0] + " holds for each " + letter)
		}
	}
}

// match finds values for the parameters of a rule with which its name is c·x. They are guessed, and then checked.
func (e *evaluator) match(r *rule, x *atom) (in scope, c poly.Rat, ok bool) {
	if len(r.pattern.args) != len(x.args) {
		return in, c, false
	}
	in.values = map[string]*polynomial{}
	e.guess(r, r.pattern, x, in.values)
	e.opened = append(e.opened, r)
	defer func() { e.opened = e.opened[:len(e.opened)-1] }()
	name, c := e.evaluate(r.name, in).atom()
	return in, c, name == x
}

func (e *evaluator) guess(r *rule, pattern, x *atom, values map[string]*polynomial) {
	if len(r.params) == 0 || pattern.text != x.text || len(pattern.args) != len(x.args) {
		return
	}
	for i, arg := range pattern.args {
		shift := e.constant(arg.constantTerm())
		part, c := e.subtract(arg, shift).atom()
		if part != nil && c.Is(1) && slices.Contains(r.params, part.text) && values[part.text] == nil {
			values[part.text] = e.subtract(x.args[i], shift)
		} else if other, _ := x.args[i].atom(); part != nil && other != nil {
			e.guess(r, part, other, values)
		}
	}
}

// integralPart returns p times its denominators, of which a step's own are not 0.
func (e *evaluator) integralPart(p *polynomial) *polynomial {
	if p = e.numerator(p); p.isZero() {
		return p
	}
	for _, f := range e.commonFactors(p) {
		if c, ok := f.power.number(); ok && c.Sign() < 0 {
			p = e.timesFactor(p, factor{base: f.base, power: f.power.negated()})
		}
	}
	return p
}

// reduced returns p less a multiple of an equation, with fewer terms, or nil.
func (e *evaluator) reduced(p, equation *polynomial) *polynomial {
	for _, t := range p.terms {
		for _, s := range equation.terms {
			before, after, ok := e.quotient(t.monomial, s.monomial)
			if !ok {
				continue
			}
			if rest := e.subtract(p, e.multiply(before, equation, after).scaled(t.coefficient.Quo(s.coefficient))); len(rest.terms) < len(p.terms) {
				return rest
			}
		}
	}
	return nil
}

// quotient returns the factors that stand before and after d in m, if d is a part of it that is no mere number.
func (e *evaluator) quotient(m, d *monomial) (before, after *polynomial, ok bool) {
	e.spend(1)
	if d.key == "" {
		return nil, nil, false
	}
	isBound := func(in *monomial) func(factor) bool {
		return func(f factor) bool { return meet(f.base.free, in.bound) || slices.ContainsFunc(in.bound, f.power.uses) }
	}
	scalars := slices.DeleteFunc(slices.Clone(m.scalars), isBound(m))
	for _, f := range slices.DeleteFunc(slices.Clone(d.scalars), isBound(d)) {
		if c, isNumber := e.subtract(e.exponentOf(f.base, m), f.power).number(); !isNumber || c.Sign() < 0 {
			return nil, nil, false
		}
		scalars = append(scalars, factor{base: f.base, power: f.power.negated()})
	}
	if len(d.bound) == 0 {
		scalars = append(scalars, slices.DeleteFunc(slices.Clone(m.scalars), func(f factor) bool { return !isBound(m)(f) })...)
	}
	for at := 0; at+len(d.word) <= len(m.word) && (len(m.bound) == 0 || len(m.word) == len(d.word)); at++ {
		var bound []*atom
		if len(d.bound) == 0 {
			bound = m.bound
		}
		before, after = e.product(poly.Int(1), bound, scalars, m.word[:at]), e.word(m.word[at+len(d.word):])
		if e.subtract(e.multiply(before, d.unit(), after), m.unit()).isZero() {
			return before, after, true
		}
	}
	return nil, nil, false
}

// isLoose reports whether a side stands for no one value: it has an order of growth or a ±, trails off in dots, or is infinite.
func (f Fact) isLoose() bool {
	isOpen := func(n node) bool {
		words := strings.Fields(n.Text)
		return trailsOff(n) || n.Head == "" && (slices.Contains(words, "pm") || slices.Contains(words, "mp"))
	}
	return slices.ContainsFunc([]node{f.Left, f.Right}, func(side node) bool {
		isInfinite := side.Text == skeleton.Infinity || side.Kind == skeleton.Neg && side.Args[0].Text == skeleton.Infinity
		return isInfinite || isLandau(side) || side.Has(isOpen)
	})
}

// trailsOff reports whether a formula ends in dots.
func trailsOff(n node) bool {
	words := strings.Fields(n.Text)
	return n.Head == "" && len(words) > 0 && strings.HasPrefix(words[len(words)-1], token.Ellipsis)
}

// isRemainder reports whether dots follow too few terms to show a pattern, as in n² + ….
func isRemainder(n node) bool {
	return trailsOff(n) && strings.Count(n.Text, "+")+strings.Count(n.Text, "-") < 3
}

// isLandau reports whether a formula has an order of growth, a remainder or a constant that is not named, which is another value each time.
func isLandau(formula node) bool {
	return formula.Has(func(n node) bool {
		if isRemainder(n) {
			return true
		}
		symbol := vocabulary.LandauOf(strings.TrimPrefix(n.Head, "tilde"))
		isClass := symbol != 0 && symbol != vocabulary.LittleOmega || slices.Contains([]string{"poly", "polylog", "negl"}, n.Head)
		isOrder := n.Kind == skeleton.Uninterpreted && isClass && len(n.Args) > 0
		return isOrder || n.Kind == skeleton.Name && slices.Contains([]string{"const", "const.", "constant", "Const", "c.c.", "h.c.", "h.o.t."}, n.Text)
	})
}
