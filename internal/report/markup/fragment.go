package markup

import (
	"bufio"
	"strings"
)

// Fragment returns blocks as HTML, for a page that has the StyleSheet.
func Fragment(blocks ...Block) string {
	var b strings.Builder
	m := markup{bufio.NewWriter(&b)}
	m.blocks(blocks)
	_ = m.out.Flush() // a builder takes all
	return b.String()
}

// StyleSheet returns the CSS of every report.
func StyleSheet() string { return styleSheet }
