package model

import (
	"hash/fnv"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"example.org/verify/internal/syntax/skeleton"
)

// A point is where a formula is evaluated.
type point struct {
	bound   map[string]value // the variables of the binders around it, and the parameters of a definition
	moves   []move           // of the variables of the derivatives around it
	outcome int
	opened  []int // the definitions whose values are being worked out
}

type move struct {
	variable node
	by       float64
}

func (p point) binding(name string, v value) point {
	bound := map[string]value{}
	maps.Copy(bound, p.bound)
	bound[name], p.bound = v, bound
	return p
}

// farthest stands for ∞ as a bound.
const farthest = 7

// name returns the value of a name, or of what is not interpreted.
func (m *model) name(n node, p point) value {
	v := m.unmoved(n, p)
	for _, move := range p.moves {
		if move.variable.Equals(n) {
			v = v.plus(scalar(move.by))
		}
	}
	return v
}

func (m *model) unmoved(n node, p point) value {
	if v, ok := p.bound[n.Text]; ok && n.Kind == skeleton.Name {
		return v
	}
	args := m.all(n.Args, p)
	if v, ok := m.defined(n, args, p); ok {
		return v
	}
	isRate := m.hasDerivative && (strings.HasPrefix(n.Head, "dot") || strings.Contains(n.Text, "'"))
	m.isPartial = m.isPartial || isRate || n.Text == skeleton.Infinity || n.Head == "B" && len(args) == 2 // which may be Euler's
	least, isCount := m.counts[n.Text]
	switch shape := m.ShapeOf(n); {
	case n.Text == skeleton.Infinity:
		return scalar(farthest)
	case isCount:
		return scalar(least + math.Floor(2*m.wave(n.Text, 0, args)))
	case n.Text == "e" && shape == Scalar:
		return scalar(math.E)
	default:
		return m.arbitrary(n.Text, shape, append(args, scalar(m.drift(n, p))))
	}
}

// drift returns the argument that a name has without showing it: it moves with the outcome, and with each variable of a derivative.
func (m *model) drift(n node, p point) (total float64) {
	if m.IsRandom(n.Head) {
		total = float64(p.outcome)
	}
	for _, move := range p.moves {
		if !m.IsConstant(n.Head, move.variable.Head) && !move.variable.Equals(n) {
			total += move.by * (0.5 + m.wave(n.Text+move.variable.String(), 0, nil))
		}
	}
	return total
}

// defined returns the value that a definition gives a name with some arguments.
func (m *model) defined(n node, args []value, p point) (value, bool) {
	for i, d := range m.definitions {
		if d.Left.Text != n.Text || len(d.Left.Args) != len(args) || slices.Contains(p.opened, i) {
			continue
		}
		inner := point{moves: p.moves, outcome: p.outcome, opened: append(slices.Clip(p.opened), i)}
		for k, arg := range d.Left.Args {
			for _, param := range d.Params {
				if _, isBound := inner.bound[param]; !isBound && arg.Uses(param) { // it is the parameter, or that plus a number
					inner = inner.binding(param, args[k].minus(m.value(arg, inner.binding(param, scalar(0)))))
					m.isPartial = m.isPartial || len(p.moves) > 0 || p.outcome > 0 // the parameter then stands still
				}
			}
		}
		if slices.EqualFunc(m.all(d.Left.Args, inner), args, func(v, w value) bool { return v.minus(w).length() < agreement }) {
			return m.value(d.Right, inner), true
		}
	}
	return value{}, false
}

// arbitrary returns a smooth function of some arguments. A scalar is positive, and a matrix far from singular, until it is moved.
func (m *model) arbitrary(text string, shape Shape, args []value) value {
	v := scalar(0)
	switch shape {
	case Identity:
		return identity()
	case Column:
		v.rows = size
	case Matrix, Symmetric:
		v = identity().scaled(2)
	}
	for i := range v.entries() {
		wave := m.wave(text, i, args)
		v.at[i] += 0.5 + wave + m.offset(freedom{text, i, false}) + m.offset(freedom{text, i, true})*wave
	}
	if shape == Symmetric {
		v.at[2] = v.at[1]
	}
	return v
}

// offset returns how far a name has been moved, and records that it can be.
func (m *model) offset(f freedom) float64 {
	x, ok := m.offsets[f]
	if !ok {
		m.offsets[f] = 0
	}
	return x
}

// wave returns a smooth function with values between 0 and 1, which is another for each text, entry and model.
func (m *model) wave(text string, entry int, args []value) float64 {
	hash := fnv.New64a()
	hash.Write([]byte(text))
	var source rand.PCG
	source.Seed(hash.Sum64(), m.seed*size*size+uint64(entry))
	uniform := func() float64 { return float64(source.Uint64()>>11) / (1 << 53) }
	phase := 2 * math.Pi * uniform()
	for _, arg := range args {
		for _, x := range arg.entries() {
			phase += (0.3 + 0.6*uniform()) * x
		}
	}
	return 0.5 + 0.49*math.Sin(phase)
}
