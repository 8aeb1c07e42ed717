package identities_test

import (
	"context"
	"errors"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/bug/bugtest"
	"example.org/verify/internal/crosscheck"
	"example.org/verify/series"
)

func TestNothingSwallowsAnInternalError(t *testing.T) {
	check := func(claim string) func(context.Context) error {
		return func(ctx context.Context) error {
			_, err := identities.Check(ctx, claim, identities.Options{})
			return err
		}
	}
	derive := func(opts identities.DeriveOptions) func(context.Context) error {
		return func(ctx context.Context) error {
			_, err := identities.Derive(ctx, opts)
			return err
		}
	}
	for name, call := range map[string]func(context.Context) error{
		"a proof for all reals":           check("2^x*2^y = 2^(x+y)"),
		"a witness, residual and repair":  check("exp(1)*sum(k,k,1,n) = exp(1)*n*(n-1)/2"),
		"a repair that is sifted exactly": check("1/(s+1) = laplace(exp(-2*t),t,s)"),
		"a chain":                         check("x+x = 2*x = x*2"),
		"another reading":                 check("1/2x = x/2"),
		"an antiderivative in pieces":     check("a*integrate(abs(x),x) = a*cases(x<0,-x^2/2,x^2/2)"),
		"a simplification": func(ctx context.Context) error {
			_, err := identities.Simplify(ctx, "integrate(abs(x-1),x)", identities.Options{})
			return err
		},
		"a value": func(ctx context.Context) error {
			_, err := identities.Evaluate(ctx, exprtree.New(exprtree.Exp, exprtree.Int(1)), 20)
			return err
		},
		"a derivation": derive(identities.DeriveOptions{
			P: []int{1, 2}, Transform: "1/(s+lambda)^P", Variants: []identities.Variant{{Name: "v", Formula: "t^(P-1)*exp(-lambda*t)/P!"}},
		}),
		"a derivation without normal forms": derive(identities.DeriveOptions{
			P: []int{1}, Transform: "1/(s^2+1)", Variants: []identities.Variant{{Name: "v", Formula: "cos(t)"}},
		}),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			injected := bugtest.Sweep(t.Context(), 40, func(ctx context.Context, faulty bool) {
				if err := call(ctx); errors.Is(err, identities.ErrInternal) != faulty || errors.Is(err, identities.ErrOutOfReach) {
					t.Errorf("with a fault: %v; got %v", faulty, err)
				}
			})
			if injected == 0 {
				t.Error("no fault was injected")
			}
		})
	}
}

func TestADisagreementIsAnInternalError(t *testing.T) {
	if !errors.Is(identities.ErrDisagreement, identities.ErrInternal) {
		t.Error("ErrDisagreement does not wrap ErrInternal")
	}
}

func TestConfirmedComesFromTheSecondOpinion(t *testing.T) {
	for _, claim := range []string{"(x+1)^2 = x^2+2*x+1", "(x+1)^2 = x^2+1", "x+x = 2*x = x*2", "integrate(2*x,x) = x^2"} {
		for ctx, want := range map[context.Context]bool{t.Context(): true, crosscheck.Off(t.Context()): false} {
			if r, err := identities.Check(ctx, claim, identities.Options{}); err != nil || r.Confirmed != want {
				t.Errorf("%s: confirmed is %v, want %v; %v", claim, r.Confirmed, want, err)
			}
		}
	}
}

func TestMalformedTreesAreRefused(t *testing.T) {
	x := exprtree.Sym("x")
	for _, e := range []*exprtree.Expr{
		nil,
		exprtree.New(exprtree.Sin),
		exprtree.New(exprtree.Sin, x, x),
		exprtree.New(exprtree.Div, x),
		exprtree.New(exprtree.Neg),
		exprtree.New(exprtree.Add, x, nil),
		exprtree.New(exprtree.Pow, exprtree.New(exprtree.Factorial), x),
		exprtree.Named(exprtree.Sum, "k", x),
		exprtree.Named(exprtree.Antiderivative, "x"),
		exprtree.Named(exprtree.Limit, "x", x),
		exprtree.Named(exprtree.Call, "nothing", x),
		exprtree.New(exprtree.Op(250), x),
	} {
		ctx, claim := t.Context(), identities.Claim{Left: e, Right: e}
		_, decided := claim.Decide(ctx)
		_, repaired := claim.Repairs(ctx)
		_, assumed := identities.Claim{Left: x, Right: x, Assumptions: identities.Assumptions{Conditions: []*exprtree.Expr{e}}}.Decide(ctx)
		_, simplified := identities.Assumptions{}.Simplify(ctx, e)
		_, evaluated := identities.Evaluate(ctx, e, 5)
		for _, err := range []error{decided, repaired, assumed, simplified, evaluated} {
			if !errors.Is(err, identities.ErrMalformed) {
				t.Errorf("%v: got %v", e, err)
			}
		}
		if identities.Plain(e) == "" || identities.LaTeX(e) == "" {
			t.Errorf("%#v is not printed", e)
		}
	}
}

func TestADoubtWithholdsTheVerdict(t *testing.T) {
	// It rises too late for any sample to show, and the derivative keeps it from an enclosure.
	slow, err := identities.Parse(t.Context(), "limit(tanh(log(x) - 100)*diff(x, x), x, inf) - 1", identities.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for ctx, want := range map[context.Context]series.Outcome{t.Context(): series.Unknown, crosscheck.Off(t.Context()): series.Equal} {
		if found, err := (series.Domain{}).Compare(ctx, slow.Formula, exprtree.Int(0)); err != nil || found.Outcome != want {
			t.Errorf("%v, want %v; %v", found.Outcome, want, err)
		}
	}
}
