package exprtree

import (
	"iter"
	"slices"
)

// All yields e and every node under it, parents first.
func (e *Expr) All() iter.Seq[*Expr] {
	return func(yield func(*Expr) bool) { e.walk(yield) }
}

func (e *Expr) walk(yield func(*Expr) bool) bool {
	if !yield(e) {
		return false
	}
	for _, arg := range e.args {
		if !arg.walk(yield) {
			return false
		}
	}
	return true
}

// An opSet is a Bloom filter of kinds, which fits in the padding of a node. Kinds that are 32 apart share a bit.
type opSet uint32

func (op Op) bit() opSet { return 1 << (op % 32) }

// opsOf returns the kinds in some trees. It bears with nil, which a malformed tree may hold.
func opsOf(trees []*Expr) (set opSet) {
	for _, e := range trees {
		if e != nil {
			set |= e.op.bit() | e.below
		}
	}
	return set
}

// Has reports whether e holds a node of one of the given kinds.
func (e *Expr) Has(ops ...Op) bool {
	var wanted opSet
	for _, op := range ops {
		wanted |= op.bit()
	}
	return e.has(ops, wanted)
}

func (e *Expr) has(ops []Op, wanted opSet) bool {
	if e.op.bit()&wanted != 0 && slices.Contains(ops, e.op) {
		return true
	}
	if e.below&wanted != 0 {
		for _, arg := range e.args {
			if arg.has(ops, wanted) {
				return true
			}
		}
	}
	return false
}

// binds reports whether e binds name in its argument i.
func (e *Expr) binds(name string, i int) bool { return i == 0 && e.op.Binds() && e.name == name }

// Uses reports whether the symbol name is free in e.
func (e *Expr) Uses(name string) bool {
	if e.op == Symbol {
		return e.name == name
	}
	for i, arg := range e.args {
		if !e.binds(name, i) && arg.Uses(name) {
			return true
		}
	}
	return false
}

// Free returns the free symbols of the formulas, in order of first appearance.
func Free(formulas ...*Expr) []string {
	var found nameSet
	for _, e := range formulas {
		found.addFree(e, nil)
	}
	if found.count == 0 {
		return nil
	}
	return slices.Clip(slices.Concat(found.first[:min(found.count, fewNames)], found.rest))
}

// A nameSet holds names in order. Most formulas have so few that a map would only be slower.
type nameSet struct {
	first [fewNames]string
	rest  []string
	later map[string]bool // the rest
	count int
}

const fewNames = 16

func (s *nameSet) add(name string) {
	switch {
	case slices.Contains(s.first[:min(s.count, fewNames)], name) || s.later[name]:
		return
	case s.count < fewNames:
		s.first[s.count] = name
	case s.later == nil:
		s.rest, s.later = []string{name}, map[string]bool{name: true}
	default:
		s.rest, s.later[name] = append(s.rest, name), true
	}
	s.count++
}

// A boundVariable is that of a binder whose body is being visited, with those around it.
type boundVariable struct {
	variable string
	outer    *boundVariable
}

func (s *nameSet) addFree(e *Expr, within *boundVariable) {
	if e.op == Symbol {
		for b := within; b != nil; b = b.outer {
			if b.variable == e.name {
				return
			}
		}
		s.add(e.name)
	}
	if e.below&Symbol.bit() == 0 {
		return
	}
	for i, arg := range e.args {
		if e.binds(e.name, i) {
			s.addFree(arg, &boundVariable{e.name, within})
		} else {
			s.addFree(arg, within)
		}
	}
}

// Map returns e with f applied to each argument. Where nothing changes, it returns e itself.
func (e *Expr) Map(f func(*Expr) *Expr) *Expr {
	var args []*Expr
	for i, arg := range e.args {
		if mapped := f(arg); mapped != arg {
			if args == nil {
				args = slices.Clone(e.args)
			}
			args[i] = mapped
		}
	}
	if args == nil {
		return e
	}
	return e.With(args...)
}

// Subst returns e with values in place of free symbols, all at once. A bound
// variable that would capture a symbol of a value is renamed.
func (e *Expr) Subst(values map[string]*Expr) *Expr {
	if value, ok := values[e.name]; ok && e.op == Symbol {
		return value
	}
	if !e.op.Binds() {
		return e.Map(func(arg *Expr) *Expr { return arg.Subst(values) })
	}
	inner, avoid, captures := map[string]*Expr{}, []*Expr{e.args[0]}, false
	for name, value := range values {
		if name != e.name && e.args[0].Uses(name) {
			inner[name], avoid, captures = value, append(avoid, value), captures || value.Uses(e.name)
		}
	}
	out := e.With(slices.Clone(e.args)...)
	if captures {
		out.name = Fresh(e.name, avoid...)
		inner[e.name] = Sym(out.name)
	}
	if len(inner) > 0 {
		out.args[0] = e.args[0].Subst(inner)
	}
	for i, arg := range e.args[1:] {
		out.args[i+1] = arg.Subst(values)
	}
	out.below = opsOf(out.args)
	return out
}

// Fresh returns a name that occurs in none of the formulas: want, or want with primes.
func Fresh(want string, formulas ...*Expr) string {
	taken := func(e *Expr) bool { return !e.walk(func(n *Expr) bool { return n.name != want }) }
	for slices.ContainsFunc(formulas, taken) {
		want += "'"
	}
	return want
}

// Join returns the sum (for Add), product (for Mul) or conjunction (for And) of
// any number of operands. Of none, the sum is 0 and the product is 1.
func Join(op Op, operands ...*Expr) *Expr {
	switch {
	case len(operands) == 1:
		return operands[0]
	case len(operands) > 1:
		return New(op, operands...)
	case op == Add:
		return Int(0)
	}
	return Int(1)
}

// Minus returns a − b.
func Minus(a, b *Expr) *Expr { return New(Add, a, New(Neg, b)) }
