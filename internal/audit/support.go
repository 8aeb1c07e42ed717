package audit

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/document"
	"example.org/verify/internal/resolve"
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
func (a *auditor) placeInOutline(report *Report) {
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
	}
}

// supportOf returns that of a step, if all that it rests on is established.
func (a *auditor) supportOf(l *link) Support {
	_, isSkipped := a.Marked(document.Skip, l.at.Formula, l.Place, l.Label)
	head := l.run.links[0]
	isLaidDown := l.defines || l.run.lists || head.cue.Has(introducing|resolve.Quantifies|resolve.Denies) || head.isToBeSolved()
	isSolutionOnly := slices.ContainsFunc(l.Notes, func(note string) bool { return strings.Contains(note, "not shown to follow") })
	switch {
	case l.Verdict == identities.Proved && isSolutionOnly:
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
//
// Every reading names the lines that it uses in its notes, so those say what a step rests on. A line stands for all
// the chains that have a step on it, in any file, which can only make a step count for less.
func markConditional(report *Report) {
	type citer struct {
		*Step
		chain *Chain
	}
	citation := regexp.MustCompile(`\(line (\d+)\)`)
	citing := map[int][]citer{}
	for s, chain := range Steps(report) {
		for _, m := range citation.FindAllStringSubmatch(strings.Join(s.Notes, " "), -1) {
			if line, err := strconv.Atoi(m[1]); err == nil && s.Support == Established {
				citing[line] = append(citing[line], citer{s, chain})
			}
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
			for _, by := range citing[cited.Place.Line] {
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
