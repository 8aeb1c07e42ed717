package parser

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/token"
)

// Once a document has written f(x, y) = …, it leaves the arguments out: ∂f/∂x, f_xy, ∇f.

// A Signature gives the parameters of a function that a document defines.
type Signature struct {
	Params     []string
	AreScalars bool
}

// SignaturesIn returns the parameters of each function that some tokens define at the start of a statement, with a different letter for each.
func SignaturesIn(tokens []token.Token) (found map[string][]string) {
	for i, t := range tokens {
		if t.Kind != token.Name || !token.HasPrefix(tokens[i+1:], "(") || i > 0 && !tokens[i-1].Is(",", "&", token.NewRow, token.Wide) {
			continue
		}
		var params []string
		rest := tokens[i+2:]
		for ; len(rest) > 2 && rest[0].Kind == token.Name && !slices.Contains(params, rest[0].Text); rest = rest[2:] {
			if params = append(params, rest[0].Text); !rest[1].Is(",") {
				break
			}
		}
		if len(params) > 0 && (token.HasPrefix(rest, "", ")", "=") || token.HasPrefix(rest, "", ")", token.Defines) || token.HasPrefix(rest, "", ")", "&", "=")) {
			if found == nil {
				found = map[string][]string{}
			}
			found[t.Text] = params
		}
	}
	return found
}

func (s Signature) applied(name string) node {
	args := make([]node, len(s.Params))
	for i, param := range s.Params {
		args[i] = exprtree.Sym(param)
	}
	return exprtree.Named(exprtree.Apply, name, args...)
}

// withArguments gives the bare name of a function its parameters, if some variables are among them.
func (p *parser) withArguments(body node, variables ...string) node {
	s, ok := p.opts.Signatures[body.Name()]
	isForeign := func(variable string) bool { return !slices.Contains(s.Params, variable) }
	if !ok || body.Op() != exprtree.Symbol || slices.ContainsFunc(variables, isForeign) {
		return body
	}
	return s.applied(body.Name()).At(body.Span())
}

// partialAt returns a partial derivative of a function of numbers, by some of its parameters. The value is that of
// the function at those parameters, or at numbers. It returns nil for any other.
func (s Signature) partialAt(value node, variables ...string) node {
	if !s.AreScalars || len(s.Params) < 2 || value.Op() != exprtree.Apply || len(value.Args()) != len(s.Params) {
		return nil
	}
	args := slices.Clone(value.Args())
	for i, arg := range value.Args() {
		if !arg.Same(exprtree.Sym(s.Params[i])) && len(exprtree.Free(arg)) > 0 {
			return nil
		}
		if slices.Contains(variables, s.Params[i]) {
			args[i] = exprtree.Sym(s.Params[i])
		}
	}
	e := exprtree.Named(exprtree.Apply, value.Name(), args...)
	for i, param := range s.Params {
		if order := strings.Count(" "+strings.Join(variables, "  ")+" ", " "+param+" "); order > 0 {
			e = exprtree.Named(exprtree.Diff, param, e, exprtree.Int(order), value.Arg(i))
		}
	}
	return e
}

// gradientByEntries returns the column of the partial derivatives of such a value, or nil.
func (p *parser) gradientByEntries(value node) node {
	s := p.opts.Signatures[value.Name()]
	var entries []node
	for _, param := range s.Params {
		entries = append(entries, s.partialAt(value, param))
	}
	if len(entries) == 0 || entries[0] == nil {
		return nil
	}
	return column(entries)
}

// IsGradientByEntries reports whether e is a column that was written as ∇f.
func IsGradientByEntries(e *exprtree.Expr, tokens []token.Token) bool {
	return e != nil && function.MatrixOperatorOf(e) == function.Matrix && slices.ContainsFunc(tokens, func(t token.Token) bool { return t.Calls("nabla") })
}

// withSubscriptPartials reads f_x and f_xy(0, 1) as partial derivatives, for the letters with which that is customary.
// With any other letter, such a subscript more often names a component.
func (p *parser) withSubscriptPartials(e node) node {
	name, label, isLabelled := strings.Cut(e.Name(), "_")
	s, isDefined := p.opts.Signatures[name]
	variables := strings.Split(label, "")
	isForeign := func(variable string) bool { return !slices.Contains(s.Params, variable) }
	if !isLabelled || !isDefined || !slices.Contains([]string{"f", "g", "u", "z"}, name) || label == "" || slices.ContainsFunc(variables, isForeign) {
		return e.Map(p.withSubscriptPartials)
	}
	var partial node
	switch e.Op() {
	case exprtree.Symbol:
		partial = s.partialAt(s.applied(name), variables...)
	case exprtree.Apply:
		partial = s.partialAt(exprtree.Named(exprtree.Apply, name, e.Args()...), variables...)
	}
	if partial == nil {
		return e
	}
	return partial.At(e.Span())
}
