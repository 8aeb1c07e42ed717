package audit

import (
	"context"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/document"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/syntax/parser"
)

// A Support is what a step does for the theorem or the section that it stands in.
type Support uint8

// The kinds of support.
const (
	NoSupport   Support = iota // it is neither proved nor given
	Premise                    // it is given, and the text lays it down: a definition, a hypothesis, a condition
	Unjudged                   // it is given, though the text may claim it; or it is skipped
	Conditional                // it is proved from a line that is neither established nor a premise
	Established                // it is proved, and so is all that it rests on but the premises
)

// A Part is a document, a section, a theorem or a proof.
type Part = resolve.Entry

// placeInOutline gives each step its part and its support, and the report its parts.
func (a *auditor) placeInOutline(ctx context.Context, report *Report) {
	outline := a.Outline()
	report.Parts, report.Incomplete = outline.Entries, map[document.Notice]*Part{}
	for _, n := range report.Notices {
		if !n.Remark {
			report.Incomplete[n] = outline.Around(n.Place)
		}
	}
	for _, l := range a.links {
		l.Part = outline.At(l.at)
		l.Support = a.supportOf(l)
		if l.Support == Established && l.Part.Kind == resolve.Theorem {
			l.Narrowed = (&judge{ctx: ctx, auditor: a, link: l}).narrowing()
		}
	}
}

// narrowing returns a bound that the proof of a step assumes of a symbol, though the text claims the step
// for all its values within bounds that do not imply this one. It returns "" if there is none.
func (j *judge) narrowing() string {
	for _, assumption := range j.Assumptions {
		bound := strings.Replace(assumption, " integer", "", 1)
		read, err := parser.ParseCondition(bound, parser.Options{})
		if err != nil || read.Expr.Op() != exprtree.Less && read.Expr.Op() != exprtree.LessEq {
			continue
		}
		symbols := exprtree.Free(read.Expr)
		stated := j.statedBounds(symbols)
		isCounter := bound != assumption && len(stated) == 0 // "for all n" leaves it to custom where n starts
		if isCounter || !slices.ContainsFunc(symbols, func(name string) bool { return j.Quantified(name, j.at) }) {
			continue
		}
		order := map[exprtree.Op]relation.Kind{exprtree.Less: relation.Less, exprtree.LessEq: relation.LessEq}[read.Expr.Op()]
		if !j.holdsWithin(stated, read.Expr.Arg(0), order, read.Expr.Arg(1), "") && !j.holdsWithin(stated, j.Left, j.sign, j.Right, assumption) {
			return assumption
		}
	}
	return ""
}

// statedBounds returns the hypotheses in force about some symbols.
func (j *judge) statedBounds(symbols []string) (stated []node) {
	for _, h := range j.Hypotheses(j.at, symbols) {
		if h.Reach.InForce() {
			stated = append(stated, h.Relation)
		}
	}
	return stated
}

// holdsWithin reports whether a relation is proved from some hypotheses, and without a certain assumption.
func (j *judge) holdsWithin(stated []node, left node, sign relation.Kind, right node, without string) bool {
	if left == nil || right == nil {
		return false
	}
	domain := j.DomainAt(j.at, resolve.Suggested, stated, left, right)
	result, err := j.askDecision(identities.Claim{Left: left, Right: right, Relation: sign, Assumptions: identities.Assumptions(domain), Budget: guessWork})
	return err == nil && result.Verdict == identities.Proved && !slices.Contains(result.Assumptions, without)
}

// cite returns the line of another step, with its file if that is another.
func (j *judge) cite(other *link) string {
	return document.Place{File: j.fileOf(other), Line: other.line}.CitedAt(j.Place)
}

// fileOf returns that of a link, without its Step, which its own judge may be writing.
func (a *auditor) fileOf(l *link) string { return a.doc.Formulas[l.at.Formula].Source.Name() }

// supportOf returns that of a step, if all that it rests on is established.
func (a *auditor) supportOf(l *link) Support {
	_, isSkipped := a.Marked(document.Skip, l.at.Formula, l.Place, l.Label)
	head := l.run.links[0]
	isLaidDown := l.defines || l.run.lists || head.cue.Has(introducing|resolve.Quantifies|resolve.Denies) || head.isToBeSolved()
	// "The variance satisfies …" is a theorem's conclusion, though in running text it would pose an equation.
	isLaidDown = isLaidDown && (l.Part.Kind != resolve.Theorem || head.cue&^resolve.Asserts != resolve.Solves)
	isSolutionOnly := slices.ContainsFunc(l.Notes, func(note string) bool { return strings.Contains(note, "not shown to follow") })
	isLaidDownInProof := func(g ground) bool { return g.from.defines && (&judge{auditor: a, link: l}).isProvedAt(g.from.at) } // an ≡ is no step
	switch {
	case l.Verdict == identities.Proved && (isSolutionOnly || slices.ContainsFunc(l.grounds, isLaidDownInProof)):
		return Conditional
	case l.Verdict == identities.Proved:
		return Established
	case l.Verdict != identities.Given:
		return NoSupport
	case isSkipped, !isLaidDown && l.Part.Kind == resolve.Theorem:
		return Unjudged
	case !isLaidDown && !l.cue.Has(resolve.Reason) && l.opens() && l.isAsserted() && !strings.Contains(l.Reason, "is judged there"):
		return Unjudged
	}
	return Premise
}

// markConditional takes back Established from each step that rests on a chain with a step that is not.
func markConditional(report *Report) {
	type citer struct {
		*Step
		chain *Chain
	}
	citing := map[document.Place][]citer{}
	for s, chain := range Steps(report) {
		for _, place := range s.groundPlaces {
			citing[place] = append(citing[place], citer{s, chain})
		}
	}
	var open []*Chain
	isOpen := map[*Chain]bool{}
	reopen := func(c *Chain) {
		if !isOpen[c] {
			open, isOpen[c] = append(open, c), true
		}
	}
	weaken := func(c *Chain, applies func(citer) bool) {
		for _, cited := range c.Steps {
			for _, by := range citing[cited.Place] {
				if by.chain != c && by.Support == Established && applies(by) {
					by.Support = Conditional
					reopen(by.chain)
				}
			}
		}
	}
	for s, chain := range Steps(report) {
		switch {
		case s.Support == Established:
		case s.Support != Premise:
			reopen(chain)
		case s.Part.Kind == resolve.Proof: // what a proof lays down is no premise of its theorem
			weaken(chain, func(by citer) bool { return by.Part == s.Part.Of })
		}
	}
	for len(open) > 0 { // a queue, to which weaken adds
		chain := open[0]
		open = open[1:]
		weaken(chain, func(citer) bool { return true })
	}
}
