// Package normal proves identities between matrices of any sizes that fit.
//
// A matrix is a polynomial in letters that do not commute. A letter is a named matrix, its transpose, or the inverse,
// power or sum of a polynomial. What ties the letters is a set of rewriting rules: u·p = p·u = 1 for an inverse,
// the properties of the names, and the assumed equations. Bergman's diamond lemma says which overlaps of rules give
// new ones, and a bounded number of those is added. Each rule is true, so a difference that reduces to 0 is 0.
//
// A product from a row to a column, a trace and a determinant are scalars. Each becomes a variable of the
// coefficients, which are rational functions, and the scalar prover has the last word on a coefficient that remains.
package normal

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/theory/matrix/term"
	"example.org/verify/poly"
)

type node = *exprtree.Expr

// ErrUnable reports a claim that is not proved.
var ErrUnable = errors.New("no proof was found")

// An algebra is one attempt at a claim. It fails by being abandoned.
type algebra struct {
	ctx   context.Context
	meter *limits.Meter
	claim *term.Claim
	effort

	letters []*letter
	byText  map[string]word // the letter of each formula
	rules   []*rule
	pending []polynomial // each is 0, and is yet to become a rule
	checked map[[2]*rule]bool
	units   []unit

	atoms   []*atom
	atomOf  map[string]poly.Var
	nonzero []poly.Poly // irreducible, and known not to vanish
	facts   []node      // about the atoms
	tied    []string    // the symbols that cannot be moved freely

	bound     map[string]node // the names that the variables of the enclosing binders have here
	slots     []int           // if sums are averaged: a permutation of their indices
	depth     int             // of determinants inside determinants
	isAverage bool            // a sum has been averaged
	indices   []string        // of the enclosing finite sums that are taken whole
	ranges    []string        // of the sums that are averaged
	isLength  map[string]bool // whether the difference of the bounds of a sum counts its terms

	highestFirst, lowestLast poly.Rat // of the numbers in the bounds of the claim's sums

	needsInverse bool // a determinant has been differentiated
	added        []string
	used         []string // the laws, as a proof's outline names them
}

// An effort bounds the completion of the rules.
type effort struct{ longestOverlap, mostRules int }

func unable(format string, args ...any) {
	limits.Abandon(fmt.Errorf("%w: %s", ErrUnable, fmt.Sprintf(format, args...)))
}

func (a *algebra) spend(work int) {
	if err := a.meter.Spend(work); err != nil {
		limits.Abandon(err)
	}
}

func (a *algebra) use(law string) {
	if !slices.Contains(a.used, law) {
		a.used = append(a.used, law)
	}
}
