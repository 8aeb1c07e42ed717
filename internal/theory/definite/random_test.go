package definite

import (
	"flag"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/poly"
)

var (
	count = flag.Int("integrals", 60, "how many random integrals to compare with quadrature")
	seed  = flag.Uint64("seed", 1, "of the random integrals")
)

func read(t *testing.T, text string) node {
	t.Helper()
	parsed, err := parser.Parse(text, parser.Options{})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return parsed.Expr
}

// A calculator evaluates formulas on principal branches, and shares no rule with the package.
type calculator struct{ *ball.Evaluator }

func newCalculator(t *testing.T, bits int) calculator {
	ev := ball.NewEvaluator(limits.NewMeter(t.Context(), math.MaxInt32), ball.Options{Precision: bits})
	ev.Principal = true
	return calculator{ev}
}

func (c calculator) value(e node) complex128 {
	v, err := c.Value(e)
	if err != nil {
		return cmplx.NaN()
	}
	re, _ := c.Ends(v.RealPart())
	im, _ := c.Ends(v.ImaginaryPart())
	return complex(re.Float64(), im.Float64())
}

// exactly returns a float as a rational.
func exactly(x float64) node {
	fraction, exponent := math.Frexp(x)
	return exprtree.Num(poly.Int(int(fraction * (1 << 40))).Mul(poly.Int(2).Pow(exponent - 40)))
}

func at(f node, name string, value node) node { return f.Subst(map[string]node{name: value}) }

// quadrature estimates ∫ f dx by the double exponential rule, outwards from the middle until the terms are negligible.
// The error is the change from twice the step, plus the last terms.
func (c calculator) quadrature(f, a, b node) (value complex128, change float64) {
	const step, negligible = 1.0 / 10, 1e-9
	var sums [2]complex128
	length, reach := real(c.value(exprtree.Minus(b, a))), 34
	if b.Op() == exprtree.Infinity {
		reach = 50
	}
	for _, side := range []int{-1, 1} {
		var last, before float64
		for k := max(side, 0); k*side <= reach; k += side {
			u, slope := math.Pi/2*math.Sinh(float64(k)*step), math.Pi/2*math.Cosh(float64(k)*step)
			x, weight := exprtree.New(exprtree.Add, a, exactly(math.Exp(u))), slope*math.Exp(u)
			if b.Op() != exprtree.Infinity {
				offset := exactly(length / (1 + math.Exp(2*math.Abs(u))))
				if x, weight = exprtree.New(exprtree.Add, a, offset), length*slope/(2*math.Pow(math.Cosh(u), 2)); k > 0 {
					x = exprtree.Minus(b, offset)
				}
			}
			term := c.value(at(f, "x", x)) * complex(weight*step, 0)
			if sums[0] += term; k%2 == 0 {
				sums[1] += 2 * term
			}
			if before, last = last, cmplx.Abs(term); k*side > 10 && last+before < negligible*cmplx.Abs(sums[0]) || cmplx.IsNaN(term) {
				break
			}
		}
		change += last / step
	}
	return sums[0], change + cmplx.Abs(sums[0]-sums[1])
}

// A shape is a range, and lists of factors of which an integrand takes one each. In them P is a positive number, R any, E an exponent and N a count.
type shape struct {
	a, b    string
	factors []string
}

var shapes = []shape{
	{"0", "inf", []string{"x^E", "1 log(x) log(x)^2", "1/(x+P)^N 1/(x^2+R*x+7) (1+P*x^N)^(-P-1) 1/(x^4+P) 1/((x+P)*(x^2+P)) log(1+P*x)/x^2 atan(P*x)/x^2"}},
	{"0", "inf", []string{"x^E 1 x", "exp(-P*x)", "sin(x/2) cos(x/3)^2 log(x) besselj(N,x/2) besseli(E,x/4) besselk(E,P*x) bessely(0,x/2) erf(R*sqrt(x)) erfc(P*x) Si(x/2) Ci(x/2) expint(N,P*x) exp(-P/x) (x+P)^E 1/(x^2+P) sin(sqrt(x)) besselj(E,sqrt(x)) log(x+P) Ei(x/4) 1-exp(-P*x) exp(-P*x^2)"}},
	{"0", "inf", []string{"x x^2 1 x^E", "1/(exp(x)+1) 1/(exp(P*x)-1) 1/cosh(x)^N exp(-x)/sqrt(1-exp(-x)) besselk(0,x)*besselk(1/3,P*x)"}},
	{"P", "inf", []string{"1/x^N x^(-P)", "1/sqrt(x^2+P) 1/(x+P) exp(-P*x) log(x)/x 1/sqrt(x+P)/x exp(-x^2) atan(x)/x"}},
	{"0", "1", []string{"x^E x 1/x", "(1-x)^E (1-x^2)^E 1/(1+x) 1/(1+x+x^2) 1/(1-x) exp(R*x) 1/(x+P) sin(P*x)", "1 1 log(x) log(1-x) log(x)^2"}},
	{"R", "3", []string{"1 x x^2+R 1/(x+4) 1/(x^2+P) 1/(x+R)", "sqrt(x^2+P) 1/sqrt(9-x^2) sqrt(x+3) sqrt((x+3)/(4-x)) log(x+4) atan(R*x) exp(R*x^2) cos(P*x) asin(x/3) 1/sqrt(x^2+8*x+15) erf(x) 1/(x^3+30)"}},
	{"0", "pi", []string{"1 sin(x)^N cos(N*x) x sin(x)^E", "1/(3+R*cos(x)) 1/(P+sin(x)^2) exp(R*cos(x)) log(3+R*cos(x)) log(sin(x)) 1/(3+cos(x)+R*sin(x)/2) sqrt(1+cos(x)) cos(P*sin(x))"}},
	{"R", "4", []string{"1 cos(x) sin(2*x)", "1/(3+R*cos(x)) 1/(4+cos(x)^2) 1/(3+exp(%i*x)) 1/(P+cosh(x))"}},
}

func randomIntegral(r *rand.Rand) string {
	s := shapes[r.IntN(len(shapes))]
	var factors []string
	for _, list := range s.factors {
		choices := strings.Fields(list)
		factors = append(factors, "("+choices[r.IntN(len(choices))]+")")
	}
	text := fmt.Sprintf("integrate(%s, x, %s, %s)", strings.Join(factors, "*"), s.a, s.b)
	return regexp.MustCompile(`\b[PREN]\b`).ReplaceAllStringFunc(text, func(kind string) string {
		choices := strings.Fields(map[string]string{"P": "1/2 1 2 3 3/2", "R": "-2 -1 -1/2 1/2 1 2", "E": "-3/2 -1/2 -1/3 1/3 1/2 3/2 2", "N": "1 2 3"}[kind])
		return "(" + choices[r.IntN(len(choices))] + ")"
	})
}

// Every value that the rules give is that of a quadrature. So none is given to an integral that diverges, where quadrature does not settle.
func TestRandomIntegralsAgreeWithQuadrature(t *testing.T) {
	r, total, solved, sharp := rand.New(rand.NewPCG(*seed, 16)), *count, 0, 0
	if testing.Short() {
		total /= 3
	}
	for range total {
		text := randomIntegral(r)
		t.Log(text)
		e, s := read(t, text), newSearch(t.Context(), limits.AuditWork)
		var found reduction
		if err := s.run(func() {
			found = s.reduce(sorts.Domain{}, []node{e}, 0, func(ev *evaluation) []*expr { return []*expr{canonical(ev.base, ev.value(ev.base, e))} })
		}); err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		if found.values == nil {
			continue
		}
		solved++
		c := newCalculator(t, 192)
		got := c.value(found.values[0].Tree())
		want, change := c.quadrature(e.Arg(0), e.Arg(1), e.Arg(2))
		if scale := max(cmplx.Abs(want), 1e-3); !(change < scale/20 && cmplx.Abs(got-want) < change+1e-5*scale) {
			t.Errorf("%s = %v = %v, but quadrature gives %v ± %.1g", text, found.values[0].Tree(), got, want, change)
		} else if change < 1e-4*scale {
			sharp++
		}
	}
	// A slow quadrature shows convergence, but few digits. So most must be sharp.
	if t.Logf("%d of %d have a closed form, and %d agree to 4 digits", solved, total, sharp); 3*solved < total || 4*sharp < 3*solved {
		t.Error("too few to tell")
	}
}

// Parseval's formula with e⁻ˣ tests a transform on a whole line inside its strip, by two integrals that converge fast.
func TestMellinTransforms(t *testing.T) {
	c, tested := newCalculator(t, 64), 0
	for _, fn := range function.All() {
		m, ok := function.MellinOf(fn.Name)
		if !ok {
			continue
		}
		tested++
		args := []node{read(t, "1/3"), exprtree.Sym("x")}[2-fn.Arity:]
		bound := func(f function.Formula, otherwise float64) float64 {
			if f == "" {
				return otherwise
			}
			return real(c.value(f.With(m.Params, args...)))
		}
		least := bound(m.Least, math.NaN())
		line := exactly((least + bound(m.Most, least+2)) / 2)
		want, change := c.quadrature(function.Formula("x^(c + 1)*exp(-x)*f").With("c f", line, fn.Call(args...)), exprtree.Int(0), exprtree.New(exprtree.Infinity))
		const step = 1.0 / 4
		var got float64
		for y := step / 2; y < 12; y += step {
			u := function.Formula("c + %i*y").With("c y", line, exactly(y))
			term := function.Formula("f*gamma(c + 2 - u)").With("f c u", m.Transform.With(m.Params+" s", append(args[:len(args):len(args)], u)...), line, u)
			got += real(c.value(term)) * step / math.Pi
		}
		if !(math.Abs(got-real(want)) < 1e-5+min(change, 1e-3)) {
			t.Errorf("%s: the transform gives %v, and quadrature %v", fn.Name, got, want)
		}
	}
	if tested == 0 {
		t.Error("no function has a transform")
	}
}

// Each family's closed form, and each operator that shifts a parameter, agrees with the enclosure of the function.
func TestHypergeometricFamilies(t *testing.T) {
	c, r := newCalculator(t, 128), rand.New(rand.NewPCG(2, 16))
	for _, fam := range families() {
		for _, z := range []string{"2/7", "-3/5", "1/5 + %i/3", "1/7", "-1/3 - %i/2"} {
			s := newSearch(t.Context(), 0)
			s.reduce(sorts.Domain{}, nil, 0, func(ev *evaluation) []*expr {
				var args []*expr
				for _, param := range fam.params {
					args = append(args, add(form(param, "p q", form("2/5", ""), form("4/7", "")), num(r.IntN(3)-r.IntN(2)*(len(fam.params)-len(args)-1))))
				}
				ev.keepsSeries = true
				h := call(fam.name, append(args, form(function.Formula(z), ""))...)
				closed := ev.integrationIn(ev.base, ev.fresh("x")).over(num(1), num(0), num(1)).closedForm(h)
				if got, want := c.value(closed.Tree()), c.value(h.Tree()); !(cmplx.Abs(got-want) < 1e-12*cmplx.Abs(want)) {
					t.Errorf("%v is %v, but %v is %v", h.Tree(), want, closed.Tree(), got)
				}
				return nil
			})
		}
	}
}
