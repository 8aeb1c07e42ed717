package tex

import (
	"slices"
	"strings"

	"example.org/verify/internal/document/tex/engine"
	"example.org/verify/internal/syntax/vocabulary"
)

// leaveMark starts the name of the command that ends an environment's group, after its own code has run.
const leaveMark = "leave "

// unread gives the environments whose text is passed over: as it stands, or as TeX that draws or is left out.
var unread = vocabulary.Table(
	"verbatim: verbatim bverbatim lverbatim saveverbatim verbatimout verbatimtab verbatimwrite boxedverbatim spverbatim lstlisting minted alltt "+
		"semiverbatim tcblisting tcboutputlisting code python pycode pyblock pyconsole pyverbatim sageblock sagesilent sageverbatim sagecommandline "+
		"luacode asy asydef filecontents sinput soutput scode gnuplot mplibcode ccsxml",
	"hidden: comment tikzpicture pspicture algorithmic",
)

func unreadKind(name string) string { return unread(strings.ToLower(strings.TrimSuffix(name, "*"))) }

// environmentArguments gives the arguments of an environment that are not text.
var environmentArguments = vocabulary.Table("[c: tabular longtable supertabular xtabular tblr NiceTabular", "m[c: tabular* tabularx tabulary xltabular")

// parsed lists the environments within a formula that the lexer and the parser know. They keep that meaning.
var parsed = vocabulary.Table("parsed: cases dcases array matrix pmatrix bmatrix Bmatrix vmatrix Vmatrix smallmatrix aligned alignedat gathered split multlined")

// isMacro reports whether an environment is defined by commands, which then stand for its two ends.
func (r *Reader) isMacro(name string) bool {
	_, isDisplay := displayNamed(name)
	switch {
	case name == "" || r.formula != nil && parsed(name) != "":
		return false
	case r.formula != nil || isDisplay || unreadKind(name) != "":
		return r.engine.Lookup("end"+name) != nil && r.engine.Lookup(name) != nil
	}
	return r.engine.Lookup(name) != nil
}

func (r *Reader) begin(t engine.Token, name string) {
	if name == "document" {
		r.runHooks()
		r.inBody = true
		return
	}
	d, isDisplay := displayNamed(name)
	if f := r.formula; f != nil && isDisplay && !d.inner && f.closer == `\end{`+name+"}" {
		r.closeAll(f.frames - 1)
		if r.top().name == name {
			r.pop()
		}
	}
	expanded := r.isMacro(name)
	switch {
	case r.formula != nil && !expanded && (!isDisplay || d.inner):
		r.push(frame{kind: environment, opener: t, name: name, emitted: true})
		r.formula.addEnvironment(t, name)
		return
	case !expanded && unreadKind(name) != "":
		r.passOver(t, name, unreadKind(name) == "verbatim")
		return
	}
	r.push(frame{kind: environment, opener: t, name: name, expanded: expanded})
	if r.formula == nil && !isDisplay {
		r.current = target{} // it may have a counter that is not known here
		r.beginScope(name)
		r.adjoins = r.adjoins && expanded && r.scope == r.top().scope
	}
	switch {
	case expanded:
		r.engine.Push(t.Make(engine.Escape, name))
	case isDisplay:
		r.openDisplay(t, name, d)
	default:
		r.skipArguments(t, environmentArguments(name))
	}
}

func (r *Reader) end(t engine.Token, name string) {
	i := r.openEnvironment(name)
	switch {
	case name == "document":
		r.endDocument()
	case i >= 0 && r.frames[i].expanded && r.engine.Lookup("end"+name) != nil:
		r.engine.Push(t.Make(engine.Escape, "end"+name), t.Make(engine.Escape, leaveMark+name))
	default:
		r.leave(t, name)
	}
}

func (r *Reader) openEnvironment(name string) int {
	return r.innermost(func(f *frame) bool { return f.kind == environment && f.name == name })
}

// leave ends the group of an environment, and the display that it is.
func (r *Reader) leave(t engine.Token, name string) {
	if f := r.formula; f != nil && f.closer == `\end{`+name+"}" && r.openEnvironment(name) < f.frames {
		r.closeFormula(t)
	}
	i := r.openEnvironment(name)
	if i < 0 {
		if r.formula != nil {
			r.formula.addEnvironment(t, name)
		}
		return
	}
	if r.closeAll(i + 1); r.top().emitted {
		r.formula.addEnvironment(t, name)
	}
	if _, isDisplay := displayNamed(name); !isDisplay && r.formula == nil {
		r.adjoins = r.adjoins && r.top().expanded && r.scope == r.top().scope
	}
	r.pop()
}

// passOver reads nothing up to the end of an environment. If there is none, its text is read.
func (r *Reader) passOver(t engine.Token, name string, verbatim bool) bool {
	r.adjoins = false
	if r.engine.SkipPast(`\end{`+name+"}", verbatim) {
		return true
	}
	r.remark(t.Place, `this \begin{%s} is never closed, so what follows it is read`, name)
	return false
}

// restOfEnvironment carries out \verbatim, \comment or one of their kin in the code of an author's environment.
func (r *Reader) restOfEnvironment(t engine.Token) {
	i := r.innermost(func(f *frame) bool { return f.kind == environment })
	if i < 0 || !r.frames[i].expanded || t.Place != r.frames[i].opener.Place {
		return
	}
	if name := r.frames[i].name; r.passOver(t, name, t.Text != "comment" && t.Text != "@hide") {
		r.engine.PushLast(t, append([]engine.Token{t.Make(engine.Escape, "end")}, t.Braced(t.Parse(name))...))
	}
}

func (r *Reader) verbatimCommand(t engine.Token) {
	if r.engine.Precedes('*') {
		r.engine.Accept("*")
	}
	if t.Text != "verb" && r.engine.Precedes('[') {
		r.engine.Option()
	}
	if t.Text == "mintinline" {
		r.engine.Argument()
	}
	r.engine.Verbatim(t)
	if r.adjoins = false; r.formula != nil {
		r.formula.add(t)
	}
}

// shortVerbatim makes a character stand for \verb with itself, as \MakeShortVerb does.
func (r *Reader) shortVerbatim(t engine.Token) {
	r.engine.Option()
	arg, _ := r.engine.Argument()
	if arg = slices.DeleteFunc(arg, func(t engine.Token) bool { return t.Category == engine.Space }); len(arg) == 1 && len(arg[0].Text) == 1 && arg[0].Text[0] < 0x80 {
		char := arg[0].Text
		r.engine.SetCategory(char[0], engine.Active)
		r.engine.Push(slices.Concat(t.Parse(`\def`), []engine.Token{t.Make(engine.Active, char)},
			t.Braced(slices.Concat(t.Parse(`\@either\ifmmode`), t.Braced([]engine.Token{t.Make(engine.Other, char)}),
				t.Braced([]engine.Token{t.Make(engine.Escape, "verb"), t.Make(engine.Other, char)}))))...)
	}
}
