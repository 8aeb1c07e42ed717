package audit

import (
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
// refuted only if the signs that it is a slip outnumber the guesses that went into its reading.

// The sizes of a step, in nodes, from which one edit leaves most of it standing, from which no edit mends it by chance, and from which it is no condition.
const (
	editableStep = 7
	longStep     = 20
	veryLongStep = 60
)

// A sign is positive evidence that a step which fails was read rightly, and is meant as an identity.
type sign struct {
	sentence string
	shows    func(*judge, reading) bool
}

// signs lists them, the cheapest first.
func signs() []sign {
	return []sign{
		{"it is plain arithmetic", func(_ *judge, r reading) bool { return r.isNumeric() }},
		{"the words claim it for all values", (*judge).isQuantified},
		{"it works out a sum, an integral, a derivative or a limit", (*judge).worksOut},
		{"a symbol has left its sum or integral", func(j *judge, r reading) bool { return j.escape(r) != "" }},
		{"most of its terms cancel", (*judge).mostlyCancels},
		{"it is an expansion but for one term", func(_ *judge, r reading) bool { return r.lacksOneTerm() }},
		{"no other equation speaks of its symbols", (*judge).isSelfContained},
		{"its chain undoes it", (*judge).isUndone},
		{"one small edit makes it an identity", func(j *judge, r reading) bool { _, ok := j.smallEdit(r); return ok }},
	}
}

// guesses returns what a reading takes for granted.
func (j *judge) guesses(r reading) (found []string) {
	if r.left.Uses(vocabulary.SignChoice) != r.right.Uses(vocabulary.SignChoice) {
		found = append(found, "its ± may give an interval")
	}
	if len(j.Hints(j.at)) > 0 && len(r.facts) == 0 {
		found = append(found, "it may rest on what stands over its sign")
	}
	if r.isNumeric() && !resolve.HasOperator(r.both()) && r.isRounding() && slices.ContainsFunc([]float64{1e-3, 1e-2, 1e2, 1e3}, r.differBy) {
		found = append(found, "its sides differ by a factor of 100 or 1000, as two units do")
	}
	if hasTerm(r.left, "C") && hasTerm(r.right, "C") && len(j.integrationVariables()) == 0 {
		found = append(found, "its C may take in other terms")
	}
	if isPiecewise(r.both()) && len(j.domain(r).Relations()) == 0 && !j.isQuantified(r) {
		found = append(found, "its symbols may have a range that was not read")
	}
	return found
}

// isPiecewise reports whether e changes its form with the range of something that varies.
func isPiecewise(e node) bool {
	return contains(e, func(n node) bool {
		isSplit := slices.Contains([]exprtree.Op{exprtree.Abs, exprtree.Max, exprtree.Min}, n.Op()) ||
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
	guesses := j.guesses(r)
	var shown []string
	for _, s := range signs() {
		if s.shows(j, r) {
			if shown = append(shown, s.sentence); len(shown) > len(guesses) {
				j.refute(r)
				return true
			}
		}
	}
	size := inspect.Size(r.left, r.right)
	isAsWritten := len(guesses)+len(r.facts)+len(r.unmatched()) == 0
	if len(shown) == 0 && (!isAsWritten || size < editableStep) {
		return false
	}
	switch r.result.Repairs = j.repairs(r); {
	case len(shown) > 0:
		j.recordSuspect(r, fmt.Sprintf("%s, and %s; but %s", j.failsAs(r), shown[0], guesses[0]))
	case len(r.result.Repairs) > 0:
		j.recordSuspect(r, j.failsAs(r)+", and an edit or two make it an identity")
	case r.isExpansion():
		j.recordSuspect(r, j.failsAs(r)+", and has the form of an expansion")
	case size >= veryLongStep:
		j.recordSuspect(r, j.failsAs(r)+", and is too long to be a condition on its symbols")
	default:
		return false
	}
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
	if residual == nil || len(r.unmatched()) > 0 || 3*inspect.Size(residual) > inspect.Size(r.left, r.right) {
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
