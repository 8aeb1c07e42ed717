package coq

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/proof/coq/certify"
	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
)

// Derivation adds the theorems of one that is not brief, and lists the rest as missing. The error is the context's, or wraps bug.Err.
func (f *File) Derivation(ctx context.Context, d *identities.Derivation) (err error) {
	defer bug.Recover(&err)
	if d.General == nil {
		return f.Leave("the derivation", fmt.Errorf("%w: there is no formula for every %s", ErrNoCertificate, d.Frame.Parameter))
	}
	w := &derivation{Derivation: d, file: f, bodies: map[string]*term.Term{}}
	if err := certify.Run(ctx, func() { w.start(ctx) }); err != nil {
		return f.Leave("the derivation", err)
	}
	parts := w.theorems(ctx)
	for _, v := range d.Variants {
		parts = append(parts, w.variant(ctx, v)...)
	}
	for _, p := range parts {
		if err := f.Leave(p.what, certify.Run(ctx, p.add)); err != nil {
			return err
		}
	}
	return nil
}

// A derivation is one that is being written.
type derivation struct {
	*identities.Derivation
	term.Translator
	file       *File
	hypotheses []*term.Term          // on the symbols other than the time
	times      []*term.Term          // those on the time
	derived    *term.Term            // by its name
	bodies     map[string]*term.Term // of the definitions
}

// A portion adds what the certificate says of one matter.
type portion struct {
	what string
	add  func()
}

func (w *derivation) start(ctx context.Context) {
	domain := sorts.Domain(w.Assumptions())
	w.Translator = term.NewTranslator(domain.Integers...)
	for _, h := range w.Hypotheses(domain.Hypotheses()) {
		if h.Uses(w.Symbol(w.Frame.Time)) {
			w.times = append(w.times, h)
		} else {
			w.hypotheses = append(w.hypotheses, h)
		}
	}
	w.derived = w.define("derived", "The formula that was derived.", w.General, w.Frame.Time)
	w.hypotheses = w.guarded(ctx, w.derived)
	w.file.add(w.file.example(ctx, "the", slices.Concat(w.hypotheses, w.times))...)
}

// guarded returns the hypotheses, and those on the parameters under which a formula has a value.
func (w *derivation) guarded(ctx context.Context, formula *term.Term) []*term.Term {
	return w.file.guarded(ctx, w.hypotheses, w.unfold(formula), w.Symbol(w.Frame.Time))
}

// define adds a definition whose last parameter is the given symbol, and returns it applied to its parameters.
func (w *derivation) define(name, comment string, formula *exprtree.Expr, last string) *term.Term {
	body := w.formula(formula)
	parameters := append(slices.DeleteFunc(variables(body), w.Symbol(last).Uses), w.Symbol(last))
	name = w.file.add(entry{comment: comment, kind: definition, name: w.file.reserve(name), text: term.Binders(parameters) + " : R :=\n  " + body.String()})
	w.bodies[name] = term.Bind(term.Lambda, parameters, body)
	return &term.Term{Op: term.Named, Name: name, Args: parameters}
}

func (w *derivation) formula(e *exprtree.Expr) *term.Term {
	if e.Has(exprtree.InverseLaplace) {
		panic(signal.Unable{Why: "it holds an inverse transform"})
	}
	return w.Real(e)
}

// unfold puts the body of each definition in place of its name.
func (w *derivation) unfold(t *term.Term) *term.Term {
	if t.Op == term.Named {
		return w.bodies[t.Name].At(t.Args...)
	}
	args := make([]*term.Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = w.unfold(arg)
	}
	return t.With(args...)
}

// state adds the theorem that a conclusion follows from some hypotheses. If those are more than the problem's, it shows that they can be met.
func (w *derivation) state(ctx context.Context, name string, hypotheses []*term.Term, conclusion *term.Term) {
	all := statement{hypotheses: hypotheses}.forall(conclusion)
	entries := []entry{stating(theorem, name, "", all, w.file.pool.Prove(ctx, w.unfold(all)))}
	if own := slices.Concat(w.hypotheses, w.times); slices.ContainsFunc(hypotheses, func(h *term.Term) bool { return !slices.Contains(own, h) }) {
		entries = append(entries, w.file.example(ctx, name, hypotheses)...)
	}
	w.file.add(entries...)
}

// agrees adds the theorem that something is the derived formula, with each of its limits existing.
func (w *derivation) agrees(ctx context.Context, name string, other *term.Term) {
	conclusion := term.Chain(term.And, append(w.unfold(other).Conditions(false), term.New(term.Equal, other, w.derived))...)
	w.state(ctx, name, slices.Concat(w.guarded(ctx, other), w.times), conclusion)
}

func (w *derivation) theorems(ctx context.Context) []portion {
	parts := []portion{{"the transform", func() {
		transform := w.define("transform", "The transform, as the problem gives it.", w.Transform, w.Frame.Frequency)
		of := func(symbol string, named *term.Term) *term.Term {
			return term.New(term.Lambda, w.Symbol(symbol), named)
		}
		w.state(ctx, "derived_has_the_transform", w.hypotheses, term.New(term.IsInverseLaplace, of(w.Frame.Time, w.derived), of(w.Frame.Frequency, transform)))
	}}}
	if w.Integral != nil {
		parts = append(parts, portion{"the iterated integral", func() { w.agrees(ctx, "derived_is_the_integral", w.formula(w.Integral)) }})
	}
	if w.Definition != nil {
		parts = append(parts, portion{"the definition", func() { w.agrees(ctx, "derived_is_the_definition", w.formula(w.Definition)) }})
	}
	return parts
}

func (w *derivation) variant(ctx context.Context, v identities.Judgement) []portion {
	what, comment := fmt.Sprintf("the variant %q", v.Name), strings.TrimSpace("The variant “"+v.Name+"”. "+v.Credit)
	define := func() *term.Term { return w.define("variant_"+v.Name, comment, v.Reading, w.Frame.Time) }
	switch v.General.Verdict {
	case identities.Proved:
		return []portion{{what, func() {
			variant := define()
			w.agrees(ctx, variant.Name+"_is_right", variant)
		}}}
	case identities.Refuted:
		parts := []portion{{what, func() { w.refute(ctx, define(), v.General) }}}
		if len(v.General.Repairs) > 0 {
			parts = append(parts, portion{"the repair of " + what, func() {
				repaired := w.define("repaired_"+v.Name, "Its repair: "+edits(v.General.Repairs[0])+".", v.General.Repairs[0].Formula, w.Frame.Time)
				w.agrees(ctx, repaired.Name+"_is_right", repaired)
			}})
		}
		return parts
	}
	return []portion{{what, func() { panic(signal.Unable{Why: "it is not decided for every " + w.Frame.Parameter}) }}}
}

func edits(r identities.Repair) string {
	var list []string
	for _, e := range r.Edits {
		list = append(list, e.Action+" "+e.Before.String())
	}
	return strings.Join(list, ", and ")
}

// refute adds that a variant is wrong for all values of the parameters, or else that it is at the witness.
func (w *derivation) refute(ctx context.Context, variant *term.Term, general identities.Result) {
	t, hypotheses := w.Symbol(w.Frame.Time), w.guarded(ctx, variant)
	apart := term.New(term.NotEqual, variant, w.derived)
	later := term.New(term.Less, term.Int(0, term.Real), t)
	if w.anyTimeServes(ctx, append(slices.Clip(hypotheses), later), w.unfold(apart)) && certify.Run(ctx, func() {
		w.state(ctx, variant.Name+"_is_always_wrong", hypotheses, term.New(term.Exists, t, term.New(term.And, later, apart)))
	}) == nil {
		return
	}
	var witness []exprtree.Definition
	if judged := proof.StatementOf(general); judged != nil {
		witness = judged.Witness
	}
	s := statement{Translator: w.Translator, hypotheses: slices.Concat(hypotheses, w.times)}
	differ := term.Chain(term.And, slices.Concat(s.hypotheses, w.file.toBeSaid(ctx, s.hypotheses, append(slices.Clip(s.hypotheses), w.unfold(apart))...), []*term.Term{apart})...)
	free := variables(differ)
	shown, proved := at(differ, free, w.file.complete(ctx, s, free, witness))
	w.file.add(stating(theorem, variant.Name+"_fails_at_witness", "", shown, w.file.pool.Prove(ctx, w.unfold(proved))))
}

// anyTimeServes reports whether some hypotheses imply all that the problem assumes of the time, and that the sides of a relation have values.
func (w *derivation) anyTimeServes(ctx context.Context, hypotheses []*term.Term, relation *term.Term) bool {
	fails := func(h *term.Term) bool { return !w.file.pool.Implies(ctx, hypotheses, h) }
	return !slices.ContainsFunc(w.times, fails) && len(w.file.toBeSaid(ctx, hypotheses, relation)) == 0
}
