package ball

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"example.org/verify/internal/limits"
)

var processes = flag.Int("processes", 12, "how many random integrals and series each test tries")

// fill replaces each # of a template by a small positive fraction, and each {a; b; …} by one of its choices.
func fill(r *rand.Rand, template string) string {
	for {
		end := strings.IndexByte(template, '}')
		if end < 0 {
			break
		}
		start := strings.LastIndexByte(template[:end], '{')
		choices := strings.Split(template[start+1:end], "; ")
		template = template[:start] + choices[r.IntN(len(choices))] + template[end+1:]
	}
	for strings.Contains(template, "#") {
		template = strings.Replace(template, "#", fmt.Sprintf("(%d/%d)", 1+r.IntN(9), 2+r.IntN(4)), 1)
	}
	return template
}

// enclosure aims at a random number of bits. With few, the bounds on the remainders are what is tested.
func enclosure(t *testing.T, r *rand.Rand, formula string) (x Value, ok bool) {
	t.Helper()
	x, err := NewEvaluator(limits.NewMeter(t.Context(), limits.Work/4), Options{Precision: 64, Accuracy: 4 + r.IntN(30)}).Value(read(t, formula))
	if err != nil {
		t.Log(formula, err)
	}
	return x, err == nil
}

func requireHolds(t *testing.T, formula string, x Value, want float64) {
	t.Helper()
	if !(math.Abs(x.Float64()-want) <= x.Radius().Float64()+1e-9*math.Abs(want)) {
		t.Errorf("%s: %v ± %.3g misses %v", formula, x.Complex128(), x.Radius().Float64(), want)
	}
}

func TestEnclosuresAgreeWithMpmath(t *testing.T) {
	const (
		tame = "{1; log(x + #); atan(#*x); erf(#*x); sqrt(x + #); 1/(# + x); tanh(#*x); (1 + #/(x + 1))^#; asinh(x); x^(1/3); log(x)^2; exp(-#/x); Si(x)}"
		slow = "{1; log(x + #); atan(#*x); harmonic(x); (1 + 1/x)^x; gamma(x + 1/2)/gamma(x + 1); zeta(x + 1); sqrt(x + #); cos(#/x)}"
	)
	kinds := []struct{ method, body, points, formula string }{
		{"integral", tame + "*" + tame + "*{exp(-#*x); exp(-#*x^2); exp(-#*sqrt(x)); 1/cosh(#*x); erfc(#*x); 1/(# + x)^4; airyai(x); x/(exp(#*x) - 1); 1/gamma(x + 1)}", "0, 1, 4, 16, 64, inf", "integrate(%s, x, 0, inf)"},
		{"integral", tame + "*{besselj(0, #*x); besselj(#, x); bessely(0, x); sin(#*x); cos(x)^2; Ci(x); besseli(1, x); expint(1, x); 1}*exp(-3*x)", "0, 1, 2, 4, 8, 16, 32", "integrate(%s, x, 0, inf)"},
		{"integral", tame + "*{log(1 - x); (1 - x)^(-1/4); acos(x); atanh(x); log(sin(pi*x)); (1 - cos(x))/x^2; abs(x - 1/2)^(1/3); log(x)/(x - 1); gamma(x)*x}", "0, 1/2, 1", "integrate(%s, x, 0, 1)"},
		{"wave", "{sin(2*x); cos(2*x + #); besselj(1, 2*x)}*{1/(x + #); x/(x^2 + #); 1/sqrt(x); log(x)/x; atan(x)/x^#}", "1, 2", "integrate(%s, x, 1, inf)"},
		{"series", slow + "*" + slow + "*{1/(x + #)^4; (-1)^x/(x + #)^2; exp(-#*x); exp(-sqrt(x)); 1/(x^4 + #); #^x/gamma(x + 1)}", "1", "sum(%s, x, 1, inf)"},
	}
	python := os.Getenv("MPMATH_PYTHON")
	if python == "" {
		t.Skip("MPMATH_PYTHON names no Python that has mpmath")
	}
	r := rand.New(rand.NewPCG(16, 5))
	var input strings.Builder
	var formulas []string
	for i := range *processes {
		kind := kinds[i%len(kinds)]
		body := fill(r, kind.body)
		fmt.Fprintf(&input, "%s | %s | %s\n", kind.method, body, kind.points)
		formulas = append(formulas, fmt.Sprintf(kind.formula, body))
	}
	cmd := exec.CommandContext(t.Context(), python, "../../scripts/mpmath_values.py")
	cmd.Stdin, cmd.Stderr = strings.NewReader(input.String()), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	enclosed, compared := 0, 0
	for i, line := range strings.Fields(string(out)) {
		x, ok := enclosure(t, r, formulas[i])
		if !ok {
			continue
		}
		enclosed++
		if want, err := strconv.ParseFloat(line, 64); err == nil {
			compared++
			requireHolds(t, formulas[i], x, want)
		}
	}
	if t.Logf("of %d, %d are enclosed and %d compared", len(formulas), enclosed, compared); compared < len(formulas)/2 {
		t.Error("that is too few")
	}
}

// The traps are what misleads a method that samples. Each has its value, or none if it diverges. An enclosure may be lacking.
func TestTrapsMisleadNoEnclosure(t *testing.T) {
	traps := []string{
		"integrate(exp(-x) + exp(-(x - A)^2*B^2)*B, x, 0, inf) = 1 + sqrt(pi)*(1 + erf(A*B))/2",
		"integrate(exp(-x) + B/(1 + B^2*(x - A)^2), x, 0, inf) = 1 + pi/2 + atan(A*B)",
		"integrate(B/cosh(B*(x - C/10))^2, x, 0, 1) = tanh(B*(1 - C/10)) + tanh(B*C/10)",
		"integrate(exp(-x) + exp(-x/A)/A^2, x, 0, inf) = 1 + 1/A",
		"integrate(1/x^2 + x^(-1 - 1/A)/A, x, 1, inf) = 2",
		"integrate(x^(1/A - 1)/A + log(x), x, 0, 1) = 0",
		"integrate(exp(-x) + heaviside(x - A)*exp(A - x), x, 0, inf) = 2",
		"integrate(sin(x/A)/x, x, 0, inf) = pi/2",
		"integrate(sin(x)*cos((1 + 1/A)*x)/x, x, 0, inf) = 0",
		"integrate(1/sqrt(abs(x - C/10)), x, 0, 1) = 2*sqrt(C/10) + 2*sqrt(1 - C/10)",
		"integrate(1/sqrt(x + 1/A^2), x, 0, 1) = 2*sqrt(1 + 1/A^2) - 2/A",
		"sum(exp(-k) + exp(-50*(k - A)^2), k, 0, inf) = 1/(1 - 1/e) + 1",
		"sum(A^k/k!, k, 0, inf)*exp(-A) = 1",
		"sum(1/(k - A + 1/2)^2, k, 0, inf) = pi^2 - zeta(2, A + 1/2)",
		"sum(sin(k/A)/k, k, 1, inf) = (pi - 1/A)/2",
		"integrate(exp(-x) + 1/(A^3*x), x, 1, inf)",
		"integrate(1/x^2 + 1/(A*x*log(x)), x, 2, inf)",
		"integrate(exp(-x + x^2/A^2), x, 0, inf)",
		"integrate(exp(-x)/(x - A - sqrt(C)), x, 0, inf)",
		"integrate(1 + 1/(A^3*(x - sqrt(C)/4)^2), x, 0, 1)",
		"integrate(exp(-x)*sqrt(A - x), x, 0, inf)",
		"integrate(sin(x)/x + sin(x)^2/(A*x), x, 1, inf)",
		"laplace(exp((1 + 1/A)*t)/(1 + t^9), t, 1)",
		"sum(1/2^k + 1/(A^3*k), k, 1, inf)",
		"sum((1 + 1/A)^k/k^9, k, 1, inf)",
		"sum(1/(2^k*(k - A)), k, 0, inf)",
		"product(1 + 1/k^2 + 1/(A^2*k), k, 1, inf)",
	}
	r, enclosed := rand.New(rand.NewPCG(16, 6)), 0
	for i := range max(*processes, len(traps)) {
		size := func(most int) string { return strconv.Itoa(2 + int(math.Pow(float64(most), r.Float64()))) }
		left, right, converges := strings.Cut(strings.NewReplacer("A", size(10_000), "B", size(1000), "C", size(7)).Replace(traps[i%len(traps)]), " = ")
		x, ok := enclosure(t, r, left)
		switch {
		case ok && !converges:
			t.Errorf("%s has no value, but is enclosed at %v", left, x.Complex128())
		case ok:
			want, _ := newEvaluator(t, 128, Rigorous).Value(read(t, right))
			requireHolds(t, left, x, want.Float64())
			enclosed++
		}
	}
	if t.Logf("%d are enclosed", enclosed); enclosed < len(traps)/4 {
		t.Error("that is too few")
	}
}
