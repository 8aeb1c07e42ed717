package parser

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/token"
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
var unread = vocabulary.Table("unread: langle rangle | Vert lVert rVert nabla partial oint cup cap bigcup bigcap " +
	"setminus emptyset varnothing bmod pmod mod otimes oplus odot top dagger neg lnot Re Im ddots underline over choose atop " +
	"square Box blacksquare bullet aleph imath jmath nmid parallel angle triangle overrightarrow liminf limsup ker # _ &")

func (p *parser) fail(format string, args ...any) {
	panic(&Error{Span: p.peek().Span, Message: fmt.Sprintf(format, args...)})
}

// failAt fails with the caret under an earlier token.
func (p *parser) failAt(at int, format string, args ...any) {
	p.at = at
	p.fail(format, args...)
}

// within fails if a size is past its limit.
func (p *parser) within(size float64, limit int, what string) {
	if err := limits.Check(size, limit, what); err != nil {
		panic(&Error{Span: p.peek().Span, Message: err.Error(), Cause: err})
	}
}

func (p *parser) unexpected() {
	switch t := p.peek(); {
	case t.Kind == token.End:
		p.fail("the formula ends where a term should follow")
	case t.Kind == token.Command && strings.HasPrefix(t.Text, "begin{"):
		p.fail("the environment %s is not read", t.Text[len("begin"):])
	case t.Kind == token.Command && (unread(t.Text) != "" || lexer.IsFont(t)):
		p.fail(`\%s is not read here`, t.Text)
	case t.Kind == token.Command && !t.Closes():
		panic(&Error{Span: t.Span, Message: `unknown macro \` + t.Text, Macro: `\` + t.Text})
	case !p.tex && t.Is(".") && p.at > 0 && p.tokens[p.at-1].Is("/"):
		p.fail("Mathematica's /. is not read; write Subs(f, x, a)")
	case t.Is("@"):
		p.fail("@ is not read; write the call out, or a derivative as diff(f(x), x, n)")
	case t.Kind == token.Prose:
		p.fail("words stand in the formula")
	case t.Closes():
		p.fail("unexpected %q: nothing is open for it to close, or a term is missing", t.Text)
	default:
		p.fail("unexpected %q", t.Text)
	}
}
