package soundness

import (
	"context"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/function"
)

// A grammar holds the patterns of testdata, and those that follow from the table of functions.
type grammar struct {
	forms, calls, transforms []node
	laws                     []equation
	assumptions              []node

	// Those of the special functions are drawn apart, since they are many and would crowd out the rest.
	specialCalls []node
	specialLaws  []equation
}

// An equation is a left and a right side.
type equation [2]node

// read parses a pattern.
func read(ctx context.Context, text string) (node, error) {
	functions := []string{"F function", "G function", "T function", "R function", "f function"}
	reading, err := identities.Parse(ctx, text, identities.Options{Assume: functions})
	return reading.Formula, err
}

// readCondition parses a relation.
func readCondition(ctx context.Context, text string) (node, error) {
	e, err := read(ctx, "cases("+text+", 1, 0)")
	if err != nil {
		return nil, err
	}
	return e.Arg(0), nil
}

// readEquation cuts a text at the "=" that stands outside all brackets.
func readEquation(ctx context.Context, text string) (q equation, err error) {
	at := strings.Index(text, " = ")
	for strings.Count(text[:at], "(") > strings.Count(text[:at], ")") {
		at += 1 + strings.Index(text[at+1:], " = ")
	}
	if q[0], err = read(ctx, text[:at]); err == nil {
		q[1], err = read(ctx, text[at+len(" = "):])
	}
	return q, err
}

func readAll[T any](t *testing.T, text string, read func(context.Context, string) (T, error)) (all []T) {
	t.Helper()
	for line := range strings.Lines(text) {
		if !strings.HasPrefix(line, "#") {
			pattern, err := read(t.Context(), strings.TrimSpace(line))
			if err != nil {
				t.Fatal(err)
			}
			all = append(all, pattern)
		}
	}
	return all
}

// lawsOfAnyFunction are stated for f, and are taken for each function of one argument.
const lawsOfAnyFunction = `f(-A) = -f(A)
f(abs(A)) = abs(f(A))
limit(f(F(u)), u, P) = f(F(P))
limit(f(A/u), u, 0, 1) = limit(f(u), u, inf)
integrate(diff(f(F(u)), u), u, P, Q) = f(F(Q)) - f(F(P))
integrate(diff(f(1/(u - P)), u), u, -2, 3) = f(1/(3 - P)) - f(1/(-2 - P))
cases(f(A) > f(B), 1, 0) = cases(A > B, 1, 0)`

func newGrammar(t *testing.T) *grammar {
	t.Helper()
	file := func(name string) string {
		data, err := os.ReadFile("testdata/" + name + ".txt")
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	g := &grammar{
		forms: readAll(t, file("forms"), read), transforms: readAll(t, file("transforms"), read),
		laws: readAll(t, file("laws"), readEquation), assumptions: readAll(t, file("assumptions"), readCondition),
	}
	a, b, k, x := exprtree.Sym("A"), exprtree.Sym("B"), exprtree.Sym("K"), exprtree.Sym("x")
	general := readAll(t, lawsOfAnyFunction, readEquation)
	for i, f := range function.All() {
		if f.HasFacts() {
			g.addFacts(f, general[i%len(general)])
		}
		if f.IsSpecial() {
			continue
		}
		args := slices.Repeat([]node{b}, f.Arity)
		args[0] = a
		if g.calls = append(g.calls, f.Call(args...)); f.Definition != nil {
			g.laws = append(g.laws, equation{f.Call(args...), f.Definition(args...)})
		}
		if f.Arity == 2 {
			g.calls = append(g.calls, f.Call(k, a), f.Call(a, k))
			continue
		}
		if inverse, ok := function.Named(f.Inverse); ok {
			g.laws = append(g.laws, equation{inverse.Call(f.Call(a)), a}, equation{f.Call(inverse.Call(a)), a})
		}
		if f.Derivative != nil {
			g.laws = append(g.laws, equation{exprtree.Named(exprtree.Antiderivative, "x", f.Derivative(x), x), f.Call(x)})
		}
		for _, law := range []equation{general[i%len(general)], general[(i+3)%len(general)]} {
			name := exprtree.Definition{Name: "f", Params: []string{"z"}, Value: f.Call(exprtree.Sym("z"))}
			g.laws = append(g.laws, equation{name.Apply(law[0]), name.Apply(law[1])})
		}
	}
	return g
}

// A composer fills the holes of patterns at random. It knows nothing of what the prover can do.
type composer struct {
	*grammar
	*rand.Rand
}

func choose[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// A scope lists the variables of the binders around a hole, the innermost last.
type scope struct{ variables, indices []string }

func (s scope) with(name string, isIndex bool) scope {
	if s.variables = append(slices.Clip(s.variables), name); isIndex {
		s.indices = append(slices.Clip(s.indices), name)
	}
	return s
}

func (c composer) symbol(names ...string) node { return exprtree.Sym(choose(c.Rand, names...)) }

func (c composer) number() node {
	if n := choose(c.Rand, 0, 0, 1, 1, 1, -1, -1, 2, 2, -2, 3, 4); n != 4 {
		return exprtree.Int(n)
	}
	return choose(c.Rand, exprtree.New(exprtree.Div, exprtree.Int(1), exprtree.Int(2)), exprtree.New(exprtree.Pi))
}

func (c composer) parameter() node {
	return choose(c.Rand, c.number(), c.number(), c.number(), c.symbol("a", "a", "b"), c.symbol("a", "b", "x"))
}

func (c composer) integer(s scope) node {
	n, small := c.symbol(slices.Concat([]string{"n", "n", "m"}, s.indices, s.indices)...), exprtree.Int(c.IntN(4))
	return choose(c.Rand, n, n, n, small, exprtree.New(exprtree.Add, n, small), exprtree.Minus(n, small),
		exprtree.Minus(small, n), exprtree.Minus(n, exprtree.Sym("m")), exprtree.New(exprtree.Mul, exprtree.Int(2), n))
}

func (c composer) leaf(s scope) node {
	x := c.symbol("x", "x", "a", "a", "b", "n")
	if len(s.variables) > 0 && c.IntN(6) > 0 {
		x = c.symbol(s.variables[len(s.variables)-1], s.variables[len(s.variables)-1], choose(c.Rand, s.variables...))
	}
	return choose(c.Rand, x, x, x, x, x, c.parameter(), exprtree.Minus(x, c.parameter()), exprtree.New(exprtree.Mul, c.parameter(), x))
}

func (c composer) form() node {
	calls := choose(c.Rand, c.calls, c.calls, c.specialCalls)
	return choose(c.Rand, choose(c.Rand, c.forms, c.forms, calls)...)
}

// formula returns a formula of at most the given depth. Binders are rarer deep down, where few could be worked out.
func (c composer) formula(depth int, s scope) node {
	if depth <= 0 {
		return c.leaf(s)
	}
	form := c.form()
	for tries := 2 * len(s.variables); tries > 0 && form.Op().Binds(); tries-- {
		form = c.form()
	}
	return c.fill(equation{form, form}, depth-1, s, nil)[0]
}

// law returns the sides of a law, inside the given number of forms.
func (c composer) law(layers int, s scope) equation {
	if layers == 0 {
		return c.fill(choose(c.Rand, choose(c.Rand, c.laws, c.laws, c.specialLaws)...), c.IntN(3), s, nil)
	}
	form := c.form()
	return c.fill(equation{form, form}, 0, s, func(s scope) equation { return c.law(layers-1, s) })
}

// fill puts the same for each hole in both sides, but for the first that takes any formula: inner fills that, if it is given.
func (c composer) fill(q equation, depth int, s scope, inner func(scope) equation) equation {
	// The holes are filled in this order, and what fills one has no holes.
	for _, hole := range []string{"A", "F", "T", "B", "G", "R", "P", "Q", "K", "M"} {
		if !slices.ContainsFunc(slices.Collect(exprtree.Minus(q[0], q[1]).All()), func(e node) bool { return e.Name() == hole }) {
			continue
		}
		var filling equation
		at, variable := s, "z"+strings.Repeat("z", len(s.variables))
		if slices.Contains([]string{"F", "G", "T", "R"}, hole) {
			at = s.with(variable, hole == "T")
		}
		switch {
		case hole == "P" || hole == "Q":
			filling[0] = c.parameter()
		case hole == "K" || hole == "M":
			filling[0] = c.integer(s)
		case hole == "R":
			filling[0] = c.transform(exprtree.Sym(variable))
		case inner != nil:
			filling, inner = inner(at), nil
		default:
			filling[0], depth = c.formula(depth, at), c.IntN(depth+1)
		}
		for side := range q {
			if filling[side] == nil {
				filling[side] = filling[0]
			}
			q[side] = put(q[side], hole, variable, filling[side])
		}
	}
	return q
}

// put fills a hole. If that is a function, the filling is in the given variable.
func put(e node, hole, variable string, filling node) node {
	var apply func(e node) node
	apply = func(e node) node {
		if e = e.Map(apply); e.Op() == exprtree.Apply && e.Name() == hole {
			return filling.Subst(map[string]node{variable: e.Arg(0)})
		}
		return e
	}
	return apply(e).Subst(map[string]node{hole: filling})
}

func (c composer) transform(z node) node {
	var product []node
	for range 1 + c.IntN(2) {
		factor := choose(c.Rand, c.transforms...).Subst(map[string]node{"z": z})
		product = append(product, c.fill(equation{factor, factor}, 0, scope{}, nil)[0])
	}
	return exprtree.Join(exprtree.Mul, product...)
}

// slip makes one small mistake in a formula.
func (c composer) slip(e node) node {
	if args := e.Args(); len(args) > 0 && c.IntN(4) > 0 {
		args, i := slices.Clone(args), c.IntN(len(args))
		if e.Op().Binds() {
			i = 0
		}
		args[i] = c.slip(args[i])
		return e.With(args...)
	}
	switch e.Op() {
	case exprtree.Less:
		return exprtree.New(exprtree.LessEq, e.Args()...)
	case exprtree.LessEq, exprtree.Equal, exprtree.NotEqual:
		return exprtree.New(exprtree.Less, e.Args()...)
	case exprtree.And, exprtree.Abs, exprtree.Neg:
		return e.Arg(0)
	}
	return choose(c.Rand, exprtree.New(exprtree.Neg, e), exprtree.New(exprtree.Abs, e), exprtree.New(exprtree.Add, e, exprtree.Int(1)))
}
