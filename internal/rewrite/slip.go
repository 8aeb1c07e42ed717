package rewrite

import (
	"context"
	"fmt"
	"slices"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/poly"
)

// A step that is not proved may rest on any fact about its parts. But if it does some algebra, and one small edit of
// its right side makes that algebra right, the author most likely meant the edited step.

// An Edit is a small change to the right side of a step.
type Edit struct {
	At     *skeleton.Node
	Change string // what is done there
	to     node
}

// Slip looks for the edit that makes a step hold with no fact, and does more than take the step back.
func (s Step) Slip(ctx context.Context) (found Edit, ok bool) {
	const mostNew = 1
	left, right := lettersOf(s.Left), lettersOf(s.Right)
	isNew := func(letter string) bool { return !slices.Contains(left, letter) }
	if isLandau(s.Left) || isLandau(s.Right) || len(slices.DeleteFunc(slices.Clone(right), func(l string) bool { return !isNew(l) })) > mostNew {
		return found, false
	}
	search := &search{Step: s, evaluator: s.evaluator(ctx, nil)}
	search.ranges = rangeForm(search.rangeForms() - 1)
	err := limits.Attempt(func() {
		start, isRead := search.stateWith(nil)
		if !isRead || len(start.oneSided) > 2*mostNew+1 || start.left.isZero() {
			return
		}
		holdsAsItIs := false
		if search.attempt(func() { holdsAsItIs = search.vanishes(search.subtract(start.left, search.evaluate(s.Right, scope{}))) }); holdsAsItIs {
			return
		}
		for _, edit := range slices.Concat(search.lostFactor(start), editsOf(s.Right, s.Left)) {
			mended := replaced(s.Right, edit.At, edit.to)
			if areAlike(mended, s.Left) || !keepsLetters(s, mended) {
				continue
			}
			if search.attempt(func() { ok = search.vanishes(search.subtract(start.left, search.evaluate(mended, scope{}))) }); ok {
				found = edit
				return
			}
		}
	})
	return found, ok && err == nil
}

// lettersOf returns the heads of the names in a formula, without the variables of its binders.
func lettersOf(formula node) (letters []string) {
	for n := range formula.All() {
		if n.IsNamed() && !slices.Contains(letters, n.Head) && (n.Kind != skeleton.Name || formula.Uses(n.Text)) {
			letters = append(letters, n.Head)
		}
	}
	return letters
}

// keepsLetters reports whether the mended side does no more to the letters of the step than to drop one that is an index or an exponent.
// The prose may have given a value to any other letter that stands on one side only.
func keepsLetters(s Step, mended node) bool {
	left, right := lettersOf(s.Left), lettersOf(s.Right)
	for _, letter := range slices.Concat(left, right) {
		if slices.Contains(left, letter) != slices.Contains(right, letter) && (isOperand(letter, s.Right) || isOperand(letter, s.Left) && !isOperand(letter, mended) || slices.Contains(left, letter)) {
			return false
		}
	}
	return true
}

// isOperand reports whether a letter names something in a formula, outside all scripts, arguments, ranges and conditions.
func isOperand(letter string, n node) bool {
	switch n.Kind {
	case skeleton.Name, skeleton.Uninterpreted:
		return n.Head == letter
	case skeleton.Binder, skeleton.Statistic:
		return isOperand(letter, n.Args[0])
	}
	return slices.ContainsFunc(n.Args, func(arg node) bool { return isOperand(letter, arg) })
}

// areAlike reports whether two formulas have the same operators and names, in any order and grouping.
func areAlike(a, b node) bool {
	parts := func(formula node) (texts []string) {
		for n := range formula.All() {
			isGrouping := n.Kind == skeleton.Add || n.Kind == skeleton.Mul || n.Kind == skeleton.Dot || n.Kind == skeleton.Neg || n.Kind == skeleton.Div
			if !isGrouping && !n.Value.Is(1) {
				texts = append(texts, n.With().String())
			}
		}
		slices.Sort(texts)
		return texts
	}
	return slices.Equal(parts(a), parts(b))
}

func replaced(formula, old, by node) node {
	if formula == old || old.Kind == skeleton.Name && old.Span.End == 0 && formula.Kind == skeleton.Name && formula.Text == old.Text {
		return by
	}
	args := make([]node, len(formula.Args))
	for i, arg := range formula.Args {
		args[i] = replaced(arg, old, by)
	}
	return formula.With(args...)
}

// lostFactor returns the edit that multiplies the right side by a factor that starts the left.
func (s *search) lostFactor(start state) (edits []Edit) {
	if first := s.Left; first.Kind == skeleton.Mul && first.Args[0].Kind == skeleton.Name && !start.right.isZero() {
		edits = append(edits, Edit{s.Right, "the factor " + first.Args[0].Text + " put in", first.With(first.Args[0], s.Right)})
	}
	return edits
}

// editsOf returns those that flip the sign of a term, change a small number, or put one letter of the other side for an index or for a new letter.
func editsOf(side, other node) (edits []Edit) {
	var indices []node
	for _, formula := range []node{side, other} {
		for n := range formula.All() {
			if n.Kind == skeleton.Name && skeleton.IsCounter(n.Text) && !slices.ContainsFunc(indices, func(i node) bool { return i.Text == n.Text }) {
				indices = append(indices, n)
			}
		}
	}
	for _, letter := range lettersOf(side) {
		for _, index := range indices {
			if !slices.Contains(lettersOf(other), letter) && index.Text != letter {
				edits = append(edits, Edit{&skeleton.Node{Kind: skeleton.Name, Text: letter}, index.Text + " for " + letter, index})
			}
		}
	}
	var visit func(n node, isInName bool)
	visit = func(n node, isInName bool) {
		for _, arg := range n.Args {
			switch {
			case n.Kind == skeleton.Add && !isInName:
				edits = append(edits, Edit{arg, "the other sign", &skeleton.Node{Kind: skeleton.Neg, Args: []node{arg}}})
			case arg.Kind == skeleton.Name && isInName && skeleton.IsCounter(arg.Text):
				for _, index := range indices {
					edits = append(edits, Edit{arg, index.Text + " for " + arg.Text, index})
				}
			}
			if arg.Kind == skeleton.Number && arg.Span.End > 0 && !isInName {
				edits = append(edits, numberEdits(arg)...)
			}
			visit(arg, isInName || arg.Kind == skeleton.Uninterpreted || arg.Kind == skeleton.Interval)
		}
	}
	visit(side, side.Kind == skeleton.Uninterpreted)
	if side.Kind != skeleton.Add {
		edits = append(edits, Edit{side, "the other sign", &skeleton.Node{Kind: skeleton.Neg, Args: []node{side}}})
	}
	return edits
}

func numberEdits(n node) (edits []Edit) {
	one, two := poly.Int(1), poly.Int(2)
	for _, value := range []poly.Rat{n.Value.Add(one), n.Value.Sub(one), n.Value.Mul(two), n.Value.Quo(two)} {
		if value.IsInt() && value.Sign() > 0 {
			edits = append(edits, Edit{n, fmt.Sprintf("%v for %v", value, n.Value), &skeleton.Node{Kind: skeleton.Number, Value: value}})
		}
	}
	return edits
}
