// Package grid evaluates a formula at a point, or at each point of a grid.
package grid

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/parallel"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/theory/probability"
	"example.org/verify/poly"
)

// An Axis is a symbol with the values that it takes.
type Axis struct {
	name   string
	values []*exprtree.Expr
	texts  []string
	ranged bool
}

// ParseAxis reads "x=0.5", "x=pi/4", "n=1..20" or "t=0..10:0.5". Decimals are exact.
func ParseAxis(ctx context.Context, text string) (Axis, error) {
	head, rest, ok := strings.Cut(text, "=")
	d, err := parser.ParseDefinition(head+"=0", parser.Options{})
	if !ok || err != nil || len(d.Params) > 0 {
		return Axis{}, errors.New("expected a symbol with its value or range, such as t=0.5 or t=0..10:0.5")
	}
	a := Axis{name: d.Name}
	if from, rest, ok := strings.Cut(rest, ".."); ok {
		err = a.fill(from, rest)
		return a, err
	}
	reading, err := identities.Parse(ctx, rest, identities.Options{})
	if err != nil {
		return a, err
	}
	value := reading.Formula
	if free := exprtree.Free(value); len(free) > 0 {
		return a, fmt.Errorf("a value is a number, and this one holds the symbol %s", free[0])
	}
	a.values, a.texts = []*exprtree.Expr{value}, []string{value.String()}
	return a, nil
}

// fill gives the axis the values from the first to "last" or "last:step".
func (a *Axis) fill(first, rest string) error {
	last, step, stepped := strings.Cut(rest, ":")
	if !stepped {
		step = "1"
	}
	var numbers [3]poly.Rat
	for i, text := range []string{first, last, step} {
		var err error
		if numbers[i], err = ball.ParseDecimal(strings.ReplaceAll(strings.TrimSpace(text), "−", "-")); err != nil {
			return err
		}
	}
	from, to, by := numbers[0], numbers[1], numbers[2]
	if by.Sign() <= 0 {
		return errors.New("the step must be above 0")
	}
	if to.Cmp(from) < 0 {
		return errors.New("the range runs backwards")
	}
	if err := limits.Check(to.Sub(from).Quo(by).Floor().Float64()+1, limits.Rows, "rows in a table"); err != nil {
		return err
	}
	for x := from; x.Cmp(to) <= 0; x = x.Add(by) {
		places, _ := x.Big().FloatPrec()
		a.values, a.texts = append(a.values, exprtree.Num(x)), append(a.texts, x.Big().FloatString(places))
	}
	a.ranged = true
	return nil
}

// A Table holds the values of a formula. Its last axis varies fastest.
type Table struct {
	Formula *exprtree.Expr
	Names   []string
	Ranged  bool // an axis was given as a range; if none was, there is one row
	Rows    []Row
}

// A Row is a point with the value there, or with the reason why that is out of reach.
type Row struct {
	At    []string
	Value string
	Err   error

	IsEstimate bool   // its digits are not rigorous
	Note       string // how the value was found, where that needs saying, or what there is in place of one
}

// needsValue returns an error if a formula has a symbol that is not among those with values.
func needsValue(e *exprtree.Expr, given []string) error {
	for _, name := range exprtree.Free(e) {
		if !slices.Contains(given, name) {
			return fmt.Errorf("%s has no value; give it one with --at %[1]s=VALUE", name)
		}
	}
	return nil
}

// Evaluate rounds the formula to so many digits at each point, on all cores. It calls progress as rows are done.
func Evaluate(ctx context.Context, read identities.Reading, axes []Axis, digits int, progress func(done, total int)) (Table, error) {
	formula, domain := read.Formula, sorts.Domain(read.Assumptions)
	isRandom := probability.Applies(domain, formula)
	t, size := Table{Formula: formula}, 1.0
	for _, a := range axes {
		if slices.Contains(t.Names, a.name) {
			return t, fmt.Errorf("%s is given a value twice", a.name)
		}
		t.Names, t.Ranged, size = append(t.Names, a.name), t.Ranged || a.ranged, size*float64(len(a.values))
	}
	if err := limits.Check(size, limits.Rows, "rows in a table"); err != nil {
		return t, err
	}
	if err := needsValue(formula, t.Names); err != nil && !isRandom {
		return t, err
	}
	t.Rows = make([]Row, int(size))
	var done atomic.Int64
	err := parallel.Do(ctx, len(t.Rows), func(n int) error {
		row, values, rest := Row{At: make([]string, len(axes))}, map[string]*exprtree.Expr{}, n
		for i, a := range slices.Backward(axes) {
			at := rest % len(a.values)
			row.At[i], values[a.name], rest = a.texts[at], a.values[at], rest/len(a.values)
		}
		e := formula.Subst(values)
		if isRandom {
			e, row.Err = withoutStatistics(ctx, formula, domain, values)
		}
		if row.Err == nil {
			if row.Value, row.Err = identities.Evaluate(ctx, e, digits); errors.Is(row.Err, identities.ErrOutOfReach) {
				if err := row.extend(ctx, e, digits, asksForComplex(formula, e, domain)); err != nil {
					return err
				}
			}
		}
		if row.Err != nil && !errors.Is(row.Err, identities.ErrOutOfReach) {
			return row.Err
		}
		t.Rows[n] = row
		progress(int(done.Add(1)), len(t.Rows))
		return nil
	})
	return t, err
}
