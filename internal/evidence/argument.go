package evidence

import (
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/parallel"
	"example.org/verify/internal/sorts"
)

// An Argument is what is proved about a variant for all P at once. What is not proved is nil.
type Argument struct {
	Wrong *Discrepancy
	Right *Equality // of the variant, or of its first repair if it is refuted
}

// A Discrepancy shows that a variant is wrong for every P from some value on: a
// probe, which gives 0 for the function 0, gives a value that is not 0 for the residual.
type Discrepancy struct {
	From     int      // the least P for which it holds
	Residual Identity // the variant less the derived formula, in closed form
	Probe
	Value  *exprtree.Expr // what the probe gives
	Probed Identity       // the probe of the residual is the value

	Sign    int                  // of the value; 0 if that varies
	At      []identities.Binding // values of the other symbols, where the value is not shown to be nonzero for them all
	Nonzero Identity             // sign(value) is Sign, or else its square is 1

	Below []SmallCase // each P of the problem under From
}

// Provisos returns the conditions on further symbols that the prover added anywhere in the argument.
func (d Discrepancy) Provisos() (all []string) {
	for _, text := range slices.Concat(d.Residual.Provisos, d.Probed.Provisos, d.Nonzero.Provisos) {
		if !slices.Contains(all, text) {
			all = append(all, text)
		}
	}
	return all
}

// A SmallCase is the verdict on a variant at one P.
type SmallCase struct {
	P       int
	Verdict identities.Verdict
	Witness *identities.Witness // if it is refuted
}

// The search for the least P of a discrepancy.
const (
	firstCases    = 10 // values that are always judged one by one
	maxSmallCases = 24 // values under that P
	maxExceptions = 3  // values past the last at which the variant is right
)

func (e *Evidence) argue(ctx context.Context) error {
	e.Arguments = make([]Argument, len(e.Variants))
	return parallel.Do(ctx, len(e.Variants), func(i int) error {
		v, a := e.Variants[i], &e.Arguments[i]
		switch v.General.Verdict {
		case identities.Proved:
			a.Right = e.equate(ctx, v.Reading)
		case identities.Refuted:
			if len(v.General.Repairs) > 0 {
				a.Right = e.equate(ctx, v.General.Repairs[0].Formula)
			}
			if e.hasAllTimes() {
				a.Wrong = e.refute(ctx, v)
			}
		}
		return ctx.Err()
	})
}

// refute returns the discrepancy with the least P that is found, or nil.
func (e *Evidence) refute(ctx context.Context, v identities.Judgement) *Discrepancy {
	if !e.Parametric {
		return e.discrepancy(ctx, v, e.Least())
	}
	from := e.pastLastProved(ctx, v)
	if from > e.Least()+maxSmallCases {
		return nil
	}
	d := e.discrepancy(ctx, v, from)
	for later := from + maxExceptions; later > from && (d == nil || d.From > from); later-- {
		wider := e.discrepancy(ctx, v, later)
		if wider == nil {
			break
		}
		d = wider
	}
	for p := e.Least(); d != nil && p < d.From; p++ {
		if e.allows(ctx, p) {
			d.Below = append(d.Below, e.smallCase(ctx, v, p))
		}
	}
	return d
}

// pastLastProved returns the P after the last at which a variant is known to be right, or else the least.
func (e *Evidence) pastLastProved(ctx context.Context, v identities.Judgement) int {
	from := e.Least()
	for p := from; p < e.Least()+firstCases; p++ {
		if _, derived := e.place(p); !derived && e.smallCase(ctx, v, p).Verdict == identities.Proved {
			from = p + 1
		}
	}
	for i, c := range v.Cases {
		if c.Verdict == identities.Proved {
			from = max(from, e.Derived[i].P+1)
		}
	}
	return from
}

func (e *Evidence) smallCase(ctx context.Context, v identities.Judgement, p int) SmallCase {
	claim := e.against(put(e.truth(), e.Frame.Parameter, exprtree.Int(p)), put(v.Reading, e.Frame.Parameter, exprtree.Int(p)))
	claim.Assumptions = with(claim.Assumptions, exprtree.New(exprtree.Equal, exprtree.Sym(e.Frame.Parameter), exprtree.Int(p)))
	claim.Budget = searchWork
	r, err := claim.Decide(ctx)
	if e.failed(err) {
		return SmallCase{P: p}
	}
	return SmallCase{p, r.Verdict, r.Witness}
}

// discrepancy tries each probe on the residual, for the P from a value on.
func (e *Evidence) discrepancy(ctx context.Context, v identities.Judgement, from int) *Discrepancy {
	var tail []*exprtree.Expr
	if from > e.Least() {
		tail = append(tail, atLeast(e.Frame.Parameter, exprtree.Int(from)))
	}
	residual, hasZero := e.residual(ctx, v, tail)
	if residual == nil {
		return nil
	}
	for _, probe := range e.probes(residual.Right, hasZero) {
		a := with(e.timeless(), tail...)
		if probe.Kind == Transformed {
			a = with(a, positive(e.Frame.Frequency))
		}
		probed := probe.Of(residual.Right, e.Frame.Time)
		value := e.guess(ctx, a, probed)
		if value == nil || value.Is(0) {
			continue
		}
		id := e.proveWithin(ctx, searchWork, a, probed, value)
		if !holdsThroughout(id, e.Frame.Parameter, e.Frame.Time) {
			continue
		}
		if d := (&Discrepancy{From: from, Residual: *residual, Probe: probe, Value: value, Probed: *id}); e.showNonzero(ctx, a, d) {
			return d
		}
	}
	return nil
}

// residual returns the variant less the derived formula in closed form, or nil, and whether that holds at the time 0 too.
func (e *Evidence) residual(ctx context.Context, v identities.Judgement, tail []*exprtree.Expr) (_ *Identity, hasZero bool) {
	claim := e.against(v.Reading, e.truth())
	difference := exprtree.Minus(claim.Left, claim.Right)
	t := e.Frame.Time
	for i, a := range []identities.Assumptions{with(claim.Assumptions, tail...), with(with(e.timeless(), tail...), positive(t))} {
		for _, closed := range []*exprtree.Expr{v.General.Residual, nil} {
			if closed == nil || len(tail) > 0 && closed.Has(exprtree.Cases) {
				closed = e.guess(ctx, a, difference)
			}
			if closed == nil {
				continue
			}
			if id := e.prove(ctx, a, difference, closed); holdsThroughout(id, e.Frame.Parameter, t) {
				return id, i == 0 && slices.ContainsFunc(a.Conditions, atLeast(t, exprtree.Int(0)).Same)
			}
		}
	}
	return nil, false
}

// showNonzero proves the sign of a discrepancy's value for every P. A formula is
// wrong if it is so at one value of the other symbols, so failing all, one is enough.
func (e *Evidence) showNonzero(ctx context.Context, a identities.Assumptions, d *Discrepancy) bool {
	sign := exprtree.Named(exprtree.Call, "sign", d.Value)
	claims := []struct {
		sign, right int
		left        *exprtree.Expr
	}{{1, 1, sign}, {-1, -1, sign}, {0, 1, exprtree.New(exprtree.Pow, sign, exprtree.Int(2))}}
	provisos := slices.Concat(d.Residual.Provisos, d.Probed.Provisos)
	for _, at := range append([][]identities.Binding{nil}, e.instances(ctx, a, provisos, d.Value)...) {
		there := a
		for _, b := range at {
			there = with(there, exprtree.New(exprtree.Equal, exprtree.Sym(b.Name), b.Value))
		}
		for _, c := range claims {
			id := e.proveWithin(ctx, searchWork, there, c.left, exprtree.Int(c.right))
			if !holdsThroughout(id, e.Frame.Parameter) {
				continue
			}
			// Three identities that leave out different points may leave no point at all.
			if all := slices.Concat(provisos, id.Provisos); len(all) == 0 || len(e.instances(ctx, there, all, d.Value)) > 0 {
				d.Sign, d.At, d.Nonzero = c.sign, at, *id
				return true
			}
		}
	}
	return false
}

// instances returns up to two sets of values for the symbols but P, each of which meets the assumptions and the provisos at every P.
func (e *Evidence) instances(ctx context.Context, a identities.Assumptions, provisos []string, formula *exprtree.Expr) (found [][]identities.Binding) {
	d, _ := narrowed(sorts.Domain(a), provisos)
	isParameter := func(name string) bool { return name == e.Frame.Parameter }
	if slices.ContainsFunc(d.Relations(), func(c *exprtree.Expr) bool { return c.Uses(e.Frame.Parameter) && len(exprtree.Free(c)) > 1 }) {
		return nil
	}
	names := slices.DeleteFunc(exprtree.Free(append(d.Relations(), formula)...), isParameter)
	for range 2 {
		at, ok := choose(ctx, d, nil, names)
		if !ok {
			break
		}
		if found = append(found, at); len(at) == 0 {
			break
		}
		d = d.With(sorts.Relation{Condition: exprtree.New(exprtree.NotEqual, exprtree.Sym(at[0].Name), at[0].Value)})
	}
	return found
}

// hasAllTimes reports whether the problem is about every time after 0, which is where a probe may look.
func (e *Evidence) hasAllTimes() bool {
	t := e.Frame.Time
	return !slices.ContainsFunc(e.Assumptions().Conditions, func(c *exprtree.Expr) bool {
		return c.Uses(t) && !c.Same(positive(t)) && !c.Same(atLeast(t, exprtree.Int(0)))
	})
}
