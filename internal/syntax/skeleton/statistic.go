package skeleton

import (
	"slices"

	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

var statistics = vocabulary.Table(Expectation+": E", Variance+": Var var", Covariance+": Cov cov", Probability+": P Pr Prob", Density+": p")

// statistic reads an expectation, a variance, a probability or a density after its name. It returns nil, having read nothing, if there is none.
func (r *reader) statistic(name item) *Node {
	text, start := statistics(name.Text), r.at
	if text == "" {
		return nil
	}
	s, t := r.scripts(), r.peek()
	isBracket := t.isBracket(round, square, curly)
	isSurely := name.Kind == token.Word && (isBracket || text != Probability && r.startsFactor())
	if s.above != nil || s.primes > 0 || !isSurely && !(isBracket && r.showsStatistic(name.Text, s, t)) {
		r.at = start
		return nil
	}
	labels := []*Node{r.verbatim(s.below)}
	if !isBracket {
		return newNode(Statistic, text, newNode(List, "", r.operand()), newNode(List, ""), newNode(List, "", labels...))
	}
	r.at++
	inside := split(t.inner, isMark(";"))
	for _, parameters := range inside[1:] {
		labels = append(labels, r.verbatim(parameters))
	}
	parts := split(inside[0], isMark("|"))
	if len(parts) > 2 {
		return r.applied(named(name.Text), t)
	}
	isComma := func(t item) bool {
		return t.is(",") || t.Calls("cap") && !slices.ContainsFunc(inside[0], mayBindLoosely)
	}
	operands, conditions := r.list(parts[0], isComma), []*Node(nil)
	if len(parts) == 2 {
		conditions = r.list(parts[1], isComma)
	}
	isOfSquare := text == Expectation && t.marks == round && len(operands) == 1 && operands[0].Kind == Add && len(parts) == 1
	if isOfSquare && r.peek().is("^") { // as in E(X − μ)²
		operands[0] = r.withScripts(operands[0], r.scripts())
	}
	n := newNode(Statistic, text, newNode(List, "", operands...), newNode(List, "", conditions...), newNode(List, "", labels...))
	if name.Kind == token.Name {
		n.Head = name.Text
	}
	return n
}

func mayBindLoosely(t item) bool {
	return t.Kind == token.Prose || t.Kind == token.Command && infix(t.Text) != "" && !t.Calls("cap")
}

// showsStatistic reports whether the bracket after an ordinary letter shows that it is one.
func (r *reader) showsStatistic(letter string, s scripts, t item) bool {
	hasCondition := slices.ContainsFunc(t.inner, func(t item) bool { return t.is("|") || t.isRelation() || t.Calls("cap") })
	if letter == Expectation {
		return hasCondition || r.IsRandom || slices.ContainsFunc(namesIn(t.inner), vocabulary.IsCapital) && (t.marks == square || s.below == nil)
	}
	isPlain := !slices.ContainsFunc(t.inner, isMark("+", "-", "/")) && len(t.inner) > 0 && t.inner[0].Kind == token.Name
	return hasCondition || isPlain && t.marks == round && (slices.ContainsFunc(t.inner, isMark(",")) || !r.IsFactor(letter, flat(s.below), false))
}
