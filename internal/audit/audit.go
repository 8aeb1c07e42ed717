// Package audit judges every step of a document: each "=", and each inequality.
//
// A step is a statement of some kind (kind.go), and has readings (reading.go): its spellings, the sorts of its
// symbols, the hypotheses and definitions in force (search.go), and those that only the prose could settle
// (alternative.go, notation.go). One rule over the readings gives the verdict (verdict.go).
//
// There are five passes. The first reads each formula into chains of members. The second tries each step as it
// stands, and what is then unproved may offer a fact. The third judges the remaining steps with the document
// at hand, the fourth tries the skeletons of those that are left, and the last follows each error down its chain.
package audit

import (
	"context"
	"slices"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/digest"
	"example.org/verify/internal/document"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/parallel"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
)

// A Report holds the verdicts on one document.
type Report struct {
	Name    string
	Root    string // the file whose macros it was read under, or ""
	Chains  []Chain
	Notices []document.Notice
	Usual   []string       // the undefined macros that were given their usual meaning
	Inputs  []digest.Input // the files that were read for it

	Parts      []*Part                   // in order, starting with the whole document
	Incomplete map[document.Notice]*Part // for each notice of something that was not read, the part that it stands in
}

// A Chain is a run of steps, each of which starts where the one before it ends.
type Chain struct {
	Within  string // such as "the proof of Lemma 2", or ""
	Section string // such as "section 3.1", or ""
	Steps   []*Step
}

// A Step is one relation with its verdict. A side that could not be read is nil.
type Step struct {
	identities.Result
	Place      document.Place // of its sign
	Start, End document.Place // of its first character, and after its last
	Number     string         // that is printed beside its equation, or ""
	Source     string         // as it is written, if a side could not be read
	Label      string         // of its equation, or ""
	Context    []string       // those of its notes that are about the document: its definitions, and how it was read
	Against    int            // the line of the expression that stands in for its left side, or 0
	Cause      Cause          // if it is undecided
	Macro      string         // the unknown macro that blocks it, or ""
	Relation   string         // "<=", "<", ">=", ">", "≈", "∼" or "⇒"; empty for "="
	Suspect    string         // why it is probably a mistake, or ""; it is then undecided, and may have a Witness and Repairs
	Effect     Effect
	Reaches    bool  // its error is still there at the end of its chain
	Undoes     *Step // the earlier step whose slip it fails by, and does no more than undo; the two are one finding

	// A step that mends one slip and makes another is best repaired against the last right line, not the wrong one before it.
	Restore   []identities.Repair
	RestoreTo int // that line

	Fix     []SourceEdit // that carry out the first of Restore, or else of Repairs; nil if none were found
	Part    *Part        // the innermost one that it stands in
	Support Support

	Narrowed string // what its proof assumes, though its theorem claims it without that; or ""

	order        [2]int           // its formula, and its offset
	groundPlaces []document.Place // of the equations that its proof uses
	packed       packedTrees      // in a long document: see Unpack
}

// Failed reports whether the step is surely a mistake.
func (s *Step) Failed() bool { return s.Verdict == identities.Refuted || s.Fault != identities.NoFault }

// A Cause is a kind of reason for which a step is undecided.
type Cause uint8

// The causes.
const (
	NoCause       Cause = iota
	UnknownMacro        // a side contains a macro whose definition is not at hand
	Unreadable          // a side contains notation that is not read
	Unstated            // it needs a definition or a fact that was not found
	Restricted          // it holds for some values only
	Unclear             // its layout or notation has more than one meaning
	OutOfReach          // the prover can neither prove nor refute it
	InternalError       // the work on it met a bug in this tool
)

func (c Cause) String() string {
	return [...]string{
		"", "unknown macro", "notation that is not read", "needs a definition or fact",
		"holds for some values only", "unclear notation", "out of the prover's reach", "internal error",
	}[c]
}

// An Effect is what a step does to the value with which its chain started.
type Effect uint8

// The effects.
const (
	NoEffect   Effect = iota
	Introduces        // the line before it was right, and it is wrong
	Alters            // it fails, and so did the line before it, in another way
	Mends             // it fails, and is back at the value of the start
	Carries           // it holds, between two wrong lines
)

func (e Effect) String() string {
	return [...]string{"", "introduces", "alters", "mends", "carries"}[e]
}

// An auditor holds what is known about one document. After the second pass it is only read.
type auditor struct {
	*resolve.Info
	doc     *document.Document
	cache   *Cache
	runs    []*run
	links   []*link
	sources []*link            // those, and the definitions by ≡, which are no steps
	facts   map[string][]*fact // by their subjects, in order
	skeletons

	hasTransforms bool // the document writes a Laplace transform
}

// Run audits a document. It calls progress, from any goroutine, for each share of the work
// that is done, with the number of shares. The error is the context's: an internal one only marks its step.
func Run(ctx context.Context, doc *document.Document, progress func(shares int)) (*Report, error) {
	return new(Cache).Run(ctx, doc, progress)
}

// Run is the function of that name, with the answers that c has. It gives the same report.
func (c *Cache) Run(ctx context.Context, doc *document.Document, progress func(shares int)) (*Report, error) {
	return c.runWith(ctx, doc, limits.WindowWeight, progress)
}

// runWith is Run with the weight of a long document's windows.
func (c *Cache) runWith(ctx context.Context, doc *document.Document, window int, progress func(shares int)) (_ *Report, err error) {
	report := &Report{Name: doc.Name, Root: doc.Root, Notices: slices.Clone(doc.Notices), Usual: doc.Usual, Inputs: doc.Inputs}
	if doc.IsLong() {
		err = runInWindows(ctx, doc, report, window, progress)
	} else {
		err = (&auditor{Info: resolve.New(doc), doc: doc, cache: c}).judgeAll(ctx, report, progress)
	}
	if err != nil {
		return nil, err
	}
	markConditional(report)
	return report, nil
}

// judgeAll makes the five passes, and adds what they find to a report.
func (a *auditor) judgeAll(ctx context.Context, report *Report, progress func(shares int)) error {
	if err := a.read(ctx); err != nil {
		return err
	}
	report.Notices = slices.Concat(report.Notices, a.Notices, a.passedOver())
	each := func(pass func(*judge)) error {
		return parallel.Do(ctx, len(a.links), func(i int) error {
			(&judge{ctx: ctx, auditor: a, link: a.links[i]}).guard(pass)
			progress(3 * len(a.links))
			return ctx.Err()
		})
	}
	if err := each((*judge).judgeAlone); err != nil {
		return err
	}
	a.collect()
	if err := each((*judge).judgeInContext); err != nil {
		return err
	}
	a.collectSkeletons()
	if err := each(func(j *judge) { j.judgeSkeleton(); j.suspectByModel(); j.suspectPattern() }); err != nil {
		return err
	}
	a.withdrawSystematic()
	a.withdrawCircular(ctx)
	err := parallel.Do(ctx, len(a.runs), func(i int) error {
		a.track(ctx, a.runs[i])
		return ctx.Err()
	})
	for _, r := range a.runs {
		f := a.doc.Formulas[r.links[0].at.Formula]
		c := Chain{Within: f.Within(), Section: f.Section.Name}
		for _, l := range r.links {
			l.showRelation()
			l.Source, l.Fix = strings.TrimSpace(l.source()), a.sourceEdits(l)
			c.Steps = append(c.Steps, l.Step)
		}
		report.Chains = append(report.Chains, c)
	}
	a.placeInOutline(ctx, report)
	return err
}

// showRelation gives the step its relation, whichever reading its result is that of.
func (l *link) showRelation() {
	if l.Result.Relation = l.sign; l.sign != relation.Equal {
		l.Relation = l.sign.String()
	}
}
