package resolve

import (
	"cmp"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/syntax/token"
)

// An inequality is one that a document states.
type inequality struct {
	relation node
	formula  int
}

// observeInequality records a statement such as 0 < x ≤ 1.
func (in *Info) observeInequality(formula int, signs []token.Token, members []node) {
	var relations []node
	for i, t := range signs {
		left, right := members[i], members[i+1]
		op, ok := map[string]exprtree.Op{"<": exprtree.Less, ">": exprtree.Less, "≤": exprtree.LessEq, "≥": exprtree.LessEq, "≠": exprtree.NotEqual}[t.Text]
		if !ok || left == nil || right == nil {
			return
		}
		if t.Is(">", "≥") {
			left, right = right, left
		}
		if !left.Has(exprtree.Infinity) && !right.Has(exprtree.Infinity) {
			relations = append(relations, exprtree.New(op, left, right))
		}
	}
	const largest = 16 // nodes
	if all := exprtree.Join(exprtree.And, relations...); !HasOperator(all) && !HasUnknown(all) && inspect.Size(all) <= largest {
		for _, name := range exprtree.Free(all) {
			in.inequalities[name] = append(in.inequalities[name], inequality{all, formula})
		}
	}
}

// OwnInequalities returns those that a formula itself states about the symbols.
func (in *Info) OwnInequalities(formula int, symbols []string) []*exprtree.Expr {
	return in.nearestInequalities(formula, symbols, func(stated int) bool { return stated == formula })
}

// InequalitiesInScope returns, for each of the symbols, the nearest inequality that covers a formula.
func (in *Info) InequalitiesInScope(formula int, symbols []string) []*exprtree.Expr {
	return in.nearestInequalities(formula, symbols, func(stated int) bool { return in.InScope(stated, formula) })
}

func (in *Info) nearestInequalities(formula int, symbols []string, covers func(stated int) bool) (found []node) {
	const eachSide = 4
	isFurther := func(name string) bool { return !slices.Contains(symbols, name) }
	distance := func(q inequality) int { return max(q.formula-formula, formula-q.formula) }
	for _, name := range symbols {
		near := Around(in.inequalities[name], func(q inequality) int { return q.formula }, formula, eachSide)
		near = slices.DeleteFunc(near, func(q inequality) bool {
			return !covers(q.formula) || slices.ContainsFunc(exprtree.Free(q.relation), isFurther)
		})
		slices.SortStableFunc(near, func(a, b inequality) int { return cmp.Compare(distance(a), distance(b)) })
		if len(near) > 0 && !slices.Contains(found, near[0].relation) {
			found = append(found, near[0].relation)
		}
	}
	return found
}
