package tex

import (
	"example.org/verify/internal/document/tex/engine"
	"example.org/verify/internal/syntax/vocabulary"
)

// A stray is what a paragraph has shown of an equation that stands in no formula. TeX would
// stop at that, so some macro or environment that is not known must have opened one.
type stray struct {
	equals  engine.Place // its first equals sign
	maths   bool         // it has a token that only mathematics allows
	noticed bool
	letters int // of the word that has just been read
}

var onlyMaths = vocabulary.Table("maths: frac dfrac tfrac binom sqrt sum prod int lim left cdot times infty partial")

// watchText gives notice of an equation in the text, once for a paragraph.
func (r *Reader) watchText(t engine.Token) {
	if r.formula != nil || r.embedded || r.numbered && !r.inBody || r.file().kind != textFile {
		return
	}
	const shortestKey = 3 // as in sep=2pt
	s := &r.stray
	switch {
	case t.Category == engine.Space:
		return
	case t.Category == engine.Letter:
		s.letters++
		return
	case t.Calls("par"), t.Calls("begin"), t.Calls("end"):
		*s = stray{}
	case t.Is("=") && s.letters < shortestKey && s.equals.Source == nil:
		s.equals = t.Place
	case t.Is("^"), t.Category == engine.Escape && (onlyMaths(t.Text) != "" || vocabulary.GreekLetter(t.Text) != 0):
		s.maths = true
	}
	if s.letters = 0; s.maths && s.equals.Source != nil && !s.noticed {
		s.noticed = true
		r.notice(s.equals, "this equation is in no formula, and is not read; if a macro or an environment opens one, define that in a --context file")
	}
}
