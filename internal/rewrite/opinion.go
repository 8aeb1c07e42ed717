package rewrite

import (
	"slices"

	"example.org/verify/internal/crosscheck/model"
)

// A reading tells a model what a proof took the names for.
type reading struct {
	*search
	assumptions []string
}

// secondOpinion returns what models say of a proof, in which some rules were put in and multiples of its other facts were taken.
func (s *search) secondOpinion(proof Proof) model.Opinion {
	c := model.Claim{Left: s.Left, Right: s.Right, Reading: reading{s, proof.Assumptions}}
	for _, r := range proof.rules {
		c.Facts = append(c.Facts, model.Fact{Left: r.name, Right: r.value, IsPutIn: true, Params: r.params})
	}
	for _, i := range proof.Facts[len(proof.rules):] {
		c.Facts = append(c.Facts, model.Fact{Left: s.facts[i].Left, Right: s.facts[i].Right})
	}
	return model.Examine(c)
}

func (r reading) ShapeOf(name node) model.Shape {
	switch shape := r.shapeOf(name); {
	case shape == scalar:
		return model.Scalar
	case shape == column:
		return model.Column
	case r.isIdentity(name):
		return model.Identity
	case slices.Contains(r.assumptions, isSymmetric(name.Head)):
		return model.Symmetric
	}
	return model.Matrix
}

func (r reading) IsTranspose(power node) bool { return r.isTransposed(power) }

func (r reading) IsConstant(name, variable string) bool {
	return slices.Contains(r.assumptions, isConstant(name, variable))
}

func (r reading) IsRandom(name string) bool {
	return !slices.Contains(r.assumptions, isNotRandom(name)) && !slices.Contains(r.assumptions, isFixed(name))
}

func isSymmetric(name string) string { return name + " is symmetric" }

func isNotRandom(name string) string { return name + " is not random" }

func isFixed(name string) string { return name + " is fixed by what is given" }
