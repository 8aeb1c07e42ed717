package term

import (
	"errors"
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
)

// The errors of Read wrap one of these.
var (
	ErrMisfit = errors.New("the sizes do not fit")
	ErrUnable = errors.New("this use of matrices is not decided")
)

// A Claim is two sides of one size, and what is assumed of their symbols.
type Claim struct {
	Left, Right *Term
	Relations   []Relation
	Domain      sorts.Domain // of the scalars

	Variables []*Variable
	Unknowns  []*Size          // the unknown parts of all sizes
	Counts    map[string]*Size // the symbols that stand for sizes, as the n of Iₙ does

	Provisos []sorts.Hypothesis // under which the sides have values
	Notes    []string           // what the reading takes for granted
	Doubt    string             // why a counterexample may miss what the author means
}

// A Relation is an assumption on terms. Only Equal and NotEqual may hold between matrices.
type Relation struct {
	Op          exprtree.Op
	Left, Right *Term
}

// A Layout says how the derivatives by a vector or a matrix are arranged.
type Layout uint8

// The layouts.
const (
	Denominator Layout = iota // the derivative of a scalar has the shape of the variable
	Numerator                 // it has the shape of the transpose, but ∇ of a scalar keeps that of the variable
	RowGradient               // likewise, but ∇ of a scalar by a vector is a row
)

// A Convention settles what the notation leaves open. Its zero value is the usual one.
type Convention struct {
	Layout   Layout
	Entries  map[string]string // the names that are, with subscripts, the entries of a vector or a matrix, each with the name of that
	IsClosed bool              // no entries follow the last that a number selects
}

// A reader is the work of Read. It fails by being abandoned.
type reader struct {
	*Claim
	stated sorts.Domain
	sorts  map[string]sorts.Sort
	Convention
	whole node
	taken []string // the names of free symbols, and of the variables bound so far
	bound []string // those in scope
	sizes []*Size

	binders    map[string]node // by the names that their variables have here
	greatest   []numbered
	hasHessian bool
}

// Read gives the sides of an equation and the relations of its domain their sizes. If right is nil, there is one formula.
func Read(left, right *exprtree.Expr, d sorts.Domain, convention Convention) (c *Claim, err error) {
	err = limits.Attempt(func() { c = readClaim(left, right, d, convention) })
	return c, err
}

func readClaim(left, right node, d sorts.Domain, convention Convention) *Claim {
	formulas := append(d.Relations(), left)
	if right != nil {
		formulas = append(formulas, right)
	}
	r := &reader{Claim: &Claim{Counts: map[string]*Size{}}, stated: d, sorts: Sorts(d), Convention: convention, binders: map[string]node{}}
	r.whole, r.taken, r.Domain.Integers = exprtree.New(exprtree.Add, formulas...), exprtree.Free(formulas...), d.Integers
	if r.Left = r.read(left); right != nil {
		r.Left, r.Right = r.alike(exprtree.New(exprtree.Equal, left, right), r.Left, r.read(right))
	}
	for _, c := range d.Relations() {
		r.relation(c)
	}
	if r.IsClosed {
		r.closeSizes()
	}
	r.gatherSizes()
	return r.Claim
}

// Sorts returns the names that a domain makes matrices or vectors.
func Sorts(d sorts.Domain) map[string]sorts.Sort {
	table := map[string]sorts.Sort{}
	for _, h := range sorts.Facts[sorts.HasProperty](d) {
		table[h.Name] = sorts.Matrix
	}
	for _, h := range sorts.Facts[sorts.Declaration](d) {
		if h.Sort == sorts.Matrix || h.Sort == sorts.Vector {
			table[h.Name] = h.Sort
		}
	}
	return table
}

func (r *reader) relation(c node) {
	if r.isScalar(c) {
		r.Domain.Conditions = append(r.Domain.Conditions, c)
		r.Relations = append(r.Relations, Relation{c.Op(), Of(c.Arg(0)), Of(c.Arg(1))})
		return
	}
	left, right := r.alike(c, r.read(c.Arg(0)), r.read(c.Arg(1)))
	if isOrder := c.Op() == exprtree.Less || c.Op() == exprtree.LessEq; isOrder && !left.IsScalar() {
		r.doubt("the assumption %v may be about entries or about definiteness, and is not used", c)
		return
	}
	r.Relations = append(r.Relations, Relation{c.Op(), left, right})
}

func (r *reader) gatherSizes() {
	for _, s := range r.sizes {
		for _, leaf := range s.Leaves() {
			if leaf != One && !slices.Contains(r.Unknowns, leaf) {
				r.Unknowns = append(r.Unknowns, leaf)
			}
		}
	}
}

func (r *reader) unable(format string, args ...any) {
	limits.Abandon(fmt.Errorf("%w: %s", ErrUnable, fmt.Sprintf(format, args...)))
}

func (r *reader) misfit(e node, format string, args ...any) {
	if r.hasHessian {
		r.unable("∇² does not fit as the Hessian, and may be the Laplacian")
	}
	limits.Abandon(fmt.Errorf("%w in %v: %s", ErrMisfit, e, fmt.Sprintf(format, args...)))
}

func (r *reader) doubt(format string, args ...any) {
	if r.Doubt == "" {
		r.Doubt = fmt.Sprintf(format, args...)
	}
}

func (r *reader) note(text string) {
	if !slices.Contains(r.Notes, text) {
		r.Notes = append(r.Notes, text)
	}
}

// provide records a condition under which a part has a value.
func (r *reader) provide(h sorts.Hypothesis, part node) {
	if slices.ContainsFunc(r.bound, part.Uses) {
		h = sorts.SidesDefined
	}
	if len(exprtree.Free(part)) > 0 {
		r.Provisos = sorts.Include(r.Provisos, h)
	}
}

// size returns a new unknown. If it has no owner, it may turn out to be 1.
func (r *reader) size(role, owner string) *Size {
	s := &Size{of: owner, role: role}
	r.sizes = append(r.sizes, s)
	return s
}

// equate makes two sizes equal, as the node e requires.
func (r *reader) equate(e node, a, b *Size) {
	switch unify(a, b) {
	case misfits:
		r.misfit(e, "%v cannot be %v", a, b)
	case cutElsewhere:
		r.unable("the blocks in %v are not cut at the same places", e)
	}
}

// alike returns two terms that are added or compared, with one size. The number 0 is the zero of any size, and 1 the identity.
func (r *reader) alike(e node, a, b *Term) (_, _ *Term) {
	a, b = r.lifted(a, b), r.lifted(b, a)
	if kind, other := kindOf(a), kindOf(b); kind != other && a.Op != Zero && b.Op != Zero {
		r.misfit(e, "%s meets %s", kind, other)
	}
	r.equate(e, a.Rows, b.Rows)
	r.equate(e, a.Cols, b.Cols)
	return a, b
}

func (r *reader) lifted(t, beside *Term) *Term {
	switch {
	case t.Op != Scalar || beside.IsScalar():
	case t.Expr.Is(0):
		return ZeroOf(beside.Rows, beside.Cols)
	case beside.Rows.IsOne() || beside.Cols.IsOne():
	case t.Expr.Is(1) || t.Expr.Is(-1):
		r.note("1 beside a matrix is read as the identity")
		r.doubt("1 beside a matrix may not be the identity")
		return Times(t, IdentityOf(beside.Rows))
	}
	return t
}

func kindOf(t *Term) string {
	switch {
	case t.IsScalar():
		return "a scalar"
	case t.Cols.IsOne():
		return "a column"
	case t.Rows.IsOne():
		return "a row"
	}
	return "a matrix"
}
