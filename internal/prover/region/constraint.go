package region

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/polyhedron"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
)

// signs is a set of signs.
type signs uint8

// The signs.
const (
	negative signs = 1 << iota
	Zero
	Positive
)

func (s signs) has(sign int) bool { return s&(1<<(sign+1)) != 0 }

// A Constraint limits the sign of a form, or says whether it is an integer, or a multiple of one.
type Constraint struct {
	Of    form.Form
	Signs signs
	// If modulus is set, the form is a multiple of it.
	modulus int
	// If classified is set, the form has the given integrality. Where it is an integer and was solved for, modulus is 1.
	classified  bool
	integrality scope.Integrality
}

// HasSign returns the constraint that f has one sign.
func HasSign(f form.Form, sign int) Constraint { return Constraint{Of: f, Signs: 1 << (sign + 1)} }

// IsNonzero returns the constraint that f is not 0.
func IsNonzero(f form.Form) Constraint { return Constraint{Of: f, Signs: negative | Positive} }

// isSign reports whether the constraint limits a sign.
func (c Constraint) isSign() bool { return c.modulus == 0 && !c.classified }

// isInteger reports whether the constraint says that a function of the reals is an integer.
func (c Constraint) isInteger() bool {
	return c.modulus == 1 || c.classified && c.integrality != scope.Fractional
}

// isEquation reports whether the constraint takes a dimension away.
func (c Constraint) isEquation() bool { return c.Signs == Zero || c.isInteger() }

// Impose adds a constraint to a scope that is being built. It returns false if that surely fails.
func Impose(s *scope.Scope, c Constraint) bool {
	defer clear(s.Answers)
	for _, v := range c.Of.Vars() {
		if c.isEquation() && v != form.Pi {
			s.Tied = form.Include(slices.Clip(s.Tied), v)
		}
	}
	if c.classified {
		return classify(s, c)
	}
	p, isPoly := c.Of.Poly()
	if c.Of.IsConstant() {
		sign := 0
		return signal.Try(func() { sign = s.SignOf(c.Of) }) != nil || c.Signs.has(sign)
	}
	if isPoly && p.TotalDegree() == 1 {
		if !c.Signs.has(-1) {
			s.Facts = polyhedron.Insert(s.Facts, polyhedron.Tighten(s.Ring, polyhedron.Fact{P: p, Strict: !c.Signs.has(0)}))
		}
		if !c.Signs.has(1) {
			s.Facts = polyhedron.Insert(s.Facts, polyhedron.Tighten(s.Ring, polyhedron.Fact{P: p.Neg(), Strict: !c.Signs.has(0)}))
		}
		return true
	}
	for sign := -1; sign <= 1; sign++ {
		if c.Signs == 1<<(sign+1) {
			s.Known = s.Signed(c.Of, sign).Known
		}
	}
	return true
}

// classify records the integrality of a form. A pin may have made it an integer, and then it need not be recorded.
func classify(s *scope.Scope, c Constraint) bool {
	if _, whole := s.EvidentInteger(c.Of); whole {
		return c.integrality != scope.Fractional
	}
	e, ok := c.Of.Frac()
	if !ok {
		return true
	}
	if rest, whole := s.FractionalPart(e); whole.IsZero() || c.integrality == scope.Fractional {
		s.Classified = append(slices.Clip(s.Classified), scope.Classified{Of: rest, Is: c.integrality})
	}
	return true
}

// Equal reports whether two constraints say the same of one form.
func (c Constraint) Equal(d Constraint) bool {
	return c.Signs == d.Signs && c.modulus == d.modulus && c.classified == d.classified && c.integrality == d.integrality && c.Of.Key() == d.Of.Key()
}

// ConstraintsOf returns the signs that a scope knows, but for those of constants.
func ConstraintsOf(s *scope.Scope) (out []Constraint) {
	for _, f := range s.Facts {
		c := Constraint{Of: s.Poly(f.P), Signs: Positive}
		if !f.Strict {
			c.Signs |= Zero
		}
		out = append(out, c)
	}
	for _, k := range s.Known {
		out = append(out, HasSign(k.Of, k.Sign))
	}
	return slices.DeleteFunc(out, func(c Constraint) bool { return c.Of.IsConstant() })
}
