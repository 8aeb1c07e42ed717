package term

import (
	"slices"
	"strconv"
	"strings"
)

// A level is one of Coq's levels of precedence. A lower one binds more tightly.
type level int

const (
	atomic      level = 0
	application level = 10
	power       level = 30
	prefix      level = 35
	product     level = 40
	sum         level = 50
	relation    level = 70
	conjunction level = 80
	disjunction level = 85
	implication level = 99
	binder      level = 200
)

// An infix is a notation, with the loosest levels that its operands may have.
type infix struct {
	sign            string
	at, left, right level
}

var infixes = map[Op]infix{
	Add: {"+", sum, sum, sum - 1}, Sub: {"-", sum, sum, sum - 1},
	Mul: {"*", product, product, prefix - 1}, Div: {"/", product, product, prefix - 1},
	Less: {"<", relation, sum, sum}, LessEq: {"<=", relation, sum, sum}, Equal: {"=", relation, sum, sum}, NotEqual: {"<>", relation, sum, sum},
	And: {`/\`, conjunction, relation, conjunction}, Or: {`\/`, disjunction, conjunction, disjunction},
	Implies: {"->", implication, disjunction, binder},
}

var functions = map[Op]string{
	IZR: "IZR", Pi: "PI", Infinity: "p_infty", Exp: "exp", Ln: "ln", Sqrt: "sqrt", Sin: "sin", Cos: "cos", Atan: "atan",
	Abs: "Rabs", Min: "Rmin", Max: "Rmax", Power: "powerRZ", Factorial: "factorial", Binomial: "binomial", Sum: "sum", Product: "product",
	Integral: "integral", ImproperIntegral: "improper_integral", Laplace: "laplace", Limit: "limit", Derive: "Derive",
	Series: "series", SeriesConverges: "series_converges", Converges: "converges", IntegralConverges: "integral_converges", LaplaceConverges: "laplace_converges",
	IsInverseLaplace: "is_inverse_laplace", C1: "C1",
}

// String returns the name of a function of Coq or of the library.
func (op Op) String() string { return functions[op] }

// String returns t as Coq reads it where R_scope is open.
func (t *Term) String() string { return printer{}.text(t, binder) }

// Argument returns t as it can stand after a function.
func (t *Term) Argument() string { return printer{}.text(t, atomic) }

// Key returns a text that two terms share exactly if they are the Same.
func (t *Term) Key() string { return printer{anonymous: true}.text(t, binder) }

// Type returns that of a variable.
func (t *Term) Type() string {
	if t.Sort == Integer {
		return "Z"
	}
	return strings.Repeat("R -> ", t.Arity) + "R"
}

// Binders returns variables with their types, as they stand after a quantifier or the name of a lemma.
func Binders(variables []*Term) string {
	var groups []string
	for len(variables) > 0 {
		var names []string
		first := variables[0]
		for len(variables) > 0 && variables[0].Type() == first.Type() {
			names, variables = append(names, variables[0].Name), variables[1:]
		}
		groups = append(groups, "("+strings.Join(names, " ")+" : "+first.Type()+")")
	}
	return strings.Join(groups, " ")
}

type printer struct {
	integers  bool     // Coq reads numbers and operators as those of Z here
	anonymous bool     // bound variables are numbered
	bound     []string // innermost last
}

func (p printer) text(t *Term, loosest level) string {
	if whole := t.Sort == Integer || t.IsRelation() && t.Args[0].Sort == Integer; whole && !p.integers && t.Op != Variable {
		p.integers = true
		return p.text(t, atomic) + "%Z"
	}
	text, at := p.bare(t)
	if at > loosest {
		return "(" + text + ")"
	}
	return text
}

func (p printer) bare(t *Term) (string, level) {
	if n, ok := infixes[t.Op]; ok {
		return p.text(t.Args[0], n.left) + " " + n.sign + " " + p.text(t.Args[1], n.right), n.at
	}
	switch t.Op {
	case Number:
		return t.Value.String(), atomic
	case Variable:
		return p.variable(t), atomic
	case Neg:
		return p.negated(t.Args[0])
	case Inv:
		return "/ " + p.text(t.Args[0], power), prefix
	case Pow:
		return p.text(t.Args[0], application) + " ^ " + t.Value.String(), power
	case If:
		return "if " + p.test(t.Args[0]) + " then " + p.text(t.Args[1], sum) + " else " + p.text(t.Args[2], binder), binder
	case Lambda, Forall, Exists:
		return p.binder(t), binder
	case Let:
		return "let " + t.Args[0].Name + " : " + t.Args[0].Type() + " := " + p.text(t.Args[2], binder) + " in " + p.text(t.Args[1], binder), binder
	case Apply:
		return p.call(p.variable(t.Args[0]), t.Args[1:])
	case Named:
		return p.call(t.Name, t.Args)
	}
	if t.Sort == Integer {
		return p.call("Z."+strings.TrimPrefix(t.Op.String(), "R"), t.Args)
	}
	return p.call(t.Op.String(), t.Args)
}

func (p printer) variable(v *Term) string {
	for depth, name := range slices.Backward(p.bound) {
		if name == v.Name && p.anonymous {
			return "#" + strconv.Itoa(depth)
		}
	}
	return v.Name
}

func (p printer) negated(t *Term) (string, level) {
	switch {
	case t.Op != Number:
		return "- " + p.text(t, power), prefix
	case !t.Value.IsZero():
		return "-" + t.Value.String(), prefix
	case t.Sort == Integer: // Coq would read -0 as 0, which is another term
		return "Z.opp 0", application
	}
	return "Ropp 0", application
}

// call relies on Coq's rule that an argument is read in the scope of its type.
func (p printer) call(name string, args []*Term) (string, level) {
	if len(args) == 0 {
		return name, atomic
	}
	for _, arg := range args {
		p.integers = arg.Sort == Integer
		name += " " + p.text(arg, atomic)
	}
	return name, application
}

var tests = map[Sort]map[Op]string{
	Integer: {Less: "Z_lt_dec", LessEq: "Z_le_dec", Equal: "Z.eq_dec"},
	Real:    {Less: "Rlt_dec", LessEq: "Rle_dec", Equal: "Req_EM_T"},
}

// Test returns the term that decides a relation, which is not NotEqual.
func (t *Term) Test() string { return printer{}.test(t) }

func (p printer) test(relation *Term) string {
	text, _ := p.call(tests[relation.Args[0].Sort][relation.Op], relation.Args)
	return text
}

func (p printer) binder(t *Term) string {
	var variables []*Term
	op := t.Op
	for ; t.Op == op; t = t.Args[1] {
		p.bound = append(slices.Clip(p.bound), t.Args[0].Name)
		v := *t.Args[0]
		v.Name = p.variable(&v)
		variables = append(variables, &v)
	}
	switch body := p.text(t, binder); op {
	case Forall:
		return "forall " + Binders(variables) + ", " + body
	case Exists:
		return "exists " + Binders(variables) + ", " + body
	default:
		text := "fun"
		for _, v := range variables {
			text += " " + v.Name
		}
		return text + " => " + body
	}
}

// Layout returns a proposition as String does, on indented lines: one for its variables, one for its hypotheses, one for
// each part of its conclusion, and two for a long equation.
func (t *Term) Layout() string {
	const long = 100
	var p printer
	text := t.String()
	if len(text) < long {
		return "  " + text
	}
	head := func(rest *Term) string {
		return "  " + strings.TrimSpace(strings.TrimSuffix(text, rest.String())) + "\n" + rest.Layout()
	}
	switch t.Op {
	case Forall, Exists, Let, Implies:
		rest := t
		for rest.Op == t.Op {
			rest = rest.Args[1]
		}
		return head(rest)
	case And:
		rest := t.Args[1]
		for rest.Op == And && len(text)-len(rest.Args[1].String()) < long {
			rest = rest.Args[1]
		}
		if rest.Op != Exists && rest.Op != Forall {
			return head(rest)
		}
	}
	if t.IsRelation() && t.Args[0].Sort == Real {
		return "  " + p.text(t.Args[0], sum) + "\n  " + infixes[t.Op].sign + " " + p.text(t.Args[1], sum)
	}
	return "  " + text
}
