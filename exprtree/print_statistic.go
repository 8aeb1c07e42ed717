package exprtree

import (
	"strings"

	"example.org/verify/internal/precedence"
)

// statistic writes a Call that is E[X], Var(X), Cov(X, Y), Corr(X, Y) or Pr(A), with what is given after a bar.
// It reports whether e is one.
func (p *printer) statistic(e *Expr) bool {
	open, closer, operands := e.name+"(", ")", 1
	switch e.name {
	case "E":
		if open, closer = "E[", "]"; e.walk(mayBeInSubscript) { // E[n] is a term of a sequence
			open, closer = "Expectation(", ")"
		}
	case "Cov", "Corr":
		operands = 2
	case "Var", "Pr", "indicator":
	default:
		return false
	}
	p.WriteString(open)
	for i, arg := range e.args {
		if i == operands {
			p.WriteString(" | ")
		} else if i > 0 {
			p.WriteString(", ")
		}
		p.event(arg, false)
	}
	p.WriteString(closer)
	return true
}

// mayBeInSubscript is false of a name that is not customary for an index.
func mayBeInSubscript(e *Expr) bool {
	letter, _, _ := strings.Cut(strings.TrimRight(e.name, "'"), "_")
	isNamed := e.op == Symbol || e.op == Index || e.op == Apply
	return !isNamed || len(letter) == 1 && strings.ContainsAny(letter, "ijklmntIJKLMN")
}

func isNoCapital(e *Expr) bool { return e.name == strings.ToLower(e.name) }

// event writes an event, or a value. One that joins others has brackets inside another.
func (p *printer) event(e *Expr, nested bool) {
	between := " & "
	switch {
	case e.op == Call && e.name == "not" && len(e.args) == 1:
		p.WriteString("not ")
		p.event(e.args[0], true)
		return
	case e.op == Call && e.name == "or":
		between = " or "
	case (e.op == Less || e.op == LessEq) && len(e.args) == 2 && e.args[0].walk(isNoCapital) && !e.args[1].walk(isNoCapital):
		p.list("", map[Op]string{Less: " > ", LessEq: " >= "}[e.op], "", []*Expr{e.args[1], e.args[0]}) // as X > k is mostly written
		return
	case e.op != And:
		p.formula(e, precedence.Sum)
		return
	}
	if nested {
		p.WriteByte('(')
		defer p.WriteByte(')')
	}
	for i, arg := range e.args {
		if i > 0 {
			p.WriteString(between)
		}
		p.event(arg, true)
	}
}
