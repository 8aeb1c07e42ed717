// Package overview answers a referee's question about an audit: which results can be relied on?
//
// It is a model without a format. The reports, the JSON and any other front end show the same one.
package overview

import (
	"slices"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
	"example.org/verify/internal/resolve"
)

// An Overview holds the state of each theorem and section of some documents, and their findings.
type Overview struct {
	Theorems []*Theorem // also lemmas and their like, in order
	Sections []*Section // in order; each document is one too, of depth 0
	Findings []Finding  // worst first
	Total    Count
}

// A Status says how far a part of a document can be relied on.
type Status uint8

// The statuses.
const (
	Unchecked     Status = iota // no step of it is proved
	PartlyChecked               // some are
	Checked                     // all that it claims in formulas is established
	Wrong                       // a step of it fails
)

func (s Status) String() string {
	return [...]string{"unchecked", "partly checked", "checked", "wrong"}[s]
}

// A Count sorts the steps of a part. Each is in one field.
type Count struct {
	Established int // proved, with all that they rest on
	Conditional int // proved, from a line that is not
	Failed      int // refuted, or with a fault
	Suspect     int
	Tested      int // found to hold at some points only
	Undecided   int
	Unjudged    int // given or skipped, though the text may claim them
	Premises    int // definitions, hypotheses and conditions, which claim nothing
}

// Steps returns the number of steps that claim something.
func (c Count) Steps() int {
	return c.Established + c.Conditional + c.Failed + c.Suspect + c.Tested + c.Undecided + c.Unjudged
}

// Proved returns the number of steps with that verdict.
func (c Count) Proved() int { return c.Established + c.Conditional }

func (c *Count) add(s *audit.Step) {
	switch {
	case s.Failed():
		c.Failed++
	case s.Suspect != "":
		c.Suspect++
	case s.Verdict == identities.Checked:
		c.Tested++
	case s.Verdict == identities.Undecided:
		c.Undecided++
	case s.Verdict == identities.Proved && s.Support == audit.Established:
		c.Established++
	case s.Verdict == identities.Proved:
		c.Conditional++
	case s.Support == audit.Unjudged:
		c.Unjudged++
	default:
		c.Premises++
	}
}

// A Part is what theorems and sections have in common.
type Part struct {
	Name     string // as printed; for a document, its file
	Title    string // of a section whose name is a number
	Place    document.Place
	Status   Status
	Count    Count // of all its steps
	Unread   int   // the notices of something in it that was not read
	Findings []int // indices into those of the overview
}

// settle gives the part its status. All its steps being established is not enough if it claims more than they do.
func (p *Part) settle(claimsMore bool) {
	switch {
	case p.Count.Failed > 0:
		p.Status = Wrong
	case p.Count.Proved() == 0:
		p.Status = Unchecked
	case p.Count.Established < p.Count.Steps() || p.Unread > 0 || claimsMore:
		p.Status = PartlyChecked
	default:
		p.Status = Checked
	}
}

// A Theorem is a statement with its proofs.
//
// It is checked only if the steps of its statement are established themselves. Sound steps in its proof do not
// make it so, since the words between them are not judged.
type Theorem struct {
	Part
	Statement, Proof Count
	InWords          int      // what its statement claims in words, or by a relation that is no step
	Assumptions      []string // under which the steps of its statement are proved
	Narrowed         []string // those of them that bound a symbol for all of whose values it is claimed
}

// IsStatementProved reports whether all that the statement claims is established, whatever the state of its proof.
func (t *Theorem) IsStatementProved() bool {
	return t.Statement.Established > 0 && t.Statement.Established == t.Statement.Steps() && t.InWords+t.Unread+len(t.Narrowed) == 0
}

// A Section counts all that stands in it, with its subsections.
type Section struct {
	Part
	Depth        int
	OpenTheorems int // those in it that are not checked
}

// A builder finds the theorems and sections that a part of a document counts for.
type builder struct {
	theorems map[*audit.Part]*Theorem
	sections map[*audit.Part]*Section
}

// Of returns the overview of some reports.
func Of(reports []*audit.Report) *Overview {
	o, b := &Overview{}, builder{map[*audit.Part]*Theorem{}, map[*audit.Part]*Section{}}
	for _, r := range reports {
		for _, p := range r.Parts {
			b.enter(o, p)
		}
		for _, p := range r.Incomplete {
			b.around(p, func(part *Part, _ *Count) { part.Unread++ })
		}
	}
	for s := range audit.Steps(reports...) {
		o.Total.add(s)
		b.count(s)
	}
	o.Findings = FindingsOf(reports)
	for i, f := range o.Findings {
		for _, s := range append([]*audit.Step{f.Step}, f.Undoers...) {
			b.around(s.Part, func(part *Part, _ *Count) {
				if n := len(part.Findings); n == 0 || part.Findings[n-1] != i {
					part.Findings = append(part.Findings, i)
				}
			})
		}
	}
	b.settle()
	return o
}

func (b builder) enter(o *Overview, p *audit.Part) {
	switch part := (Part{Name: p.Name, Title: p.Title, Place: p.Place}); p.Kind {
	case resolve.Theorem:
		b.theorems[p] = &Theorem{Part: part, InWords: p.Unjudged}
		o.Theorems = append(o.Theorems, b.theorems[p])
	case resolve.Document, resolve.Section:
		s := &Section{Part: part}
		for outer := p.Parent; outer != nil; outer = outer.Parent {
			if b.sections[outer] != nil {
				s.Depth++
			}
		}
		b.sections[p], o.Sections = s, append(o.Sections, s)
	}
}

// around visits each theorem and section that p counts for. With a theorem comes the count of its statement or of its proof.
func (b builder) around(p *audit.Part, visit func(part *Part, share *Count)) {
	var last *Theorem // a proof may stand inside its theorem
	for ; p != nil; p = p.Parent {
		if t := b.theorems[p.Of]; t != nil && t != last {
			last = t
			visit(&t.Part, &t.Proof)
		} else if t := b.theorems[p]; t != nil && t != last {
			visit(&t.Part, &t.Statement)
		} else if s := b.sections[p]; s != nil {
			visit(&s.Part, nil)
		}
	}
}

func (b builder) count(s *audit.Step) {
	b.around(s.Part, func(part *Part, share *Count) {
		if part.Count.add(s); share != nil {
			share.add(s)
		}
	})
	if t := b.theorems[s.Part]; t != nil && s.Verdict == identities.Proved {
		if s.Narrowed != "" && !slices.Contains(t.Narrowed, s.Narrowed) {
			t.Narrowed = append(t.Narrowed, s.Narrowed)
		}
		for _, a := range s.Assumptions {
			if !slices.Contains(t.Assumptions, a) {
				t.Assumptions = append(t.Assumptions, a)
			}
		}
	}
}

func (b builder) settle() {
	for p, t := range b.theorems {
		t.settle(!t.IsStatementProved())
		t.Assumptions = withoutImplied(t.Assumptions)
		for ; p != nil && t.Status != Checked; p = p.Parent {
			if s := b.sections[p]; s != nil {
				s.OpenTheorems++
			}
		}
	}
	for _, s := range b.sections {
		s.settle(s.OpenTheorems > 0)
	}
}

// withoutImplied drops each assumption that another one plainly includes, as "s > 0" does "s != 0".
func withoutImplied(assumptions []string) []string {
	return slices.DeleteFunc(slices.Clone(assumptions), func(a string) bool {
		if subject, isNonzero := strings.CutSuffix(a, " != 0"); isNonzero {
			return slices.Contains(assumptions, subject+" > 0") || slices.Contains(assumptions, subject+" < 0")
		}
		subject, rest, _ := strings.Cut(a, " ")
		return slices.ContainsFunc(assumptions, func(other string) bool {
			hasLaw := strings.HasPrefix(other, subject+" ~ ") || strings.HasPrefix(other, subject+"(") && strings.Contains(other, ") ~ ")
			return other == subject+" integer "+rest || rest == "random" && hasLaw || rest == "independent" && other == subject+" iid"
		})
	})
}
