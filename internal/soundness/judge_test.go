package soundness

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
)

// A trial is a claim before its judge.
type trial struct {
	*rand.Rand
	identities.Claim
}

func (tr trial) String() string {
	text := fmt.Sprintf("'%v = %v'", tr.Left, tr.Right)
	for _, name := range tr.Assumptions.Integers {
		text += " --assume '" + name + " integer'"
	}
	for _, c := range tr.Assumptions.Conditions {
		if infinity(c.Arg(1)) > 0 {
			text += fmt.Sprintf(" --assume '%v real'", c.Arg(0))
		} else {
			text += fmt.Sprintf(" --assume '%v'", c)
		}
	}
	return text
}

// An opinion is the judge's on a verdict.
type opinion struct {
	judged bool   // it could tell
	fault  string // what is wrong, if anything
}

func wrong(format string, args ...any) opinion { return opinion{true, fmt.Sprintf(format, args...)} }

func (tr trial) judge(ctx context.Context, r identities.Result, err error) opinion {
	switch {
	case errors.Is(err, identities.ErrContradiction):
		if points := tr.points(); len(points) > 0 {
			return wrong("the assumptions hold at %v", points[0])
		}
		return opinion{}
	case err != nil:
		return opinion{}
	case r.Verdict == identities.Refuted:
		return tr.refutation(r)
	case r.Verdict == identities.Proved:
		return tr.proof(ctx, r)
	case r.Fault == identities.Undefined, r.Fault == identities.Diverges:
		return tr.absence()
	}
	return opinion{}
}

func (tr trial) symbols() []string {
	return exprtree.Free(append([]node{tr.Left, tr.Right}, tr.Assumptions.Conditions...)...)
}

// somewhere returns a point. Unless it is in general position, its values are often special: 0, ±1, π/2, or equal.
func (tr trial) somewhere(general bool) *point {
	p := origin().withFunction("f", parse("((x^3)+7)/((x^2)+x+3)+(3^x)"))
	last := whole(1)
	for i, name := range tr.symbols() {
		v := fraction(7*tr.Int64N(8)-27, 7+4*int64(i)+tr.Int64N(2)*10)
		switch {
		case slices.Contains(tr.Assumptions.Integers, name) && general:
			v = whole(7 + 5*int64(i) + tr.Int64N(4))
		case slices.Contains(tr.Assumptions.Integers, name):
			v = whole(choose[int64](tr.Rand, -2, -1, 0, 0, 1, 1, 1, 2, 2, 3, 4, 5, 12))
		case name == "s":
			v = abs(v).add(whole(2 + tr.Int64N(5)))
		case name == "t":
			v = choose(tr.Rand, abs(v), fraction(1+tr.Int64N(4), 2))
		case !general:
			half := fraction(tr.Int64N(9)-4, 2)
			v = choose(tr.Rand, v, v, whole(0), whole(0), whole(1), whole(-1), half, half, last, last.neg(), piMultiple(1+tr.Int64N(2), 2, 1))
		}
		p, last = p.with(name, v), v
	}
	for _, c := range tr.Assumptions.Conditions {
		if name := c.Arg(0).Name(); c.Op() == exprtree.Equal && c.Arg(0).Op() == exprtree.Symbol {
			if v, why := p.at(c.Arg(1)); why == none {
				p = p.with(name, v)
			}
		}
	}
	return p
}

// satisfies reports whether the conditions hold at p, or else why that cannot be told.
func (p *point) satisfies(conditions []node) (ok bool, why failure) {
	_, why = attempt(func() value {
		p.fuel = fuel
		ok = !slices.ContainsFunc(conditions, func(c node) bool { return !p.holds(c) })
		return value{}
	})
	return ok, why
}

// points returns a few different points at which the assumptions hold.
func (tr trial) points() (points []*point) {
	const wanted, tries = 14, 150
	seen := map[string]bool{}
	for i := 0; i < tries && len(points) < wanted; i++ {
		p := tr.somewhere(i < 2)
		isFraction := func(name string) bool {
			return slices.Contains(tr.Assumptions.Integers, name) && !p.find(name).value.isWhole()
		}
		if slices.ContainsFunc(tr.symbols(), isFraction) { // by an assumed equation
			continue
		}
		if ok, _ := p.satisfies(tr.Assumptions.Conditions); ok && !seen[p.String()] {
			seen[p.String()], points = true, append(points, p)
		}
	}
	return points
}

// isIndefinite reports whether the claim is of the form ∫f dx = F.
func (tr trial) isIndefinite() bool {
	return tr.Left.Op() == exprtree.Antiderivative && tr.Left.Arg(1).Same(exprtree.Sym(tr.Left.Name())) && !tr.Right.Has(exprtree.Antiderivative)
}

// sides returns what must be equal at each point. For ∫f dx = F that is f and F′.
func (tr trial) sides() equation {
	if tr.isIndefinite() {
		return equation{tr.Left.Arg(0), exprtree.Named(exprtree.Diff, tr.Left.Name(), tr.Right, exprtree.Int(1), tr.Left.Arg(1))}
	}
	return equation{tr.Left, tr.Right}
}

// both evaluates two sides. The failure is undefined if either is.
func (p *point) both(q equation) (left, right value, why failure) {
	if left, why = p.at(q[0]); why == undefined || why == tooHard && p.fuel < 0 {
		return left, right, why
	}
	right, other := p.at(q[1])
	return left, right, max(why, other)
}

// proof looks for a point at which both sides have a value, and differ. So it also catches a condition
// that the prover added for any other reason than that a side has none. A claim without symbols must have a value, unless both sides may be infinite.
func (tr trial) proof(ctx context.Context, r identities.Result) (o opinion) {
	mayBeInfinite := func(side node) bool { return side.Op() == exprtree.Limit || infinity(side) != 0 }
	needsValue := len(tr.symbols()) == 0 && !usesPrincipalValues(r) && (!mayBeInfinite(tr.Left) || !mayBeInfinite(tr.Right))
	exhausted := 0
	for _, p := range tr.points() {
		left, right, why := p.both(tr.sides())
		switch o.judged = o.judged || why == none; {
		case why == none && left.differs(right) && !tr.isIsolated(p):
			return wrong("at %v the sides are %v and %v", p, left, right)
		case why == undefined && needsValue && p.admits(ctx, r.Assumptions):
			return wrong("a side has no value")
		case tr.isIndefinite() && tr.jumps(p):
			return wrong("at %v the antiderivative jumps between there and 7/10", p)
		case p.fuel < 0:
			if exhausted++; exhausted == 3 {
				return o
			}
		}
	}
	return o
}

// isIsolated reports whether an integrand that jumps equals the derivative of its antiderivative on both sides of p. No integral notices one point.
func (tr trial) isIsolated(p *point) bool {
	if !tr.isIndefinite() || !hasSteps(tr.Left.Arg(0)) {
		return false
	}
	x := tr.Left.Name()
	return !slices.ContainsFunc([]value{fraction(1, 97), fraction(-1, 97)}, func(step value) bool {
		left, right, why := p.with(x, p.find(x).value.add(step)).both(tr.sides())
		return why != none || left.differs(right)
	})
}

// admits reports whether the assumptions that a result lists are relations that hold at p.
func (p *point) admits(ctx context.Context, listed []string) bool {
	var conditions []node
	for _, text := range listed {
		if name, _, isSort := strings.Cut(strings.Replace(text, " real", " integer", 1), " integer"); isSort {
			if _, why := p.at(exprtree.Sym(name)); why == none || isSequenceIndex(name) {
				continue
			}
		}
		c, err := readCondition(ctx, text)
		if err != nil {
			return false
		}
		conditions = append(conditions, c)
	}
	ok, _ := p.satisfies(conditions)
	return ok
}

// jumps reports whether, for ∫f dx = F, both have values from 7/10 to the point, and F does not grow by the integral.
func (tr trial) jumps(p *point) bool {
	x := tr.Left.Name()
	isRestricted := slices.ContainsFunc(tr.Assumptions.Conditions, func(c node) bool { return c.Uses(x) && infinity(c.Arg(1)) == 0 })
	if isRestricted || tr.Left.Arg(0).Has(exprtree.Antiderivative) {
		return false
	}
	gap, why := attempt(func() value {
		p.fuel = fuel
		f, primitive, from, to := curve{p, tr.Left.Arg(0), x}, curve{p, tr.Right, x}, fraction(7, 10), p.find(x).value
		both := f.part(exprtree.Minus(f.formula, primitive.formula))
		for _, at := range both.breaks(min(real(from.z), real(to.z))-0.01, max(real(from.z), real(to.z))+0.01) {
			both.of(snap(at))
		}
		return primitive.of(to).sub(primitive.of(from)).sub(f.integral(from, to))
	})
	return why == none && gap.blurred(1e-9).differs(whole(0))
}

// absence judges the finding that a side has no value, but for a few special cases.
func (tr trial) absence() (o opinion) {
	if exprtree.Minus(tr.Left, tr.Right).Has(exprtree.Delta) {
		return o // sifting looks at the integrand near one point only
	}
	for range 6 {
		p := tr.somewhere(true)
		if ok, _ := p.satisfies(tr.Assumptions.Conditions); !ok {
			continue
		}
		left, right, why := p.both(equation{tr.Left, tr.Right})
		if why == none {
			return wrong("at %v the sides are %v and %v", p, left, right)
		}
		if o.judged = o.judged || why == undefined; p.fuel < 0 || len(tr.symbols()) == 0 {
			break
		}
	}
	return o
}

// usesPrincipalValues reports whether a result rests on them. The judge knows real values alone.
func usesPrincipalValues(r identities.Result) bool {
	return strings.Contains(strings.Join(r.Notes, "\n"), "principal values are used")
}

func isInfinite(v identities.Value) bool { return v.Exact != nil && infinity(v.Exact) != 0 }

// refutation evaluates all anew at the witness. The assumptions must hold, and the sides must have the values that were reported.
func (tr trial) refutation(r identities.Result) opinion {
	p := origin()
	for _, b := range r.Witness.At {
		if b.Name == "f(x)" {
			p = p.withFunction("f", b.Value)
			continue
		}
		v, why := p.at(b.Value)
		if why != none {
			return opinion{}
		}
		if p = p.with(b.Name, v); slices.Contains(tr.Assumptions.Integers, b.Name) && !v.isWhole() {
			return wrong("at the witness %v, %s is no integer", p, b.Name)
		}
	}
	if ok, why := p.satisfies(tr.Assumptions.Conditions); !ok && why != tooHard {
		return wrong("the assumptions fail at the witness %v", p)
	}
	notes := strings.Join(r.Notes, "\n")
	if strings.Contains(notes, "the witness") && !(tr.isIndefinite() && strings.Contains(notes, "derivatives of the sides")) {
		return opinion{} // it compares something else, such as the transforms
	}
	left, right, why := p.both(tr.sides())
	switch why {
	case undefined:
		if usesPrincipalValues(r) || isInfinite(r.Witness.Left) || isInfinite(r.Witness.Right) {
			return opinion{} // the judge takes either for no value
		}
		return wrong("a side has no value at the witness %v", p)
	case tooHard:
		return opinion{}
	}
	for i, reported := range []identities.Value{r.Witness.Left, r.Witness.Right} {
		if got := []value{left, right}[i]; !p.agrees(got, reported) {
			return wrong("at the witness %v a side is %v, and not %v %s", p, got, reported.Exact, reported.Decimal)
		}
	}
	if left.isExact() && right.isExact() && !left.differs(right) {
		return wrong("the sides are equal at the witness %v", p)
	}
	return opinion{judged: left.differs(right)}
}

func (p *point) agrees(v value, reported identities.Value) bool {
	if x, err := strconv.ParseFloat(reported.Decimal, 64); err == nil && v.differs(sample(x).blurred(0)) && !roundsTo(v, reported) {
		return false
	}
	exact, why := p.at(reported.Exact)
	return why == tooHard || why == none && !v.differs(exact)
}

// roundsTo reports whether an integral or a series is reported as a value, to the few digits that its decimal may have.
func roundsTo(v value, reported identities.Value) bool {
	decimal := reported.Decimal
	mantissa, _, _ := strings.Cut(decimal, "e")
	digits := len(strings.TrimLeft(strings.ReplaceAll(mantissa, ".", ""), "-0"))
	x, _ := strconv.ParseFloat(decimal, 64)
	return digits > 0 && reported.Exact.Has(exprtree.Integral, exprtree.Laplace, exprtree.Infinity) &&
		fmt.Sprintf("%.*e", digits-1, real(v.z)) == fmt.Sprintf("%.*e", digits-1, x)
}
