package gruntz

import (
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/theory/analytic/field"
)

// ErrPlane says that a limit in the complex plane may depend on the path.
var ErrPlane = errors.New("a limit in the complex plane is found only at a removable singularity")

// RequireMeromorphic returns an error unless the body is so at a finite point. A finite limit along one ray is then that along all paths.
func RequireMeromorphic(p Problem) error {
	p.Side = 1
	err := approach(p, 1, 0, func(g *engine, env environment) {
		g.rule(func() *expr { g.requireMeromorphic(p.Body, env); return nil })
	})
	if errors.Is(err, ErrUnknown) {
		return ErrPlane
	}
	return err
}

// requireMeromorphic fails unless a formula is made by arithmetic from functions whose arguments have finite limits, off their cuts.
func (g *engine) requireMeromorphic(e node, env environment) {
	if g.spend(1); !slices.Contains(exprtree.Free(e), g.Variable) {
		return
	}
	if e.Op().Binds() {
		g.requireMeromorphicBody(e, env)
		return
	}
	if e.Op() == exprtree.Pow && !g.isInteger(g.build(e.Arg(1), env)) {
		e = exprtree.New(exprtree.Exp, exprtree.New(exprtree.Mul, e.Arg(1), exprtree.New(exprtree.Log, e.Arg(0))))
	}
	for _, arg := range e.Args() {
		g.requireMeromorphic(arg, env)
	}
	switch e.Op() {
	case exprtree.Symbol, exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Div, exprtree.Pow:
	case exprtree.Exp, exprtree.Sin, exprtree.Cos, exprtree.Sinh, exprtree.Cosh, exprtree.Factorial:
		g.finiteLimit(g.build(e.Arg(0), env))
	case exprtree.Log, exprtree.Sqrt:
		if re, im := g.parts(g.finiteLimit(g.build(e.Arg(0), env))); !g.isKnown(func() bool { return g.sign(re) > 0 }) {
			if g.isZero(im) && g.sign(re) <= 0 {
				giveUp()
			}
			g.requireNonzero(im)
		}
	default:
		g.requireMeromorphicCall(e, env)
	}
}

// requireMeromorphicBody takes a derivative by the variable, and a finite sum or product.
func (g *engine) requireMeromorphicBody(e node, env environment) {
	x := exprtree.Sym(g.Variable)
	switch isFinite := e.Op() == exprtree.Sum || e.Op() == exprtree.Product; {
	case e.Op() == exprtree.Diff && e.Arg(2).Same(x) && !e.Arg(1).Uses(g.Variable) && (e.Name() == g.Variable || !e.Arg(0).Uses(g.Variable)):
		g.requireMeromorphic(e.Arg(0).Subst(map[string]node{e.Name(): x}), env)
	case isFinite && !slices.ContainsFunc(e.Args()[1:], func(bound node) bool { return bound.Uses(g.Variable) || bound.Has(exprtree.Infinity) }):
		index := exprtree.Sym(g.fresh(e.Name()))
		g.requireMeromorphic(e.Arg(0).Subst(map[string]node{e.Name(): index}), env)
	default:
		giveUp()
	}
}

func (g *engine) requireMeromorphicCall(e node, env environment) {
	fn, ok := function.Of(e)
	switch {
	case !ok || fn.Jumps || e.Op() == exprtree.Abs || function.Is(e, function.Re, function.Im, function.Conjugate, function.Arg):
		giveUp()
	case field.PrincipalDefinition(fn.Name) != "":
		g.requireMeromorphic(field.PrincipalDefinition(fn.Name).With("z", e.Arg(0)), env)
	case fn.HasFacts():
		args := g.buildAll(e.Args(), env)
		i := movingArgument(args)
		if i < 0 || !isAnalyticIn(fn, i, args) {
			giveUp()
		}
		if g.finiteLimit(args[i]); len(fn.Cuts) > 0 { // whose ends may be listed as poles
			g.requireRegular(fn, args)
		}
	case fn.Definition != nil:
		g.requireMeromorphic(fn.Definition(e.Args()...), env)
	default:
		giveUp()
	}
}

func (g *engine) finiteLimit(e *expr) *expr {
	value, direction := g.destination(e)
	if direction != 0 {
		giveUp()
	}
	return value
}
