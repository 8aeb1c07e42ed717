package sorts_test

import (
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
)

// read returns a formula and its domain, from a text such as "x^n | x>0; n integer".
func read(t *testing.T, text string) (e *exprtree.Expr, d sorts.Domain) {
	t.Helper()
	formula, facts, _ := strings.Cut(text, " | ")
	r, err := parser.Parse(formula, parser.Options{Sequences: map[string]bool{"a": true}})
	if err != nil {
		t.Fatal(text, err)
	}
	for _, src := range strings.FieldsFunc(facts, func(r rune) bool { return r == ';' }) {
		fact, err := parser.ParseFact(strings.TrimSpace(src), parser.Options{})
		if err != nil {
			t.Fatal(text, err)
		}
		d = d.With(fact...)
	}
	return r.Expr, d
}

func listed(d sorts.Domain) string { return strings.Join(sorts.Strings(d.Hypotheses()), "; ") }

func TestDefaults(t *testing.T) {
	for text, want := range map[string]string{
		"x + exp(y)":                         "",
		"x^n + m! + binomial(r,k)":           "n integer >= 1; m integer >= 1; k integer >= 1",
		"gamma_upper(p,x) + diff(x^2,x,q)":   "p integer >= 1; q integer >= 1",
		"sum(x^k,k,0,n)":                     "n integer >= 1",
		"sum(x^k,k,0,n) | n>=0":              "n integer >= 0",
		"x^n | n>0":                          "n > 0",
		"x^n | n real":                       "n real",
		"x^n | n integer":                    "n integer",
		"diff(2^x,x) + 2^y":                  "y integer >= 1",
		"integrate(2^x,x)":                   "",
		"2^x + integrate(x,x,0,1)":           "",
		"2^s*laplace(t,t,s+1)":               "",
		"2^t*ilt(1/s,s,t)":                   "",
		"2^n*diff(x^2,x,1,2^n)":              "n integer >= 1",
		"integrate(2^u,u,0,t) + 2^t":         "t integer >= 1",
		"diff(2^x,x) | x integer":            "x integer",
		"diff(n^2,n) + sum(k,k,1,n)":         "n integer >= 1",
		"limit(1/x,x,inf) + 2^x":             "",
		"limit((-1)^n/n,n,inf) + 2^n":        "n integer >= 1",
		"x | 0<x<1; y real>=2; k integer>=0": "k integer >= 0; x > 0 & x < 1; y >= 2",
	} {
		e, d := read(t, text)
		if got := listed(d.WithDefaults(d.Defaults(e))); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestOfLimit(t *testing.T) {
	for want, texts := range map[sorts.Sort][]string{
		sorts.Integer: {
			"limit(1/n,n,inf) | n integer", "limit(sum(1/k^2,k,1,n),n,inf) | n real", "limit(1/n!,n,inf)", "limit(binomial(2*n,n),n,inf)",
			"limit(a[n],n,inf)", "limit((-1)^n,n,-inf)", "limit(r^n,n,inf)", "limit(r^n,n,inf) | abs(r)<1", "limit(sin(x)^n,n,inf)",
			"limit(q^n,n,inf) | q=p-3/7; 0<p<1", "limit(r^n,n,inf) | -1/1000<r<1", "limit((500-r)^n,n,inf) | r<600", "limit(cos(n)^n,n,inf)",
			"limit((1-p)^n,n,inf) | p>0", "limit((1/n-1)^n,n,inf)", "limit((1-n)^n,n,inf)", "limit(integrate(x^n,x,-1,1),n,inf) | x>0",
		},
		sorts.Real: {
			"limit(1/n,n,inf)", "limit(n!,n,0) | n integer", "limit(2^n,n,inf)", "limit((-1)^n,n,inf) | n real", "limit(r^n,n,inf) | r>=0",
			"limit((1-p)^n,n,inf) | 0<p<1", "limit((b-c)^n,n,inf) | c<b", "limit((b/(b+s))^n,n,inf) | b>0; s>0", "limit((x^2)^n,n,inf)",
			"limit((1-c/n)^n,n,inf)", "limit(((n-1)/(n+c))^n,n,inf)", "limit(cos(c/sqrt(n))^n,n,inf)", "limit((1-n)^(1/n),n,-inf)",
			"limit(n^(1/n),n,inf)", "limit(abs(r)^n,n,inf)", "limit(r^n,n,inf) | r=1/2", "limit(integrate(x^n,x,0,1),n,inf)",
			"limit(r^n,n,inf) | r>b; b>2", "limit(r^n,n,inf) | 2*r-3>0", "limit((r^2-r+1)^n,n,inf)", "limit(sec(1/n)^n,n,inf)", "limit(q^n,n,inf) | q=1-p; 0<p<1",
			"limit(a^n,n,inf) | a>b; b>1000", "limit((a+b)^n,n,inf) | a+b>5000", "limit((a*b)^n,n,inf) | a*b=7", "limit(a^n,n,inf) | a^2=2; a>0",
			"limit(sqrt(a-5000)^n,n,inf)",
			"limit(r^n,n,inf) | r>1000", "limit(integrate(x,x,0,n),n,inf)", "limit(sum((-1)^n,n,0,3)/n,n,inf)", "limit(binomial(n,2)/n^2,n,inf)",
		},
	} {
		for _, text := range texts {
			if e, d := read(t, text); d.OfLimit(e) != want {
				t.Errorf("%s: the variable is not %v", text, want)
			}
		}
	}
}

func TestDocument(t *testing.T) {
	var doc sorts.Document
	counted, _ := read(t, "sum(a[q]/w!, r, 1, P) + 2^x")
	doc.Observe(counted)
	doc.Declare("z")
	for text, want := range map[string]string{
		"2^x":                      "x real",
		"2^n + 2^N_1":              "n integer >= 1; N_1 integer >= 1",
		"2^(P+q+r+w+z)":            "P integer >= 1; q integer >= 1; r integer >= 1; w integer >= 1; z integer >= 1",
		"n + P":                    "",
		"sum(k,k,1,y)":             "y integer >= 1",
		"2^n + 2^x | n>=0; x>=0":   "n integer >= 0; x >= 0",
		"limit((-1)^x/x,x,inf)":    "x real",
		"limit((-1)^P/P^2,P,-inf)": "",
	} {
		e, stated := read(t, text)
		d := doc.Domain(sorts.Domain{}, sorts.Said{}, stated.Conditions, e)
		if got := listed(d.WithDefaults(d.Defaults(e))); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
