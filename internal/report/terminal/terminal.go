// Package terminal keeps text harmless on a terminal, colours it there, and
// shows the progress of a long run.
package terminal

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/term"

	"example.org/verify/identities"
)

// Clean returns text as one line that a terminal, or the log of a CI job, only prints. White space
// becomes a space. Other controls, the marks that reorder text and bytes that are not UTF-8 become U+FFFD.
func Clean(text string) string { return withoutCommands(strings.Map(harmless, text)) }

// CleanLines is Clean for text whose line ends and tabs are to stay.
func CleanLines(text string) string {
	lines := strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	for i, line := range lines {
		lines[i] = withoutCommands(strings.Map(func(r rune) rune {
			if r == '\t' {
				return r
			}
			return harmless(r)
		}, line))
	}
	return strings.Join(lines, "\n")
}

// withoutCommands keeps a line from giving orders to a CI runner, which obeys a "::" at its start and a "##[" anywhere.
// With "./" before it, the name of a file still names that file.
func withoutCommands(line string) string {
	if strings.HasPrefix(strings.TrimLeftFunc(line, unicode.IsSpace), "::") {
		line = "./" + line
	}
	return strings.ReplaceAll(strings.ReplaceAll(line, "##[", "## ["), "##vso[", "## vso[")
}

// CleanJSON returns JSON that means the same, with an escape for each character that Clean would not let through.
func CleanJSON(data []byte) []byte {
	data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("##["), []byte(`##\u005b`)), []byte("##vso["), []byte(`##vso\u005b`))
	isHarmful := func(r rune) bool { return r > '~' && harmless(r) != r }
	var clean []byte
	for i := bytes.IndexFunc(data, isHarmful); i >= 0; i = bytes.IndexFunc(data, isHarmful) {
		r, size := utf8.DecodeRune(data[i:])
		clean, data = fmt.Appendf(append(clean, data[:i]...), `\u%04x`, r), data[i+size:]
	}
	return append(clean, data...)
}

func harmless(r rune) rune {
	switch {
	case ' ' <= r && r <= '~':
		return r
	case r == '\t' || r == '\n' || r == '\r' || r == '\u2028' || r == '\u2029':
		return ' '
	case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
		return unicode.ReplacementChar
	}
	return r
}

// interactive reports whether f is a terminal that understands escape sequences.
func interactive(f *os.File) bool {
	return term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb"
}

// A Style colours text. The zero Style leaves it plain.
type Style struct{ colour bool }

// StyleOf returns the style for f: coloured on a terminal, unless NO_COLOR is set.
func StyleOf(f *os.File) Style { return Style{os.Getenv("NO_COLOR") == "" && interactive(f)} }

func (s Style) paint(code, text string) string {
	if !s.colour {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}

// Bold returns text in bold.
func (s Style) Bold(text string) string { return s.paint("1", text) }

// Warning returns text in the colour of a suspect step.
func (s Style) Warning(text string) string { return s.paint("1;35", text) }

// Verdict returns the verdict's word in its colour.
func (s Style) Verdict(v identities.Verdict) string {
	codes := [...]string{identities.Undecided: "33", identities.Proved: "32", identities.Checked: "36", identities.Refuted: "1;31", identities.Given: "2"}
	return s.paint(codes[v], v.String())
}
