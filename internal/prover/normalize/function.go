package normalize

import (
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/prover/sum"
)

// apply returns a function of the table at the given values.
func apply(s *scope.Scope, f *function.Function, args []form.Form) form.Form {
	if value, ok := bySpecialRule(s, f, args); ok {
		return value
	}
	if f.Definition != nil {
		return byDefinition(s, f, args)
	}
	switch x := args[0]; f.Op {
	case exprtree.Exp:
		return s.Exp(x)
	case exprtree.Log:
		return s.Log(x)
	case exprtree.Sqrt:
		return s.Sqrt(x)
	case exprtree.Abs:
		if mirrored := conjugate(s, x); len(s.Sub(x, mirrored)) > 0 {
			return s.Sqrt(s.Mul(x, mirrored))
		}
		return maximum(s, x, x.Neg())
	case exprtree.Max:
		return maximum(s, x, args[1])
	case exprtree.Min:
		return s.Sub(s.Add(x, args[1]), maximum(s, x, args[1]))
	case exprtree.Sin:
		return s.Sin(x)
	case exprtree.Cos:
		return s.Cos(x)
	case exprtree.Sinh:
		return s.Sinh(x)
	case exprtree.Cosh:
		return s.Cosh(x)
	case exprtree.Factorial:
		return s.WrittenFactorial(x)
	case exprtree.Gamma:
		return s.WrittenFactorial(s.Sub(x, s.Int(1)))
	case exprtree.Binomial:
		return s.Binomial(x, args[1])
	case exprtree.GammaUpper:
		return sum.UpperGamma(s, x, args[1])
	case exprtree.Heaviside:
		return s.StepOf(x)
	case exprtree.Delta:
		return s.ImpulseOf(x, 0)
	}
	if f.Name == function.Floor {
		return s.FloorOf(args[0])
	}
	if f.Derivative == nil {
		panic(signal.Unable{Why: "nothing is known of " + f.Name})
	}
	return s.Analytic(f, args[0])
}

// byDefinition evaluates the definition of f with a symbol for each value, so that nested calls do not multiply the work.
func byDefinition(s *scope.Scope, f *function.Function, args []form.Form) form.Form {
	var env *Environment
	symbols := make([]*exprtree.Expr, len(args))
	for i, arg := range args {
		symbols[i] = exprtree.Sym("x" + strconv.Itoa(i))
		env = env.With(symbols[i].Name(), arg)
	}
	return Value(s, f.Definition(symbols...), env)
}

func maximum(s *scope.Scope, a, b form.Form) form.Form {
	gap := s.Real(s.Sub(a, b))
	if p, isPoly := gap.Poly(); isPoly && s.Nonnegative(p) || !isPoly && s.SignOf(gap) >= 0 {
		return a
	}
	return b
}
