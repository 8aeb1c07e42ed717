package tex

import (
	"errors"
	"fmt"
	"slices"
	"testing"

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
