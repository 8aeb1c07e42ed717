package tex

import (
	"strings"
	"unicode"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex/engine"
	"example.org/verify/internal/syntax/vocabulary"
)

// digestAll takes tokens up to the end of the input.
func (r *Reader) digestAll() {
	for !r.stopped {
		t, ok := r.engine.Next()
		if !ok {
			return
		}
		r.digest(t)
	}
	r.engine.Drain()
}

// digest acts on one token that the gullet has left.
func (r *Reader) digest(t engine.Token) {
	r.commentsBefore(t.Place)
	r.watchText(t)
	afterUnknown := r.afterUnknown
	r.afterUnknown = afterUnknown && t.Category == engine.Space
	muted := r.muted
	r.muted = false
	switch {
	case t.Category == engine.BeginGroup:
		r.openBrace(t)
		r.top().argument = afterUnknown
		r.top().silent = r.top().silent || muted
	case t.Category == engine.EndGroup:
		r.closeBrace(t)
	case t.Category == engine.MathShift:
		r.mathShift(t)
	case t.Category == engine.Escape:
		r.command(t)
	case r.formula != nil:
		r.formula.add(t)
	default:
		r.adjoins = r.adjoins && !strings.ContainsFunc(t.Text, unicode.IsLetter)
		r.write(t, t.Text)
	}
	if t.Is("&") || t.Calls(`\`) || t.Calls("cr") || t.Calls("tabularnewline") {
		r.endCell()
	}
}

func (r *Reader) command(t engine.Token) {
	switch {
	case r.anywhere(t), r.delimiter(t), r.counterCommand(t), r.fileCommand(t):
	case r.formula != nil:
		r.inFormula(t)
	default:
		r.adjoins = r.adjoins && (len(t.Text) == 1 || t.Text == "par" || t.Text == "relax")
		r.commandInProse(t)
		r.inText(t)
	}
}

// anywhere carries out a command that means the same in text and in a formula, and reports whether t is one.
func (r *Reader) anywhere(t engine.Token) bool {
	if name, ok := strings.CutPrefix(t.Text, leaveMark); ok {
		r.leave(t, name)
		return true
	}
	switch t.Text {
	case "begin":
		r.begin(t, r.word())
	case "end":
		if r.engine.Peek().Category == engine.BeginGroup {
			r.end(t, r.word())
		}
	case "begingroup":
		r.push(frame{kind: simpleGroup, opener: t})
	case "endgroup":
		if r.top().kind == simpleGroup {
			r.pop()
		}
	case "label":
		r.engine.Option()
		r.label(t, r.word())
	case "footnote", "footnotetext":
		r.engine.Option()
		r.aside(t, &document.Scope{Kind: document.FootnoteScope})
	case "verb", "Verb", "lstinline", "mintinline":
		r.verbatimCommand(t)
	case "@shortverb":
		r.shortVerbatim(t)
	case "kern", "mkern", "hskip", "mskip", "vskip":
		r.skip(t)
	default:
		return false
	}
	return true
}

// skip reads the length after \kern and its kin. In a formula, one that is not negative is a small space.
func (r *Reader) skip(t engine.Token) {
	negative := r.engine.Peek().Is("-")
	if r.engine.SkipGlue(); r.formula != nil && !negative && t.Text != "vskip" {
		r.formula.add(t.Make(engine.Escape, ","))
	}
}

// untypeset gives the commands whose arguments are not text, each with the form of those, as [Reader.skipArguments] takes it.
var untypeset = vocabulary.Table(
	"v: url path nolinkurl", "[v: href", "[m: index glossary lstset includegraphics lstinputlisting",
	"m: tikzset pgfplotsset hypersetup tcbset pgfkeys phantom hphantom vphantom typeout message wlog pdfinfo",
	"[mm: AtBeginEnvironment AtEndEnvironment BeforeBeginEnvironment AfterEndEnvironment", "mm: PackageWarning PackageInfo ClassWarning ClassInfo",
	"mmm: PackageError ClassError", "*m: titleformat titlespacing", "mmm: addcontentsline",
)

func (r *Reader) inText(t engine.Token) {
	switch t.Text {
	case "chapter", "section", "subsection", "subsubsection":
		r.heading(t, t.Text)
	case "@startsection":
		name := r.word()
		r.skipArguments(t, "mmmmm")
		r.heading(t, name)
	case "caption", "captionof", "part", "paragraph", "subparagraph":
		r.current = target{}
	case "item":
		r.item()
	case "newtheorem":
		r.newTheorem(t)
	case "declaretheorem":
		r.declareTheorem(t)
	case "@theorem":
		r.theorem(t)
	case "verbatim", "Verbatim", "comment", "@skip", "@hide":
		r.restOfEnvironment(t)
	case "newcolumntype":
		r.skipArguments(t, "m[")
		r.columns(t)
	case "write":
		r.engine.Number()
		r.engine.Argument()
	case "AtBeginDocument":
		r.atBeginDocument()
	default:
		r.skipArguments(t, untypeset(t.Text))
		r.afterUnknown = r.engine.Meaning(t) == nil
	}
}

// word returns the text of the next argument, expanded.
func (r *Reader) word() string {
	arg, _ := r.engine.Argument()
	return r.engine.Text(arg)
}

// optionalWord is word for an argument in square brackets, which may be left out.
func (r *Reader) optionalWord() string {
	arg, _ := r.engine.Option()
	return r.engine.Text(arg)
}

// skipArguments passes over arguments: "*" is a star, "[" an option, "m" an argument, "v" one
// that is verbatim, and "c" the columns of a table.
func (r *Reader) skipArguments(t engine.Token, form string) {
	for _, kind := range form {
		switch kind {
		case '*':
			r.engine.Accept("*")
		case '[':
			r.engine.Option()
		case 'm':
			r.engine.Argument()
		case 'c':
			r.columns(t)
		case 'v':
			if t.Text != "path" || r.engine.Peek().Category == engine.BeginGroup { // TikZ has a \path too
				r.engine.Verbatim(t)
			}
		}
	}
}

// columns passes over the columns of a table.
func (r *Reader) columns(t engine.Token) {
	arg, _ := r.engine.Argument()
	if text := engine.Spell(arg); strings.Contains(text, ">{$") || strings.Contains(text, `>{\(`) {
		r.notice(t.Place, "the cells of a column that sets mathematics by itself are not read")
	}
}
