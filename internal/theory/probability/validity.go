package probability

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// Validate returns an error if a fact names no known distribution, gives a parameter a number outside its range, or conflicts with another.
func Validate(d sorts.Domain) error {
	laws := sorts.Facts[sorts.Distribution](d)
	for i, fact := range laws {
		l, err := lawOf(fact.Family, fact.Parameters)
		if err != nil {
			return err
		}
		if j := slices.IndexFunc(laws[:i], func(old sorts.Distribution) bool { return old.Name == fact.Name }); j >= 0 {
			return fmt.Errorf("%s has two distributions: %v, and %v", fact.Name, laws[j], fact)
		}
		twins := twinsIn(sorts.Facts[sorts.Independence](d), fact.Name)
		if j := slices.IndexFunc(laws[:i], func(old sorts.Distribution) bool { return slices.Contains(twins, old.Name) && l.surelyDiffers(old) }); j >= 0 {
			return fmt.Errorf("%s and %s are assumed to have one distribution, and have two: %v, and %v", laws[j].Name, fact.Name, laws[j], fact)
		}
		if dependsOnItself(fact.Name, laws) {
			return fmt.Errorf("the distribution of %s is given in terms of itself", fact.Name)
		}
		isNormalVector := l.name == "Normal" && d.Is(fact.Name, sorts.Vector) // the theory of matrices takes its moments
		if d.SortOf(fact.Name) != sorts.Random && !isNormalVector || d.Is(fact.Name, sorts.Complex) {
			return fmt.Errorf("%s is declared a matrix, a vector or complex, and %v is the distribution of a real number", fact.Name, l)
		}
		if d.ListsInteger(fact.Name) && !l.discrete {
			return fmt.Errorf("%s is an integer, and %v is continuous", fact.Name, l)
		}
		if err := l.checkNumbers(); err != nil {
			return err
		}
	}
	return nil
}

// surelyDiffers reports whether a distribution has a parameter that is another number, or has values of another kind.
func (l law) surelyDiffers(d sorts.Distribution) bool {
	other, err := lawOf(d.Family, d.Parameters)
	if err != nil || other.family != l.family {
		return err == nil && (other.discrete != l.discrete || (other.from == "-inf") != (l.from == "-inf"))
	}
	return !slices.EqualFunc(l.values, other.values, func(a, b node) bool { return !isNumber(a) || !isNumber(b) || tidy(a).Same(tidy(b)) })
}

func dependsOnItself(name string, laws []sorts.Distribution) bool {
	reached := []string{name}
	for i := 0; i < len(reached); i++ {
		j := slices.IndexFunc(laws, func(d sorts.Distribution) bool { return d.Name == reached[i] })
		if j < 0 {
			continue
		}
		for _, parent := range namesIn(laws[j].Parameters...) {
			if parent == name {
				return true
			} else if !slices.Contains(reached, parent) {
				reached = append(reached, parent)
			}
		}
	}
	return false
}

// checkNumbers returns an error if a parameter is no real number, or is a constant outside its range.
func (l law) checkNumbers() error {
	for _, e := range l.values {
		if isInfinity := e.Op() == exprtree.Infinity || e.Op() == exprtree.Neg && e.Arg(0).Op() == exprtree.Infinity; isInfinity || isImaginary(e) {
			return fmt.Errorf("in %v a parameter is out of range: %v is no real number", l, e)
		}
	}
	for _, e := range l.named(l.integers) {
		if isFalse(equal(exprtree.Named(exprtree.Call, function.Floor, e), e)) {
			return fmt.Errorf("in %v a parameter is out of range: %v is no integer", l, e)
		}
	}
	for _, c := range l.conditions() {
		if isFalse(c) {
			return l.outOfRange()
		}
	}
	return nil
}

// constantWork bounds the work on one relation between constants.
const constantWork = 20_000

// isFalse reports whether a relation is one between constants, and an enclosure shows that it fails.
func isFalse(c node) bool {
	if len(namesIn(c)) > 0 {
		return false
	}
	holds, err := ball.NewEvaluator(limits.NewMeter(context.Background(), constantWork), ball.Options{Precision: 128}).Holds(c)
	return err == nil && !holds
}

// CheckRanges returns the error of Validate, or one for a parameter that the assumed relations put outside its range.
func CheckRanges(ctx context.Context, d sorts.Domain, budget int, formulas ...*exprtree.Expr) error {
	return fatal(limits.Attempt(func() {
		newModel(ctx, d, cmp.Or(budget, limits.Work), formulas...).newReducer(false).refuseOutOfRange()
	}))
}

// refuseOutOfRange reports a parameter that the facts put outside its range, even where its variable cancels or is not used.
func (r *reducer) refuseOutOfRange() {
	restricted := exprtree.Free(r.reals.Conditions...)
	for _, name := range slices.Sorted(maps.Keys(r.laws)) {
		l, err := lawOf(r.laws[name].Family, r.laws[name].Parameters)
		must(err)
		for _, c := range l.conditions() {
			isRestricted := slices.ContainsFunc(restricted, c.Uses) && r.laws[name].Term == nil
			if isRestricted && r.has(c, 0) {
				must(l.outOfRange())
			}
		}
	}
}

func (l law) outOfRange() error {
	return fmt.Errorf("in %v a parameter is out of range: %s(%s) needs %s", l, l.name, strings.Join(l.names(), ", "), strings.ReplaceAll(l.valid, "&", "and"))
}

// fatal returns an error that must end the work, and nil for one that only says what the prover could not do.
func fatal(err error) error {
	for _, cause := range []error{series.ErrUnable, series.ErrUndefined, series.ErrContradiction, limits.ErrBudget} {
		if errors.Is(err, cause) && !errors.Is(err, bug.Err) {
			return nil
		}
	}
	return err
}

// here returns the domain at the place that is being reduced, with the ranges of the binders around it.
func (r *reducer) here() sorts.Domain {
	d := r.domain()
	for _, b := range r.binders {
		if b.Op() == exprtree.Diff {
			continue
		}
		x := exprtree.Sym(b.Name())
		d = sorts.Domain{
			Integers:   slices.DeleteFunc(slices.Clone(d.Integers), func(name string) bool { return name == b.Name() }),
			Conditions: slices.DeleteFunc(d.Relations(), func(c node) bool { return c.Uses(b.Name()) }),
		}
		var relations []node
		switch b.Op() {
		case exprtree.Laplace:
			relations = []node{less(num(0), x)}
		case exprtree.Sum, exprtree.Product:
			d, relations = d.With(sorts.Declaration{Name: b.Name(), Sort: sorts.Integer}), []node{atMost(b.Arg(1), x), atMost(x, b.Arg(2))}
		}
		for _, c := range relations {
			if isPlain := !isInfinite(c) && !r.isRandom(c) && !c.Has(exprtree.Call); isPlain && !(c.Arg(0).Uses(b.Name()) && c.Arg(1).Uses(b.Name())) {
				d = d.With(sorts.Relation{Condition: c})
			}
		}
	}
	return d
}

// isBound reports whether a formula holds the variable of a binder around it. That of a derivative in its own variable is as good as free.
func (r *reducer) isBound(e node) bool {
	return slices.ContainsFunc(r.binders, func(b node) bool {
		return e.Uses(b.Name()) && (b.Op() != exprtree.Diff || !b.Arg(2).Same(exprtree.Sym(b.Name())))
	})
}

// implies reports whether a relation between constants is shown to hold at the place that is being reduced.
func (r *reducer) implies(c node) bool { return r.has(c, 1) }

// has reports whether the indicator of a relation is shown to have a value.
func (r *reducer) has(c node, value int) bool {
	d := r.here()
	if slices.ContainsFunc(d.Relations(), c.Same) {
		return value == 1
	}
	if r.isRandom(c) {
		return false
	}
	d.Conditions = slices.DeleteFunc(slices.Clone(d.Conditions), func(c node) bool { return c.Op() == exprtree.Is })
	p := r.prover(d)
	p.Budget /= signShare
	found, err := p.Compare(r.ctx, iverson(c), num(value))
	must(fatal(err))
	return found.Outcome == series.Equal && len(found.Added) == 0
}

// signShare is the part of the budget, one in so many, that the question whether a condition holds gets.
const signShare = 16

// require assumes a relation between free symbols.
func (r *reducer) require(c node) {
	if r.isBound(c) || r.isRandom(c) {
		giveUp("it needs %v, which is not shown", c)
	}
	r.assume(sorts.Relation{Condition: c})
}

// requireInteger assumes that a free symbol is an integer, and reports whether a symbol is one then.
func (r *reducer) requireInteger(name string) bool {
	if !r.here().ListsInteger(name) && !r.isBound(exprtree.Sym(name)) {
		r.assume(sorts.Declaration{Name: name, Sort: sorts.Integer})
	}
	return r.here().ListsInteger(name)
}

// requireValid assumes that the parameters of a law are in their range. It returns the conditions that it
// cannot assume, since they hold a bound or a random variable.
func (r *reducer) requireValid(l law, v variable) (left []node) {
	must(l.checkNumbers())
	r.requireInRange(v)
	for _, e := range l.named(l.integers) {
		if !r.isInteger(e) {
			giveUp("the parameter %v of %v is not shown to be an integer", e, l)
		}
	}
	for _, c := range l.conditions() {
		// Who writes a variance as σ² takes σ to be the deviation.
		if square := c.Arg(1); c.Arg(0).Is(0) && square.Op() == exprtree.Pow && square.Arg(1).Is(2) && square.Arg(0).Op() == exprtree.Symbol {
			if deviation := c.With(c.Arg(0), square.Arg(0)); l.to == "inf" && !l.discrete && !slices.Contains(exprtree.Free(r.reals.Conditions...), square.Arg(0).Name()) {
				c = deviation
			}
		}
		switch {
		case len(v.Args()) > 0 && r.isBound(c) && slices.ContainsFunc(slices.Collect(c.All()), inspect.IsUnknown):
			r.loose = true // it holds for each term, which the prover cannot be told
		case r.implies(c):
		case r.isBound(c) || r.isRandom(c):
			left = append(left, c)
		case r.has(c, 0):
			must(l.outOfRange())
		default:
			r.require(c)
		}
	}
	return left
}

// guarded returns a value that needs a law, which has none where the parameters are out of range.
func (r *reducer) guarded(l law, v variable, value func() node) node {
	if left := r.requireValid(l, v); len(left) > 0 {
		return cases(exprtree.Join(exprtree.And, left...), value())
	}
	return value()
}

// isInteger reports whether a formula is a polynomial with whole coefficients in integers. It assumes that a free symbol in it is one.
func (r *reducer) isInteger(e node) bool {
	switch e.Op() {
	case exprtree.Add, exprtree.Mul, exprtree.Neg:
		return every(e.Args(), r.isInteger)
	case exprtree.Pow:
		n, ok := wholeNumber(e.Arg(1))
		return ok && n >= 0 && r.isInteger(e.Arg(0))
	case exprtree.Sum:
		return r.within([]node{e}, func() node {
			if r.isInteger(e.Arg(0)) {
				return e
			}
			return nil
		}) != nil
	}
	if r.isVariable(e) {
		l, ok := r.law(variable{node: e})
		return ok && l.discrete || r.integers[e.Name()]
	}
	if inspect.IsUnknown(e) {
		r.loose = true
		return true
	}
	return isWhole(e) || e.Op() == exprtree.Symbol && r.requireInteger(e.Name())
}
