package semialgebraic

import (
	"maps"
	"slices"

	"example.org/verify/poly"
)

// shifted writes p in variables that each measure the distance from a bound, and returns their signs.
// The new variables keep the names of the old, and the polynomial keeps its values.
func (s *System) shifted(p poly.Poly) (poly.Poly, func(poly.Var) Signs) {
	bounds := slices.DeleteFunc(s.uprightFacts(), func(f Fact) bool { return !f.isInequality() || f.P.TotalDegree() != 1 })
	signs := map[poly.Var]Signs{}
	signOf := func(v poly.Var) Signs {
		if known, ok := signs[v]; ok {
			return known
		}
		return Any
	}
	// The tightest bounds come first: those with fewer variables, and of those the greatest lower ones.
	slices.SortStableFunc(bounds, func(a, b Fact) int {
		if more := len(a.P.Vars()) - len(b.P.Vars()); more != 0 {
			return more
		}
		return offset(a.P).Cmp(offset(b.P))
	})
	for i := range bounds {
		f := bounds[i]
		v, ok := shiftable(f.P, signOf)
		if !ok {
			continue
		}
		a, b, _ := linear(f.P, v)
		slope, _ := a.Constant()
		old := v.Poly().Sub(b).Scale(slope.Inv())
		p, signs[v] = s.Subst(p, v, old, one()), f.Is
		for j := i + 1; j < len(bounds); j++ {
			bounds[j].P = s.Subst(bounds[j].P, v, old, one())
		}
	}
	return p, signOf
}

// offset orders the bounds on one variable: lower bounds, from the greatest, and then upper ones.
func offset(p poly.Poly) poly.Rat {
	c, _ := p.Constant()
	slope, _ := p.Diff(p.Vars()[0]).Constant()
	if slope.Sign() < 0 {
		const last = 1 << 30
		return poly.Int(last).Add(c.Quo(slope.Abs()))
	}
	return c.Quo(slope)
}

// shiftable returns the variable that a linear form ≥ 0 should replace: one of unknown sign,
// or else the only one with a positive coefficient, whose sign then still follows.
func shiftable(p poly.Poly, signOf func(poly.Var) Signs) (poly.Var, bool) {
	var rising []poly.Var
	for _, v := range p.Vars() {
		if signOf(v) == Any {
			return v, true
		}
		if slope, _ := p.Diff(v).Constant(); slope.Sign() > 0 {
			rising = append(rising, v)
		}
	}
	if c, _ := p.Constant(); len(rising) != 1 || c.Sign() > 0 {
		return 0, false
	}
	return rising[0], true
}

const (
	maxOrdered    = 5 // variables whose orders are gone through
	maxReordering = 3 // times that this is done within an order
	maxPolya      = 6 // the exponent of Pólya's multiplier
)

// onOrthant proves a goal by substitutions that map the positive orthant onto pieces of the domain, and leave no negative coefficient.
func (s *System) onOrthant(goal Fact) bool {
	p := goal.P
	if goal.Is == Nonnegative {
		s, p = s.unbounded(p)
	}
	p, signOf := s.shifted(p)
	if termwise(p, signOf).Within(goal.Is) {
		return true
	}
	vars := p.Vars()
	if goal.Is == Positive || len(vars) > maxOrdered || len(vars) == 0 {
		return false
	}
	pieces := []poly.Poly{p}
	for _, v := range vars {
		if signOf(v) == Any {
			for _, q := range pieces {
				pieces = append(pieces, s.Subst(q, v, v.Poly().Neg(), one()))
			}
		}
	}
	return !slices.ContainsFunc(distinct(pieces), func(q poly.Poly) bool { return !s.isCopositive(homogenized(q, vars[len(vars)-1]+1)) })
}

// unbounded maps each variable between two numbers to one that is ≥ 0, by v = (lo + hi·t)/(1 + t).
// That misses the upper end, at which an inequality that is not strict holds by continuity.
func (s *System) unbounded(p poly.Poly) (*System, poly.Poly) {
	for _, v := range p.Vars() {
		ends := map[int]poly.Rat{}
		for _, f := range s.over([]poly.Var{v}).uprightFacts() {
			if a, b, ok := linear(f.P, v); ok && f.isInequality() {
				slope, _ := a.Constant()
				c, _ := b.Constant()
				end := c.Quo(slope).Neg()
				if old, has := ends[slope.Sign()]; !has || end.Cmp(old) == slope.Sign() {
					ends[slope.Sign()] = end
				}
			}
		}
		if lo, hi := ends[1], ends[-1]; len(ends) == 2 {
			p = s.Subst(p, v, lo.Poly().Add(v.Poly().Scale(hi)), v.Poly().Add(one()))
			s = s.where(func(f Fact) bool { return f.P.Degree(v) == 0 }).With(Fact{v.Poly(), Nonnegative})
		}
	}
	return s, p
}

// homogenized returns p with each term raised to its total degree by a power of a new variable.
func homogenized(p poly.Poly, extra poly.Var) (out poly.Poly) {
	degree := p.TotalDegree()
	for c, powers := range p.Terms() {
		m := monomial(powers)
		out = out.Add(m.Mul(extra.Poly().Pow(degree - m.TotalDegree())).Scale(c))
	}
	return out
}

func isCoefficientwise(p poly.Poly) bool {
	return termwise(p, func(poly.Var) Signs { return Nonnegative }).Within(Nonnegative)
}

// isCopositive reports whether a form is shown to be ≥ 0 where its variables are.
func (s *System) isCopositive(p poly.Poly) bool {
	if s.Try(2, func() bool { return s.inEachOrder(p, maxReordering) }) {
		return true
	}
	var sum poly.Poly
	for _, v := range p.Vars() {
		sum = sum.Add(v.Poly())
	}
	for i := 0; i < maxPolya && !isCoefficientwise(p) && !isNegativeAtCorner(p); i++ {
		p = s.Mul(p, sum)
	}
	return isCoefficientwise(p)
}

// isNegativeAtCorner reports whether a form is negative where its variables are all 1, or all but one are 0.
func isNegativeAtCorner(p poly.Poly) bool {
	var total poly.Rat
	for c, powers := range p.Terms() {
		if total = total.Add(c); len(powers) <= 1 && c.Sign() < 0 {
			return true
		}
	}
	return total.Sign() < 0
}

// inEachOrder is the method of difference substitutions: for each order of the variables, it writes each as the one below it plus a new one.
func (s *System) inEachOrder(p poly.Poly, depth int) bool {
	if isCoefficientwise(p) {
		return true
	}
	if depth == 0 || isNegativeAtCorner(p) || len(p.Vars()) > maxOrdered {
		return false
	}
	vars := p.Vars()
	orders := map[string]poly.Poly{key(p): p}
	for i := 1; i < len(vars); i++ { // a symmetric form has few that differ
		for _, q := range slices.Collect(maps.Values(orders)) {
			for j := range i {
				exchanged := s.exchanged(q, vars[i], vars[j], vars[len(vars)-1]+1)
				orders[key(exchanged)] = exchanged
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(orders)) {
		q := orders[name]
		for i := len(vars) - 1; i > 0; i-- {
			q = s.Subst(q, vars[i], vars[i].Poly().Add(vars[i-1].Poly()), one())
		}
		if !s.inEachOrder(q, depth-1) {
			return false
		}
	}
	return true
}

// exchanged returns p with v and w exchanged, by way of a variable that it lacks.
func (s *System) exchanged(p poly.Poly, v, w, spare poly.Var) poly.Poly {
	s.Spend(8 * p.Len())
	return p.Subst(v, spare.Poly()).Subst(w, v.Poly()).Subst(spare, w.Poly())
}
