package algebra

import (
	"context"
	"errors"
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/order/inequality"
	"example.org/verify/internal/theory/order/verdict"
	"example.org/verify/series"
)

// A Scope says what is known of the symbols. Its answers hold wherever the formula that is asked about has a value.
type Scope struct {
	Ctx    context.Context
	Meter  *limits.Meter
	Domain sorts.Domain

	Large    *Expr    // a symbol that is as large as need be, or nil
	ForLarge *[]*Expr // receives the values that were taken to be positive for that reason

	positive  []*Expr
	x, lo, hi *Expr  // the innermost variable, which lies strictly between the two, or nil
	outer     *Scope // without that variable
	known     map[string]int
}

// questionWork is the budget of one question to the theory of order, and questionCost what it is charged, since most are settled at once.
const questionWork, questionCost = 30_000, 4_000

// NewScope returns the scope of a domain.
func NewScope(ctx context.Context, meter *limits.Meter, d sorts.Domain) *Scope {
	s := &Scope{Ctx: ctx, Meter: meter, Domain: d, known: map[string]int{}}
	for _, c := range d.Relations() {
		if c.Op() == exprtree.Less {
			Try(func() { s.positive = append(s.positive, Expand(FromTree(exprtree.Minus(c.Arg(1), c.Arg(0)), nil))) })
		}
	}
	return s
}

// Spend pays for work, or abandons everything.
func (s *Scope) Spend(work int) {
	if err := s.Meter.Spend(work); err != nil {
		limits.Abandon(err)
	}
}

// Assuming returns the scope in which some real values are positive too. If it has a variable, they must hold that.
func (s *Scope) Assuming(values ...*Expr) *Scope {
	inner := *s
	inner.known, inner.positive = map[string]int{}, slices.Clip(s.positive)
	for _, v := range values {
		inner.positive = append(inner.positive, Expand(v))
		inner.Domain = inner.Domain.With(sorts.Relation{Condition: IsPositive(v)})
	}
	return &inner
}

// WithLarge returns the scope in which a new symbol is as large as need be.
func (s *Scope) WithLarge(large *Expr) *Scope {
	inner := s.Assuming(large)
	inner.Large, inner.ForLarge, inner.x = large, new([]*Expr), nil
	return inner
}

// IsPositive returns the condition v > 0, with the terms that are subtracted on its other side.
func IsPositive(v *Expr) *exprtree.Expr {
	lesser := Neg(Add(slices.DeleteFunc(slices.Clone(v.Terms()), func(t *Expr) bool { return !leadsNegative(t) })...))
	return exprtree.New(exprtree.Less, lesser.Tree(), Add(v, lesser).Tree())
}

// Between returns the scope in which a new real variable lies strictly between two bounds.
func (s *Scope) Between(x, lo, hi *Expr) *Scope {
	var gaps []*Expr
	if !lo.IsInfinite() {
		gaps = append(gaps, Sub(x, lo))
	}
	if !hi.IsInfinite() {
		gaps = append(gaps, Sub(hi, x))
	}
	inner := s.Assuming(gaps...)
	inner.x, inner.lo, inner.hi, inner.outer = x, lo, hi, s
	return inner
}

// Sign returns 1 or −1 if e is known to be real and to have that sign throughout, and else 0.
func (s *Scope) Sign(e *Expr) int {
	if e.Kind == Number {
		return e.Value.Sign()
	} else if s.x != nil && !e.Has(s.x) {
		return s.outer.Sign(e)
	}
	sign, isKnown := s.known[e.key]
	if !isKnown {
		s.Spend(len(e.key))
		s.known[e.key] = 0
		sign = s.evidentSign(e)
		if sign == 0 && e.Kind != Product && s.IsReal(e) {
			sign = s.soughtSign(e)
		}
		s.known[e.key] = sign
	}
	return sign
}

// IsNonnegative reports whether e ≥ 0 is known.
func (s *Scope) IsNonnegative(e *Expr) bool {
	if s.isSquare(e) {
		return true
	} else if sign := s.Sign(e); sign != 0 {
		return sign > 0
	}
	return IsZero(e) || s.IsReal(e) && s.ask(e, relation.LessEq)
}

// Implies reports whether a relation is known to hold.
func (s *Scope) Implies(relation *exprtree.Expr) (holds bool) {
	Try(func() {
		gap := s.Refine(FromTree(exprtree.Minus(relation.Arg(1), relation.Arg(0)), nil))
		switch relation.Op() {
		case exprtree.Less:
			holds = s.Sign(gap) > 0
		case exprtree.LessEq:
			holds = s.IsNonnegative(gap)
		case exprtree.Equal:
			holds = IsZero(gap)
		}
	})
	return holds
}

// isSquare reports whether e is a sum of products of squares and positive numbers.
func (s *Scope) isSquare(e *Expr) bool {
	switch e.Kind {
	case Number:
		return e.Value.Sign() >= 0
	case Sum, Product:
		return !slices.ContainsFunc(e.Args, func(arg *Expr) bool { return !s.isSquare(arg) })
	case Power:
		if k, ok := e.Args[1].Int(); ok && k%2 == 0 && s.IsReal(e.Args[0]) {
			return true
		}
	}
	return e.IsCall("abs") || s.Sign(e) > 0
}

// evidentSign reads the sign off the shape of e.
func (s *Scope) evidentSign(e *Expr) int {
	if e == Pi || e == E {
		return 1
	}
	for _, p := range s.positive {
		for _, sign := range []int{1, -1} {
			if gap := Sub(Mul(Int(sign), e), p); gap.Kind == Number && gap.Value.Sign() >= 0 {
				return sign
			}
		}
	}
	switch e.Kind {
	case Product:
		sign := 1
		for _, f := range e.Args {
			if sign *= s.Sign(f); sign == 0 {
				break
			}
		}
		return sign
	case Power:
		sign := s.Sign(e.Args[0])
		if k, ok := e.Args[1].Int(); ok && k%2 == 0 && (sign != 0 || s.IsReal(e.Args[0]) && (k < 0 || s.IsNonzero(e.Args[0]))) {
			return 1
		} else if ok || sign > 0 && s.IsReal(e.Args[1]) {
			return sign
		}
	case Sum:
		for _, sign := range []int{1, -1} {
			if s.isSquare(Mul(Int(sign), e)) && slices.ContainsFunc(e.Args, func(t *Expr) bool { return s.Sign(t) == sign }) {
				return sign
			}
		}
	case Function:
		switch {
		case e.IsCall("log") && s.Sign(e.Args[0]) > 0:
			return s.Sign(Sub(e.Args[0], Int(1)))
		case e.IsCall("sin"):
			return s.sineSign(e.Args[0])
		case e.IsCall("cos"):
			return s.sineSign(Add(e.Args[0], Div(Pi, Int(2))))
		case e.IsCall("atan", "asinh", "erf", "erfi"):
			return s.Sign(e.Args[0])
		case e.IsCall("gamma") && s.Sign(e.Args[0]) > 0, e.IsCall("abs") && s.IsNonzero(e.Args[0]):
			return 1
		}
	}
	return 0
}

// sineSign returns the sign of sin θ, if θ stays between two multiples of π.
func (s *Scope) sineSign(angle *Expr) int {
	if angle.IsConstant() {
		return 0
	}
	k := 0
	if s.x != nil && !s.lo.IsInfinite() && !s.hi.IsInfinite() {
		Try(func() { k, _ = Floor(Div(Expand(angle.Replace(s.x, Div(Add(s.lo, s.hi), Int(2)))), Pi)) })
	}
	if gap := Sub(angle, Mul(Int(k), Pi)); s.Sign(gap) > 0 && s.Sign(Sub(Pi, gap)) > 0 {
		return 1 - 2*(k&1)
	}
	return 0
}

// Floor guesses that of a constant of moderate size. It decides nothing, so a caller must check what it relies on.
func Floor(e *Expr) (int, bool) {
	const largest, tolerance = 1e6, 1e-9
	if e = Expand(e); !e.IsConstant() {
		return 0, false
	}
	x := (&approx.Evaluator{}).Value(e.Tree())
	if !(math.Abs(x) < largest) {
		return 0, false
	}
	return int(math.Floor(x + tolerance)), true
}

// soughtSign finds that of a real formula: by an enclosure, its growth, its factors, its values at the ends, or the theory of order.
func (s *Scope) soughtSign(e *Expr) int {
	if e.IsConstant() {
		return s.constantSign(e)
	}
	if s.Large != nil && e.Has(s.Large) && e.Kind == Sum {
		if _, sign := s.growth(Expand(e)); sign != 0 && (s.x == nil || !e.Has(s.x)) {
			*s.ForLarge = append(*s.ForLarge, Mul(Int(sign), e))
			return sign
		}
	}
	if e.Kind == Sum {
		if f := Factor(e); f.Kind != Sum || len(f.Args) < len(e.Args) {
			if sign := s.Sign(f); sign != 0 {
				return sign
			}
		}
	}
	if s.x != nil {
		if _, slope, ok := Linear(e, s.x); ok {
			if sign := s.outer.Sign(slope); sign != 0 {
				for side, end := range []*Expr{s.lo, s.hi} {
					if towards := sign * (1 - 2*side); !end.IsInfinite() && s.outer.IsNonnegative(Expand(Mul(Int(towards), e.Replace(s.x, end)))) {
						return towards
					}
				}
				return 0
			}
		}
	}
	for _, sign := range []int{1, -1} {
		if s.ask(Mul(Int(sign), e), relation.Less) {
			return sign
		}
	}
	return 0
}

func (s *Scope) constantSign(e *Expr) int {
	const bits = 128
	ev := ball.NewEvaluator(s.Meter, ball.Options{Precision: bits})
	ev.Principal = true
	found, err := ev.Value(Call("re", e).Tree())
	if s.Spend(1); err != nil || !found.ExcludesZero() {
		return 0
	}
	sign, _ := found.Sign()
	return sign
}

// ask reports whether the theory of order proves that 0 stands in a relation to e.
func (s *Scope) ask(e *Expr, kind relation.Kind) bool {
	const longest = 600
	if len(e.key) > longest || e.IsConstant() || s.hasComplexSymbol(e.Tree()) {
		return false
	}
	key := kind.String() + e.key
	if _, isKnown := s.known[key]; !isKnown {
		s.Spend(questionCost)
		d := sorts.Domain{Integers: s.Domain.Integers, Conditions: slices.DeleteFunc(s.Domain.Relations(), s.hasComplexSymbol)}
		answer, err := inequality.Compare(s.Ctx, verdict.Claim{Left: exprtree.Int(0), Right: e.Tree(), Relation: kind, Domain: d, Budget: questionWork})
		if errors.Is(err, bug.Err) {
			limits.Abandon(err)
		}
		if s.known[key] = 0; err == nil && answer.Outcome == series.Equal && len(answer.Added) == 0 {
			s.known[key] = 1
		}
	}
	return s.known[key] == 1
}

func (s *Scope) hasComplexSymbol(e *exprtree.Expr) bool {
	return slices.ContainsFunc(exprtree.Free(e), func(name string) bool { return s.Domain.SortOf(name) == sorts.Complex })
}

// IsNonzero reports whether e ≠ 0 is known.
func (s *Scope) IsNonzero(e *Expr) (is bool) {
	switch {
	case e.Kind == Product:
		return !slices.ContainsFunc(e.Args, func(f *Expr) bool { return !s.IsNonzero(f) })
	case e.Kind == Power:
		return s.IsNonzero(e.Args[0])
	case s.Sign(e) != 0:
		return true
	case s.IsReal(e):
		return slices.ContainsFunc(s.Domain.Relations(), func(c *exprtree.Expr) bool {
			return c.Op() == exprtree.NotEqual && Try(func() {
				is = Factor(Div(FromTree(exprtree.Minus(c.Arg(0), c.Arg(1)), nil), e)).Kind == Number
			}) && is
		})
	}
	re, im := s.Split(e)
	return re.IsCall("re") && e.IsConstant() && (s.constantSign(re) != 0 || s.constantSign(im) != 0) || s.Sign(re) != 0 || s.Sign(im) != 0
}
