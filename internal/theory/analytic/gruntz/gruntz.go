// Package gruntz finds limits and leading terms, by the algorithm of Gruntz ("On computing limits in a symbolic manipulation system", 1996).
//
// Each limit is made one at x → +∞. The most rapidly varying subexpressions (the mrv set) are rewritten with one of their
// class, ω → 0, and the formula is expanded in powers of ω. The coefficients vary more slowly and are exact, so the first
// that is not 0 is treated in the same way. Iterated logarithms are variables of their own, which saves moving up to eˣ.
//
// A zero test only serves to end the search: a result rests on terms that cancel exactly, and on constants whose sign is shown.
// What oscillates within bounds is a constant of unknown value in a closed interval, for all of which the result must hold.
package gruntz

import (
	"errors"
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

type node = *exprtree.Expr

// A Problem is a formula near a point.
type Problem struct {
	Body      node
	Variable  string
	Point     node // a formula without the variable, or ±∞
	Side      int  // of a finite point: 1 from above, −1 from below. Limit takes 0 for both.
	IsInteger bool // the variable is one, and the point is infinite
	Principal bool // a logarithm or a power of a negative number has its principal value

	Domain sorts.Domain // of the other symbols
	// Implies reports whether a relation < or ≤ is known to hold throughout the domain. Its sides may have re and im.
	Implies func(relation node) bool
	Meter   *limits.Meter
}

// The errors, beside Undetermined and those of the meter. Only ErrUnknown says nothing about the formula.
var (
	ErrUnknown   = errors.New("a limit cannot be found")
	ErrUndefined = errors.New("the formula under a limit has no value near the point")
	ErrNotReal   = errors.New("the formula under a limit has no real value near the point")
	ErrBounded   = errors.New("the formula under a limit is bounded, but may oscillate")
	ErrSides     = errors.New("the limits from the two sides differ")
	ErrResidues  = errors.New("the terms of a sequence tend to different limits in turn")
)

// Undetermined is the error where the result depends on the sign of a real formula in the other symbols.
type Undetermined struct{ Sign node }

func (u Undetermined) Error() string { return fmt.Sprintf("a limit depends on the sign of %v", u.Sign) }

// A failure ends a computation, as a panic that does not leave the package.
type failure struct{ error }

func fail(err error) { panic(failure{err}) }
func giveUp()        { fail(ErrUnknown) }

func isUndetermined(err error) bool { return errors.As(err, &Undetermined{}) }

// An engine holds the values of one problem, each made once, and what is known of them.
type engine struct {
	Problem
	mode
	exprs       map[string]*expr
	kernels     map[string]*kernel
	logScales   []*scale
	scales      []*scale
	series      map[seriesKey]series
	estimates   map[estimateKey]estimate
	signs       map[*expr]int
	zeros       map[*expr]bool
	values      map[*kernel]*expr
	derivatives map[string][]*expr
	tails       map[string]*expansion
	answers     map[string]bool
	name        string // of x, in trees
	zero, one   *expr
}

// A mode holds for the evaluation of one formula.
type mode struct {
	depth        int
	inRule       bool // its divisors and poles are not the problem's, and must be ruled out
	isPrincipal  bool
	isOnIntegers bool
}

func newEngine(p Problem) *engine {
	g := &engine{
		Problem: p, mode: mode{isPrincipal: p.Principal, isOnIntegers: p.IsInteger},
		exprs: map[string]*expr{}, kernels: map[string]*kernel{}, series: map[seriesKey]series{}, estimates: map[estimateKey]estimate{},
		signs: map[*expr]int{}, zeros: map[*expr]bool{}, values: map[*kernel]*expr{}, derivatives: map[string][]*expr{},
		tails: map[string]*expansion{}, answers: map[string]bool{},
	}
	g.name = g.fresh("x")
	return g
}

func (g *engine) fresh(name string) string {
	return exprtree.Fresh(name, append(g.Domain.Relations(), g.Body, g.Point, exprtree.Sym(g.Variable))...)
}

func (g *engine) spend(work int) {
	if err := g.Meter.Spend(work); err != nil {
		fail(err)
	}
}

// catch returns the error with which a computation ends.
func (g *engine) catch(compute func()) (err error) {
	outer := g.mode
	defer func() {
		g.mode = outer
		if r := recover(); r != nil {
			f, ok := r.(failure)
			if err = f.error; !ok {
				panic(r)
			}
		}
	}()
	compute()
	return nil
}

// attempt is catch for a computation that has an alternative: it returns only ErrUnknown and Undetermined.
func (g *engine) attempt(compute func()) error {
	err := g.catch(compute)
	if err != nil && !errors.Is(err, ErrUnknown) && !isUndetermined(err) {
		fail(err)
	}
	return err
}

// solve evaluates the body near the point, and hands it on.
func solve(p Problem, stride, offset int, use func(*engine, *expr)) error {
	return approach(p, stride, offset, func(g *engine, env environment) {
		body := g.build(p.Body, env)
		g.rule(func() *expr { use(g, body); return nil })
	})
}

// approach gives the variable a value, with stride·x + offset as the measure of its nearness to the point.
func approach(p Problem, stride, offset int, use func(*engine, environment)) error {
	g := newEngine(p)
	return g.catch(func() {
		g.zero, g.one = g.collect(nil), g.integer(1)
		at := g.add(g.scaled(g.logarithmic(0), poly.Int(stride)), g.integer(offset))
		switch direction := Direction(p.Point); {
		case direction != 0:
			at = g.scaled(at, poly.Int(direction))
		case p.Side == 0:
			giveUp()
		default:
			at = g.add(g.build(p.Point, nil), g.scaled(g.inverse(at), poly.Int(p.Side)))
		}
		use(g, environment{p.Variable: at})
	})
}

// Direction returns 1 for +∞, −1 for −∞, and 0 for any other formula.
func Direction(e *exprtree.Expr) int {
	switch e.Op() {
	case exprtree.Infinity:
		return 1
	case exprtree.Neg:
		return -Direction(e.Arg(0))
	}
	return 0
}

func infinity(sign int) node {
	if sign < 0 {
		return exprtree.New(exprtree.Neg, infinity(1))
	}
	return exprtree.New(exprtree.Infinity)
}

// Limit returns a formula in the other symbols, or ±∞. It holds wherever in the domain the body has values near the point.
// A limit from both sides is that from one, if the body is not real on the other.
func Limit(p Problem) (*exprtree.Expr, error) {
	if Direction(p.Point) != 0 || p.Side != 0 {
		return oneSided(p)
	}
	var found []node
	for _, p.Side = range []int{1, -1} {
		if value, err := oneSided(p); err == nil || errors.Is(err, ErrBounded) {
			found = append(found, value)
		} else if !errors.Is(err, ErrNotReal) || p.Side < 0 && found == nil {
			return nil, err
		}
	}
	return common(p, found, ErrSides)
}

// A period is the error that asks for the integers to be taken by their residues.
type period int

func (period) Error() string { return ErrUnknown.Error() }

func oneSided(p Problem) (node, error) {
	const longest = 24
	var found []node
	for stride := 1; len(found) < stride; {
		err := solve(p, stride, len(found), func(g *engine, e *expr) { found = append(found, g.limit(e)) })
		var wanted period
		switch isPeriodic := errors.As(err, &wanted); {
		case isPeriodic && stride*int(wanted) <= longest:
			stride, found = stride*int(wanted), nil
		case isPeriodic, stride > 1 && (errors.Is(err, ErrUndefined) || errors.Is(err, ErrNotReal)):
			return nil, ErrUnknown
		case err != nil:
			return nil, err
		}
	}
	return common(p, found, ErrResidues)
}

// common returns the one value of several limits, or the given error if two of them differ.
// A nil stands for a part on which the formula is bounded and may oscillate. The whole is bounded only if each part is.
func common(p Problem, found []node, differ error) (node, error) {
	if slices.Contains(found, nil) {
		if slices.ContainsFunc(found, func(e node) bool { return e != nil && Direction(e) != 0 }) {
			return nil, differ
		}
		return nil, ErrBounded
	}
	for _, other := range found[1:] {
		if other.Same(found[0]) {
			continue
		} else if Direction(other) != 0 || Direction(found[0]) != 0 {
			return nil, differ
		}
		gap := p
		gap.Body, gap.Variable = exprtree.Minus(found[0], other), exprtree.Fresh("x", append(slices.Clip(found), p.Point)...)
		gap.Point = infinity(1)
		if err := solve(gap, 1, 0, func(g *engine, e *expr) {
			if !g.isZero(e) {
				g.requireNonzero(e)
				fail(differ)
			}
		}); err != nil {
			return nil, err
		}
	}
	return found[0], nil
}

// A Term is a constant times a product of powers of exponentials, of the distance from the point, and of its logarithms.
type Term struct{ Coefficient, Monomial *exprtree.Expr }

// Expand returns the first terms of the asymptotic expansion on one side: so many, or fewer if they are the whole formula.
// What follows a term is o(Monomial). A coefficient may be 0 at special values of the other symbols.
func Expand(p Problem, count int) (terms []Term, err error) {
	p.IsInteger = false
	err = solve(p, 1, 0, func(g *engine, e *expr) {
		back := map[string]node{g.name: g.nearness()}
		for lead := g.lead(e); lead.coef != g.zero; lead = g.lead(e) {
			if lead.coef.has(oscillates) {
				giveUp()
			}
			size := g.monomialValue(lead.monomial)
			if terms = append(terms, Term{g.tree(lead.coef), g.tree(size).Subst(back)}); len(terms) == count {
				break
			}
			e = g.sub(e, g.mul(lead.coef, size))
		}
	})
	return terms, err
}

// nearness returns x as a formula in the problem's variable.
func (g *engine) nearness() node {
	x := exprtree.Sym(g.Variable)
	if Direction(g.Point) == 0 && !g.Point.Is(0) {
		x = exprtree.Minus(x, g.Point)
	}
	if Direction(g.Point) < 0 || Direction(g.Point) == 0 && g.Side < 0 {
		x = exprtree.New(exprtree.Neg, x)
	}
	if Direction(g.Point) == 0 {
		x = exprtree.New(exprtree.Div, exprtree.Int(1), x)
	}
	return x
}

// IsIntegrable reports whether the integral of the body's modulus converges at the point, from one side, by Bertrand's scale
// 1/(x·log x·log log x⋯). Where it is false, the integral of the body diverges too, and so does its series.
func IsIntegrable(p Problem) (converges bool, err error) {
	p.IsInteger = false
	err = solve(p, 1, 0, func(g *engine, e *expr) {
		if Direction(p.Point) == 0 {
			e = g.mul(e, g.powInt(g.logarithmic(0), -2))
		}
		for depth := 0; ; depth++ {
			e = g.mul(e, g.logarithmic(depth))
			lead := g.lead(e)
			if len(lead.monomial) > 0 && g.compareScales(lead.monomial[0].scale, g.logScale(depth)) < 0 {
				continue
			}
			if converges = lead.coef == g.zero || g.trend(lead.monomial) < 0; !converges {
				g.requireNonzero(lead.coef)
			}
			return
		}
	})
	return converges, err
}
