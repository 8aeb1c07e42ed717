package algebra

import (
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/poly"
)

// definition writes a function of z with others, for all complex values, so that rules need to know fewer.
func definition(name string) function.Formula {
	switch name {
	case "exp":
		return "e^z"
	case "sqrt":
		return "z^(1/2)"
	case "tan":
		return "sin(z)/cos(z)"
	case "cot":
		return "cos(z)/sin(z)"
	case "sec":
		return "1/cos(z)"
	case "csc":
		return "1/sin(z)"
	case "sinh":
		return "(e^z - e^(-z))/2"
	case "cosh":
		return "(e^z + e^(-z))/2"
	case "tanh":
		return "(e^(2*z) - 1)/(e^(2*z) + 1)"
	case "coth":
		return "(e^(2*z) + 1)/(e^(2*z) - 1)"
	case "sech":
		return "1/cosh(z)"
	case "csch":
		return "1/sinh(z)"
	case "asec":
		return "acos(1/z)"
	case "acsc":
		return "asin(1/z)"
	case "acos":
		return "pi/2 - asin(z)"
	case "factorial":
		return "gamma(z + 1)"
	}
	return ""
}

// Call applies a function of the table.
func Call(name string, args ...*Expr) *Expr {
	if len(args) == 0 {
		return build(Function, name)
	} else if formula := definition(name); formula != "" {
		return Form(formula, "z e", args[0], E)
	} else if name == "polygamma" && args[0].Is(0) {
		return Call("digamma", args[1])
	}
	if name != "log" && name != "abs" {
		args = slices.Clone(args)
		for i, arg := range args {
			args[i] = Expand(arg)
		}
	}
	z := args[0]
	switch name {
	case "sin", "cos":
		return circular(name == "cos", z)
	case "log":
		Require(!z.Is(0))
		if z.Is(1) {
			return Int(0)
		} else if base, exponent := z.AsPower(); base == E && exponent.Kind == Number {
			return exponent
		}
	case "gamma":
		if n, ok := z.Int(); ok && n <= maxPower {
			Require(n > 0)
			return Num(poly.Product(1, n-1))
		} else if z.Same(Ratio(1, 2)) {
			return Sqrt(Pi)
		} else if shift, _ := z.Value.Floor().Int(); z.Kind == Number && shift != 0 && max(shift, -shift) <= maxPower {
			if shift > 0 {
				return Mul(Sub(z, Int(1)), Call(name, Sub(z, Int(1))))
			}
			return Div(Call(name, Add(z, Int(1))), z)
		}
	case "erfc":
		if z.Is(0) {
			return Int(1)
		}
	case "asin", "atan", "asinh", "atanh", "erf", "erfi", "Si", "Shi", "fresnels", "fresnelc":
		switch {
		case z.Is(0):
			return z
		case leadsNegative(z):
			return Neg(Call(name, Neg(z)))
		case z.Is(1) && name == "asin":
			return Div(Pi, Int(2))
		case z.Is(1) && name == "atan":
			return Div(Pi, Int(4))
		}
		Require(!z.Is(1) || name != "atanh")
	}
	return build(Function, name, args...)
}

func leadsNegative(e *Expr) bool {
	terms := e.Terms()
	if len(terms) == 0 {
		return false
	}
	coef, _ := terms[len(terms)-1].Coefficient()
	return coef.Sign() < 0
}

// circular returns a sine or a cosine, without quarter turns or a leading sign in its argument.
func circular(isCosine bool, z *Expr) *Expr {
	var turns poly.Rat // in units of π/2
	for _, t := range z.Terms() {
		if coef, rest := t.Coefficient(); rest == Pi {
			turns, z = coef.Add(coef), Sub(z, t)
		}
	}
	sign := 1
	if leadsNegative(z) {
		if z, turns = Neg(z), turns.Neg(); !isCosine {
			sign = -1
		}
	}
	if isCosine {
		turns = turns.Add(poly.Int(1))
	}
	whole := turns.Floor()
	quarter, _ := whole.Sub(whole.Quo(poly.Int(4)).Floor().Mul(poly.Int(4))).Int()
	if z = Add(z, Mul(Num(turns.Sub(whole)), Ratio(1, 2), Pi)); quarter >= 2 {
		sign = -sign
	}
	value := build(Function, [...]string{"sin", "cos"}[quarter%2], z)
	if coef, rest := z.Coefficient(); z.Is(0) || rest == Pi {
		// sin² at the multiples of π/12 that need one root
		if k, ok := coef.Mul(poly.Int(12)).Int(); ok && k != 1 && k != 5 {
			square := Ratio([...]int{0, 0, 1, 2, 3}[k], 4)
			if quarter%2 == 1 {
				square = Sub(Int(1), square)
			}
			value = Sqrt(square)
		}
	}
	return Mul(Int(sign), value)
}

// Form returns a formula of the program's own, with the arguments in place of the parameters, whose names are parted by spaces.
func Form(formula function.Formula, params string, args ...*Expr) *Expr {
	return instance(formula.With(""), strings.Fields(params), args)
}

func instance(tree *exprtree.Expr, names []string, args []*Expr) *Expr {
	return FromTree(tree, func(e *exprtree.Expr) *Expr {
		if i := slices.Index(names, e.Name()); i >= 0 && e.Op() == exprtree.Symbol {
			return args[i]
		}
		return nil
	})
}

// Instance returns a record's formula at some arguments. The formula is given the symbols that stand for them, and is nil if there is none.
func Instance(args []*Expr, formula func(params ...*exprtree.Expr) *exprtree.Expr) *Expr {
	names, params := make([]string, len(args)), make([]*exprtree.Expr, len(args))
	for i := range args {
		names[i] = "x" + strconv.Itoa(i)
		params[i] = exprtree.Sym(names[i])
	}
	tree := formula(params...)
	Require(tree != nil)
	return instance(tree, names, args)
}

// Record returns that of the function that e applies.
func (e *Expr) Record() *function.Function {
	fn, ok := function.Spelled(e.Name, len(e.Args))
	Require(ok && e.Kind == Function)
	return fn
}

// Diff returns the derivative by a symbol, off the cuts and the jumps.
func Diff(e, x *Expr) *Expr {
	if !e.Has(x) {
		return Int(0)
	} else if e.Kind == Symbol {
		return Int(1)
	}
	var terms []*Expr
	for i, arg := range e.Args {
		if arg.Has(x) {
			terms = append(terms, Mul(partial(e, i), Diff(arg, x)))
		}
	}
	return Add(terms...)
}

// partial returns the derivative of e in its argument i.
func partial(e *Expr, i int) *Expr {
	switch z := e.Args[0]; {
	case e.Kind == Sum:
		return Int(1)
	case e.Kind == Product:
		return join(Product, slices.Delete(slices.Clone(e.Args), i, i+1))
	case e.Kind == Power && i == 0:
		return Mul(e.Args[1], Pow(z, Sub(e.Args[1], Int(1))))
	case e.Kind == Power:
		return Mul(e, Call("log", z))
	}
	formula := map[string]function.Formula{
		"sin": "cos(z)", "cos": "-sin(z)", "log": "1/z", "gamma": "gamma(z)*digamma(z)", "erfc": "-2*exp(-z^2)/sqrt(pi)",
		"asin": "1/sqrt(1 - z^2)", "atan": "1/(1 + z^2)", "asinh": "1/sqrt(1 + z^2)", "atanh": "1/(1 - z^2)", "acosh": "1/(sqrt(z - 1)*sqrt(z + 1))",
	}[e.Name]
	if formula != "" {
		return Form(formula, "z", e.Args[0])
	}
	return Instance(e.Args, func(params ...*exprtree.Expr) *exprtree.Expr { return e.Record().Partial(i, params...) })
}
