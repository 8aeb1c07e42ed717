package text

import (
	"bufio"
	"fmt"
	"strings"
	"text/tabwriter"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/report/overview"
	"example.org/verify/internal/report/prose"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/report/wording"
)

// AuditBrief writes the first page of the report: the status of each theorem and section, the findings from the worst,
// with their formulas in LaTeX, what was not checked, and the totals. The writer keeps any error.
func AuditBrief(out *bufio.Writer, reports []*audit.Report, style terminal.Style) {
	o, places := overview.Of(reports), wording.PlacesOf(reports)
	fmt.Fprintf(out, "%s %s\n", style.Bold(o.Conclusion()), o.Coverage())
	if reliance := o.Reliance(); reliance != "" {
		fmt.Fprintln(out, terminal.Clean(reliance))
	}
	writeStatuses(out, o, places, len(reports) > 1)
	for _, f := range o.Findings {
		label := style.Verdict(f.Step.Verdict)
		if f.Step.Verdict != identities.Refuted {
			label = style.Warning(f.Label())
		}
		fmt.Fprintf(out, "\n%s: %s: %s\n", style.Bold(terminal.Clean(f.Step.Place.String())), label, terminal.Clean(f.Title(places.Step)))
		fmt.Fprintf(out, "    %s\n", terminal.Clean(f.Words(places.Step).String()))
	}
	fmt.Fprintln(out)
	for _, r := range reports {
		for _, n := range r.Notices {
			if !n.Remark {
				fmt.Fprintln(out, noticeLine(n))
			}
		}
	}
	const most = 20
	open := linesOf(reports, places.Step, overview.IsOpen)
	if len(open) > most {
		open = append(open[:most], fmt.Sprintf("and %d more lines", len(open)-most))
	}
	lines := labelled(nil, "not checked: ", append([]string{"all that is said in words"}, open...), ", ")
	for _, line := range append(lines, auditSummary(reports)...) {
		fmt.Fprintln(out, terminal.Clean(line))
	}
}

// writeStatuses writes a table of the theorems, and one of the sections. The whole of the only document is in the totals.
func writeStatuses(out *bufio.Writer, o *overview.Overview, places wording.Places, withFiles bool) {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	gap := "\n"
	row := func(name, status, counted string) {
		fmt.Fprintf(table, "%s%s\t%s\t%s\n", gap, terminal.Clean(name), status, terminal.Clean(counted))
		gap = ""
	}
	for _, t := range o.Theorems {
		row(t.Name+", "+places.Line(t.Place), t.Verdict(), "statement: "+t.CountedInStatement()+"; proof: "+t.Proof.String())
		if len(t.Assumptions) > 0 {
			row("", "", "assuming: "+strings.Join(legible(t.Assumptions), "; "))
		}
	}
	gap = "\n"
	for _, s := range o.Sections {
		switch name := strings.TrimSpace(s.Name + " " + s.Title); {
		case withFiles && s.Depth == 0:
			row(places.File(s.Name), s.Status.String(), s.Counted())
		case withFiles:
			row(strings.Repeat("  ", s.Depth)+name, s.Status.String(), s.Counted())
		case s.Depth > 0:
			row(strings.Repeat("  ", s.Depth-1)+name, s.Status.String(), s.Counted())
		}
	}
	_ = table.Flush() // out keeps the error
}

func legible(messages []string) (lines []string) {
	for _, m := range messages {
		lines = append(lines, prose.Legible(m))
	}
	return lines
}
