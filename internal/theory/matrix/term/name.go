package term

import (
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/vocabulary"
)

// sortOf returns Matrix or Vector for a name that stands for one, and else Real.
func (r *reader) sortOf(name string) sorts.Sort {
	if slices.Contains(r.bound, name) {
		return sorts.Real
	}
	sort, _ := vocabulary.SortOfName(name, r.sorts)
	return sort
}

// named returns the term of a symbol, a term of a sequence or a value of a function that is a matrix or a vector.
func (r *reader) named(e node) *Term {
	if r.isIdentity(e) {
		return r.identity(e)
	}
	if t := r.unitVector(e); t != nil {
		return t
	}
	v := r.variable(e.Name())
	t := &Term{Op: Name, Rows: v.Rows, Cols: v.Cols, Variable: v}
	switch {
	case slices.ContainsFunc(e.Args(), func(arg node) bool { return !r.isScalar(arg) }):
		r.unable("%v is a function of a matrix or a vector", e)
	case e.Op() == exprtree.Index:
		t.Subscripts = e.Args()
	case e.Op() == exprtree.Apply && len(e.Args()) == 1:
		t.Argument = e.Arg(0)
	case e.Op() == exprtree.Apply:
		r.unable("%v has several arguments", e)
	}
	return t
}

func (r *reader) variable(name string) *Variable {
	if i := slices.IndexFunc(r.Variables, func(v *Variable) bool { return v.Name == name }); i >= 0 {
		return r.Variables[i]
	}
	v := &Variable{Name: name, Rows: r.size("rows", name), Cols: One}
	base, _, _ := strings.Cut(name, "_")
	for _, h := range sorts.Facts[sorts.HasProperty](r.stated) {
		if _, isDeclared := r.sorts[name]; h.Name == name || h.Name == base && !isDeclared {
			v.Properties, v.Cols = append(v.Properties, h.Property), v.Rows
		}
	}
	if r.sortOf(name) == sorts.Matrix && len(v.Properties) == 0 {
		v.Cols = r.size("columns", name)
	}
	r.Variables = append(r.Variables, v)
	return v
}

// isIdentity reports whether e is I, or Iₙ, and nothing is assumed of it.
func (r *reader) isIdentity(e node) bool {
	isDescribed := func(h sorts.HasProperty) bool { return h.Name == e.Name() }
	return e.Op() == exprtree.Symbol && vocabulary.NamesIdentity(e.Name()) && r.sortOf(e.Name()) == sorts.Matrix &&
		!slices.ContainsFunc(sorts.Facts[sorts.HasProperty](r.stated), isDescribed)
}

func (r *reader) identity(e node) *Term {
	r.note(e.Name() + " is read as the identity matrix")
	_, count, _ := strings.Cut(e.Name(), "_")
	if n, err := strconv.Atoi(count); err == nil {
		if n < 1 || n > limits.MatrixSize {
			r.unable("the size of %v is not from 1 to %d", e, limits.MatrixSize)
		}
		return IdentityOf(numberOf(n))
	}
	if count == "" {
		return IdentityOf(r.size("rows", e.Name()))
	}
	if r.Counts[count] == nil {
		r.Counts[count] = r.size("rows", e.Name())
	}
	return IdentityOf(r.Counts[count])
}

// unitVector returns the term of i, j or k, in bold or under an arrow or a hat, if the claim has two of them. Otherwise it returns nil.
func (r *reader) unitVector(e node) *Term {
	axis := Axis(e.Name(), r.whole)
	if axis < 0 || e.Op() != exprtree.Symbol {
		return nil
	}
	r.note("i, j and k are read as the unit vectors of space")
	t := &Term{Op: Blocks, Rows: numberOf(3), Cols: One, Width: 1, Args: slices.Repeat([]*Term{Of(exprtree.Int(0))}, 3)}
	t.Args[axis] = Of(exprtree.Int(1))
	return t
}

// Axis returns the index of the unit vector of space that a name stands for in a formula, or −1.
func Axis(name string, whole *exprtree.Expr) int {
	letter, styles := vocabulary.Undecorated(name)
	style, met := strings.Join(styles, ""), 0
	for _, other := range []string{"i", "j", "k"} {
		if style != "" && name == style+letter && whole.Uses(style+other) {
			met++
		}
	}
	if met < 2 || style != "hat" && vocabulary.SortByFace(name) != sorts.Vector {
		return -1
	}
	return slices.Index([]string{"i", "j", "k"}, letter)
}
