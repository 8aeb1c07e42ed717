// Package approx evaluates formulas in float64.
//
// Its values decide nothing. They sift guesses (a repair, the pattern of an
// ellipsis) before the exact work, and they show what a spreadsheet would get.
package approx

import (
	"hash/fnv"
	"maps"
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
)

// maxSteps bounds the nodes that one evaluation visits.
const maxSteps = 60_000

// A Point gives each symbol a value.
type Point map[string]float64

// An Evaluator evaluates formulas at one point. A symbol that the point leaves
// out, and an unknown function, get values that follow from their names.
type Evaluator struct {
	At Point
	// Hard, if not nil, evaluates what has no finite recipe here, such as a transform.
	Hard func(e *exprtree.Expr, at Point) float64
	// Table, if not nil, evaluates the functions that have no float64 form. Otherwise they are left to Hard.
	Table *Table
	// Known, if not nil, holds the values at At of some nodes, such as those that the variants of a formula share.
	Known map[*exprtree.Expr]float64
	// Steps counts the nodes visited, over all evaluations.
	Steps int
	stop  int
	stack []float64

	bound []binding  // the variables of the sums and integrals that are being evaluated, innermost last
	free  [8]binding // the first symbols that this evaluation has looked up, since a search among a few is faster than a map
	count int        // of those
}

type binding struct {
	name  string
	value float64
}

// Value returns the value of e, or NaN if it has none or takes too long.
func (v *Evaluator) Value(e *exprtree.Expr) float64 {
	v.start()
	return v.eval(e)
}

func (v *Evaluator) start() {
	if v.At == nil {
		v.At = Point{}
	}
	v.stop, v.count = v.Steps+maxSteps, 0
}

func (v *Evaluator) symbol(name string) float64 {
	for i := len(v.bound) - 1; i >= 0; i-- {
		if v.bound[i].name == name {
			return v.bound[i].value
		}
	}
	for _, b := range v.free[:v.count] {
		if b.name == name {
			return b.value
		}
	}
	x, ok := v.At[name]
	if !ok {
		x = arbitrary(name)
	}
	if v.count < len(v.free) {
		v.free[v.count] = binding{name, x}
		v.count++
	}
	return x
}

// point returns At with the values of the bound variables.
func (v *Evaluator) point() Point {
	if len(v.bound) == 0 {
		return v.At
	}
	at := maps.Clone(v.At)
	for _, b := range v.bound {
		at[b.name] = b.value
	}
	return at
}

// Close reports whether a and b are finite and agree to about nine digits of scale.
func Close(a, b, scale float64) bool {
	return math.Abs(a-b) <= 1e-9*scale && !math.IsInf(scale, 0)
}

func (v *Evaluator) eval(e *exprtree.Expr) float64 {
	if v.Steps++; v.Steps > v.stop {
		return math.NaN()
	}
	if v.Known != nil && len(v.bound) == 0 && len(e.Args()) > 0 {
		if x, ok := v.Known[e]; ok {
			return x
		}
	}
	switch e.Op() {
	case exprtree.Number:
		x, _ := e.Rat()
		return x.Float64()
	case exprtree.Symbol:
		return v.symbol(e.Name())
	case exprtree.Pi:
		return math.Pi
	case exprtree.Add:
		total := 0.0
		for _, arg := range e.Args() {
			total += v.eval(arg)
		}
		return total
	case exprtree.Mul:
		total := 1.0
		for _, arg := range e.Args() {
			total = float64(total * v.eval(arg)) // the conversion forbids a fused multiply-add
		}
		return total
	case exprtree.Neg:
		return -v.eval(e.Arg(0))
	case exprtree.Div:
		if a, b := v.eval(e.Arg(0)), v.eval(e.Arg(1)); b != 0 {
			return a / b
		}
		return math.NaN()
	case exprtree.Pow:
		return pow(v.eval(e.Arg(0)), v.eval(e.Arg(1)))
	case exprtree.Apply, exprtree.Index, exprtree.Opaque:
		x := arbitrary(e.Name())
		for _, arg := range e.Args() {
			x = 2 + math.Sin(x+0.7*v.eval(arg))
		}
		return x
	case exprtree.Sum, exprtree.Product, exprtree.Integral:
		if lo, hi := v.eval(e.Arg(1)), v.eval(e.Arg(2)); !math.IsNaN(lo + hi) {
			return v.over(e, lo, hi, func() float64 { return v.eval(e.Arg(0)) })
		}
	case exprtree.Less, exprtree.LessEq, exprtree.Equal, exprtree.NotEqual, exprtree.And:
		if v.holds(e) {
			return 1
		}
		return 0
	case exprtree.Cases:
		args := e.Args()
		for len(args) >= 2 && !v.holds(args[0]) {
			args = args[2:]
		}
		if len(args) > 0 {
			return v.eval(args[min(1, len(args)-1)])
		}
		return math.NaN()
	case exprtree.Infinity:
		return math.NaN()
	}
	if f, ok := function.Of(e); ok && (f.Float != nil || v.Table != nil && f.Enclose != nil && len(e.Args()) == f.Arity) {
		return v.call(f, e.Args())
	}
	if v.Hard == nil {
		return math.NaN()
	}
	return v.Hard(e, v.point())
}

// pow is math.Pow, to the last bit. It spares the scaling, where a small whole exponent cannot overflow.
func pow(x, y float64) float64 {
	n := int(math.Abs(y))
	if size := math.Abs(x); n > 32 || float64(n) != math.Abs(y) || !(size > 1e-9 && size < 1e9) {
		return math.Pow(x, y)
	}
	product := 1.0
	for ; n > 0; n, x = n>>1, x*x {
		if n&1 == 1 {
			product *= x
		}
	}
	if y < 0 {
		return 1 / product
	}
	return product
}

// holds reports whether a condition is true. Nothing is known of a side without a value, such as ∞, so that passes.
func (v *Evaluator) holds(e *exprtree.Expr) bool {
	if e.Op() == exprtree.And {
		return !slices.ContainsFunc(e.Args(), func(c *exprtree.Expr) bool { return !v.holds(c) })
	}
	if len(e.Args()) < 2 { // nor of an event that is only named
		return true
	}
	gap := v.eval(e.Arg(1)) - v.eval(e.Arg(0))
	switch {
	case math.IsNaN(gap):
		return true
	case gap == 0:
		return e.Op() == exprtree.LessEq || e.Op() == exprtree.Equal
	}
	return e.Op() == exprtree.NotEqual || gap > 0 && e.Op() != exprtree.Equal
}

// call keeps the arguments on a stack, so that it allocates nothing.
func (v *Evaluator) call(f *function.Function, args []*exprtree.Expr) float64 {
	base := len(v.stack)
	for _, arg := range args {
		x := v.eval(arg)
		v.stack = append(v.stack, x)
	}
	values := v.stack[base:]
	v.stack = v.stack[:base]
	if f.Float != nil {
		return f.Float(values...)
	}
	y, steps := v.Table.value(f, values)
	v.Steps += steps
	return y
}

// over evaluates a sum, product or integral with finite bounds, from the values of its body.
func (v *Evaluator) over(e *exprtree.Expr, lo, hi float64, value func() float64) float64 {
	depth := len(v.bound)
	v.bound = append(v.bound, binding{name: e.Name()})
	defer func() { v.bound = v.bound[:depth] }()
	body := func(x float64) float64 {
		v.bound[depth].value = x
		return value()
	}
	if e.Op() == exprtree.Integral {
		return gauss(body, lo, hi)
	}
	if lo != math.Floor(lo) || hi != math.Floor(hi) || max(-lo, hi) > 1e15 {
		return math.NaN()
	}
	total := 0.0
	if e.Op() == exprtree.Product {
		total = 1
	}
	for k := lo; k <= hi && !math.IsNaN(total); k++ {
		if e.Op() == exprtree.Product {
			total *= body(k)
		} else {
			total += body(k)
		}
	}
	return total
}

// gauss integrates by the Gauss–Legendre rule with ten points.
func gauss(f func(float64) float64, lo, hi float64) float64 {
	mid, half, total := (lo+hi)/2, (hi-lo)/2, 0.0
	for _, p := range [...]struct{ node, weight float64 }{
		{0.1488743389816312, 0.2955242247147529}, {0.4333953941292472, 0.2692667193099963},
		{0.6794095682990244, 0.2190863625159820}, {0.8650633666889845, 0.1494513491505806},
		{0.9739065285171717, 0.0666713443086881},
	} {
		total += p.weight * (f(mid-half*p.node) + f(mid+half*p.node))
	}
	return total * half
}

// arbitrary returns a value between 0.6 and 1.6 that depends on the name alone.
func arbitrary(name string) float64 {
	h := fnv.New32a()
	_, _ = h.Write([]byte(name)) // a hash never fails
	return 0.6 + float64(h.Sum32()*2654435761%10007)/10007
}
