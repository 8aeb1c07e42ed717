package parser

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/vocabulary"
)

// An Error says where the reader stopped, and why.
type Error struct {
	Span    exprtree.Span
	Message string
	Macro   string // the unknown macro, if that is the cause
	Cause   error  // the limit, if that is the cause
}

func (e *Error) Error() string { return e.Message }

func (e *Error) Unwrap() error { return e.Cause }

// Locate returns the error with its line and column in src, and a caret under the place.
func (e *Error) Locate(src string) error {
	const margin = 50
	at := min(e.Span.Start, len(src))
	start := strings.LastIndexByte(src[:at], '\n') + 1
	rest, _, _ := strings.Cut(src[at:], "\n")
	before, after := []rune(src[start:at]), []rune(rest)
	place := fmt.Sprintf("column %d", len(before)+1)
	if strings.Contains(strings.TrimSpace(src), "\n") {
		place = fmt.Sprintf("line %d, %s", strings.Count(src[:at], "\n")+1, place)
	}
	if len(before) > margin {
		before = append([]rune{'…'}, before[len(before)-margin:]...)
	}
	if len(after) > margin {
		after = append(after[:margin], '…')
	}
	line := strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) || r == utf8.RuneError {
			return ' '
		}
		return r
	}, string(before)+string(after))
	return fmt.Errorf("%s: %w\n    %s\n    %s^", place, e, line, strings.Repeat(" ", len(before)))
}

// unread lists standard notation that the tree has no node for, as against a macro whose definition is missing.
var unread = vocabulary.Table("unread: pm mp lfloor rfloor lceil rceil langle rangle | Vert lVert rVert nabla partial oint cup cap bigcup bigcap " +
	"setminus emptyset varnothing bmod pmod mod otimes oplus odot top dagger neg lnot Re Im ddots underline over choose atop " +
	"square Box blacksquare bullet aleph imath jmath nmid parallel angle triangle overrightarrow check breve liminf limsup ker # _ &")
