package function_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

type node = *exprtree.Expr

// samples are arguments in rising order: the usual ends of domains, and numbers on each side of them.
func samples() (xs []node) {
	for _, sixths := range []int{-31, -12, -7, -6, -3, -1, 0, 2, 5, 6, 9, 12, 18, 25} {
		xs = append(xs, exprtree.Num(poly.Int(sixths).Quo(poly.Int(6))))
	}
	return xs
}

// tuples returns lists of so many samples: each one, and beyond that every fifth list.
func tuples(arity int) (all [][]node) {
	if arity == 0 {
		return [][]node{nil}
	}
	xs := samples()
	for i, rest := range tuples(arity - 1) {
		for j, x := range xs {
			if arity == 1 || (i*len(xs)+j)%5 == 0 {
				all = append(all, append(slices.Clone(rest), x))
			}
		}
	}
	return all
}

// A bench holds the parts of one record against each other.
type bench struct {
	*testing.T
	*function.Function
	ev *ball.Evaluator
}

// same reports whether both formulas have a value, and complains unless that is one value to 20 digits.
func (b bench) same(part string, x, y node) bool {
	b.Helper()
	gap, err := b.ev.Value(exprtree.Minus(x, y))
	if err == nil && (gap.ExcludesZero() || gap.Radius().Log2() > -66) {
		b.Errorf("%s: %v misses %v by %v ± %v", part, x, y, gap.Float64(), gap.Radius().Float64())
	}
	return err == nil
}

func (b bench) lacksValue(e node) bool {
	_, err := b.ev.Value(e)
	return errors.Is(err, ball.ErrDomain)
}

func TestThePartsOfEachRecordAgree(t *testing.T) {
	for _, f := range function.All() {
		if f.IsSpecial() {
			continue
		}
		t.Run(f.Name, func(t *testing.T) {
			b := bench{t, f, ball.NewEvaluator(limits.NewMeter(t.Context(), 10*limits.Work), ball.Options{Precision: 128})}
			if f.Enclose == nil {
				t.Fatal("it has no enclosure")
			}
			values := 0
			for _, args := range tuples(f.Arity) {
				if b.atPoint(args) {
					values++
				}
			}
			if values < 4 {
				t.Errorf("it has a value at %d samples only", values)
			}
			if f.Arity == 1 {
				b.derivative()
				b.shape()
				b.constants()
			}
		})
	}
}

// atPoint compares the enclosure at two precisions, the estimate and the definition, and their domains.
func (b bench) atPoint(args []node) (hasValue bool) {
	e := b.Call(args...)
	x, err := b.ev.Value(e)
	if b.Definition != nil {
		defined := b.Definition(args...)
		if _, definedErr := b.ev.Value(defined); !b.same("Definition", e, defined) && (err == nil || definedErr == nil) {
			b.Errorf("%v and its definition have different domains", e)
		}
	}
	quick, quickErr := ball.NewEvaluator(limits.NewMeter(b.Context(), limits.Work), ball.Options{Precision: arith.Machine}).Value(e)
	if (err == nil) != (quickErr == nil) || err == nil && b.ev.Sub(x.Value, quick.Value).ExcludesZero() {
		b.Errorf("%v is %v (%v), and %v (%v) at the precision of float64", e, x.Float64(), err, quick.Float64(), quickErr)
	}
	if b.Float == nil {
		return err == nil
	}
	var floats []float64
	for _, arg := range args {
		q, _ := arg.Rat()
		floats = append(floats, q.Float64())
	}
	estimate := b.Float(floats...)
	isClose := math.Abs(estimate-x.Float64()) <= 1e-12*(1+math.Abs(estimate))
	if err == nil && !isClose && (b.Arity == 1 || !math.IsNaN(estimate)) || b.lacksValue(e) && math.Abs(estimate) < 1e15 {
		b.Errorf("Float: %v is %v (%v), and not %v", e, x.Float64(), err, estimate)
	}
	return err == nil
}

// derivative compares the stated derivative, and its own, with the power series of the enclosure.
func (b bench) derivative() {
	if b.Derivative == nil {
		return
	}
	x, compared := exprtree.Sym("x"), 0
	for _, at := range samples() {
		for order := 1; order <= 3; order++ {
			if b.same("Derivative", exprtree.Named(exprtree.Diff, "x", b.Call(x), exprtree.Int(order), at),
				exprtree.Named(exprtree.Diff, "x", b.Derivative(x), exprtree.Int(order-1), at)) {
				compared++
			}
		}
	}
	if compared < 12 {
		b.Errorf("only %d derivatives could be compared", compared)
	}
}

// shape checks Odd, Increasing, Jumps, Inverse and OtherBranch.
func (b bench) shape() {
	xs, jumps := samples(), false
	inverse, hasInverse := function.Named(b.Inverse)
	for i, x := range xs {
		if b.Odd && !b.same("Odd", b.Call(exprtree.New(exprtree.Neg, x)), exprtree.New(exprtree.Neg, b.Call(x))) && !b.lacksValue(b.Call(x)) {
			b.Errorf("it has a value at %v, and none at its negative", x)
		}
		if b.Increasing && i > 0 {
			if rises, err := b.ev.Holds(exprtree.New(exprtree.Less, b.Call(xs[i-1]), b.Call(x))); !rises || err != nil {
				b.Errorf("it does not rise up to %v: %v", x, err)
			}
		}
		for _, side := range []int{-1, 1} {
			near := exprtree.New(exprtree.Add, x, exprtree.Num(poly.Int(side).Mul(poly.Int(2).Pow(-60))))
			gap, err := b.ev.Value(exprtree.Minus(b.Call(near), b.Call(x)))
			jumps = jumps || err == nil && math.Abs(gap.Float64()) > 1e-3
		}
		if hasInverse {
			b.same("Inverse", b.Call(inverse.Call(x)), x)
		}
		if hasInverse && inverse.OtherBranch != nil {
			b.same("OtherBranch", b.Call(inverse.OtherBranch(x)), x)
		}
	}
	if jumps != b.Jumps {
		b.Errorf("Jumps is %v", b.Jumps)
	}
}

// constants checks AtInfinity and Values.
func (b bench) constants() {
	if b.AtInfinity != nil {
		gap, err := b.ev.Value(exprtree.Minus(b.Call(exprtree.Int(20_000)), b.AtInfinity()))
		if err != nil || math.Abs(gap.Float64()) > 1e-4 {
			b.Errorf("AtInfinity is off by %v: %v", gap.Float64(), err)
		}
	}
	if b.Values == nil {
		return
	}
	for _, v := range b.Values() {
		if !b.same("Values", b.Call(v.At), v.Is) {
			b.Errorf("it has no value at %v", v.At)
		}
	}
}

func TestNoTwoRecordsShareAName(t *testing.T) {
	for _, f := range function.All() {
		for _, spelling := range append([]string{f.Name}, f.Spellings...) {
			if found, _ := function.Spelled(spelling, f.Arity); found != f {
				t.Errorf("%s does not name %s", spelling, f.Name)
			}
		}
	}
}
