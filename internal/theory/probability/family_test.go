package probability

import (
	"math"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/limits"
)

// samples gives each family values of its parameters at which its first four moments exist, if any do.
var samples = map[string][]int{
	"Bernoulli": {-3}, "Binomial": {5, -3}, "Poisson": {3}, "Geometric0": {-3}, "Geometric1": {-3}, "NegativeBinomial0": {3, -3},
	"NegativeBinomial1": {3, -3}, "Hypergeometric": {11, 5, 7}, "DiscreteUniform": {2, 7}, "Uniform": {2, 5}, "Exponential": {3},
	"Gamma": {3, 2}, "Erlang": {3, 2}, "InverseGamma": {7, 2}, "ChiSquared": {5}, "Beta": {2, 3}, "Normal": {2, 3}, "LogNormal": {-2, -5},
	"Laplace": {2, 3}, "Pareto": {2, 7}, "Weibull": {2, 3}, "Rayleigh": {2}, "Cauchy": {2, 3}, "StudentT": {9},
	"HalfNormal": {2}, "Triangular": {1, 5, 3}, "Logistic": {2, 3}, "Gumbel": {2, 3}, "FisherF": {3, 12},
}

// sampleOf returns the law of a sample, in which −n stands for 1/n.
func sampleOf(t *testing.T, name string) law {
	t.Helper()
	l, err := lawOf(name, mapped(samples[name], func(n int) node {
		if n < 0 {
			return div(num(1), num(-n))
		}
		return num(n)
	}))
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func float(e node, x float64) float64 { return (&approx.Evaluator{At: approx.Point{"x": x}}).Value(e) }

// enclosed returns the value of a constant, which may hold special functions.
func enclosed(t *testing.T, e node) float64 {
	t.Helper()
	if !hasSpecialFunction(e) {
		return float(e, 0)
	}
	lo, _, err := ball.Bounds(t.Context(), limits.NewMeter(t.Context(), limits.Work), e)
	if err != nil {
		t.Fatal(e, err)
	}
	return lo.Float64()
}

// mean sums f against the density, or integrates it by the trapezoidal rule after a substitution that sends the ends far away.
func mean(l law, f func(float64) float64) (total float64) {
	density, from, to := l.at(l.density, exprtree.Sym("x")), float(l.formula(l.from), 0), float(l.formula(l.to), 0)
	if l.discrete {
		for x := from; x <= 160 && (l.to == "inf" || x <= to); x++ {
			total += f(x) * float(density, x)
		}
		return total
	}
	const step = 1.0 / 64
	for u := -30.0; u <= 30; u += step {
		points, slope := []float64{from + math.Exp(u)}, math.Exp(u)
		if l.from == "-inf" {
			centre := float(l.values[0], 0)
			points = []float64{centre - slope, centre + slope}
		} else if share := 1 / (1 + math.Exp(-u)); l.isFinite() {
			points, slope = []float64{from + (to-from)*share}, (to-from)*share*(1-share)
		}
		for _, x := range points {
			if weight := float(density, x); weight > 0 {
				total += f(x) * weight * slope * step
			}
		}
	}
	return total
}

func TestThePartsOfEachRecordAgree(t *testing.T) {
	for _, f := range families {
		l := sampleOf(t, f.name)
		tolerance := 1e-7
		if l.formula(l.density).Has(exprtree.Cases) { // the rule converges slowly past a corner
			tolerance = 1e-4
		}
		want := func(what string, got, want float64) {
			t.Helper()
			if !(math.Abs(got-want) <= tolerance*(1+math.Abs(want))) {
				t.Errorf("%v: %s is %v by the record, and %v by the density", l, what, got, want)
			}
		}
		want("the mass", 1, mean(l, func(float64) float64 { return 1 }))
		for k := 1; k <= 4 && l.moment != ""; k++ {
			want("a moment", enclosed(t, l.rawMoment(k)), mean(l, func(x float64) float64 { return math.Pow(x, float64(k)) }))
		}
		if l.generating != "" && l.tail == "" {
			want("the generating function", float(l.tilted(0, div(num(1), num(8)), num(1)), 0), mean(l, func(x float64) float64 { return math.Exp(x / 8) }))
		}
		if l.logSlope != "" {
			x := exprtree.Sym("x")
			log := exprtree.New(exprtree.Log, x)
			products := [][]factor{{{log, 1}}, {{log, 2}}, {{log, 1}, {x, 1}}}
			if l.mirror != "" {
				products = append(products, []factor{{log.With(sub(num(1), x)), 1}})
			}
			for _, factors := range products {
				f := product(factors)
				want("the mean of "+f.String(), enclosed(t, l.logMoment(factors, x)), mean(l, func(x float64) float64 { return float(f, x) }))
			}
		}
		if l.base != "" {
			value := l.at(l.value, exprtree.Sym("x"))
			want("a mean by the base", mean(l.baseLaw(), func(x float64) float64 { return math.Atan(float(value, x)) }), mean(l, math.Atan))
		}
		if l.scale != "" {
			standardized := func(l law) float64 {
				location, scale := float(l.formula(l.location), 0), float(l.formula(l.scale), 0)
				return mean(l, func(x float64) float64 { return math.Atan((x-location)/scale + 1) })
			}
			want("the shape", standardized(law{l.family, mapped(l.values, func(e node) node { return mul(num(2), e) })}), standardized(l))
		}
	}
}

func TestTheAdditiveParametersOfASumAddUp(t *testing.T) {
	for _, f := range families {
		if f.additive == "" {
			continue
		}
		l := sampleOf(t, f.name)
		twice := law{l.family, mapped(l.names(), func(name string) node { return l.named(name)[0] })}
		for i, value := range l.values {
			for _, additive := range l.named(l.additive) {
				if additive == value {
					twice.values[i] = mul(num(2), value)
				}
			}
		}
		// The transform of a sum is the product. Where there is none, its density at 0 is the convolution.
		got, want := mean(twice, func(x float64) float64 { return math.Exp(-x / 4) }), math.Pow(mean(l, func(x float64) float64 { return math.Exp(-x / 4) }), 2)
		if l.from == "-inf" {
			density := l.at(l.density, exprtree.Sym("x"))
			got, want = float(twice.at(l.density, num(0)), 0), mean(l, func(x float64) float64 { return float(density, -x) })
		}
		if !(math.Abs(got-want) <= 1e-7*want) {
			t.Errorf("%v: %v, want %v", twice, got, want)
		}
	}
}
