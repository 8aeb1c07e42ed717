package wording

// What is shown about a variant for all P at once.

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/evidence"
)

// Reach returns the P for which a discrepancy holds, such as " for every P ≥ 2", or "" if there is no parameter.
func Reach(e *evidence.Evidence, d evidence.Discrepancy) string {
	if d.From == e.Least() {
		return forEvery(e.Derivation)
	}
	return fmt.Sprintf("%s ≥ %d", forEvery(e.Derivation), d.From)
}

// Smaller returns the verdicts under the reach of a discrepancy, such as "proved at P = 1", or "".
func Smaller(e *evidence.Evidence, d evidence.Discrepancy) string {
	return strings.Join(caseVerdicts(func(verdict identities.Verdict) string {
		var values []int
		for _, c := range d.Below {
			if c.Verdict == verdict {
				values = append(values, c.P)
			}
		}
		if len(values) == 0 {
			return ""
		}
		return e.Frame.Parameter + " = " + rangeText(values)
	}, identities.Given), "; ")
}

// FullExtent is Extent, with all that is known for the P that were not asked for.
func FullExtent(e *evidence.Evidence, index int) string {
	v, wrong := e.Variants[index], e.Arguments[index].Wrong
	assumed := assuming(Assumed(e.Derivation, v))
	switch {
	case !e.Parametric:
	case v.Verdict == identities.Proved && v.General.Verdict == identities.Proved:
		return forEvery(e.Derivation) + assumed
	case v.Verdict == identities.Refuted && wrong != nil && len(wrong.Below) > 0:
		return Reach(e, *wrong) + "; " + Smaller(e, *wrong) + assumed
	case v.Verdict == identities.Refuted && wrong != nil:
		return Reach(e, *wrong)
	case wrong != nil:
		return verdictRanges(e.Derivation, v) + assumed + "; it is wrong" + Reach(e, *wrong)
	case Beyond(e.Derivation, v) != "":
		return verdictRanges(e.Derivation, v) + assumed + "; " + Beyond(e.Derivation, v)
	}
	return Extent(e.Derivation, v)
}

// Conclusion is Finding, which adds "for every P" where each formula is shown to be wrong at them all.
func Conclusion(e *evidence.Evidence) string {
	finding := Finding(e.Derivation)
	if slices.ContainsFunc(e.Arguments, func(a evidence.Argument) bool { return a.Wrong == nil || a.Wrong.From > e.Least() }) || !e.Parametric {
		return finding
	}
	return strings.TrimSuffix(finding, ".") + "," + forEvery(e.Derivation) + "."
}

// Wrong says in a line why a variant is wrong for every P, or that this is not shown. It is "" unless there is a parameter and the variant is refuted at some value.
func Wrong(e *evidence.Evidence, index int) string {
	d := e.Arguments[index].Wrong
	switch {
	case !e.Parametric || e.Variants[index].General.Verdict != identities.Refuted:
		return ""
	case d == nil && Assumed(e.Derivation, e.Variants[index]) != nil:
		return "it is right at some " + e.Frame.Parameter + ", and not shown to be wrong for every large " + e.Frame.Parameter
	case d == nil:
		return "it is not shown to be wrong" + forEvery(e.Derivation)
	}
	phrase := fmt.Sprintf("wrong%s: %s is %v", Reach(e, *d), probePhrase(e, d.Probe), d.Value)
	var at []string
	for _, b := range d.At {
		at = append(at, b.Name+"="+b.Value.String())
	}
	if len(at) > 0 {
		phrase += ", which is not 0 at " + strings.Join(at, ", ")
	}
	return phrase + Proviso(d.Provisos())
}

// probePhrase names what a probe makes of the residual.
func probePhrase(e *evidence.Evidence, p evidence.Probe) string {
	t := e.Frame.Time
	switch {
	case p.Kind == evidence.Transformed:
		return "the transform of the residual"
	case p.Kind == evidence.InTheLimit && p.Scale != nil:
		return fmt.Sprintf("as %s tends to %v, the limit of the residual over %v", t, p.Point, p.Scale)
	case p.Kind == evidence.InTheLimit:
		return fmt.Sprintf("as %s tends to %v, the limit of the residual", t, p.Point)
	case p.Order == 0:
		return fmt.Sprintf("at %s=%v the residual", t, p.Point)
	case p.Order == 1:
		return fmt.Sprintf("at %s=%v the derivative of the residual", t, p.Point)
	}
	return fmt.Sprintf("at %s=%v the residual's derivative of order %d", t, p.Point, p.Order)
}
