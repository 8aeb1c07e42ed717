package entail

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
	"example.org/verify/poly"
)

// A witness owes nothing to the elimination that suggested it. Each premise, condition and goal is put to the
// prover and the independent evaluator again, as a relation between constants.

// maxCandidates bounds the points of one branch that are examined exactly.
const maxCandidates = 4

// witnessOn looks on a branch for a point at which the premises hold and no goal does.
func (s *solver) witnessOn(sys system, b branch) (finding, bool) {
	if len(b.pending) > 0 {
		return finding{}, false
	}
	symbols := exprtree.Free(append(sys.formulas(), sys.domainOf(sys.formulas()...).Conditions...)...)
	values := mapEach(symbols, func(name string) node { return b.at(exprtree.Sym(name)) })
	free := exprtree.Free(slices.Concat(values, b.conditions)...)
	examined := 0
	for n := 0; n < 4*pointAttempts && examined < maxCandidates && (n == 0 || len(free) > 0); n++ {
		exact := b.simplePoint(n, free)
		point := map[string]node{}
		for i, name := range symbols {
			point[name] = values[i].Subst(exact)
		}
		if !sys.seemsWitness(point) {
			continue
		}
		examined++
		if found, ok := s.examine(sys, symbols, point); ok {
			return found, true
		}
	}
	return finding{}, false
}

// simplePoint returns the nth of a sequence of points with short coordinates, the positive whole ones first.
func (sys system) simplePoint(n int, symbols []string) map[string]node {
	simple := [][2]int{{1, 1}, {2, 1}, {3, 1}, {5, 1}, {4, 1}, {1, 2}, {1, 3}, {1, 4}, {3, 2}, {1, 10}, {10, 1}, {-1, 1}, {-2, 1}, {-1, 2}, {-3, 1}, {-10, 1}, {0, 1}}
	point, state := map[string]node{}, uint32(n)
	for i, name := range symbols {
		state = state*1664525 + 1013904223
		pick := simple[int(state>>16)%min(len(simple), 3+n/4)]
		if n == 0 {
			pick = simple[i%3]
		}
		if slices.Contains(sys.integers, name) {
			pick = [2]int{pick[0] * pick[1], 1}
		}
		point[name] = exprtree.Num(poly.Int(pick[0]).Quo(poly.Int(pick[1])))
	}
	return point
}

func (sys system) seemsWitness(point map[string]node) bool {
	at := approx.Point{}
	for name, e := range point {
		at[name] = approx.At(e, nil)
		if whole, _ := approx.Fraction(at[name]); slices.Contains(sys.integers, name) && at[name] != 0 && (whole.IsZero() || !whole.IsInt()) {
			return false
		}
	}
	fails := func(e Equation) bool { return e.seemsFalse(at) || e.Relation.IsStrict() && e.seemsTie(at) }
	return !slices.ContainsFunc(sys.premises, func(p premise) bool { return !p.seemsTrue(at) }) &&
		!slices.ContainsFunc(sys.domainOf(sys.formulas()...).Conditions, func(c node) bool { return approx.At(c, at) != 1 }) &&
		!slices.ContainsFunc(sys.goals, func(goal []Equation) bool { return !slices.ContainsFunc(goal, fails) })
}

func (e Equation) seemsTie(at approx.Point) bool {
	return Equation{Left: e.Left, Right: e.Right}.seemsTrue(at)
}

// examine judges a point exactly.
func (s *solver) examine(sys system, symbols []string, point map[string]node) (finding, bool) {
	var constants system
	found := finding{outcome: Fails, evidence: sys.origins(), confirmed: true}
	var at []identities.Binding
	for _, name := range symbols {
		point[name] = s.simplify(constants, point[name])
		if x, isNumber := point[name].Rat(); slices.Contains(sys.integers, name) && (!isNumber || !x.IsInt()) {
			return found, false
		}
		at = append(at, identities.Binding{Name: name, Value: point[name]})
	}
	judge := func(e Equation) answer {
		return s.ask(constants, e.mapped(func(side node) node { return side.Subst(point) }))
	}
	for _, e := range append(sys.given(), mapEach(sys.domainOf(sys.formulas()...).Relations(), truthOf)...) {
		a := judge(e)
		if found.confirmed = found.confirmed && a.Confirmed; a.Verdict != identities.Proved {
			return found, false
		}
	}
	for _, goal := range slices.Backward(sys.goals) {
		var a answer
		for i := 0; i < len(goal) && a.Verdict != identities.Refuted; i++ {
			a = judge(goal[i])
		}
		if a.Verdict != identities.Refuted {
			return found, false
		}
		found.witness, found.confirmed = &identities.Witness{At: at, Left: a.Witness.Left, Right: a.Witness.Right}, found.confirmed && a.Confirmed
	}
	return found.with(evidence{}.noting("the earlier equations hold at the witness")), true
}

// truthOf returns an equation that holds where a condition does.
func truthOf(condition node) Equation {
	return Equation{Left: exprtree.New(exprtree.Cases, condition, exprtree.Int(1), exprtree.Int(0)), Right: exprtree.Int(1)}
}

// notASolution returns the failure of a premise at a stated solution, which is a branch.
func (s *solver) notASolution(sys system, p premise, solution branch, a answer) finding {
	w := *a.Witness
	point := map[string]node{}
	for _, b := range w.At {
		point[b.Name] = b.Value
	}
	for _, d := range solution.solved {
		w.At = append(slices.Clip(w.At), identities.Binding{Name: d.Name, Value: s.simplify(system{}, d.Value.Subst(point))})
	}
	return finding{outcome: Fails, evidence: sys.origins().noting(putBackNote(p.Equation)), witness: &w, confirmed: a.Confirmed}
}

func putBackNote(e Equation) string {
	return "the solution is put back into " + e.String() + ", and the witness gives the sides of that"
}

// writtenOut is the number of terms to which a sum of symbolic length is written out for a witness.
const writtenOut = 3

// realize looks into a witness that gives numbers to unknown values. Values of a function at different points
// can be anything. Sums are written out, and solved again. Of any others it cannot be known that they go together.
func (s *solver) realize(sys system, found finding, values *unknowns) finding {
	at := approx.Point{}
	for _, b := range found.witness.At {
		at[b.Name] = approx.At(b.Value, nil)
	}
	doubtful := values.dependent(at)
	if len(doubtful) == 0 {
		return found
	}
	if short, lengths, ok := sys.withShortSums(); ok {
		if concrete := s.byAlgebra(short); concrete.outcome == Fails && concrete.reason == "" {
			found.witness, found.confirmed = concrete.witness, concrete.confirmed
			found.witness.At = append(lengths, found.witness.At...)
			return found
		}
	}
	found.reason = "it fails if " + strings.Join(doubtful, ", ") + " can take the values of the witness"
	return found
}

// withShortSums gives the symbols in the bounds of the sums a small value, and writes the sums out.
// It returns false if a term of a sequence still has a symbol for its index, since that may be one of the sum's.
func (sys system) withShortSums() (short system, lengths []identities.Binding, ok bool) {
	point := map[string]node{}
	sums := parts(isOp(exprtree.Sum), sys.formulas()...)
	for _, sum := range sums {
		for _, name := range exprtree.Free(sum.Args()[1:]...) {
			if point[name] == nil && slices.Contains(exprtree.Free(sys.formulas()...), name) {
				point[name] = exprtree.Int(writtenOut)
				lengths = append(lengths, identities.Binding{Name: name, Value: point[name]})
			}
		}
	}
	short = sys.mapped(func(e node) node { return unrolled(e.Subst(point)) })
	isOpen := func(e node) bool {
		return e.Op() == exprtree.Sum || e.Op() == exprtree.Index && len(exprtree.Free(e)) > 0
	}
	return short, lengths, len(sums) > 0 && len(parts(isOpen, append(short.formulas(), short.conditions...)...)) == 0
}

// unrolled writes out the short sums of a formula.
func unrolled(e node) node {
	if e.Op() == exprtree.Sum && len(exprtree.Free(e.Args()[1:]...)) == 0 {
		lo, hi := approx.At(e.Arg(1), nil), approx.At(e.Arg(2), nil)
		if lo == float64(int(lo)) && hi == float64(int(hi)) && hi-lo <= 2*writtenOut {
			var terms []node
			for k := int(lo); k <= int(hi); k++ {
				terms = append(terms, unrolled(put(e.Arg(0), e.Name(), exprtree.Int(k))))
			}
			return exprtree.Join(exprtree.Add, terms...)
		}
	}
	return e.Map(unrolled)
}
