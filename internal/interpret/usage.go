package interpret

import (
	"math"
	"strings"

	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/vocabulary"
)

// A usage is what a step and its facts show of their names.
type usage struct {
	roles map[key]role
	work  int // the terms that may yet be evaluated
}

type role struct {
	is     roleSet
	value  complex128 // of a constant
	number int        // of a bound, among the bounds
}

type roleSet uint8

const (
	constant roleSet = 1 << iota
	primed           // the derivative of a function
	lowerBound
	upperBound
	random
	dependent // on the variable of any derivative, though it is written without it
	index     // it stands in a subscript, or is the variable of a binder
	certain   // it stands outside all expectations, or is given in one
)

// bound returns a small integer, such that no sum runs backwards and two bounds differ.
func (r role) bound(seed int) complex128 {
	switch turn := float64((r.number + seed) % 3); {
	case r.is&lowerBound == 0:
		return complex(4+turn, 0)
	case r.is&upperBound == 0:
		return complex(1+math.Mod(turn, 2), 0)
	default:
		return complex(2+math.Mod(turn, 2), 0)
	}
}

func (u *usage) mark(t *term, is roleSet) {
	r := u.roles[t.key]
	if r.is&(lowerBound|upperBound) == 0 {
		r.number = len(u.roles)
	}
	r.is |= is
	u.roles[t.key] = r
}

func (u *usage) markNames(t *term, is roleSet) {
	if t.isNamed() {
		u.mark(t, is)
		return
	}
	for _, arg := range t.args {
		u.markNames(arg, is)
	}
}

// survey finds the roles of the names in the sides of a step, and in those of its facts.
func survey(step, facts []*term, budget int) *usage {
	u := &usage{roles: map[key]role{}, work: budget}
	var isLinear, isOscillating bool
	var identities []*term
	for _, formula := range append(step[:len(step):len(step)], facts...) {
		u.findRandom(formula, false)
		formula.each(func(t *term) {
			u.observe(t)
			isLinear = isLinear || t.kind == skeleton.Transpose || t.kind == skeleton.Pow && t.args[1].kind == skeleton.Neg && vocabulary.IsCapital(t.args[0].head)
			isLinear = isLinear || t.kind == skeleton.Add && len(t.args) == 2 && addsIdentity(t)
			isOscillating = isOscillating || t.kind == skeleton.Function && (t.text == "exp" || circular(t.text) != nil)
			if t.isNamed() && !t.isApplied() && vocabulary.NamesIdentity(t.head) {
				identities = append(identities, t)
			}
		})
	}
	for k, r := range u.roles {
		if r.is&(certain|index) != 0 {
			r.is &^= random
			u.roles[k] = r
		}
	}
	u.roles[keyOf("pi")] = role{is: constant, value: math.Pi}
	if i := keyOf("i"); u.roles[i].is&(index|lowerBound|upperBound) == 0 {
		u.roles[i] = role{is: constant, value: 1i}
	}
	if j := keyOf("j"); isOscillating && u.roles[j].is&(index|lowerBound|upperBound) == 0 {
		u.roles[j] = role{is: constant, value: 1i}
	}
	for _, t := range identities {
		if isLinear || t.head != "I" {
			u.roles[t.key] = role{is: constant, value: 1}
		}
	}
	return u
}

// addsIdentity reports whether a sum is of I and one other capital.
func addsIdentity(sum *term) bool {
	isCapital := func(t *term) bool { return t.kind == skeleton.Name && t.text != "I" && vocabulary.IsCapital(t.text) }
	return sum.size() <= 4 && sum.has(isCapital) && sum.has(func(t *term) bool { return t.isName("I") })
}

func (u *usage) observe(t *term) {
	switch {
	case t.kind == skeleton.Binder && t.variable != nil:
		u.mark(t.variable, index)
		if span := t.args[1]; span.kind == skeleton.Interval && t.text != skeleton.Integral {
			u.markNames(span.args[0], lowerBound)
			u.markNames(span.args[1], upperBound)
		}
	case t.kind == skeleton.Derivative:
		if body := t.args[0]; body.isNamed() && !body.has(t.args[1].equals) {
			u.mark(body, dependent)
		}
	case t.isApplied():
		if primes := strings.Count(t.text, "'"); (primes == 1 || primes == 2) && strings.HasSuffix(t.text, "()"+skeleton.Hole) {
			u.mark(t, primed)
		}
	case t.kind == skeleton.Uninterpreted:
		for _, arg := range t.args {
			u.markNames(arg, index)
		}
	}
}

// findRandom marks the names inside expectations and those outside. A small Greek letter is a parameter anywhere.
func (u *usage) findRandom(t *term, isInside bool) {
	if t.isNamed() && isInside && t.head != "mu" && t.head != "sigma" {
		u.mark(t, random)
	} else if t.isNamed() {
		u.mark(t, certain)
	}
	isMoment := t.kind == skeleton.Statistic && t.text != skeleton.Probability && t.text != skeleton.Density
	for i, arg := range t.args {
		if i < 2 || !isMoment {
			u.findRandom(arg, isMoment && i == 0 || !isMoment && isInside)
		}
	}
}
