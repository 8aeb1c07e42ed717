package audit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/syntax/vocabulary"
)

// A witness shows that a step fails as it was read. It does not show that it was read as its author meant it, or that
// it is meant for all values, and no list of other meanings is complete. So the burden lies with the finding: a step is
// refuted only if the signs that it is a slip, less the guesses that went into its reading, come to one strong sign.

// The sizes of a step, in nodes, from which one edit leaves most of it standing, from which no edit mends it by chance, and from which it is no condition.
const (
	editableStep = 7
	longStep     = 20
	veryLongStep = 60
)

// The weights of signs and guesses. Of labelled failures with a strong sign and no guess, nine in ten are real errors.
const (
	weak   = 1
	strong = 2
)

// A clue is a sign that a step which fails is a slip, or a guess that went into its reading.
type clue struct {
	weight   int
	sentence string
	applies  func(*judge, reading) bool
}

// signs lists the evidence that a step was read rightly, and is meant as an identity, the cheapest first.
func signs() []clue {
	return []clue{
		{strong, "it is plain arithmetic", func(_ *judge, r reading) bool { return r.isNumeric() }},
		{strong, "the words claim it for all values", (*judge).isQuantified},
		{strong, "it works out a sum, an integral, a derivative or a limit", (*judge).worksOut},
		{strong, "a symbol has left its sum or integral", func(j *judge, r reading) bool { return j.escape(r) != "" }},
		{strong, "no other equation speaks of its symbols", (*judge).isSelfContained},
		{weak, "most of its terms cancel", (*judge).mostlyCancels},
		{strong, "it is an expansion but for one term", func(_ *judge, r reading) bool { return r.lacksOneTerm() }},
		{strong, "its chain undoes it", (*judge).isUndone},
		{strong, "one small edit makes it an identity", func(j *judge, r reading) bool { _, ok := j.smallEdit(r); return ok }},
	}
}

// guesses lists what a reading may take for granted.
func guesses() []clue {
	return []clue{
		{strong, "its ± may give an interval", func(_ *judge, r reading) bool {
			return r.left.Uses(vocabulary.SignChoice) != r.right.Uses(vocabulary.SignChoice)
		}},
		{strong, "it may rest on what stands over its sign", func(j *judge, r reading) bool { return len(j.Hints(j.at)) > 0 && len(r.facts) == 0 }},
		{strong, "its sides differ by a factor of 100 or 1000, as two units do", func(_ *judge, r reading) bool {
			return r.isArithmetic() && r.isRounding() && slices.ContainsFunc([]float64{1e-3, 1e-2, 1e2, 1e3}, r.differBy)
		}},
		{strong, "its C may take in other terms", func(j *judge, r reading) bool {
			return hasTerm(r.left, "C") && hasTerm(r.right, "C") && len(j.integrationVariables()) == 0
		}},
		{strong, "its symbols may have a range that was not read", func(j *judge, r reading) bool {
			return isPiecewise(r.both()) && !j.isQuantified(r) && (len(j.domain(r).Relations()) == 0 || !j.isShort())
		}},
		{strong, "it may rest on an equation that is supposed before it", (*judge).ignoresSupposition},
		{weak, "its numbers may have been rounded on the way", func(j *judge, r reading) bool { return !j.sign.IsOrder() && r.isNearMiss() }},
		{weak, "the prose may say more of its names", func(j *judge, r reading) bool {
			hasOpenName := resolve.HasUnknown(r.both()) || len(r.unmatched()) > 0
			return hasOpenName && j.escape(r) == "" && !resolve.HasOperator(r.both()) && !j.isUndone(r)
		}},
	}
}

// isShort reports whether the document has so few steps that little in it can have gone unread. That counts as a weak sign, beside another.
func (j *judge) isShort() bool {
	const most = 20
	return len(j.links) <= most
}

// ignoresSupposition reports whether an equation is supposed close by that ties several symbols of the step, and was not put in.
func (j *judge) ignoresSupposition(r reading) bool {
	own := r.symbols()
	for other, n := j.run.before, 0; other != nil && n < closeStatements; other, n = other.before, n+1 {
		head, s := other.links[0], sides{other.members[0].Expr, other.members[1].Expr}
		isUsed := slices.ContainsFunc(r.facts, func(o offer) bool { return o.from.run == other })
		isSupposed := head.sign == relation.Equal && head.cue.Has(resolve.Supposes) && !head.isIdentity && s.left != nil && s.right != nil
		if isSupposed && !isUsed && len(own)-len(without(own, s.symbols())) > 1 && j.Reach(head.at, j.at) >= resolve.Ended && !j.isQuantified(r) {
			return true
		}
	}
	return false
}

// isPiecewise reports whether e changes its form with the range of something that varies.
func isPiecewise(e node) bool {
	return contains(e, func(n node) bool {
		isSplit := slices.Contains([]exprtree.Op{exprtree.Abs, exprtree.Max, exprtree.Min}, n.Op()) || n.Op() == exprtree.Call && n.Name() == function.Floor ||
			n.Op() == exprtree.Cases && !n.Uses(vocabulary.SignChoice) || n.Op() == exprtree.Binomial && isLiteral(n.Arg(0))
		return isSplit && slices.ContainsFunc(exprtree.Free(n), e.Uses)
	})
}

// judgeByEvidence calls the step refuted or suspect by a reading that fails and has no known alternative. It reports whether it did.
func (j *judge) judgeByEvidence(r reading) bool {
	areNumbers := j.isQuantified(r) && !slices.ContainsFunc(r.symbols(), func(name string) bool { return !j.Symbol(name, j.at).IsNumber() })
	if r.areWords() && !areNumbers {
		return false
	}
	made := slices.DeleteFunc(guesses(), func(g clue) bool { return !g.applies(j, r) })
	balance, shown := 0, ""
	for _, g := range made {
		balance -= g.weight
	}
	if j.isShort() {
		balance += weak
	}
	for _, s := range signs() {
		if !s.applies(j, r) {
			continue
		}
		if balance, shown = balance+s.weight, cmp.Or(shown, s.sentence); balance >= strong {
			j.refute(r)
			return true
		}
	}
	isAsWritten := len(made)+len(r.facts)+len(r.unmatched()) == 0
	switch size := inspect.Size(r.left, r.right); {
	case shown != "" && len(made) > 0:
		shown += "; but " + made[0].sentence
	case shown != "":
	case isAsWritten && size >= editableStep && r.isExpansion():
		shown = "has the form of an expansion"
	case isAsWritten && size >= veryLongStep:
		shown = "is too long to be a condition on its symbols"
	default:
		return false
	}
	r.result.Repairs = j.repairs(r)
	j.recordSuspect(r, j.failsAs(r)+", and "+shown)
	return true
}

// unsupported is the alternative that is left when nothing speaks for a reading that fails.
func unsupported(r reading) alternative {
	where := ""
	if point := witnessPoint(r); point != "" {
		where = " at " + point
	}
	return possible(Unclear, "as it was read it fails%s, but nothing shows that it is meant as an identity; %s", where, claimAdvice)
}

// witnessPoint returns the values at which a reading fails.
func witnessPoint(r reading) string {
	var values []string
	for _, b := range r.result.Witness.At {
		values = append(values, b.Name+"="+b.Value.String())
	}
	return strings.Join(values, ", ")
}

// areWords reports whether both sides are bare products of letters, which show nothing of what those stand for: P² = P, aeb = ab.
func (s sides) areWords() bool { return isWord(s.left) && isWord(s.right) }

func isWord(e node) bool {
	switch e.Op() {
	case exprtree.Mul, exprtree.Neg:
		return !slices.ContainsFunc(e.Args(), func(factor node) bool { return !isWord(factor) })
	case exprtree.Pow:
		return isWord(e.Arg(0)) && (e.Arg(1).Is(2) || e.Arg(1).Is(-1) || e.Arg(1).Is(0) || e.Arg(1).Is(1) || isWord(e.Arg(1)))
	case exprtree.Symbol, exprtree.Pi, exprtree.Imaginary:
		return true
	}
	isTransposed := function.MatrixOperatorOf(e) == function.Transpose && isWord(e.Arg(0))
	return inspect.IsUnknown(e) || isTransposed || e.Is(1) || e.Op() == exprtree.Exp && (e.Arg(0).Is(1) || e.Arg(0).Is(-1))
}

// worksOut reports whether the left side has an operator to work out. Nobody writes one and its wrong value to state a condition.
func (j *judge) worksOut(r reading) bool {
	isBackwards := resolve.HasOperator(r.right) && !isWord(r.left) && len(r.unmatched()) == 0
	isEquation := j.isAlone() && !j.isAsserted() && resolve.HasOperator(r.left) && resolve.HasOperator(r.right) && r.left.Op() == exprtree.Add
	return !r.isNumeric() && !isEquation && (resolve.HasOperator(r.left) || isBackwards)
}

// mostlyCancels reports whether the difference of the sides is far shorter than they are, and is no term that a fact may have made vanish.
func (j *judge) mostlyCancels(r reading) bool {
	residual := r.result.Residual
	if residual == nil || r.isNumeric() || len(r.unmatched()) > 0 || 3*inspect.Size(residual) > inspect.Size(r.left, r.right) {
		return false
	}
	return !slices.ContainsFunc(termsOf(r.left), func(term node) bool {
		return sides{negated(term), residual}.areAlike() && !sides{term, term}.isNumeric()
	})
}

// isExpansion reports whether one side is a sum of terms, and the other a product or a power of sums in the same symbols.
func (r reading) isExpansion() bool {
	if len(r.facts)+len(r.unmatched()) > 0 || resolve.HasUnknown(r.both()) || linearIn(r.both(), r.symbols()) {
		return false
	}
	return slices.ContainsFunc([]sides{r.sides, r.swapped()}, func(s sides) bool {
		isSum := s.right.Op() == exprtree.Add && !slices.ContainsFunc(s.right.Args(), func(term node) bool { return term.Has(exprtree.Add) })
		return isSum && (s.left.Op() == exprtree.Mul || s.left.Op() == exprtree.Pow) && s.left.Has(exprtree.Add)
	})
}

// lacksOneTerm reports whether a reading is an expansion but for one term, such as (a + b)² = a² + b².
func (r reading) lacksOneTerm() bool {
	return r.isExpansion() && r.result.Residual != nil && !r.result.Residual.Has(exprtree.Add)
}

// isSelfContained reports whether the document has no other equation that could tie its symbols.
func (j *judge) isSelfContained(r reading) bool {
	const shortDocument = 200 // steps; a longer one has too much prose to tell
	letters := lettersOf(r.sides)
	mayTie := func(l *link) bool {
		isUsed := slices.ContainsFunc(r.facts, func(o offer) bool { return o.from == l })
		left := l.run.members[l.index] // not l.left, which the judge of that link may be changing
		isOwnWork := l.run == j.run && (l == j.link || left.Expr == nil || !isLiteral(left.Expr))
		return !isOwnWork && l.sign == relation.Equal && !l.isIdentity && !isUsed && (left.mayHave(letters) || l.right.mayHave(letters))
	}
	return len(j.links) <= shortDocument && len(letters) > 0 && !slices.ContainsFunc(j.links, mayTie)
}

// mayHave reports whether a member has one of some letters, or is not read.
func (m *member) mayHave(letters []string) bool {
	return m.Expr == nil || len(without(letters, lettersOf(sides{m.Expr, m.Expr}))) < len(letters)
}

// isUndone reports whether two members of the chain are equal that have the step between them, so that it is not the only one to fail.
func (j *judge) isUndone(r reading) bool {
	const reach = 4 // members
	first, last := j.equalities()
	if j.Against != 0 || j.sign != relation.Equal || len(r.facts) > 0 {
		return false
	}
	areEqual := func(a, b *member) bool {
		return a.Expr != nil && b.Expr != nil && !resolve.IsName(a.Expr) && j.areEqual(j.withLets(sides{a.Expr, b.Expr}), guessWork)
	}
	earlier, later := j.run.members[max(first, j.index-reach):j.index], j.run.members[j.index+2:min(last+1, j.index+2+reach)]
	return slices.ContainsFunc(earlier, func(m *member) bool { return areEqual(m, j.right) }) ||
		slices.ContainsFunc(later, func(m *member) bool { return areEqual(j.left, m) })
}

// withdrawSystematic takes back the suspicion from steps that fail again and again in one form. That is a notation, and no slip.
func (a *auditor) withdrawSystematic() {
	const often = 3
	byForm := map[string][]*link{}
	for _, l := range a.links {
		if l.Suspect != "" && l.left.Expr != nil && l.opens() {
			form := withoutNumbers(l.left.Expr).String()
			byForm[form] = append(byForm[form], l)
		}
	}
	for _, alike := range byForm {
		if len(alike) < often {
			continue
		}
		for _, l := range alike {
			l.Reason = fmt.Sprintf("as it was read it fails, but so do %d others of its form, which may be a notation; %s", len(alike)-1, claimAdvice)
			l.Cause, l.Suspect, l.Witness, l.Repairs = Unclear, "", nil, nil
		}
	}
}

func withoutNumbers(e node) node {
	if e.Op() == exprtree.Number {
		return exprtree.Int(0)
	}
	return e.Map(withoutNumbers)
}
