package probability_test

import (
	"math"
	"math/rand/v2"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
)

// The judge works out a formula in floating point, over a list of outcomes. It shares nothing with the theory but the tree.

// An outcome gives each random variable a value. A term of a sequence is named as it is printed.
type outcome struct {
	weight float64
	values map[string]float64
}

// A world is a joint distribution, with values for the constants.
type world struct {
	outcomes  []outcome
	constants approx.Point
}

func sure() []outcome { return []outcome{{1, map[string]float64{}}} }

// joined returns the distribution of two independent parts.
func joined(a, b []outcome) (out []outcome) {
	for _, x := range a {
		for _, y := range b {
			values := map[string]float64{}
			for _, part := range []outcome{x, y} {
				for name, value := range part.values {
					values[name] = value
				}
			}
			out = append(out, outcome{x.weight * y.weight, values})
		}
	}
	return out
}

// table returns a joint distribution with some outcomes, whose values are whole numbers in a range.
func table(r *rand.Rand, size, from, to int, names ...string) (out []outcome) {
	total := 0.0
	for range size {
		o := outcome{float64(1 + r.IntN(4)), map[string]float64{}}
		for _, name := range names {
			o.values[name] = float64(from + r.IntN(to-from+1))
		}
		total, out = total+o.weight, append(out, o)
	}
	for i := range out {
		out[i].weight /= total
	}
	return out
}

// renamed returns a distribution of one variable as that of another.
func renamed(outcomes []outcome, from, to string) (out []outcome) {
	for _, o := range outcomes {
		out = append(out, outcome{o.weight, map[string]float64{to: o.values[from]}})
	}
	return out
}

// counted returns the distribution of a count with the given masses from 0 on, as far as they matter.
func counted(name string, mass func(k float64) float64) (out []outcome) {
	for k := 0.0; k < 90; k++ {
		if p := mass(k); p > 1e-22 {
			out = append(out, outcome{p, map[string]float64{name: k}})
		}
	}
	return out
}

// spread returns the nodes of a quadrature for a density on a range, which is exact enough for what is smooth between half-integers.
func spread(name string, from, to float64, density func(x float64) float64) (out []outcome) {
	nodes := []float64{0.1834346424956498, 0.5255324099163290, 0.7966664774136267, 0.9602898564975363}
	weights := []float64{0.3626837833783620, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763}
	for a := from; a < to; a += 0.5 {
		for i, node := range nodes {
			for _, x := range []float64{a + (1-node)/4, a + (1+node)/4} {
				out = append(out, outcome{weights[i] / 4 * density(x), map[string]float64{name: x}})
			}
		}
	}
	return out
}

// A judge holds the values of the statistics that do not depend on the outcome.
type judge struct {
	world
	known map[*exprtree.Expr]float64
}

func (w world) value(e *exprtree.Expr) float64 {
	return judge{w, map[*exprtree.Expr]float64{}}.at(e, w.outcomes[0])
}

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func (j judge) at(e *exprtree.Expr, o outcome) float64 {
	arg := func(i int) float64 { return j.at(e.Arg(i), o) }
	fold := func(total float64, join func(a, b float64) float64) float64 {
		for i := range e.Args() {
			total = join(total, arg(i))
		}
		return total
	}
	switch e.Op() {
	case exprtree.Number:
		x, _ := e.Rat()
		return x.Float64()
	case exprtree.Symbol, exprtree.Index:
		if x, ok := o.values[e.String()]; ok {
			return x
		}
		return j.constants[e.String()]
	case exprtree.Add:
		return fold(0, func(a, b float64) float64 { return a + b })
	case exprtree.Mul, exprtree.And:
		return fold(1, func(a, b float64) float64 { return a * b })
	case exprtree.Neg:
		return -arg(0)
	case exprtree.Div:
		if math.Abs(arg(1)) < 1e-9 {
			return math.NaN()
		}
		return arg(0) / arg(1)
	case exprtree.Pow:
		return math.Pow(arg(0), arg(1))
	case exprtree.Exp:
		return math.Exp(arg(0))
	case exprtree.Abs:
		return math.Abs(arg(0))
	case exprtree.Min:
		return min(arg(0), arg(1))
	case exprtree.Max:
		return max(arg(0), arg(1))
	case exprtree.Less:
		return truth(arg(0) < arg(1)-1e-12)
	case exprtree.LessEq:
		return truth(arg(0) <= arg(1)+1e-12)
	case exprtree.Equal:
		return truth(math.Abs(arg(0)-arg(1)) <= 1e-12)
	case exprtree.NotEqual:
		return truth(math.Abs(arg(0)-arg(1)) > 1e-12)
	case exprtree.Sum:
		total := 0.0
		for i := arg(1); i <= arg(2); i++ {
			total += j.at(e.Arg(0).Subst(map[string]*exprtree.Expr{e.Name(): exprtree.Int(int(i))}), o)
		}
		return total
	}
	switch e.Name() {
	case "not":
		return 1 - arg(0)
	case "or":
		return fold(0, math.Max)
	case "indicator":
		return arg(0)
	}
	return j.statistic(e, o)
}

func (j judge) statistic(e *exprtree.Expr, o outcome) float64 {
	if x, ok := j.known[e]; ok {
		return x
	}
	x, y, given := e.Arg(0), e.Arg(0), e.Args()[1:]
	if e.Name() == "Cov" {
		y, given = e.Arg(1), e.Args()[2:]
	}
	isVariable := len(given) > 0 && given[0].Op() == exprtree.Symbol && slices.Contains([]string{"X", "Y", "Z"}, given[0].Name())
	mean := func(f func(outcome) float64) float64 {
		total, mass := 0.0, 0.0
		for _, other := range j.outcomes {
			if len(given) == 0 || isVariable && j.at(given[0], other) == j.at(given[0], o) || !isVariable && j.at(given[0], other) == 1 {
				total, mass = total+other.weight*f(other), mass+other.weight
			}
		}
		return total / mass
	}
	value := mean(func(o outcome) float64 { return j.at(x, o) })
	if e.Name() == "Var" || e.Name() == "Cov" {
		centre, other := value, mean(func(o outcome) float64 { return j.at(y, o) })
		value = mean(func(o outcome) float64 { return (j.at(x, o) - centre) * (j.at(y, o) - other) })
	}
	if !isVariable {
		j.known[e] = value
	}
	return value
}
