package audit

import (
	"fmt"
	"slices"

	"example.org/verify/identities"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/rewrite"
	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/vocabulary"
)

// suspectOwnSides is suspectAsWritten for the member right before the sign, though an earlier one may have stood in for it.
func (j *judge) suspectOwnSides(reason string) {
	j.left, j.Against, j.Macro = j.run.members[j.index], 0, ""
	j.suspectAsWritten(reason)
}

// suspectSkeleton calls the step suspect if its skeleton shows a slip: an index that is bound amiss, a copy that was not changed, or algebra that one edit mends.
func (j *judge) suspectSkeleton(step rewrite.Step) {
	reason := j.misboundIndex(step.Right, step.Left)
	if reason == "" && j.opens() {
		reason = j.misboundIndex(step.Left, step.Right)
	}
	if reason == "" && j.index+1 == len(j.run.links) && cancelsItself(step.Right) && !step.Left.Has(isOwnDifference) && j.right.Doubt == "" {
		reason = "it ends with a value that is taken from itself; one of the two may be a copy that was to be changed"
	}
	isPlain := j.run.members[j.index].Doubt == "" && j.right.Doubt == "" && !j.cue.Has(resolve.Approximates) && j.Arithmetic(j.at).Kind == resolve.Ordinary
	if reason == "" && isPlain && j.Verdict == identities.Undecided && j.mayClaim() && j.needsSkeleton() {
		if edit, ok := step.Slip(j.ctx); ok {
			reason = fmt.Sprintf("its algebra does not work out as it stands, and does with %s%s", edit.Change, j.placeOf(edit.At))
		}
	}
	if reason != "" {
		j.suspectOwnSides(reason)
	}
}

// cancelsItself reports whether a side, or its numerator, is such a difference.
func cancelsItself(side *skeleton.Node) bool {
	return isOwnDifference(side) || side.Kind == skeleton.Div && isOwnDifference(side.Args[0])
}

// isOwnDifference reports whether a formula is a − a, for a statistic or a name with scripts or arguments.
func isOwnDifference(n *skeleton.Node) bool {
	if n.Kind != skeleton.Add || len(n.Args) != 2 || n.Args[1].Kind != skeleton.Neg {
		return false
	}
	value := n.Args[0]
	return (value.Kind == skeleton.Statistic || value.IsNamed() && len(value.Args) > 0) && value.Equals(n.Args[1].Args[0])
}

// needsSkeleton reports whether the step is a later link or is asserted, and has something that keeps the prover from seeking its slips.
func (j *judge) needsSkeleton() bool {
	left := j.run.members[j.index].Expr
	isForeign := left == nil || j.right.Expr == nil || resolve.HasUnknown(sides{left, j.right.Expr}.both())
	return isForeign && (!j.opens() || len(j.run.links) > 1 && j.isAsserted())
}

// placeOf quotes a part of the step's formula, or returns "" if it has no text of its own.
func (j *judge) placeOf(part *skeleton.Node) string {
	text := j.doc.Formulas[j.at.Formula].Source.Text()
	if part == j.right.skeleton || part.Span.End <= part.Span.Start || part.Span.End > len(text) {
		return ""
	}
	place := j.doc.Formulas[j.at.Formula].Source.Place(part.Span.Start)
	return fmt.Sprintf(" at line %d, column %d", place.Line, place.Column)
}

// misboundIndex describes a sum or a product of a side that runs over another letter than its body has, or returns "".
func (j *judge) misboundIndex(side, other *skeleton.Node) (reason string) {
	var visit func(n *skeleton.Node, bound []string) bool
	visit = func(n *skeleton.Node, bound []string) bool {
		if n.Kind == skeleton.Binder && n.Variable != nil && n.Variable.Kind == skeleton.Name {
			if reason = j.misbound(n, bound, side, other); reason != "" {
				return true
			}
		}
		if n.Kind == skeleton.Binder && n.Variable != nil {
			bound = append(slices.Clip(bound), n.Variable.Head)
		}
		return slices.ContainsFunc(n.Args, func(arg *skeleton.Node) bool { return visit(arg, slices.Concat(bound, n.MayBind)) })
	}
	visit(side, nil)
	return reason
}

// misbound is misboundIndex for one binder, given the letters that are bound around it.
func (j *judge) misbound(b *skeleton.Node, bound []string, side, other *skeleton.Node) string {
	variable, body, span := b.Variable.Text, b.Args[0], b.Args[1]
	isStated := span.Kind == skeleton.Interval || len(b.MayBind) == 0 && len(span.Args) > 0
	if b.Text != skeleton.Sum && b.Text != skeleton.Product || !isStated {
		return ""
	}
	mayHave := func(n *skeleton.Node) bool {
		letter, _ := vocabulary.Undecorated(n.Head)
		own, _ := vocabulary.Undecorated(variable)
		return n.IsMacro() || letter == own || n.Kind == skeleton.Binder && n.Variable == nil
	}
	standsElsewhere := func(letter string) bool {
		isElsewhere := func(m *member) bool { return m.skeleton != side && m.skeleton != nil && m.skeleton.Uses(letter) }
		return slices.Contains(bound, letter) || slices.ContainsFunc(j.run.members, isElsewhere) || j.isDefinedNear(letter)
	}
	indices := indicesIn(body)
	isIdle := !body.Has(mayHave)
	for _, index := range indices {
		isBound := span.Kind == skeleton.Interval && span.Args[1].Kind == skeleton.Name && span.Args[1].Text == index && !slices.Contains(bound, index)
		switch isStray := !standsElsewhere(index) && !span.Uses(index); {
		case isIdle && len(indices) == 1 && (isStray || isBound && !isOperandIn(other, index) && !body.Has(isMean)):
			return fmt.Sprintf("the %s runs over %s, and what it applies to has %s instead", binderNames(b.Text), variable, index)
		case isStray && index != variable && skeleton.IsCounter(index) && b.Text == skeleton.Sum && !side.Uses(variable) && other.IsNamed() && slices.Contains(indicesIn(other), variable):
			return fmt.Sprintf("the sum runs over the %s of the other side, and leaves %s free", variable, index)
		}
	}
	return ""
}

// isMean reports whether a name has a bar or a hat, and so may have the number of its terms as its subscript.
func isMean(n *skeleton.Node) bool {
	_, styles := vocabulary.Undecorated(n.Head)
	return slices.Contains(styles, "bar") || slices.Contains(styles, "hat")
}

var binderNames = vocabulary.Table("sum: sum", "product: prod")

func (j *judge) isDefinedNear(letter string) bool {
	return slices.ContainsFunc(j.definitionsOf(letter), j.isCloseBy)
}

// indicesIn returns the small letters that are free in a formula as a whole subscript or argument.
func indicesIn(formula *skeleton.Node) (indices []string) {
	for n := range formula.All() {
		for _, arg := range n.Args {
			isIndex := arg.Kind == skeleton.Name && len(arg.Text) == 1 && arg.Text >= "a" && n.Kind == skeleton.Uninterpreted && n.Head != ""
			if isIndex && formula.Uses(arg.Text) && !slices.Contains(indices, arg.Text) {
				indices = append(indices, arg.Text)
			}
		}
	}
	return indices
}

// isOperandIn reports whether a letter is a factor or a term of a formula, as the n is to which a sum of n equal terms leads.
func isOperandIn(formula *skeleton.Node, letter string) bool {
	return formula.Has(func(n *skeleton.Node) bool {
		isArithmetic := n.Kind == skeleton.Mul || n.Kind == skeleton.Dot || n.Kind == skeleton.Pow
		return isArithmetic && slices.ContainsFunc(n.Args, func(arg *skeleton.Node) bool { return arg.Kind == skeleton.Name && arg.Text == letter })
	})
}
