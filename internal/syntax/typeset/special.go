package typeset

import (
	"strconv"

	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/vocabulary"
)

// special sets a special function as books do, where that reads back as nothing else. Otherwise it returns "".
func (t typesetter) special(e node) string {
	if upper, lower, z, ok := function.HypergeometricParts(e); ok {
		head := t.row(t.scripts(t.mark(sign{"{}", ""}), t.number(strconv.Itoa(len(upper))), ""), t.scripts(t.letter("F"), t.number(strconv.Itoa(len(lower))), ""))
		semicolon := t.mark(sign{";", ";"})
		return t.row(head, t.fence("(", ")", t.row(t.list(commaSign, upper), semicolon, t.list(commaSign, lower), semicolon, t.set(z)), tall(e)))
	}
	f, ok := function.Of(e)
	if !ok || f.Letter.Sub == 0 || f.Letter.Sub+f.Letter.Super >= len(e.Args()) || vocabulary.IsStatistic(f.Letter.Symbol) {
		return ""
	}
	args, above := e.Args(), ""
	if f.Letter.Super > 0 {
		above = t.fence("(", ")", t.list(commaSign, args[1:1+f.Letter.Super]), false)
	}
	return t.row(t.scripts(t.operator(f.Letter.Symbol), t.set(args[0]), above), t.fence("(", ")", t.list(commaSign, args[1+f.Letter.Super:]), tall(e)))
}

func (latex) operator(letter string) string    { return `\operatorname{` + letter + "}" }
func (m mathML) operator(letter string) string { return m.upright(letter) }
