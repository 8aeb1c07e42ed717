package coq

import (
	"math"
	"strings"
	"unicode"
)

// comment returns any text as one comment. Coq reads strings and nested comments inside a comment, so the text can open or close neither.
func comment(text string) string {
	text = strings.Map(func(r rune) rune {
		switch {
		case r == '"':
			return '”'
		case r != '\n' && !unicode.IsPrint(r):
			return ' '
		}
		return r
	}, strings.ToValidUTF8(text, " "))
	text = strings.ReplaceAll(strings.ReplaceAll(text, "(*", "( *"), "*)", "* )")
	text = strings.NewReplacer("::", ": : ", "##", "# # ").Replace(text) // a CI runner takes these for commands, and a line may break anywhere
	return wrap("(* "+strings.ReplaceAll(strings.ReplaceAll(text, "\n", "\n   "), "\n   \n", "\n\n")+" *)", "   ")
}

// width is that of a line, where spaces allow it.
const width = 120

// wrap breaks long lines at spaces, and indents what it moves.
func wrap(text, indent string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		for room := width; len(line) > room+1; room = width - len(indent) {
			at := breakPoint(line, room)
			if at < 0 {
				break
			}
			b.WriteString(line[:at] + "\n" + indent)
			line = line[at+1:]
		}
		b.WriteString(line)
	}
	return b.String()
}

// breakPoint returns the best space in the second half of the room: one under the fewest brackets, and of those
// the last that a plus or a minus follows. If there is none it returns the first one after, or −1.
func breakPoint(line string, room int) int {
	best, least, depth := -1, math.MaxInt, 0
	for i := 0; i < len(line)-1 && (i < room || best < 0); i++ {
		switch line[i] {
		case '(':
			depth++
		case ')':
			depth--
		case ' ':
			cost := 3 * depth
			if rest := line[i:]; strings.HasPrefix(rest, " * ") || strings.HasPrefix(rest, " / ") {
				cost++
			} else if !strings.HasPrefix(rest, " + ") && !strings.HasPrefix(rest, " - ") {
				cost += 2
			}
			if i >= room/2 && cost <= least {
				best, least = i, cost
			}
		}
	}
	return best
}
