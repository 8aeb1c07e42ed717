package entail

import (
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/substitution"
)

func derivative(e node, variable string, order int) node {
	return exprtree.Named(exprtree.Diff, variable, e, exprtree.Int(order), exprtree.Sym(variable))
}

// markedDerivative reads a symbol such as y″ or ẏ as a derivative, and returns the order 0 for any other.
func markedDerivative(symbol string) (name string, order int) {
	for i, dots := range []string{"dot", "ddot"} {
		if name, ok := strings.CutPrefix(symbol, dots); ok && name != "" {
			return name, i + 1
		}
	}
	name = strings.TrimRight(symbol, "'")
	return name, len(symbol) - len(name)
}

// withTerms reads a symbol such as a₀ as a term of the sequence aₙ, if the system has that.
func (sys system) withTerms() system {
	sequences := mapEach(parts(isOp(exprtree.Index), sys.formulas()...), node.Name)
	var read func(e node) node
	read = func(e node) node {
		name, subscript, _ := strings.Cut(e.Name(), "_")
		if n, err := strconv.Atoi(subscript); err == nil && e.Op() == exprtree.Symbol && slices.Contains(sequences, name) {
			return exprtree.Named(exprtree.Index, name, exprtree.Int(n))
		}
		return e.Map(read)
	}
	return sys.mapped(read)
}

// withFunctions reads y, y′, ẏ, y(x) and dy/dx as one function, wherever the system differentiates it or takes it at a point.
// A letter with several partial derivatives is a function of all their variables.
func (sys system) withFunctions() system {
	variables := sys.variables()
	if len(variables) == 0 {
		return sys
	}
	applied := func(name string) node {
		return exprtree.Named(exprtree.Apply, name, mapEach(variables[name], exprtree.Sym)...)
	}
	var read func(e node) node
	read = func(e node) node {
		name, order := markedDerivative(e.Name())
		switch own := variables[name]; {
		case e.Op() == exprtree.Symbol && len(own) > 0 && order == 0:
			return applied(name).At(e.Span())
		case e.Op() == exprtree.Symbol && len(own) == 1:
			return derivative(applied(name), own[0], order).At(e.Span())
		case e.Op() == exprtree.Diff && e.Arg(0).Op() == exprtree.Apply:
			if j, ok := jetOf(e); ok && len(j.at) == 1 && len(variables[j.name]) > 1 && j.at[0].Op() == exprtree.Symbol {
				return derivative(applied(j.name), j.at[0].Name(), j.order)
			}
		case isBinder(e) && len(variables[e.Name()]) > 0: // there it is the binder's variable
			return e.With(append([]node{e.Arg(0)}, mapEach(e.Args()[1:], read)...)...)
		}
		return e.Map(read)
	}
	return sys.mapped(read)
}

// variables returns those of each letter that is differentiated.
func (sys system) variables() map[string][]string {
	formulas := sys.formulas()
	symbols := exprtree.Free(formulas...)
	variables := map[string][]string{}
	for _, e := range parts(isOp(exprtree.Diff), formulas...) {
		if j, ok := jetOf(e); ok && len(j.at) == 1 && j.at[0].Op() == exprtree.Symbol && j.at[0].Name() != j.name {
			variables[j.name] = union(variables[j.name], j.at[0].Name())
		}
	}
	isFunction := func(name string) bool {
		return len(variables[name]) > 0 || slices.ContainsFunc(symbols, func(symbol string) bool {
			base, order := markedDerivative(symbol)
			return base == name && order > 0
		})
	}
	for _, symbol := range symbols {
		name, order := markedDerivative(symbol)
		applications := parts(func(e node) bool { return e.Op() == exprtree.Apply && e.Name() == name }, formulas...)
		if order == 0 && len(applications) == 0 || len(variables[name]) > 0 {
			continue
		}
		// The variable is the one that the function is shown with, or else the usual one that the equations have.
		var candidates []string
		for _, e := range applications {
			if len(e.Args()) == 1 && e.Arg(0).Op() == exprtree.Symbol {
				candidates = append(candidates, e.Arg(0).Name())
			}
		}
		usual := []string{"t"}
		if order == 0 || strings.HasSuffix(symbol, "'") {
			usual = slices.DeleteFunc([]string{"x", "t"}, isFunction)
		}
		candidates = slices.Concat(candidates, without(usual, without(usual, symbols...)...), usual)
		if len(candidates) > 0 && !isFunction(candidates[0]) && candidates[0] != name {
			variables[name] = candidates[:1]
		}
	}
	for name, own := range variables {
		// f′(a) and f′(b) are no partial derivatives, and a letter that is a variable itself stays one.
		isVariable := false
		for _, others := range variables {
			isVariable = isVariable || slices.Contains(others, name)
		}
		if isVariable || len(own) > 1 && !slices.Contains(symbols, name) {
			variables[name] = nil
		}
	}
	return variables
}

// asRule reads an equation as the definition of a symbol, or of a function or sequence for all its arguments.
// The name must not stand on the right, but in the given terms.
func (e Equation) asRule(allowed ...node) (*substitution.Rule, bool) {
	head := e.Left
	isFunction := head.Op() == exprtree.Apply || head.Op() == exprtree.Index
	params := exprtree.Free(head.Args()...)
	isGeneral := len(params) == len(head.Args()) && !slices.ContainsFunc(head.Args(), func(arg node) bool { return arg.Op() != exprtree.Symbol })
	rest := e.Right
	for _, term := range allowed {
		rest = replaced(rest, Equation{Left: term, Right: exprtree.Int(0)})
	}
	if !e.isEquality() || head.Op() != exprtree.Symbol && (!isFunction || !isGeneral) || mentions(rest, head.Name()) {
		return nil, false
	}
	return &substitution.Rule{Pattern: head, Value: e.Right, Params: params}, true
}

// isPointValue reports whether an equation gives a function or a sequence its value at one place, as f(R) = 0 and a[N] = 1 do.
func (e Equation) isPointValue() bool {
	places := exprtree.Free(e.Left)
	return inspect.IsUnknown(e.Left) && e.Left.Op() != exprtree.Opaque && !slices.ContainsFunc(places, e.Right.Uses) && !slices.ContainsFunc(places, inspect.IsUsualVariable)
}

// isNeededIn reports whether a formula uses what a rule defines in a way that algebra at one point cannot see:
// under a binder, inside an unknown value, or at another argument.
func isNeededIn(e node, rule *substitution.Rule) bool {
	name := rule.Pattern.Name()
	if e.Same(rule.Pattern) {
		return false
	}
	if isBinder(e) || inspect.IsUnknown(e) {
		return mentions(e, name)
	}
	return slices.ContainsFunc(e.Args(), func(arg node) bool { return isNeededIn(arg, rule) })
}

// withRules returns the system with rules put in.
func (sys system) withRules(rules []*substitution.Rule) (_ system, err error) {
	out := sys.mapped(func(e node) node {
		applied, failure := substitution.Apply(e, rules, limits.EntailmentNodes)
		if failure != nil {
			err = failure
			return e
		}
		return applied.Formula
	})
	return out, err
}

// withDefinitions puts in the premises that define a name for the first time, where algebra would not see the use of it.
func (sys system) withDefinitions() (system, error) {
	for i := 0; i < len(sys.premises); i++ {
		p := sys.premises[i]
		rule, ok := p.asRule()
		rest := sys
		rest.premises = slices.Delete(slices.Clone(sys.premises), i, i+1)
		if !ok || p.isPointValue() || !rest.needs(rule) || sys.constrained && len(rule.Params) == 0 {
			continue
		}
		if len(rule.Params) > 0 {
			rest.provisos = union(rest.provisos, forEvery(p.Equation, rule.Params...))
		}
		rest.used, rest.familiar = union(rest.used, p.origin), union(rest.familiar, exprtree.Free(p.gap())...)
		var err error
		if sys, err = rest.withRules([]*substitution.Rule{rule}); err != nil {
			return sys, err
		}
		i = -1 // the value may bring an earlier name under a binder
	}
	return sys, nil
}

// definesSymbol reports whether a premise gives a symbol a value that a derivative in the system may see.
func (sys system) definesSymbol(p premise) bool {
	rule, ok := p.asRule()
	return ok && len(rule.Params) == 0 && len(parts(isOp(exprtree.Diff), sys.formulas()...)) > 0
}

// needs reports whether a rule must be put in.
func (sys system) needs(rule *substitution.Rule) bool {
	return slices.ContainsFunc(sys.formulas(), func(e node) bool { return isNeededIn(e, rule) })
}

func forEvery(e Equation, variables ...string) string {
	return e.String() + " holds for every " + strings.Join(variables, ", ")
}
