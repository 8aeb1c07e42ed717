package resolve

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/substitution"
	"example.org/verify/internal/syntax/parser"
)

// directives are what the author or the reviewer has said in comments.
type directives struct {
	lets    []scoped[*Definition]
	assumes []scoped[sorts.Hypothesis]
	marks   map[int][]document.Directive // skip and claim, by the formula that they may stand before
	ranges  []lineRange                  // skip and claim, with the steps named
}

// A scoped value is in force from its directive to the end of that section.
type scoped[T any] struct {
	document.Directive
	value T
}

func (s scoped[T]) covers(formula int) bool { return s.From <= formula && s.Section.Holds(formula) }

func (in *Info) readDirectives() {
	in.marks = map[int][]document.Directive{}
	for _, d := range in.doc.Directives {
		var err error
		switch d.Verb {
		case document.Let:
			err = in.let(d)
		case document.Assume:
			err = in.assume(d)
		case document.Skip, document.Claim:
			err = in.mark(d)
		default:
			message := fmt.Sprintf("%q is no directive; they are let, assume, skip and claim", d.Text)
			in.Notices = append(in.Notices, document.Notice{Place: d.Place, Message: message, Remark: true})
		}
		if err != nil {
			message := fmt.Sprintf("the directive is not followed: %v, in %q", err, d.Text)
			in.Notices = append(in.Notices, document.Notice{Place: d.Place, Message: message, Refusal: true})
		}
	}
}

// directiveOptions returns how a formula in a directive is to be read.
func (in *Info) directiveOptions(d document.Directive) parser.Options {
	u := in.usageOf(d.Section)
	if d.Section.Parent == nil {
		u = in.usageOf(nil)
	}
	opts := parser.Options{Document: true, Functions: map[string]bool{}, Sequences: u.Sequences}
	for name := range u.Applied {
		opts.Functions[name] = !u.Bare[name]
	}
	for _, a := range in.assumes {
		if declared, ok := a.value.(sorts.Declaration); ok && declared.Sort == sorts.Function {
			opts.Functions[declared.Name] = true
		}
	}
	in.addDirectedSorts(&opts, d.From)
	return opts
}

func (in *Info) let(d document.Directive) error {
	opts := in.directiveOptions(d)
	head, err := parser.ParseDefinition(d.Text, opts)
	definesFunction := err == nil && len(head.Params) > 0 && head.Name != "E"
	if definesFunction {
		opts.Functions[head.Name] = true
	}
	equation, err := parser.ParseChain(d.Text, opts)
	if err == nil && !IsName(equation.Expr.Arg(0)) { // E[X] is a name while it is not worked out
		opts.Random = nil
		equation, err = parser.ParseChain(d.Text, opts)
	}
	if err != nil {
		return err
	}
	name, value := equation.Expr.Arg(0), equation.Expr.Arg(1)
	if len(equation.Expr.Args()) > 2 || !IsName(name) {
		return errors.New("let takes a name, an = and a formula")
	}
	if definesFunction {
		in.assumes = append(in.assumes, scoped[sorts.Hypothesis]{d, sorts.Declaration{Name: head.Name, Sort: sorts.Function}})
	}
	definition := &Definition{Rule: substitution.Rule{Pattern: name, Value: value}, Place: d.Place}
	if name.Op() != exprtree.Symbol && name.Op() != exprtree.Opaque {
		definition.Params = exprtree.Free(name)
	}
	if left, _, _ := strings.Cut(d.Text, "="); name.Op() == exprtree.Index && !strings.Contains(left, "[") { // c_o = 0 is about one term, and c_k = 0 about all
		definition.Params = parametersOf(name, value)
	}
	in.lets = append(in.lets, scoped[*Definition]{d, definition})
	return nil
}

func (in *Info) assume(d document.Directive) error {
	for _, text := range splitFacts(d.Text) {
		fact, err := parser.ParseFact(text, in.directiveOptions(d))
		if err != nil {
			return err
		}
		for _, h := range fact {
			if r, ok := h.(sorts.Relation); !ok || r.Condition.Op() != exprtree.Equal || in.needsTheory(r.Condition, d.From) {
				in.assumes = append(in.assumes, scoped[sorts.Hypothesis]{d, h})
			} else if err := in.assumeEquation(d, r.Condition.Arg(0), r.Condition.Arg(1)); err != nil {
				return err
			}
		}
	}
	return nil
}

// assumeEquation records an equation as a let: of its left side if that is a name, and else of the last symbol that can be isolated.
func (in *Info) assumeEquation(d document.Directive, left, right node) error {
	definitions := FromEquation(left, right)
	if len(definitions) == 0 {
		return errors.New("no symbol can be isolated; write it as a let")
	}
	chosen := definitions[len(definitions)-1]
	if IsName(left) {
		chosen = definitions[0]
	}
	chosen.Place = d.Place
	in.lets = append(in.lets, scoped[*Definition]{d, chosen})
	return nil
}

func (in *Info) declaresFunction(name string, formula int) bool {
	return slices.Contains(in.Known(formula).Functions, name)
}

// maxGrowth bounds the nodes that the lets may add to one step.
const maxGrowth = 20_000

// WithLets puts in what the lets at a formula define, and returns those that it used. The latest let of a name prevails.
// The error is a limit of size, or names what may vary under a binder in a way that the lets do not give.
func (in *Info) WithLets(formula int, e *exprtree.Expr) (*exprtree.Expr, []*Definition, error) {
	known := in.Known(formula)
	if len(known.Rules) == 0 {
		return e, nil, known.BareFunction(e)
	}
	expanded, err := substitution.Apply(e, known.Rules, inspect.Size(e)+maxGrowth)
	if err != nil {
		return e, nil, err
	}
	if expanded.Implicit != nil {
		return e, nil, expanded.Implicit
	}
	if tie := substitution.FindTie(known.Relations, expanded.Formula); tie != nil {
		return e, nil, tie
	}
	if err := known.BareFunction(expanded.Formula); err != nil {
		return e, nil, err
	}
	var used []*Definition
	for _, r := range expanded.Used {
		i := slices.IndexFunc(in.lets, func(let scoped[*Definition]) bool { return &let.value.Rule == r })
		used = append(used, in.lets[i].value)
	}
	return expanded.Formula, used, nil
}

// Known returns what the directives at a formula say of names. Its relations are the equations that give only a power of a symbol.
func (in *Info) Known(formula int) (known substitution.Known) {
	for _, let := range slices.Backward(in.lets) {
		if !let.covers(formula) {
			continue
		}
		r := &let.value.Rule
		if known.Rules = append(known.Rules, r); r.Pattern.Op() == exprtree.Pow {
			known.Relations = append(known.Relations, exprtree.New(exprtree.Equal, r.Pattern, r.Value))
		}
	}
	for _, a := range in.assumes {
		if declared, ok := a.value.(sorts.Declaration); ok && declared.Sort == sorts.Function && a.covers(formula) {
			known.Functions = append(known.Functions, declared.Name)
		}
	}
	return known
}
