package audit

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/function"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/internal/theory/matrix"
)

// Beside a matrix, a letter that the document does not describe may be a scalar, a vector or a matrix.
// Each choice in which the sizes fit is a reading, and the first is the likely one.

// isLinearAlgebra reports whether a reading has a matrix or a vector in it.
func (j *judge) isLinearAlgebra(r reading) bool { return matrix.Takes(j.domain(r), r.left, r.right) }

// hasIdentityMatrix reports whether a reading has a letter to which floating point would give the wrong value.
func (j *judge) hasIdentityMatrix(r reading) bool {
	return slices.ContainsFunc(r.symbols(), vocabulary.NamesIdentity) && j.isLinearAlgebra(r)
}

func isExplicitMatrix(e node) bool { return function.MatrixOperatorOf(e) == function.Matrix }

// withEuclideanNorms takes the norm of an explicit vector for Euclid's, where the author works it out with a root.
func withEuclideanNorms(s sides) sides {
	var put func(e node) node
	put = func(e node) node {
		if function.MatrixOperatorOf(e) == function.AnyNorm && isExplicitMatrix(e.Arg(0)) && len(e.Arg(0).Arg(0).Args()) == 1 {
			return function.Norm.Of(e.Arg(0)).At(e.Span())
		}
		return e.Map(put)
	}
	if !s.right.Has(exprtree.Sqrt) || !s.left.Has(exprtree.Call) {
		return s
	}
	return s.apply(put)
}

// namesVector reports whether a member is the name of one, so that a list in brackets after it gives its entries.
func namesVector(m *member) bool {
	if m.Expr == nil || m.Expr.Op() != exprtree.Symbol {
		return false
	}
	return m.opts.Matrices[m.Expr.Name()] == sorts.Vector || vocabulary.SortByFace(m.Expr.Name()) == sorts.Vector
}

func isDeterminantOfIdentity(e node) bool {
	return e.Op() == exprtree.Abs && e.Arg(0).Op() == exprtree.Symbol && vocabulary.NamesIdentity(e.Arg(0).Name())
}

// mayBeLooseIdentity reports whether e is tr I, in which nothing ties the size of I to another, or an Iₙ that was read as a term of a sequence.
func mayBeLooseIdentity(e node) bool {
	isTrace := function.MatrixOperatorOf(e) == function.Trace && e.Arg(0).Op() == exprtree.Symbol && vocabulary.NamesIdentity(e.Arg(0).Name())
	return isTrace || e.Op() == exprtree.Index && e.Name() == "I"
}

// completions returns a domain with each of the first few choices of the sorts that it leaves open. It returns at least one.
func (j *judge) completions(d sorts.Domain, s sides, most int) []sorts.Domain {
	if !matrix.Takes(d, s.left, s.right) {
		return []sorts.Domain{d}
	}
	open := slices.DeleteFunc(s.symbols(), func(name string) bool {
		return j.Symbol(name, j.at).Evidence == resolve.Declared || d.SortOf(name) != sorts.Real
	})
	if fitting := matrix.FirstCompletions(most, d, open, s.left, s.right); len(fitting) > 0 {
		return fitting
	}
	return []sorts.Domain{d}
}

// byMatrices: the step may hold with other sorts, or with properties that authors often use without a word.
func (j *judge) byMatrices(r reading) []alternative {
	if !j.isLinearAlgebra(r) {
		return nil
	}
	if contains(r.both(), mayBeLooseIdentity) {
		return []alternative{misread("I may be the identity of the same size as the other matrices", true)}
	}
	const most = 4
	all := j.completions(j.statedDomain(r), r.sides, most)
	for _, d := range all[1:] {
		if j.verdictIn(r, d) != identities.Refuted {
			return []alternative{misread("a letter whose sort is not stated may have another", true)}
		}
	}
	if j.verdictIn(r, matrix.Lenient(all[0], r.left, r.right)) != identities.Refuted {
		return []alternative{likely(Unstated, `it may hold for symmetric or invertible matrices; "%% verify: assume …" with their properties would settle it`)}
	}
	arrays := slices.DeleteFunc(r.symbols(), func(name string) bool {
		return all[0].SortOf(name) != sorts.Matrix && all[0].SortOf(name) != sorts.Vector
	})
	// Between two bare matrices, = may stand for row operations, and angle brackets or bars may be the author's own product or norm.
	isOwnMetric := func(e node) bool {
		o := function.MatrixOperatorOf(e)
		return o == function.AnyNorm || o == function.Inner && writing{r.sides, j}.spells("langle")
	}
	hasSum := func(e node) bool { return e.Has(exprtree.Add) }
	isWorkedOut := hasSum(r.left) && !hasSum(r.right) && !r.left.Has(exprtree.Imaginary, exprtree.Sqrt)
	if len(r.facts) == 0 && r.isNumeric() && (!isExplicitMatrix(r.left) || isWorkedOut) && !contains(r.both(), isOwnMetric) {
		return nil
	}
	if len(arrays) == 1 && linearIn(r.both(), arrays) && !j.opens() { // no property but being 0 could help
		return nil
	}
	return []alternative{possible(Unstated, `it does not hold for all matrices and vectors; "%% verify: assume …" with their properties would settle it`)}
}

// commutation describes a step about declared matrices that holds for numbers, and so takes them to commute, or returns "".
func (j *judge) commutation(r reading) string {
	isMatrix := func(s resolve.Symbol) bool { return s.Sort == sorts.Matrix && s.Evidence == resolve.Declared }
	matrices := slices.DeleteFunc(j.Symbols(j.at, r.left, r.right), func(s resolve.Symbol) bool { return !isMatrix(s) })
	if j.opens() || len(matrices) < 2 || len(r.facts) > 0 || !r.seemEqual() {
		return ""
	}
	return "it holds for numbers, but " + matrices[0].String() + ", and matrices need not commute"
}
