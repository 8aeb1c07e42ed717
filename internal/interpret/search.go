package interpret

import (
	"math"
	"slices"

	"example.org/verify/internal/syntax/skeleton"
)

// gap returns how far apart two sides are, and their size.
func (m *model) gap(sides []*term) (gap, size float64) {
	left, right := m.of(sides[0]), m.of(sides[1])
	return abs(left - right), abs(left) + abs(right)
}

// mayHold reports whether the sides agree in a model, as far as rounded numbers and difference quotients can.
func (s *search) mayHold(m *model) bool {
	if m == nil {
		return false
	}
	gap, size := m.gap(s.sides)
	return gap <= 1e-4*size || gap < 1e-7
}

// isMended reports whether edited sides agree in a model, far better than those that are written, and not just because both vanish.
func (m *model) isMended(mended []*term, written float64) bool {
	gap, size := m.gap(mended)
	return gap < 1e-5*written && !math.IsInf(written, 0) && (gap < 1e-5*size || mended[0].is(0) || mended[1].is(0))
}

// confirms reports whether an edit mends the step in some further models of a theory.
func (s *search) confirms(th theory, mended []*term) bool {
	const needed, most = 3, 6
	found := 0
	for seed := 1; seed <= most && found < needed; seed++ {
		if m := th.model(s.usage, seed, ""); m != nil {
			if written, _ := m.gap(s.sides); s.mayHold(m) || !m.isMended(mended, written) {
				return false
			}
			found++
		}
	}
	return found == needed
}

// slipsIn tries each edit in one model of a theory, at one site and then at all that are written alike.
func (s *search) slipsIn(th theory) (slips []Slip) {
	m := th.model(s.usage, 0, "")
	if m == nil {
		return nil
	}
	written, _ := m.gap(s.sides)
	if math.IsNaN(written) {
		return nil
	}
	formulas := slices.Clone(s.sides)
	for _, e := range th.facts() {
		formulas = append(formulas, e.left, e.right)
	}
	stock, lone := stockOf(formulas), th.loneNames(s.sides)
	type hit struct {
		at     site
		change Change
		to     *term
		isEach bool
	}
	var hits []hit
	for at := range sitesIn(s.root) {
		side := s.sideOf(at.term)
		isRepeated := s.isFirstOfSeveral(side, at.term)
		for change, to := range stock.edits(at, s.solvedNumber(m, at)) {
			if s.work < 0 || !th.touches(at.term, to, lone) {
				continue
			}
			at.parent.args[at.position] = to
			isHit := m.isMended(s.sides, written)
			if at.parent.args[at.position] = at.term; isHit {
				hits = append(hits, hit{at, change, to, false})
			} else if isRepeated && (change > Index && change <= Letter) && m.isMended(s.edited(side, at.equals, to), written) {
				hits = append(hits, hit{at, change, to, true})
			}
		}
	}
	const mostHits, confirmation = 12, 40000
	s.work = max(s.work, confirmation)
	for _, h := range hits[:min(len(hits), mostHits)] {
		isSite := func(t *term) bool { return t == h.at.term || h.isEach && t.equals(h.at.term) }
		side := s.sideOf(h.at.term)
		if mended := s.edited(side, isSite, h.to); s.confirms(th, mended) && !s.collapses(side, mended) {
			slip, isNew := s.describe(th, mended)
			if !isNew {
				continue
			}
			slip.Change, slip.At, slip.Before, slip.After, slip.IsOnLeft = h.change, h.at.source, h.at.String(), h.to.String(), side == 0
			s.sides[side].each(func(t *term) {
				if t.isNamed() && t != h.at.term && t.has(isSite) {
					slip.Within = t.head
				}
				if isSite(t) {
					slip.Times++
				}
			})
			slips = append(slips, slip)
		}
	}
	slices.SortStableFunc(slips, func(a, b Slip) int { return a.rank() - b.rank() })
	return slips
}

// solvedNumber returns the whole number that would mend the step at the site of another, if the step is linear in that. Else it returns nil.
func (s *search) solvedNumber(m *model, at site) *term {
	const largest = 1000
	if !at.isWhole() || at.isScript || at.number < 2 || s.work < 0 {
		return nil
	}
	gapWith := func(to *term) complex128 {
		at.parent.args[at.position] = to
		return m.of(s.sides[0]) - m.of(s.sides[1])
	}
	next, own := gapWith(number(at.number+1)), gapWith(at.term)
	x := at.number - real(own/(next-own))
	if math.Abs(x-math.Round(x)) < 1e-6 && x > 1.5 && x < largest {
		return number(math.Round(x))
	}
	return nil
}

// rank orders the slips from the likeliest: at one site, on the right, and by their kinds.
func (s Slip) rank() int {
	rank := 100*s.Times + int(s.Change)
	if s.IsOnLeft {
		rank += 10
	}
	return rank
}

func (s *search) sideOf(t *term) int {
	if s.sides[0].has(func(part *term) bool { return part == t }) {
		return 0
	}
	return 1
}

// isFirstOfSeveral reports whether a side has a name or a power of one again after a term, and not before it.
func (s *search) isFirstOfSeveral(side int, t *term) bool {
	if !t.isNamed() && !(t.kind == skeleton.Pow && t.args[0].isNamed()) {
		return false
	}
	var alike []*term
	s.sides[side].each(func(part *term) {
		if part.equals(t) {
			alike = append(alike, part)
		}
	})
	return len(alike) > 1 && alike[0] == t
}

// edited returns the sides with some terms of one replaced.
func (s *search) edited(side int, isSite func(*term) bool, to *term) []*term {
	sides := slices.Clone(s.sides)
	sides[side] = sides[side].replacing(isSite, to)
	return sides
}

// touches reports whether an edit may drop or repeat each of some names.
func (th theory) touches(before, after *term, heads []string) bool {
	for _, head := range heads {
		budget, times := 100, 0
		th.walk(before, nil, &budget, func(t *term) {
			if t.head == head {
				times++
			}
		})
		th.walk(after, nil, &budget, func(t *term) {
			if t.head == head {
				times--
			}
		})
		if times == 0 {
			return false
		}
	}
	return true
}

// describe tells what mended sides rest on, and how they differ from the written ones.
// It reports false if they only say again what each other or one fact does. The step then states a further fact, or another case.
func (s *search) describe(th theory, mended []*term) (slip Slip, isNew bool) {
	for _, e := range th.facts() {
		if fewer := th.without(e); s.confirms(fewer, mended) {
			th = fewer
		}
	}
	facts := th.facts()
	for _, e := range facts {
		slip.Facts = append(slip.Facts, e.index)
	}
	before, after := th.names(s.sides), th.names(mended)
	for head, times := range before {
		if after[head] == 0 {
			slip.Dropped = append(slip.Dropped, head)
		} else if times == 1 && after[head] > 1 {
			slip.Repeated = append(slip.Repeated, head)
		}
	}
	slices.Sort(slip.Dropped)
	slices.Sort(slip.Repeated)
	isCopy := len(facts) == 0 && content(mended[0]) == content(mended[1]) || len(facts) == 1 && content(mended...) == content(facts[0].left, facts[0].right)
	slip.Size = s.root.size() - 1
	return slip, !isCopy
}

// collapses reports whether an edit makes a name cancel that its side still has. It then does what a fact such as x = y would.
func (s *search) collapses(side int, mended []*term) bool {
	var th theory
	plain := th.model(s.usage, 0, "")
	for head := range th.names(mended[side : side+1]) {
		varied := th.model(s.usage, 0, head)
		moves := func(t *term) bool { return abs(varied.of(t)-plain.of(t)) > 1e-6*abs(plain.of(s.sides[side])) }
		if moves(s.sides[side]) && !moves(mended[side]) {
			return true
		}
	}
	return false
}
