package crosscheck

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/inspect"
	"example.org/verify/poly"
)

// A plan says what kind of point is sought.
type plan struct {
	round     int    // picks the values in general position
	simplest  bool   // the integers are as near 0 as they may be
	large     bool   // the values are
	whole     bool   // the reals are integers, if they can be: their powers stay exact, and a series may end
	exponents bool   // each of the zeros is an exponent less an integer
	zeros     []node // formulas that are to be 0
	tests     []test
}

// The first rounds whose values are small, and negative.
const (
	smallRound    = 1
	negativeRound = 2
)

// meeting returns the plan whose points also meet a condition.
func (p plan) meeting(condition node) plan {
	switch condition.Op() {
	case exprtree.And:
		for _, part := range condition.Args() {
			p = p.meeting(part)
		}
	case exprtree.Equal:
		p.zeros = append(slices.Clip(p.zeros), exprtree.Minus(condition.Arg(0), condition.Arg(1)))
	default:
		p.tests = append(slices.Clip(p.tests), test{condition, true, exprtree.Free(condition)})
	}
	return p
}

// failing returns the plan at whose points a condition is also false.
func (p plan) failing(condition node) plan {
	p.tests = append(slices.Clip(p.tests), test{condition, false, exprtree.Free(condition)})
	return p
}

// A sampler finds points at which the conditions of a claim hold. It solves each equation
// for a symbol where it can, and searches lists of values for the other symbols.
type sampler struct {
	*examination
	claim
	ev          *ball.Evaluator
	symbols     []string
	frequencies []string // the symbols at which a transform is taken, which had better be large
	landmarks   []node   // values beside and between the numbers in the conditions
	domain      plan     // the conditions and the exceptions
}

// A test is a condition that must be true, or one that must be false.
type test struct {
	condition node
	want      bool
	symbols   []string
}

func newSampler(ex *examination, c claim) *sampler {
	s := &sampler{examination: ex, claim: c, ev: ex.evaluator(setting{arith.Machine, ball.Quick}), symbols: exprtree.Free(c.formulas()...)}
	for e := range exprtree.Minus(c.left, c.right).All() {
		if e.Op() == exprtree.Laplace {
			s.frequencies = append(s.frequencies, exprtree.Free(e.Arg(1))...)
		}
	}
	for _, condition := range c.conditions {
		s.domain = s.domain.meeting(condition)
	}
	for _, exception := range c.exceptions {
		s.domain = s.domain.failing(exception)
	}
	s.landmarks = landmarks(c.conditions)
	return s
}

func landmarks(conditions []node) (values []node) {
	var numbers []poly.Rat
	for _, condition := range conditions {
		for _, side := range condition.Args() {
			if q, ok := side.Rat(); ok {
				numbers = append(numbers, q)
			}
		}
	}
	slices.SortFunc(numbers, poly.Rat.Cmp)
	numbers = slices.CompactFunc(numbers, func(a, b poly.Rat) bool { return a.Cmp(b) == 0 })
	for i, q := range numbers {
		if i > 0 {
			values = append(values, exprtree.Num(q.Add(q).Add(numbers[i-1]).Quo(poly.Int(3))))
		}
		values = append(values, exprtree.Num(q.Add(poly.Int(1))), exprtree.Num(q.Sub(poly.Int(1))), exprtree.Num(q))
	}
	for _, q := range numbers { // for a symbol that must pass another
		values = append(values, exprtree.Num(q.Add(q)))
	}
	return values
}

func (s *sampler) isInteger(name string) bool {
	return s.options.Domain.ListsInteger(name)
}

func (s *sampler) isReal(name string) bool { return !s.isInteger(name) }

// A step gives one symbol its value, and makes the checks that this allows.
type step struct {
	name     string
	solution node // in the symbols before it; nil if it is free
	zero     node // that it solves
	tests    []test
}

// maxTrials bounds the values that the search for one point tries, beyond one for each symbol.
const maxTrials = 120

// sample returns a point of the plan, if it finds one.
func (s *sampler) sample(p plan) (at point, ok bool) {
	steps, tests, unsolved := s.schedule(p)
	trials, at := maxTrials+len(steps), make(point, 0, len(steps))
	var search func(i int) bool
	search = func(i int) bool {
		if i == len(steps) {
			return true
		}
		lists := valueLists{{steps[i].solution}}
		if steps[i].solution == nil {
			lists = s.candidates(steps[i].name, i, p, slices.Contains(unsolved, steps[i].name))
		}
		for _, values := range &lists {
			for _, value := range values {
				if trials--; trials < 0 || s.meter.Spend(10) != nil {
					return false
				}
				value, ok := s.admit(steps[i], value)
				if at = append(at[:i], exprtree.Definition{Name: steps[i].name, Value: value}); ok && search(i+1) {
					return true
				}
			}
		}
		return false
	}
	ok = s.meter.Spend(40*len(steps)+100) == nil && s.pass(tests) && search(0)
	return at, ok
}

// schedule orders the symbols, each that is solved for as early as it can be. It also returns the
// tests that need no symbol, and the symbols of the equations that it could not solve.
func (s *sampler) schedule(p plan) (steps []step, constant []test, unsolved []string) {
	tests, free := slices.Concat(s.domain.tests, p.tests), slices.Clone(s.symbols)
	var solved []step
	for _, zero := range slices.Concat(s.domain.zeros, p.zeros) {
		reduced, ok := eliminated(zero, solved)
		var name string
		var solution node
		if ok {
			name, solution, ok = solve(reduced, s.isInteger, p.round%4 == negativeRound)
		}
		if ok {
			solved, free = append(solved, step{name: name, solution: solution, zero: reduced}), slices.DeleteFunc(free, func(n string) bool { return n == name })
		} else {
			tests = append(tests, test{exprtree.New(exprtree.Equal, zero, exprtree.Int(0)), true, exprtree.Free(zero)})
			unsolved = append(unsolved, exprtree.Free(reduced)...)
		}
	}
	// A symbol with bounds of its own goes first, or the search would find out late that no value fits those before it.
	isBounded := func(name string) bool {
		return slices.ContainsFunc(tests, func(t test) bool { return slices.Equal(t.symbols, []string{name}) })
	}
	if slices.ContainsFunc(tests, func(t test) bool { return len(t.symbols) > 1 }) {
		free = append(slices.DeleteFunc(slices.Clone(free), func(name string) bool { return !isBounded(name) }), slices.DeleteFunc(free, isBounded)...)
	}
	known := map[string]bool{}
	allKnown := func(names []string) bool {
		return !slices.ContainsFunc(names, func(n string) bool { return !known[n] })
	}
	ready := func() (due []test) {
		tests = slices.DeleteFunc(tests, func(t test) bool {
			if allKnown(t.symbols) {
				due = append(due, t)
			}
			return allKnown(t.symbols)
		})
		return due
	}
	steps, constant = make([]step, 0, len(s.symbols)), ready()
	for len(free)+len(solved) > 0 {
		var next step
		if i := slices.IndexFunc(solved, func(st step) bool { return allKnown(exprtree.Free(st.solution)) }); i >= 0 {
			next = solved[i]
			solved = slices.Delete(solved, i, i+1)
		} else {
			next.name, free = free[0], free[1:]
		}
		if len(tests)+len(solved) > 0 { // else nothing waits for it
			known[next.name] = true
			next.tests = ready()
		}
		steps = append(steps, next)
	}
	return steps, constant, unsolved
}

// eliminated puts the solutions so far into a formula. It is false once that has grown too large to solve.
func eliminated(e node, solved []step) (node, bool) {
	const maxNodes = 500
	for _, st := range solved {
		if inspect.Size(e) > maxNodes {
			break
		}
		e = e.Subst(map[string]node{st.name: st.solution})
	}
	return e, inspect.Size(e) <= maxNodes
}

// admit gives a symbol a value, and reports whether that is of its sort and passes
// the step's checks. It returns the value, as a number if it is a rational solution.
func (s *sampler) admit(st step, value node) (node, bool) {
	x, err := s.ev.Value(value)
	if _, isWhole := x.Int(); err != nil || x.Rigor != ball.Enclosed || !x.IsReal() || s.isInteger(st.name) && !isWhole {
		return value, false
	}
	if s.ev.Set(st.name, x); st.zero == nil {
		return value, s.pass(st.tests)
	}
	if q, exact := x.Rat(); exact {
		value = exprtree.Num(q)
	}
	rest, err := s.ev.Value(st.zero) // undoing a root or a power may have brought in a false solution
	return value, err == nil && !rest.ExcludesZero() && rest.Radius().Log2() < -3*zeroBits/2 && s.pass(st.tests)
}

func (s *sampler) pass(tests []test) bool {
	return !slices.ContainsFunc(tests, func(t test) bool {
		holds, err := s.ev.Holds(t.condition)
		return err != nil || holds != t.want
	})
}

// A pool is a list of values, and their negatives. Each list is held twice over, so that any rotation of it is a slice.
type pool struct{ positive, negative []node }

func newPool(den int, nums ...int) (p pool) {
	for _, num := range nums {
		p.positive, p.negative = append(p.positive, fraction(num, den)), append(p.negative, fraction(-num, den))
	}
	return pool{slices.Repeat(p.positive, 2), slices.Repeat(p.negative, 2)}
}

// from returns the values of one sign, from the one with the given index round to the one before.
func (p pool) from(index int, negative bool) []node {
	values := p.positive
	if negative {
		values = p.negative
	}
	n := len(values) / 2
	return values[index%n:][:n]
}

// pools holds the values that symbols take. The fractions have a prime denominator, so that no
// short sum or product of them is a whole number by accident, and stay short enough to be exact.
var pools = sync.OnceValue(func() (p struct {
	counts, many, small, middling, large pool
	simple, remote, run                  []node
},
) {
	p.counts, p.many, p.small = newPool(1, 3, 2, 4, 5, 6), newPool(1, 11, 8, 13, 10), newPool(13, 5, 2, 7, 3, 8, 1, 6)
	p.middling, p.large = newPool(11, 15, 7, 25, 19, 9, 31, 13), newPool(7, 45, 59, 38, 66)
	p.simple = []node{exprtree.Int(0), exprtree.Int(1), exprtree.Int(-1), exprtree.Int(2), exprtree.Int(-2), fraction(1, 2), fraction(-1, 2)}
	p.remote = []node{exprtree.Int(9), exprtree.Int(14), fraction(1, 29), exprtree.Int(41), exprtree.Int(-17), fraction(-1, 31)}
	for n := 3; n <= 24; n++ {
		p.run = append(p.run, exprtree.Int(n), exprtree.Int(-n))
	}
	return p
})

// valueLists are tried in turn. The first value mostly serves, so they are not joined.
type valueLists [9][]node

// candidates returns the values of the symbol with the given index, those that suit the plan first.
// The rounds take middling values, small ones, negative ones and ones of mixed signs, in turn.
func (s *sampler) candidates(name string, index int, p plan, mustSolve bool) valueLists {
	all := pools()
	negative := p.round%4 == 2 || p.round%4 == 3 && (index+p.round/4)%2 == 0
	first, second := all.middling, all.small
	switch {
	case s.isInteger(name) && p.large:
		first, second = all.many, all.counts
	case p.whole && s.isReal(name):
		first = all.counts
	case s.isInteger(name):
		first, second = all.counts, all.counts
	case p.large || slices.Contains(s.frequencies, name) && p.round%4 != 1:
		first, second, negative = all.large, all.middling, false
	case p.round%2 == 1 || p.round%8 == 6:
		first, second = second, first
	}
	at := index + 3*p.round
	a, b, c, d := first.from(at, negative), second.from(at, negative), first.from(at, !negative), second.from(at, !negative)
	var stray []node
	if p.round >= orderlyRounds && !s.isInteger(name) {
		stray = []node{scattered(p.round, index)}
	}
	switch {
	case mustSolve && s.isInteger(name):
		first := p.round % len(all.simple) // an equation may have more roots than its simplest
		return valueLists{all.simple[first:], all.simple[:first], all.run, s.landmarks}
	case mustSolve && p.round%2 == 1:
		return valueLists{angles(), s.landmarks, all.simple, stray, a, b, c, d}
	case mustSolve || p.simplest && s.isInteger(name):
		return valueLists{all.simple, angles(), s.landmarks, stray, a, b, c, d}
	}
	return valueLists{stray, a, b, c, d, s.landmarks, all.simple, all.large.from(0, false), all.remote}
}

// orderlyRounds is the number of rounds that take their reals from the pools.
const orderlyRounds = 8

// scattered returns a fraction of either sign and about 1/20 to 20 in size, which depends on its arguments alone.
func scattered(round, index int) node {
	const den = 101
	r := rand.New(rand.NewPCG(uint64(round), uint64(index)))
	return fraction((1-2*r.IntN(2))*int(den*math.Exp(3*(r.Float64()-r.Float64()))), den)
}

// angles are where a sine or a cosine is 0 or ±1.
var angles = sync.OnceValue(func() []node {
	pi := exprtree.New(exprtree.Pi)
	return []node{exprtree.New(exprtree.Div, pi, exprtree.Int(2)), pi, exprtree.New(exprtree.Mul, exprtree.Int(2), pi)}
})
