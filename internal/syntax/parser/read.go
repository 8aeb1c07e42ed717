// Package parser turns a formula into a tree. One grammar reads LaTeX and the plain
// syntax, with the forms that SymPy, Maxima, Mathematica and Maple print.
//
// It never guesses. A spelling is read, or refused with its cause and place, or
// reported as an [Ambiguity], so that the caller can try the other reading too.
package parser

import (
	"cmp"
	"errors"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/token"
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
	read, err := readTokens(tokens, opts)
	if err != nil && needsStatistics(tokens, opts) {
		return Reading{Expr: opaqueFormula(tokens)}, nil
	}
	return read, err
}

func readTokens(tokens []token.Token, opts Options) (Reading, error) {
	tokens = slices.Clone(tokens)
	markDecimalCommas(tokens)
	return (&parser{tokens: tokens, opts: opts, tex: true, role: formulaRole}).run(func(p *parser) node {
		if len(opts.Signatures) > 0 {
			return p.withSubscriptPartials(p.formula())
		}
		return p.formula()
	})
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
		p.tokens = unbraceHeads(standalone(lexer.Clean(lexer.SpellOut(connectives(unstack(raw))))))
		if err := unescapedName(p.tokens); err != nil {
			return Reading{}, err
		}
	} else {
		p.tokens = lexer.Plain(strings.TrimRight(src, ";$ \t\r\n")) // Maxima ends its input with ; or $
		p.maple = showsMaple(p.tokens)
		p.pasted = !p.maple && showsPasted(p.tokens)
		markBranches(p.tokens)
	}
	if err := shallow(p.tokens); err != nil {
		return Reading{}, err
	}
	p.spellCongruence()
	p.end = len(strings.TrimRight(src, " \t\r\n"))
	use := Survey(p.tokens)
	maps.Copy(use.Sequences, opts.Sequences)
	p.opts.Sequences, p.opts.Variables = use.Sequences, slices.Concat(use.Variables, opts.Variables)
	return p.run(rule)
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
	p.surveyMatrices()
	e := rule(p)
	if p.peek().Kind != token.End {
		p.unexpected()
	}
	if depth(e, 0) > 4*limits.Nesting {
		p.at = 0
		p.within(limits.Nesting+1, limits.Nesting, "levels of nesting")
	}
	return Reading{Expr: withCardinalities(p.namedConstants(e)), Notes: p.notes, Ambiguous: p.met}, nil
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
