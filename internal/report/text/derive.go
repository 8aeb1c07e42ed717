package text

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/evidence"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/report/wording"
)

// maxTerminalFormula bounds a formula in the summary, in letters. The reports hold the rest.
const maxTerminalFormula = 320

func verdictLine(v identities.Judgement, extent string, style terminal.Style) string {
	return fmt.Sprintf("%s: %s%s\n", style.Bold(terminal.Clean(v.Name)), style.Verdict(v.Verdict), terminal.Clean(extent))
}

// limitations returns a line for each note, and for what is out of reach.
func limitations(d *identities.Derivation) (lines []string) {
	for _, note := range d.Notes {
		lines = append(lines, "note: "+note)
	}
	return append(wording.OutOfReach(d), lines...)
}

// DeriveBrief returns the verdicts alone, a line for each variant.
func DeriveBrief(d *identities.Derivation, style terminal.Style) string {
	var b strings.Builder
	if len(d.Variants) == 0 {
		where := ""
		if values := wording.ValuesWhere(d, func(i int) bool { return d.Derived[i].Reason == "" }); values != "" && d.Parametric {
			where = " at " + values
		}
		b.WriteString("inverted" + where + "; there is no variant to judge\n")
	}
	for _, v := range d.Variants {
		b.WriteString(verdictLine(v, wording.Extent(d, v), style))
	}
	for _, line := range limitations(d) {
		b.WriteString(detail(line))
	}
	return b.String()
}

// detail returns an indented line that is cut to a bearable length, or "" for no text.
func detail(line string) string {
	letters := []rune(terminal.Clean(line))
	switch {
	case len(letters) > maxTerminalFormula:
		return "    " + string(letters[:maxTerminalFormula]) + " …\n"
	case line == "":
		return ""
	}
	return "    " + string(letters) + "\n"
}

// Derive returns a summary for one screen.
func Derive(e *evidence.Evidence, style terminal.Style) string {
	var b strings.Builder
	head, lines := derived(e)
	b.WriteString(terminal.Clean(head) + "\n")
	if e.Agreement != nil && e.Expectation != nil {
		lines = append(lines, "that it is the transform of "+e.Expectation.String()+" is "+wording.Judgement(e.Derivation, *e.Agreement))
	} else if e.Agreement != nil {
		lines = append(lines, "the definition, judged against it, is "+wording.Judgement(e.Derivation, *e.Agreement))
	}
	for _, line := range append(lines, limitations(e.Derivation)...) {
		b.WriteString(detail(line))
	}
	if len(e.Variants) > 0 {
		b.WriteString("\n" + style.Bold(wording.Finding(e.Derivation)) + "\n")
	}
	for i, v := range e.Variants {
		extent := wording.Extent(e.Derivation, v)
		if e.Every {
			extent = wording.FullExtent(e, i)
		}
		b.WriteString(verdictLine(v, extent, style))
		lines := []string{wording.Obstacle(v), wording.Beyond(e.Derivation, v)}
		if v.Verdict == identities.Refuted {
			lines = append(lines, refutationLines(e, i)...)
		} else {
			lines = append(lines, wording.Wrong(e, i))
		}
		for _, line := range lines {
			b.WriteString(detail(line))
		}
	}
	return b.String()
}

// derived returns the line that names the function, and those that give it.
func derived(e *evidence.Evidence) (head string, lines []string) {
	head = "The inverse transform of " + e.Transform.String()
	if e.FromDefinition {
		head = "The function " + e.Definition.String()
	}
	if e.General == nil {
		first := slices.IndexFunc(e.Derived, func(in identities.Instance) bool { return in.Reason == "" })
		if first < 0 {
			return head + " is not worked out", nil
		}
		if head += " is"; e.Parametric {
			head += fmt.Sprintf(", at %s = %d,", e.Frame.Parameter, e.Derived[first].P)
		}
		return head, []string{e.Derived[first].Formula().String(), confirmation(e, ""), wording.NoFormula(e.Derivation)}
	}
	formula := e.General.String() + wording.Proviso(e.Conditions)
	if !e.Source().Uses(e.Frame.Parameter) {
		return head + " is", []string{formula, confirmation(e, "")}
	}
	values := wording.ValuesWhere(e.Derivation, func(i int) bool { return e.Derived[i].Confirmed })
	return head + " is, for every " + e.Frame.Parameter + ",", []string{formula, confirmation(e, values)}
}

// confirmation gives any values at which the formula is confirmed exactly, and the fewest digits that agree in a cross-check, or why none do.
func confirmation(e *evidence.Evidence, values string) string {
	var digits []int
	reason := e.Unchecked
	for _, c := range e.Checks {
		digits, reason = append(digits, c.Quadrature, c.Talbot), cmp.Or(reason, string(c.TalbotAbstention))
	}
	switch digits = slices.DeleteFunc(digits, func(n int) bool { return n == 0 }); {
	case len(digits) > 0 && values != "":
		return fmt.Sprintf("confirmed exactly at %s, and numerically to %d digits", values, slices.Min(digits))
	case len(digits) > 0 && e.General == nil && e.Parametric:
		isChecked := func(i int) bool {
			return slices.ContainsFunc(e.Checks, func(c evidence.CrossCheck) bool { return c.P == e.Derived[i].P && c.Quadrature+c.Talbot > 0 })
		}
		return fmt.Sprintf("confirmed numerically at %s, to %d digits", wording.ValuesWhere(e.Derivation, isChecked), slices.Min(digits))
	case len(digits) > 0:
		return fmt.Sprintf("confirmed numerically to %d digits", slices.Min(digits))
	case values != "":
		return "confirmed exactly at " + values + ", and not checked numerically: " + reason
	}
	return "not checked numerically: " + reason
}

func refutationLines(e *evidence.Evidence, index int) (lines []string) {
	d, v := e.Derivation, e.Variants[index]
	if wording.HasResidual(v) {
		lines = append(lines, "off by "+v.General.Residual.String())
	} else if c, ok := wording.FirstRefuted(v); ok {
		where := ""
		if d.Parametric {
			where = fmt.Sprintf("at %s=%d ", d.Frame.Parameter, c.Residual.P)
		}
		lines = append(lines, where+"off by "+c.Residual.Formula().String())
	}
	if v.Witness != nil {
		lines = append(lines, wording.WitnessPhrase(d, *v.Witness))
	}
	lines = append(lines, wording.Wrong(e, index))
	repairs := v.General.Repairs
	return append(lines, evidenceLines(identities.Result{Repairs: repairs[:min(len(repairs), 1)]}, wording.SourceNotation(v))...)
}
