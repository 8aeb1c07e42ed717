package render

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/syntax/typeset"
	"example.org/verify/internal/terminal"
)

// The ranks of steps, in the order in which an audit lists them.
const (
	failedRank = iota
	openRank
	provedRank
	givenRank
	ranks
)

func rankOf(s *audit.Step) int {
	switch {
	case s.Failed():
		return failedRank
	case s.Verdict == identities.Proved:
		return provedRank
	case s.Verdict == identities.Given:
		return givenRank
	}
	return openRank
}

// AuditText returns a line for each step, failures first and with their evidence, and then the totals.
func AuditText(reports []*audit.Report, style terminal.Style) string {
	var parts [ranks]strings.Builder
	for s, chain := range audit.Steps(reports...) {
		b := &parts[rankOf(s)]
		fmt.Fprintf(b, "%s: %s: %s\n", style.Bold(terminal.Clean(s.Place.String())), style.Verdict(s.Verdict), stepHeadline(s))
		for _, line := range stepDetails(s, chain) {
			fmt.Fprintf(b, "    %s\n", line)
		}
	}
	var out strings.Builder
	for i := range parts {
		out.WriteString(parts[i].String())
	}
	for _, r := range reports {
		for _, n := range r.Notices {
			fmt.Fprintln(&out, terminal.Clean(n.Place.String()+": note: "+n.Message))
		}
	}
	if out.Len() > 0 {
		out.WriteByte('\n')
	}
	for _, line := range auditSummary(reports) {
		fmt.Fprintln(&out, terminal.Clean(line))
	}
	return out.String()
}

// stepHeadline returns what follows a step's verdict on its line.
func stepHeadline(s *audit.Step) string {
	switch {
	case s.Verdict == identities.Proved:
		return terminal.Clean(clipped(stepText(s), 100))
	case s.Fault != identities.NoFault:
		return terminal.Clean(s.Fault.String() + ": " + s.Reason)
	}
	return clipped(Headline(s.Result), 400)
}

func stepText(s *audit.Step) string {
	return exprtree.New(exprtree.Equal, s.Left, s.Right).String()
}

// clipped leaves out the middle of a text that is longer than so many characters.
func clipped(text string, longest int) string {
	runes := []rune(text)
	if len(runes) <= longest {
		return text
	}
	return string(runes[:longest/2]) + " … " + string(runes[len(runes)-longest/2:])
}

// stepDetails returns the lines under a step. One that did not fail shows only what it leans on.
func stepDetails(s *audit.Step, chain audit.Chain) (lines []string) {
	switch {
	case s.Failed():
		lines = labelled(nil, "in ", whereabouts(s, chain), ", ")
		lines = append(lines, "read as: "+clipped(stepText(s), 400))
		lines = append(lines, Evidence(advised(s), typeset.LaTeX)...)
	case s.Verdict == identities.Proved:
		lines = Caveats(nil, s.Leans)
	}
	if text := effectText(s); text != "" {
		lines = append(lines, "chain: "+text)
	}
	for i, line := range lines {
		lines[i] = terminal.Clean(line)
	}
	return lines
}

// advised returns a step's result with the repairs that an author should make. Those
// that fit it to a wrong line before it would only bring back that line's slip.
func advised(s *audit.Step) identities.Result {
	r := s.Result
	switch {
	case len(s.Restore) > 0:
		r.Repairs = s.Restore
		r.Notes = append(slices.Clip(r.Notes), fmt.Sprintf("the repair makes it equal to line %d, the last right one", s.RestoreTo))
	case s.Effect == audit.Mends, s.Effect == audit.Alters && !s.Reaches:
		r.Repairs = nil
	}
	return r
}

// whereabouts names the equation, the theorem and the section of a step, as far as they have names.
func whereabouts(s *audit.Step, chain audit.Chain) (names []string) {
	if s.Label != "" {
		names = append(names, "equation "+s.Label)
	}
	for _, name := range []string{chain.Within, chain.Section} {
		if name != "" {
			names = append(names, name)
		}
	}
	return names
}

// effectText says what a step does to its chain, or returns "".
func effectText(s *audit.Step) string {
	text := [...]string{
		audit.Introduces: "it brings an error in", audit.Alters: "it changes an earlier error",
		audit.Mends: "it mends an earlier slip, and is back at the value of the start", audit.Carries: "it is sound, between two wrong lines",
	}[s.Effect]
	switch {
	case len(s.Restore) > 0:
		return "it mends an earlier slip and brings in another error, which reaches the final result"
	case s.Reaches && s.Effect == audit.Alters:
		return "it brings in a further error, which reaches the final result"
	case s.Reaches:
		return text + ", which reaches the final result"
	case s.Effect == audit.Introduces:
		return text + ", which a later step mends"
	case s.Effect == audit.Alters:
		return text + ", and adds nothing that lasts"
	}
	return text
}

// auditSummary returns the closing lines. The last one has the totals.
func auditSummary(reports []*audit.Report) (lines []string) {
	sum := audit.Summarize(reports...)
	lines = labelled(lines, "macros given their usual meaning: ", sum.Usual, ", ")
	lines = labelled(lines, "unknown macros, with the claims that each blocks: ", tallies(sum.Macros), ", ")
	lines = labelled(lines, "undecided: ", tallies(sum.Causes), ", ")
	lines = labelled(lines, "errors that reach a final result: ", placesOf(reports, func(s *audit.Step) bool { return s.Reaches }), ", ")
	subject := counted(len(reports), "file")
	if len(reports) == 1 {
		subject = reports[0].Name
	}
	return append(lines, subject+": "+totals(sum))
}

func totals(sum audit.Summary) string {
	if sum.Steps == 0 {
		return "no claims found"
	}
	var parts []string
	for _, v := range []identities.Verdict{identities.Refuted, identities.Proved, identities.Checked, identities.Undecided, identities.Given} {
		part := fmt.Sprintf("%d %s", sum.Verdicts[v], v)
		if v == identities.Undecided && sum.Faults > 0 {
			part += fmt.Sprintf(" (%d with a fault)", sum.Faults)
		}
		if v != identities.Checked || sum.Verdicts[v] > 0 {
			parts = append(parts, part)
		}
	}
	text := counted(sum.Steps, "step") + ": " + strings.Join(parts, ", ")
	if sum.Steps == sum.Verdicts[identities.Given] {
		text += "; no claims found"
	}
	return text
}

func tallies[T any](counts []audit.Count[T]) (texts []string) {
	for _, c := range counts {
		texts = append(texts, fmt.Sprintf("%v (%d)", c.Of, c.Count))
	}
	return texts
}

// placesOf returns the lines of the steps that pass a test, with their file if that is not the only document.
func placesOf(reports []*audit.Report, test func(*audit.Step) bool) (places []string) {
	for s := range audit.Steps(reports...) {
		if place := lineOf(reports, s); test(s) && (len(places) == 0 || places[len(places)-1] != place) {
			places = append(places, place)
		}
	}
	return places
}

func lineOf(reports []*audit.Report, s *audit.Step) string {
	if len(reports) == 1 && s.Place.File == reports[0].Name {
		return "line " + strconv.Itoa(s.Place.Line)
	}
	return s.Place.File + ":" + strconv.Itoa(s.Place.Line)
}
