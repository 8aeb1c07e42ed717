// Package inequality decides <, ≤, >, ≥ and ≠ between real formulas.
//
// It looks for a counterexample among simple points, then for a proof, and then for a counterexample more thoroughly.
// A proof breaks a goal, that a formula is positive or nonnegative in a scope, into simpler goals, down to polynomial
// ones. Floating point prunes both searches, and only exact arithmetic and enclosures decide.
package inequality

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/order/budget"
	"example.org/verify/internal/theory/order/verdict"
	"example.org/verify/series"
)

// A trial is the work on one claim.
type trial struct {
	*search
	verdict.Claim
	value   node  // the greater side less the other, with its infinite processes worked out
	want    signs // of that
	added   []sorts.Hypothesis
	stated  region // with every fact, for a witness
	assumed region // with the facts that a proof can use
	usable  *scope // that, and the added conditions; nil if the value is not shown to have one
	reason  string // for which there is no proof
}

// Compare decides a claim. The errors are those of series.Domain.Compare.
func Compare(ctx context.Context, c verdict.Claim) (verdict.Finding, error) {
	for _, e := range append(c.Domain.Relations(), c.Left, c.Right) {
		if e.Has(exprtree.Imaginary, exprtree.Antiderivative) {
			return verdict.Undecided("an inequality with complex numbers or indefinite integrals is not decided; write real, definite values"), nil
		}
	}
	t := &trial{search: newSearch(budget.New(ctx, c.Work())), Claim: c, reason: "neither a proof nor a counterexample was found"}
	var found verdict.Finding
	var err error
	if !t.Try(1, func() bool { found, err = t.decide(); return true }) {
		found = verdict.Undecided("it is past the budget of work for one claim")
	}
	if errors.Is(err, crosscheck.ErrDoubt) {
		found, err = verdict.Undecided("%v", err), nil
	}
	return found, cmp.Or(ctx.Err(), err)
}

func (t *trial) decide() (verdict.Finding, error) {
	if isInfinite(t.Left) || isInfinite(t.Right) {
		return t.againstInfinity()
	}
	if !t.prepare() {
		return t.withoutVerdict()
	}
	if at := t.counterexample(5, (*hunt).quickly); at != nil {
		return t.refutation(at)
	}
	var d *derivation
	if t.usable != nil && t.Mostly(func() bool { d = t.derivation(); return d != nil }) {
		return t.proof(d)
	}
	if at := t.counterexample(2, (*hunt).thoroughly); at != nil {
		return t.refutation(at)
	}
	return t.withoutVerdict()
}

// againstInfinity proves that a side is finite, as it is if it has a value without any condition.
func (t *trial) againstInfinity() (verdict.Finding, error) {
	lesser, greater := t.Left, t.Right
	if !t.Relation.Ascends() {
		lesser, greater = greater, lesser
	}
	finite := lesser
	if isInfinite(lesser) {
		finite = greater
	}
	isFiniteness := t.Relation.IsOrder() && lesser.Op() != exprtree.Infinity && !isInfinite(finite) && (finite == lesser) == (greater.Op() == exprtree.Infinity)
	if !isFiniteness || hasUnknown(finite) {
		return verdict.Undecided("a comparison with ∞ is decided only where it says that a known value is finite; state a bound"), nil
	}
	claim := t.Claim
	t.Left, t.Right, t.Relation = finite, finite, relation.LessEq
	if !t.prepare() || t.usable == nil || len(t.added) > 0 || !t.hasPoint() {
		t.reason = "it is not shown to be finite wherever the assumptions hold"
		return t.withoutVerdict()
	}
	return claim.Proved(nil, nil, proof.Finite), nil
}

// prepare sets the goal and its scopes. It is false if a side may have no value at all.
func (t *trial) prepare() bool {
	t.value, t.want = exprtree.Minus(t.Left, t.Right), nonnegative
	switch {
	case t.Relation == relation.NotEqual:
		t.want = nonzero
	case t.Relation.IsStrict():
		t.want = positive
	}
	if t.Relation.Ascends() {
		t.value = exprtree.Minus(t.Right, t.Left)
	}
	t.stated = region{symbols: exprtree.Free(append([]node{t.Left, t.Right}, t.Domain.Relations()...)...), integers: t.Domain.Integers}
	facts := factsOf(t.Domain.Relations()...)
	// A fact holds only where it has a value. One that is not understood is left out of a proof.
	in := inspection{scope: t.scopeOf(t.stated), mayAssume: true}
	for _, isSimple := range []bool{true, false} {
		for _, f := range facts {
			if f.value = elementary(f.value); isRational(f.value) == isSimple && t.Try(4, func() bool { return in.passes(f.value) }) {
				in.scope = in.with(f)
			}
		}
	}
	t.stated.facts, t.assumed, in.assumed, in.failed = facts, in.region, nil, nil
	if !t.workOut(&in) {
		return false
	}
	if t.Try(2, func() bool { return in.passes(elementary(t.value)) }) {
		t.usable = in.scope
	} else if in.failed != nil {
		t.reason = obstacle(in.failed)
	}
	t.added = in.assumed
	for _, h := range t.added {
		if r, ok := h.(sorts.Relation); ok {
			t.stated.facts = append(t.stated.facts, factsOf(r.Condition)...)
		}
	}
	return true
}

// obstacle says why a part of a claim keeps it from being proved.
func obstacle(part node) string {
	const longest = 60
	name := part.String()
	if len(name) > longest {
		name = "a part of it"
	}
	if part.Op() == exprtree.Pow {
		return "no counterexample was found, and " + name + " may have no value; assume that its base is positive"
	}
	return "no counterexample was found, and " + name + " is out of reach of the rules for inequalities"
}

// workOut puts closed forms in place of the infinite processes, derivatives and transforms, and assumes their conditions.
// It is false if one has no value.
func (t *trial) workOut(in *inspection) bool {
	for _, b := range binders(t.value) {
		isRange := b.Op() == exprtree.Sum || b.Op() == exprtree.Product || b.Op() == exprtree.Integral
		if isRange && t.Try(4, func() bool { return in.isDefined(elementary(b)) }) {
			continue
		}
		found, err := in.workedOut(b)
		if errors.Is(err, prover.ErrUndefined) {
			return false
		}
		if err != nil || len(found.Special) > 0 || found.Formula.Has(exprtree.Imaginary) {
			continue
		}
		t.value, in.assumed = replaced(t.value, b, found.Formula), sorts.Include(in.assumed, found.Added...)
		for _, h := range found.Added {
			if r, ok := h.(sorts.Relation); ok {
				in.scope = in.with(factsOf(elementary(r.Condition))...)
			}
		}
	}
	return true
}

func (t *trial) derivation() *derivation {
	if t.want == nonzero {
		return t.usable.proveNonzero(elementary(t.value), maxDepth)
	}
	return t.usable.prove(goal{elementary(t.value), t.want, maxDepth})
}

// mayRefute reports whether a witness may choose the unknown values freely. One such as E[X] is no arbitrary number,
// and an assumption on a[k] may be meant for each k.
func (t *trial) mayRefute() bool {
	var assumed []node
	for e := range exprtree.Join(exprtree.Add, t.stated.values()...).All() {
		if e.Op() == exprtree.Opaque {
			return false
		} else if inspect.IsUnknown(e) {
			assumed = append(assumed, e)
		}
	}
	for e := range t.value.All() {
		isGeneral := func(a node) bool { return a.Name() == e.Name() && len(exprtree.Free(a)) > 0 }
		isStated := slices.ContainsFunc(assumed, e.Same) && !slices.ContainsFunc(exprtree.Free(e), func(x string) bool { return !t.value.Uses(x) })
		if e.Op() == exprtree.Opaque || inspect.IsUnknown(e) && slices.ContainsFunc(assumed, isGeneral) && !isStated {
			return false
		}
	}
	return true
}

// eachInstance calls try with the stated scope and the value, for each way to define their unknown functions, until it returns true.
func (t *trial) eachInstance(try func(s *scope, value node, functions []exprtree.Definition) bool) bool {
	all := instances(append(t.stated.values(), t.value)...)
	for i, functions := range all {
		concrete := func(e node) node { return put(e, functions) }
		if t.Try(len(all)-i, func() bool { return try(t.scopeOf(t.stated.mapped(concrete)), concrete(t.value), functions) }) {
			return true
		}
	}
	return false
}

// put returns a formula with the definitions put in.
func put(e node, definitions []exprtree.Definition) node {
	for _, d := range definitions {
		e = d.Apply(e)
	}
	return e
}

// definitions returns a point with the functions first, so that put leaves no symbol.
func (t *trial) definitions(functions []exprtree.Definition, values map[string]node) []exprtree.Definition {
	at := slices.Clone(functions)
	for _, x := range t.stated.symbols {
		at = append(at, exprtree.Definition{Name: x, Value: values[x]})
	}
	return at
}

// counterexample hunts on one in so many parts of the budget. It returns nil if it finds none.
func (t *trial) counterexample(parts int, method func(*hunt) bool) (at []exprtree.Definition) {
	if !t.mayRefute() {
		return nil
	}
	t.Try(parts, func() bool {
		return t.eachInstance(func(s *scope, value node, functions []exprtree.Definition) bool {
			h := &hunt{scope: s, value: value, want: t.want}
			if method(h) {
				at = append([]exprtree.Definition{}, t.definitions(functions, h.found)...)
			}
			return at != nil
		})
	})
	return at
}

// tidy returns a constant as the prover writes it, if that is not much longer.
func (t *trial) tidy(e node) node {
	const allowance = 40
	found, err := prover.Prover{Budget: min(t.Work()/16, maxQuestionWork) + 1}.Simplify(t.Ctx, e)
	if err != nil || len(found.Formula.String()) > len(e.String())+allowance {
		return e
	}
	return found.Formula
}

func (t *trial) examiner() crosscheck.Examiner {
	return crosscheck.Examiner{Domain: t.Domain, Budget: t.Claim.Budget}
}

func (t *trial) refutation(at []exprtree.Definition) (verdict.Finding, error) {
	for i, d := range at {
		if len(d.Params) == 0 {
			at[i].Value = t.tidy(d.Value)
		}
	}
	f := t.Refuted(at, t.tidy(put(t.Left, at)), t.tidy(put(t.Right, at)))
	var err error
	f.Confirmed, err = t.examiner().Counterexample(t.Ctx, t.Left, t.Right, t.Relation, crosscheck.Witness{At: at, Left: f.Left, Right: f.Right})
	return f, err
}

// hasPoint reports whether a point is found at which the assumptions and the added conditions hold.
func (t *trial) hasPoint() bool {
	const tries = 4
	return t.eachInstance(func(s *scope, _ node, _ []exprtree.Definition) bool {
		return slices.ContainsFunc(s.samples()[:min(len(s.samples()), tries)], func(p sample) bool { return s.admits(p.exact()) })
	})
}

// existence asks the prover whether the sides have values at some point of the domain. The outcome is then Equal.
func (t *trial) existence() (series.Comparison, error) {
	both := exprtree.Minus(t.Left, t.Right)
	return series.Domain{Integers: t.Domain.Integers, Conditions: t.Domain.Conditions, Budget: t.Work()/16 + 1}.Compare(t.Ctx, both, both)
}

func isFault(c series.Comparison) bool {
	return c.Outcome == series.NoValue || c.Outcome == series.Divergent
}

// withoutVerdict returns a fault if a side has no value, and else the reason for which the claim is undecided.
func (t *trial) withoutVerdict() (f verdict.Finding, _ error) {
	if t.usable == nil || len(t.added) > 0 {
		found, err := t.existence()
		if err != nil || isFault(found) {
			f.Comparison.Comparison = found
			return f, err
		}
	}
	return verdict.Undecided("%s", t.reason), nil
}

// proof returns the finding of a derivation, unless that is vacuous.
func (t *trial) proof(d *derivation) (f verdict.Finding, err error) {
	t.Meter.Reset(t.Meter.Left() + t.Work()/16)
	hasPoint := t.hasPoint()
	if !hasPoint || len(t.added) > 0 {
		found, err := t.existence()
		if err != nil || isFault(found) {
			f.Comparison.Comparison = found
			return f, err
		}
		isEmpty := !hasPoint && t.usable.isEmpty() != nil
		if isEmpty && len(t.added) > 0 && t.scopeOf(t.assumed).isEmpty() == nil {
			f.Outcome, f.Reason = series.NoValue, "it needs "+strings.Join(sorts.Strings(t.added), " and ")+", which holds nowhere"
			return f, nil
		}
		if isEmpty || !hasPoint && found.Outcome != series.Equal {
			return verdict.Undecided("no point was found at which the assumptions hold and both sides have a value; they may contradict each other"), nil
		}
	}
	var steps proof.Proof
	if d.shown.value.Same(t.value) {
		uses := d.writePremises(&steps)
		f = t.Proved(t.added, steps, d.rule, uses...)
	} else {
		last := d.write(&steps)
		f = t.Proved(t.added, steps, proof.Substitution, last)
	}
	var points [][]exprtree.Definition
	t.eachInstance(func(s *scope, _ node, functions []exprtree.Definition) bool {
		for _, p := range s.samples() {
			points = append(points, t.definitions(functions, p.exact()))
		}
		return len(points) > 0
	})
	if f.Confirmed, err = t.examiner().Inequality(t.Ctx, t.Left, t.Right, t.Relation, points); err == nil && !f.Confirmed && t.assumesConvergence() {
		return verdict.Undecided("it holds if its sums and integrals converge, and no point was found at which they do"), nil
	}
	return f, err
}

func (t *trial) assumesConvergence() bool {
	return !hasUnknown(t.value) && (sorts.Contains(t.added, sorts.SeriesConverge) || sorts.Contains(t.added, sorts.IntegralsConverge))
}
