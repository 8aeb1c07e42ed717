package inequality

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/build"
	"example.org/verify/internal/theory/order/semialgebraic"
	"example.org/verify/poly"
)

// Sample points are found in floating point. They guide the search for a proof and for a witness, and decide nothing.

// A sample is a point that seems to lie in a scope.
type sample struct {
	order    []string
	at       approx.Point
	formulas map[string]node // of the coordinates that lie at a landmark, in the symbols before them
}

// exact returns the coordinates as formulas.
func (p sample) exact() map[string]node {
	values := map[string]node{}
	for _, x := range p.order {
		if f := p.formulas[x]; f != nil {
			values[x] = f.Subst(values)
		} else {
			values[x] = numberNear(p.at[x])
		}
	}
	return values
}

// numberNear returns a short formula that rounds to x.
func numberNear(x float64) node {
	const longest = 12 // the zeros that are written out
	if n := math.Round(math.Log10(math.Abs(x))); math.Abs(n) > longest && x != 0 && math.Abs(math.Abs(x)/math.Pow10(int(n))-1) < tolerance {
		return signed(int(math.Copysign(1, x)), build.Power(number(10), number(int(n))))
	}
	return exprtree.Num(nearby(x, 1e-14*math.Abs(x)))
}

// nearby returns the simplest fraction within a distance of x.
func nearby(x, distance float64) poly.Rat {
	exact := func(x float64) poly.Rat { return poly.FromBig(new(big.Rat).SetFloat64(x)) }
	if x == math.Round(x) || !(x-distance < x+distance) || math.IsInf(x+distance, 0) {
		return exact(x)
	}
	return semialgebraic.Simplest(exact(x-distance), exact(x+distance))
}

// tolerance is the part of the size of a formula's terms, within which its value is taken for 0.
const tolerance = 1e-9

func (s *search) float(e node, p sample) float64 { return s.floatAt(e, p.at) }

func (s *search) floatAt(e node, at approx.Point) float64 {
	v := approx.Evaluator{At: at}
	x := v.Value(e)
	s.Spend(1 + v.Steps/4)
	return x
}

// measure returns the value of e, and a size that bounds its rounding error.
func (s *search) measure(e node, at approx.Point) (value, scale float64) {
	switch e.Op() {
	case exprtree.Neg:
		value, scale = s.measure(e.Arg(0), at)
		return -value, scale
	case exprtree.Add:
		for _, arg := range e.Args() {
			x, size := s.measure(arg, at)
			value, scale = value+x, scale+size
		}
		return value, scale
	case exprtree.Mul:
		value, scale = 1, 1
		for _, arg := range e.Args() {
			x, size := s.measure(arg, at)
			value, scale = value*x, scale*size
		}
		return value, scale
	case exprtree.Div:
		x, size := s.measure(e.Arg(0), at)
		y, below := s.measure(e.Arg(1), at)
		return x / y, (size + math.Abs(x/y)*below) / math.Abs(y)
	case exprtree.Integral:
		const quadratureError = 1e-2 / tolerance
		value = s.floatAt(e, at)
		return value, quadratureError * math.Abs(value)
	case exprtree.Log, exprtree.Sin, exprtree.Cos, exprtree.Sum:
		scale = 1e-5 // they have zeros at which their arguments are rounded
	}
	value = s.floatAt(e, at)
	return value, scale + math.Abs(value)
}

// gap returns the value of e relative to its size, or NaN.
func (s *search) gap(e node, at approx.Point) float64 {
	if s.isConstrained(e) {
		return math.NaN()
	}
	value, scale := s.measure(e, at)
	if value == 0 {
		return 0
	}
	return value / scale
}

// isPlausible reports whether a formula is clearly negative at no sample point.
func (s *scope) isPlausible(e node) bool {
	return !slices.ContainsFunc(s.samples(), func(p sample) bool { return s.gap(e, p.at) < -tolerance })
}

// seemsZero reports whether a formula is about 0 at the sample points at which it has a value, and there is one.
func (s *scope) seemsZero(e node) bool {
	seen := false
	for _, p := range s.samples() {
		gap := math.Abs(s.gap(e, p.at))
		if gap > tolerance {
			return false
		}
		seen = seen || !math.IsNaN(gap)
	}
	return seen
}

func (s *scope) samples() []sample {
	if !s.isSampled {
		s.points, s.isSampled = s.newSampler(moderate, nil).draw(max(1, s.density*min(len(s.symbols), 3))), true
	}
	return s.points
}

// The sizes of coordinates, and of their distances from landmarks.
var (
	moderate = []float64{0, 1, 2, 0.5, 3, 0.25, 1.5, 5, 0.1, 10, 0.75, 4, 0.02, 7, 2.5, 30}
	wide     = []float64{0, 1, 2, 0.5, 3, 0.25, 1.5, 5, 0.1, 10, 0.75, 4, 0.01, 7, 2.5, 20, 1. / 3, 6, 100, 0.001, 0.9, 1.1, 1000, 1e-6, 1e6}
	extreme  = []float64{1, 2, 1e-3, 1e3, 1e-6, 1e6, 1e-12, 1e12, 1e-40, 1e40, 1e-300, 1e300}
	// fractions are the places that are tried between two landmarks.
	fractions = []float64{0.5, 1. / 3, 0.75, 0.1, 0.9, 0.25, 0.02, 0.98, 0.6}
)

// A sampler gives the symbols values one by one: from a list, or at, beside or between the roots of the facts.
type sampler struct {
	*scope
	random    *rand.Rand
	sizes     []float64
	landmarks map[string][]node
	uses      [][]string // the symbols of each fact
}

// newSampler takes more landmarks beside those of the facts.
func (s *scope) newSampler(sizes []float64, more map[string][]node) *sampler {
	sm := &sampler{scope: s, random: rand.New(rand.NewPCG(1, 1)), sizes: sizes, landmarks: map[string][]node{}}
	for _, f := range s.facts {
		names := exprtree.Free(f.value)
		sm.uses = append(sm.uses, names)
		for _, x := range names {
			sm.landmarks[x] = append(sm.landmarks[x], s.rootsOf(f.value, x)...)
		}
	}
	for x, marks := range more {
		sm.landmarks[x] = append(sm.landmarks[x], marks...)
	}
	return sm
}

// rootsOf guesses at those of a formula in x, whatever the scope.
func (s *search) rootsOf(e node, x string) []node {
	name := cutName(x, e)
	if _, isKnown := s.roots[name]; !isKnown {
		s.roots[name] = nil // solving may sample
		s.roots[name] = s.scopeOf(region{}).solve(e, x)
	}
	return s.roots[name]
}

// draw returns at most so many distinct points.
func (sm *sampler) draw(count int) (points []sample) {
	var seen [][]float64
	for try := 0; try < 3*count && len(points) < count; try++ {
		order := slices.Clone(sm.symbols)
		if try > 0 && len(order) > 1 {
			sm.random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
		}
		p := sample{order, approx.Point{}, map[string]node{}}
		if sm.meets(p, "") && !slices.ContainsFunc(order, func(x string) bool { return !sm.place(p, x, try) }) {
			coordinates := make([]float64, len(sm.symbols))
			for i, x := range sm.symbols {
				coordinates[i] = p.at[x]
			}
			if !slices.ContainsFunc(seen, func(other []float64) bool { return slices.Equal(other, coordinates) }) {
				points, seen = append(points, p), append(seen, coordinates)
			}
		}
		if len(order) == 0 {
			break
		}
	}
	return points
}

// A mark is a landmark with its value.
type mark struct {
	formula node
	value   float64
}

// place gives one symbol a value that meets the facts so far.
func (sm *sampler) place(p sample, x string, round int) bool {
	const tries = 10
	var marks []mark
	for _, f := range sm.landmarks[x] {
		if p.has(exprtree.Free(f)) {
			if value := sm.float(f, p); !math.IsNaN(value) && !math.IsInf(value, 0) {
				marks = append(marks, mark{f, value})
			}
		}
	}
	slices.SortStableFunc(marks, func(a, b mark) int { return int(math.Copysign(1, a.value-b.value)) })
	for try := range tries + len(marks) {
		sm.Spend(2)
		var chosen mark
		switch {
		case try >= tries: // an equation leaves only these
			chosen = marks[try-tries]
		case try == 0 && len(p.order) == 1 && round < 2*len(sm.sizes) && round%3 != 2: // a lone symbol goes through the sizes in turn
			chosen.value = sm.sizes[round/2] * float64(1-round%2*2)
		default:
			chosen = sm.choose(p, marks)
		}
		if sm.isInteger(x) {
			chosen = mark{value: math.Round(chosen.value)}
		}
		if p.at[x], p.formulas[x] = chosen.value+0, chosen.formula; sm.meets(p, x) {
			return true
		}
	}
	return false
}

func (p sample) has(names []string) bool {
	return !slices.ContainsFunc(names, func(x string) bool {
		_, isSet := p.at[x]
		return !isSet
	})
}

func (sm *sampler) choose(p sample, marks []mark) mark {
	size := sm.sizes[sm.random.IntN(len(sm.sizes))] * float64(1-2*sm.random.IntN(2))
	kind := sm.random.IntN(8)
	if kind == 0 && len(p.at) > 0 { // equal coordinates, at which many inequalities are tight
		if other := p.order[0]; p.has(p.order[:1]) && p.formulas[other] == nil {
			return mark{value: p.at[other]}
		}
	}
	if len(marks) == 0 || kind <= 2 {
		return mark{value: size}
	}
	i := sm.random.IntN(len(marks))
	switch {
	case kind == 3 || size == 0:
		return marks[i]
	case kind <= 5 || i == 0 || marks[i].value == marks[i-1].value:
		return mark{value: marks[i].value + size}
	}
	width := marks[i].value - marks[i-1].value
	return mark{value: nearby(marks[i-1].value+width*fractions[sm.random.IntN(len(fractions))], width/128).Float64()}
}

// meets reports whether a point seems to meet the facts that hold x and no symbol without a value. For no x, those are the constant ones.
func (sm *sampler) meets(p sample, x string) bool {
	for i, f := range sm.facts {
		if (slices.Contains(sm.uses[i], x) || x == "") && p.has(sm.uses[i]) && !sm.seems(f, p.at) {
			return false
		}
	}
	return true
}

// seems reports whether a fact seems to hold. One that floating point cannot evaluate at all, such as that of a series, is let pass.
func (s *search) seems(f fact, at approx.Point) bool {
	const rounding = 1e-13
	switch gap := s.gap(f.value, at); {
	case gap > rounding:
		return f.is&positive != 0
	case gap < -rounding:
		return f.is&negative != 0
	case math.IsNaN(gap):
		return f.value.Has(exprtree.Infinity) || s.isConstrained(f.value)
	}
	return f.is&zero != 0
}
