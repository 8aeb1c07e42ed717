package identities

// One formula of a problem, with its left side.

import (
	"context"
	"errors"
	"slices"
	"strings"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/problemfile"
	"example.org/verify/internal/syntax/parser"
)

// outsideBrackets returns a text with a space for each byte that stands between brackets or braces.
func outsideBrackets(text string) string {
	out, depth := []byte(text), 0
	for i, c := range out {
		if strings.IndexByte(")]}", c) >= 0 {
			depth--
		}
		if depth > 0 {
			out[i] = ' '
		}
		if strings.IndexByte("([{", c) >= 0 {
			depth++
		}
	}
	return string(out)
}

// splitLeftSide cuts a text after its first equals sign outside brackets and the spaces behind that. The left part is "" if there is none.
func splitLeftSide(text string) (left, right string) {
	i := strings.IndexByte(outsideBrackets(text), '=')
	if i < 0 || strings.ContainsAny(text[max(i-1, 0):i], "<>!") {
		return "", text
	}
	right = strings.TrimLeftFunc(text[i+1:], unicode.IsSpace)
	return text[:len(text)-len(right)], right
}

// isName reports whether a left side only names a function, as "\bar B_P(t)" and "E[B(t)]" do, and "2B(t)" and "B(t) - P" do not.
func (r *problemReader) isName(left string) bool {
	outer := strings.TrimSpace(outsideBrackets(left))
	if outer == "" || unicode.IsDigit(rune(outer[0])) || strings.ContainsAny(outer, "+-−/*·×") && !strings.Contains(outer, "^*") {
		return false
	}
	if slices.ContainsFunc([]string{`frac`, `\cdot`, `\times`, `\int`, `\sum`}, func(macro string) bool { return strings.Contains(outer, macro) }) {
		return false
	}
	// In "mu B(t)" a symbol of the problem is a factor.
	head, _, _ := strings.Cut(left, "(")
	read, err := parser.Parse(head, r.setting.syntax)
	return err != nil || read.Expr.Op() != exprtree.Mul || !slices.ContainsFunc(exprtree.Free(read.Expr), func(name string) bool { return r.setting.syntax.Symbols[name] })
}

// formula reads a value of the file, and fills in what a Judgement says of its text.
func (r *problemReader) formula(ctx context.Context, what string, v problemfile.Value) (Judgement, error) {
	left, right := splitLeftSide(v.Text)
	var notes []string
	if left != "" {
		name := strings.Trim(left, " \t\n=:&")
		if !r.isName(name) {
			return Judgement{}, v.Errorf("%s: the left side %q must be a name, such as f(%s); solve for that", what, name, r.Frame.Time)
		}
		v, notes = v.From(len(left)), []string{"the left side " + name + " is taken as a name for the function"}
	}
	read, err := r.setting.formula(ctx, right)
	if stop, ok := errors.AsType[*parser.Error](err); ok {
		v = v.From(min(stop.Span.Start, len(right)))
	}
	if err != nil {
		return Judgement{}, v.Errorf("%s: %w", what, err)
	}
	if i := slices.IndexFunc(r.random, read.meant.Uses); i >= 0 {
		return Judgement{}, v.Errorf("%s: %s is a random variable, which is not worked with here", what, r.random[i])
	}
	return Judgement{Variant: Variant{Formula: right}, LeftSide: left, Reading: read.meant, Notes: distinct(notes, r.setting.notes(read), conventions(read.meant))}, nil
}
