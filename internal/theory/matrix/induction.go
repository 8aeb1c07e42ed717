package matrix

import (
	"slices"
	"strings"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/matrix/normal"
	"example.org/verify/series"
)

// induction proves a claim with a power or a sum from its first case and a step. It returns no proof if it finds none.
func (j *judge) induction(r reading) (Comparison, error) {
	for _, n := range r.Domain.Integers {
		least, isBounded := normal.Least(r.Domain, n)
		if !isBounded || len(r.counts)+len(r.Entries) > 0 || !mayInductOn(r, n) {
			continue
		}
		base, err := j.proveAlone(r.at(n, exprtree.Int(least)), n)
		if err != nil {
			return Comparison{}, err
		} else if base.Outcome != series.Equal {
			continue
		}
		for _, goal := range j.steps(r, n) {
			step, err := j.proveAlone(goal, n)
			if err != nil {
				return Comparison{}, err
			} else if step.Outcome != series.Equal {
				continue
			}
			step.Added, step.Rules = union(base.Added, step.Added), union(union([]string{"induction on " + n}, base.Rules), step.Rules)
			step.Statement = &proof.Statement{
				Left: r.Left, Right: r.Right, Domain: r.Domain, Added: sorts.Include(base.Statement.Added, step.Statement.Added...),
				Premises: []*proof.Statement{base.Statement, step.Statement}, Rule: proof.Induction,
			}
			return step, nil
		}
	}
	return Comparison{}, nil
}

// mayInductOn reports whether n counts factors or terms, is only bounded from below, and stands nowhere that could leave one case without a value.
func mayInductOn(r reading, n string) bool {
	for _, c := range r.Domain.Relations() {
		if _, isNumber := c.Arg(0).Rat(); c.Uses(n) && (!isNumber || !c.Arg(1).Same(exprtree.Sym(n)) || c.Op() == exprtree.NotEqual || c.Op() == exprtree.Equal) {
			return false
		}
	}
	counts := false
	for e := range exprtree.Minus(r.Left, r.Right).All() {
		if e.Op() == exprtree.Symbol && strings.HasSuffix(e.Name(), "_"+n) { // Iₙ changes its size
			return false
		}
		switch op := e.Op(); {
		case !e.Uses(n), op == exprtree.Div && !e.Arg(1).Uses(n), op == exprtree.Call && Takes(sorts.Domain{}, e):
		case op == exprtree.Pow && !e.Arg(0).Uses(n), op == exprtree.Sum && e.Arg(2).Op() != exprtree.Infinity:
			counts = true
		case op == exprtree.Pow && e.Arg(1).Op() == exprtree.Number:
		case !slices.Contains([]exprtree.Op{exprtree.Symbol, exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Index, exprtree.Sin, exprtree.Cos, exprtree.Exp}, op):
			return false
		}
	}
	return counts
}

func (r reading) at(n string, value node) reading {
	return r.with(r.Left.Subst(map[string]node{n: value}), r.Right.Subst(map[string]node{n: value}))
}

func (r reading) with(left, right node) reading {
	r.Left, r.Right = left, right
	return r
}

// proveAlone proves a part of an induction on n. A condition on n would break the chain of cases, and so is no proof.
func (j *judge) proveAlone(r reading, n string) (Comparison, error) {
	c, unread := r.read()
	if unread != nil {
		return unknown(unread.Error()), nil
	}
	found, err := j.prove(r, c)
	for _, condition := range found.Added {
		if slices.Contains(strings.FieldsFunc(condition, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' }), n) {
			return Comparison{}, err
		}
	}
	return found, err
}

// steps returns claims of which each, with the case n, gives the case n + 1.
func (j *judge) steps(r reading, n string) (goals []reading) {
	next := r.at(n, exprtree.New(exprtree.Add, exprtree.Sym(n), exprtree.Int(1)))
	for _, s := range [][3]node{{r.Left, r.Right, next.Right}, {r.Right, r.Left, next.Left}} {
		if power := s[0]; power.Op() == exprtree.Pow && !power.Arg(0).Uses(n) && j.growsByOne(power.Arg(1), n, r.Domain) {
			goals = append(goals, r.with(exprtree.New(exprtree.Mul, s[1], power.Arg(0)), s[2]))
		}
	}
	next = next.with(j.peeled(next.Left, n, r.Domain), j.peeled(next.Right, n, r.Domain))
	goals = append(goals, r.with(exprtree.Minus(next.Left, r.Left), exprtree.Minus(next.Right, r.Right)))
	next.Domain = next.Domain.With(sorts.Relation{Condition: exprtree.New(exprtree.Equal, r.Left, r.Right)})
	return append(goals, next)
}

func shifted(e node, n string, by int) node {
	return e.Subst(map[string]node{n: exprtree.New(exprtree.Add, exprtree.Sym(n), exprtree.Int(by))})
}

func (j *judge) growsByOne(e node, n string, d sorts.Domain) bool {
	return e.Uses(n) && j.areEqual(exprtree.Minus(shifted(e, n, 1), e), exprtree.Int(1), d)
}

// areEqual reports whether the scalar prover shows two formulas in integers to be equal, with no condition.
func (j *judge) areEqual(a, b node, d sorts.Domain) bool {
	scalars := series.Domain{Integers: d.Integers, Budget: j.budget / 64}
	for _, c := range d.Relations() {
		if !slices.ContainsFunc(names(c), func(name string) bool { return !d.ListsInteger(name) }) {
			scalars.Conditions = append(scalars.Conditions, c)
		}
	}
	if j.meter.Spend(entryWork) != nil {
		return false
	}
	found, err := scalars.Compare(j.ctx, a, b)
	return err == nil && found.Outcome == series.Equal && len(found.Added) == 0
}

// peeled takes the last term out of each sum whose upper bound grows with n, and that surely has one.
func (j *judge) peeled(e node, n string, d sorts.Domain) node {
	if e.Op() != exprtree.Sum || e.Name() == n || slices.ContainsFunc(d.Conditions, func(c node) bool { return c.Uses(e.Name()) }) {
		if e.Op().Binds() {
			return e
		}
		return e.Map(func(arg node) node { return j.peeled(arg, n, d) })
	}
	lo, hi, index := e.Arg(1), e.Arg(2), exprtree.Sym(e.Name())
	var last []node
	if gap := exprtree.Minus(hi, lo); j.growsByOne(hi, n, d) && j.areEqual(exprtree.New(exprtree.Max, gap, exprtree.Int(0)), gap, d) {
		last, hi = []node{j.peeled(e.Arg(0).Subst(map[string]node{e.Name(): hi}), n, d)}, shifted(hi, n, -1)
	}
	inside := d.With(sorts.Declaration{Name: e.Name(), Sort: sorts.Integer},
		sorts.Relation{Condition: exprtree.New(exprtree.LessEq, lo, index)}, sorts.Relation{Condition: exprtree.New(exprtree.LessEq, index, hi)})
	return exprtree.Join(exprtree.Add, append([]node{e.With(j.peeled(e.Arg(0), n, inside), lo, hi)}, last...)...)
}
