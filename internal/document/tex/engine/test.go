package engine

import (
	"cmp"
	"slices"
	"strings"
)

// ifx compares the meanings of two tokens.
func ifx(e *Engine) truth {
	a, _ := e.Raw()
	b, _ := e.Raw()
	m, certain := e.comparable(a)
	n, alsoCertain := e.comparable(b)
	switch equal := m.equal(n); {
	case a.same(b):
		return yes
	case m != nil && m.doubtful || n != nil && n.doubtful:
		return maybe
	case certain && alsoCertain:
		return truthOf(equal)
	case !equal && (!a.IsName() || !b.IsName() || e.Meaning(a).IsMacro() && len(m.body) > 0 && m.body[0].Calls(a.Text)):
		return no // no package makes a name equal to a character, or to the mark that ends a list
	}
	return maybe
}

// comparable returns the meaning of a token for \ifx, and whether TeX would surely have the same.
func (e *Engine) comparable(t Token) (*Meaning, bool) {
	m := e.Meaning(t)
	switch {
	case !t.IsName():
		return aliasOf(t), true
	case m != nil && m.kind == alias && m.token.IsName() && e.Meaning(m.token) == nil: // a copy of a name that has no meaning
		return nil, !e.Incomplete
	case m != nil:
		return m, true
	case t.built:
		return e.start["relax"], !e.Incomplete
	}
	return nil, !e.Incomplete || isUndefined(t)
}

func (e *Engine) defined(t Token) truth {
	t.built = false
	if m, certain := e.comparable(t); certain {
		return truthOf(m != nil)
	}
	return maybe
}

func ifDefined(e *Engine) truth {
	t, _ := e.Raw()
	return e.defined(t)
}

func ifCsname(e *Engine) truth { return e.defined(Token{Text: e.csname()}) }

// compareCharacters returns \if or \ifcat.
func compareCharacters(equal func(a, b Token) bool) test {
	return func(e *Engine) truth {
		var operands [2]Token
		certain := true
		for i := range operands {
			t, m, _ := e.expanded()
			if m != nil && m.kind == alias {
				t = m.token
			}
			certain = certain && !(t.Category == Escape && !t.frozen && m == nil && e.Incomplete) && !t.Calls(Unknown)
			if t.Category == Escape {
				t.Text = ""
			}
			operands[i] = t
		}
		if !certain {
			return maybe
		}
		return truthOf(equal(operands[0], operands[1]))
	}
}

func ifNum(e *Engine) truth {
	a, known := e.Number()
	relation, _, _ := e.expandedNonSpace()
	b, alsoKnown := e.Number()
	order := slices.IndexFunc([]string{"<", "=", ">"}, relation.Is)
	if !known || !alsoKnown || order < 0 {
		return maybe
	}
	return truthOf(cmp.Compare(a, b) == order-1)
}

func ifOdd(e *Engine) truth {
	if n, known := e.Number(); known {
		return truthOf(n%2 != 0)
	}
	return maybe
}

// ifDim is unknown, since nothing is set and so nothing is measured.
func ifDim(e *Engine) truth {
	e.skipDimension()
	e.expandedNonSpace()
	e.skipDimension()
	return maybe
}

// ifBox is a test of a box or a stream, by its number.
func ifBox(e *Engine) truth {
	e.Number()
	return maybe
}

// ifBlank tests whether an argument holds only spaces.
func ifBlank(e *Engine) truth {
	arg, _ := e.Argument()
	return truthOf(len(trimSpaces(arg)) == 0)
}

// ifSame tests whether two arguments are spelled alike.
func ifSame(e *Engine) truth {
	a, _ := e.Argument()
	b, _ := e.Argument()
	return truthOf(Spell(a) == Spell(b))
}

// ifEqual tests whether two arguments expand to the same text.
func ifEqual(e *Engine) truth {
	a, _ := e.Argument()
	b, _ := e.Argument()
	a, b = e.Expand(a), e.Expand(b)
	if Spell(a) == Spell(b) {
		return yes
	}
	if slices.ContainsFunc(slices.Concat(a, b), func(t Token) bool { return t.Calls(Unknown) || t.Category == Escape && e.Meaning(t) == nil }) {
		return maybe
	}
	return no
}

// ifNextChar is LaTeX's \@ifnextchar.
func ifNextChar(e *Engine, use Token) {
	want, _ := e.Argument()
	first, _ := e.Argument()
	second, _ := e.Argument()
	for e.AcceptAdjacent(Space) {
		continue
	}
	if len(want) == 1 && e.copyOf(want[0]).equal(e.copyOf(e.Peek())) {
		e.Yield(use, first)
	} else {
		e.Yield(use, second)
	}
}

// ifThenElse is the test of the ifthen package.
func ifThenElse(e *Engine, use Token) {
	question, _ := e.Argument()
	answer := maybe
	e.isolated(question, func() { answer = e.proposition(use) })
	e.choose(use, answer)
}

// proposition reads tests with \and and \or between them, which bind alike, from the left.
func (e *Engine) proposition(use Token) truth {
	answer := e.simpleProposition(use)
	for {
		switch t, ok := e.nonSpace(); {
		case !ok || t.Calls(")"):
			return answer
		case t.Category == Escape && strings.EqualFold(t.Text, "and"):
			answer = min(answer, e.simpleProposition(use))
		case t.Category == Escape && strings.EqualFold(t.Text, "or"):
			answer = max(answer, e.simpleProposition(use))
		default:
			return maybe
		}
	}
}

func (e *Engine) simpleProposition(use Token) (answer truth) {
	if !e.descend(use) {
		return maybe
	}
	defer func() { e.depth-- }()
	t, _ := e.nonSpace()
	of := func(ask test) truth {
		arg, _ := e.Argument()
		e.isolated(arg, func() { answer = ask(e) })
		return answer
	}
	switch Spell([]Token{t}) {
	case `\not `, `\NOT `:
		return e.simpleProposition(use).not()
	case `\(`:
		return e.proposition(use)
	case `\equal `:
		return ifEqual(e)
	case `\isempty `:
		return ifBlank(e)
	case `\isodd `:
		return of(ifOdd)
	case `\isundefined `:
		return of(ifDefined).not()
	case `\lengthtest `:
		return of(always(maybe))
	case `\boolean `:
		name, _ := e.Argument()
		if m := e.Lookup("if" + e.Text(name)); m != nil && m.test != nil && !m.doubtful {
			return m.test(e)
		}
		return maybe
	}
	comparison := []Token{t}
	for next := e.Peek(); next.Category != Space && !endsComparison(next); next = e.Peek() {
		t, _ = e.nonSpace()
		comparison = append(comparison, t)
	}
	e.isolated(comparison, func() { answer = ifNum(e) })
	return answer
}

func endsComparison(t Token) bool {
	return t.Category == Escape && slices.Contains([]string{"and", "or", ")"}, strings.ToLower(t.Text))
}
