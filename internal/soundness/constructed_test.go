package soundness

import (
	"flag"
	"go/ast"
	"go/parser"
	"go/token"
	"math/big"
	"math/rand/v2"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/function"
	"example.org/verify/poly"
)

var claims = flag.Int("claims", 400, "how many claims to construct")

// parse reads a formula with Go's parser, so that the judge does not depend on ours.
// Go gives ^ the precedence of +, so each power stands in brackets.
func parse(formula string) node {
	e, err := parser.ParseExpr(formula)
	if err != nil {
		panic(formula + ": " + err.Error())
	}
	return tree(e)
}

var (
	operators = map[token.Token]exprtree.Op{token.ADD: exprtree.Add, token.MUL: exprtree.Mul, token.QUO: exprtree.Div, token.XOR: exprtree.Pow}
	constants = map[string]exprtree.Op{"pi": exprtree.Pi, "inf": exprtree.Infinity}
	binders   = map[string]exprtree.Op{"sum": exprtree.Sum, "product": exprtree.Product, "integrate": exprtree.Integral, "laplace": exprtree.Laplace, "ilt": exprtree.InverseLaplace}
)

func tree(e ast.Expr) node {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		x, _ := new(big.Rat).SetString(e.Value)
		return exprtree.Num(poly.FromBig(x))
	case *ast.Ident:
		if op, ok := constants[e.Name]; ok {
			return exprtree.New(op)
		}
		return exprtree.Sym(e.Name)
	case *ast.UnaryExpr:
		if e.Op == token.ADD {
			return tree(e.X)
		}
		return exprtree.New(exprtree.Neg, tree(e.X))
	case *ast.BinaryExpr:
		if e.Op == token.SUB {
			return exprtree.Minus(tree(e.X), tree(e.Y))
		}
		return exprtree.New(operators[e.Op], tree(e.X), tree(e.Y))
	}
	call := ast.Unparen(e).(*ast.CallExpr)
	var args []node
	for _, arg := range call.Args {
		args = append(args, tree(arg))
	}
	name := call.Fun.(*ast.Ident).Name
	switch op, binds := binders[name]; {
	case name == "f":
		return exprtree.Named(exprtree.Apply, name, args...)
	case name == "diff":
		return exprtree.Named(exprtree.Diff, args[1].Name(), args[0], exprtree.Int(1), args[1])
	case name == "integrate" && len(args) == 2:
		return exprtree.Named(exprtree.Antiderivative, args[1].Name(), args...)
	case binds:
		return exprtree.Named(op, args[1].Name(), append([]node{args[0]}, args[2:]...)...)
	}
	f, _ := function.Named(name)
	return f.Call(args...)
}

// positive makes n and m integers from 1.
var positive = domain{"n": 1, "m": 1}

// decide puts a claim to our parser and the prover.
func (c claim) decide(t *testing.T) (identities.Result, error) {
	t.Helper()
	q, err := readEquation(t.Context(), c.left+" = "+c.right)
	if err != nil {
		t.Fatal(err)
	}
	return identities.Claim{Left: q[0], Right: q[1], Assumptions: positive.state(nil, q[:]...)}.Decide(proving(t))
}

// construct tries so many claims of the given kinds, every second one with a slip.
func construct(t *testing.T, count int, kinds ...func(maker) claim) tally {
	t.Helper()
	return runSeeds(t, count, func(t *testing.T, seed int) row {
		r := maker{rand.New(rand.NewPCG(uint64(seed), 1))}
		c, kind := kinds[seed/2%len(kinds)](r), "true"
		if seed%2 == 1 {
			c.right, kind = r.mutate(c.right), "with a slip"
		}
		result, err := c.decide(t)
		if err != nil || kind == "true" && result.Verdict == identities.Refuted {
			t.Errorf("seed %d: %s = %s is %s, and gives %v %v", seed, c.left, c.right, kind, result.Verdict, err)
		}
		left, right := parse(c.left), parse(c.right)
		return trial{r.Rand, identities.Claim{Left: left, Right: right, Assumptions: positive.state(nil, left, right)}}.conclude(t, seed, kind, result, err)
	})
}

func (r row) isTrue() bool { return r.kind == "true" }

func TestConstructedClaims(t *testing.T) {
	total := construct(t, *claims, maker.sums, maker.sums, maker.binomials, maker.series, maker.calculus, maker.transforms)
	if proved := total.count(func(r row) bool { return r.isTrue() && r.verdict == "proved" }); 100*(proved+1) < 99*total.count(row.isTrue) {
		t.Errorf("only %d of %d true claims are proved", proved, total.count(row.isTrue))
	}
}
