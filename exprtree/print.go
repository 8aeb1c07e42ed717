package exprtree

import (
	"slices"
	"strconv"
	"strings"

	"example.org/verify/internal/precedence"
)

var opNames = [...]string{
	Number: "number", Symbol: "symbol", Pi: "pi", Imaginary: "imaginary", Infinity: "inf",
	Add: "add", Mul: "mul", Neg: "neg", Div: "div", Pow: "pow",
	Exp: "exp", Log: "log", Sqrt: "sqrt", Abs: "abs", Sin: "sin", Cos: "cos", Tan: "tan",
	Sinh: "sinh", Cosh: "cosh", Tanh: "tanh", Atan: "atan", Erf: "erf",
	Factorial: "factorial", Gamma: "gamma", Heaviside: "heaviside", Delta: "delta", Min: "min", Max: "max",
	Binomial: "binomial", GammaLower: "gamma_lower", GammaUpper: "gamma_upper",
	Call: "call", Apply: "apply", Index: "index", Opaque: "opaque",
	Less: "less", LessEq: "less_eq", Equal: "equal", NotEqual: "not_equal", And: "and", Cases: "cases", Is: "is",
	Sum: "sum", Product: "product", Integral: "integrate", Bar: "between", Antiderivative: "antiderivative",
	Diff: "diff", Limit: "limit", Laplace: "laplace", InverseLaplace: "ilt",
}

// String returns a name for op. That of a function is the one it has in the plain syntax.
func (op Op) String() string {
	if int(op) < len(opNames) && opNames[op] != "" {
		return opNames[op]
	}
	return "Op(" + strconv.Itoa(int(op)) + ")"
}

// String returns e in the plain syntax, with every * written, which is read back as the same tree.
// A tree that the syntax cannot express, such as one with a nil node or a quotient of three, is shown node by node.
func (e *Expr) String() string {
	var p printer
	if e.walk((*Expr).printable) {
		p.formula(e, precedence.Sum)
	} else {
		p.prefix(e)
	}
	return p.String()
}

// printable reports whether the plain syntax has a place for each of a node's arguments, and needs no more.
func (e *Expr) printable() bool {
	if e == nil {
		return false
	}
	switch n := len(e.args); e.op {
	case Number, Symbol, Pi, Imaginary, Infinity:
		return n == 0
	case Neg, Factorial:
		return n == 1
	case Add, Mul, And, Is:
		return n >= 1
	case Less, LessEq, Equal, NotEqual:
		return n >= 2
	case Div, Pow, Antiderivative, Laplace, InverseLaplace:
		return n == 2
	case Sum, Product, Integral, Bar, Diff, Limit:
		return n == 3
	}
	return true
}

func (e *Expr) level() precedence.Level {
	switch e.op {
	case Add:
		return precedence.Sum
	case Neg:
		return precedence.Negation
	case Mul, Div:
		return precedence.Product
	case Pow, Factorial:
		return precedence.Power
	}
	return precedence.Atom
}

type printer struct{ strings.Builder }

// prefix writes each node as its kind, its name and its arguments.
func (p *printer) prefix(e *Expr) {
	switch {
	case e == nil:
		p.WriteString("<nil>")
		return
	case len(e.args) == 0 && (e.op == Number || e.op == Symbol):
		p.formula(e, precedence.Sum)
		return
	}
	p.WriteString(e.op.String())
	if e.name != "" {
		p.WriteString(" " + e.name)
	}
	p.WriteByte('(')
	for i, arg := range e.args {
		if i > 0 {
			p.WriteString(", ")
		}
		p.prefix(arg)
	}
	p.WriteByte(')')
}

func (p *printer) formula(e *Expr, place precedence.Level) {
	if e.level() < place {
		p.WriteByte('(')
		defer p.WriteByte(')')
	}
	switch e.op {
	case Number:
		if p.WriteString(e.name); e.name == "" {
			p.WriteString(e.num.String())
		}
	case Symbol:
		p.WriteString(e.name)
	case Pi, Infinity:
		p.WriteString(e.op.String())
	case Imaginary:
		p.WriteString("%i")
	case Add:
		p.terms(e.args)
	case Neg:
		p.WriteByte('-')
		p.formula(e.args[0], precedence.Product)
	case Mul:
		p.factors(e.args)
	case Div:
		p.formula(e.args[0], precedence.Product)
		p.WriteByte('/')
		p.formula(e.args[1], precedence.Power)
	case Pow:
		p.power(e.args[0], e.args[1])
	case Factorial:
		p.formula(e.args[0], precedence.Atom)
		p.WriteByte('!')
	case Less:
		p.inequality(" < ", " > ", e.args)
	case LessEq:
		p.inequality(" <= ", " >= ", e.args)
	case Equal:
		p.list("", " = ", "", e.args)
	case NotEqual:
		p.list("", " != ", "", e.args)
	case And:
		p.list("", " & ", "", e.args)
	case Is:
		p.fact(e)
	case Call, Apply:
		if e.op == Call && (e.name == "matrix" || e.name == "row") {
			p.list("[", ", ", "]", e.args)
		} else if e.op != Call || !p.statistic(e) && !p.special(e) {
			p.list(e.name+"(", ", ", ")", e.args)
		}
	case Index:
		p.list(e.name+"[", ", ", "]", e.args)
	case Opaque:
		if p.WriteString(`"` + e.name + `"`); len(e.args) > 0 {
			p.list("(", ", ", ")", e.args)
		}
	case Antiderivative:
		p.list(Integral.String()+"(", ", ", ")", e.shownArguments())
	default:
		p.list(e.op.String()+"(", ", ", ")", e.shownArguments())
	}
}

// fact writes an Is node. A name with a capital letter is that of a distribution.
func (p *printer) fact(e *Expr) {
	if e.name == "->" && len(e.args) == 3 { // a variable, its limit, and the side from which it comes
		p.list("", " -> ", "", e.args[:2])
		side, _ := e.args[2].Rat()
		p.WriteString([...]string{"-", "", "+"}[side.Sign()+1])
		return
	}
	if e.name == strings.ToLower(e.name) {
		p.list("", ", ", " "+e.name, e.args)
		return
	}
	p.formula(e.args[0], precedence.Sum)
	p.list(" ~ "+e.name+"(", ", ", ")", e.args[1:])
}

func (p *printer) terms(terms []*Expr) {
	p.formula(terms[0], precedence.Negation)
	for _, term := range terms[1:] {
		if term.op == Neg {
			p.WriteString(" - ")
			term = term.args[0]
		} else {
			p.WriteString(" + ")
		}
		p.formula(term, precedence.Product)
	}
}

func (p *printer) factors(factors []*Expr) {
	if factors[0].op == Div {
		p.formula(factors[0], precedence.Product)
	} else {
		p.formula(factors[0], precedence.Power)
	}
	for _, factor := range factors[1:] {
		p.WriteByte('*')
		p.formula(factor, precedence.Power)
	}
}

func (p *printer) power(base, exponent *Expr) {
	if base.op == Symbol && base.name == "E" {
		p.WriteString("(E)") // E^x would be Euler's number
	} else {
		p.formula(base, precedence.Atom)
	}
	p.WriteByte('^')
	p.formula(exponent, precedence.Atom)
}

// inequality writes 0 < x as x > 0.
func (p *printer) inequality(mark, turned string, sides []*Expr) {
	if _, number := sides[0].Rat(); number && len(sides) == 2 && len(Free(sides[1])) > 0 {
		mark, sides = turned, []*Expr{sides[1], sides[0]}
	}
	p.list("", mark, "", sides)
}

func (p *printer) list(open, between, closer string, items []*Expr) {
	p.WriteString(open)
	for i, item := range items {
		if i > 0 {
			p.WriteString(between)
		}
		p.formula(item, precedence.Sum)
	}
	p.WriteString(closer)
}

// shownArguments returns the arguments that a call shows: a binder's include its variable, and leave out defaults.
func (e *Expr) shownArguments() []*Expr {
	if !e.op.Binds() {
		return e.args
	}
	variable := Sym(e.name)
	args := slices.Insert(slices.Clone(e.args), 1, variable)
	last := len(args) - 1
	atOwnVariable := (e.op == Diff || e.op == Antiderivative) && args[last].Same(variable)
	switch {
	case atOwnVariable && e.op == Diff && e.args[1].Is(1):
		return args[:last-1]
	case atOwnVariable, e.op == Limit && args[last].Is(0):
		return args[:last]
	}
	return args
}
