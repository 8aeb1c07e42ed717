package tex

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"example.org/verify/internal/document"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/token"
)

func read(text string) *document.Document {
	r := NewReader("a.tex", Macros{}, nil)
	r.LaTeX(document.NewSource("a.tex", text))
	return r.Finish()
}

func TestMacroThatNeverEndsCostsOneFormula(t *testing.T) {
	for _, definition := range []string{`\def\a{\a}`, `\def\a{x\a\a}`, `\def\a{\b x}\def\b#1{\b{#1#1}}`} {
		doc := read(definition + `$\a$ $b$`)
		if _, ok := errors.AsType[*limits.Error](doc.Formulas[0].Err); !ok || doc.Formulas[1].Err != nil {
			t.Errorf("%s: got %v and %v", definition, doc.Formulas[0].Err, doc.Formulas[1].Err)
		}
	}
}

func TestSectionsAndTheoremsAreNumbered(t *testing.T) {
	doc := read(`\documentclass{article}\newtheorem{thm}{Theorem}[section]\newtheorem{lem}[thm]{Lemma}
\section{A}$a$\subsection{B}\begin{thm}$b$\end{thm}\begin{lem}\end{lem}\begin{proof}$c$\end{proof}\appendix\section{C}$d$`)
	var got []string
	for _, f := range doc.Formulas {
		got = append(got, fmt.Sprintf("%s %d-%d %s", f.Section.Name, f.Section.Start, f.Section.End, f.Within()))
	}
	if want := []string{"section 1 0-3 ", "section 1.1 1-3 Theorem 1.1", "section 1.1 1-3 the proof of Lemma 1.2", "appendix A 3-4 "}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestMacrosCarryOverWithoutChangingTheirOwner(t *testing.T) {
	first := NewReader("context.tex", Macros{}, nil)
	first.LaTeX(document.NewSource("context.tex", `\def\a{x}`))
	for _, c := range [][2]string{{`\def\a{y}$\a$`, "y"}, {`$\a$`, "x"}} {
		r := NewReader("a.tex", first.Macros(), nil)
		r.LaTeX(document.NewSource("a.tex", c[0]))
		if got := token.Spell(r.Finish().Formulas[0].Tokens); got != c[1] {
			t.Errorf("%s: got %s, want %s", c[0], got, c[1])
		}
	}
}

// show lists the formulas of a document, each with its numbers and its scope, and then the notices.
func show(doc *document.Document) string {
	var parts []string
	for _, f := range doc.Formulas {
		text := token.Compact(f.Tokens)
		for _, n := range f.Numbers {
			text += " (" + n.Text + ")"
		}
		if f.Within() != "" {
			text += " in " + f.Within()
		}
		parts = append(parts, text)
	}
	for _, n := range doc.Notices {
		parts = append(parts, fmt.Sprintf("%d:%d %s", n.Place.Line, n.Place.Column, n.Message))
	}
	return strings.Join(parts, " | ")
}

const passedOver = "this formula is passed over: it is not typeset as a part of the text"

const inNoFormula = "this equation is in no formula, and is not read; if a macro or an environment opens one, define that in a --context file"

var readings = []struct{ text, want string }{
	// What is passed over, or never closes, is named.
	{`\iffalse $a=1$ $b$ \fi $c$`, "c | 1:10 " + passedOver},
	{"\\def\\x#1{}\\x{$a=1$\n\\[b<2\\]}$c$", "c | 1:14 2 formulas from here to line 2 are passed over: they are not typeset as a part of the text"},
	{`\begin{tikzpicture}$a=1$\end{tikzpicture}$b$\end{document}$c=1$`, "b | 1:20 " + passedOver + " | 1:59 " + passedOver},
	{`\def\x{$a=1$}\verb|$b=1$|\url{$c=1$} % $d=1$`, ""},
	{`\iffalse $a$`, `a | 1:1 this \iffalse has no \fi, so what follows it is read`},
	{`\iftrue $a$`, `a | 1:1 this \iftrue has no \fi`},
	{`\def\x#1{}\x{$a$`, "a | 1:13 this { is never closed"},
	{`\begin{center}\x{\end{center}\begin{center}}$a$\end{center}`, "a"},
	{`\begin{center}{$a$\end{center}`, "a | 1:15 this { is never closed"},
	{`\begin{center}$a$`, `a | 1:1 this \begin{center} is never closed`},
	{`\begin{verbatim}$a$`, `a | 1:1 this \begin{verbatim} is never closed, so what follows it is read`},
	{"$a=1\n\n$b$", "b | 1:1 this formula has no closing $, and is not read"},
	{`\begin{align}a=1\section{A}$b$`, `b | 1:1 this formula has no closing \end{align}, and is not read | 1:1 this \begin{align} is never closed`},
	{`\[\frac{1}{2\]$b$`, "frac{1}{2 | b | 1:11 this { is never closed"},
	{`\begin{tabular}{>{$}c<{$}}a\end{tabular}$b$`, "b | 1:1 the cells of a column that sets mathematics by itself are not read"},
	{`\def\a{\a}\a$b$`, `b | 1:11 the macro \a is past the limit of 50000 tokens from one use of a macro, and what it stands for is not read`},

	// A condition that is not known has both branches read, and nothing is proved from a guess.
	{`\ifpdf$a$\else$b$\fi`, "a | b"},
	{`\iftoggle{t}{$a$}{$b$}`, "a | b"},
	{`\usepackage{other}\ifdefined\x$a$\else$b$\fi`, "a | b"},
	{`$\ifpdf1\else2\fi$`, "if?1else?2fi?"},
	{`\ifpdf\def\n{1}\else\def\n{2}\fi$\n$`, "n?"},
	{`\ifpdf\def\n{1}$\n$\else\def\n{1}\fi$\n$`, "1 | 1"},
	{`\newif\ifa\ifpdf\atrue\fi\ifa$a$\else$b$\fi`, "a | b"},
	{`\ifpdf\end{document}\fi$a$`, "a"},
	{`\def\n{1}\patchcmd\n{1}{2}{}{}$\n$`, "n?"},
	{`\iffalse$\ifft x$\fi$\ifft y$`, "iffty"},
	{`\iffalse\ifpdf\fi$a$\fi$b$`, "b"},

	// A command that is rebuilt from what is not known keeps its meaning.
	{`\renewcommand\sqrt[1]{\setbox0=\hbox{$#1$}\box0}$\sqrt2$`, "sqrt2"},
	{`\makeatletter\renewcommand\frac[2]{\my@frac}$\frac12$`, "frac12"},
	{`\renewenvironment{cases}{\left\{\array{ll}}{\endarray\right.}$\begin{cases}1\end{cases}$`, "begin{cases}1end{cases}"},
	{`\makeatletter\def\small{\@setfontsize\small89}\small$a$`, "a"},

	// What ends a definition, and when it is made.
	{`\def\n{1}\begin{tabular}{ll}\def\n{2}$\n$&$\n$\def\n{3}\\$\n$\end{tabular}`, "2 | 1 | 1"},
	{`\def\n{1}\begin{align*}\def\n{2}\n&\n\gdef\n{3}\\\n\end{align*}`, `2&1\\3`},
	{`\def\n{1}\begin{center}\def\n{2}\\$\n$\end{center}`, "2"},
	{`\documentclass{article}\AtBeginDocument{\def\n#1{#1}}\def\n#1{3}\begin{document}$\n2$`, "2"},
	{`\AtBeginDocument{\def\n{2}}$\n$`, "2"},
	{`\def\n{1}\iflanguage{english}{\def\n{2}}{}$\n$`, "n?"},
	{`\newif\ifa\IfSubStr{a}{b}{\atrue}{}\ifa$a$\else$b$\fi`, "a | b"},
	{`\def\n{1}{\def\n{2}}\noindent{\def\n{3}$\n$}$\n$`, "3 | 1"},
	{`\def\b{1}\foreach\a/\b in{2/3}{$\b$}`, "b?"},

	// A macro is one argument of a command that is itself a macro in LaTeX.
	{`\def\t{10}$\frac\t2\frac1\t\binom{\frac\t\t}\t\t\sqrt\t\frac\pi\dx$`, "frac{10}2frac1{10}binom{frac{10}{10}}{10}10sqrt10fracpi{dx}"},

	// Equations in boxes, and in what is not known to be a formula.
	{`\[\resizebox{.9\hsize}{!}{ $a=1$}\]\[\colorbox{red}{\(b\)}\]$1\fbox{ }$`, "a=1 | b | 1fbox{}"},
	{`$a\cancel{=}b$`, "a≠b"},
	{`\beq x^2=1=y\eeq`, "1:9 " + inNoFormula},
	{`\begin{myeq}a=\frac12\end{myeq}`, "1:14 " + inNoFormula},
	{`\begin{tikzcd}[sep=small]A^2\end{tikzcd} n = 5\input{glyphtounicode}`, ""},

	// Text within formulas, and formulas within that.
	{`\[a\text{ if \(b\) and \ensuremath{c}}\]`, "aifbandc"},
	{`\[a\footnote{$b$}+c\]`, "b | a+c"},
	{`$x²³ + α$`, "x^{23}+alpha"},
	{`\usepackage{siunitx}$\SI{3}{\m}$ $\num{1+-2}$`, `3[\m ] | @number?`},

	// Layout that looks like mathematics, and mathematics that looks like layout.
	{`\[a\\[-2\jot]b\\[.5em]c\\[2\pi]\\ [2+\pi]\]`, `a\\b\\c\\[2pi]\\[2+pi]`},
	{`\[\begin{aligned}[x,y]\end{aligned}\begin{multlined}[t][3cm]z\end{multlined}\]`, "[x,y]z"},
	{`\[\text{for all $m$, }n\]`, "for allm,n"},
	{`$0.\underline{12}12$ $0.\underline{12}$ $0.1\mathbf{2}$`, "0.1212 | 0.12underline | 0.12"},

	// Numbers and scopes.
	{`\begin{equation}a\end{equation}\[b\tag{$\ast$}\]$$c\eqno(7)$$`, `a | b (∗) | c\quad(7) (7)`},
	{`\documentclass{article}\begin{equation}a\label{a}\end{equation}\[b\tag{\ref{a}$'$}\]`, "a (1) | b (1')"},
	{`\documentclass{article}\ifpdf\begin{equation}a\end{equation}\fi\begin{equation}b\end{equation}`, "a | b"},
	{`\documentclass{article}\mathtoolsset{showonlyrefs}\begin{equation}a\end{equation}`, "a"},
	{`\documentclass{IEEEtran}\begin{IEEEeqnarray}{rCl}a\\b\IEEEnonumber\\c\IEEEyesnumber\IEEEyessubnumber\\d\IEEEyessubnumber\end{IEEEeqnarray}`, `a\\b\\c\\d (1) (2a) (2b)`},
	{`\newtheorem{t}{Theorem}\begin{t}\label{x}\end{t}\begin{t}\end{t}\begin{proof}[Of \ref{x}]\begin{itemize}\item$a$\end{itemize}\end{proof}`, "a in the proof of Theorem 1"},
	{`\newtheorem{e}{Exercise}\begin{e}\end{e}\begin{solution}$a$\end{solution}$b$`, "a in the solution of Exercise 1 | b"},
}

func TestReadings(t *testing.T) {
	for _, c := range readings {
		if got := show(read(c.text)); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func TestOnlyANoticeThatCostsAFormulaIsNoRemark(t *testing.T) {
	for text, remark := range map[string]bool{
		`{$a$`: true, `\begin{center}$a$`: true, `\iftrue$a$`: true, `\iffalse$a$`: true, `\begin{verbatim}$a$`: true,
		`$a=1`: false, `\input{missing}`: false, `\def\a{\a}\a`: false, `\beq x^2=1\eeq`: false,
	} {
		if notices := read(text).Notices; len(notices) != 1 || notices[0].Remark != remark {
			t.Errorf("%s: got %v", text, notices)
		}
	}
}

func TestNoticesFollowTheirLines(t *testing.T) {
	if got, want := show(read("{\n\\iftrue")), `1:1 this { is never closed | 2:1 this \iftrue has no \fi`; got != want {
		t.Errorf("got %s", got)
	}
}

func TestManyLoopsLeaveOtherMacrosAlone(t *testing.T) {
	for _, body := range []string{`\a`, `\expandafter\a\a`, `\csname\a\endcsname`, `\iftrue\a\fi`} {
		doc := read(`\def\a{` + body + `}\def\h{\frac12}` + strings.Repeat(`$\a=1$ `, 100) + `$\h$`)
		if len(doc.Formulas) != 101 || len(doc.Notices) > 0 {
			t.Fatalf("%s: got %d formulas and %d notices", body, len(doc.Formulas), len(doc.Notices))
		}
		if last := doc.Formulas[100]; token.Compact(last.Tokens) != "frac12" || last.Err != nil {
			t.Errorf("%s: got %s, %v", body, token.Compact(last.Tokens), last.Err)
		}
	}
}

func TestScopesFormATree(t *testing.T) {
	doc := read(`\begin{lemma}$a$\end{lemma}\begin{proof}\begin{enumerate}\item$b$\item$c$\footnote{$d$}\end{enumerate}\end{proof}`)
	a, b, c, d := doc.Formulas[0].Scope, doc.Formulas[1].Scope, doc.Formulas[2].Scope, doc.Formulas[3].Scope
	kinds := []document.ScopeKind{a.Kind, b.Kind, b.Parent.Kind, b.Parent.Parent.Kind, d.Kind}
	want := []document.ScopeKind{document.TheoremScope, document.ItemScope, document.ListScope, document.ProofScope, document.FootnoteScope}
	if !slices.Equal(kinds, want) || b.Contains(c) || b.Parent != c.Parent || !c.Contains(d) || b.Parent.Parent.Of != a {
		t.Errorf("got the kinds %v, or the wrong parents", kinds)
	}
}

func TestDirectiveInAnArgumentKeepsItsFormula(t *testing.T) {
	doc := read("\\def\\x#1{#1}\\x{$a$\n% verify: skip\n$b$}")
	if len(doc.Directives) != 1 || doc.Directives[0].From != 1 {
		t.Errorf("got %+v", doc.Directives)
	}
}

func project(files ...string) Project {
	fs := fstest.MapFS{}
	for pair := range slices.Chunk(files, 2) {
		fs[pair[0]] = &fstest.MapFile{Data: []byte(pair[1])}
	}
	return Project{FS: fs}
}

func TestProjects(t *testing.T) {
	const equations = `\begin{equation}a\label{a}\end{equation}\begin{equation}b\end{equation}`
	for _, c := range []struct {
		project    Project
		main, want string
	}{
		{project("e.tex", "3"), `\def\f{e}$1+\input{\f}$ $\input e $`, "1+3 | 3"},
		{project("p/a.tex", `\input{b}`, "p/b.tex", "$b$\\endinput $c$\n$d$"), `\import{p/}{a}$e$`, "b | c | e"},
		{project("own.sty", `\newif\if@a\DeclareOption{a}{\@atrue}\ProcessOptions\if@a\def\x{1}\else\def\x{2}\fi`), `\usepackage[a]{own}$\x$`, "1"},
		{project("own.cls", `\def\equation{$$\my@number}\def\section{}\newtheorem{t}{Satz}{`), `\documentclass{own}\begin{t}` + equations + `\end{t}`, "a (1) in Satz 1 | b (2) in Satz 1"},
		{project("part.tex", `\documentclass[main]{subfiles}\begin{document}$a$\end{document}`), `\documentclass{book}\subfile{part}$b$`, "a | b"},
		{project("main.aux", `\@input{c.aux}`, "c.aux", `\newlabel{a}{{7}{1}{}{equation.7}{}}\newlabel{l}{{4}{1}}`),
			`\documentclass{other}\begin{lemma}\label{l}` + equations + `\end{lemma}`, "a (7) in Lemma 4 | b (8) in Lemma 4"},
	} {
		r := c.project.NewReader("main.tex", Macros{}, nil)
		r.LaTeX(document.NewSource("main.tex", c.main))
		if got := show(r.Finish()); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.main, got, c.want)
		}
	}
}

func TestLabelOfAFigureRenamesNoSection(t *testing.T) {
	r := project("main.aux", `\newlabel{f}{{9}{1}}\newlabel{s}{{5}{1}}`).NewReader("main.tex", Macros{}, nil)
	r.LaTeX(document.NewSource("main.tex", `\documentclass{article}\section{A}\begin{figure}\label{f}\end{figure}$a$\section{B}\label{s}$b$\section{C}$c$`))
	var got []string
	for _, f := range r.Finish().Formulas {
		got = append(got, f.Section.Name)
	}
	if !slices.Equal(got, []string{"section 1", "section 5", "section 6"}) {
		t.Errorf("got %q", got)
	}
}

func TestChapterIsReadUnderItsRoot(t *testing.T) {
	const text = `\chapter{B}\begin{equation}\x\end{equation}`
	p := project("main.tex", `\documentclass{book}\def\x{1}\chapter{A}$a=1$\iffalse$b=1$\fi\include{parts/b}\def\x{2}`, "parts/b.tex", text)
	for name, want := range map[string]string{"parts/b.tex": "1 (2.1)", "parts/other.tex": "2"} {
		r := p.NewReader(name, Macros{}, nil)
		included, err := r.Chapter("main.tex", document.NewSource(name, text))
		if doc := r.Finish(); err != nil || included != (name == "parts/b.tex") || show(doc) != want || doc.Root != "main.tex" {
			t.Errorf("%s: got %s under %s, %v, %v", name, show(doc), doc.Root, included, err)
		}
	}
}

// Manuscripts under review wrap each display so, to have their lines numbered.
func TestADisplayThatIsCopiedByItsNameIsStillRead(t *testing.T) {
	doc := read(`\documentclass{article}\usepackage{lineno}
\newcommand\wrap[1]{\expandafter\let\csname old#1\expandafter\endcsname\csname #1\endcsname
  \expandafter\let\csname oldend#1\expandafter\endcsname\csname end#1\endcsname
  \renewenvironment{#1}{\linenomath\csname old#1\endcsname}{\csname oldend#1\endcsname\endlinenomath}}
\wrap{equation}\wrap{align*}\wrap{gather}
\begin{document}\begin{equation}a=b\end{equation}\begin{align*}c=d\end{align*}\begin{gather}e=f\end{gather}\end{document}`)
	if got := show(doc); len(doc.Formulas) != 3 || len(doc.Notices) > 0 || !strings.Contains(got, "a=b (1)") || !strings.Contains(got, "e=f (2)") {
		t.Errorf("got %s", got)
	}
}
