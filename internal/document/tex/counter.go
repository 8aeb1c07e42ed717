package tex

import (
	"slices"
	"strconv"
	"strings"

	"example.org/verify/internal/document/tex/engine"
	"example.org/verify/internal/syntax/vocabulary"
)

// Counters are kept as LaTeX keeps them: the value in the register \c@name, the form
// in the macro \thename, and the counters that it resets in the macro \cl@name.

// counterCommand carries out a command on counters, and reports whether t is one.
func (r *Reader) counterCommand(t engine.Token) bool {
	switch t.Text {
	case "newcounter":
		name := r.word()
		r.newCounter(t, name)
		r.resetBy(t, name, r.optionalWord())
	case "setcounter", "addtocounter":
		name := "c@" + r.word()
		arg, _ := r.engine.Argument()
		n, known := r.engine.NumberIn(arg)
		if old, wasKnown := r.engine.Count(name); t.Text == "addtocounter" {
			n, known = old+n, known && wasKnown
		}
		r.engine.SetCount(name, n, known && !r.engine.Uncertain())
	case "stepcounter":
		r.step(r.word())
	case "refstepcounter":
		name := r.word()
		r.step(name)
		r.current = target{counter: name, number: r.the(t, name)}
	case "@addtoreset":
		name := r.word()
		r.resetBy(t, name, r.word())
	case "@removefromreset":
		name, list := r.word(), "cl@"+r.word()
		kept := slices.DeleteFunc(slices.Clone(r.engine.Lookup(list).Body()), func(t engine.Token) bool { return t.Text == name })
		r.engine.Define(list, engine.Constant(kept), true)
	default:
		return false
	}
	return true
}

func (r *Reader) newCounter(t engine.Token, name string) {
	r.engine.SetCount("c@"+name, 0, true)
	r.engine.Define("the"+name, engine.Constant(arabic(t, name)), true)
}

func arabic(t engine.Token, counter string) []engine.Token {
	return []engine.Token{t.Make(engine.Escape, "@arabic"), t.Make(engine.Escape, "c@"+counter)}
}

// mostResets bounds the counters that one step resets.
const mostResets = 256

func (r *Reader) resetBy(t engine.Token, name, outer string) {
	if list := r.engine.Lookup("cl@" + outer).Body(); outer != "" && len(list) < mostResets {
		r.engine.Define("cl@"+outer, engine.Constant(append(slices.Clip(list), t.Make(engine.Escape, name))), true)
	}
}

// step adds 1 to a counter, and resets those within it. Under a condition that is unknown, so is its value.
func (r *Reader) step(name string) {
	n, known := r.engine.Count("c@" + name)
	certain := !r.engine.Uncertain()
	r.engine.SetCount("c@"+name, n+1, known && certain)
	for reached, i := []string{name}, 0; i < len(reached) && len(reached) < mostResets; i++ {
		for _, inner := range r.engine.Lookup("cl@" + reached[i]).Body() {
			if !slices.Contains(reached, inner.Text) {
				reached = append(reached, inner.Text)
				r.engine.SetCount("c@"+inner.Text, 0, certain)
			}
		}
	}
}

// the returns what a counter prints, or "" if that is not known.
func (r *Reader) the(t engine.Token, counter string) string {
	return r.printed([]engine.Token{t.Make(engine.Escape, "the"+counter)})
}

var (
	symbols = vocabulary.Table("∗: ast", "⋆: star", "†: dagger dag", "‡: ddagger ddag", "′: prime", "§: S", "♯: sharp", "♭: flat",
		"♠: spadesuit", "♣: clubsuit", "♡: heartsuit", "♢: diamondsuit diamond", "△: triangle", "•: bullet", "#: #", "&: &", "_: _")
	invisible = vocabulary.Table("invisible: relax protect ignorespaces unskip rm bf it sf em normalfont upshape bfseries itshape scshape " +
		"mathrm mathbf mathit mathcal mathsf ensuremath , ; ! / @")
)

// printed returns tokens as the plain text of a number or a title, or "" if a part of it is not known.
func (r *Reader) printed(tokens []engine.Token) string {
	const longest = 80
	var b strings.Builder
	for tokens = r.engine.Expand(tokens); len(tokens) > 0 && b.Len() < longest; tokens = tokens[1:] {
		switch t := tokens[0]; {
		case t.Is("~"), t.Calls(" "), t.Calls("space"):
			b.WriteByte(' ')
		case t.Category == engine.Letter || t.Category == engine.Other || t.Category == engine.Space:
			b.WriteString(t.Text)
		case t.Category != engine.Escape || invisible(t.Text) != "" || textCommands(t.Text) != "":
		case symbols(t.Text) != "":
			b.WriteString(symbols(t.Text))
		case vocabulary.GreekLetter(t.Text) != 0:
			b.WriteRune(vocabulary.GreekLetter(t.Text))
		case isReference(t):
			name, rest := referenced(tokens)
			number := r.numberOf(name)
			if number == "" {
				return ""
			}
			b.WriteString(number)
			tokens = tokens[len(tokens)-len(rest)-1:]
		default:
			return ""
		}
	}
	return strings.Join(strings.Fields(b.String()), " ")
}

// adopt sets a counter by the number that an .aux file has in place of the counted one, so that what has no label follows on.
func (r *Reader) adopt(counter, counted, printed string) {
	if counted == printed {
		return
	}
	n, err := strconv.Atoi(printed[len(strings.TrimRight(printed, "0123456789")):])
	stem := func(number string) string { return strings.TrimRight(number, "0123456789") }
	r.engine.SetCount("c@"+counter, n, err == nil && (stem(counted) == stem(printed) || counted == "" && stem(printed) == ""))
}
