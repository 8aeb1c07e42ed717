package evidence

import (
	"testing"

	"example.org/verify/identities"
)

func fromFile(t *testing.T, text string) *Evidence {
	t.Helper()
	return gather(t, identities.DeriveOptions{P: []int{2}, Problem: identities.Input{Name: "problem.toml", Text: text}})
}

func TestATransformWithoutAnIntegralIsTakenBack(t *testing.T) {
	th := gather(t, identities.DeriveOptions{P: []int{2}, Transform: "(1 - (lambda/(lambda + s))^P)/s"}).Theorem
	if len(th.Integrals) > 0 || len(th.Terms) != 1 || th.Added == nil || th.Terms[0].Summands == nil {
		t.Fatalf("%+v", th)
	}
	if got, want := th.Terms[0].Summands.Left.String(), "sum((lambda/(lambda + s))^k/(lambda + s), k, 0, P - 1)"; got != want {
		t.Errorf("the summands give %s, want %s", got, want)
	}
}

func TestADefinitionIsCheckedByItsDerivative(t *testing.T) {
	th := fromFile(t, `assume = ["lambda > 0"]
transform = '(lambda/(lambda + s))^P/s^2'
definition = 'integrate(sum(exp(-lambda*u)*(lambda*u)^k/k!, k, P, inf), u, 0, t)'`).Theorem
	if len(th.Integrals) != 2 || th.Accumulated == nil || len(th.Defined.Series) != 1 || !th.Defined.Series[0].Right.Is(1) {
		t.Errorf("%+v", th)
	}
}

// At t = 1 or at infinity this variant is wrong for every P, but the problem is not about those times.
func TestNoProbeLooksOutsideTheTimesOfTheProblem(t *testing.T) {
	e := fromFile(t, `assume = ["t < 1/2"]
transform = '1/s'
[[variant]]
name = "late"
formula = 'cases(t > P/4, 2, 1)'`)
	if e.Variants[0].General.Verdict != identities.Refuted || e.Arguments[0].Wrong != nil {
		t.Errorf("%v, with %+v", e.Variants[0].General.Verdict, e.Arguments[0].Wrong)
	}
}

func TestValuesMeetAssumptionsThatHoldP(t *testing.T) {
	e := fromFile(t, `assume = ["mu > 0", "P >= 0", "mu > 3*P", "-1 < c < 0"]
transform = '1/((s + mu)^(P + 1)*(s - c))'`)
	if e.Least() != 0 || len(e.Overview) != 1 || len(e.Further) != 1 {
		t.Fatalf("from P = %d, with %v and the curves %v", e.Least(), e.Further, e.Overview)
	}
	if c, _ := e.Further[0].Value.Rat(); e.Overview[0].Rate.Float64() <= 6 || c.Float64() <= -1 || c.Sign() >= 0 {
		t.Errorf("mu = %v, c = %v", e.Overview[0].Rate, c)
	}
}
