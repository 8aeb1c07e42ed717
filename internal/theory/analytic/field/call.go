package field

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/proof"
)

// PrincipalDefinition defines functions of z on their principal branches, cuts included (Kahan, "Branch cuts for complex elementary functions").
func PrincipalDefinition(name string) function.Formula {
	switch name {
	case "sqrt":
		return "z^(1/2)"
	case "sin":
		return "(exp(%i*z) - exp(-%i*z))/(2*%i)"
	case "cos":
		return "(exp(%i*z) + exp(-%i*z))/2"
	case "sinh":
		return "(exp(z) - exp(-z))/2"
	case "cosh":
		return "(exp(z) + exp(-z))/2"
	case "asin":
		return "-%i*log(%i*z + sqrt(1 - z^2))"
	case "acos":
		return "-%i*log(z + %i*sqrt(1 - z^2))"
	case "atan":
		return "%i/2*(log(1 - %i*z) - log(1 + %i*z))"
	case "asinh":
		return "log(z + sqrt(z^2 + 1))"
	case "acosh":
		return "log(z + sqrt(z + 1)*sqrt(z - 1))"
	case "atanh":
		return "(log(1 + z) - log(1 - z))/2"
	case "factorial":
		return "gamma(z + 1)"
	case function.Re:
		return "(z + conjugate(z))/2"
	case function.Arg:
		return "im(log(z))"
	}
	return ""
}

// definedAnywhere names the functions whose records define them for all complex arguments, and not on the real line alone.
var definedAnywhere = []string{
	"tan", "cot", "sec", "csc", "tanh", "coth", "sech", "csch", "asec", "acsc", "erfc", "gamma_lower", "beta",
	"fibonacci", "lucas", "bernoulli", "stieltjes", function.Ceiling, function.Frac,
}

func gammaFunction() *function.Function {
	fn, _ := function.Named("gamma")
	return fn
}

// instance returns a formula in parameters at the given arguments.
func instance(formula node, args []node) node {
	return formula.Subst(build.Bound(args))
}

// A call is a function with its arguments.
type call struct {
	*function.Function
	args []value
}

// rewrite returns the value of a call by a formula in parameters, and records the step.
// A theorem's formula may divide, or have poles, where the call does not. It is false if those cannot be ruled out.
func (f *field) rewrite(c call, rule proof.Rule, formula node, isTheorem bool) (v value, ok bool) {
	ok = f.try(func() {
		v = f.within(formula, build.Bound(c.args), isTheorem)
		at := f.trees(c.args)
		f.record(rule, c.Call(at...), instance(formula, at))
	})
	return v, ok
}

// apply is rewrite by a theorem, in a formula whose symbols are the record's Params.
func (f *field) apply(c call, rule proof.Rule, formula function.Formula) (value, bool) {
	f.spend(len(formula))
	return f.rewrite(c, rule, c.At(formula, build.Parameters(len(c.args))...), true)
}

// call returns the value of a function.
func (f *field) call(fn *function.Function, args ...value) value {
	args = slices.Clone(args)
	for i, arg := range args {
		args[i] = f.cancelled(arg)
	}
	if formula := PrincipalDefinition(fn.Name); formula != "" {
		return f.define(formula, "z", args...)
	}
	switch fn.Name {
	case "exp":
		return f.exp(args[0])
	case "log":
		return f.log(f.checked(args[0]))
	case "abs":
		if args[0].isZero() {
			return args[0]
		}
		return f.exp(f.logModulus(args[0]))
	case function.Conjugate:
		return f.conjugate(args[0])
	case function.Im:
		return f.imaginaryPart(args[0])
	case "atan2":
		return f.define("arg(x + %i*y)", "y x", args...)
	case "acot", "acoth": // they jump at 0
		if !f.excludesZero(args[0]) && !f.implies("re(u)^2 + im(u)^2 > 0", args[0]) {
			return f.atom(call{fn, args})
		}
		return f.define(function.Formula(strings.Replace(fn.Name, "cot", "tan", 1)+"(1/z)"), "z", args...)
	case "sign":
		if !f.excludesZero(args[0]) && !f.implies("re(u)^2 + im(u)^2 > 0", args[0]) {
			giveUp()
		}
		return f.define("z/abs(z)", "z", args...)
	case function.Floor:
		return f.floor(fn, args[0])
	case "gamma":
		return f.gamma(args[0])
	}
	return f.special(call{fn, args})
}

// special returns the value of a function by the first rule that applies, or else as a generator.
func (f *field) special(c call) value {
	isDefined := c.Definition != nil && slices.Contains(definedAnywhere, c.Name)
	if !c.HasFacts() && !isDefined && c.Op != exprtree.Binomial || !f.avoidsLowerPoles(c) {
		giveUp()
	}
	if v, ok := f.reduced(c); ok {
		return v
	}
	if isDefined {
		return f.within(c.Definition(build.Parameters(len(c.args))...), build.Bound(c.args), false)
	}
	for _, rule := range []func(call) (value, bool){f.byIdentity, f.byGamma, f.byRepresentation, f.bySymmetry, f.byTransformation, f.byClosedForm, f.byChebyshev, f.byPolygamma, f.byRecurrence} {
		if v, ok := rule(c); ok {
			return v
		}
	}
	if f.inRule && !f.avoidsPoles(c.Function, c.args) {
		giveUp()
	}
	return f.atom(c)
}

// avoidsLowerPoles is false for a hypergeometric function whose lower parameter may be a pole of Γ.
// A series that ends before it gets there has a value, which is not the limit of those nearby.
func (f *field) avoidsLowerPoles(c call) bool {
	p, q, ok := function.HypergeometricShape(c.Name)
	return !ok || !slices.ContainsFunc(c.args[p:p+q], func(b value) bool { return !f.avoidsPoles(gammaFunction(), []value{b}) })
}

func (f *field) atom(c call) value {
	i := f.find(special, c.Function, c.args...)
	if i < 0 {
		// A function with jumps is no function of its symbols for a rule that needs them to move.
		i = f.adjoin(&generator{kind: special, function: c.Function, args: c.args, tree: c.Call(f.trees(c.args)...), isDiscrete: c.Jumps}, c.Name)
	}
	return generatorValue(i)
}

// reduced returns the closed form that the record has for an order that is a number.
func (f *field) reduced(c call) (value, bool) {
	if c.Reduce == nil {
		return value{}, false
	}
	params := build.Parameters(len(c.args))
	for i, arg := range c.args {
		if q, ok := arg.rat(); ok {
			params[i] = exprtree.Num(q)
		}
	}
	if formula := c.Reduce(params...); formula != nil {
		return f.rewrite(c, proof.SpecialValue, formula, false)
	}
	return value{}, false
}

// byIdentity uses a closed form of the record whose condition holds. A sum is no closed form.
func (f *field) byIdentity(c call) (value, bool) {
	if c.Name == "rf" || c.Name == "ff" || c.Name == "harmonic" && len(c.args) == 1 { // which byGamma takes in one way for all arguments
		return value{}, false
	}
	for _, identity := range c.Identities {
		if !strings.HasPrefix(string(identity.Is), "sum(") && f.holds(identity.When, build.Named(c.Params, c.args)) {
			if v, ok := f.apply(c, proof.SpecialValue, identity.Is); ok {
				return v, true
			}
		}
	}
	return value{}, false
}

// byRepresentation writes a function with more general ones: always if it is a mere combination of them, and else as a last resort.
func (f *field) byRepresentation(c call) (value, bool) {
	switch {
	case strings.HasPrefix(c.Name, "betainc") && f.equal(c.args[2], c.args[3]):
		return value{}, true
	case c.Name == "sinc" && c.args[0].isZero():
		return integer(1), true
	case c.Name == "sinc":
		return f.apply(c, proof.Definitions, "sin(z)/z")
	case c.Representation == "" || slices.Contains([]string{"digamma", "zeta", "rf", "ff", "bernoulli"}, c.Name):
		return value{}, false
	case !strings.HasPrefix(c.Name, "hankel") && c.Name != "harmonic" && !f.expands:
		f.mayWiden = true
		return value{}, false
	}
	return f.apply(c, proof.Definitions, c.Representation)
}
