package engine

import (
	"slices"
	"strings"

	"example.org/verify/internal/document"
)

// An input is a file with the tokens that stand before the rest of it. No argument runs past its end.
type input struct {
	pending []Token // the next one is the last
	mouth   mouth
	cut     int // the offset up to which the host was told of the file
	wasted  int // the tokens that were read in search of an end that never came

	ended    bool // before its end
	lastFi   int  // the offset of the file's last \fi
	searched bool // for that
}

// A File is a text to be read.
type File struct {
	Source  *document.Source
	Text    string // the source's, up to where reading ends; parts of it may be blanked out
	Start   int
	Percent bool // a % after a digit is a percentage, and starts no comment
}

// Read makes a file the input while consume runs, and returns the offset that was reached in it.
func (e *Engine) Read(f File, consume func()) int {
	in := &input{mouth: mouth{source: f.Source, text: f.Text, at: f.Start, percent: f.Percent}, wasted: e.wasted[f.Source]}
	in.mouth.onComment = func(at Place, text string) {
		if int(at.End) > in.cut {
			in.cut = int(at.End)
			e.host.Comment(at, text)
		}
	}
	e.within(in, consume)
	e.wasted[f.Source] = in.wasted
	return in.mouth.at
}

// isolated makes tokens the whole input while consume runs.
func (e *Engine) isolated(tokens []Token, consume func()) {
	pending := slices.Clone(tokens)
	slices.Reverse(pending)
	e.within(&input{pending: pending}, consume)
}

func (e *Engine) within(in *input, consume func()) {
	outer := e.in
	e.in = in
	consume()
	e.in = outer
}

// Raw returns the next token, unexpanded. It reports false at the end of the input.
func (e *Engine) Raw() (Token, bool) {
	in := e.in
	if n := len(in.pending) - 1; n >= 0 {
		t := in.pending[n]
		in.pending = in.pending[:n]
		return t, true
	}
	t, ok := in.mouth.next(&e.codes)
	if ok && int(t.End) > in.cut {
		in.cut = int(t.End)
		if e.earn(); e.defining == 0 {
			e.host.Cut(t, in.mouth.text[t.End:])
		}
	}
	return t, ok
}

// Push puts tokens before the rest of the input.
func (e *Engine) Push(tokens ...Token) {
	n := len(e.in.pending)
	e.in.pending = append(e.in.pending, tokens...)
	slices.Reverse(e.in.pending[n:])
}

// A mark is a place in the input, to which the engine can go back as long as nothing was pushed.
type mark struct {
	pending, at int
	state       uint8
	spaced      bool
}

func (e *Engine) mark() mark {
	return mark{len(e.in.pending), e.in.mouth.at, e.in.mouth.state, e.in.mouth.spaced}
}

func (e *Engine) rewind(m mark) {
	in := e.in
	in.pending, in.mouth.at, in.mouth.state, in.mouth.spaced = in.pending[:m.pending], m.at, m.state, m.spaced
}

// giveUp goes back to a mark after a search that failed.
func (e *Engine) giveUp(m mark) {
	e.in.wasted += m.pending - len(e.in.pending) + e.in.mouth.at - m.at
	e.rewind(m)
}

// maySearch reports whether a search may go on after so many tokens. One that fails may
// cost a walk to the end of the file, so after many such only short ones are made.
func (e *Engine) maySearch(tokens int) bool {
	const walks, slack, short = 8, 1 << 16, 256
	return tokens < short || e.in.wasted <= walks*len(e.in.mouth.text)+slack
}

// Peek returns the next token that is no space, and reads nothing. At the end of the input that is a space.
func (e *Engine) Peek() Token {
	m := e.mark()
	t, ok := e.nonSpace()
	if e.rewind(m); !ok {
		return Token{Category: Space, Text: " "}
	}
	return t
}

func (e *Engine) nonSpace() (Token, bool) {
	for {
		if t, ok := e.Raw(); !ok || t.Category != Space {
			return t, ok
		}
	}
}

// Accept reads a character, with any spaces before it, if it is next.
func (e *Engine) Accept(char string) bool {
	return e.accept(func(t Token) bool { return t.Is(char) }, e.nonSpace)
}

// AcceptAdjacent reads the very next token if it has the given category.
func (e *Engine) AcceptAdjacent(category Category) bool {
	return e.accept(func(t Token) bool { return t.Category == category }, e.Raw)
}

func (e *Engine) accept(wanted func(Token) bool, read func() (Token, bool)) bool {
	m := e.mark()
	if t, ok := read(); ok && wanted(t) {
		return true
	}
	e.rewind(m)
	return false
}

// EndInput ends the file with its current line.
func (e *Engine) EndInput() {
	m := &e.in.mouth
	end := m.at
	if m.state != newLine {
		end = LineEnd(m.text, m.at)
	}
	e.survey(end, len(m.text))
	m.text, e.in.ended = m.text[:end], true
}

// Ended reports whether the file was ended before its end.
func (e *Engine) Ended() bool { return e.in.ended }

// FileName reads a name as \input does: up to a space, or to a command that does not expand.
func (e *Engine) FileName() string {
	var name strings.Builder
	t, _, ok := e.expandedNonSpace()
	for ; ok && (t.Category == Letter || t.Category == Other || t.Category == Subscript); t, _, ok = e.expanded() {
		name.WriteString(t.Text)
	}
	if ok && t.Category != Space {
		e.Push(t)
	}
	return name.String()
}

// Drain passes over all that is left of the input.
func (e *Engine) Drain() {
	e.survey(e.in.mouth.at, len(e.in.mouth.text))
	e.in.pending, e.in.mouth.at, e.in.ended = nil, len(e.in.mouth.text), true
}

// survey tells the host of the tokens in a part of the file that is passed over.
func (e *Engine) survey(start, end int) {
	m := mouth{source: e.in.mouth.source, text: e.in.mouth.text[:end], at: max(start, min(e.in.cut, end)), state: midLine}
	for t, ok := m.next(&e.codes); ok; t, ok = m.next(&e.codes) {
		e.host.Cut(t, m.text[t.End:])
	}
}

// SkipPast passes over the input up to the end of a closing mark, and reports whether there is one. If not, it reads nothing.
// The host is told of the tokens in between unless they are verbatim.
func (e *Engine) SkipPast(closer string, verbatim bool) bool {
	in, start := e.in, e.mark()
	if len(in.pending) > 0 { // it may have been cut into tokens as an argument
		want := Token{}.Parse(closer)
		for matched := 0; len(in.pending) > 0 && e.maySearch(start.pending-len(in.pending)); {
			t, _ := e.Raw()
			if !t.same(want[matched]) {
				matched = 0
			}
			if t.same(want[matched]) {
				if matched++; matched == len(want) {
					return true
				}
			}
		}
		e.giveUp(start)
	}
	m := &in.mouth
	rest := m.text[m.at:]
	if !e.maySearch(len(rest)) {
		return false
	}
	i := strings.Index(rest, closer)
	if i < 0 {
		in.wasted += len(rest)
		return false
	}
	if !verbatim {
		e.survey(m.at, m.at+i)
	}
	m.at, m.state = m.at+i+len(closer), midLine
	return true
}

// Verbatim reads an argument between braces, or between two of any other character, in which nothing has a meaning.
// It ends with its line at the latest.
func (e *Engine) Verbatim(use Token) []Token {
	m := &e.in.mouth
	if len(e.in.pending) > 0 {
		if e.Peek().Category == BeginGroup {
			arg, _ := e.Argument()
			return use.characters(Spell(arg))
		}
		open, _ := e.nonSpace()
		if len(e.in.pending) == 0 && open.Category != Escape {
			return e.verbatimUpTo(use, open.Text)
		}
		arg, _ := e.upTo([]Token{open}, nil, false)
		return use.characters(Spell(arg))
	}
	for m.at < len(m.text) && m.text[m.at] == ' ' {
		m.at++
	}
	start := m.at
	m.pass()
	return e.verbatimUpTo(use, m.text[start:m.at])
}

func (e *Engine) verbatimUpTo(use Token, open string) []Token {
	m := &e.in.mouth
	start, closer, depth := m.at, strings.Replace(open, "{", "}", 1), 0
	for m.state = midLine; m.at < len(m.text) && m.text[m.at] != '\n'; m.pass() {
		switch rest := m.text[m.at:]; {
		case strings.HasPrefix(rest, closer) && depth == 0:
			m.at += len(closer)
			return use.characters(m.text[start : m.at-len(closer)])
		case strings.HasPrefix(rest, closer):
			depth--
		case strings.HasPrefix(rest, open):
			depth++
		}
	}
	return use.characters(m.text[start:m.at])
}

// Precedes reports whether a character is next, and cuts no token to find out: what follows may be verbatim.
func (e *Engine) Precedes(char byte) bool {
	if n := len(e.in.pending); n > 0 {
		return e.in.pending[n-1].Is(string(rune(char)))
	}
	m := &e.in.mouth
	return m.at < len(m.text) && m.text[m.at] == char
}

// PushLast puts tokens after what is left of the expansion that has the place of use.
func (e *Engine) PushLast(use Token, tokens []Token) {
	var rest []Token
	for n := len(e.in.pending); n > 0 && e.in.pending[n-1].Place == use.Place; n-- {
		t, _ := e.Raw()
		rest = append(rest, t)
	}
	e.Push(append(rest, tokens...)...)
}

// Idle reports whether nothing is left of any expansion, so that the next token comes from the file.
func (e *Engine) Idle() bool { return len(e.in.pending) == 0 }
