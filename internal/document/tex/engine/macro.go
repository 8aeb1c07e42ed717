package engine

import (
	"fmt"
	"slices"
)

// A parameter says how one argument of a macro is read. The forms are those of xparse, which has TeX's two among them.
type parameter struct {
	form     form
	open     Token   // of an enclosed argument; or the token that is looked for
	closer   []Token // what ends the argument
	fallback []Token // the value of one that is left out
	adjacent bool    // no space may stand before it
}

type form uint8

const (
	undelimited form = iota
	delimited        // up to its closer
	beforeBrace      // up to the next opening brace
	enclosed         // between two tokens, or left out
	braced           // between braces, or left out
	flag             // a token that is there or not
	embellished      // a token with an argument, or left out; neighbours may come in any order
	verbatim
	environmentBody
)

func (p parameter) equal(q parameter) bool {
	return p.form == q.form && p.open.same(q.open) && sameTokens(p.closer, q.closer) && sameTokens(p.fallback, q.fallback)
}

// The names that xparse gives an argument that is left out, and a flag.
const noValue, flagTrue, flagFalse = "-NoValue-", "BooleanTrue", "BooleanFalse"

// Call reads the arguments of a macro, and puts its body before the rest of the input.
// It reports whether they are there. If not, it reads nothing.
func (e *Engine) Call(use Token, m *Meaning) bool {
	start := e.mark()
	args, ok := e.arguments(use, m)
	if !ok {
		e.giveUp(start)
		return false
	}
	size := 1
	for _, t := range m.body {
		if size++; t.Category == argument {
			size += len(args[t.Text[0]-'1']) - 1
		}
	}
	if !e.spend(use, size) {
		return true
	}
	first := len(e.in.pending)
	e.in.pending = substitute(e.in.pending, m, use, args)
	if made := e.in.pending[first:]; len(made) > 0 {
		made[0].Spaced = true
		slices.Reverse(made)
	}
	return true
}

// substitute appends the body of m, with its arguments put in. What the body brings gets the place of the use.
func substitute(out []Token, m *Meaning, use Token, args [][]Token) []Token {
	for _, t := range m.body {
		switch {
		case t.Category == argument:
			out = append(out, args[t.Text[0]-'1']...)
		case m.placed:
			out = append(out, t)
		default:
			t.Place, t.Generated = use.Place, true
			out = append(out, t)
		}
	}
	return out
}

func (e *Engine) arguments(use Token, m *Meaning) ([][]Token, bool) {
	for _, want := range m.lead {
		if !e.accept(want.same, e.Raw) {
			return nil, false
		}
	}
	args := make([][]Token, len(m.parameters))
	given := make([]bool, len(m.parameters))
	for i, p := range m.parameters {
		switch p.form {
		case enclosed, braced:
			args[i], given[i] = e.optional(p)
		case embellished:
			e.embellishments(m.parameters[i:], args[i:], given[i:])
		default:
			if args[i], given[i] = e.required(use, p, m.long); !given[i] {
				return nil, false
			}
		}
	}
	for i, p := range m.parameters {
		if !given[i] {
			args[i] = substitute(nil, &Meaning{body: p.fallback}, use, args)
		}
	}
	return args, true
}

func (e *Engine) required(use Token, p parameter, long bool) ([]Token, bool) {
	switch p.form {
	case delimited:
		arg, ok := e.upTo(p.closer, nil, long)
		return unbraced(arg), ok
	case beforeBrace:
		return e.beforeBrace()
	case flag:
		if e.accept(p.open.same, e.reader(p)) {
			return []Token{use.Make(Escape, flagTrue)}, true
		}
		return []Token{use.Make(Escape, flagFalse)}, true
	case verbatim:
		return e.Verbatim(use), true
	case environmentBody:
		return e.environmentBody()
	}
	return e.Argument()
}

func (e *Engine) reader(p parameter) func() (Token, bool) {
	if p.adjacent {
		return e.Raw
	}
	return e.nonSpace
}

func (e *Engine) optional(p parameter) (arg []Token, given bool) {
	start := e.mark()
	switch t, ok := e.reader(p)(); {
	case ok && p.form == braced && t.Category == BeginGroup:
		arg, given = e.restOfGroup(t)
	case ok && p.form == enclosed && t.same(p.open):
		arg, given = e.upTo(p.closer, &p.open, true)
		arg = unbraced(arg)
	}
	if !given {
		e.giveUp(start)
	}
	return arg, given
}

// embellishments reads the arguments of the embellished parameters that come first in the list.
func (e *Engine) embellishments(list []parameter, args [][]Token, given []bool) {
	for i := 0; i < len(list) && list[i].form == embellished; i++ {
		if !given[i] && e.accept(list[i].open.same, e.nonSpace) {
			args[i], _ = e.Argument()
			given[i], i = true, -1
		}
	}
}

// Argument reads one token, or a group without its braces. If there is neither, it reads nothing.
func (e *Engine) Argument() ([]Token, bool) {
	start := e.mark()
	switch t, ok := e.nonSpace(); {
	case !ok || t.Category == EndGroup:
	case t.Category != BeginGroup:
		return []Token{t}, true
	default:
		if arg, ok := e.restOfGroup(t); ok {
			return arg, true
		}
	}
	e.giveUp(start)
	return nil, false
}

// Option reads an argument in square brackets, if one is next.
func (e *Engine) Option() ([]Token, bool) { return e.optional(bracketed(nil)) }

func bracketed(fallback []Token) parameter {
	return parameter{form: enclosed, open: Token{Category: Other, Text: "["}, closer: []Token{{Category: Other, Text: "]"}}, fallback: fallback}
}

// restOfGroup reads up to the brace that closes the given one.
func (e *Engine) restOfGroup(open Token) (tokens []Token, ok bool) {
	for depth := 1; e.maySearch(len(tokens)); {
		t, ok := e.Raw()
		if !ok {
			break
		}
		if depth += t.nesting(); depth == 0 {
			return tokens, true
		}
		tokens = append(tokens, t)
	}
	e.host.Trouble(open, fmt.Errorf("this %s is never closed", open.Text))
	return nil, false
}

// upTo reads up to a closer that stands in no group, and in no pair that open starts, if that is given.
func (e *Engine) upTo(closer []Token, open *Token, long bool) (tokens []Token, ok bool) {
	for depth, pairs := 0, 0; e.maySearch(len(tokens)); {
		t, ok := e.Raw()
		if depth += t.nesting(); !ok || depth < 0 {
			break
		}
		tokens = append(tokens, t)
		switch n := len(tokens) - len(closer); {
		case depth > 0:
		case n >= 0 && sameTokens(tokens[n:], closer):
			if pairs--; pairs < 0 {
				return tokens[:n], true
			}
		case open != nil && t.same(*open):
			pairs++
		case !long && t.Calls("par"):
			return nil, false
		}
	}
	return nil, false
}

func (e *Engine) beforeBrace() (tokens []Token, ok bool) {
	for e.maySearch(len(tokens)) {
		before := e.mark()
		t, ok := e.Raw()
		if !ok || t.nesting() != 0 {
			e.rewind(before)
			return tokens, t.Category == BeginGroup
		}
		tokens = append(tokens, t)
	}
	return nil, false
}

// environmentBody reads up to the \end of the environment that has begun.
func (e *Engine) environmentBody() (tokens []Token, ok bool) {
	for depth, environments := 0, 0; depth >= 0 && e.maySearch(len(tokens)); {
		before := e.mark()
		t, ok := e.Raw()
		switch depth += t.nesting(); {
		case !ok:
			return nil, false
		case depth == 0 && t.Calls("begin"):
			environments++
		case depth == 0 && t.Calls("end"):
			if environments--; environments < 0 {
				e.rewind(before)
				return trimSpaces(tokens), true
			}
		}
		tokens = append(tokens, t)
	}
	return nil, false
}

// PeekOption returns the argument in square brackets that is next, if there is one, and reads nothing.
func (e *Engine) PeekOption() []Token { return e.peeking(e.Option) }

// PeekArgument returns the next argument, and reads nothing.
func (e *Engine) PeekArgument() []Token { return e.peeking(e.Argument) }

func (e *Engine) peeking(read func() ([]Token, bool)) []Token {
	start := e.mark()
	arg, _ := read()
	e.giveUp(start)
	return arg
}
