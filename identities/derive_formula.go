package identities

// One formula of a problem, with its left side.

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/problemfile"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/theory/probability"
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

// splitLeftSide cuts a text after its first equals sign outside brackets, and the spaces behind that. The left part is "" if there is none.
func splitLeftSide(text string) (left, right string) {
	start := len(text) - len(withoutOpening(text))
	outer, _, _ := strings.Cut(outsideBrackets(text[start:]), `\begin`)
	i := strings.IndexByte(outer, '=')
	if i < 0 || strings.ContainsAny(outer[max(i-1, 0):i], "<>!") {
		return "", text
	}
	right = strings.TrimLeftFunc(text[start+i+1:], unicode.IsSpace)
	return text[:len(text)-len(right)], right
}

// withoutOpening returns a text without the marks that open a formula in LaTeX.
func withoutOpening(text string) string {
	text = strings.TrimLeft(text, "$ \t\n")
	for _, mark := range []string{`\[`, `\(`, `\begin{equation}`, `\begin{equation*}`, `\begin{align}`, `\begin{align*}`} {
		text = strings.TrimPrefix(text, mark)
	}
	return text
}

// The shape of a name, with all that is between brackets left out.
var (
	// decoration matches a face, an accent, the size of a bracket, or a space.
	decoration = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`\\(?:math[a-z]+|text[a-z]*|operatorname|boldsymbol|bar|overline|(?:wide)?(?:hat|tilde)|left|right|[bB]igg?[lr]?|displaystyle)\b|\\[,;! ]`)
	})
	// functionName matches a word or a group, then scripts that are no powers, then arguments. It captures the word.
	functionName = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\s*(?:(\\?\pL[\pL\pM\pN]*)|\{ *\})(?:\s*(?:_(?:\\?[\pL\pN]+|\{ *\})|\^(?:[*+-]|\{ *\})))*(?:\s*(?:\( *\)|\[ *\]|\\\{ *\}))*\s*$`)
	})
	// wholePower matches one in braces.
	wholePower = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[^(\[]*\^\{\s*\d+\s*\}`) })
)

// isName reports whether a left side only names a function, as "\bar B_P(t)" and "E[B(t)]" do.
// It is no name if it does something to one, as "2B(t)", "B(t) - P", "B'(t)" and "log(B(t))" do.
func isName(left string) bool {
	match := functionName().FindStringSubmatch(outsideBrackets(decoration().ReplaceAllString(left, " ")))
	if match == nil || wholePower().MatchString(left) {
		return false
	}
	applied, err := parser.Parse(match[1]+"(x + 1)", parser.Options{})
	return match[1] == "" || err != nil || applied.Expr.Op() == exprtree.Mul
}

// formula reads a value of the file, and fills in what a Judgement says of its text.
func (r *problemReader) formula(ctx context.Context, what string, v problemfile.Value) (Judgement, error) {
	left, right := splitLeftSide(v.Text)
	var notes []string
	if left != "" {
		name := strings.Trim(withoutOpening(left), " \t\n=:&")
		if !isName(name) {
			return Judgement{}, v.Errorf("%s: the left side “%s” must be a name, such as f(%s); solve for that", what, name, r.Frame.Time)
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
	isStray := func(name string) bool {
		return !r.setting.syntax.Symbols[name] && (r.Transform == nil || !r.Transform.Uses(name))
	}
	if parser.IsLaTeX(left) && !parser.IsLaTeX(right) && slices.ContainsFunc(exprtree.Free(read.meant), isStray) {
		if other, err := r.setting.formula(ctx, "{"+right+"}"); err == nil && !slices.ContainsFunc(exprtree.Free(other.meant), isStray) {
			return Judgement{}, v.Errorf("%s: the left side is LaTeX, and the right side is %v in the plain syntax but %v in LaTeX; put * between factors", what, read.meant, other.meant)
		}
	}
	if r.stated.model.isRandom(read.meant) && (r.FromFile || probability.Applies(sorts.Domain{}, read.meant)) {
		return Judgement{}, v.Errorf("%s: %v speaks of a random variable, which only the definition may", what, read.meant)
	}
	return Judgement{Variant: Variant{Formula: right}, LeftSide: left, Reading: read.meant, Notes: distinct(notes, r.setting.notes(read), conventions(read.meant))}, nil
}
