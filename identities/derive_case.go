package identities

// The work at one value of P. The normal form of exprtree does it where it can,
// and the prover does the rest.

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"example.org/verify/exprtree"
)

// An Instance is a function of t at one value of P.
type Instance struct {
	P               int
	Confirmed       bool // it has been proved equal to the formula for every P, at this P
	TransformedBack bool // its transform was taken at this P, and is the problem's

	// Reason says why the inverse is out of reach at this P, or is "". Formula then returns it as
	// the problem gives it, not worked out. Variants are held against that, or are undecided.
	Reason string

	obstacle error // behind Reason
	frame    exprtree.Frame
	form     exprtree.Form
	formed   bool
	tree     *exprtree.Expr // if it is not formed
}

// Form returns the normal form, if there is one.
func (in Instance) Form() (exprtree.Form, bool) { return in.form, in.formed }

// Formula returns the function. It is nil if it is unknown, or was not kept.
func (in Instance) Formula() *exprtree.Expr {
	if in.formed {
		return in.frame.Expr(in.form)
	}
	return in.tree
}

// with returns another function at the same P.
func (in Instance) with(form exprtree.Form) Instance {
	return Instance{P: in.P, frame: in.frame, form: form, formed: true}
}

// read returns a formula at the same P, in normal form if it has one.
func (in Instance) read(ctx context.Context, e *exprtree.Expr) (Instance, error) {
	form, err := in.frame.Form(ctx, e)
	if errors.Is(err, exprtree.ErrNoForm) {
		return Instance{P: in.P, frame: in.frame, tree: in.fix(e)}, nil
	}
	return in.with(form), err
}

// fix puts the value of P into e.
func (in Instance) fix(e *exprtree.Expr) *exprtree.Expr {
	return e.Subst(map[string]*exprtree.Expr{in.frame.Parameter: exprtree.Int(in.P)})
}

// invert returns the inverse transform at one P, or the value of the definition.
func (p Problem) invert(ctx context.Context, at Instance) (Instance, error) {
	var form exprtree.Form
	var err error
	if p.FromDefinition {
		form, err = p.Frame.Form(ctx, p.Definition)
	} else {
		form, err = p.invertRational(ctx, p.Frame)
	}
	if !errors.Is(err, exprtree.ErrNoForm) {
		derived := at.with(form)
		derived.TransformedBack = !p.FromDefinition
		return derived, err
	}
	found, err := p.workOut(ctx, at.fix(p.source()))
	if err != nil {
		return at, err
	}
	return at.read(ctx, found.Formula)
}

// invertRational takes partial fractions, and checks them by every other route there is.
func (p Problem) invertRational(ctx context.Context, frame exprtree.Frame) (exprtree.Form, error) {
	transform, err := frame.Transform(ctx, p.Transform)
	if err != nil {
		return exprtree.Form{}, err
	}
	form, err := transform.Inverse(ctx)
	if err != nil {
		return form, err
	}
	back, err := form.Laplace(ctx)
	if err != nil {
		return form, err
	}
	if !back.Equal(transform) {
		return form, fmt.Errorf("%w: the inverse does not transform back", ErrDisagreement)
	}
	if p.Integral == nil {
		return form, nil
	}
	integral, err := frame.Form(ctx, p.Integral)
	if errors.Is(err, exprtree.ErrNoForm) {
		return form, nil
	}
	if err == nil && !integral.Equal(form) {
		err = fmt.Errorf("%w: the integral and the partial fractions differ", ErrDisagreement)
	}
	return integral, err
}

// confirm reports whether a formula for every P, which may be nil, is proved to give this instance.
func (p Problem) confirm(ctx context.Context, in Instance, general *exprtree.Expr) (bool, error) {
	if general == nil || !in.formed && in.tree == nil {
		return false, nil
	}
	special, err := in.read(ctx, general)
	verdict := Proved
	switch {
	case err != nil:
		return false, err
	case !in.formed || !special.formed || !in.form.Equal(special.form) && !p.isUnrestricted():
		r, err := p.equality(in.Formula(), special.Formula()).Decide(ctx)
		if verdict = r.Verdict; err != nil {
			return false, cmp.Or(onlyInternal(err), ctx.Err()) // past a limit, it stays unconfirmed
		}
	case !in.form.Equal(special.form):
		verdict = Refuted
	}
	if verdict == Refuted {
		return false, fmt.Errorf("%w: the general formula %s does not give this case", ErrDisagreement, general.String())
	}
	return verdict == Proved, nil
}

// compare judges a variant at one P, and checks that against the result for every P.
func (p Problem) compare(ctx context.Context, derived Instance, v *Judgement) (Case, error) {
	if derived.obstacle != nil && !p.standsAsItIs(derived) {
		return Case{Reason: "the inverse is not known: " + derived.Reason, Residual: Instance{P: derived.P}}, nil
	}
	variant, err := derived.read(ctx, v.Reading)
	// At a large P the prover is slow, so it works a tail or an integral out just once.
	if err == nil && !variant.formed && derived.formed && derived.P > confirmedUpTo {
		var simpler *exprtree.Expr
		if simpler, err = v.simplified(); simpler != nil {
			variant, err = derived.read(ctx, simpler)
		}
	}
	if err != nil {
		return Case{}, err
	}
	var c Case
	if variant.formed && derived.formed && (p.isUnrestricted() || variant.form.Equal(derived.form)) {
		c = Case{Verdict: Proved, Residual: derived.with(variant.form.Sub(derived.form)), Changes: variant.form.Changes(derived.form)}
		if !c.Residual.form.IsZero() {
			c.Verdict = Refuted
		}
	} else if c, err = p.decide(ctx, derived, variant); err != nil {
		return c, err
	}
	residual := v.General.Residual
	if v.General.Verdict == Proved {
		residual = exprtree.Int(0)
	}
	c.Residual.Confirmed, err = p.confirm(ctx, c.Residual, residual)
	return c, err
}

// decide asks the prover about two functions, one of which has no normal form.
func (p Problem) decide(ctx context.Context, derived, variant Instance) (Case, error) {
	r, err := p.against(derived.fix(p.source()), derived.Formula(), variant.Formula()).Decide(ctx)
	c := Case{Verdict: r.Verdict, Reason: r.Reason, Residual: Instance{P: derived.P}, witness: r.Witness}
	switch r.Verdict {
	case Proved:
		c.Residual, c.Assumptions = derived.with(exprtree.Form{}), p.Beyond(r.Assumptions)
	case Refuted:
		if c.Residual, err = derived.read(ctx, r.Residual); c.Residual.formed && derived.formed {
			c.Changes = derived.form.Add(c.Residual.form).Changes(derived.form)
		}
	}
	return c, err
}
