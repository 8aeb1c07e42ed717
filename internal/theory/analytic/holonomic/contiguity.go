package holonomic

import (
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
)

// With θ = z·d/dz, the operator (θ + a)/a raises an upper parameter of ₚF_q by 1, and (θ + b − 1)/(b − 1) lowers a lower one.
// The functions at n and at n + 1 both come in this way from one G, whose θʲG span a space of finite dimension by its equation.
// So each θʲF(n + 1) is a combination of the θʲF(n), and those are the atoms.

// An operator is a polynomial in θ with constant coefficients, lowest first.
type operator []element

// times returns (θ + c)·p.
func (r *ring) times(p operator, c element) operator {
	out := append(operator{{}}, p...)
	for j, coef := range p {
		out[j] = r.add(out[j], r.mul(c, coef))
	}
	return out
}

// A contiguity holds the equation left·G = z·right·G, and the operators that lead from G to F(n) and to F(n + 1).
type contiguity struct {
	*sequences
	left, right operator
	paths       [2]operator
	atoms       []element
}

// hypergeometric returns ₚF_q, where each parameter is a·n + b for an integer a.
func (s *sequences) hypergeometric(upper, lower []node, z node) element {
	if len(upper) > len(lower)+1 {
		giveUp()
	}
	one := operator{integer(1)}
	c := &contiguity{sequences: s, left: operator{{}, integer(1)}, right: operator{s.eval(z)}, paths: [2]operator{one, one}}
	for _, a := range upper {
		step := s.step(a)
		c.right = s.times(c.right, s.add(s.eval(a), integer(min(step, 0))))
		c.extend(0, a, min(step, 0), 0)
		c.extend(1, a, min(step, 0), step)
	}
	for _, b := range lower {
		step := s.step(b)
		c.left = s.times(c.left, s.add(s.eval(b), integer(max(step, 0)-1)))
		c.extend(0, b, 0, max(step, 0))
		c.extend(1, b, step, max(step, 0))
		s.gamma(b) // which must have no pole
	}
	call := function.Hypergeometric(upper, lower, z)
	for j := range len(c.left) - 1 {
		name := exprtree.Named(exprtree.Apply, "θ"+strconv.Itoa(j), call) // which is never shown
		c.atoms = append(c.atoms, s.adjoin(generator{tree: name, image: remembered(func() element { return c.image(j) })}))
	}
	return c.atoms[0]
}

// extend multiplies a path by (θ + p + j)/(p + j), for from ≤ j < to.
func (c *contiguity) extend(path int, parameter node, from, to int) {
	for j := from; j < to; j++ {
		p := c.add(c.eval(parameter), integer(j))
		c.paths[path] = c.scaled(c.times(c.paths[path], p), c.invert(p))
	}
}

// remainder returns θʲ·p·G, with the atoms standing for G, θG, …. Since θ·z = z·(θ + 1), the equation gives θᵏ·left·G = z·(θ + 1)ᵏ·right·G.
func (c *contiguity) remainder(j int, p operator) (total element) {
	p = slices.Concat(make(operator, j), p)
	for k := len(p) - len(c.left); k >= 0; k-- {
		equation, right := slices.Concat(make(operator, k), c.left), c.right
		for range k {
			right = c.times(right, integer(1))
		}
		for i, coef := range right {
			equation[i] = c.sub(equation[i], coef)
		}
		for i, coef := range c.scaled(equation, c.quo(p[len(p)-1], equation[len(p)-1])) {
			p[i] = c.sub(p[i], coef)
		}
		p = p[:len(p)-1]
	}
	for i, coef := range p {
		total = c.add(total, c.mul(coef, c.atoms[i]))
	}
	return total
}

// image returns θʲF(n + 1).
func (c *contiguity) image(j int) (total element) {
	order := len(c.atoms)
	weights := c.relation(func(i int) element {
		if i < order {
			return c.remainder(i, c.paths[0])
		} else if i > order {
			giveUp()
		}
		return c.remainder(j, c.paths[1])
	})
	if len(weights) <= order {
		giveUp()
	}
	for i, atom := range c.atoms {
		total = c.sub(total, c.mul(weights[i], atom))
	}
	return c.quo(total, weights[order])
}
