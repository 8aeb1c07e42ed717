package ball

import (
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// holds complains unless the left side of an equation has the given rigor, and the value of the right to so many bits.
func holds(t *testing.T, ev *Evaluator, equation string, rigor Rigor, bits int) {
	t.Helper()
	left, right, _ := strings.Cut(equation, " = ")
	got, err := ev.Value(read(t, left))
	want, errToo := ev.Value(read(t, right))
	if err != nil || errToo != nil {
		t.Errorf("%s: %v", equation, errors.Join(err, errToo))
		return
	}
	gap := ev.Sub(got.Value, want.Value)
	if got.Rigor != rigor || gap.ExcludesZero() || gap.Radius().Log2() > max(0, ev.Upper(want.Value).Log2())-bits {
		t.Errorf("%s: %v ± %g, of rigor %d", equation, got.Complex128(), got.Radius().Float64(), got.Rigor)
	}
}

func TestConventionsAreExact(t *testing.T) {
	for formula, want := range map[string]string{
		"sum(1/0, k, 5, 1)": "0", "product(k, k, 1, 0)": "1", "0^0": "1", "0^(1/2)": "0",
		"1/(-1)!": "0", "3/(2*(-2)!^2)": "0", "1/gamma(0)": "0",
		"binomial(-1/2, 2)": "3/8", "binomial(3, -1)": "0", "binomial(3, 5)": "0", "binomial(-1, 3)": "-1",
		"(-2)^3": "-8", "(8/27)^(2/3)": "4/9", "sqrt(9/4)": "3/2",
		"sin(7*pi/6) + cos(3*pi)": "-3/2", "exp(%i*pi)": "-1", "atan(1)/pi": "1/4", "abs(3 + 4*%i)": "5",
		"cases(1 < 0, 1/0, 2 <= 2, 7, 8)": "7", "sum(sum(1/j, j, 1, k), k, 1, 3)": "13/3",
		"diff(x^5/(1 + x), x, 3, 0)": "0", "diff(diff(x^2*y^3, y, 2, x), x, 1, 2)": "72",
		"diff(x*diff(x + y, y, 1, 1), x, 1, 1)": "1", "limit((x + 1)/(x + 2), x, 0)": "1/2",
		"sum(k*(k - 1)/2, k, -3, 9999)": "166616670010", "ilt(1/s^2, s, 0)": "0", "sum(exp(k) - exp(k), k, 1, 3)": "0",
	} {
		x, err := newEvaluator(t, arith.Machine, Rigorous).Value(read(t, formula))
		if q, exact := x.Rat(); err != nil || !exact || q.String() != want {
			t.Errorf("%s is %v (%v), want exactly %s", formula, x.Float64(), err, want)
		}
	}
}

func TestNoValueIsNotTheSameAsNoRule(t *testing.T) {
	for want, formulas := range map[error][]string{
		ErrDomain: {
			"1/(1 - 1)", "0*(1/0)", "0^(-1)", "(-1)!", "log(0)", "sqrt(-1)", "(-8)^(1/3)", "(-2)^sqrt(2)", "tan(pi/2)",
			"heaviside(0)", "cases(1 < 0, 1)",
		},
		ErrNoRule: {
			"x", "sum(k, k, 1, 1/2)", "diff(abs(x), x, 1, 0)", "diff(sqrt(x^4), x, 1, 0)", "ilt(1/s, s, 0)", "max(%i, 0)",
			"integrate(1/x, x, -1, 1)", "integrate(1/x, x, 1, inf)", "integrate(sin(x), x, 0, inf)", "integrate(sin(2*pi*x), x, 0, inf)",
			"integrate(diff(cosh(1/(u - 15/11)), u), u, -2, 3)", "integrate(exp(1/(u - 15/11)^2), u, -2, 3)", "integrate(exp(1/sqrt(abs(u - 1/3))), u, 0, 1)",
			"integrate(x, x, -inf, inf)", "integrate(1/(1 - 1), x, 2, 2)", "integrate(sqrt(x), x, -1, 1)", "laplace(exp(2*t), t, 1)",
			"sum((-1)^k, k, 0, inf)", "sum(1/k, k, 1, inf)", "sum(2^k, k, 0, inf)", "sum(cos(k), k, 0, inf)",
			"limit(sin(pi*x), x, inf)", "limit((-1)^n, n, inf)", "limit(1/x, x, 0, 1)", "limit(abs(x)/x, x, 0)", "limit(log(log(x)), x, inf)",
			"integrate(delta(x)*abs(x)/x, x, -1, 1)", "integrate(delta(x), x, 0, 1)", "integrate(delta(x)^2, x, -1, 1)",
			"integrate(diff(sign(x), x), x, -1, 1)", "integrate(ilt(exp(-s), s, t), t, 1/2, 2)", "laplace(ilt(exp(s)/s, s, t), t, 5)",
		},
	} {
		for _, formula := range formulas {
			for _, method := range []Method{Quick, Thorough} {
				x, err := newEvaluator(t, arith.Machine, method).Value(read(t, formula))
				if !errors.Is(err, want) && (errors.Is(want, ErrDomain) || err == nil || errors.Is(err, ErrDomain)) {
					t.Errorf("%s by method %d: %v, %v, want %v", formula, method, x.Float64(), err, want)
				}
			}
		}
	}
}

func TestDivergenceIsOnlyToldWherePlain(t *testing.T) {
	for formula, want := range map[string]bool{
		"integrate(1/x^2, x, -1, 1)": true, "integrate(1/x, x, 1, inf)": true, "laplace(sqrt(t), t, -1)": true,
		"sum(2^k, k, 0, inf)": true, "sum(1/k, k, 1, inf)": true, "limit(x*log(3 + 1/x), x, inf)": true, "limit((3 + x)^(1/x), x, 0)": true,
		"limit(x^9/exp(x/100), x, inf)": false, "limit(log(x)^3/x^(1/20), x, inf)": false, "limit(x/(1 + (x/100/100/100)^2), x, inf)": false,
		"integrate(log(x)^3/x^1.05, x, 1, inf)": false, "integrate(1/x^1.001, x, 1, inf)": false, "integrate(x^50*exp(-x/50), x, 0, inf)": false,
		"integrate(1/(x^2 + 1e-30), x, 0, 1)": false, "integrate(sin(x^2), x, 0, inf)": false, "sum(100^k/k!, k, 0, inf)": false,
	} {
		ev := NewEvaluator(limits.NewMeter(t.Context(), limits.Work/8), Options{Method: Thorough})
		if _, err := ev.Value(read(t, formula)); errors.Is(err, ErrDiverges) != want {
			t.Errorf("%s: %v", formula, err)
		}
	}
}

func TestSignsOfDivergence(t *testing.T) {
	for formula, want := range map[string]error{
		"limit(sin(pi*x), x, inf)": errOscillates, "limit(2^x*sin(x), x, inf)": errOscillates, "limit(cos(1/x), x, 0, 1)": errOscillates,
		"sum((-1)^k, k, 0, inf)": errOscillates, "integrate(x*sin(x), x, 0, inf)": errOscillates,
		"limit(log(log(x)), x, inf)": errDrifts, "integrate(exp(x^2), x, 0, inf)": errOutgrows, "integrate(exp(1/x), x, -2, 1)": errOutgrows,
		"integrate(1/heaviside(x), x, -1, 1)": errGap,

		"limit(sin(x)/log(x), x, inf)": nil, "limit(sin(x)/(1 + x/1e20), x, inf)": nil, "sum((-1)^k/log(k), k, 2, inf)": nil,
		"integrate(sin(x^2), x, 0, inf)": nil, "integrate(sin(x)/sqrt(x), x, 1, inf)": nil, "limit(1/log(log(x)), x, inf)": nil,
		"integrate(x^50*exp(-x/50), x, 0, inf)": nil, "integrate(sin(x)/x, x, -1, 1)": nil,
	} {
		_, err := NewEvaluator(limits.NewMeter(t.Context(), limits.Work/8), Options{Method: Sceptical}).Value(read(t, formula))
		if IsSuspect(err) != (want != nil) || want != nil && !errors.Is(err, want) {
			t.Errorf("%s: %v, want %v", formula, err, want)
		}
	}
}

func TestEnclosures(t *testing.T) {
	for _, equation := range []string{
		"integrate(erf(x), x, 0, 1) = erf(1) + (exp(-1) - 1)/sqrt(pi)",
		"integrate(tanh(x), x, 1, 0) = -log(cosh(1))",
		"integrate(abs(x^2 - 2), x, 0, 2) = (8*sqrt(2) - 4)/3",
		"integrate(x*heaviside(x - 1/3), x, 0, 1) = 4/9",
		"integrate(cases(3*x < 1, 1, exp(x)), x, 0, 1) = 1/3 + exp(1) - exp(1/3)",
		"integrate(integrate(x*y, y, 0, x), x, 0, 1) = 1/8",
		"integrate(exp(%i*x), x, 0, pi) = 2*%i",
		"diff(integrate(exp(x*u), u, 0, x^2), x, 1, 1) = 2*exp(1) + 1",
		"diff(gamma(x + 1)/gamma(x), x, 1, 1/3) = 1",
		"diff(1/gamma(x), x, 1, -1) = -1",
		"diff(gamma_lower(5/2, x), x, 1, 4) = 8*exp(-4)",
		"gamma_upper(1/2, 2) = sqrt(pi)*erfc(sqrt(2))",
		"diff(sum(x^k/k!, k, 0, 9), x, 2, pi) = sum(pi^k/k!, k, 0, 7)",
		"ilt(exp(-s)*s/(s + sqrt(2)) + exp(-3*s), s, 2) = -sqrt(2)*exp(-sqrt(2))",
		"ilt(sum(1/(s + k), k, 1, 2)/s, s, 1) = 3/2 - exp(-1) - exp(-2)/2",
		"ilt(1/(s - %i), s, 1) = cos(1) + %i*sin(1)",
		"sum(product(2/(j + 1), j, 0, k - 1), k, 0, inf) = exp(2)",
	} {
		holds(t, newEvaluator(t, 64, Rigorous), equation, Enclosed, 30)
	}
}

func TestEstimates(t *testing.T) {
	for rigor, equations := range map[Rigor][]string{
		Converged: {
			"integrate(log(x)^2/sqrt(x), x, 0, 1) = 16",
			"integrate(1/sqrt(1 - x^2), x, -1, 1) = pi",
			"integrate(log(abs(x - 1/3)), x, 0, 1) = 2*log(2)/3 - log(3) - 1",
			"integrate(atan(1/(x - 1)), x, 0, 3) = 2*atan(1/2) + log(5/2)/2 - pi/4",
			"integrate(heaviside(x - 3/10)*heaviside(31/100 - x), x, 0, 1) = 1/100",
			"integrate(heaviside(x - 90)*exp(90 - x), x, 0, inf) = 1",
			"integrate(1/(1 + x^2), x, -inf, inf) = pi",
			"integrate(exp(x), x, 0, -inf) = -1",
			"integrate(sin(x)/x, x, 0, inf) = pi/2",
			"integrate(cos(2*x)/(1 + x^2), x, 0, inf) = pi/2*exp(-2)",
			"integrate(integrate(integrate(exp(-u), u, 0, v), v, 0, w), w, 0, 3) = 5/2 - exp(-3)",
			"integrate(integrate(abs(x - y), y, 0, 1), x, 0, 1) = 1/3",
			"integrate(x^3*delta(2*x - 4) + x^2*diff(delta(x - 1), x), x, -inf, inf) = 2",
			"laplace(cos(t)*delta(t) + diff(heaviside(2 - t), t), t, 3) = 1 - exp(-6)",
			"laplace(t*sin(t), t, 2 + %i) = 2*(2 + %i)/((2 + %i)^2 + 1)^2",
			"laplace(2*ilt(s/(s + 1), s, t) - 1, t, 4) = 8/5 - 1/4",
			"laplace(ilt(1/((s - 2)^2 + 9)/(s + 1), s, t), t, 3) = 1/40",
			"laplace(diff(cos(t)*heaviside(t) + exp(-t), t, 2), t, 2) = 8/5 + 1/3",
			"sum(1/k^2, k, 1, inf) = pi^2/6",
			"sum(k/((k + 2)*(k + 4)*(k + 8)), k, 1, inf) = 4/35",
			"sum((-1)^k/(2*k + 1), k, 0, inf) = pi/4",
			"sum(sin(k)/k, k, 1, inf) = (pi - 1)/2",
			"sum(binomial(k, 20)/2^k, k, 0, inf) = 2",
			"sum(2^(-abs(k)), k, -inf, inf) = 3",
			"limit((1 + 2/n)^n, n, inf) = exp(2)",
			"limit(x*log(x), x, 0, 1) = 0",
			"limit((1 - cos(x))/x^2, x, 0) = 1/2",
			"limit(sin(x)/x, x, inf) = 0",
			"diff(x*abs(x) + cases(x != 0, sin(x), 0), x, 1, 0) = 1",
			"limit(atan(x), x, -inf) = -pi/2",
			"between(x*exp(-x) + atan(1/x), x, 0, inf) = -pi/2",
			"diff(ilt(1/(s^2 + 1), s, t), t, 1, 2) = cos(2)",
			"integrate(1/(x*log(x)^2), x, 2, inf) = 1/log(2)",
			"sum(1/(k*log(k)^2), k, 2, inf) = 2.109742801237",
			"limit(integrate(sin(x)^2, x, 1, u)/u, u, inf) = 1/2",
			"limit(integrate(sin(x)^2, x, 1, u)/u, u, -inf) = 1/2",
			"integrate(exp(-1/x^2)/x^2, x, -1, 1) = sqrt(pi)*erfc(1)",
			"laplace(cases(1 < 2, 3*delta(t), t), t, 2) = 3",
			"integrate(x*cases(2 < 1, x, delta(x - 2)), x, 0, 3) = 2",
		},
		Tentative: {"diff(sum(x^k, k, 0, inf), x, 2, 1/2) = 16", "ilt(1/sqrt(s), s, 2) = 1/sqrt(2*pi)", "limit(1 + 1/log(x), x, inf) = 1"},
		Plausible: {
			"laplace(ilt(1/((s - 2)^2 + 9)/(s + 1), s, t), t, 1) = 1/20",
			"ilt(atan(1/s), s, 1) = sin(1)",
			"integrate(exp(-1000*x), x, 0, 1) = 1/1000",
			"limit(x^x, x, 0) = 1",
		},
	} {
		for _, equation := range equations {
			holds(t, newEvaluator(t, arith.Machine, Quick), equation, rigor, 17)
			holds(t, newEvaluator(t, arith.Machine, Thorough), equation, rigor, 17)
			left, _, _ := strings.Cut(equation, " = ")
			if x, err := newEvaluator(t, arith.Machine, Rigorous).Value(read(t, left)); x.Rigor != Enclosed && err == nil {
				t.Errorf("the rigorous method gives an estimate of %s", left)
			}
		}
	}
}

// TestEstimatesLieNearEnclosures holds the two quadratures against each other, on integrands with corners and jumps.
func TestEstimatesLieNearEnclosures(t *testing.T) {
	r, compared := rand.New(rand.NewPCG(3, 3)), 0
	x := exprtree.Sym("x")
	var build func(depth int) *exprtree.Expr
	build = func(depth int) *exprtree.Expr {
		if depth == 0 {
			return exprtree.Minus(x, exprtree.Num(poly.Int(r.IntN(30)-10).Quo(poly.Int(7))))
		}
		if r.IntN(2) == 0 {
			return exprtree.New([]exprtree.Op{exprtree.Add, exprtree.Mul, exprtree.Max}[r.IntN(3)], build(depth-1), build(r.IntN(depth)))
		}
		return exprtree.New([]exprtree.Op{exprtree.Abs, exprtree.Heaviside, exprtree.Sin, exprtree.Atan, exprtree.Erf}[r.IntN(5)], build(depth-1))
	}
	for range 60 {
		e := exprtree.Named(exprtree.Integral, "x", build(1+r.IntN(3)), exprtree.Int(-1), exprtree.Int(2))
		ev := NewEvaluator(limits.NewMeter(t.Context(), limits.Work/16), Options{})
		want, err := ev.Value(e)
		got, errToo := newEvaluator(t, arith.Machine, Quick).Value(e)
		if err != nil || errToo != nil {
			continue
		}
		if compared++; math.Abs(got.Float64()-want.Float64()) > got.Radius().Add(want.Radius()).Float64()+1e-12 {
			t.Errorf("%v: estimated as %v ± %v, and enclosed as %v", e, got.Float64(), got.Radius().Float64(), want.Float64())
		}
	}
	if compared < 45 {
		t.Errorf("only %d integrals had both", compared)
	}
}

// inverseAt estimates, at t > 0, the real inverse of a transform in the symbol s, from so many points.
func (ev *Evaluator) inverseAt(transform *exprtree.Expr, s string, t poly.Rat, points int) (x Value, err error) {
	err = arith.Try(func() {
		n := ev.start(exprtree.Named(exprtree.InverseLaplace, s, transform, exprtree.Num(t)))
		x = Value{ev.contour(n, arith.Rat(t), points), Plausible}
	})
	return x, err
}

func TestTalbot(t *testing.T) {
	for transform, want := range map[string]string{
		"(2/(2+s))^5*2/s^3": "1.072415249525053172024709",
		"1/(s^2+1)":         "0.1411200080598672221007448", // sin 3
		"-1/(1-s)":          "20.08553692318766774092853",  // e³
	} {
		ev := newEvaluator(t, 384, Rigorous)
		x, err := ev.inverseAt(read(t, transform), "s", poly.Int(3), 56)
		if got, _ := ev.Ends(x.Value); err != nil || RoundRat(got, 25) != want {
			t.Errorf("%s: %s, error %v", transform, RoundRat(got, 25), err)
		}
	}
}

func TestTheMeterStopsAnyEvaluation(t *testing.T) {
	for _, formula := range []string{"sum(0/k, k, 1, 10^9)", "999999999!", "binomial(1/3, 10^9)", "diff(exp(x), x, 10^9, 0)", "zeta(1/2 + 10^6*%i)"} {
		if _, err := NewEvaluator(limits.NewMeter(t.Context(), 10_000), Options{}).Value(read(t, formula)); !errors.Is(err, limits.ErrBudget) {
			t.Errorf("%s: %v", formula, err)
		}
	}
}
