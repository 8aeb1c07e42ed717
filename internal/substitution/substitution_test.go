package substitution_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/substitution"
	"example.org/verify/internal/syntax/parser"
)

func options() parser.Options {
	return parser.Options{Functions: map[string]bool{"f": true, "g": true}}
}

func parse(t *testing.T, formula string) *exprtree.Expr {
	t.Helper()
	r, err := parser.Parse(formula, options())
	if err != nil {
		t.Fatal(formula, err)
	}
	return r.Expr
}

func rules(t *testing.T, definitions ...string) (all []*substitution.Rule) {
	t.Helper()
	for _, text := range definitions {
		d, err := parser.ParseDefinition(text, options())
		if err != nil {
			t.Fatal(text, err)
		}
		all = append(all, substitution.Rules(d)...)
	}
	return all
}

func TestApply(t *testing.T) {
	for _, c := range []struct{ formula, lets, want string }{
		{"integrate(y,x,0,y)", "y=x^2", "integrate(x^2, x, 0, x^2)"},
		{"integrate(y,y,0,y)", "y=x^2", "integrate(y, y, 0, x^2)"},
		{"sum(z,x,1,2) + z", "z=2*y; y=x^2; x=3", "sum(2*x^2, x, 1, 2) + 2*3^2"},
		{"f(2)", "f(x)=y+1; y=x^2", "2^2 + 1"},
		{"f(f(x))", "f(x)=sin(x)", "sin(sin(x))"},
		{"f(u)", "f(t)=integrate(t*u,u,0,1)", "integrate(u*u', u', 0, 1)"},
		{"g(1)", "g(c)=f(c); f(x)=x+c", "1 + c"},
		{"integrate(h,x,0,1)", "h(x,w)=x; w(x,h)=2", "integrate(x, x, 0, 1)"},
		{"x", "x=1; x=2", "1"},
		{"x", "x=x+1; x=2", "2 + 1"},
	} {
		got, err := substitution.Apply(parse(t, c.formula), rules(t, strings.Split(c.lets, "; ")...), 100)
		if err != nil || got.Formula.String() != c.want {
			t.Errorf("%s with %s: got %v, want %s; %v", c.formula, c.lets, got.Formula, c.want, err)
		}
	}
}

func TestApplyReportsWhatItUsedAndCouldNot(t *testing.T) {
	all := rules(t, "y=x^2", "z=z+1", "w=1")
	e := parse(t, "x + 1")
	if got, err := substitution.Apply(e, all, 100); err != nil || got.Formula != e || len(got.Used) > 0 {
		t.Errorf("where no rule applies: %+v, %v", got, err)
	}
	got, err := substitution.Apply(parse(t, "z + diff(x,y)"), all, 100)
	if err != nil || len(got.Used) != 2 || got.Recursive != all[1] || *got.Implicit != (substitution.Tie{Name: "x", Variable: "y"}) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestGrowthIsBounded(t *testing.T) {
	var doubling []string
	for i := range 80 {
		doubling = append(doubling, fmt.Sprintf("x_%d = x_%d + x_%[2]d", i, i+1))
	}
	for formula, all := range map[string][]*substitution.Rule{
		"x_0": rules(t, doubling...),
		strings.Repeat("f(", 60) + "x" + strings.Repeat(")", 60): rules(t, "f(t) = t*t"),
	} {
		_, err := substitution.Apply(parse(t, formula), all, 10_000)
		if _, isLimit := errors.AsType[*limits.Error](err); !isLimit {
			t.Errorf("%s: got %v", formula, err)
		}
	}
}

func TestFindTie(t *testing.T) {
	var relations []*exprtree.Expr
	for _, text := range []string{"y=x^2", "z=y+1", "a=b", "w>x"} {
		r, err := parser.ParseCondition(text, options())
		if err != nil {
			t.Fatal(err)
		}
		relations = append(relations, r.Expr)
	}
	for formula, want := range map[string]string{"diff(y,x)": "y", "sum(z,x,1,2)": "z", "diff(x,z)": "x", "y*diff(a*w*x,x)": "", "integrate(u,u,x,y)": ""} {
		got := ""
		if tie := substitution.FindTie(relations, parse(t, formula)); tie != nil {
			got = tie.Name
		}
		if got != want {
			t.Errorf("%s: %q is tied, want %q", formula, got, want)
		}
	}
}

func TestAmbiguityNamesTheVariableOfADefinition(t *testing.T) {
	for formula, want := range map[string]string{"y'": "diff(y, t)", "y''": "diff(y, t, 2)", "f'": "diff(f, u)", "w'": "with its variable"} {
		err := substitution.Known{Rules: rules(t, "y=t^2", "f(u)=u^3", "w=a*b")}.Ambiguity(parse(t, formula))
		if err == nil || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("%s: got %v, want the advice %s", formula, err, want)
		}
	}
}
