package analytic

import (
	"math/rand/v2"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// A point gives each symbol an exact value.
type point []exprtree.Definition

func (p point) String() string {
	words := make([]string, len(p))
	for i, d := range p {
		words[i] = d.Name + " = " + d.Value.String()
	}
	return strings.Join(words, ", ")
}

// into returns a formula with the values in place of its symbols.
func (p point) into(e node) node {
	values := map[string]node{}
	for _, d := range p {
		values[d.Name] = d.Value
	}
	return e.Subst(values)
}

// withLarge returns the point with a frequency just past 4, 8, 16 or 64, by the attempt.
func (p point) withLarge(frequency string, attempt int) point {
	s := poly.Int([...]int{4, 8, 16, 8, 4, 64}[attempt%6]).Add(poly.Int(1 + attempt%5).Quo(poly.Int(7)))
	others := slices.DeleteFunc(p, func(d exprtree.Definition) bool { return d.Name == frequency })
	return append(others, exprtree.Definition{Name: frequency, Value: exprtree.Num(s)})
}

// A sampler draws points, the same ones in every run.
type sampler struct {
	random    *rand.Rand
	domain    sorts.Domain
	symbols   []string
	landmarks []poly.Rat // the numbers in the claim, near which its conditions and its branches change
}

func newSampler(d sorts.Domain, formulas ...node) *sampler {
	formulas = append(d.Relations(), formulas...)
	s := &sampler{random: rand.New(rand.NewPCG(1, 2)), domain: d, symbols: exprtree.Free(formulas...), landmarks: []poly.Rat{{}, poly.Int(1)}}
	for e := range exprtree.Join(exprtree.Add, formulas...).All() {
		if q, ok := e.Rat(); ok && !slices.ContainsFunc(s.landmarks, func(old poly.Rat) bool { return old.Cmp(q) == 0 }) {
			s.landmarks = append(s.landmarks, q)
		}
	}
	return s
}

// draw returns the point of an attempt. One in general position has no simple value, but for those of integers.
// The others lie on the axes, where the cuts are, and on the landmarks.
func (s *sampler) draw(attempt int, isGeneral bool) point {
	p := make(point, len(s.symbols))
	for i, name := range s.symbols {
		var value node
		switch sort := s.domain.SortOf(name); {
		case sort == sorts.Integer:
			value = exprtree.Num(s.integer(attempt, isGeneral))
		case sort != sorts.Complex:
			value = exprtree.Num(s.real(attempt, isGeneral))
		case isGeneral:
			value = complexNumber(s.real(attempt, true), s.real(attempt, true))
		case s.random.IntN(3) == 0:
			value = complexNumber(poly.Rat{}, s.real(attempt, s.random.IntN(2) == 0))
		default:
			value = exprtree.Num(s.real(attempt, s.random.IntN(2) == 0))
		}
		p[i] = exprtree.Definition{Name: name, Value: value}
	}
	return p
}

// The first attempts are positive. Those from farAttempt on may be near any landmark, and those from remoteAttempt on of any size.
const (
	signedAttempt = 2
	farAttempt    = 12
	remoteAttempt = 80
)

func (s *sampler) landmark() poly.Rat { return s.landmarks[s.random.IntN(len(s.landmarks))] }

func (s *sampler) signed(attempt int, x poly.Rat) poly.Rat {
	if attempt >= signedAttempt && s.random.IntN(2) == 0 {
		return x.Neg()
	}
	return x
}

func (s *sampler) integer(attempt int, isGeneral bool) poly.Rat {
	switch {
	case attempt >= farAttempt && s.random.IntN(4) == 0:
		return s.signed(attempt, s.landmark().Floor().Add(poly.Int(s.random.IntN(3))))
	case isGeneral:
		return s.signed(attempt, poly.Int(2+s.random.IntN(6)))
	}
	return s.signed(attempt, poly.Int(s.random.IntN(3)))
}

func (s *sampler) real(attempt int, isGeneral bool) poly.Rat {
	if !isGeneral {
		return s.signed(signedAttempt, s.landmark())
	}
	den := [...]int{7, 11, 13}[s.random.IntN(3)]
	x := poly.Int(1 + s.random.IntN(den-1)).Quo(poly.Int(den))
	switch kind := s.random.IntN(6); {
	case attempt >= farAttempt && kind == 0:
		x = s.landmark().Add(s.signed(attempt, x.Pow(1+s.random.IntN(3))))
	case attempt >= remoteAttempt && kind >= 3:
		x = x.Mul(poly.Int(10).Pow(s.random.IntN(13) - 4))
	case attempt > 0 && kind >= 3:
		x = x.Add(poly.Int([...]int{1, 2, 4}[kind-3]))
	}
	return s.signed(attempt, x)
}

func complexNumber(re, im poly.Rat) node {
	if im.IsZero() {
		return exprtree.Num(re)
	}
	part := exprtree.New(exprtree.Imaginary)
	if !im.Abs().Is(1) {
		part = exprtree.New(exprtree.Mul, exprtree.Num(im.Abs()), part)
	}
	if im.Sign() < 0 {
		part = exprtree.New(exprtree.Neg, part)
	}
	if re.IsZero() {
		return part
	}
	return exprtree.New(exprtree.Add, exprtree.Num(re), part)
}
