package typeset

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/vocabulary"
)

// A name is letters and digits, so the parser spells the marks of a symbol out: x^* is x_star, Δx is Deltax, and the
// subscript of f_{X+Y} is XplusY. This file sets them as they were written.

var (
	starSign   = sign{"*", "∗"}
	bulletSign = sign{`\bullet `, "∙"}
	slashSign  = sign{"/", "/"}
)

// name sets a symbol, or with its indices the term of a sequence.
func (t typesetter) name(name string, indices ...node) string {
	if open := t.openName(name, indices); open != "" {
		return open
	}
	bare := strings.TrimRight(name, "'")
	base, label, _ := strings.Cut(bare, "_")
	var above []string
	if rest, isRaised := strings.CutSuffix(label, "sup"); isRaised && len(indices) > 0 { // x_j^{(k)}
		last := len(indices) - 1
		label, above, indices = rest, []string{t.bracketed(indices[last])}, indices[:last]
	}
	if rest, isStarred := strings.CutSuffix(label, "star"); isStarred {
		label, above = rest, slices.Insert(above, 0, t.mark(starSign))
	}
	primes := slices.Repeat([]string{t.mark(primeSign)}, len(name)-len(bare))
	if len(above) > 0 {
		return t.scripts(t.decorated(base), t.subscript(label, indices), t.row(append(above, primes...)...))
	}
	out := t.scripts(t.decorated(base), t.subscript(label, indices), "")
	if len(primes) > 0 {
		return t.row(append([]string{out}, primes...)...)
	}
	return out
}

func (t typesetter) decorated(name string) string {
	if rest, found := strings.CutPrefix(name, "Delta"); found && isLetter(rest) {
		return t.row(t.letter("Delta"), t.decorated(rest))
	}
	letter, styles := vocabulary.Undecorated(name)
	out := t.letter(letter)
	for _, style := range slices.Backward(styles) {
		for _, d := range vocabulary.Decorations {
			if d.Style == style {
				out = t.accent(d.Command, d.Mark, out)
			}
		}
	}
	return out
}

// isLetter reports whether a name is one letter, be it Greek or decorated.
func isLetter(name string) bool {
	letter, _ := vocabulary.Undecorated(name)
	return len(letter) == 1 || vocabulary.GreekLetter(letter) != 0
}

// subscript sets a label with some indices. Where the two were written as one, the label has an x for each index, and an o for each dot.
func (t typesetter) subscript(label string, indices []node) string {
	places := strings.Repeat("x", len(indices))
	switch {
	case label == "" && len(indices) == 0:
		return ""
	case len(indices) == 0:
		return t.label(label)
	case label == "" && len(indices) == 1 && looksLikeTwoSubscripts(indices[0]):
		return t.list(dotSign, indices[0].Args())
	case label == "":
		return t.list(commaSign, indices)
	case strings.ReplaceAll(label, "o", "") == places:
		var pieces []string
		for _, r := range label {
			if r == 'o' {
				pieces = append(pieces, t.mark(bulletSign))
			} else {
				pieces, indices = append(pieces, t.set(indices[0])), indices[1:]
			}
		}
		return t.row(pieces...)
	case strings.HasPrefix(label, places):
		return t.row(t.list(commaSign, indices), t.mark(commaSign), t.label(label[len(places):]))
	}
	return t.row(t.label(strings.TrimSuffix(label, places)), t.mark(commaSign), t.list(commaSign, indices))
}

// label sets the subscript of a name.
func (t typesetter) label(sub string) string {
	for _, s := range []struct {
		word string
		sign sign
	}{{"plus", plusSign}, {"minus", minusSign}, {"over", slashSign}, {"cap", sign{` \cap `, "∩"}}, {"cup", sign{` \cup `, "∪"}}, {"c", commaSign}} {
		before, after, found := strings.Cut(sub, s.word)
		if found && before != "" && after != "" && (s.word == "plus" || s.word == "minus" || isList(sub, s.word)) {
			return t.row(t.label(before), t.mark(s.sign), t.label(after))
		}
	}
	switch {
	case sub == "plus":
		return t.mark(sign{"+", "+"})
	case sub == "minus":
		return t.mark(negativeSign)
	case sub == "infty":
		return t.mark(infinitySign)
	case strings.HasPrefix(sub, "minus") && strings.Trim(sub[len("minus"):], "0123456789") == "":
		return t.row(t.mark(negativeSign), t.number(sub[len("minus"):]))
	case isLetter(sub) && !slices.Contains([]string{"bars", "bare", "call", "calc", "dots", "hats"}, sub):
		return t.decorated(sub)
	case vocabulary.IsDigit(sub[0]):
		return t.number(sub)
	}
	return t.letter(sub)
}

// isList reports whether a label is letters or numbers with a separator between them, as icj is, and no word, as act is.
func isList(label, separator string) bool {
	isItem := func(item string) bool {
		return item != "" && (isLetter(item) || strings.Trim(item, "0123456789") == "")
	}
	isWord := slices.Contains([]string{"ace", "act", "eco", "ice", "sca"}, label)
	return !isWord && !slices.ContainsFunc(strings.Split(label, separator), func(item string) bool { return !isItem(item) })
}

// looksLikeTwoSubscripts reports whether e is a product that, set without a dot, reads as a_{ij} or p_{0j} does. That of a_{2n} does not.
func looksLikeTwoSubscripts(e node) bool {
	if e.Op() != exprtree.Mul || len(e.Args()) != 2 {
		return false
	}
	isMultiple := e.Arg(0).Op() == exprtree.Number && !e.Arg(0).Is(0)
	return !isMultiple && !slices.ContainsFunc(e.Args(), func(f node) bool { return len(f.Args()) > 0 })
}
