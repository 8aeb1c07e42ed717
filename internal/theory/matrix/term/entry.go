package term

import (
	"fmt"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/vocabulary"
)

// An entry is a product with unit vectors: x[i] is eᵢᵀx, and A[i, j] is eᵢᵀAeⱼ.

func (r *reader) isEntry(e node) bool { return e.Op() == exprtree.Index && r.Entries[e.Name()] != "" }

func (r *reader) entry(e node) *Term {
	v := r.variable(r.Entries[e.Name()])
	return r.entryAt(e, &Term{Op: Name, Rows: v.Rows, Cols: v.Cols, Variable: v}, e.Args())
}

// entryOf reads the entry of a formula. One subscript numbers those of a row or a column.
func (r *reader) entryOf(e node, x *Term) *Term {
	subscripts := e.Args()[1:]
	if kindOf(x) == "a row" && len(subscripts) == 1 {
		x = x.Transposed()
	}
	if x.IsScalar() || x.Cols.IsOne() != (len(subscripts) == 1) {
		r.unable("%v is not read as an entry of %s", e, kindOf(x))
	}
	if x.Has(Name) && (x.Has(Blocks) || len(exprtree.Free(subscripts...)) == 0) {
		r.doubt("%v may be a block", e)
	}
	return r.entryAt(e, x, subscripts)
}

func (r *reader) entryAt(e node, x *Term, subscripts []node) *Term {
	t := Times(r.unit(e, subscripts[0], x.Rows).Transposed(), x)
	if len(subscripts) == 2 {
		t = Times(t, r.unit(e, subscripts[1], x.Cols))
	}
	return t
}

// unit returns the unit vector that a subscript of an entry selects. If a sum runs over it from 1 to a symbol, that symbol is the size.
func (r *reader) unit(entry, subscript node, size *Size) *Term {
	t := &Term{Op: Unit, Rows: size, Cols: One, Subscripts: []node{subscript}}
	last := subscript
	if sum := r.binders[subscript.Name()]; subscript.Op() == exprtree.Symbol && sum == nil {
		return t
	} else if subscript.Op() == exprtree.Symbol && sum.Op() == exprtree.Sum && sum.Arg(1).Is(1) {
		last = sum.Arg(2)
	}
	x, isNumber := last.Rat()
	switch n, isWhole := x.Int(); {
	case isNumber && isWhole && n >= 1 && n <= limits.MatrixSize:
		r.greatest = append(r.greatest, numbered{entry, size, n})
	case last.Op() == exprtree.Symbol && r.binders[last.Name()] == nil:
		if r.Counts[last.Name()] == nil {
			r.Counts[last.Name()] = size
			r.note(fmt.Sprintf("%s is read as %v", describeBound(last.Name()), size))
		}
		r.equate(entry, r.Counts[last.Name()], size)
	case !r.isScalar(subscript):
		r.unable("a subscript of %v has a matrix in it", entry)
	default:
		r.doubt("the subscripts of %v are not shown to run over all entries", entry)
	}
	return t
}

func describeBound(name string) string {
	if name == vocabulary.LastIndex {
		return "the length of a range that is not stated"
	}
	return name
}

// A numbered is a number that a subscript of an entry reaches.
type numbered struct {
	entry node
	size  *Size
	n     int
}

// closeSizes takes the greatest number among the subscripts of an unknown size for that size.
func (r *reader) closeSizes() {
	for n := limits.MatrixSize; n > 1; n-- {
		for _, s := range r.greatest {
			if s.n == n && !s.size.IsNumber() {
				r.equate(s.entry, s.size, numberOf(n))
			}
		}
	}
}
