package tex

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex/engine"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// A formula is mathematics that is being read.
type formula struct {
	display
	opener     engine.Token
	closer     string // as it is written; empty if the end of the input ends it
	frames     int    // the groups that are open, with its own
	rowFrames  int    // the same, where \\ ends a row
	conditions int    // the conditionals that were open before it

	document.Formula
	tokens  []engine.Token
	place   engine.Place // the latest in its own file
	spaced  bool
	awaited int // the arguments that are still to come, from the next group on
	numbering
}

func (r *Reader) openFormula(t engine.Token, closer string, d display) {
	r.push(frame{kind: mathGroup, opener: t})
	f := &formula{display: d, opener: t, closer: closer, frames: len(r.frames), rowFrames: len(r.frames), conditions: r.engine.Conditions(), place: t.Place}
	f.Source, f.Span = t.Source, exprtree.Span{Start: int(t.End), End: int(t.End)}
	f.Section, f.Scope, f.Adjoins = r.section, r.scope, r.adjoins
	f.tokens, r.spare = r.spare[:0], nil
	r.formula, r.engine.Maths = f, true
}

// locate gives a token from another file the place of the command that read that file.
func (f *formula) locate(t engine.Token) engine.Token {
	if t.Source != f.Source {
		t.Place, t.Generated = f.place, true
	}
	f.place = t.Place
	f.Span = exprtree.Span{Start: min(f.Span.Start, int(t.Start)), End: max(f.Span.End, int(t.End))}
	return t
}

func (f *formula) add(t engine.Token) {
	if t.Category == engine.Space {
		f.spaced = true
		return
	}
	t.Spaced, f.spaced = t.Spaced || f.spaced, false
	if t = f.locate(t); len(f.tokens) <= limits.FormulaBytes {
		f.tokens = append(f.tokens, t)
	}
}

// addEnvironment adds \begin{name} or \end{name}.
func (f *formula) addEnvironment(t engine.Token, name string) {
	if t.Text != "begin" {
		t.Text = "end"
	}
	f.add(t)
	for _, u := range t.Braced(t.Parse(name)) {
		f.add(u)
	}
}

func (f *formula) lastToken() engine.Token {
	if len(f.tokens) == 0 {
		return engine.Token{Category: engine.Space}
	}
	return f.tokens[len(f.tokens)-1]
}

// spoil adds a command that no parser knows, so that the expression which it stands in is not read, for the given reason.
func (f *formula) spoil(t engine.Token, reason error) {
	f.Err = cmp.Or(f.Err, reason)
	f.add(t.Make(engine.Escape, strings.TrimSuffix(t.Text, "?")+"?"))
}

// dropExpansion takes back what the macro at the place of t has added.
func (f *formula) dropExpansion(t engine.Token) {
	for len(f.tokens) > f.row.first && f.lastToken().Place == t.Place {
		f.tokens = f.tokens[:len(f.tokens)-1]
	}
}

// inFormula acts on a command within a formula.
func (r *Reader) inFormula(t engine.Token) {
	f := r.formula
	switch t.Text {
	case "relax", "protect", "ignorespaces", "unskip":
	case "par":
		if f.spaced = true; f.closer != "" && (r.embedded || !strings.HasPrefix(f.closer, `\end`)) && (r.engine.Maths || len(r.frames) == f.frames) {
			r.abandon()
		}
	case "chapter", "section", "subsection", "subsubsection":
		if f.closer == "" {
			f.add(t)
			return
		}
		r.abandon()
		r.inText(t)
	case "intertext", "shortintertext":
		r.wordsBetweenRows(t)
		inRow := len(f.tokens) > f.row.first
		if f.add(t.Make(engine.Escape, `\`)); f.rows && inRow {
			r.endRow(t)
		} else if f.rows {
			f.row.first = len(f.tokens)
		}
		r.aside(t, nil)
	case engine.Unknown, "else", "or", "fi":
		f.spoil(t, fmt.Errorf("it depends on %s, whose answer is not known", written(t)))
	case engine.UnknownValue:
		f.spoil(t, fmt.Errorf("it depends on the value of %s, which is not known", written(t)))
	case "@number":
		r.quantity(t)
	default:
		if r.engine.Meaning(t).Doubtful() {
			f.spoil(t, fmt.Errorf(`the meaning of \%s depends on a condition or a patch that is not followed`, t.Text))
		} else if !r.numberingCommand(t) && !r.box(t) && !r.callUsual(t) {
			f.add(t)
			r.braceArguments(len(takesArguments(t.Text)))
		}
	}
}

// takesArguments gives the parser's commands that are macros in LaTeX, with an "m" for each argument.
var takesArguments = vocabulary.Table("mm: frac dfrac tfrac cfrac nicefrac sfrac binom dbinom tbinom overset underset stackrel cancelto",
	"m: boxed cancel underbrace overbrace mathbf mathrm mathit boldsymbol bm text")

// braceArguments puts braces around each of the next n arguments that is a macro. TeX takes it whole
// before it expands it, so that \frac\ten2 is 5. After an argument in braces, closeBrace goes on.
func (r *Reader) braceArguments(n int) {
	if n == 0 {
		return
	}
	switch next := r.engine.Peek(); {
	case next.Category == engine.BeginGroup:
		r.formula.awaited = n
	case r.engine.Meaning(next).IsMacro() || next.Category == engine.Escape && r.engine.Meaning(next) == nil && usual(next.Text, engine.Token{}) != "":
		arg, _ := r.engine.Argument()
		r.engine.Push(next.Braced(arg)...)
		r.formula.awaited = n
	case n > 1 && (next.Category == engine.Letter || next.Category == engine.Other || next.Category == engine.Escape && vocabulary.GreekLetter(next.Text) != 0) && !next.Is("["):
		arg, _ := r.engine.Argument()
		for _, t := range arg {
			r.formula.add(t)
		}
		r.braceArguments(n - 1)
	}
}

// boxes gives the commands that only scale, colour or frame a text, each with the form of the arguments before that.
var boxes = vocabulary.Table("*mm: resizebox", "m[: scalebox", "[m: colorbox", "[mm: fcolorbox", "m: adjustbox", "[[: fbox framebox makebox")

// box reads the start of a box in a formula, and reports whether t is one. One that holds
// mathematics is as \mbox. Any other may be a blank to fill in, and is left to the parser to decline.
func (r *Reader) box(t engine.Token) bool {
	form := boxes(t.Text)
	if form == "" {
		return false
	}
	r.skipArguments(t, form)
	if open := r.engine.Peek(); open.Category == engine.BeginGroup && r.engine.Accept(open.Text) {
		if first := r.engine.Peek(); first.Category == engine.MathShift || first.Calls("(") {
			t.Text = "mbox"
		}
		r.engine.Push(open)
	}
	r.formula.add(t)
	return true
}

// written returns what stands at the place of a token.
func written(t engine.Token) string { return t.Source.Text()[t.Start:t.End] }

// abandon ends a formula that is never closed.
func (r *Reader) abandon() {
	f := r.formula
	if f.closer == "" {
		r.closeFormula(f.opener)
		return
	}
	if r.file().kind == textFile {
		r.notice(f.opener.Place, "this formula has no closing %s, and is not read", f.closer)
	}
	r.account(f.opener.Place)
	r.leaveFormula(false)
	r.adjoins = false
}

// leaveFormula ends the groups of the open formula.
func (r *Reader) leaveFormula(notice bool) {
	f := r.formula
	for len(r.frames) >= f.frames {
		if notice && r.top().kind != mathGroup {
			r.noticeUnclosed(r.top())
		}
		r.pop()
	}
	r.formula, r.spare = nil, f.tokens
}

// closeFormula records the formula that a token closes.
func (r *Reader) closeFormula(closer engine.Token) {
	f := r.formula
	if closer.Source == f.Source {
		f.Span.End = max(f.Span.End, int(closer.Start))
	}
	r.endRow(closer)
	r.leaveFormula(true)
	r.account(engine.Place{Source: f.Source, Start: int32(f.Span.Start), End: int32(f.Span.End)})
	if err := limits.Check(float64(max(f.Span.End-f.Span.Start, len(f.tokens))), limits.FormulaBytes, "bytes in a formula"); err != nil {
		r.refuse(f.opener.Place, err)
		return
	}
	if r.file().kind != textFile {
		return
	}
	f.Layout, f.Numbers = f.layout, f.printedNumbers()
	raw := lexer.SpellOut(rawTokens(f.tokens))
	f.Annotations = append(f.Annotations, annotations(raw)...)
	slices.SortStableFunc(f.Annotations, func(a, b document.Annotation) int { return a.Offset - b.Offset })
	f.Tokens = slices.Clip(lexer.Clean(raw))
	slices.SortStableFunc(f.Labels, func(a, b document.Label) int { return a.Offset - b.Offset })
	if len(f.Labels) == 1 && len(f.Tokens) > 0 {
		oneRow := !slices.ContainsFunc(f.Tokens, func(t token.Token) bool { return t.Is(token.NewRow) })
		f.Labels[0].Whole = oneRow || f.Labels[0].Offset < f.Tokens[0].Span.Start
	}
	r.adjoins = true
	if err := r.doc.Add(f.Formula); err != nil && !r.overfull {
		r.overfull = true
		r.refuse(f.opener.Place, err)
	}
}

// rawTokens returns tokens as [lexer.TeX] would give them.
func rawTokens(tokens []engine.Token) []token.Token {
	out := make([]token.Token, 0, len(tokens))
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		raw := token.Token{Kind: token.Punct, Text: t.Text, Span: exprtree.Span{Start: int(t.Start), End: int(t.End)}, Spaced: t.Spaced}
		switch {
		case t.Category == engine.Escape:
			raw.Kind = token.Command
		case t.Text[0] >= utf8.RuneSelf:
			n := 1
			for i+n < len(tokens) && isWide(tokens[i+n]) && !tokens[i+n].Spaced && (t.Generated || isWritten(t) && isWritten(tokens[i+n]) && tokens[i+n].Start == tokens[i+n-1].End) {
				n++
			}
			out, i = append(out, wideTokens(tokens[i:i+n])...), i+n-1
			continue
		case t.Text == " " || t.Text == "\n" || t.Text == "\t":
			continue
		case vocabulary.IsLetter(t.Text[0]):
			raw.Kind = token.Name
		case vocabulary.IsDigit(t.Text[0]):
			raw.Kind = token.Number
		}
		out = append(out, raw)
	}
	return out
}

func isWide(t engine.Token) bool { return t.Category != engine.Escape && t.Text[0] >= utf8.RuneSelf }

// isWritten reports whether a character stands in the source itself, and comes neither from a macro nor from \let.
func isWritten(t engine.Token) bool { return !t.Generated && int(t.End-t.Start) == len(t.Text) }

// wideTokens hands the lexer a run of characters outside ASCII, which it may join, as in x²³.
func wideTokens(run []engine.Token) []token.Token {
	first := run[0]
	out := lexer.TeX(engine.Spell(run), 0)
	for i := range out {
		span := &out[i].Span
		if span.Start, span.End = span.Start+int(first.Start), span.End+int(first.Start); !isWritten(first) {
			span.Start, span.End = int(first.Start), int(first.End)
		}
		out[i].Spaced = out[i].Spaced || i == 0 && first.Spaced
	}
	return out
}
