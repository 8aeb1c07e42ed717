package rewrite

import (
	"slices"
	"strconv"
	"strings"
)

// Equal forms are found by their keys. The key of a term numbers its bound variables, in the order that gives the least text.

// intern returns the one object for an atom.
func (a *algebra) intern(x atom) *atom {
	for _, arg := range x.args {
		for _, t := range arg.terms {
			x.free = union(x.free, t.free)
			x.hasFraction = x.hasFraction || slices.ContainsFunc(t.scalars, isDenominator)
		}
	}
	spelling := a.spell(&x, nil)
	if known := a.atoms[spelling]; known != nil {
		return known
	}
	i := slices.IndexFunc(a.byText[x.text], func(known *atom) bool { return (x.hasFraction || known.hasFraction) && a.haveEqualArguments(known, &x) })
	if i >= 0 {
		a.atoms[spelling] = a.byText[x.text][i]
		return a.atoms[spelling]
	}
	x.key = "a" + strconv.Itoa(len(a.atoms))
	a.atoms[spelling], a.byText[x.text] = &x, append(a.byText[x.text], &x)
	return &x
}

func (a *algebra) haveEqualArguments(x, y *atom) bool {
	if x.kind != y.kind || x.shape != y.shape || len(x.args) != len(y.args) || len(x.free) != len(y.free) {
		return false
	}
	return slices.EqualFunc(x.args, y.args, func(p, q *polynomial) bool { return a.vanishes(a.subtract(p, q)) })
}

func (a *algebra) newVariable() *atom {
	a.variables++
	v := &atom{kind: variable, key: "v" + strconv.Itoa(a.variables)}
	v.free = []*atom{v}
	return v
}

func union(some, more []*atom) []*atom {
	for _, v := range more {
		if !slices.Contains(some, v) {
			some = append(slices.Clip(some), v)
		}
	}
	return some
}

func meet(some, others []*atom) bool {
	return slices.ContainsFunc(some, func(v *atom) bool { return slices.Contains(others, v) })
}

// monomial returns one whose factors are already in normal form.
func (a *algebra) monomial(bound []*atom, scalars, word []factor) *monomial {
	m := &monomial{bound: bound, scalars: scalars, word: word}
	for _, f := range m.factors() {
		m.free = union(m.free, f.base.free)
		for _, t := range f.power.terms {
			m.free = union(m.free, t.free)
		}
	}
	if len(bound) > 0 {
		m.free = slices.DeleteFunc(slices.Clone(m.free), func(v *atom) bool { return slices.Contains(bound, v) })
	}
	m.key = a.leastKey(m, nil, bound)
	return m
}

// leastKey returns that of a monomial, over the orders of the variables that are not yet numbered.
func (a *algebra) leastKey(m *monomial, numbered, rest []*atom) (least string) {
	const mostPermuted = 4
	if len(rest) == 0 || len(rest) > mostPermuted {
		return a.factorsKey(m, slices.Concat(numbered, rest))
	}
	for i, v := range rest {
		if key := a.leastKey(m, append(slices.Clip(numbered), v), slices.Concat(rest[:i], rest[i+1:])); i == 0 || key < least {
			least = key
		}
	}
	return least
}

func (a *algebra) factorsKey(m *monomial, numbered []*atom) string {
	a.spend(1 + len(m.scalars) + len(m.word))
	keys := make([]string, 0, len(m.scalars)+len(m.word))
	for _, f := range m.factors() {
		key := a.atomKey(f.base, numbered)
		if f.transposed {
			key += "T"
		}
		if !f.power.is(1) {
			key += "^(" + a.key(f.power, numbered) + ")"
		}
		keys = append(keys, key)
	}
	if slices.Sort(keys[:len(m.scalars)]); len(m.bound) > 0 {
		return "[" + strconv.Itoa(len(m.bound)) + " " + strings.Join(keys, " ") + "]"
	}
	return strings.Join(keys, " ")
}

func (a *algebra) atomKey(x *atom, numbered []*atom) string {
	if !meet(x.free, numbered) {
		return x.key
	}
	for i, v := range slices.Backward(numbered) {
		if v == x {
			return "#" + strconv.Itoa(i)
		}
	}
	return a.spell(x, numbered)
}

func (a *algebra) spell(x *atom, numbered []*atom) string {
	keys := make([]string, len(x.args))
	for i, arg := range x.args {
		keys[i] = a.key(arg, numbered)
	}
	if x.isSymmetric {
		slices.Sort(keys)
	}
	return string([]byte{'A' + byte(x.kind), '0' + byte(x.shape)}) + strconv.Itoa(len(x.text)) + ":" + x.text + "(" + strings.Join(keys, ",") + ")"
}

// key returns that of a polynomial, in which some variables go by their places in a list.
func (a *algebra) key(p *polynomial, numbered []*atom) string {
	isPlain := !slices.ContainsFunc(numbered, p.uses)
	if isPlain && p.key != "" {
		return p.key
	}
	keys := make([]string, len(p.terms))
	for i, t := range p.terms {
		if keys[i] = t.key; meet(t.free, numbered) {
			keys[i] = a.leastKey(t.monomial, numbered, t.bound)
		}
		keys[i] += "*" + t.coefficient.String()
		a.spend(1 + len(keys[i])/64)
	}
	slices.Sort(keys)
	key := strings.Join(keys, "+")
	if isPlain {
		p.key = key
	}
	return key
}

// apart renames those bound variables of a monomial that another has.
func (a *algebra) apart(m, other *monomial) *monomial {
	for i, v := range m.bound {
		if slices.Contains(other.bound, v) || slices.Contains(other.free, v) {
			bound := slices.Clone(m.bound)
			bound[i] = a.newVariable()
			m = a.monomial(bound, sorted(a.renamedFactors(m.scalars, v, bound[i])), a.renamedFactors(m.word, v, bound[i]))
		}
	}
	return m
}

func (a *algebra) renamedFactors(factors []factor, old, fresh *atom) []factor {
	factors = slices.Clone(factors)
	for i, f := range factors {
		factors[i].power = a.renamed(f.power, old, fresh)
		if f.base == old {
			factors[i].base = fresh
		} else if slices.Contains(f.base.free, old) {
			x := *f.base
			x.args, x.free, x.alone = slices.Clone(x.args), nil, nil
			for k, arg := range x.args {
				x.args[k] = a.renamed(arg, old, fresh)
			}
			factors[i].base = a.intern(x)
		}
	}
	return factors
}

func (a *algebra) renamed(p *polynomial, old, fresh *atom) *polynomial {
	if !p.uses(old) {
		return p
	}
	return a.linear(p, func(m *monomial) *polynomial {
		if !slices.Contains(m.free, old) {
			return m.unit()
		}
		return a.monomial(m.bound, sorted(a.renamedFactors(m.scalars, old, fresh)), a.renamedFactors(m.word, old, fresh)).unit()
	})
}
