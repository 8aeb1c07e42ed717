package term

import (
	"slices"
	"strconv"
	"strings"
)

// A Size is a number of rows or of columns: One, an unknown, or a sum of parts. Unification makes an unknown stand for another size.
type Size struct {
	same  *Size
	parts []*Size
	of    string // the name of a matrix that has it, if it is an unknown that cannot be 1
	role  string // "rows" or "columns" of that
}

// One is the size of a scalar, and the width of a vector. The size of a named matrix or vector is never inferred
// to be 1: A·x = x·A would then be about numbers, which nobody who declares a matrix means.
var One = &Size{}

func (s *Size) resolved() *Size {
	for s.same != nil {
		s = s.same
	}
	return s
}

// IsOne reports whether s is 1.
func (s *Size) IsOne() bool { return s.resolved() == One }

// Leaves returns the parts of a size, each of which is One or an unknown. Equal parts are the same pointer.
func (s *Size) Leaves() (leaves []*Size) {
	if s = s.resolved(); s.parts == nil {
		return []*Size{s}
	}
	for _, part := range s.parts {
		leaves = append(leaves, part.Leaves()...)
	}
	return leaves
}

// Same reports whether two sizes have the same parts.
func (s *Size) Same(t *Size) bool { return slices.Equal(s.Leaves(), t.Leaves()) }

// IsNumber reports whether s has no unknown part.
func (s *Size) IsNumber() bool {
	return !slices.ContainsFunc(s.Leaves(), func(leaf *Size) bool { return leaf != One })
}

// String describes a size, as "3" or "the number of rows of A".
func (s *Size) String() string {
	var parts []string
	ones := 0
	for _, leaf := range s.Leaves() {
		switch {
		case leaf == One:
			ones++
		case leaf.of == "":
			parts = append(parts, "the size of a zero block")
		default:
			parts = append(parts, "the number of "+leaf.role+" of "+leaf.of)
		}
	}
	if ones > 0 {
		parts = append(parts, strconv.Itoa(ones))
	}
	return strings.Join(parts, " plus ")
}

func sumOf(parts ...*Size) *Size {
	if len(parts) == 1 {
		return parts[0]
	}
	return &Size{parts: parts}
}

func numberOf(n int) *Size { return sumOf(slices.Repeat([]*Size{One}, n)...) }

// A fit is the outcome of a unification.
type fit uint8

const (
	fits         fit = iota
	misfits          // for no sizes of the matrices
	cutElsewhere     // they may be equal, but their blocks do not match
)

func unify(a, b *Size) fit {
	a, b = a.resolved(), b.resolved()
	isUnknown := func(s *Size) bool { return s != One && s.parts == nil }
	if isUnknown(b) && (!isUnknown(a) || a.of != "") {
		a, b = b, a
	}
	switch {
	case a == b:
		return fits
	case isUnknown(a) && (b == One && a.of != "" || slices.Contains(b.Leaves(), a)):
		return misfits
	case isUnknown(a):
		a.same = b
		return fits
	}
	left, right := a.Leaves(), b.Leaves()
	if len(left) != len(right) {
		if len(left) < len(right) && a.IsNumber() || len(right) < len(left) && b.IsNumber() {
			return misfits
		}
		return cutElsewhere
	}
	for i := range left {
		if unify(left[i], right[i]) != fits {
			return cutElsewhere
		}
	}
	return fits
}
