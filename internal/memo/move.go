package memo

import "example.org/verify/exprtree"

// A Move takes the nodes and spans of a question that was answered to those of the same question, as it is asked now.
type Move struct {
	nodes   map[*exprtree.Expr]*exprtree.Expr
	sources map[*exprtree.Expr]*exprtree.Expr // the inverse of nodes
	starts  map[int]int
	ends    map[int]int
}

// NewMove returns the move between two lists of formulas with one key. There is none if a
// node or a span occurs twice in the one and not in the other, as it does where a macro repeats its argument.
func NewMove(from, to []*exprtree.Expr) (Move, bool) {
	m := Move{map[*exprtree.Expr]*exprtree.Expr{}, map[*exprtree.Expr]*exprtree.Expr{}, map[int]int{}, map[int]int{}}
	return m, m.pair(from, to)
}

func (m Move) pair(from, to []*exprtree.Expr) bool {
	for i, old := range from {
		if old == nil {
			continue
		}
		now := to[i]
		isOneToOne := bind(m.nodes, old, now) && bind(m.sources, now, old)
		keepsSpans := old.Span() == exprtree.Span{} || bind(m.starts, old.Span().Start, now.Span().Start) && bind(m.ends, old.Span().End, now.Span().End)
		if !isOneToOne || !keepsSpans || !m.pair(old.Args(), now.Args()) {
			return false
		}
	}
	return true
}

// bind gives a key a value, unless it has another.
func bind[T comparable](values map[T]T, key, value T) bool {
	if known, ok := values[key]; ok {
		return known == value
	}
	values[key] = value
	return true
}

// Tree returns a formula of the old answer as one of the new.
func (m Move) Tree(e *exprtree.Expr) *exprtree.Expr {
	if e == nil {
		return nil
	}
	if now := m.nodes[e]; now != nil {
		return now
	}
	var args []*exprtree.Expr
	for _, arg := range e.Args() {
		args = append(args, m.Tree(arg))
	}
	var span exprtree.Span
	if old := e.Span(); old != span {
		span = exprtree.Span{Start: m.starts[old.Start], End: m.ends[old.End]}
	}
	return e.With(args...).At(span)
}
