package audit

import (
	"context"
	"slices"

	"example.org/verify/internal/document"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/resolve"
)

// A long document is judged a window at a time, so that the work on its steps is never all in memory.
//
// A window is read with a margin on each side, and with the earlier formulas that could bear on it. Those are all
// but the identities that were proved alone: a later step gains nothing from such a one, unless it stands close by.

// A windower goes through a long document.
type windower struct {
	doc     *document.Document
	report  *Report
	carried []int // the indices of the earlier formulas that could bear on a window
	dropped bool  // some of those had to go
	parts   map[resolve.EntryKey]*Part
	noticed map[document.Notice]bool
}

// runInWindows adds the steps of a long document to its report, in windows of a given weight.
func runInWindows(ctx context.Context, doc *document.Document, report *Report, window int, progress func(shares int)) error {
	w := windower{doc: doc, report: report, parts: map[resolve.EntryKey]*Part{}, noticed: map[document.Notice]bool{}}
	excerpts, margin := doc.Excerpter(), window/8
	var answers Cache // so that the margins and the carried formulas are put to the prover only once
	for first := 0; first < len(doc.Formulas); {
		end := w.reach(first, 1, window)
		from, to := w.reach(first-1, -1, margin)+1, w.reach(end, 1, margin)
		before, _ := slices.BinarySearch(w.carried, from)
		indices := slices.Clone(w.carried[:before])
		for i := from; i < to; i++ {
			indices = append(indices, i)
		}
		excerpt := excerpts.Excerpt(indices)
		a := &auditor{Info: resolve.New(excerpt), doc: excerpt, cache: &answers}
		part := &Report{Notices: slices.Clone(doc.Notices)}
		if err := a.judgeAll(ctx, part, func(int) {}); err != nil {
			return err
		}
		w.merge(part, func(formula int) (int, bool) {
			return indices[formula], first <= indices[formula] && indices[formula] < end
		})
		w.carry(a, indices, first, end, limits.CarriedWeight)
		answers.age(1)
		for ; first < end; first++ {
			progress(len(doc.Formulas))
		}
	}
	return nil
}

// reach returns the index at which the formulas from start on, in a direction, have come to a weight or to an end.
func (w *windower) reach(start, direction, weight int) int {
	i := start
	for ; weight > 0 && i >= 0 && i < len(w.doc.Formulas); i += direction {
		weight -= w.doc.Formulas[i].Weight()
	}
	return i
}

// merge takes the parts and the notices of a window's report, and the steps that are the window's own.
func (w *windower) merge(part *Report, own func(formula int) (index int, isOwn bool)) {
	merged := map[*Part]*Part{}
	for _, p := range part.Parts {
		known := w.parts[p.Key]
		if known == nil {
			known, p.Parent, p.Of = p, merged[p.Parent], merged[p.Of]
			w.parts[p.Key], w.report.Parts = p, append(w.report.Parts, p)
		}
		merged[p], known.Unjudged = known, max(known.Unjudged, p.Unjudged)
	}
	for _, n := range part.Notices[len(w.doc.Notices):] {
		if !w.noticed[n] {
			w.noticed[n], w.report.Notices = true, append(w.report.Notices, n)
		}
	}
	w.mergeLosses(part, merged)
	var trees forest
	for _, c := range part.Chains {
		var steps []*Step
		for _, s := range c.Steps {
			if index, isOwn := own(s.order[0]); isOwn {
				s.order[0], s.Part = index, merged[s.Part]
				trees.pack(s)
				steps = append(steps, s)
			}
		}
		if c.Steps = slices.Clip(steps); len(steps) > 0 {
			w.report.Chains = append(w.report.Chains, c)
		}
	}
}

// mergeLosses puts each notice of a loss in the last part that a window has found before it.
func (w *windower) mergeLosses(part *Report, merged map[*Part]*Part) {
	if w.report.Incomplete == nil {
		w.report.Incomplete = map[document.Notice]*Part{}
	}
	for n, p := range part.Incomplete {
		if known := w.report.Incomplete[n]; known == nil || known.Kind == resolve.Document || merged[p].Place.Line > known.Place.Line {
			w.report.Incomplete[n] = merged[p]
		}
	}
}

// carry adds those formulas of a window that could bear on a later one. Past a weight it keeps the first and the latest, and says so.
func (w *windower) carry(a *auditor, indices []int, first, end, most int) {
	isIdentity := map[int]bool{}
	for _, l := range a.links {
		all, seen := isIdentity[l.at.Formula]
		isIdentity[l.at.Formula] = l.isIdentity && (all || !seen) && l.Part.Kind != resolve.Theorem
	}
	for k, i := range indices {
		if first <= i && i < end && (!isIdentity[k] || w.followsSentence(i)) {
			w.carried = append(w.carried, i)
		}
	}
	head, tail := 0, len(w.carried)
	for weight := most / 2; weight > 0 && head < tail; head++ {
		weight -= w.doc.Formulas[w.carried[head]].Weight()
	}
	for weight := most / 2; weight > 0 && head < tail; tail-- {
		weight -= w.doc.Formulas[w.carried[tail-1]].Weight()
	}
	if head < tail && !w.dropped && end < len(w.doc.Formulas) {
		f := w.doc.Formulas[end]
		w.dropped, w.report.Notices = true, append(w.report.Notices, document.Notice{
			Place: f.Source.Place(f.Span.Start), Remark: true,
			Message: "the document is so long that from here on a step is judged under its first and its latest definitions and declarations alone",
		})
	}
	w.carried = slices.Delete(w.carried, head, tail)
}

// followsSentence reports whether more words stand before a formula than a mere "we have", so that they may declare something.
func (w *windower) followsSentence(formula int) bool {
	const longestLead = 20 // bytes
	length := 0
	for _, p := range w.doc.WordsBefore(formula) {
		length += len(p.Text)
	}
	return length > longestLead
}
