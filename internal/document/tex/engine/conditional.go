package engine

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/internal/syntax/vocabulary"
)

// A truth is the answer to a condition, in Kleene's order.
type truth uint8

const (
	no truth = iota
	maybe
	yes
)

func truthOf(b bool) truth {
	if b {
		return yes
	}
	return no
}

func (t truth) not() truth { return yes - t }

// A test reads the operands of a conditional, and answers it.
type test func(*Engine) truth

func always(t truth) test { return func(*Engine) truth { return t } }

// Unknown names the conditional whose branches are all read. It is handed
// on to the stomach, with its \else and \fi, so that they are not taken for one text.
const Unknown = "if?"

// A condition is a conditional that is open.
type condition struct {
	opener  Token
	testing bool // its operands are being read
	unknown bool
	groups  int // the depth of groups at the innermost one that is unknown, up to this one
}

// meaningAt returns the meaning of a token that was just read. An undefined \ifsomething is a
// conditional of some package, unless it takes its branches in braces or no \fi can follow.
func (e *Engine) meaningAt(t Token) *Meaning {
	m := e.Meaning(t)
	if m == nil && len(t.Text) > len("iff") && strings.HasPrefix(t.Text, "if") && e.in.mayHaveFi() && e.Peek().nesting() == 0 {
		return e.start[Unknown]
	}
	return m
}

func (in *input) mayHaveFi() bool {
	text := in.mouth.text
	if !in.searched {
		in.searched, in.lastFi = true, in.mouth.at-1
		for at := in.mouth.at; !in.mouth.percent; {
			i := strings.Index(text[at:], `\fi`)
			if i < 0 {
				break
			}
			if at += i + len(`\fi`); at == len(text) || !vocabulary.IsLetter(text[at]) {
				in.lastFi = at
			}
		}
	}
	const near = 1024
	return in.lastFi > in.mouth.at || slices.ContainsFunc(in.pending[max(len(in.pending)-near, 0):], func(t Token) bool { return t.Calls("fi") })
}

func (e *Engine) conditional(t Token, ask test) {
	e.branch(t, e.testing(t, ask))
}

// testing runs a test. An \else or \fi that it meets ends its operands, and nothing else.
func (e *Engine) testing(t Token, ask test) truth {
	n := len(e.conditions)
	e.openCondition(condition{opener: t, testing: true})
	answer := ask(e)
	if n < len(e.conditions) {
		e.conditions = slices.Delete(e.conditions, n, n+1)
	}
	return answer
}

func (e *Engine) branch(t Token, answer truth) {
	switch answer {
	case yes:
		e.openCondition(condition{opener: t})
	case maybe:
		e.openCondition(condition{opener: t, unknown: true})
		e.Push(t.Make(Escape, Unknown).freeze())
	case no:
		if e.skipBranch(t, "else") == "else" {
			e.openCondition(condition{opener: t})
		}
	}
}

func (e *Engine) openCondition(c condition) {
	if n := len(e.conditions); c.unknown {
		c.groups = len(e.groups)
		e.unknown++
	} else if n > 0 {
		c.groups = e.conditions[n-1].groups
	}
	e.conditions = append(e.conditions, c)
}

func (e *Engine) closeCondition() {
	n := len(e.conditions) - 1
	if e.conditions[n].unknown {
		e.unknown--
	}
	e.conditions = e.conditions[:n]
}

// outlivesBranch reports whether an assignment would still hold after the unknown conditional that it stands in.
func (e *Engine) outlivesBranch(global bool) bool {
	return global || len(e.groups) <= e.conditions[len(e.conditions)-1].groups
}

// Uncertain reports whether the current text stands under a condition that is unknown.
func (e *Engine) Uncertain() bool { return e.unknown > 0 }

// Conditions returns how many conditionals are open.
func (e *Engine) Conditions() int { return len(e.conditions) }

// CloseConditions ends all but the outermost n conditionals, and returns the tokens that opened them.
func (e *Engine) CloseConditions(n int) (openers []Token) {
	for len(e.conditions) > n {
		openers = append(openers, e.conditions[len(e.conditions)-1].opener)
		e.closeCondition()
	}
	return openers
}

// skipBranch passes over the input up to the conditional's \fi, or up to one of the given
// ends of a branch, and returns which it met. If there is none, it reads nothing.
func (e *Engine) skipBranch(opener Token, ends ...string) string {
	for _, meaning := range []func(Token) *Meaning{e.meaningAt, e.Meaning} { // a guess at a conditional may be wrong
		if end := e.skipBy(meaning, ends); end != "" {
			return end
		}
	}
	e.host.Trouble(opener, fmt.Errorf(`this \%s has no \fi, so what follows it is read`, opener.Text))
	return ""
}

func (e *Engine) skipBy(meaning func(Token) *Meaning, ends []string) string {
	start := e.mark()
	for depth, count := 0, 0; e.maySearch(count); count++ {
		t, ok := e.Raw()
		if !ok {
			break
		}
		switch m := meaning(t); {
		case m == nil || m.kind != primitive:
		case m.test != nil || m.token.Text == "ifcase":
			depth++
		case m.token.Text == "fi" && depth > 0:
			depth--
		case depth == 0 && (m.token.Text == "fi" || slices.Contains(ends, m.token.Text)):
			return m.token.Text
		}
	}
	e.giveUp(start)
	return ""
}

// endBranch returns \else, \or or \fi.
func endBranch(last bool) func(*Engine, Token) {
	return func(e *Engine, t Token) {
		if len(e.conditions) == 0 {
			e.Push(t.freeze())
			return
		}
		c := e.conditions[len(e.conditions)-1]
		switch {
		case c.testing:
			e.Push(t.Make(Escape, "relax").freeze(), t)
			return
		case c.unknown:
			if e.Push(t.freeze()); !last {
				return
			}
		case !last:
			e.skipBranch(c.opener)
		}
		e.closeCondition()
	}
}

func ifCase(e *Engine, t Token) {
	var n int
	if e.testing(t, func(e *Engine) truth {
		var known bool
		n, known = e.Number()
		return truthOf(known)
	}) == no {
		e.branch(t, maybe)
		return
	}
	for ; n != 0; n-- {
		if end := e.skipBranch(t, "or", "else"); end == "else" {
			break
		} else if end != "or" {
			return
		}
	}
	e.branch(t, yes)
}

func unless(e *Engine, _ Token) {
	t, _ := e.Raw()
	if m := e.meaningAt(t); m != nil && m.test != nil && !m.doubtful {
		e.conditional(t, func(e *Engine) truth { return m.test(e).not() })
	} else {
		e.Push(t)
	}
}

// either is \@either{\if…}{yes}{no}, from which the tests that take their branches in braces are made.
func either(e *Engine, use Token) {
	question, _ := e.Argument()
	answer := maybe
	e.isolated(question, func() {
		for t, ok := e.nonSpace(); ok; t, ok = e.nonSpace() {
			m := e.Meaning(t)
			if !m.expandable() || m.doubtful || t.frozen {
				return
			}
			if m.test != nil {
				answer = m.test(e)
				return
			}
			e.expand(t, m)
		}
	})
	e.choose(use, answer)
}

// choose reads two branches, and keeps those that the answer allows.
func (e *Engine) choose(use Token, answer truth) {
	first, _ := e.Argument()
	second, _ := e.Argument()
	switch answer {
	case yes:
		e.Yield(use, first)
	case no:
		e.Yield(use, second)
	case maybe:
		e.Yield(use, slices.Concat([]Token{use.Make(Escape, Unknown)}, first, []Token{use.Make(Escape, "else")}, second, []Token{use.Make(Escape, "fi")}))
	}
}
