package region

import (
	"context"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/limit"
	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
)

func (l Leaf) IsOpen() bool {
	_, open := l.Signal.(signal.Unable)
	return open
}

// HasIsolatedValues reports whether the formula may have a value here and there in a leaf that is left out: at
// whole exponents of a negative base, or on a boundary that could not be solved for and put in.
func (l Leaf) HasIsolatedValues() bool {
	return l.Signal == scope.RealPower || l.Signal == limit.Diverges && slices.ContainsFunc(l.Known, func(k scope.KnownSign) bool { return k.Sign == 0 })
}

func Open(leaves []Leaf) []Leaf {
	return slices.DeleteFunc(slices.Clone(leaves), func(l Leaf) bool { return !l.IsOpen() })
}

// Survey explores a region on half of the budget. If that runs out, the whole region stays open.
func (p *Problem) Survey(g Region, task func(Region, *normalize.Environment)) (leaves []Leaf, err error) {
	err = p.Limited(p.Budget/2, func() { p.Explore(g, task, func(l Leaf) { leaves = append(leaves, l) }) })
	if err != nil {
		return []Leaf{p.Unexplored(g, signal.Unable{Why: "it is " + err.Error()})}, err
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

// UndefinedAlmostEverywhere reports whether the formulas lack a value in a region of more dimensions than any in which they have one.
func UndefinedAlmostEverywhere(leaves []Leaf) (why signal.Undefined, none bool) {
	with, without := -1, -1
	for _, l := range leaves {
		if u, ok := l.Signal.(signal.Undefined); ok {
			// Of two reasons, the one that is no convention says more.
			if n := l.Dimension(); n > without || n == without && why.ByConvention {
				why, without = u, n
			}
		} else if !l.Outside {
			with = max(with, l.Dimension())
		}
	}
	return why, with < without
}

// A Problem is a domain with the ring of its symbols.
type Problem struct {
	*scope.State
	sorts.Domain
	Budget  int
	Symbols []string
	Whole   Region
	Visited int
}

// byConvention orders names as products are written: capitals, then Greek letters, then small ones.
func byConvention(a, b string) int {
	rank := func(name string) string {
		if base, _, _ := strings.Cut(name, "_"); len(base) > 1 {
			return "_" + name
		}
		return name
	}
	return strings.Compare(rank(a), rank(b))
}

func (p *Problem) Environment(values []form.Form) (env *normalize.Environment) {
	for i, name := range p.Symbols {
		env = env.With(name, values[i])
	}
	return env
}

// Admits reports whether the values meet the domain's conditions. One that is
// out of reach counts as met, and so does a ≠ b for reals unless a is b.
func (p *Problem) Admits(s *scope.Scope, env *normalize.Environment) bool {
	for _, c := range p.Conditions {
		met := true
		sig := signal.Try(func() {
			if c.Op() == exprtree.NotEqual && !c.Has(exprtree.Infinity) {
				met = !s.Vanishes(normalize.Value(s, exprtree.Minus(c.Arg(0), c.Arg(1)), env))
			} else {
				met = normalize.Holds(s, c, env)
			}
		})
		if _, open := sig.(scope.Split); open {
			panic(sig)
		}
		if _, none := sig.(signal.Undefined); none || !met {
			return false
		}
	}
	return true
}

// A Leaf is a region in which a task needed no further split.
type Leaf struct {
	Region
	Outside     bool          // of the domain
	Signal      signal.Signal // what ended the task, if it failed
	Obligations scope.Obligations
}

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
	if open && len(g.Path) < limits.Nesting {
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

// NewProblem returns the problem of some formulas on a domain. A budget of 0 is the default.
func NewProblem(ctx context.Context, d sorts.Domain, budget int, formulas ...*exprtree.Expr) *Problem {
	if budget == 0 {
		budget = limits.Work
	}
	p := &Problem{State: scope.NewState(form.NewRing(ctx, budget), normalize.Operators{}, d), Domain: d, Budget: budget, Symbols: exprtree.Free(slices.Concat(formulas, d.Conditions)...)}
	slices.SortFunc(p.Symbols, byConvention)
	p.Reserved = p.Symbols
	values := make([]form.Form, len(p.Symbols))
	for i, name := range slices.Backward(p.Symbols) { // the last variable leads a polynomial
		values[i] = p.Variable(p.Fresh(name, slices.Contains(d.Integers, name)))
	}
	p.Whole = Region{Scope: p.NewScope(), Values: values}
	return p
}
