package crosscheck

import (
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/memo"
)

// The points in general position that are always tried, and the most that are until two agree. One
// at which a side has no value costs little, and a narrow domain takes many, so those are counted apart.
const (
	generalPoints    = 4
	maxGeneralPoints = 12
	maxValueless     = 150
)

// A search looks for a point at which the sides of a claim differ.
type search struct {
	*sampler
	tally  *tally
	seen   map[string]bool // by the keys of points
	key    memo.Key        // of the last
	closer int             // the precision of a second look at the next point that agrees, or 0

	last    point
	reading reading // there
}

func newSearch(ex *examination, c claim, t *tally) *search {
	return &search{sampler: newSampler(ex, c), tally: t, seen: map[string]bool{}, closer: c.precision()}
}

// run tries points in general position, and then degenerate ones. It returns the last, at which the sides differ if they do at any.
func (s *search) run() (point, reading) {
	if len(s.symbols) > 0 {
		reserve := s.budget / 3
		if usual := s.general(reserve); s.reading.finding != different {
			s.special(reserve, usual)
		}
	} else if s.try(plan{}, s.budget, precisions) == same {
		s.tally.agreed++
	}
	return s.last, s.reading
}

// general leaves a reserve of the budget. It returns the most work that a point took to agree.
func (s *search) general(reserve int) (usual int) {
	agreed, valueless := 0, 0
	for round := 0; s.budget > reserve && (round < generalPoints || agreed < 2 && round < maxGeneralPoints+valueless); round++ {
		before := s.budget
		switch s.try(plan{round: round}, s.budget/(2+min(agreed, 2)), precisions) {
		case different:
			return usual
		case same:
			agreed, usual = agreed+1, max(usual, before-s.budget)
		}
		if errors.Is(s.reading.err, ball.ErrDomain) {
			valueless = min(valueless+1, maxValueless)
		}
	}
	s.tally.agreed += agreed
	return usual
}

// special spends the reserve on degenerate points. One at which a series diverges takes all
// that it is given, so each first gets about the usual work, and those that need more come last.
func (s *search) special(reserve, usual int) {
	floor, most := max(0, s.budget-reserve), reserve/3
	var plans, costly []plan
	s.within(most, func() { plans = s.degenerate() })
	for _, work := range []int{min(most, max(3*usual, reserve/64)), most} {
		for _, p := range plans {
			if s.budget <= floor || s.try(p, work, precisions[:2]) == different {
				return
			}
			if errors.Is(s.reading.err, limits.ErrBudget) && work < most {
				costly = append(costly, p)
				delete(s.seen, string(s.key))
			}
		}
		plans, costly = costly, nil
	}
}

// try compares the sides at a point of a plan, if there is a new one.
func (s *search) try(p plan, work int, ladder []int) finding {
	var r reading
	s.within(work, func() {
		var ok bool
		if s.last, ok = s.sample(p); !ok {
			return
		}
		s.key = s.key[:0]
		for _, d := range s.last {
			s.key = s.key.Texts(d.Name).Trees(d.Value)
		}
		if !s.seen[string(s.key)] {
			s.seen[string(s.key)], r = true, s.compareClosely(s.last, p.pinned(s.sidesAt(s.last)), ladder)
		}
	})
	s.reading, s.starved = r, s.starved || errors.Is(r.err, limits.ErrBudget)
	s.endsEarly = s.endsEarly || p.large && slices.ContainsFunc(s.symbols, s.isInteger) && errors.Is(r.err, ball.ErrDomain)
	if r.finding >= doubtful {
		s.tally.doubted++
	}
	if r.castsDoubt() && s.tally.doubt == nil {
		s.tally.doubt = doubt(s.last, r)
	}
	return r.finding
}

// compareClosely looks again at enclosures that agree, where an error could be too small for the first look.
func (s *search) compareClosely(at point, sides comparison, ladder []int) reading {
	r := s.compare(at, sides, ladder)
	if r.finding != same || max(r.values[0].Rigor, r.values[1].Rigor) != ball.Enclosed {
		return r
	}
	precision := max(s.closer, s.precisionAt(at, r.values[0]))
	if s.closer = 0; precision == 0 {
		return r
	}
	if again := s.compare(at, sides, []int{precision}); again.finding > same {
		return again
	}
	return r
}

// sidesAt returns the sides to compare at a point. Under an infinite process, symbols with one value
// get one name, so that terms such as xᵏ − yᵏ are seen to cancel however far they grow.
func (c claim) sidesAt(p point) comparison {
	if !c.left.Has(exprtree.Infinity) && !c.right.Has(exprtree.Infinity) {
		return comparison{a: c.left, b: c.right}
	}
	names := map[string]node{}
	for i, d := range p {
		if first := slices.IndexFunc(p, func(other exprtree.Definition) bool { return other.Value.Same(d.Value) }); first < i {
			names[d.Name] = exprtree.Sym(p[first].Name)
		}
	}
	if len(names) == 0 {
		return comparison{a: c.left, b: c.right}
	}
	return comparison{a: c.left.Subst(names), b: c.right.Subst(names)}
}

// pinned puts in the whole exponents of a plan. A ball about the value of a + π at a = 3 − π could not show that it is whole.
func (p plan) pinned(sides comparison) comparison {
	var pin func(e node) node
	pin = func(e node) node {
		if e.Op().Binds() {
			return e
		}
		for _, zero := range p.zeros {
			if e.Op() == exprtree.Pow && zero.Arg(0).Same(e.Arg(1)) {
				return e.With(pin(e.Arg(0)), zero.Arg(1).Arg(0))
			}
		}
		return e.Map(pin)
	}
	if p.exponents {
		sides.a, sides.b = pin(sides.a), pin(sides.b)
	}
	return sides
}

// precision returns the one at which an error in a term with a long number would show, or 0 if float64 will do.
func (c claim) precision() int {
	longest := 0
	for e := range exprtree.Minus(c.left, c.right).All() {
		if q, ok := e.Rat(); ok {
			longest = max(longest, q.Bits())
		}
	}
	return bitsFor(longest)
}

// precisionAt is like precision, for what a point brings: a large constant may hide a small term, and so may a long sum.
func (s *sampler) precisionAt(at point, x ball.Value) (precision int) {
	const long = 16
	if len(at) == 0 {
		return bitsFor(s.ev.Upper(x.Value).Log2())
	}
	for _, d := range at {
		q, _ := d.Value.Rat()
		if n, _ := q.Int(); n > long && s.isInteger(d.Name) {
			precision = max(precision, bitsFor(n))
		}
	}
	return precision
}

// bitsFor returns the precision for a number of so many bits, or 0 if float64 will do.
func bitsFor(longest int) int {
	const fewBits, maxBits = 16, 2048
	if longest <= fewBits {
		return 0
	}
	return min(64+4*longest, maxBits)
}
