package audit

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
)

const (
	premisesBefore   = 3   // that are taken
	statementsBefore = 6   // that are looked at without being cited
	citedBefore      = 200 // statements among which a cited one is sought
	mostPremises     = 6
	largestPremise   = 300 // nodes
)

// A premise is an earlier statement.
type premise struct {
	sides
	sign relation.Kind
	from *link
}

// premiseOf returns what a chain states: its first link, or the ends of its equalities if it only goes on to work that out.
func (j *judge) premiseOf(r *run) (premise, bool) {
	head := r.links[0]
	p := premise{sides{r.members[0].Expr, r.members[1].Expr}, head.sign, head}
	if p.left == nil {
		return p, false
	}
	if _, last := head.equalities(); head.sign == relation.Equal && r.members[last].Expr != nil && (head.isIdentity || p.right == nil || resolve.IsName(r.members[0].Expr)) {
		p.right = r.members[last].Expr
	}
	statesSomething := slices.ContainsFunc(r.links, func(l *link) bool { return !l.isIdentity })
	isRead := p.right != nil && inspect.Size(p.left, p.right) <= largestPremise
	return p, isRead && statesSomething && !(p.sign == relation.Equal && j.askAgree(p.sides)) && !head.isFalse && !r.lists && (p.sign == relation.Equal || p.sign.IsOrder()) && !head.cue.Has(resolve.Denies)
}

// premises returns, nearest first, the statements that the step may follow from.
func (j *judge) premises(s sides) (found []premise) {
	name := j.namedSide(s)
	n := 0
	for r := j.run.before; r != nil && n < citedBefore && len(found) < premisesBefore; r, n = r.before, n+1 {
		at := r.links[0].at
		if n >= statementsBefore && !j.Cites(j.at, at) {
			continue
		}
		p, ok := j.premiseOf(r)
		givesSameName := ok && name != nil && p.left.Same(name) && !resolve.HasUnknown(p.right)
		isReplaced := ok && slices.ContainsFunc(found, func(later premise) bool { return resolve.IsName(p.left) && later.left.Same(p.left) })
		isAlgebra := ok && !(writing{p.sides, j}).hasLeadingFactor("d")
		isOfSameKind := p.sign.IsOrder() == j.sign.IsOrder()
		isOnSubject := ok && (len(found) > 0 || len(without(lettersOf(s), lettersOf(p.sides))) < len(lettersOf(s)))
		isNoFact := ok && (j.proves(p.from) || j.sharesTableWith(p.from) || j.isGoal(p.from) || p.isSiblingOf(j.link, s))
		if isOnSubject && isAlgebra && isOfSameKind && !givesSameName && !isReplaced && !isNoFact && j.Reach(at, j.at) >= resolve.Near {
			p.sides = j.withLets(p.sides).sides
			found = append(found, p)
		}
	}
	return found
}

// withDefinitions adds to some premises the definitions in force of the names that they have and the conclusion lacks.
func (j *judge) withDefinitions(premises []premise, conclusion sides) []premise {
	for i := 0; i < len(premises) && len(premises) < mostPremises; i++ {
		for _, key := range without(namesOf(premises[i].sides), namesOf(conclusion)) {
			offers := j.offersOn(key)
			at := slices.IndexFunc(offers, func(o offer) bool {
				isInForce := (o.reach >= resolve.Near || o.reach.InForce() && o.from.cue.Has(resolve.Defines)) && !j.isCaseLeft(o)
				return o.isStated() && isInForce && (len(o.Params) > 0 || o.Pattern.Op() == exprtree.Symbol)
			})
			if at < 0 || len(premises) == mostPremises || slices.ContainsFunc(premises, func(p premise) bool { return p.from.run == offers[at].from.run }) {
				continue
			}
			if p := (premise{sides{offers[at].Pattern, offers[at].Value}, relation.Equal, offers[at].from}); !p.isSiblingOf(j.link, conclusion) {
				premises = append(premises, p)
			}
		}
	}
	return premises
}

func (p premise) isBareValue() bool {
	return resolve.IsName(p.left) && len(exprtree.Free(p.left.Args()...)) == 0 && sides{p.right, p.right}.isNumeric() && !p.left.Has(exprtree.Diff) ||
		p.left.Op() == exprtree.Diff && len(exprtree.Free(p.left)) == 0
}

func (p premise) isDifferential() bool {
	isRate := func(name string) bool { return strings.HasSuffix(name, "'") || strings.Contains(name, "dot") }
	return !p.isBareValue() && (p.both().Has(exprtree.Diff, exprtree.Index) || slices.ContainsFunc(p.symbols(), isRate))
}

func (p premise) hasSides(s sides) bool {
	return sides{p.left, s.left}.areAlike() && sides{p.right, s.right}.areAlike()
}

// isSiblingOf reports whether a premise and a step of its display give two names formulas in the same other names, as the
// rows of a solution do. Neither is drawn from the other, and with their system a wrong one may imply anything.
func (p premise) isSiblingOf(step *link, s sides) bool {
	own, other := namesOf(sides{p.right, p.right}), namesOf(sides{s.right, s.right})
	areNames := resolve.IsName(p.left) && resolve.IsName(s.left) && len(oneSided(lettersOf(sides{p.left, p.left}), lettersOf(sides{s.left, s.left}))) > 1
	return areNames && p.from.at.Formula == step.at.Formula && !step.run.implied && len(own) > 1 && len(oneSided(own, other)) == 0
}

// isCopiedBy reports whether an equation is the premise again, but for signs. One that is a copy but for an edit states another case.
func (p premise) isCopiedBy(s sides) bool {
	copies := func(s sides) bool {
		return p.hasSides(s) || premise{sides: p.apply(negated)}.hasSides(s)
	}
	return copies(s) || copies(s.swapped())
}

func (j *judge) citation(premises []premise) string {
	var parts []string
	for _, p := range premises {
		parts = append(parts, fmt.Sprintf("%s %v %s (%s)", resolve.Written(p.left), p.sign, resolve.Written(p.right), j.cite(p.from)))
	}
	return strings.Join(parts, " and ")
}
