package engine

import (
	"errors"
	"strings"
	"testing"

	"example.org/verify/internal/document"
)

// A recorder is a host that allows everything, and keeps what went wrong.
type recorder struct{ troubles []error }

func (*recorder) Comment(Place, string)        {}
func (*recorder) Cut(Token, string)            {}
func (*recorder) Keeps(Token, *Meaning) bool   { return false }
func (*recorder) Allows(string, *Meaning) bool { return true }
func (h *recorder) Trouble(_ Token, err error) { h.troubles = append(h.troubles, err) }

// run returns the tokens that reach the stomach, but for \relax.
func run(text string) (tokens []Token, troubles []error) {
	host := &recorder{}
	e := New(host, Definitions{})
	e.Read(File{Source: document.NewSource("a.tex", text), Text: text}, func() {
		for t, ok := e.Next(); ok; t, ok = e.Next() {
			if !t.Calls("relax") {
				tokens = append(tokens, t)
			}
		}
	})
	return tokens, host.troubles
}

func TestMouthSkipsSpacesAsTeXDoes(t *testing.T) {
	tokens, _ := run("a  b\\c  d\\, e%f\n  g\n\n h")
	if got, want := Spell(tokens), `a b\c d\, eg \par h`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestBodyHasThePlaceOfItsUseAndAnArgumentItsOwn(t *testing.T) {
	const text = `\def\a#1{\b#1}\def\b{x}\a{y}`
	tokens, _ := run(text)
	for i, want := range []string{`\a`, "y"} {
		if got := tokens[i]; int(got.Start) != strings.LastIndex(text, want) || text[got.Start:got.End] != want {
			t.Errorf("%s is at %d", got.Text, got.Start)
		}
	}
}

func TestRunawayIsCutOffAndTheRestIsRead(t *testing.T) {
	for _, body := range []string{`\a`, `\a\a`, `\csname\a\endcsname`, `\iftrue\a\fi`, `\number\a`, `\edef\b{\a}\a`, `\expandafter\a\a`} {
		tokens, troubles := run(`\def\a{` + body + `}\a\relax\relax z`)
		if _, ok := errors.AsType[*Runaway](errors.Join(troubles...)); !ok || !strings.HasSuffix(Spell(tokens), "z") {
			t.Errorf("%s: got %.40s after %d troubles", body, Spell(tokens), len(troubles))
		}
	}
}
