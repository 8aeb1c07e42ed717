package region

import (
	"slices"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
)

// Explore runs a task in a region, and in each of its parts for as long as the task asks for a split.
func (p *Problem) Explore(g Region, task func(g Region, env *normalize.Environment), visit func(Leaf)) {
	if p.Visited++; p.Visited > limits.Regions {
		panic(signal.Halt{Err: limits.ErrBudget})
	}
	l, env := Leaf{Region: g}, p.Environment(g.Values)
	l.Signal = signal.Try(func() {
		if l.Outside = !p.Admits(g.Scope, env); !l.Outside {
			p.Obligations = scope.Obligations{}
			task(g, env)
		}
	})
	sp, open := l.Signal.(scope.Split)
	if open && len(g.Path) < limits.Nesting && !g.isCutAgain() {
		for _, part := range g.parts(sp) {
			p.Explore(part, task, visit)
		}
		return
	}
	if l.Obligations = p.Obligations; open {
		l.Signal = signal.Unable{Why: "its parameters split into too many cases"}
	}
	visit(l)
}

// Survey explores a region on half of the budget. If that runs out, the whole region stays open.
func (p *Problem) Survey(g Region, task func(Region, *normalize.Environment)) (leaves []Leaf, err error) {
	err = p.Limited(p.Budget/2, func() { p.Explore(g, task, func(l Leaf) { leaves = append(leaves, l) }) })
	if err != nil {
		return []Leaf{p.Unexplored(g, signal.Unable{Why: "it is " + err.Error()})}, err
	}
	if len(g.Path) == 0 && !g.Pinned && !slices.ContainsFunc(leaves, func(l Leaf) bool { return !l.Outside }) {
		p.checkEmpty()
	}
	return leaves, nil
}

// Unexplored returns a region as one open leaf, narrowed by the conditions so that its points are worth trying.
func (p *Problem) Unexplored(g Region, why signal.Unable) Leaf {
	out := Leaf{Region: g, Signal: why}
	p.Visited = 0
	_ = p.Limited(p.Budget/8, func() { // without the conditions the region is only wider
		p.Explore(g, func(Region, *normalize.Environment) {}, func(l Leaf) {
			if !l.Outside && len(out.Path) == len(g.Path) {
				out.Region = l.Region
			}
		})
	})
	return out
}
