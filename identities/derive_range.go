package identities

// The values of the parameter.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
)

// confirmedUpTo is how far a result for every P is confirmed one P at a time.
const confirmedUpTo = 20

func checkValues(values []int, brief bool) error {
	if len(values) == 0 {
		return nil
	}
	if values[0] < 0 {
		return fmt.Errorf("each P must be at least 0, and one is %d", values[0])
	}
	total := 0.0
	for _, p := range values {
		total += float64(p)
	}
	if err := limits.Check(float64(values[len(values)-1]), limits.P, "for P"); err != nil {
		return err
	}
	if err := limits.Check(total, limits.Cases, "for the sum of all P in one run"); err != nil || brief {
		return err
	}
	return limits.Check(total, limits.ReportedCases, "for the sum of all P in a run that is not brief")
}

// withRange returns the stated facts with the parameter an integer. Unless they bound it
// from below it is at least 1, or at least 0 if that value is asked for.
func withRange(ctx context.Context, stated sorts.Domain, parameter string, fromZero bool) (sorts.Domain, error) {
	own := slices.DeleteFunc(stated.Relations(), func(c *exprtree.Expr) bool { return !slices.Equal(exprtree.Free(c), []string{parameter}) })
	unbounded, err := admits(ctx, sorts.Domain{Conditions: own}, parameter, -limits.P)
	d := sorts.Domain{}.With(sorts.Declaration{Name: parameter, Sort: sorts.Integer})
	if least := exprtree.Int(1); unbounded {
		if fromZero {
			least = exprtree.Int(0)
		}
		d = d.With(sorts.IntegerFrom{Name: parameter, Least: least})
	}
	for _, name := range stated.Integers {
		d = d.With(sorts.Declaration{Name: name, Sort: sorts.Integer})
	}
	d.Conditions = append(d.Conditions, stated.Conditions...)
	return d, err
}

// admits reports whether a symbol may have a value: whether the domain is not then known to be empty.
func admits(ctx context.Context, d sorts.Domain, name string, value int) (bool, error) {
	open, isOpen := sorts.Domain{Integers: d.Integers}, false
	for _, c := range d.Relations() {
		fixed := c.Subst(map[string]*exprtree.Expr{name: exprtree.Int(value)})
		switch holds, known := compareNumbers(fixed); {
		case !known:
			open.Conditions, isOpen = append(open.Conditions, fixed), isOpen || c.Uses(name)
		case !holds:
			return false, nil
		}
	}
	if !isOpen {
		return true, nil
	}
	return isConsistent(ctx, open)
}

// compareNumbers decides a relation between two numerals.
func compareNumbers(c *exprtree.Expr) (holds, known bool) {
	if len(c.Args()) != 2 {
		return false, false
	}
	a, isNumber := c.Arg(0).Rat()
	b, isNumberToo := c.Arg(1).Rat()
	if !isNumber || !isNumberToo {
		return false, false
	}
	switch order := a.Cmp(b); c.Op() {
	case exprtree.Less:
		return order < 0, true
	case exprtree.LessEq:
		return order <= 0, true
	case exprtree.Equal:
		return order == 0, true
	case exprtree.NotEqual:
		return order != 0, true
	}
	return false, false
}

// isConsistent reports whether the prover finds no contradiction in a domain.
func isConsistent(ctx context.Context, d sorts.Domain) (bool, error) {
	_, err := Claim{Left: exprtree.Int(0), Right: exprtree.Int(0), Assumptions: Assumptions(d)}.Decide(ctx)
	if errors.Is(err, ErrContradiction) {
		return false, nil
	}
	return err == nil, err
}

// admitted returns those of the values that the assumptions allow.
func (p Problem) admitted(ctx context.Context, values ...int) (kept []int, err error) {
	if !p.Parametric {
		return values, nil
	}
	d := sorts.Domain(p.Assumptions())
	for _, value := range values {
		ok, err := admits(ctx, d, p.Frame.Parameter, value)
		if err != nil {
			return nil, err
		}
		if ok {
			kept = append(kept, value)
		}
	}
	return kept, nil
}

// firstValues returns those up to 20 that the assumptions allow, or else the least and those of the next 19.
func (p Problem) firstValues(ctx context.Context) (values []int, err error) {
	if !p.Parametric {
		return []int{1}, nil
	}
	for value, last := 0, limits.P; value <= last; value++ {
		kept, err := p.admitted(ctx, value)
		if err != nil {
			return nil, err
		}
		switch values = append(values, kept...); {
		case len(kept) == 0 || len(values) > 1:
		case value <= confirmedUpTo:
			last = confirmedUpTo
		default:
			last = min(value+confirmedUpTo-1, last)
		}
	}
	if len(values) == 0 {
		return nil, fmt.Errorf("the assumptions allow no value of %s from 0 to %d", p.Frame.Parameter, limits.P)
	}
	return values, nil
}

// at returns the problem at one value of its parameter, which is put into the facts that tie it to other symbols.
func (p Problem) at(value int) Problem {
	p.Frame.Value = value
	ties := func(c *exprtree.Expr) bool { return c.Uses(p.Frame.Parameter) && len(exprtree.Free(c)) > 1 }
	if !p.Parametric || !slices.ContainsFunc(p.stated.domain.Conditions, ties) {
		return p
	}
	fixed := *p.stated
	fixed.domain.Conditions = slices.Clone(fixed.domain.Conditions)
	for i, c := range fixed.domain.Conditions {
		if ties(c) {
			fixed.domain.Conditions[i] = c.Subst(map[string]*exprtree.Expr{p.Frame.Parameter: exprtree.Int(value)})
		}
	}
	p.stated = &fixed
	return p
}

// least returns a lower bound of the parameter, if an assumption gives one as an integer.
func (p Problem) least() (least int, ok bool) {
	for _, c := range p.domain().Relations() {
		if c.Op() != exprtree.Less && c.Op() != exprtree.LessEq || !c.Arg(1).Same(exprtree.Sym(p.Frame.Parameter)) {
			continue
		}
		n, isInt := wholeNumber(c.Arg(0))
		if c.Op() == exprtree.Less {
			n++
		}
		if isInt && -limits.P <= n && n <= limits.P && (!ok || n > least) {
			least, ok = n, true
		}
	}
	return least, ok
}
