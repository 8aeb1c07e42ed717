package typeset

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/vocabulary"
)

// An opaque value has no tree. Its name is the author's LaTeX without backslashes, and with round brackets for
// braces, as in E[frac(λ^n)(n!)]. This file sets that spelling as the formula that it was.

// opaque sets the name of an opaque value. One that is no such spelling stays text.
func (t typesetter) opaque(name string) string {
	if !strings.ContainsAny(name, "([^_|") || !isBalanced(name) {
		return t.text(name)
	}
	return (&spelling{typesetter: t, rest: name}).sequence()
}

func isBalanced(name string) bool {
	depth := 0
	for _, r := range name {
		switch r {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		}
		if depth < 0 || depth > limits.Nesting {
			return false
		}
	}
	return depth == 0
}

// A spelling is set from left to right.
type spelling struct {
	typesetter
	rest  string
	depth int
}

func (s *spelling) accept(prefix string) (found bool) {
	s.rest, found = strings.CutPrefix(s.rest, prefix)
	return found
}

func (s *spelling) atEnd() bool { return s.rest == "" || s.rest[0] == ')' || s.rest[0] == ']' }

// sequence sets all up to a closing bracket.
func (s *spelling) sequence() string {
	var pieces []string
	for !s.atEnd() {
		base, sub, super := s.atom(), "", ""
		for more := true; more; {
			switch {
			case sub == "" && s.accept("_"):
				sub = s.argument()
			case super == "" && s.accept("^"):
				super = s.argument()
			default:
				more = false
			}
		}
		pieces = append(pieces, s.scripts(base, sub, super))
	}
	return s.row(pieces...)
}

// bracket sets what stands between the bracket that comes next and its partner.
func (s *spelling) bracket() string {
	s.rest = s.rest[1:]
	inside := s.sequence()
	s.rest = s.rest[min(1, len(s.rest)):]
	return inside
}

// argument sets that of a command or a script: a bracket that stands for braces, or one piece.
func (s *spelling) argument() string {
	switch {
	case s.atEnd():
		return s.row()
	case s.rest[0] == '(':
		return s.bracket()
	case vocabulary.IsDigit(s.rest[0]):
		return s.number(s.take(1))
	}
	if s.depth++; s.depth > limits.Nesting {
		return s.character()
	}
	defer func() { s.depth-- }()
	if piece := s.command(); piece != "" {
		return piece
	}
	return s.character()
}

func (s *spelling) take(n int) (head string) {
	head, s.rest = s.rest[:n], s.rest[n:]
	return head
}

func (s *spelling) atom() string {
	if before := s.rest; before[0] == '(' || before[0] == '[' {
		inside := s.bracket()
		written := before[:len(before)-len(s.rest)]
		closer := map[byte]string{'(': ")", '[': "]"}[before[0]]
		return s.fence(before[:1], closer, inside, strings.Contains(written, "frac") || strings.Contains(written, "sum"))
	}
	if digits := len(s.rest) - len(strings.TrimLeft(s.rest, "0123456789.")); digits > 0 {
		return s.number(s.take(digits))
	}
	if piece := s.command(); piece != "" {
		return piece
	}
	if word := s.letters(); len(word) > 2 && strings.ContainsAny(word[1:], "aeiou") && word[1:] == strings.ToLower(word[1:]) || word == "Pr" {
		return s.upright(s.take(len(word)))
	}
	return s.character()
}

// letters returns the run of Latin letters that comes next, as far as the longest word goes.
func (s *spelling) letters() string {
	const longest = 40
	n := 0
	isSpelled := func(mark sign) bool { return n > 0 && strings.HasPrefix(s.rest[n:], strings.Trim(mark.tex, `\ `)) }
	for n < min(len(s.rest), longest) && vocabulary.IsLetter(s.rest[n]) && !slices.ContainsFunc(spelledSigns[:], isSpelled) {
		n++
	}
	return s.rest[:n]
}

// spelledSigns are those that a spelling has by their control words.
var spelledSigns = [...]sign{
	{`\nabla `, "∇"}, {`\partial `, "∂"}, {`\otimes `, "⊗"}, {`\oplus `, "⊕"}, {`\odot `, "⊙"}, {`\setminus `, "∖"},
	{`\bigcup `, "⋃"}, {`\bigcap `, "⋂"}, {`\subseteq `, "⊆"}, {`\emptyset `, "∅"}, {`\langle `, "⟨"}, {`\rangle `, "⟩"},
}

// command sets the control word that comes next with its arguments, or returns "".
func (s *spelling) command() string {
	switch {
	case s.accept("frac"):
		return s.fraction(s.argument(), s.argument())
	case s.accept("binom"):
		return s.choose(s.argument(), s.argument())
	case s.accept("sqrt"):
		return s.root(s.argument())
	case s.accept("laplace"):
		return s.transform()
	case s.accept("sum"):
		return s.mark(sign{`\sum`, "∑"})
	case s.accept("prod"):
		return s.mark(sign{`\prod`, "∏"})
	case s.letters() == "int" && s.accept("int"):
		return s.mark(sign{`\int`, "∫"})
	}
	for _, mark := range spelledSigns {
		if s.accept(strings.Trim(mark.tex, `\ `)) {
			return s.mark(mark)
		}
	}
	word := s.letters()
	for _, d := range vocabulary.Decorations {
		if strings.HasPrefix(word, d.Style) && len(s.rest) > len(d.Style) && s.rest[len(d.Style)] != ')' && s.rest[len(d.Style)] != ']' {
			s.take(len(d.Style))
			return s.accent(d.Command, d.Mark, s.argument())
		}
	}
	for n := len(word); n > 1; n-- {
		if vocabulary.GreekLetter(word[:n]) != 0 && (n == len(word) || n > 3) {
			return s.letter(s.take(n))
		}
		if vocabulary.IsOperator(word[:n]) || vocabulary.IsStatistic(word[:n]) {
			return s.upright(s.take(n))
		}
	}
	return ""
}

// transform sets what follows the sign of a Laplace transform.
func (s *spelling) transform() string {
	if !strings.HasPrefix(s.rest, "(") {
		return s.mark(laplaceSign)
	}
	return s.row(s.mark(laplaceSign), s.fence("{", "}", s.bracket(), true))
}

// character sets one letter or mark. One that is not known stays text.
func (s *spelling) character() string {
	const marks, commands = "≤≥≠≈∼∈∉∩∪→·∗…|<>∞", `le ge ne approx sim in notin cap cup to cdot ast dots vert lt gt infty`
	r, size := utf8.DecodeRuneInString(s.rest)
	text := s.take(size)
	switch before, _, isMark := strings.Cut(marks, text); {
	case r < utf8.RuneSelf && unicode.IsLetter(r):
		return s.letter(text)
	case vocabulary.GreekName(r) != "":
		return s.letter(vocabulary.GreekName(r))
	case isMark:
		return s.mark(sign{`\` + strings.Fields(commands)[utf8.RuneCountInString(before)] + " ", text})
	case r == '-':
		return s.mark(negativeSign)
	case r == '\'':
		return s.mark(primeSign)
	case strings.ContainsRune("+=,;:/!", r):
		return s.mark(sign{text, text})
	}
	return s.text(text)
}
