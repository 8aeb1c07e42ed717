package identities

// A definition that is an expectation or a probability, with the facts about its random variables.

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/theory/probability"
)

// A model is what a problem says of random variables. It bears on the definition alone.
type model struct {
	syntax parser.Options
	facts  []fact
}

// isOfModel reports whether a fact speaks of random variables.
func (m model) isOfModel(hypotheses []sorts.Hypothesis) bool {
	return slices.ContainsFunc(hypotheses, func(h sorts.Hypothesis) bool {
		switch h := h.(type) {
		case sorts.Declaration:
			return m.syntax.Random[h.Name]
		case sorts.Relation:
			return m.isRandom(h.Condition)
		case sorts.Distribution, sorts.Independence:
			return true
		}
		return false
	})
}

// isRandom reports whether a formula holds a statistic or a random variable.
func (m model) isRandom(e *exprtree.Expr) bool {
	return probability.Applies(sorts.Domain{}, e) || m.holdsVariable(e)
}

func (m model) holdsVariable(e *exprtree.Expr) bool {
	return m.syntax.Random[e.Name()] || slices.ContainsFunc(e.Args(), m.holdsVariable)
}

// with returns a domain with the facts of the model.
func (m model) with(a Assumptions) sorts.Domain {
	d := sorts.Domain(a)
	for _, f := range m.facts {
		d = d.With(f.hypotheses...)
	}
	return d
}

// addToModel keeps a fact about random variables.
func (r *problemReader) addToModel(f fact) error {
	for _, name := range []string{r.Frame.Time, r.Frame.Frequency, r.Frame.Parameter} {
		if (sorts.Domain{}).With(f.hypotheses...).Is(name, sorts.Random) {
			return f.Errorf("%s is the time, the frequency or the parameter, and cannot be random", name)
		}
	}
	m := &r.stated.model
	m.facts = append(m.facts, f)
	if err := probability.Validate(m.with(Assumptions{})); err != nil {
		return f.Errorf("%w", err)
	}
	return nil
}

// readExpectation reads the definition if it speaks of random variables, and reports whether it does.
func (r *problemReader) readExpectation(ctx context.Context) (bool, error) {
	m, v := r.stated.model, r.file.Definition
	if !v.Given() {
		return false, nil
	}
	left, right := splitLeftSide(v.Text)
	read, err := parser.Parse(right, m.syntax)
	if err != nil && len(m.facts) > 0 {
		return false, v.From(len(left)).Errorf("%w", located("in the definition", right, err))
	}
	if err != nil || !m.isRandom(read.Expr) {
		return false, nil
	}
	found, err := setting{Assumptions: Assumptions(m.with(r.setting.Assumptions)), syntax: m.syntax}.formula(ctx, right)
	if err != nil {
		return false, v.Errorf("definition: %w", err)
	}
	if r.Expectation, r.stated.definition = found.meant, v; r.Expectation.Uses(r.Frame.Frequency) {
		return false, v.Errorf("the definition %v holds %s; write it as a function of %s", r.Expectation, r.Frame.Frequency, r.Frame.Time)
	}
	if r.FromDefinition {
		err = r.workOutExpectation(ctx)
	}
	return true, err
}

// workOutExpectation gives the problem its definition as a formula without random variables.
// What that needs of the other symbols, such as that a rate is positive, joins the facts.
func (r *problemReader) workOutExpectation(ctx context.Context) error {
	m, v := r.stated.model, r.file.Definition
	d := m.with(r.setting.Assumptions).With(sorts.Relation{Condition: positive(r.Frame.Time)})
	if name := r.Frame.Parameter; name != "" {
		d = d.With(sorts.Declaration{Name: name, Sort: sorts.Integer})
	}
	reduced, err := probability.Reduce(ctx, d, 0, r.Expectation)
	switch {
	case err != nil && cmp.Or(onlyInternal(err), ctx.Err()) != nil:
		return err
	case err != nil:
		return v.Errorf("the definition cannot be worked out: %w", err)
	case !reduced.Exact || m.isRandom(reduced.Formulas[0]):
		return v.Errorf("the facts do not determine the definition %v; give the distribution of each random variable in it, and say which are independent", r.Expectation)
	}
	if len(reduced.Added) > 0 {
		r.Notes = append(r.Notes, "the model needs "+strings.Join(sorts.Strings(reduced.Added), " and ")+", which is assumed")
		r.facts = append(r.facts, fact{v, reduced.Added})
		r.setting.Assumptions = Assumptions(r.statedDomain())
	}
	r.Definition = reduced.Formulas[0]
	return nil
}

// checkModel judges whether the transform is that of the expectation. A problem whose two descriptions differ is bad input.
func (d *Derivation) checkModel(ctx context.Context) error {
	if d.Expectation == nil || d.Transform.Has(exprtree.Laplace) {
		return nil
	}
	m, v := d.stated.model, d.stated.definition
	transformed := exprtree.Named(exprtree.Laplace, d.Frame.Time, d.Expectation, exprtree.Sym(d.Frame.Frequency))
	claims := []Claim{{Left: d.Expectation, Right: cmp.Or(d.General, d.Inverse()), Assumptions: Assumptions(m.with(d.from(false)))}}
	if !d.boundsTime() {
		claims = slices.Insert(claims, 0, Claim{Left: transformed, Right: d.Transform, Assumptions: Assumptions(m.with(d.parameters()))})
	}
	var r Result
	for _, c := range claims {
		var err error
		if r, err = c.Decide(ctx); err != nil && (onlyInternal(err) != nil || errors.Is(err, ctx.Err())) {
			return err
		} else if err != nil {
			return v.Errorf("definition: %w", err)
		}
		if r.Verdict == Proved || r.Verdict == Refuted {
			break
		}
	}
	switch r.Verdict {
	case Refuted:
		w := *r.Witness
		w.Left, w.Right, w.Transformed = w.Right, w.Left, w.Transformed || r.Left == transformed
		return d.disagreement(v, &w)
	case Proved:
		isFrequency := func(assumption string) bool { return slices.Contains(strings.Fields(assumption), d.Frame.Frequency) }
		r.Assumptions = slices.DeleteFunc(r.Assumptions, isFrequency) // a transform is taken for all large values
		d.Agreement = &Judgement{
			Variant: Variant{Name: "definition", Formula: d.DefinitionText}, Reading: d.Expectation, Verdict: Proved, Confirmed: r.Confirmed,
			Cases: slices.Repeat([]Case{{Verdict: Proved}}, len(d.Derived)), General: r,
		}
	default:
		d.Notes = append(d.Notes, "the definition "+d.DefinitionText+" is not shown to agree with the transform: "+r.Reason)
	}
	return nil
}
