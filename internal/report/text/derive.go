package text

import (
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

func verdictLine(d *identities.Derivation, v identities.Judgement, style terminal.Style) string {
	return fmt.Sprintf("%s: %s %s\n", style.Bold(terminal.Clean(v.Name)), style.Verdict(v.Verdict), wording.Extent(d, v))
}

// DeriveBrief returns the verdicts alone, a line for each variant.
func DeriveBrief(d *identities.Derivation, style terminal.Style) string {
	if len(d.Variants) == 0 {
		return "inverted at " + wording.DerivedValues(d) + "; there is no variant to judge\n"
	}
	var b strings.Builder
	for _, v := range d.Variants {
		b.WriteString(verdictLine(d, v, style))
	}
	return b.String()
}

// Derive returns a summary for one screen.
func Derive(e *evidence.Evidence, style terminal.Style) string {
	var b strings.Builder
	detail := func(line string) {
		if letters := []rune(terminal.Clean(line)); len(letters) > maxTerminalFormula {
			b.WriteString("    " + string(letters[:maxTerminalFormula]) + " …\n")
		} else if line != "" {
			b.WriteString("    " + string(letters) + "\n")
		}
	}
	fmt.Fprintf(&b, "The inverse transform of %s", terminal.Clean(e.Transform.String()))
	switch {
	case e.General == nil:
		fmt.Fprintf(&b, " is, at %s = %d,\n", e.Frame.Parameter, e.Derived[0].P)
		detail(e.Derived[0].Formula().String())
		detail("no formula for every " + e.Frame.Parameter + ": " + e.Reason)
	case e.Transform.Uses(e.Frame.Parameter):
		fmt.Fprintf(&b, " is, for every %s,\n", e.Frame.Parameter)
		detail(e.General.String() + wording.Proviso(e.Conditions))
		if values := wording.ValuesWhere(e.Derivation, func(i int) bool { return e.Derived[i].Confirmed }); values != "" {
			detail("confirmed exactly at " + values + numericPhrase(e))
		}
	default:
		b.WriteString(" is\n")
		detail(e.General.String() + wording.Proviso(e.Conditions))
	}
	if len(e.Variants) > 0 {
		b.WriteString("\n" + style.Bold(wording.Finding(e.Derivation)) + "\n")
	}
	for _, v := range e.Variants {
		b.WriteString(verdictLine(e.Derivation, v, style))
		detail(wording.Obstacle(v))
		detail(wording.Beyond(e.Derivation, v))
		if v.Verdict == identities.Refuted {
			for _, line := range refutationLines(e.Derivation, v) {
				detail(line)
			}
		}
	}
	return b.String()
}

// numericPhrase gives the fewest digits that agree in any cross-check.
func numericPhrase(e *evidence.Evidence) string {
	var digits []int
	for _, c := range e.Checks {
		digits = append(digits, c.Quadrature, c.Talbot)
	}
	if digits = slices.DeleteFunc(digits, func(n int) bool { return n == 0 }); len(digits) == 0 {
		return ""
	}
	return fmt.Sprintf(", and numerically to %d digits", slices.Min(digits))
}

func refutationLines(d *identities.Derivation, v identities.Judgement) (lines []string) {
	if v.General.Residual != nil {
		lines = append(lines, "off by "+v.General.Residual.String())
	} else if c, ok := wording.FirstRefuted(v); ok {
		lines = append(lines, fmt.Sprintf("at %s=%d off by %s", d.Frame.Parameter, c.Residual.P, c.Residual.Formula().String()))
	}
	if v.Witness != nil {
		lines = append(lines, wording.WitnessPhrase(*v.Witness))
	}
	repairs := v.General.Repairs
	return append(lines, evidenceLines(identities.Result{Repairs: repairs[:min(len(repairs), 1)]}, wording.SourceNotation(v))...)
}
