package interpret

import (
	"iter"
	"slices"
	"strings"

	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/vocabulary"
)

// A Change is a kind of edit. The earlier ones are the likelier slips.
type Change uint8

// The kinds.
const (
	Sign     Change = iota
	Digit           // a small number for another, or a factor 2
	Index           // in a script or a bound: one letter for another, or a step by one
	Face            // a letter in another case or font
	Script          // a subscript that was lost
	Exponent        // a square put in, or a power left out
	Letter          // one name for another
	Function        // a function for another or for none, or a logarithm put in
	Factor          // a name, put in or left out
	Shape           // a fraction upside down, or one of its factors
)

// A site is a term at its place in a side.
type site struct {
	*term
	parent   *term
	position int
	isScript bool // it stands in a subscript, or in a bound of a sum
}

// A stock holds what the step and its facts can lend to an edit.
type stock struct {
	names, indices, numbers []*term
}

func stockOf(formulas []*term) (s stock) {
	const most = 10
	add := func(list *[]*term, t *term) {
		if len(*list) < most && !slices.ContainsFunc(*list, t.equals) {
			*list = append(*list, t.replacing(func(*term) bool { return false }, nil)) // a copy, as it may be put inside the term itself
		}
	}
	for _, formula := range formulas {
		for at := range sitesIn(apply(skeleton.List, formula)) {
			switch {
			case at.isScript && (at.kind == skeleton.Name || at.isWhole()):
				add(&s.indices, at.term)
			case at.isScript:
			case at.isNamed() && at.size() <= 6 && !at.isName(skeleton.Infinity):
				add(&s.names, at.term)
			case at.isWhole() && at.number > 1:
				add(&s.numbers, at.term)
			}
		}
	}
	return s
}

// sitesIn yields the terms under a root that an edit may change, the innermost first. Meanwhile the terms around each are marked as edited.
func sitesIn(root *term) iter.Seq[site] {
	var visit func(t *term, isScript bool, yield func(site) bool) bool
	visit = func(t *term, isScript bool, yield func(site) bool) bool {
		t.isEdited = true
		defer func() { t.isEdited = false }()
		for i, arg := range t.args {
			isLabel := t.kind == skeleton.Binder && i == 1 && arg.kind != skeleton.Interval || t.kind == skeleton.Statistic && i == 2 ||
				(t.kind == skeleton.Norm || t.kind == skeleton.Inner) && i == len(t.args)-1
			isLast := i == len(t.args)-1 || !strings.Contains(t.text, "_")
			inScript := isScript || t.isNamed() && !(t.isApplied() && isLast) || arg.kind == skeleton.Interval && t.text != skeleton.Integral
			if isLabel || arg.kind == skeleton.Uninterpreted && arg.head == "" { // what is not interpreted has laws of its own
				continue
			}
			if !visit(arg, inScript, yield) || arg.kind != skeleton.List && arg.kind != skeleton.Interval && !yield(site{arg, t, i, inScript}) {
				return false
			}
		}
		return true
	}
	return func(yield func(site) bool) { visit(root, false, yield) }
}

// plainLetter returns a letter in lower case and in the usual font. It keeps its accents, which give another name.
func plainLetter(head string) string {
	letter, styles := vocabulary.Undecorated(head)
	return strings.ToLower(letter) + strings.Join(slices.DeleteFunc(styles, func(style string) bool { return style == "bf" || style == "vec" }), "")
}

func negated(t *term) *term {
	if t.kind == skeleton.Neg {
		return t.args[0]
	}
	return apply(skeleton.Neg, t)
}

// edits yields what may stand at a site in place of its term. A number that was solved for, if not nil, is among that.
func (s stock) edits(at site, solved *term) iter.Seq2[Change, *term] {
	return func(yield func(Change, *term) bool) {
		goesOn := true
		offer := func(change Change, to *term) {
			if change == Digit && at.parent.kind == skeleton.Pow && at.position == 1 {
				change = Exponent
			}
			goesOn = goesOn && (to.equals(at.term) || yield(change, to))
		}
		if solved != nil {
			offer(Digit, solved)
		}
		switch {
		case at.isScript:
			s.scriptEdits(at, offer)
		case at.kind != skeleton.Relation:
			s.atomEdits(at, offer)
			s.algebraEdits(at, offer)
		}
	}
}

func (s stock) scriptEdits(at site, offer func(Change, *term)) {
	if at.isWhole() && at.number > 9 { // two indices, which a symmetry may exchange
		return
	}
	if at.kind == skeleton.Name || at.isWhole() {
		for _, other := range s.indices {
			if other.kind == at.kind { // a letter may have been given a number
				offer(Index, other)
			}
		}
	}
	switch {
	case at.parent.kind == skeleton.Add:
		offer(Index, negated(at.term))
		offer(Index, number(0))
	case at.isWhole():
		offer(Index, number(at.number+1))
		offer(Index, number(at.number-1))
	case at.kind == skeleton.Add, at.kind == skeleton.Name && (skeleton.IsCounter(at.text) || at.parent.kind == skeleton.Interval):
		offer(Index, apply(skeleton.Add, at.term, number(1)))
		offer(Index, apply(skeleton.Add, at.term, negated(number(1))))
	}
}

// atomEdits changes a number, a name or a function.
func (s stock) atomEdits(at site, offer func(Change, *term)) {
	switch {
	case at.isWhole() && at.number > 1 && at.source != nil && at.source.Span.End > 0:
		for _, x := range []float64{at.number + 1, at.number - 1, 2 * at.number, at.number / 2} {
			if to := number(x); to.isWhole() && x > 0 {
				offer(Digit, to)
			}
		}
		for _, other := range s.numbers {
			offer(Digit, other)
		}
	case at.isNamed():
		for _, other := range s.numbers {
			if at.kind == skeleton.Name && at.parent.kind == skeleton.Add {
				offer(Letter, other)
			}
		}
		for _, other := range s.names {
			change := Letter
			if vocabulary.NamesIdentity(other.head) || vocabulary.NamesIdentity(at.head) || at.source == nil {
				continue
			}
			if other.head != at.head && plainLetter(other.head) == plainLetter(at.head) {
				change = Face
			}
			if strings.TrimPrefix(other.text, other.head) == strings.TrimPrefix(at.text, at.head) {
				offer(change, other.with(at.args...))
			} else if other.head == at.head && at.kind == skeleton.Name && other.text == at.head+"_"+skeleton.Hole {
				offer(Script, other)
			}
		}
	case at.kind == skeleton.Function && len(at.args) == 1:
		if at.text == "log" || at.text == "exp" || at.text == "!" {
			offer(Function, at.args[0])
		}
		for _, pair := range [][2]string{{"sin", "cos"}, {"sinh", "cosh"}} {
			if i := slices.Index(pair[:], at.text); i >= 0 {
				offer(Function, call(pair[1-i], at.args...))
			}
		}
	}
}

// algebraEdits changes a sign, an exponent, a factor or an operator.
func (s stock) algebraEdits(at site, offer func(Change, *term)) {
	t, above := at.term, at.parent.kind
	isFactor := above == skeleton.Mul || above == skeleton.Div
	isExponent := above == skeleton.Pow && at.position == 1
	if t.is(0) || above == skeleton.Derivative && at.position > 0 {
		return
	}
	if t.kind == skeleton.Pow {
		if exponent := t.args[1]; exponent.isWhole() && exponent.number <= 3 || exponent.kind == skeleton.Div && exponent.args[0].is(1) {
			offer(Exponent, t.args[0])
		}
	} else if !t.is(1) && t.kind != skeleton.Neg && !isExponent && above != skeleton.List {
		offer(Exponent, apply(skeleton.Pow, t, number(2)))
	}
	if t.kind == skeleton.Div {
		offer(Shape, t.with(t.args[1], t.args[0]))
		for i, factor := range t.args[0].args {
			if t.args[0].kind == skeleton.Mul {
				offer(Shape, t.with(t.args[0].with(slices.Replace(slices.Clone(t.args[0].args), i, i+1, t.args[1])...), factor))
			}
		}
	}
	if isFactor {
		if t.is(2) {
			offer(Digit, number(1))
		} else if t.kind == skeleton.Name {
			offer(Factor, number(1))
		}
		if t.isNamed() || t.kind == skeleton.Statistic {
			offer(Function, call("log", t))
		}
		return
	}
	if above == skeleton.Neg {
		return
	}
	if !isExponent || !t.equals(negated(number(1))) { // an inverse may be a transpose
		offer(Sign, negated(t))
	}
	offer(Digit, apply(skeleton.Mul, number(2), t))
	offer(Digit, apply(skeleton.Div, t, number(2)))
	for _, factor := range s.names {
		if factor.kind != skeleton.Name || strings.HasPrefix(factor.head, `\`) || vocabulary.NamesIdentity(factor.head) {
			continue
		}
		offer(Factor, apply(skeleton.Mul, factor, t))
		offer(Factor, apply(skeleton.Div, t, factor))
	}
}
