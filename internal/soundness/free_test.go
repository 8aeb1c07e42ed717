package soundness

import (
	"context"
	"errors"
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

var free = flag.Int("free", 400, "how many freely composed claims to try")

// budget keeps the claims that are out of reach from taking all the time.
const budget = 100_000

// assume returns conditions on the symbols of the formulas.
func (c composer) assume(formulas ...node) (conditions []node) {
	symbols := exprtree.Free(formulas...)
	for range choose(c.Rand, 0, 0, 2, 6) {
		if condition := choose(c.Rand, c.assumptions...); slices.Contains(symbols, choose(c.Rand, exprtree.Free(condition)...)) && len(conditions) < 2 {
			conditions = append(conditions, condition)
		}
	}
	return conditions
}

// A domain says which symbols are integers, and from where they start.
type domain map[string]int

const (
	realSymbol = -2
	anyInteger = -1
)

// state spells out the sort of each symbol, so that no convention applies.
func (d domain) state(conditions []node, formulas ...node) (a identities.Assumptions) {
	all := slices.Concat(formulas, conditions)
	roles := sorts.Roles(all...)
	for _, name := range exprtree.Free(all...) {
		least, isInteger := d[name]
		switch isInteger = isInteger && least != realSymbol; {
		case !isInteger && roles[name].Has(sorts.InCongruence): // it has no other sort there
			a.Integers = append(a.Integers, name)
		case !isInteger:
			a.Conditions = append(a.Conditions, exprtree.New(exprtree.Less, exprtree.Sym(name), exprtree.New(exprtree.Infinity)))
		case least != anyInteger:
			a.Conditions = append(a.Conditions, exprtree.New(exprtree.LessEq, exprtree.Int(least), exprtree.Sym(name)))
			fallthrough
		default:
			a.Integers = append(a.Integers, name)
		}
	}
	for e := range exprtree.Join(exprtree.Add, all...).All() {
		if e.Op() == exprtree.Limit && isSequenceIndex(e.Name()) && !slices.Contains(a.Integers, e.Name()) {
			a.Integers = append(a.Integers, e.Name())
		}
	}
	a.Conditions = append(a.Conditions, conditions...)
	return a
}

// pin gives a parameter a degenerate value in both sides.
func (c composer) pin(q equation) equation {
	name, value := choose(c.Rand, "a", "a", "b", "x", "n", "m"), choose(c.Rand, c.number(), c.number(), c.symbol("a", "b"))
	if name == "n" || name == "m" {
		value = choose(c.Rand, exprtree.Int(c.IntN(4)-1), c.symbol("n", "m"))
	}
	if name == "x" && exprtree.Minus(q[0], q[1]).Has(exprtree.Diff, exprtree.Antiderivative) {
		return q
	}
	return equation{q[0].Subst(map[string]node{name: value}), q[1].Subst(map[string]node{name: value})}
}

// answer returns the simplification of e without its conditions, or one of its cases, or nil if there is none.
// The error is an internal one.
func (c composer) answer(ctx context.Context, e node, a identities.Assumptions) (node, error) {
	found, err := series.Domain{Integers: a.Integers, Conditions: a.Conditions, Budget: budget}.Simplify(ctx, e)
	if errors.Is(err, bug.Err) {
		return nil, err
	} else if err != nil {
		return nil, nil
	}
	if e = found.Formula; e.Op() == exprtree.Cases && c.IntN(2) == 0 {
		return e.Arg(min(c.IntN(len(e.Args()))|1, len(e.Args())-1)), nil
	}
	return e, nil
}

// claim returns one that is likely to be provable, or nearly so, and the name of its kind.
func (c composer) claim(ctx context.Context) (tr trial, kind string, err error) {
	d := domain{"n": choose(c.Rand, 1, 1, 0, anyInteger), "m": choose(c.Rand, 1, 0, anyInteger), "b": choose(c.Rand, realSymbol, realSymbol, realSymbol, anyInteger)}
	var q equation
	var conditions []node
	if kind = choose(c.Rand, "law", "simplification"); kind == "law" {
		q = c.law(choose(c.Rand, 0, 0, 0, 1, 1, 2), scope{})
		conditions = c.assume(q[:]...)
	}
	for tries := 3; q[1] == nil; tries-- {
		q[0] = choose(c.Rand, c.formula(2, scope{}), c.formula(3, scope{}), c.law(0, scope{})[0], c.law(1, scope{})[0])
		conditions = c.assume(q[0])
		known := d.state(conditions, q[0])
		if q[1], err = c.answer(ctx, q[0], known); err != nil {
			return trial{c.Rand, identities.Claim{Left: q[0], Right: q[0], Assumptions: known}}, kind, err
		}
		if q[1] == nil && tries == 0 {
			q[1], kind = c.number(), "guess"
		}
	}
	switch c.IntN(8) {
	case 0:
		q[1], kind = c.slip(q[1]), kind+" with a slip"
	case 1, 2:
		q, kind = c.pin(c.pin(c.pin(q))), kind+" at special values"
	case 3:
		conditions, kind = c.assume(q[:]...), kind+" under other assumptions"
	}
	return trial{c.Rand, identities.Claim{Left: q[0], Right: q[1], Assumptions: d.state(conditions, q[:]...), Budget: budget}}, kind, nil
}

func TestFreeClaims(t *testing.T) {
	g := newGrammar(t)
	total := runSeeds(t, *free, func(t *testing.T, seed int) row {
		tr, kind, err := composer{g, rand.New(rand.NewPCG(uint64(seed), 3))}.claim(proving(t))
		if err != nil {
			t.Errorf("seed %d: simplifying the left of %v: %v", seed, tr, err)
			return row{kind: kind, verdict: "internal error"}
		}
		r, err := tr.Decide(proving(t))
		return tr.conclude(t, seed, kind, r, err)
	})
	for _, verdict := range []string{"proved", "refuted"} {
		if judged := total.count(func(r row) bool { return r.verdict == verdict && r.judged }); 20*judged < len(total)-20 {
			t.Errorf("only %d of %d claims are %s and judged, so the test sees little", judged, len(total), verdict)
		}
	}
}
