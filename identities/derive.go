package identities

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/parallel"
)

// ErrDisagreement reports that two independent routes to one result differ. It wraps ErrInternal.
var ErrDisagreement = fmt.Errorf("%w: two routes disagree", ErrInternal)

// DeriveOptions say what to derive. The zero value asks for the published problem, for every P.
type DeriveOptions struct {
	P         []int     // the values to derive one by one; none means every P
	Transform string    // replaces the published transform, whose variants then drop out
	Variants  []Variant // are judged after the published ones

	// Brief keeps the verdicts alone. For given values of P it also leaves out
	// the work for every P.
	Brief bool

	// Progress, if not nil, is told of the work done. Calls do not overlap.
	Progress func(done, total int)
}

// A Derivation is the inverse of a transform, and a judgement of each variant against it.
type Derivation struct {
	Problem
	Every bool // every P was asked for, and those in Derived are a confirmation

	General    *exprtree.Expr // the inverse for every P, or nil
	Conditions []string       // those on its further symbols under which General has a value, such as "a != b"
	Reason     string         // why General is out of reach

	Derived  []Instance // for each P, in ascending order
	Variants []Judgement
}

// A Judgement is what is known about a variant.
type Judgement struct {
	Variant
	Reading *exprtree.Expr
	Notes   []string // the readings and conventions that the verdict rests on

	Verdict   Verdict  // for the values of P that were asked for
	Confirmed bool     // the independent evaluator agreed with the same verdict for every P
	Witness   *Witness // at the least P that refutes it, unless that is huge; the left value is the derived one
	Cases     []Case   // one for each element of Derived
	General   Result   // for every P, with the residual in closed form and the repairs

	simplified func() (*exprtree.Expr, error) // the reading as the prover works it out for every P, or nil; the error is internal
}

// A Case is the verdict on a variant at one P.
type Case struct {
	Verdict     Verdict
	Reason      string            // why it is undecided
	Assumptions []string          // those beyond the problem's own under which it is proved, such as "a != b"
	Residual    Instance          // variant − derived
	Changes     []exprtree.Change // term by term, if both have a normal form

	witness *Witness // the prover's, if it was asked
}

// confirmedUpTo is how far a result for every P is confirmed one P at a time.
const confirmedUpTo = 20

// Derive inverts a transform exactly, with λ symbolic, and judges each variant.
//
// At each P the inverse comes from partial fractions, and must transform back. The
// published problem is also integrated from its density. The formula for every P
// comes from the prover, and must match each of those.
//
// The error names bad input with its place, or wraps ErrOutOfReach or
// ErrInternal, or is the context's.
func Derive(ctx context.Context, opts DeriveOptions) (_ *Derivation, err error) {
	defer bug.Recover(&err)
	values := slices.Compact(slices.Sorted(slices.Values(opts.P)))
	if err := checkValues(values, opts.Brief); err != nil {
		return nil, err
	}
	d := &Derivation{Every: len(values) == 0}
	if d.Problem, d.Variants, err = opts.problem(ctx); err != nil {
		return nil, err
	}
	if d.Every || !opts.Brief {
		if err := d.deriveGeneral(ctx); err != nil {
			return nil, err
		}
	}
	if d.Every {
		values = d.confirmingValues()
	}
	if err := d.deriveEach(ctx, values, opts); err != nil {
		return nil, err
	}
	if opts.Brief {
		for i := range d.Variants {
			d.Variants[i].conclude(d.Every)
		}
		return d, nil
	}
	if err := parallel.Do(ctx, len(d.Variants), func(i int) error { return d.explain(ctx, &d.Variants[i]) }); err != nil {
		return nil, err
	}
	return d, nil
}

func checkValues(values []int, brief bool) error {
	if len(values) == 0 {
		return nil
	}
	if values[0] < 1 {
		return fmt.Errorf("each P must be at least 1, and one is %d", values[0])
	}
	total := 0.0
	for _, p := range values {
		total += float64(p)
	}
	if err := limits.Check(float64(values[len(values)-1]), limits.P, "for P"); err != nil {
		return err
	}
	if err := limits.Check(total, limits.Cases, "for the sum of all P in one run"); err != nil || brief {
		return err
	}
	return limits.Check(total, limits.ReportedCases, "for the sum of all P in a run that is not brief")
}

// deriveGeneral finds the inverse with P symbolic, and judges the variants against it.
func (d *Derivation) deriveGeneral(ctx context.Context) error {
	source, simplify := d.Inverse(), d.workOut
	if d.Integral != nil {
		source, simplify = d.Integral, d.Assumptions().Simplify
	}
	switch found, err := simplify(ctx, source); {
	case err == nil:
		d.General, d.Conditions = found.Formula, d.Beyond(found.Assumptions)
	case errors.Is(err, ErrOutOfReach) && (!d.Every || d.standsAsItIs(err)):
		d.Reason = err.Error()
	default:
		return fmt.Errorf("cannot invert the transform for every %s: %w", d.Frame.Parameter, err)
	}
	return parallel.Do(ctx, len(d.Variants), func(i int) (err error) {
		v := &d.Variants[i]
		if v.General, err = d.claim(v).Decide(ctx); err != nil {
			return fmt.Errorf("variant %q: %w", v.Name, err)
		}
		return nil
	})
}

// standsAsItIs reports whether an inverse lacks a closed form, but is still of use to judge variants by.
func (d *Derivation) standsAsItIs(err error) bool {
	return errors.Is(err, errNoClosedForm) && len(d.Variants) > 0
}

// claim says that a variant is right for every P.
func (d *Derivation) claim(v *Judgement) Claim {
	return d.against(d.Inverse(), cmp.Or(d.General, d.Inverse()), v.Reading)
}

// confirmingValues returns the first values of P, and those at which the prover refutes a variant.
func (d *Derivation) confirmingValues() (values []int) {
	for p := 1; p <= confirmedUpTo; p++ {
		values = append(values, p)
	}
	for _, v := range d.Variants {
		if v.General.Witness == nil {
			continue
		}
		for _, b := range v.General.Witness.At {
			x, _ := b.Value.Rat()
			if p, ok := x.Int(); ok && b.Name == d.Frame.Parameter && p >= 1 && p <= limits.P {
				values = append(values, p)
			}
		}
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// deriveEach derives and compares at each value, on all cores.
func (d *Derivation) deriveEach(ctx context.Context, values []int, opts DeriveOptions) error {
	d.Derived = make([]Instance, len(values))
	for i := range d.Variants {
		v := &d.Variants[i]
		v.Cases = make([]Case, len(values))
		v.simplified = sync.OnceValues(func() (*exprtree.Expr, error) {
			found, err := d.Assumptions().Simplify(ctx, v.Reading)
			if err != nil || len(d.Beyond(found.Assumptions)) > 0 {
				return nil, onlyInternal(err)
			}
			return found.Formula, nil
		})
	}
	var mu sync.Mutex
	done, total := 0, 0
	for _, p := range values {
		total += p
	}
	return parallel.Do(ctx, len(values), func(i int) error {
		if err := d.deriveAt(ctx, i, values[i], opts.Brief); err != nil {
			return fmt.Errorf("at %s = %d: %w", d.Frame.Parameter, values[i], err)
		}
		if opts.Progress != nil {
			mu.Lock()
			defer mu.Unlock()
			done += values[i]
			opts.Progress(done, total)
		}
		return nil
	})
}

// deriveAt fills in element i of the results.
func (d *Derivation) deriveAt(ctx context.Context, i, p int, brief bool) error {
	derived, err := d.invert(ctx, p)
	if d.standsAsItIs(err) {
		derived, err = derived.read(ctx, d.Inverse())
	}
	if err == nil {
		derived.Confirmed, err = d.confirm(ctx, derived, d.General)
	}
	if err != nil {
		return err
	}
	for j := range d.Variants {
		v := &d.Variants[j]
		c, err := d.compare(ctx, derived, v)
		if err != nil {
			return fmt.Errorf("variant %q: %w", v.Name, err)
		}
		if brief {
			c = Case{Verdict: c.Verdict, Reason: c.Reason, Assumptions: c.Assumptions, Residual: Instance{P: p}}
		}
		v.Cases[i] = c
	}
	if brief {
		derived = Instance{P: p}
	}
	d.Derived[i] = derived
	return nil
}

// conclude sets the verdict from those of the cases.
func (v *Judgement) conclude(every bool) {
	v.Verdict = Proved
	for _, worse := range []Verdict{Checked, Undecided, Refuted} {
		if slices.ContainsFunc(v.Cases, func(c Case) bool { return c.Verdict == worse }) {
			v.Verdict = worse
		}
	}
	switch {
	case every && v.General.Verdict == Refuted:
		v.Verdict = Refuted
	case every && v.Verdict == Proved && v.General.Verdict != Proved:
		v.Verdict = Checked
	}
	v.Confirmed = v.General.Confirmed && v.General.Verdict == v.Verdict
}

// explain concludes, and gives a refuted variant its witness and its repairs.
func (d *Derivation) explain(ctx context.Context, v *Judgement) (err error) {
	v.conclude(d.Every)
	if i := slices.IndexFunc(v.Cases, func(c Case) bool { return c.Verdict == Refuted }); i >= 0 {
		if v.Witness, err = d.witness(ctx, d.Derived[i], v.Cases[i], v.Reading); err != nil {
			return fmt.Errorf("variant %q: %w", v.Name, err)
		}
		if v.Witness == nil {
			v.Witness = v.General.Witness
		} else if v.General.Verdict != Refuted { // the prover did not look at this P
			g := v.General
			v.General = Result{Verdict: Refuted, Left: g.Left, Right: g.Right, Assumptions: g.Assumptions, Defaults: g.Defaults, Notes: g.Notes, Witness: v.Witness}
		}
	} else if d.Every {
		v.Witness = v.General.Witness
	}
	if v.General.Verdict == Refuted {
		v.General.Repairs, err = d.claim(v).Repairs(ctx)
	}
	if err == nil {
		v.General, err = v.General.WithProofSteps(ctx)
	}
	return err
}
