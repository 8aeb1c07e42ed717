package matrix

import (
	"fmt"
	"math/bits"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/internal/theory/matrix/term"
)

// Takes reports whether the formulas, or the relations of the domain, have a matrix or a vector in them that the scalar prover would miss.
func Takes(d sorts.Domain, formulas ...*exprtree.Expr) bool {
	if slices.ContainsFunc(formulas, function.HasMatrixOperator) || slices.ContainsFunc(d.Conditions, function.HasMatrixOperator) {
		return true
	}
	table := term.Sorts(d)
	return slices.ContainsFunc(names(formulas...), func(name string) bool {
		_, isDeclared := vocabulary.SortOfName(name, table)
		return isDeclared || vocabulary.SortByFace(name) != sorts.Real && !isStated(d, name)
	})
}

// names returns the free symbols of the formulas, and their sequences and unknown functions.
func names(formulas ...node) []string {
	found := exprtree.Free(formulas...)
	for _, e := range formulas {
		for part := range e.All() {
			if (part.Op() == exprtree.Index || part.Op() == exprtree.Apply) && !slices.Contains(found, part.Name()) {
				found = append(found, part.Name())
			}
		}
	}
	return found
}

// isStated reports whether the domain says what a name is: by its sort, or by comparing it with a number.
func isStated(d sorts.Domain, name string) bool {
	if _, ok := vocabulary.SortOfName(name, term.Sorts(d)); ok || d.ListsInteger(name) || d.Is(name, sorts.Complex) {
		return true
	}
	return slices.ContainsFunc(d.Conditions, func(c node) bool {
		isOrder := c.Op() == exprtree.Less || c.Op() == exprtree.LessEq
		return isOrder && slices.ContainsFunc(c.Args(), exprtree.Sym(name).Same)
	})
}

// Validate returns an error if the domain gives a name sorts or properties that nothing has.
func Validate(d sorts.Domain) error {
	for _, h := range sorts.Facts[sorts.Declaration](d) {
		switch {
		case h.Sort == sorts.Vector && d.Is(h.Name, sorts.Matrix):
			return fmt.Errorf("the sorts conflict: %s is a vector, and is also assumed to be a matrix or to have a property of one", h.Name)
		case (h.Sort == sorts.Vector || h.Sort == sorts.Matrix) && d.ListsInteger(h.Name):
			return fmt.Errorf("the sorts conflict: %s is an integer and a %v", h.Name, h.Sort)
		}
	}
	properties := sorts.Facts[sorts.HasProperty](d)
	for _, h := range properties {
		isSkew := slices.Contains(properties, sorts.HasProperty{Name: h.Name, Property: sorts.SkewSymmetric})
		switch {
		case d.ListsInteger(h.Name):
			return fmt.Errorf("the sorts conflict: %s is an integer and a %s matrix", h.Name, h.Property)
		case isSkew && h.Property == sorts.PositiveDefinite:
			return fmt.Errorf("the sorts conflict: no matrix %s is skew and positive definite", h.Name)
		}
	}
	return nil
}

// Infer returns the domain with the sorts that the formulas show, of the names that it says nothing of.
//
// A bold letter, or one under an arrow, has the sort that custom gives it. So has what stands alone under a transpose, a
// determinant, a trace or a norm. If that is all that is known, the other capitals are matrices too.
func Infer(d sorts.Domain, formulas ...*exprtree.Expr) sorts.Domain {
	whole := exprtree.New(exprtree.Add, append(d.Relations(), formulas...)...)
	isOpen := func(name string) bool { return !isStated(d, name) && !vocabulary.NamesIdentity(name) }
	declare := func(name string, sort sorts.Sort) {
		if sort != sorts.Real && isOpen(name) {
			d = d.With(sorts.Declaration{Name: name, Sort: sort})
		}
	}
	for _, name := range names(whole) {
		if declare(name, vocabulary.SortByFace(name)); term.Axis(name, whole) >= 0 {
			declare(name, sorts.Vector)
		}
	}
	for e := range whole.All() {
		if e.Op() == exprtree.Integral && isOverSpace(e) && isTransposed(e.Name(), e.Arg(0)) {
			declare(e.Name(), sorts.Vector)
		}
	}
	knewNone := len(term.Sorts(d)) == 0
	for _, mustBeAlone := range []bool{true, false} {
		for e := range whole.All() {
			o := function.MatrixOperatorOf(e)
			for _, operand := range operandsOf(e) {
				if len(operand.Args()) > 0 && operand.Op() != exprtree.Index && mustBeAlone || Takes(sorts.Domain{Conditions: facts(d)}, operand) {
					continue
				}
				for _, name := range likelyMatrices(operand) {
					declare(name, sortByCase(name, o == function.Det || o == function.Trace || o == function.Frobenius))
				}
			}
		}
	}
	if knewNone && len(term.Sorts(d)) > 0 {
		for _, name := range outsideEntries(whole) {
			if vocabulary.IsCapital(name) && sorts.Roles(whole)[name] == 0 {
				declare(name, sorts.Matrix)
			}
		}
	}
	return d
}

// isTransposed reports whether a symbol is transposed in a formula, alone or as a term of a sum.
func isTransposed(name string, e node) bool {
	for part := range e.All() {
		if function.MatrixOperatorOf(part) != function.Transpose {
			continue
		}
		if x := part.Arg(0); x.Same(exprtree.Sym(name)) || x.Op() == exprtree.Add && slices.ContainsFunc(x.Args(), exprtree.Sym(name).Same) {
			return true
		}
	}
	return false
}

// facts returns the conditions of a domain that are no relations.
func facts(d sorts.Domain) []node {
	return slices.DeleteFunc(slices.Clone(d.Conditions), func(c node) bool { return c.Op() != exprtree.Is })
}

// operandsOf returns the arguments of a node that are hardly scalars.
func operandsOf(e node) []node {
	switch function.MatrixOperatorOf(e) {
	case "", function.Matrix, function.Row:
		return nil
	case function.Gradient:
		return e.Args()[1:]
	case function.Inner, function.Cross:
		return e.Args()
	}
	return e.Args()[:1]
}

// likelyMatrices returns the names that keep a formula from being a scalar: in a product its capitals, or else its last factor.
func likelyMatrices(e node) (found []string) {
	switch e.Op() {
	case exprtree.Symbol, exprtree.Index, exprtree.Apply:
		return []string{e.Name()}
	case exprtree.Neg, exprtree.Div, exprtree.Pow, exprtree.Sum:
		return likelyMatrices(e.Arg(0))
	case exprtree.Add:
		for _, arg := range e.Args() {
			found = append(found, likelyMatrices(arg)...)
		}
	case exprtree.Mul:
		found = slices.DeleteFunc(likelyMatrices(exprtree.New(exprtree.Add, e.Args()...)), func(name string) bool { return !vocabulary.IsCapital(name) })
		if len(found) == 0 {
			return likelyMatrices(e.Arg(len(e.Args()) - 1))
		}
	}
	return found
}

func sortByCase(name string, isSquare bool) sorts.Sort {
	if isSquare || vocabulary.IsCapital(name) {
		return sorts.Matrix
	}
	return sorts.Vector
}

// outsideEntries returns the names that occur outside every explicit matrix.
func outsideEntries(e node) []string {
	var blanked func(e node) node
	blanked = func(e node) node {
		if function.MatrixOperatorOf(e) == function.Matrix {
			return exprtree.Int(0)
		}
		return e.Map(blanked)
	}
	return names(blanked(e))
}

// withIdentities returns the domain in which I and Iₙ are matrices, unless it says otherwise.
func withIdentities(d sorts.Domain, formulas ...node) sorts.Domain {
	for _, name := range exprtree.Free(append(d.Relations(), formulas...)...) {
		if vocabulary.NamesIdentity(name) && !isStated(d, name) {
			d = d.With(sorts.Declaration{Name: name, Sort: sorts.Matrix})
		}
	}
	return d
}

// mostOpen bounds the names whose sorts Completions varies.
const mostOpen = 8

// Completions returns the ways to give the open names sorts in which the sizes of an equation fit. A capital is a matrix or a
// scalar, and a small letter a scalar or a vector. Those in which the fewest names have the second sort come first.
func Completions(d sorts.Domain, open []string, left, right *exprtree.Expr) []sorts.Domain {
	return FirstCompletions(1<<mostOpen, d, open, left, right)
}

// FirstCompletions returns at most so many of them.
func FirstCompletions(most int, d sorts.Domain, open []string, left, right *exprtree.Expr) (fitting []sorts.Domain) {
	counts := sorts.Roles(left, right)
	open = slices.DeleteFunc(slices.Clone(open), func(name string) bool {
		return isStated(d, name) || vocabulary.NamesIdentity(name) || counts[name] != 0
	})
	if len(open) > mostOpen {
		return nil
	}
	for changes := range len(open) + 1 {
		for choice := range uint(1) << len(open) {
			if bits.OnesCount(choice) != changes || len(fitting) == most {
				continue
			}
			completed := d
			for i, name := range open {
				sort := sorts.Real
				if vocabulary.IsCapital(name) != (choice>>i&1 == 1) {
					sort = sortByCase(name, false)
				}
				completed = completed.With(sorts.Declaration{Name: name, Sort: sort})
			}
			if slices.ContainsFunc(readings(withoutIntegrals(indefinite.Equation{Left: left, Right: right, Domain: Infer(completed, left, right)})), fits) {
				fitting = append(fitting, completed)
			}
		}
	}
	return fitting
}

// Lenient returns the domain in which each named matrix that must be square is symmetric and positive definite, unless it is skew, orthogonal or idempotent.
// An author often uses that without saying so.
func Lenient(d sorts.Domain, left, right *exprtree.Expr) sorts.Domain {
	e := withoutIntegrals(indefinite.Equation{Left: left, Right: right, Domain: withIdentities(Infer(d, left, right), left, right)})
	c, err := reading{Equation: e}.read()
	if err != nil {
		return d
	}
	for _, v := range c.Variables {
		if v.Rows.Same(v.Cols) && !v.Is(sorts.SkewSymmetric, sorts.Orthogonal, sorts.Idempotent) {
			d = d.With(sorts.HasProperty{Name: v.Name, Property: sorts.PositiveDefinite})
		}
	}
	return d
}
