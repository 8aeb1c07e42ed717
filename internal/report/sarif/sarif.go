// Package sarif gives the findings of an audit in SARIF 2.1.0, which code scanners and editors read.
package sarif

import (
	"iter"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
	"example.org/verify/internal/report/overview"
	"example.org/verify/internal/report/prose"
	"example.org/verify/internal/report/wording"
	"example.org/verify/internal/version"
)

// A ruleID names a kind of result.
type ruleID string

const (
	refuted   ruleID = "refuted"
	fault     ruleID = "fault"
	suspect   ruleID = "suspect"
	notRead   ruleID = "not-read"
	internal  ruleID = "internal-error"
	undecided ruleID = "undecided"
)

func rules() []rule {
	return []rule{
		{refuted, message{"A step is false, and a witness shows it."}, configuration{"error"}},
		{fault, message{"A side has no value, or a symbol stands outside the sum or integral that runs over it."}, configuration{"error"}},
		{suspect, message{"A step is probably a mistake, though the document may excuse it."}, configuration{"warning"}},
		{notRead, message{"A part of the document was not read."}, configuration{"warning"}},
		{internal, message{"A step was not judged, because of a bug in verify."}, configuration{"warning"}},
		{undecided, message{"An equation is neither proved nor refuted."}, configuration{"warning"}},
	}
}

// NewLog returns a log whose list under ResultsKey is empty, to be filled with the Results as it is written.
func NewLog(reports []*audit.Report) Log {
	r := run{
		Tool:       tool{driver{"verify", version.Number, rules()}},
		ColumnKind: "unicodeCodePoints", Results: []Result{}, Properties: properties{wording.Totals(reports)},
	}
	return Log{"https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json", "2.1.0", []run{r}}
}

// ResultsKey is that of a run's results.
const ResultsKey = "results"

// Results yields the findings from the worst, the parts that were not read, the internal errors and, if strict, the steps that are left open.
func Results(reports []*audit.Report, strict bool) iter.Seq[Result] {
	return func(yield func(Result) bool) {
		goesOn := true
		add := func(r Result) { goesOn = goesOn && yield(r) }
		for _, f := range overview.FindingsOf(reports) {
			add(resultOf(f, func(s *audit.Step) string { return wording.LineOf(reports, s) }))
		}
		for _, report := range reports {
			for _, n := range report.Notices {
				if !n.Remark {
					add(newResult(notRead, n.Message, locationOf(n.Place, document.Place{})))
				}
			}
		}
		for s := range audit.Steps(reports...) {
			if s.Cause == audit.InternalError {
				add(newResult(internal, s.Reason, locationOfStep(s)))
			} else if strict && wording.IsLeftOpen(s) && !wording.IsFinding(s) {
				add(newResult(undecided, prose.Read(overview.WhyOpen(s)).Sentence().String(), locationOfStep(s)))
			}
		}
	}
}

func newResult(id ruleID, text string, at location) Result {
	all := rules()
	index := slices.IndexFunc(all, func(r rule) bool { return r.ID == id })
	return Result{RuleID: id, RuleIndex: index, Level: all[index].Default.Level, Message: plain(text), Locations: []location{at}}
}

// plain returns a message in which no bracket starts a link. Braces make placeholders only in a message with arguments.
func plain(text string) message { return message{strings.ReplaceAll(text, "](", "] (")} }

func resultOf(f overview.Finding, line func(*audit.Step) string) Result {
	id, text := ruleID(f.Label()), f.Words(line).String()
	if where := f.Where(); where != "" {
		text = "In " + where + ": " + text
	}
	r := newResult(id, text, locationOfStep(f.Step))
	for _, undoer := range f.Undoers {
		at := locationOfStep(undoer)
		at.ID, at.Message = len(r.Related)+1, &message{"This step undoes the slip."}
		r.Related = append(r.Related, at)
	}
	if edits := wording.Fix(f.Step); len(edits) > 0 {
		c := change{Artifact: artifactOf(edits[0].Start.File)}
		for _, e := range edits {
			c.Replacements = append(c.Replacements, replacement{regionOf(e.Start, e.End), message{e.Text}})
		}
		r.Fixes = []fix{{plain(f.Mending().String()), []change{c}}}
	}
	return r
}

// locationOfStep returns the extent of a step, or the place of its sign if it has none.
func locationOfStep(s *audit.Step) location {
	if s.Start.Line == 0 {
		return locationOf(s.Place, document.Place{})
	}
	return locationOf(s.Start, s.End)
}

func locationOf(start, end document.Place) location {
	return location{Physical: physical{artifactOf(start.File), regionOf(start, end)}}
}

func regionOf(start, end document.Place) region {
	return region{max(start.Line, 1), max(start.Column, 1), end.Line, end.Column}
}

// artifactOf returns a file as a URI, which is relative if its path is.
func artifactOf(file string) artifact {
	path := filepath.ToSlash(filepath.Clean(file))
	if filepath.IsAbs(file) {
		return artifact{(&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(path, "/")}).String()}
	}
	return artifact{strings.ReplaceAll((&url.URL{Path: path}).EscapedPath(), ":", "%3A")}
}
