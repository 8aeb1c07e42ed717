package tex

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// usual returns the meaning that a macro has by convention, or "". What follows it may tell.
func usual(name string, next []token.Token) string {
	switch name {
	case "dd", "d", "diff", "dif", "ud", "rmd", "drm", "wrt":
		return `\,d`
	case "dx", "dy", "dz", "dt", "du", "dv":
		if len(next) == 0 || !next[0].Is("{", "[") {
			return `\,d` + name[1:]
		}
	case "e", "me", "rme", "euler":
		return "e"
	case "E", "EE", "Ex", "expect":
		return `\mathrm{E}`
	case "P", "PP", "Pb", "Prob", "prob", "pr":
		return `\mathrm{P}`
	case "V", "Var", "var":
		return `\mathrm{Var}`
	case "Cov", "cov":
		return `\mathrm{Cov}`
	case "L", "Lap", "lap", "laplace", "Laplace":
		if len(next) > 0 && (next[0].Calls("{") || next[0].Calls("left") || name != "L") {
			return `\mathcal{L}`
		}
	case "N", "Z", "Q", "R", "C":
		return `\mathbb{` + name + "}"
	case "abs":
		return `\left|#1\right|`
	case "eval":
		return `\left.#1\right|`
	case "half":
		return `\frac12`
	case "eps":
		return `\varepsilon`
	case "given":
		return `\mid`
	case "ds", "dsp":
		return `\displaystyle`
	}
	switch {
	case lacksOperator(name):
		return `\operatorname{` + name + "}"
	case len(name) > len("notag") && (strings.HasSuffix(name, "tag") || strings.HasPrefix(name, "numberthis")):
		return `\notag`
	case len(name) > len("cancelto") && strings.HasPrefix(name, "cancelto"):
		return `\cancelto{#1}{#2}`
	}
	return ""
}

// lacksOperator reports whether a name spells a function that authors must declare, since LaTeX has no command for it.
func lacksOperator(name string) bool {
	f, known := vocabulary.Function(name)
	hasCommand := vocabulary.IsOperator(name) || vocabulary.GreekLetter(name) != 0 || name == "sqrt"
	return known && f.Arity == 1 && name == strings.ToLower(name) && !hasCommand
}

func (r *Reader) lookUp(t token.Token, next []token.Token) *macro {
	if t.Kind != token.Command {
		return nil
	}
	if m := r.macros[t.Text]; m != nil {
		return m
	}
	body := usual(t.Text, next)
	if body == "" {
		return nil
	}
	if meaning := `\` + t.Text + " as " + strings.TrimPrefix(body, `\,`); !slices.Contains(r.doc.Usual, meaning) {
		r.doc.Usual = append(r.doc.Usual, meaning)
	}
	return &macro{body: body, params: strings.Count(body, "#"), sized: t.Text == "abs"}
}

// expand replaces the macros in raw tokens. What a macro's body brings gets the place of its use.
func (r *Reader) expand(raw []token.Token) ([]token.Token, error) {
	out := make([]token.Token, 0, len(raw))
	spent := 0
	// The tokens still to read end the buffer, so that a body can be put before them in place.
	for buffer, rest := slices.Clone(raw), len(raw); rest > 0; {
		t, next := buffer[len(buffer)-rest], buffer[len(buffer)-rest+1:]
		m := r.lookUp(t, next)
		if m == nil {
			out, rest = append(out, t), rest-1
			continue
		}
		body, after := m.call(t, next)
		cost := len(body) + len(next) - len(after) + 1
		spent, r.work = spent+cost, r.work+cost
		err := limits.Check(float64(spent), limits.MacroTokens, "tokens from the macros of one formula")
		if err == nil {
			err = limits.Check(float64(r.work), limits.DocumentMacroTokens, "tokens from the macros of one document")
		}
		if err != nil {
			return nil, fmt.Errorf(`the macro \%s is %w`, t.Text, err)
		}
		if m.final {
			out, body = append(out, body...), nil
		}
		if rest = len(body) + len(after); rest > len(buffer) {
			buffer = append(make([]token.Token, 2*rest-len(after), 2*rest), after...)
		}
		copy(buffer[len(buffer)-rest:], body)
	}
	return out, nil
}

// call returns the body with its arguments put in, and what follows the arguments.
func (m *macro) call(use token.Token, rest []token.Token) (body, after []token.Token) {
	if m.tokens == nil {
		m.tokens = lexer.TeX(m.body, 0)
	}
	place := func(t token.Token) token.Token {
		t.Span = use.Span
		return t
	}
	if m.sized && len(rest) > 0 && rest[0].Is("*") {
		rest = rest[1:]
	}
	args := make([][]token.Token, 0, m.params)
	option := slices.Clone(m.fallback)
	for i, t := range option {
		option[i] = place(t)
	}
	if (m.optional || m.sized) && len(rest) > 0 && rest[0].Is("[") {
		if end := token.Matching(rest[:min(len(rest), limits.Nesting)], 0); end > 0 {
			option, rest = rest[1:end], rest[end+1:]
		}
	}
	if m.optional {
		args = append(args, option)
	}
	for len(args) < m.params {
		var arg []token.Token
		arg, rest = token.Argument(rest)
		args = append(args, arg)
	}
	for i := 0; i < len(m.tokens) && len(body) <= limits.MacroTokens; i++ {
		if t := m.tokens[i]; !t.Is("#") || i+1 == len(m.tokens) {
			body = append(body, place(t))
		} else if n, _ := strconv.Atoi(m.tokens[i+1].Text); n >= 1 && n <= len(args) {
			body = append(body, args[n-1]...)
			i++
		}
	}
	if len(body) > 0 {
		body[0].Spaced = true
	}
	return body, rest
}
