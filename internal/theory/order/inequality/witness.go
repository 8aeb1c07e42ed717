package inequality

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
)

// A hunt looks for a point of a scope at which a formula has none of the wanted signs.
// Floating point finds candidates, and exact arithmetic or an enclosure confirms one.
type hunt struct {
	*scope
	value node
	want  signs
	found map[string]node
}

// confirms reports whether exact values are a witness.
func (h *hunt) confirms(values map[string]node) bool {
	if sign := h.signAt(h.value.Subst(values)); sign == anySign || sign&h.want != 0 || !h.admits(values) {
		return false
	}
	h.found = values
	return true
}

// suspicion returns how far a point is from meeting the claim: negative if it seems to fail, and about 0 or NaN if floating point cannot tell.
func (h *hunt) suspicion(p sample) float64 {
	if h.want == nonzero {
		return math.Abs(h.gap(h.value, p.at))
	}
	return h.gap(h.value, p.at)
}

// intricacy orders points, so that a witness is a simple one.
func (p sample) intricacy() (total float64) {
	for _, x := range p.order {
		value := p.at[x]
		total += float64(nearby(value, 1e-14*math.Abs(value)).Bits()) + 0.1*math.Abs(math.Log1p(math.Abs(value)))
		if value < 0 {
			total += 0.5
		}
	}
	return total
}

// among tries the simplest points that clearly fail, and then so many of those that floating point cannot judge.
func (h *hunt) among(points []sample, doubtful int) bool {
	const plain = 4
	type candidate struct {
		sample
		intricacy float64
	}
	var failing, open []candidate
	for _, p := range points {
		switch gap := h.suspicion(p); {
		case gap < -tolerance:
			failing = append(failing, candidate{p, p.intricacy()})
		case gap > tolerance:
		case gap != 0 || h.want&zero == 0 || doubtful > plain:
			open = append(open, candidate{p, p.intricacy()})
		}
	}
	simplest := func(list []candidate, count int) []candidate {
		h.Spend(20 * len(list))
		slices.SortStableFunc(list, func(a, b candidate) int { return cmp.Compare(a.intricacy, b.intricacy) })
		return list[:min(len(list), count)]
	}
	return slices.ContainsFunc(append(simplest(failing, plain), simplest(open, doubtful)...), func(c candidate) bool { return h.confirms(c.exact()) })
}

// quickly tries simple points.
func (h *hunt) quickly() bool {
	sizes := wide
	if h.value.Has(exprtree.Sum, exprtree.Product) { // a long one would take all the work
		sizes = moderate
	}
	return h.among(h.newSampler(sizes, nil).draw(50*min(len(h.symbols), 3)+1), 4)
}

// thoroughly tries the cells of a decomposition, the roots of the formula and its derivatives, runs of integers, local minima, and extreme sizes.
func (h *hunt) thoroughly() bool {
	return slices.ContainsFunc([]func() bool{h.inCells, h.atRoots, h.alongIntegers, h.atMinima, h.atExtremes}, func(try func() bool) bool { return h.Try(3, try) })
}

func (h *hunt) inCells() bool {
	value := elementary(h.value)
	if !h.isDefined(value) && !isRational(value) {
		return false
	}
	k, values := h.scopeOf(h.mapped(elementary)).express(value)
	for _, d := range values[0].Den() {
		k.assume(d.Base.Frac(), nonzero)
	}
	p := k.cleared(values[0])
	coordinates := k.all().Counterexample(p, h.want)
	if coordinates == nil {
		return false
	}
	point := map[string]node{}
	for _, x := range h.symbols {
		point[x] = number(0)
	}
	for _, c := range coordinates {
		value := exprtree.Num(c.Lo)
		if !c.IsRational() {
			roots := slices.DeleteFunc(k.zeros(c.RootOf, c.Var), func(r node) bool {
				x := h.floatAt(r.Subst(point), nil)
				return !(c.Lo.Float64() <= x && x <= c.Hi.Float64())
			})
			if len(roots) == 0 {
				return false
			}
			value = roots[0].Subst(point)
		}
		if !isAtom(c.Var) {
			point[h.variables[c.Var]] = value
		}
	}
	return h.confirms(point)
}

func (h *hunt) atRoots() bool {
	pi := exprtree.New(exprtree.Pi)
	landmarks, value := map[string][]node{}, elementary(h.value)
	for _, x := range h.symbols {
		landmarks[x] = slices.Clone(h.rootsOf(value, x))
		if slope, ok := derivative(value, x); ok {
			landmarks[x] = append(landmarks[x], h.rootsOf(slope, x)...)
		}
		if value.Has(exprtree.Sin, exprtree.Cos) {
			landmarks[x] = append(landmarks[x], pi, build.Over(pi, number(2)), build.Over(pi, number(3)), build.Over(pi, number(4)), build.Over(pi, number(6)))
		}
		for _, piece := range outside(value, isPiecewise) {
			turn, _, _ := branches(piece)
			landmarks[x] = append(landmarks[x], h.rootsOf(turn.value, x)...)
		}
	}
	return h.among(h.newSampler(moderate, landmarks).draw(200*min(len(h.symbols), 3)), 8)
}

// moved returns a point with another value of one symbol, if that seems to lie in the scope. The coordinates at landmarks move along.
func (h *hunt) moved(p sample, x string, value float64) (sample, bool) {
	q := sample{p.order, maps.Clone(p.at), maps.Clone(p.formulas)}
	q.at[x], q.formulas[x] = value, nil
	for _, y := range q.order {
		if f := q.formulas[y]; f != nil {
			q.at[y] = h.float(f, q)
		}
	}
	h.Spend(4 + len(q.order))
	return q, !slices.ContainsFunc(h.facts, func(f fact) bool { return !h.seems(f, q.at) })
}

func (h *hunt) alongIntegers() bool {
	const run = 120
	var points []sample
	for _, p := range h.samples()[:min(len(h.samples()), len(h.symbols))] {
		for _, n := range h.integers {
			for i := -run / 4; i < run && p.has([]string{n}); i++ {
				if q, ok := h.moved(p, n, p.at[n]+float64(i)); ok {
					points = append(points, q)
				}
			}
		}
	}
	return h.among(points, 6)
}

// atMinima descends from the worst few points, and tries ever closer fractions to where it ends.
func (h *hunt) atMinima() bool {
	const starts = 6
	points := slices.DeleteFunc(slices.Clone(h.samples()), func(p sample) bool { return !(h.suspicion(p) > tolerance) })
	slices.SortStableFunc(points, func(p, q sample) int { return cmp.Compare(h.suspicion(p), h.suspicion(q)) })
	for _, p := range points[:min(len(points), starts)] {
		p = h.descended(p)
		var near []sample
		for _, closeness := range []float64{1e-1, 1e-2, 1e-3, 1e-4, 1e-6, 1e-9} {
			q, ok := p, true
			for _, x := range p.order {
				if p.formulas[x] == nil {
					q, ok = h.moved(q, x, nearby(p.at[x], closeness*min(1, math.Abs(p.at[x]))).Float64())
				}
			}
			if ok {
				near = append(near, q)
			}
		}
		if h.among(near, 2) {
			return true
		}
	}
	return false
}

// descended returns a local minimum of the suspicion, by a search along the coordinates.
func (h *hunt) descended(p sample) sample {
	const rounds = 120
	least, step := h.suspicion(p), 0.5
	for round := 0; round < rounds && step > 1e-9 && least > -1e-3; round++ {
		before := least
		for _, x := range p.order {
			for _, direction := range []float64{1, -1} {
				value := p.at[x] + direction*step*max(math.Abs(p.at[x]), 0.1)
				if h.isInteger(x) {
					value = math.Round(value + direction/2)
				}
				if q, ok := h.moved(p, x, value); ok && h.suspicion(q) < least {
					p, least = q, h.suspicion(q)
				}
			}
		}
		if least == before {
			step /= 3
		}
	}
	return p
}

func (h *hunt) atExtremes() bool {
	if h.value.Has(exprtree.Sum, exprtree.Product, exprtree.Integral) {
		return h.among(h.newSampler([]float64{300, 1000, 5000, 1e-3, 1}, nil).draw(8), 2)
	}
	return h.among(h.newSampler(extreme, nil).draw(20*min(len(h.symbols), 3)), 24)
}
