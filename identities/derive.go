package identities

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/parallel"
	"example.org/verify/internal/problemfile"
)

// ErrDisagreement reports that two independent routes to one result differ. It wraps ErrInternal.
var ErrDisagreement = fmt.Errorf("%w: two routes disagree", ErrInternal)

// DeriveOptions say what to derive. The zero value asks for the published problem, for every P.
type DeriveOptions struct {
	P         []int     // the values of the parameter to derive one by one; none means every P
	Transform string    // replaces the published transform, whose variants then drop out
	Variants  []Variant // are judged after those of the problem

	// Brief keeps the verdicts alone. For given values of P it also leaves out
	// the work for every P.
	Brief bool

	// Progress, if not nil, is told of the work done. Calls do not overlap.
	Progress func(done, total int)

	Problem Input    // a problem file in TOML, in place of the published one; it does not go with Transform
	Assume  []string // facts such as "a > 0", beside those of the problem

	// FirstValues makes an empty P mean the values up to 20 that the assumptions allow, and not every P.
	FirstValues bool
}

// A Derivation is the inverse of a transform, and a judgement of each variant against it.
type Derivation struct {
	Problem
	Every bool // every P was asked for, and those in Derived are a confirmation; so it is without a parameter, unless values are given

	General    *exprtree.Expr // the inverse for every P, or nil
	Conditions []string       // those on its further symbols under which General has a value, such as "a != b"
	Reason     string         // why General is out of reach

	Derived  []Instance // for each P, in ascending order
	Variants []Judgement

	// Agreement is the definition, judged against the transform as a variant is, or nil unless both are read.
	// For an Expectation it is there only if that is proved to have the transform.
	// It is never refuted, since that is an error.
	Agreement *Judgement

	// Notes say what of the input was not used or not checked. Whatever shows a verdict should show them.
	Notes []string
}

// A Judgement is what is known about a variant.
type Judgement struct {
	Variant         // its Formula is the right side, to which the spans in Reading refer
	LeftSide string // what stands before that, such as "B(t) = ", or ""
	Reading  *exprtree.Expr
	Notes    []string // the readings and conventions that the verdict rests on

	Verdict   Verdict  // for the values of P that were asked for
	Confirmed bool     // the independent evaluator agreed with the same verdict for every P
	Witness   *Witness // at the least P that refutes it, unless that is huge; the left value is the derived one
	Cases     []Case   // one for each element of Derived
	General   Result   // for every P, with the residual in closed form and the repairs

	place      problemfile.Value              // of the formula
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

// Derive inverts a transform exactly, with all but P symbolic, and judges each variant.
//
// At each P the inverse comes from partial fractions, and must transform back. An
// iterated integral is also worked out. The formula for every P comes from the
// prover, and must match each of those. A P that is out of reach says so in its Instance.
//
// The error names bad input with its place, or wraps ErrOutOfReach or
// ErrInternal, or is the context's.
func Derive(ctx context.Context, opts DeriveOptions) (_ *Derivation, err error) {
	defer bug.Recover(&err)
	values := slices.Compact(slices.Sorted(slices.Values(opts.P)))
	if err := checkValues(values, opts.Brief); err != nil {
		return nil, err
	}
	d := new(Derivation)
	if err := d.read(ctx, opts); err != nil {
		return nil, err
	}
	d.Every = len(values) == 0 && (!opts.FirstValues || !d.Parametric)
	if values, err = d.choose(ctx, values); err != nil {
		return nil, err
	}
	if d.Every || !opts.Brief {
		if err := d.deriveGeneral(ctx); err != nil {
			return nil, err
		}
	}
	if d.Every && d.Parametric {
		values = d.withWitnesses(values)
	}
	if err := d.deriveEach(ctx, values, opts); err != nil {
		return nil, err
	}
	if err := d.checkDefinition(ctx); err != nil {
		return nil, err
	}
	if err := d.checkModel(ctx); err != nil {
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

// choose returns the values to derive: those asked for that the assumptions allow, or else the first.
func (d *Derivation) choose(ctx context.Context, asked []int) ([]int, error) {
	if len(asked) == 0 {
		return d.firstValues(ctx)
	}
	values, err := d.admitted(ctx, asked...)
	switch name := d.Frame.Parameter; {
	case err != nil:
		return nil, err
	case len(values) == 0:
		return nil, fmt.Errorf("the assumptions allow none of these values of %s: %s", name, strings.Join(listAssumptions(d.domain(), nil), "; "))
	case len(values) < len(asked):
		d.Notes = append(d.Notes, "the values of "+name+" that the assumptions rule out are left out")
	}
	return values, nil
}

// judged returns the variants, and the definition if it is held against the transform.
func (d *Derivation) judged() (all []*Judgement) {
	for i := range d.Variants {
		all = append(all, &d.Variants[i])
	}
	if d.Agreement != nil {
		all = append(all, d.Agreement)
	}
	return all
}

// failure says which formula an error is about.
func (v *Judgement) failure(err error) error {
	return v.place.Errorf("variant %q: %w", v.Name, err)
}

// deriveGeneral finds the inverse with P symbolic, and judges the variants against it.
func (d *Derivation) deriveGeneral(ctx context.Context) error {
	found, err := Simplified{}, ErrOutOfReach
	if d.Integral != nil {
		found, err = d.Assumptions().Simplify(ctx, d.Integral)
	}
	if errors.Is(err, ErrOutOfReach) {
		d.Integral, d.Density = nil, ""
		found, err = d.workOut(ctx, d.source())
	} else if err == nil && found.Formula.Has(exprtree.Cases) && !d.hasZero() { // the inverse writes a delay as a step, which reads better
		if direct, failure := d.workOut(ctx, d.source()); !errors.Is(failure, ErrOutOfReach) {
			found, err = direct, failure
		}
	}
	switch {
	case err == nil:
		d.General, d.Conditions = found.Formula, d.Beyond(found.Assumptions)
	case errors.Is(err, ErrOutOfReach):
		d.Reason = err.Error()
	default:
		return d.stated.source.Errorf("cannot derive the formula for every %s: %w", d.Frame.Parameter, err)
	}
	judged := d.judged()
	return parallel.Do(ctx, len(judged), func(i int) (err error) {
		if judged[i].General, err = d.claim(judged[i]).Decide(ctx); err != nil {
			return judged[i].failure(err)
		}
		// The witness that is shown may be another, and says so itself.
		judged[i].General.Notes = slices.DeleteFunc(judged[i].General.Notes, func(note string) bool { return note == transformedNote })
		return nil
	})
}

// claim says that a variant is right for every P.
func (d *Derivation) claim(v *Judgement) Claim {
	return d.against(d.source(), cmp.Or(d.General, d.source()), v.Reading)
}

// withWitnesses adds the values of P at which the prover refutes a variant.
func (d *Derivation) withWitnesses(values []int) []int {
	for _, v := range d.Variants {
		if v.General.Witness == nil {
			continue
		}
		for _, b := range v.General.Witness.At {
			if p, ok := wholeNumber(b.Value); ok && b.Name == d.Frame.Parameter && p >= 0 && p <= limits.P {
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
	for _, v := range d.judged() {
		v.Cases = make([]Case, len(values))
		v.simplified = sync.OnceValues(func() (*exprtree.Expr, error) {
			found, err := d.Assumptions().Simplify(ctx, v.Reading)
			if err != nil || len(d.Beyond(found.Assumptions)) > 0 {
				return nil, onlyInternal(err)
			}
			return found.Formula, nil
		})
	}
	inverter := d.inverter(ctx)
	var mu sync.Mutex
	done, total := 0, 0
	for _, p := range values {
		total += p
	}
	first := sync.OnceValue(func() error { return d.deriveAt(ctx, inverter, 0, values[0], opts.Brief) })
	err := parallel.Do(ctx, len(values), func(i int) (err error) {
		if d.Parametric {
			err = d.deriveAt(ctx, inverter, i, values[i], opts.Brief)
		} else if err = first(); err == nil && i > 0 {
			d.repeatFirst(i, values[i])
		}
		if err != nil {
			return err
		}
		if opts.Progress != nil {
			mu.Lock()
			defer mu.Unlock()
			done += values[i]
			opts.Progress(done, total)
		}
		return nil
	})
	if err != nil {
		return err
	}
	return d.checkReach()
}

// repeatFirst fills in element i of the results of a problem that has no parameter.
func (d *Derivation) repeatFirst(i, value int) {
	d.Derived[i] = d.Derived[0]
	d.Derived[i].P = value
	for _, v := range d.judged() {
		v.Cases[i] = v.Cases[0]
		v.Cases[i].Residual.P = value
	}
}

// about says at which P an error arose.
func (p Problem) about(value int, err error) error {
	if !p.Parametric {
		return err
	}
	return fmt.Errorf("at %s = %d: %w", p.Frame.Parameter, value, err)
}

// deriveAt fills in element i of the results.
func (d *Derivation) deriveAt(ctx context.Context, inverter inverter, i, value int, brief bool) error {
	p := d.at(value)
	derived, err := inverter.derive(ctx, p)
	if err != nil {
		return d.stated.source.Errorf("%w", d.about(value, err))
	}
	for _, v := range d.judged() {
		c, err := p.compare(ctx, derived, v)
		if err != nil {
			return v.failure(d.about(value, err))
		}
		if brief && v != d.Agreement {
			c = Case{Verdict: c.Verdict, Reason: c.Reason, Assumptions: c.Assumptions, Residual: Instance{P: value}}
		}
		v.Cases[i] = c
	}
	if brief && derived.obstacle == nil && (d.Agreement == nil || d.Agreement.Cases[i].Verdict != Refuted) {
		derived = Instance{P: value}
	}
	d.Derived[i] = derived
	return nil
}

// checkDefinition concludes on the definition. A problem whose two descriptions differ is bad input.
func (d *Derivation) checkDefinition(ctx context.Context) error {
	v := d.Agreement
	if v == nil {
		return nil
	}
	if v.conclude(d.Every); v.Verdict != Refuted && v.General.Verdict != Refuted {
		if v.Verdict == Undecided {
			i := slices.IndexFunc(v.Cases, func(c Case) bool { return c.Verdict == Undecided })
			d.Notes = append(d.Notes, "the definition is not shown to agree with the transform: "+d.about(d.Derived[i].P, errors.New(v.Cases[i].Reason)).Error())
		}
		return nil
	}
	if err := d.findWitness(ctx, v); err != nil {
		return err
	}
	return d.disagreement(v.place, cmp.Or(v.Witness, v.General.Witness))
}

// disagreement returns the error for a definition that differs from the transform, whose value is the left one of the witness.
func (d *Derivation) disagreement(definition problemfile.Value, w *Witness) error {
	where := ""
	if w != nil {
		var at []string
		for _, b := range w.At {
			at = append(at, b.Name+"="+b.Value.String())
		}
		format := ": at %s the transform gives %s, and the definition %s"
		if w.Transformed {
			format = ": at %s the transform is %s, and that of the definition %s"
		}
		where = fmt.Sprintf(format, strings.Join(at, ", "), cmp.Or(w.Left.Decimal, w.Left.Exact.String()), cmp.Or(w.Right.Decimal, w.Right.Exact.String()))
	}
	return definition.Errorf("the definition is not the inverse of the transform on line %d%s", d.stated.source.Line, where)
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
	if err = d.findWitness(ctx, v); err == nil && v.General.Verdict == Refuted {
		v.General.Repairs, err = d.claim(v).Repairs(ctx)
	}
	if err == nil {
		v.General, err = v.General.WithProofSteps(ctx)
	}
	return err
}
