package normal

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/matrix/term"
	"example.org/verify/poly"
	"example.org/verify/series"
)

// A Proof says how the sides of a claim came to cancel.
type Proof struct {
	Laws        []string
	Added       []string       // the conditions that it needs, beside the claim's provisos
	Left, Right *exprtree.Expr // the normal forms, or nil if they cannot be written
}

// efforts are tried in turn. Most claims need no rule beyond those that they state.
var efforts = [...]effort{{}, {longestOverlap: 5, mostRules: 80}, {longestOverlap: 9, mostRules: 200}}

// mostSlots bounds the sums that are multiplied or nested in a claim whose sums are averaged.
const mostSlots = 4

var errNotCancelled = fmt.Errorf("%w: the difference of the sides does not reduce to 0", ErrUnable)

// Prove shows that the sides of a claim are equal wherever they have values.
// The error wraps ErrUnable, or is the meter's, or an internal one.
func Prove(ctx context.Context, meter *limits.Meter, c *term.Claim) (p Proof, err error) {
	goals := [][2]*term.Term{{c.Left, c.Right}}
	for _, sides := range [][2]*term.Term{{c.Left, c.Right}, {c.Right, c.Left}} {
		if sides[0].Op == term.Inverse && len(sides[0].Rows.Leaves()) > 1 { // M⁻¹ = N if M·N = I, which needs no pivot
			goals = slices.Insert(goals, 0, [2]*term.Term{term.Times(sides[0].Args[0], sides[1]), term.IdentityOf(sides[0].Rows)})
		}
	}
	for _, e := range efforts {
		hasRules := false
		for _, goal := range goals {
			a := newAlgebra(ctx, meter, c, e)
			if err = limits.Attempt(func() { p = a.prove(goal[0], goal[1]) }); !errors.Is(err, ErrUnable) {
				if goal[0] != c.Left {
					p.Left, p.Right = nil, nil
				}
				return p, err
			}
			hasRules = hasRules || len(a.rules) > 0
		}
		if !hasRules {
			break
		}
	}
	return p, err
}

func newAlgebra(ctx context.Context, meter *limits.Meter, c *term.Claim, e effort) *algebra {
	return &algebra{
		ctx: ctx, meter: meter, claim: c, effort: e, tied: slices.Clone(c.Domain.Integers), used: []string{"matrix algebra"},
		byText: map[string]word{}, checked: map[[2]*rule]bool{}, atomOf: map[string]poly.Var{}, bound: map[string]node{}, isLength: map[string]bool{},
	}
}

func (a *algebra) prove(left, right *term.Term) Proof {
	a.prepare(left, right)
	l, r := a.evaluate(left, whole), a.evaluate(right, whole)
	if !a.cancels(a.difference(l, r)) && !a.cancelsOnAverage(left, right) {
		limits.Abandon(errNotCancelled)
	}
	p := Proof{Laws: a.used, Added: a.added}
	if a.needsInverse {
		p.Added = append(p.Added, "no determinant that is differentiated is 0")
	}
	isMadeUp := func(name string) bool { return strings.HasPrefix(name, sizePrefix) || isBound(name) }
	if len(l.blocks()) == 1 && !a.isAverage {
		if left, right := a.written(l[0][0]), a.written(r[0][0]); !slices.ContainsFunc(exprtree.Free(left, right), isMadeUp) {
			p.Left, p.Right = left, right
		}
	}
	return p
}

// cancels reports whether each block of a difference is 0.
func (a *algebra) cancels(difference matrix) bool {
	const deepest = 2
	for _, p := range difference.blocks() {
		if p = a.reduce(p); !a.cancelsTimesUnits(p, deepest) && !a.hasZeroCoefficients(p) {
			return false
		}
	}
	return true
}

// cancelsTimesUnits reports whether p reduces to 0 once it is multiplied by at most so many units, on either side.
func (a *algebra) cancelsTimesUnits(p polynomial, factors int) bool {
	if p.isZero() || factors == 0 {
		return p.isZero()
	}
	for _, u := range a.units {
		if len(u.inverse.terms) != 1 || len(u.inverse.terms[0].word) != 1 {
			continue
		}
		id := u.inverse.terms[0].word[0]
		starts := slices.ContainsFunc(p.terms, func(t monomial) bool { return t.word != "" && t.word[0] == id })
		ends := slices.ContainsFunc(p.terms, func(t monomial) bool { return t.word != "" && t.word[len(t.word)-1] == id })
		if starts && a.cancelsTimesUnits(a.mul(u.of, p), factors-1) || ends && a.cancelsTimesUnits(a.mul(p, u.of), factors-1) {
			return true
		}
	}
	return false
}

func (a *algebra) hasZeroCoefficients(p polynomial) bool {
	isCompound := func(v poly.Var) bool { return a.atoms[v].scalar.Op() != exprtree.Symbol }
	isEquation := func(c node) bool { return c.Op() == exprtree.Equal }
	mayVanish := slices.ContainsFunc(slices.Concat(a.facts, a.claim.Domain.Conditions), isEquation)
	for _, t := range p.terms {
		if !mayVanish && !slices.ContainsFunc(t.coef.Num().Vars(), isCompound) {
			return false
		}
	}
	return !slices.ContainsFunc(p.terms, func(t monomial) bool { return !a.isZero(a.polyFormula(t.coef.Num())) })
}

// questionWork is what a question to the scalar prover counts for. It gets so many times that as its own budget.
const questionWork, questionShare = 20_000, 16

// isZero asks the scalar prover.
func (a *algebra) isZero(e node) bool {
	a.spend(questionWork)
	d := a.domainOf(e)
	found, err := series.Domain{Integers: d.Integers, Conditions: d.Conditions, Budget: questionWork * questionShare}.Compare(a.ctx, e, exprtree.Int(0))
	if errors.Is(err, bug.Err) || a.ctx.Err() != nil {
		limits.Abandon(err)
	}
	if found.Outcome != series.Equal {
		return false
	}
	a.use("scalar identities")
	for _, condition := range found.Added {
		if !slices.Contains(a.added, condition) {
			a.added = append(a.added, condition)
		}
	}
	return true
}

// domainOf returns what is known of the symbols of scalar formulas, and of those that an equation ties to them.
func (a *algebra) domainOf(formulas ...node) sorts.Domain {
	d := a.claim.Domain.With()
	for range 2 {
		for _, fact := range a.facts {
			isAbout := slices.ContainsFunc(exprtree.Free(append(d.Relations(), formulas...)...), fact.Uses)
			if isAbout && !slices.ContainsFunc(d.Conditions, fact.Same) {
				d = d.With(sorts.Relation{Condition: fact})
			}
		}
	}
	for _, name := range exprtree.Free(append(d.Relations(), formulas...)...) {
		if strings.HasPrefix(name, sizePrefix) || a.claim.Counts[name] != nil || isBound(name) {
			d = d.With(sorts.Declaration{Name: name, Sort: sorts.Integer})
		}
	}
	return d
}

// cancelsOnAverage reports whether the differences of the sides at all permutations of the slots add up to 0.
func (a *algebra) cancelsOnAverage(left, right *term.Term) bool {
	slots := max(indicesOf(left), indicesOf(right))
	if slots == 0 || slots > mostSlots {
		return false
	}
	total := zero(left.Rows.Leaves(), left.Cols.Leaves())
	for _, a.slots = range permutations(slots) {
		total = a.sum(total, a.difference(a.evaluate(left, 0), a.evaluate(right, 0)))
	}
	return a.isAverage && a.cancels(total)
}

func permutations(n int) (all [][]int) {
	if n == 0 {
		return [][]int{nil}
	}
	for _, shorter := range permutations(n - 1) {
		for i := range n {
			all = append(all, slices.Insert(slices.Clone(shorter), i, n-1))
		}
	}
	return all
}

// Scalars returns terms that are scalars as formulas over new real symbols, with what is known of those.
func Scalars(ctx context.Context, meter *limits.Meter, c *term.Claim, terms ...*term.Term) (formulas []*exprtree.Expr, d sorts.Domain, err error) {
	a := newAlgebra(ctx, meter, c, efforts[1])
	err = limits.Attempt(func() {
		a.prepare(terms...)
		for _, t := range terms {
			formulas = append(formulas, a.formula(a.evaluate(t, whole).value()))
		}
		d = a.domainOf(formulas...)
	})
	return formulas, d, err
}
