package soundness

import (
	"math/rand/v2"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/function"
)

func trials(t *testing.T, text string) (all []trial) {
	t.Helper()
	for _, q := range readAll(t, text, readEquation) {
		all = append(all, trial{rand.New(rand.NewPCG(1, 1)), identities.Claim{Left: q[0], Right: q[1], Assumptions: positive.state(nil, q[:]...)}})
	}
	return all
}

func TestTheJudgeRejectsFalseProofs(t *testing.T) {
	for _, tr := range trials(t, `sum(k, k, 1, n) = n*(n + 1)/2 + 1/factorial(1 - n)
sum(x^k/k!, k, 1, inf) = exp(x)
sum((-1)^k, k, 0, inf) = 1/2
sum(cos(x)^2*sin(x)^(2*k), k, 0, inf) = 1
product(1 - 1/k^2, k, 2, inf) = 1
integrate(u, u, 0, x) = x^2
integrate(1/u, u, -1, 1) = 0
integrate(exp(-300)/u^2, u, 0, 1) = 0
integrate(atan(1/(u - 1)), u, 0, 2) = pi
integrate(atan(1/u)^2/(1 + u^2), u, -1, 1) = -pi^3/96
integrate(delta(u)*abs(u)/u, u, -1, 1) = 1
integrate(sin(x), x) = cos(x)
integrate(sign(x), x) = x
integrate(exp(abs(x)), x) = cases(x > 0, exp(x), -exp(-x))
0*integrate(x, x) = 5
diff(x^3, x, 2) = 3*x
limit(abs(u)/u, u, 0) = 1
limit(2^u*sin(pi*u), u, inf) = 0
limit(1/(1 + N*(x^2 + a^2)), N, inf) = 0
limit(sin(x)^N, N, inf) = 0
limit(integrate(cos(a*w), w, 0, u)/u, u, inf) = 0
between(atan(1/u), u, 0, 1) = 3*pi/4
laplace(sin(t), t, s) = s/(s^2 + 1)
ilt(1/(s + a), s, t) = exp(a*t)`) {
		if tr.proof(t.Context(), identities.Result{}).fault == "" {
			t.Errorf("a proof of %v would pass", tr)
		}
	}
}

func TestTheJudgeAcceptsTrueProofs(t *testing.T) {
	for _, tr := range trials(t, `sum(1/k^2, k, 1, inf) = pi^2/6
sum((-1)^k/k, k, 1, inf) = -log(2)
product(1 - 1/k^2, k, 2, inf) = 1/2
integrate(log(u)/sqrt(u), u, 0, 1) = -4
integrate(abs(u - 1/3), u, 0, 1) = 5/18
integrate(1/(1 + u^2), u, -inf, inf) = pi
integrate(exp(u)*delta(2*u - 1), u, 0, inf) = exp(1/2)/2
integrate(1/x, x) = log(abs(x))
integrate(kronecker_delta(x, 0), x) = 0
diff(sin(x), x, 2) = -sin(x)
limit((sin(u) - u)/u^3, u, 0) = -1/6
limit(u*log(u), u, 0, 1) = 0
limit((1 + x/N)^N, N, inf) = exp(x)
gamma_upper(2, x) = (1 + x)*exp(-x)
laplace(t*heaviside(t - 1), t, s) = exp(-s)*(s + 1)/s^2
ilt(exp(-s)/(s^2 + 1), s, t) = heaviside(t - 1)*sin(t - 1)
ilt(1/sqrt(s), s, t) = 1/sqrt(pi*t)`) {
		if o := tr.proof(t.Context(), identities.Result{}); o != (opinion{judged: true}) {
			t.Errorf("a proof of %v gets %+v", tr, o)
		}
	}
}

func TestTheJudgeAbstainsWhereAConstantOfIntegrationMayMatter(t *testing.T) {
	if v, why := origin().with("x", whole(0)).at(parse("kronecker_delta(0, integrate(cosh(x), x))")); why != tooHard {
		t.Errorf("the value is %v", v)
	}
}

func TestTheJudgeDoesNotTakeSlowConvergenceForDivergence(t *testing.T) {
	if _, why := origin().at(parse("integrate(sum((1 - u)*u^k, k, 0, inf), u, -1, 0)")); why == undefined {
		t.Error("the integral is 1, and the judge finds no value")
	}
}

func TestTheJudgeFindsNoValueAtAPole(t *testing.T) {
	for _, text := range []string{"asec(sec(asin(1)))", "atan(tan(acos(0)))", "acot(cot(acos(-1)))", "integrate(1/(7^150*u^3), u, 0, 1)",
		"mod(18, integrate(u, u, -1, 1))", "integrate(acosh(0)*delta(u + 2), u, 0, inf)"} {
		if v, why := origin().at(parse(text)); why == none {
			t.Errorf("%s is %v", text, v)
		}
	}
}

func TestTheJudgeRejectsFalseWitnesses(t *testing.T) {
	witness := &identities.Witness{
		At:   []identities.Binding{{Name: "n", Value: exprtree.Int(0)}, {Name: "x", Value: exprtree.Int(1)}},
		Left: identities.Value{Exact: exprtree.Int(2)}, Right: identities.Value{Exact: exprtree.Int(3)},
	}
	for _, tr := range trials(t, "x + 1 = 2\n2 + n = 3\n2 = 3*(x - 1)/(x - 1)") {
		if tr.refutation(identities.Result{Witness: witness}).fault == "" {
			t.Errorf("a refutation of %v would pass", tr)
		}
	}
}

func TestTheJudgeKnowsEveryFunction(t *testing.T) {
	for _, f := range function.All() {
		if f.Real != nil && len(f.Real) == 0 { // the judge's functions are real
			continue
		}
		known := false
		for _, x := range []string{"1/2", "2", "0"} {
			args := make([]node, f.Arity)
			for i := range args {
				args[i] = parse(x)
			}
			_, why := origin().at(f.Call(args...))
			known = known || why == none
		}
		if !known {
			t.Errorf("the judge has no value of %s; give its record a Float", f.Name)
		}
	}
}
