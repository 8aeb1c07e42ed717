// Package model gives a second opinion on an equation between skeletons, in floating point.
//
// An equation that holds whatever its parts stand for holds in each model: a choice of a number, a vector or a matrix for each name, of a smooth
// function for all that is uninterpreted, and of a few weighted points for each range and expectation. The models are seeded. They know no law of
// algebra, and take from the proof only how it read the names, and which facts it used. A model is first moved until those facts hold in it.
package model

import (
	"math"
	"slices"

	"example.org/verify/internal/syntax/skeleton"
)

type node = *skeleton.Node

// A Shape is the kind of value that a name has.
type Shape uint8

// The shapes.
const (
	Scalar Shape = iota
	Column
	Matrix
	Symmetric
	Identity
)

// A Reading is what a proof took the parts of its formulas for.
type Reading interface {
	ShapeOf(name *skeleton.Node) Shape
	// IsTranspose reports whether a power is one.
	IsTranspose(power *skeleton.Node) bool
	// IsConstant reports whether a name is assumed not to vary with a variable.
	IsConstant(name, variable string) bool
	// IsRandom reports whether a name may vary with the outcome.
	IsRandom(name string) bool
}

// A Fact is an equation that a proof has used. One that is put in replaces its left side everywhere, for any values of its parameters.
type Fact struct {
	Left, Right *skeleton.Node
	IsPutIn     bool
	Params      []string
}

// A Claim says that two formulas are equal wherever some facts hold.
type Claim struct {
	Left, Right *skeleton.Node
	Facts       []Fact
	Reading
}

// An Opinion is what the models say of a claim.
type Opinion uint8

// The opinions.
const (
	None    Opinion = iota
	Agrees          // it holds in each model in which it has a value, and there are several
	Differs         // it fails in each, and they give all its parts their full meaning
)

const (
	mostModels   = 24
	enoughModels = 3
	mostNodes    = 300_000 // that are evaluated for one claim

	agreement    = 1e-6 // relative
	disagreement = 1e-4
)

// Examine tries a claim in some models.
func Examine(c Claim) Opinion {
	m := newModel(c)
	var gaps []float64
	for ; m.seed < mostModels && len(gaps) < enoughModels && m.nodes < mostNodes; m.seed++ {
		if !m.satisfyEquations() {
			continue
		}
		left, right := m.value(c.Left, point{}), m.value(c.Right, point{})
		if gap := left.minus(right).length() / (1 + min(left.length(), right.length())); !math.IsNaN(gap) && !math.IsInf(gap, 0) {
			gaps = append(gaps, gap)
		}
	}
	switch {
	case len(gaps) < enoughModels:
		return None
	case slices.Max(gaps) < agreement:
		return Agrees
	case slices.Min(gaps) > disagreement && !m.isPartial:
		return Differs
	}
	return None
}

// A model gives each formula a value.
type model struct {
	Reading
	definitions, equations []Fact
	counts                 map[string]float64 // the least value of each name in a bound of a sum
	hasDerivative          bool

	seed    uint64
	nodes   int
	offsets map[freedom]float64

	// isPartial says that some part has more laws than a model gives it, so that a true claim may fail.
	isPartial bool
}

// A freedom is one way to move the value of a name.
type freedom struct {
	text   string
	entry  int
	varies bool // the move differs with the arguments
}

func newModel(c Claim) *model {
	m := &model{Reading: c.Reading, counts: map[string]float64{}}
	formulas := []node{c.Left, c.Right}
	for _, f := range c.Facts {
		if formulas = append(formulas, f.Left, f.Right); f.IsPutIn && f.Left.IsNamed() {
			m.definitions = append(m.definitions, f)
		} else {
			m.equations, m.isPartial = append(m.equations, f), m.isPartial || f.IsPutIn // it is made to hold at one point only
		}
	}
	for _, formula := range formulas {
		for n := range formula.All() {
			m.hasDerivative = m.hasDerivative || n.Kind == skeleton.Derivative
			if isDiscrete(n) && n.Args[1].Kind == skeleton.Interval {
				m.markCounts(n.Args[1].Args[0], 1)
				m.markCounts(n.Args[1].Args[1], 4)
			}
		}
	}
	return m
}

func isDiscrete(n node) bool {
	return n.Kind == skeleton.Binder && (n.Text == skeleton.Sum || n.Text == skeleton.Product)
}

// markCounts makes the names of a bound whole numbers. One that is a lower bound anywhere is small.
func (m *model) markCounts(bound node, least float64) {
	if bound.Kind == skeleton.Name || bound.Kind == skeleton.Uninterpreted {
		if known, ok := m.counts[bound.Text]; !ok || least < known {
			m.counts[bound.Text] = least
		}
		return
	}
	for _, arg := range bound.Args {
		m.markCounts(arg, least)
	}
}
