package markdown

import (
	"slices"
	"strings"
)

// command hands TeX a control word in the prose, which may define a macro or open a formula.
// TeX sees no further than the command can reach, or each definition that never closes would cost a walk to the end of the file.
func (m *reader) command(at int) {
	const withoutGroup, withGroup = 2 << 10, 64 << 10 // bytes
	end := min(len(m.text), at+withoutGroup)
	if strings.Contains(m.text[at:min(end, at+near)], "{") {
		end = min(len(m.text), at+withGroup)
	}
	if i, _ := slices.BinarySearch(m.openBraces, at); i < len(m.openBraces) {
		end = min(end, m.openBraces[i]+1)
	}
	m.tex.SetScope(m.scope)
	scanner := m.tex.Embedded(m.source, m.text[:end])
	scanner.At = at
	scanner.EmbeddedCommand()
	m.scanner.At = scanner.At
}

// unclosedBraces returns the offsets of the braces that nothing closes.
func unclosedBraces(text string) (open []int) {
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '{':
			open = append(open, i)
		case '}':
			open = open[:max(len(open)-1, 0)]
		}
	}
	return open
}
