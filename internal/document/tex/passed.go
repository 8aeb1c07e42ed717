package tex

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex/engine"
	"example.org/verify/internal/syntax/vocabulary"
)

// A watch makes sure that no mathematics is lost in silence, whatever the cause: a false conditional, a macro that
// drops its argument, a picture, or a fault of the reader.
//
// It sees the tokens of each file as the mouth cuts them, before any expansion, and pairs the delimiters
// as someone would who reads the source. Each such formula with a relation that the stomach never reached gets a notice.
type watch struct {
	sources  []*watched
	bySource map[*document.Source]*watched
}

type watched struct {
	source   *document.Source
	closer   string // of the formula that seems to be open, or ""
	start    int32
	related  bool
	braces   int   // those that are open in it
	dollar   int32 // where the latest dollar sign ends
	apparent []engine.Place
	reached  []engine.Place
}

var relations = vocabulary.Table("relation: le leq leqslant ge geq geqslant approx")

func isRelation(t engine.Token) bool {
	return t.Is("=") || t.Is("<") || t.Is(">") || t.Category == engine.Escape && relations(t.Text) != ""
}

func (w *watch) of(source *document.Source) *watched {
	if n := len(w.sources); n > 0 && w.sources[n-1].source == source {
		return w.sources[n-1]
	}
	if w.bySource[source] == nil {
		if w.bySource == nil {
			w.bySource = map[*document.Source]*watched{}
		}
		w.bySource[source] = &watched{source: source}
		w.sources = append(w.sources, w.bySource[source])
	}
	return w.bySource[source]
}

// observe takes the next token of a file, with the text after it.
func (w *watch) observe(t engine.Token, rest string) {
	if t.Category == engine.Letter || t.Category == engine.Space {
		return
	}
	s := w.of(t.Source)
	opens, closes := delimits(t, rest)
	if t.Category == engine.MathShift {
		if t.Start == s.dollar && s.dollar > 0 { // the second of two
			return
		}
		if opens, closes = "$", "$"; strings.HasPrefix(rest, "$") && s.closer != "$" {
			opens, closes, s.dollar = "$$", "$$", t.End
		}
	}
	switch {
	case s.closer == "" || opens != "" && opens[0] != '$' && opens != `\)`:
		s.closer, s.start, s.related, s.braces = opens, t.Start, false, 0
	case closes == s.closer:
		if s.closer = ""; s.related {
			s.apparent = append(s.apparent, engine.Place{Source: t.Source, Start: s.start, End: t.End})
		}
	case t.Calls("par") && s.closer != `\end`, t.Category == engine.EndGroup && s.braces == 0:
		s.closer = ""
	case t.Category == engine.BeginGroup:
		s.braces++
	case t.Category == engine.EndGroup:
		s.braces--
	default:
		s.related = s.related || isRelation(t)
	}
}

// delimits returns the closer that a command calls for, if it opens a formula, and the one that it is.
func delimits(t engine.Token, rest string) (opens, closes string) {
	if t.Category != engine.Escape {
		return "", ""
	}
	switch t.Text {
	case "[":
		return `\]`, ""
	case "(":
		return `\)`, ""
	case "]", ")":
		return "", `\` + t.Text
	case "begin", "end":
		const longestName = 24
		name, _, _ := strings.Cut(strings.TrimLeft(rest[:min(len(rest), longestName)], " {"), "}")
		if d, ok := displayNamed(name); ok && !d.inner && t.Text == "begin" {
			return `\end`, ""
		} else if ok && !d.inner {
			return "", `\end`
		}
	}
	return "", ""
}

// account records that the stomach has read a part of a file as a formula, or has said why not.
func (w *watch) account(at engine.Place) {
	s := w.of(at.Source)
	s.reached = append(s.reached, at)
}

// noticePassedOver gives one notice for each run of formulas that were not reached.
func (r *Reader) noticePassedOver() {
	byStart := func(a, b engine.Place) int { return cmp.Compare(a.Start, b.Start) }
	for _, s := range r.sources {
		slices.SortFunc(s.reached, byStart)
		slices.SortFunc(s.apparent, byStart)
		var run []engine.Place
		reachedEnd := int32(-1)
		for _, at := range s.apparent {
			for ; len(s.reached) > 0 && s.reached[0].Start < at.End; s.reached = s.reached[1:] {
				r.noticeRun(run)
				run, reachedEnd = nil, max(reachedEnd, s.reached[0].End)
			}
			if reachedEnd <= at.Start {
				run = append(run, at)
			}
		}
		r.noticeRun(run)
	}
	r.watch = watch{}
}

func (r *Reader) noticeRun(run []engine.Place) {
	if len(run) == 0 {
		return
	}
	message := "this formula is passed over: it is not typeset as a part of the text"
	if last := run[len(run)-1]; len(run) > 1 {
		const format = "%d formulas from here to line %d are passed over: they are not typeset as a part of the text"
		message = fmt.Sprintf(format, len(run), last.Source.Place(int(last.End)-1).Line)
	}
	r.record(run[0], document.Notice{Message: message, Remark: true}) // its author has left it out
}
