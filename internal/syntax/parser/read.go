// Package parser turns a formula into a tree. One grammar reads LaTeX and the plain
// syntax, with the forms that SymPy, Maxima and Mathematica print.
//
// It never guesses. A spelling is read, or refused with its cause and place, or
// reported as an [Ambiguity], so that the caller can try the other reading too.
package parser

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// mathematicaList finds the one use of braces that is not LaTeX: a list among the arguments of a call, as in Sum[f, {k, 1, n}].
var mathematicaList = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\b(?:[A-Z][a-zA-Z0-9]{2,}|D)\[(?:(?s:.*)[,>])?\s*\{`)
})

// mathematicaLetter finds the one use of a backslash that is not LaTeX: \[Lambda].
var mathematicaLetter = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\\\[[A-Z][a-zA-Z]+\]`) })

// IsLaTeX reports whether src is read as LaTeX, as it is if it has a backslash or a brace.
func IsLaTeX(src string) bool {
	if strings.Contains(src, `\[`) {
		src = mathematicaLetter().ReplaceAllString(src, "")
	}
	return strings.Contains(src, `\`) || strings.ContainsAny(src, "{}") && !mathematicaList().MatchString(src)
}

// Parse reads one formula, all of it. The error is an *Error.
func Parse(src string, opts Options) (Reading, error) {
	return parseText(src, opts, func(p *parser) node {
		p.role = formulaRole
		return p.formula()
	})
}

// ParseChain reads "a = b = …". The members are the arguments of the result, an Equal.
func ParseChain(src string, opts Options) (Reading, error) {
	return parseText(src, opts, func(p *parser) *exprtree.Expr {
		p.role = claimRole
		members := []*exprtree.Expr{p.formula()}
		for p.accept("=") {
			members = append(members, p.formula())
		}
		if len(members) == 1 && p.peek().Kind == token.End {
			p.fail(`a claim needs two sides with "=" between them`)
		}
		return exprtree.New(exprtree.Equal, members...)
	})
}

// ParseCondition reads a relation such as "a != b" or "0 < x <= 1".
func ParseCondition(src string, opts Options) (Reading, error) {
	return parseText(src, opts, (*parser).condition)
}

// ParseTokens reads one formula from the tokens that Clean gives.
func ParseTokens(tokens []token.Token, opts Options) (Reading, error) {
	return (&parser{tokens: slices.Clone(tokens), opts: opts, tex: true, role: formulaRole}).run((*parser).formula)
}

func parseText(src string, opts Options, rule func(*parser) *exprtree.Expr) (Reading, error) {
	if err := limits.Check(float64(len(src)), limits.FormulaBytes, "bytes in a formula"); err != nil {
		return Reading{}, &Error{Message: err.Error(), Cause: err}
	}
	p := &parser{opts: opts, tex: IsLaTeX(src)}
	if p.tex {
		raw := lexer.TeX(src, 0)
		if err := cmp.Or(strayPercent(src), balanced(raw)); err != nil {
			return Reading{}, err
		}
		p.tokens = standalone(lexer.Clean(lexer.SpellOut(raw)))
		if err := unescapedName(p.tokens); err != nil {
			return Reading{}, err
		}
	} else {
		p.tokens = lexer.Plain(strings.TrimRight(src, ";$ \t\r\n")) // Maxima ends its input with ; or $
		p.pasted = showsPasted(p.tokens)
	}
	if err := shallow(p.tokens); err != nil {
		return Reading{}, err
	}
	p.end = len(strings.TrimRight(src, " \t\r\n"))
	use := Survey(p.tokens)
	maps.Copy(use.Sequences, opts.Sequences)
	p.opts.Sequences, p.opts.Variables = use.Sequences, slices.Concat(use.Variables, opts.Variables)
	return p.run(rule)
}

// strayPercent finds a % that was hardly meant to drop the rest of its line.
func strayPercent(src string) error {
	for i := 1; i+1 < len(src); i++ {
		if src[i] != '%' || src[i-1] == '\\' {
			continue
		}
		comment, _, _ := strings.Cut(src[i+1:], "\n")
		if strings.TrimSpace(comment) != "" && (src[i-1] > ' ' || !strings.Contains(src, "\n") && strings.ContainsAny(comment, `=+\`)) {
			return &Error{Span: exprtree.Span{Start: i, End: i + 1}, Message: `in LaTeX % starts a comment; write \% for a percentage`}
		}
		i += len(comment)
	}
	return nil
}

// unescapedName finds a name of the plain syntax in LaTeX, where it would be a product of its letters: lambda^{2}, sqrt{x}.
func unescapedName(tokens []token.Token) error {
	countsWithI := summationIndices(tokens)["i"] // then pi may well be p·i
	for i := 0; i < len(tokens); i++ {
		n := lexer.LetterRun(tokens[i:])
		if n < 2 || i > 0 && tokens[i-1].Is("_") || i > 1 && tokens[i-1].Is("{") && tokens[i-2].Is("_") {
			i += max(n-1, 0)
			continue
		}
		word, applied := token.Compact(tokens[i:i+n]), i+n < len(tokens) && tokens[i+n].Opens()
		isLetter := vocabulary.GreekLetter(word) != 0 && (n > 2 || word == "pi" && !countsWithI)
		if isLetter || n > 2 && applied && (vocabulary.IsBuiltin(word) || namesMissingFunction(word)) {
			return &Error{
				Span:    exprtree.Span{Start: tokens[i].Span.Start, End: tokens[i+n-1].Span.End},
				Message: "a backslash or a brace makes the input LaTeX, where " + word + " is a product of letters; write it in LaTeX, or part the letters",
			}
		}
		i += n - 1
	}
	return nil
}

// shallow refuses brackets that nest past the limit, before any work is spent on them.
func shallow(tokens []token.Token) error {
	depth := 0
	for _, t := range tokens {
		if t.Closes() {
			depth = max(depth-1, 0)
		} else if t.Opens() {
			depth++
			if err := limits.Check(float64(depth), limits.Nesting, "levels of nesting"); err != nil {
				return &Error{Span: t.Span, Message: err.Error(), Cause: err}
			}
		}
	}
	return nil
}

// balanced finds a brace without a partner, which would make an argument swallow the rest.
func balanced(raw []token.Token) error {
	var open []token.Token
	for _, t := range raw {
		if t.Is("{") {
			if open = append(open, t); len(open) > limits.Nesting {
				return shallow(open)
			}
		} else if t.Is("}") {
			if len(open) == 0 {
				return &Error{Span: t.Span, Message: `this "}" closes nothing`}
			}
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		return &Error{Span: open[len(open)-1].Span, Message: `this "{" is never closed`}
	}
	return nil
}

// standalone drops what comes along when a formula is copied out of a document:
// its delimiters, its alignment marks and the sentence's punctuation.
func standalone(tokens []token.Token) []token.Token {
	delimits := func(t token.Token) bool {
		return t.Is("$") || t.Kind == token.Command && (slices.Contains([]string{"[", "]", "(", ")"}, t.Text) ||
			strings.HasSuffix(t.Text, "{equation}") || strings.HasSuffix(t.Text, "{align}"))
	}
	inCases := 0
	tokens = slices.DeleteFunc(tokens, func(t token.Token) bool {
		if t.Calls("begin{cases}") {
			inCases++
		} else if t.Calls("end{cases}") {
			inCases--
		}
		return inCases == 0 && t.Is("&", token.NewRow, token.Wide)
	})
	for len(tokens) > 0 && delimits(tokens[0]) {
		tokens = tokens[1:]
	}
	for n := len(tokens); n > 0 && (delimits(tokens[n-1]) || tokens[n-1].Is(".", ",")); n-- {
		tokens = tokens[:n-1]
	}
	return tokens
}

// run applies a rule to all of the tokens.
func (p *parser) run(rule func(*parser) *exprtree.Expr) (reading Reading, err error) {
	defer func() {
		if r := recover(); r != nil {
			var stop *Error
			if cause, ok := r.(error); !ok || !errors.As(cause, &stop) {
				panic(r)
			}
			err = stop
		}
	}()
	if n := len(p.tokens); n > 0 {
		p.end = max(p.end, p.tokens[n-1].Span.End)
	}
	e := rule(p)
	if p.peek().Kind != token.End {
		p.unexpected()
	}
	if depth(e, 0) > 4*limits.Nesting {
		p.at = 0
		p.within(limits.Nesting+1, limits.Nesting, "levels of nesting")
	}
	return Reading{Expr: p.namedConstants(e), Notes: p.notes, Ambiguous: p.met}, nil
}

// depth returns the height of a tree, or stops once it is far too great. A run
// such as a/b/c/… nests its tree without nesting the parser.
func depth(e *exprtree.Expr, above int) int {
	deepest := above
	for _, arg := range e.Args() {
		if deepest <= 4*limits.Nesting {
			deepest = max(deepest, depth(arg, above+1))
		}
	}
	return deepest
}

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
	case t.Kind == token.Prose:
		p.fail("words stand in the formula")
	case t.Closes():
		p.fail("unexpected %q: nothing is open for it to close, or a term is missing", t.Text)
	default:
		p.fail("unexpected %q", t.Text)
	}
}
