// Package engine expands TeX, as chapters 7, 8 and 20 of The TeXbook describe it, and sets nothing.
//
// The mouth cuts a file into tokens by their category codes. The gullet expands macros and conditionals,
// and carries out assignments. What is left goes to the caller of [Engine.Next], who is the stomach.
//
// It differs from TeX in three ways. Every token has a place in a file. A name that has no meaning is no
// error, since a package that was not read may define it, and so a condition may be unknown: both branches are
// then read. And work is metered, so that a macro which never ends costs only its own use.
package engine

import "example.org/verify/internal/document"

// A Host is told what the engine meets on its way, and decides what the engine cannot.
type Host interface {
	// Comment is told of each comment of a file, once.
	Comment(at Place, text string)
	// Cut is told of each token that is cut from a file outside a definition, once, with the text that follows it.
	Cut(t Token, rest string)
	// Trouble is told of what TeX would stop at. The engine goes on.
	Trouble(at Token, err error)
	// Keeps reports whether a macro is to be handed on as it is.
	Keeps(use Token, m *Meaning) bool
	// Allows reports whether a name may be given a meaning.
	Allows(name string, m *Meaning) bool
}

// An Engine is the state of TeX's mouth and gullet.
type Engine struct {
	Maths      bool // what \ifmmode says
	Incomplete bool // a file was not read, and so a name that has no meaning here may have one in TeX
	AllGlobal  bool // no group ends a definition, as in MathJax

	// IsHosts reports whether a name without a meaning is a command that the host carries out. It may be nil.
	IsHosts func(name string) bool

	host   Host
	in     *input
	wasted map[*document.Source]int // by the inputs so far, since an embedding format reads a file piece by piece
	table
	meter
	conditions []condition
	unknown    int // the open conditionals whose branches are all read
	defining   int // the definitions that are being scanned
	prefix     prefix
}

// New returns an engine that starts with the given definitions. It does not change them.
func New(host Host, start Definitions) *Engine {
	return &Engine{host: host, in: &input{}, wasted: map[*document.Source]int{}, table: newTable(start), meter: newMeter()}
}

// A Place is a range of bytes in a file.
type Place struct {
	Source     *document.Source
	Start, End int32
}

// Next returns the next token that is not expandable. It reports false at the end of the input.
//
// An assignment is carried out, and \relax stands for it. A name that \let made stands for what it was made of.
func (e *Engine) Next() (Token, bool) {
	if e.Idle() {
		e.refill()
		e.ended = Place{}
	}
	t, m, ok := e.expanded()
	switch {
	case m == nil:
	case m.assign != nil:
		if m.assign(e, t); e.prefix != (prefix{}) {
			e.Push(e.afterPrefix()...)
		}
		return t.Make(Escape, "relax"), true
	case m.kind == register && e.assignRegister(m):
		return t.Make(Escape, "relax"), true
	case m.kind == alias && !m.doubtful:
		t.Category, t.Text = m.token.Category, m.token.Text
	}
	e.prefix = prefix{}
	return t, ok
}

// afterPrefix returns the token that \global or one of its kin applies to.
func (e *Engine) afterPrefix() []Token {
	if t, _, ok := e.expandedNonSpace(); ok {
		return []Token{t}
	}
	return nil
}

// expanded returns the next token that is not expandable, with its meaning.
func (e *Engine) expanded() (Token, *Meaning, bool) {
	for {
		t, ok := e.Raw()
		if !ok || !t.IsName() {
			return t, nil, ok
		}
		if t.frozen {
			return t, nil, true
		}
		m := e.meaningAt(t)
		if !m.expandable() {
			return t, m, true
		}
		e.expand(t, m)
	}
}

// expand expands a token once. If that cannot be done, the token is put back and is not expanded again.
func (e *Engine) expand(t Token, m *Meaning) {
	if t.Place == e.ended && !t.Generated { // an argument that is used again
		e.ended = Place{}
	}
	if t.Place == e.ended && t.Source != nil || !e.descend(t) {
		return
	}
	switch {
	case m.doubtful && (m.test != nil || m.kind != macro):
		e.branch(t, maybe)
	case m.test != nil:
		e.conditional(t, m.test)
	case m.expand != nil:
		m.expand(e, t)
	case e.host.Keeps(t, m) || !e.Call(t, m):
		e.Push(t.freeze())
	}
	e.depth--
}

// Expand returns tokens with all in them expanded, as \edef does it.
func (e *Engine) Expand(tokens []Token) []Token { return e.expandAll(tokens, true) }

// Text returns what tokens expand to, without braces and without the spaces at its ends.
func (e *Engine) Text(tokens []Token) string { return plainText(e.expandAll(tokens, false)) }

func (e *Engine) expandAll(tokens []Token, protect bool) (out []Token) {
	e.isolated(tokens, func() {
		for t, ok := e.Raw(); ok; t, ok = e.Raw() {
			switch m := e.Meaning(t); {
			case !t.frozen && m != nil && m.quotes != nil:
				out = append(out, m.quotes(e, t)...)
			case t.frozen || !m.expandable() || protect && m.protected:
				t.frozen = false
				out = append(out, t)
			default:
				e.expand(t, m)
			}
		}
	})
	return out
}
