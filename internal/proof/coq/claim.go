package coq

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/proof/coq/certify"
	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic"
	"example.org/verify/internal/theory/matrix"
	"example.org/verify/internal/theory/probability"
)

// Claim adds the theorem that a claim holds, or that it does not. The name must start with a letter, and the title opens its comment.
// The error wraps ErrNoCertificate or bug.Err, or is the context's. The file then has nothing of the claim.
func (f *File) Claim(ctx context.Context, name, title string, r identities.Result) (err error) {
	defer bug.Recover(&err)
	judged := proof.StatementOf(r)
	if judged == nil {
		return fmt.Errorf("%w: the claim is %v", ErrNoCertificate, r.Verdict)
	}
	if judged.Relation != identities.Equal || proof.IsAboutGrowth(judged.Added) {
		return fmt.Errorf("%w: inequalities, approximations and orders of growth have none", ErrNoCertificate)
	}
	if matrix.Takes(judged.Domain, judged.Left, judged.Right) {
		return fmt.Errorf("%w: claims about matrices and vectors have none", ErrNoCertificate)
	}
	if (analytic.Claim{Left: judged.Left, Right: judged.Right, Domain: judged.Domain}).IsComplex() {
		return fmt.Errorf("%w: claims about complex numbers have none", ErrNoCertificate)
	}
	if probability.Applies(judged.Domain, judged.Left, judged.Right) {
		return fmt.Errorf("%w: claims about random variables have none", ErrNoCertificate)
	}
	about := fmt.Sprintf("%s\n%v = %v", title, judged.Left, judged.Right)
	if len(r.Assumptions) > 0 {
		about += "\nassuming " + strings.Join(r.Assumptions, "; ")
	}
	return certify.Run(ctx, func() {
		s := f.translate(ctx, judged)
		name = f.reserve(name)
		if r.Verdict == identities.Refuted {
			f.add(f.refutation(ctx, name, about, s, judged.Witness)...)
			return
		}
		all := s.forall(s.conclusion(term.New(term.Equal, s.left, s.right).Conditions(false), term.Equal))
		f.add(append([]entry{stating(theorem, name, about, all, f.pool.Prove(ctx, all))}, f.example(ctx, name, s.hypotheses)...)...)
	})
}

// Leave notes what has no certificate. It returns any other error.
func (f *File) Leave(what string, err error) error {
	if !errors.Is(err, ErrNoCertificate) {
		return err
	}
	f.Missing = append(f.Missing, fmt.Sprintf("%s: %v", what, err))
	return nil
}

// A statement is a claim in Coq's terms.
type statement struct {
	term.Translator
	hypotheses  []*term.Term
	left, right *term.Term
}

func (f *File) translate(ctx context.Context, judged *proof.Statement) (s statement) {
	s.Translator = term.NewTranslator(judged.Domain.Integers...)
	s.left, s.right = s.Real(judged.Left), s.Real(judged.Right)
	s.hypotheses = s.Hypotheses(sorts.Include(judged.Domain.Hypotheses(), judged.Added...))
	if sorts.Contains(judged.Added, sorts.DenominatorsNonzero) || sorts.Contains(judged.Added, sorts.SidesDefined) {
		s.hypotheses = f.guarded(ctx, s.hypotheses, term.New(term.Equal, s.left, s.right), nil)
	}
	return s
}

// toBeSaid returns the conditions under which some terms have values, but for those that follow from some hypotheses. Each limit stays.
func (f *File) toBeSaid(ctx context.Context, hypotheses []*term.Term, terms ...*term.Term) []*term.Term {
	if len(terms) == 0 {
		return nil
	}
	all := term.Chain(term.And, terms...)
	limits := all.Conditions(false)
	return slices.DeleteFunc(all.Conditions(true), func(c *term.Term) bool {
		return !slices.ContainsFunc(limits, c.Same) && f.pool.Implies(ctx, hypotheses, c)
	})
}

// guarded returns the hypotheses, and that t has a value. It leaves out limits, and what depends on a function or on the given variable.
func (f *File) guarded(ctx context.Context, hypotheses []*term.Term, t, variable *term.Term) []*term.Term {
	limits := t.Conditions(false)
	return append(slices.Clip(hypotheses), slices.DeleteFunc(f.toBeSaid(ctx, hypotheses, t), func(c *term.Term) bool {
		return slices.ContainsFunc(limits, c.Same) || c.Has(term.Apply) || variable != nil && c.Uses(variable)
	})...)
}

// forall returns a conclusion for all values that meet the hypotheses.
func (s statement) forall(conclusion *term.Term) *term.Term {
	body := term.Chain(term.Implies, append(slices.Clip(s.hypotheses), conclusion)...)
	return term.Bind(term.Forall, variables(body), body)
}

// variables returns the free ones of some terms, by sort and then by name.
func variables(terms ...*term.Term) []*term.Term {
	free := term.Free(terms...)
	slices.SortFunc(free, func(a, b *term.Term) int { return cmp.Or(cmp.Compare(b.Sort, a.Sort), strings.Compare(a.Name, b.Name)) })
	return free
}

// conclusion says that some conditions hold, and that the sides are equal or are not.
func (s statement) conclusion(conditions []*term.Term, relation term.Op) *term.Term {
	out := term.Chain(term.And, append(conditions, term.New(relation, s.left, s.right))...)
	for _, inverse := range slices.Backward(s.Inverses()) {
		out = term.New(term.Exists, inverse.Function, term.New(term.And, term.New(term.IsInverseLaplace, inverse.Function, inverse.Transform), out))
	}
	return out
}

// at returns a proposition with values for its variables: as it is shown, with their names, and as it is proved.
func at(proposition *term.Term, variables, values []*term.Term) (shown, proved *term.Term) {
	shown, proved = proposition, proposition
	for i, v := range slices.Backward(variables) {
		shown, proved = term.New(term.Let, v, shown, values[i]), proved.Subst(v, values[i])
	}
	return shown, proved
}

// example shows that some hypotheses can be met, if there are any.
func (f *File) example(ctx context.Context, name string, hypotheses []*term.Term) []entry {
	if len(hypotheses) == 0 {
		return nil
	}
	hypotheses = append(f.toBeSaid(ctx, hypotheses, hypotheses...), hypotheses...)
	free := variables(hypotheses...)
	shown, proved := at(term.Chain(term.And, hypotheses...), free, f.pool.Satisfy(ctx, free, hypotheses))
	return []entry{stating(example, name+"_hypotheses_can_be_met", "", shown, f.pool.Prove(ctx, proved))}
}

// refutation says that the sides differ at the witness, and so are not always equal.
func (f *File) refutation(ctx context.Context, name, about string, s statement, witness []exprtree.Definition) []entry {
	conditions := f.toBeSaid(ctx, s.hypotheses, append(slices.Clip(s.hypotheses), s.left, s.right)...)
	differ := term.Chain(term.And, append(slices.Clip(s.hypotheses), s.conclusion(conditions, term.NotEqual))...)
	free := variables(differ)
	values := f.complete(ctx, s, free, witness)
	shown, proved := at(differ, free, values)
	entries := []entry{stating(theorem, name+"_fails_at_witness", about, shown, f.pool.Prove(ctx, proved))}
	if len(s.Inverses()) > 0 || len(free) == 0 { // to deny the first would take Lerch's theorem, and the second is denied already
		return entries
	}
	claim := s.forall(term.New(term.Equal, s.left, s.right))
	denial := entry{kind: theorem, name: name + "_is_false", text: ":\n  ~ (" + strings.TrimSpace(claim.Layout()) + ")", proof: "(fun claim => %s (claim"}
	for bound := claim; bound.Op == term.Forall; bound = bound.Args[1] {
		denial.proof += " " + values[slices.IndexFunc(free, bound.Args[0].Uses)].Argument()
	}
	for _, part := range append([]*term.Term{term.New(term.NotEqual, s.left, s.right)}, s.hypotheses...) {
		_, proved := at(part, free, values)
		denial.lemmas = append(denial.lemmas, f.pool.Prove(ctx, proved))
	}
	denial.proof += strings.Repeat(" %s", len(s.hypotheses)) + "))"
	return append(entries, denial)
}

// complete returns the witness's value for each variable. One that it leaves open gets any that meets the hypotheses.
func (f *File) complete(ctx context.Context, s statement, free []*term.Term, witness []exprtree.Definition) (values []*term.Term) {
	hypotheses := slices.Clone(s.hypotheses)
	var open []*term.Term
	for _, v := range free {
		value := s.Value(v, witness)
		if values = append(values, value); value == nil {
			open = append(open, v)
			continue
		}
		for i, h := range hypotheses {
			hypotheses[i] = h.Subst(v, value)
		}
	}
	for _, value := range f.pool.Satisfy(ctx, open, hypotheses) {
		values[slices.Index(values, nil)] = value
	}
	return values
}
