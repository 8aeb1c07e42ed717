package matrix

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/internal/theory/matrix/term"
)

// A name with subscripts, such as xᵢ or A₁₂, is usually a vector or a matrix of its own. It may also be an entry.

// entryReadings returns those in which such names are entries, and the sizes fit. In the second, the greatest number among the subscripts is the size.
func entryReadings(usual reading) []reading {
	all := namedEntries(usual)
	if lifted := usual.with(ofWholes(usual, usual.Left), ofWholes(usual, usual.Right)); !lifted.Left.Same(usual.Left) || !lifted.Right.Same(usual.Right) {
		lifted.shown = []string{"a transpose, an inverse or a derivative with subscripts is an entry of that of the whole"}
		if entries := namedEntries(lifted); len(entries) > 0 {
			return append(all, entries...)
		} else if fits(lifted) {
			return append(all, lifted)
		}
	}
	return all
}

// ofWholes reads Aᵀᵢⱼ and A⁻¹ᵢⱼ as entries of Aᵀ and A⁻¹, and the derivative of a scalar by an entry as an entry of its gradient.
func ofWholes(r reading, e node) node {
	e = e.Map(func(arg node) node { return ofWholes(r, arg) })
	var named node
	switch {
	case function.MatrixOperatorOf(e) == function.Transpose, e.Op() == exprtree.Pow && e.Arg(1).Is(-1):
		named = e.Arg(0)
	case e.Op() == exprtree.Diff && e.Arg(1).Is(1) && e.Arg(2).Same(exprtree.Sym(e.Name())):
		named = e.Arg(2)
	}
	if named == nil || named.Op() != exprtree.Symbol && named.Op() != exprtree.Index {
		return e
	}
	s := &subscripts{table: term.Sorts(r.Domain), whole: exprtree.Minus(r.Left, r.Right), owners: map[string]string{}}
	entry := s.entry(named)
	whole := exprtree.Sym(s.owners[entry.Name()])
	switch {
	case len(s.owners) == 0:
	case e.Op() == exprtree.Diff && e.Arg(0).Uses(whole.Name()) && !e.Arg(0).Uses(e.Name()):
		return function.Entry.Of(append([]node{function.Gradient.Of(e.Arg(0), whole)}, entry.Args()...)...)
	case e.Op() != exprtree.Diff && s.hasTwo && !s.hasNumber && whole.Name() == entry.Name():
		return function.Entry.Of(append([]node{e.With(append([]node{whole}, e.Args()[1:]...)...)}, entry.Args()...)...)
	}
	return e
}

// namedEntries returns the readings in which names with subscripts are entries.
func namedEntries(usual reading) (all []reading) {
	relations := usual.Domain.Relations()
	whole := exprtree.New(exprtree.Add, append(relations, usual.Left, usual.Right)...)
	if whole.Has(exprtree.Diff) || function.HasStatistic(whole) { // an entry may be the variable, or be random
		return nil
	}
	s := &subscripts{table: term.Sorts(usual.Domain), whole: whole, owners: map[string]string{}}
	r := usual.with(s.indexed(usual.Left), s.indexed(usual.Right))
	r.Domain.Conditions = slices.Clone(r.Domain.Conditions)
	for i, c := range r.Domain.Conditions {
		if c.Op() != exprtree.Is {
			r.Domain.Conditions[i] = s.indexed(c)
		}
	}
	if len(s.owners) == 0 {
		return nil
	}
	isShown := slices.ContainsFunc(slices.Collect(maps.Values(s.owners)), whole.Uses)
	if isOwn := !isShown && fits(usual); s.isOperand || isOwn && !s.hasTwo {
		return nil
	} else if isOwn {
		r.mayBeBlocks = s.hasNumber
	} else {
		r.doubt, r.mayBeBlocks = s.doubt(), s.hasBlock
	}
	for _, name := range s.letters {
		if whole := exprtree.Minus(r.Left, r.Right); whole.Uses(name) && !r.Domain.ListsInteger(name) {
			r.Domain = r.Domain.With(sorts.Declaration{Name: name, Sort: sorts.Integer})
		}
	}
	r.Entries = s.owners
	for _, name := range slices.Sorted(maps.Keys(s.owners)) {
		r.shown = append(r.shown, fmt.Sprintf("%s with a subscript is an entry of %s", name, s.owners[name]))
	}
	closed := r
	closed.IsClosed, closed.shown = true, append(slices.Clip(r.shown), "the greatest subscript is the size")
	if all = append(all, r); s.hasNumber {
		all = append(all, closed)
	}
	return slices.DeleteFunc(all, func(r reading) bool { return !fits(r) })
}

// isOfShownEntries reports whether a reading has the entries of a matrix or a vector that also stands whole. No other is then likely.
func (r reading) isOfShownEntries() bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(r.Entries)), exprtree.Minus(r.Left, r.Right).Uses)
}

// subscripts is a survey of the names that may be entries.
type subscripts struct {
	table  map[string]sorts.Sort
	whole  node
	owners map[string]string // the vector or the matrix of each such name

	letters           []string // that are subscripts
	stranger          node     // a name with subscripts that is no entry
	hasNumber, hasTwo bool
	hasBlock          bool // a capital with two numbers stands in an operand of a matrix operator, or in a matrix
	isOperand         bool // one stands alone where a scalar hardly does, as under a transpose
}

// owner returns the vector or the matrix of which a name with so many subscripts is an entry by custom, or "".
func (s *subscripts) owner(name string, count int) string {
	candidates, sort := []string{name, "bf" + name, "vec" + name}, sorts.Vector
	if count == 2 {
		capital := strings.ToUpper(name[:1]) + name[1:]
		candidates, sort = []string{name, "bf" + name, capital, "bf" + capital}, sorts.Matrix
	}
	for _, owner := range candidates {
		isNamed := owner == name || s.table[name] == sorts.Real && s.whole.Uses(owner)
		if s.table[owner] == sort && isNamed && count <= 2 && !vocabulary.NamesIdentity(owner) {
			return owner
		}
	}
	return ""
}

// indexed returns a formula in which each entry is an Index node, and a sum over entries without a range starts at 1.
func (s *subscripts) indexed(e node) node {
	if e.Op() == exprtree.Symbol || e.Op() == exprtree.Index {
		return s.entry(e)
	}
	e = e.Map(s.indexed)
	if function.MatrixOperatorOf(e) == function.Entry {
		s.letters = append(s.letters, exprtree.Free(e.Args()[1:]...)...)
	}
	isEntry := func(arg node) bool { return arg.Op() == exprtree.Index && s.owners[arg.Name()] != "" }
	s.isOperand = s.isOperand || slices.ContainsFunc(operandsOf(e), isEntry)
	isBlock := func(part node) bool {
		return isEntry(part) && vocabulary.IsCapital(part.Name()) && len(part.Args()) == 2 && len(exprtree.Free(part)) == 0
	}
	s.hasBlock = s.hasBlock || function.MatrixOperatorOf(e) != "" && slices.ContainsFunc(slices.Collect(e.All()), isBlock)
	if e.Op() == exprtree.Sum && slices.Contains(s.letters, e.Name()) {
		if e.Arg(1).Same(exprtree.Sym(vocabulary.FirstIndex)) {
			return e.With(e.Arg(0), exprtree.Int(1), e.Arg(2))
		}
		s.hasNumber = s.hasNumber || e.Arg(2).Op() == exprtree.Number
	}
	return e
}

func (s *subscripts) entry(e node) node {
	name, label, _ := strings.Cut(e.Name(), "_")
	args := e.Args()
	if _, isDeclared := s.table[e.Name()]; label != "" && (isDeclared || len(args) > 0) {
		return e
	}
	for _, c := range label {
		if unicode.IsDigit(c) {
			args = append(args, exprtree.Int(int(c-'0')))
		} else {
			args = append(args, exprtree.Sym(string(c)))
		}
	}
	if len(args) == 0 {
		return e
	}
	owner, isLabel := s.owner(name, len(args)), label != "" && strings.Trim(label, "123456789ijkl") != ""
	if owner == "" || isLabel || s.owners[name] != "" && s.owners[name] != owner {
		s.stranger = e
		return e
	}
	for _, arg := range args {
		if s.hasNumber = s.hasNumber || arg.Op() == exprtree.Number; arg.Op() == exprtree.Symbol {
			s.letters = append(s.letters, arg.Name())
		}
	}
	s.owners[name], s.hasTwo = owner, s.hasTwo || len(args) == 2
	return exprtree.Named(exprtree.Index, name, args...)
}

// doubt says why a failure of the entries may miss what the author means, or returns "".
func (s *subscripts) doubt() string {
	if s.hasBlock {
		return "its entries may be blocks"
	}
	if s.stranger != nil {
		return fmt.Sprintf("%v may be an entry of something that is not stated", s.stranger)
	}
	for _, owner := range slices.Sorted(maps.Values(s.owners)) {
		if !s.whole.Uses(owner) {
			return owner + " stands only in its entries, and may be tied to the rest"
		}
	}
	if i := slices.IndexFunc(s.letters, func(name string) bool { return namesSize(name) && name != "k" && s.whole.Uses(name) }); i >= 0 {
		return "the subscript " + s.letters[i] + " may be a size"
	}
	return ""
}
