package evidence

import (
	"context"
	"math"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/parallel"
	"example.org/verify/poly"
)

// Practice shows what the error of a variant comes to in numbers. It is empty unless the variant is refuted.
type Practice struct {
	Rows   []Row
	Sweeps []Sweep
}

// A Row holds correctly rounded values at one point.
type Row struct {
	Point
	Derived, Variant, Residual string
}

// A Sweep follows functions over a range of t, at one P and one λ.
type Sweep struct {
	P        int
	Rate     poly.Rat
	Derived  *Curve
	Variants []VariantCurve
}

// A VariantCurve is a variant along a sweep.
type VariantCurve struct {
	Variant  int // its index in the derivation
	Residual *Curve
}

// A Curve is a function at evenly spaced times.
type Curve struct {
	Times  []float64
	Values []float64 // NaN where there is none, and infinite past the range
	Logs   []float64 // log₁₀ of the size, which has no such range
}

const (
	tableDigits = 10
	curveDigits = 5
	curvePoints = 50
	maxCurveP   = 300 // twice as much bounds the degree, here and for a table
	maxBlanks   = 3   // points in a row without a value, after which a curve tries no more
	maxTableP   = 2000
	maxOverview = 5 // variants in one picture
)

// sweep fills in the tables and curves. A curve that two pictures share is computed once.
func (e *Evidence) sweep(ctx context.Context) error {
	const derived = -1
	var jobs []func()
	rate := e.tellingRate(ctx)
	curves := map[[2]int]*Curve{}
	curve := func(p, variant int, f function) *Curve {
		c, ok := curves[[2]int{p, variant}]
		if !ok {
			c = new(Curve)
			curves[[2]int{p, variant}], jobs = c, append(jobs, func() { e.trace(ctx, c, f, p, rate) })
		}
		return c
	}
	sweeps := func(values, variants []int) (out []Sweep) {
		for _, p := range values {
			s := Sweep{P: p, Rate: rate, Derived: curve(p, derived, e.derived(p))}
			i, _ := e.place(p)
			for _, v := range variants {
				if residual, ok := functionOf(e.Variants[v].Cases[i].Residual); ok {
					s.Variants = append(s.Variants, VariantCurve{v, curve(p, v, residual)})
				}
			}
			out = append(out, s)
		}
		return out
	}
	var wrong []int
	e.Practice = make([]Practice, len(e.Variants))
	for v, variant := range e.Variants {
		refuted := func(i int) bool { return variant.Cases[i].Verdict == identities.Refuted }
		e.Practice[v].Sweeps = sweeps(e.samples(maxCurveP, refuted), []int{v})
		if variant.Verdict == identities.Refuted && len(wrong) < maxOverview {
			wrong = append(wrong, v)
		}
		jobs = append(jobs, func() { e.Practice[v].Rows = e.tabulate(ctx, variant, e.samples(maxTableP, refuted)) })
	}
	e.Overview = sweeps(e.samples(maxCurveP, func(int) bool { return true }), wrong)
	if err := parallel.Do(ctx, len(jobs), func(i int) error { jobs[i](); return nil }); err != nil {
		return err
	}
	e.Overview = slices.DeleteFunc(e.Overview, func(s Sweep) bool { return s.Derived.blank() })
	for v := range e.Practice {
		e.Practice[v].Sweeps = slices.DeleteFunc(e.Practice[v].Sweeps, func(s Sweep) bool {
			return s.Derived.blank() || len(s.Variants) == 0 || s.Variants[0].Residual.vanishes()
		})
	}
	return nil
}

// tellingRate returns the first value of λ, unless that hides the error of a variant, as 1 hides a wrong power of λ.
func (e *Evidence) tellingRate(ctx context.Context) poly.Rat {
	const samples = 7
	hides := func(rate poly.Rat) bool {
		return slices.ContainsFunc(e.Variants, func(v identities.Judgement) bool {
			i := slices.IndexFunc(v.Cases, func(c identities.Case) bool { return c.Verdict == identities.Refuted })
			if i < 0 || e.Derived[i].P > maxCurveP {
				return false
			}
			residual, ok := functionOf(v.Cases[i].Residual)
			p := e.Derived[i].P
			for n := 1; n <= samples && ok && residual.form.Degree() <= 2*maxCurveP; n++ {
				time := e.horizon(p, rate).Mul(poly.Int(n)).Quo(poly.Int(samples))
				if text := e.value(ctx, residual, Point{p, rate, time}, 1); text != "" && text != "0" {
					return false
				}
			}
			return ok
		})
	}
	if hides(e.rates[0]) && !hides(e.rates[1]) {
		return e.rates[1]
	}
	return e.rates[0]
}

// blank reports whether the curve has no value, as when its formula holds an unknown function.
func (c *Curve) blank() bool {
	return !slices.ContainsFunc(c.Values, func(x float64) bool { return !math.IsNaN(x) })
}

// vanishes reports whether the curve has no value but 0, as that of an impulse.
func (c *Curve) vanishes() bool {
	return !slices.ContainsFunc(c.Logs, func(x float64) bool { return x > math.Inf(-1) })
}

// events returns the number of the last event that the function counts: P, or about its degree.
func (e *Evidence) events(p int) int {
	return max(p, 1, min(e.derived(p).form.Degree(), 2*maxCurveP)-1)
}

// horizon returns a round time by which the function has shown its shape: about twice the mean time of its last event.
func (e *Evidence) horizon(p int, rate poly.Rat) poly.Rat {
	return poly.Int(5 * ((2*e.events(p) + 7) / 5)).Quo(rate).Neg().Floor().Neg()
}

// trace follows f up to the horizon.
func (e *Evidence) trace(ctx context.Context, c *Curve, f function, p int, rate poly.Rat) {
	step := e.horizon(p, rate).Quo(poly.Int(curvePoints))
	blanks := 0
	for i := 0; i <= curvePoints && ctx.Err() == nil; i++ {
		time := step.Mul(poly.Int(i))
		if i == 0 { // just after 0, since an inverse transform is a function for t > 0
			time = step.Quo(poly.Int(16))
		}
		text, point := "", Point{p, rate, time}
		if blanks < maxBlanks && f.form.Degree() <= 2*maxCurveP && e.admits(ctx, point) {
			text = e.value(ctx, f, point, curveDigits)
			if blanks++; text != "" {
				blanks = 0
			}
		}
		mantissa, exponent, scaled := strings.Cut(text, "e")
		size := math.Log10(math.Abs(float(mantissa)))
		if scaled {
			size += float(exponent)
		}
		c.Times, c.Values, c.Logs = append(c.Times, time.Float64()), append(c.Values, float(text)), append(c.Logs, size)
	}
}

// tabulate returns no rows if none of them shows the error, since they would speak for the variant.
func (e *Evidence) tabulate(ctx context.Context, v identities.Judgement, values []int) (rows []Row) {
	for _, p := range values {
		i, _ := e.place(p)
		derived := e.derived(p)
		residual, ok := functionOf(v.Cases[i].Residual)
		if !ok || max(derived.form.Degree(), residual.form.Degree()) > 2*maxTableP {
			continue
		}
		variant := function{form: derived.form.Add(residual.form)}
		if derived.tree != nil || residual.tree != nil {
			variant.tree = exprtree.New(exprtree.Add, e.Derived[i].Formula(), v.Cases[i].Residual.Formula())
		}
		for _, point := range []Point{{p, e.rates[0], poly.Int(e.events(p))}, {p, e.rates[1], poly.Int(e.events(p) + 1)}} {
			row := Row{point, e.value(ctx, derived, point, tableDigits), e.value(ctx, variant, point, tableDigits), e.value(ctx, residual, point, tableDigits)}
			if row.Derived != "" && row.Variant != "" && row.Residual != "" {
				rows = append(rows, row)
			}
		}
	}
	if !slices.ContainsFunc(rows, func(r Row) bool { return r.Residual != "0" }) {
		return nil
	}
	return rows
}
