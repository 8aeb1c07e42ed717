package wording

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/digest"
	"example.org/verify/internal/evidence"
	"example.org/verify/internal/sorts"
)

// maxRuns bounds the runs of values that a phrase lists.
const maxRuns = 8

// rangeText writes ascending values as --P takes them: 1..4,7.
func rangeText(values []int) string {
	var runs []string
	for first := 0; first < len(values); {
		last := first
		for last+1 < len(values) && values[last+1] == values[last]+1 {
			last++
		}
		run := strconv.Itoa(values[first])
		if last > first {
			run += ".." + strconv.Itoa(values[last])
		}
		runs, first = append(runs, run), last+1
	}
	if len(runs) > maxRuns {
		return fmt.Sprintf("%s,…,%s (%d values)", strings.Join(runs[:maxRuns-1], ","), runs[len(runs)-1], len(values))
	}
	return strings.Join(runs, ",")
}

// ValuesWhere returns "P = 1..20" for the derived values that keep accepts by index, or "" for none.
func ValuesWhere(d *identities.Derivation, keep func(i int) bool) string {
	var values []int
	for i, in := range d.Derived {
		if keep(i) {
			values = append(values, in.P)
		}
	}
	if len(values) == 0 {
		return ""
	}
	return d.Frame.Parameter + " = " + rangeText(values)
}

// DerivedValues returns "P = 1..20" for all the values that were derived.
func DerivedValues(d *identities.Derivation) string {
	return ValuesWhere(d, func(int) bool { return true })
}

// Extent returns what follows a variant's verdict, with its leading space or comma: where it holds, where another does, and what a proof assumes.
func Extent(d *identities.Derivation, v identities.Judgement) string {
	return verdictRanges(d, v) + assuming(Assumed(d, v))
}

func assuming(assumed []string) string {
	if len(assumed) == 0 {
		return ""
	}
	return ", assuming " + strings.Join(assumed, "; ")
}

// Judgement returns a verdict with where it holds, such as "refuted at P = 2..20; proved at P = 1".
func Judgement(d *identities.Derivation, v identities.Judgement) string {
	if v.General.Verdict == identities.Proved && v.Verdict == identities.Proved {
		return "proved" + forEvery(d) + Proviso(d.Beyond(v.General.Assumptions))
	}
	return v.Verdict.String() + verdictRanges(d, v)
}

// forEvery returns " for every P", or "" if there is no parameter.
func forEvery(d *identities.Derivation) string {
	if !d.Parametric {
		return ""
	}
	return " for every " + d.Frame.Parameter
}

// Assumed returns all that the proofs of a variant assume, or nil if it is proved at no P.
func Assumed(d *identities.Derivation, v identities.Judgement) []string {
	if !slices.ContainsFunc(v.Cases, func(c identities.Case) bool { return c.Verdict == identities.Proved }) {
		return nil
	}
	var assumed []string
	all := sorts.Strings(sorts.Domain(d.Assumptions()).Hypotheses())
	if v.General.Verdict == identities.Proved {
		all = append(all, d.Beyond(v.General.Assumptions)...)
	}
	for _, c := range v.Cases {
		all = append(all, c.Assumptions...)
	}
	for _, a := range all {
		if !slices.Contains(assumed, a) {
			assumed = append(assumed, a)
		}
	}
	return assumed
}

func verdictRanges(d *identities.Derivation, v identities.Judgement) string {
	if !d.Parametric || d.Every && v.Verdict == identities.Proved {
		return forEvery(d)
	}
	with := func(verdict identities.Verdict) string {
		return ValuesWhere(d, func(i int) bool { return v.Cases[i].Verdict == verdict })
	}
	verdict := v.Verdict
	if with(verdict) == "" { // only the claim for every P has this verdict
		return " as a claim for every " + d.Frame.Parameter + "; " + strings.Join(caseVerdicts(with, verdict), "; ")
	}
	return strings.Join(append([]string{" at " + with(verdict)}, caseVerdicts(with, verdict)...), "; ")
}

func caseVerdicts(with func(identities.Verdict) string, except identities.Verdict) (phrases []string) {
	for _, verdict := range []identities.Verdict{identities.Refuted, identities.Undecided, identities.Checked, identities.Proved} {
		if values := with(verdict); values != "" && verdict != except {
			phrases = append(phrases, fmt.Sprintf("%v at %s", verdict, values))
		}
	}
	return phrases
}

// Beyond returns what the result for every P adds to the verdict on a range, or "".
func Beyond(d *identities.Derivation, v identities.Judgement) string {
	switch g := v.General; {
	case d.Every || !d.Parametric || g.Right == nil || v.Verdict == identities.Refuted:
		return ""
	case g.Verdict == identities.Proved:
		return "it is proved for every " + d.Frame.Parameter + Proviso(d.Beyond(g.Assumptions))
	case g.Verdict == identities.Refuted:
		return "it is not right for every " + d.Frame.Parameter + ": " + WitnessPhrase(d, *g.Witness)
	}
	return ""
}

// Proviso returns ", if a != b", or "" for no conditions.
func Proviso(conditions []string) string {
	if len(conditions) == 0 {
		return ""
	}
	return ", if " + strings.Join(conditions, " and ")
}

// Obstacle returns why a variant is not decided, or "".
func Obstacle(v identities.Judgement) string {
	if i := slices.IndexFunc(v.Cases, func(c identities.Case) bool { return c.Reason != "" }); i >= 0 {
		return v.Cases[i].Reason
	}
	if v.Verdict == identities.Checked {
		return v.General.Reason
	}
	return ""
}

// Shown returns the values of a witness, less that of a parameter which the problem lacks.
func Shown(d *identities.Derivation, w identities.Witness) []identities.Binding {
	return slices.DeleteFunc(slices.Clone(w.At), func(b identities.Binding) bool { return b.Name == "" || !d.Parametric && b.Name == d.Frame.Parameter })
}

// WitnessPhrase says what a variant must be at its witness, and what it is.
func WitnessPhrase(d *identities.Derivation, w identities.Witness) string {
	var at []string
	for _, b := range Shown(d, w) {
		at = append(at, b.Name+"="+b.Value.String())
	}
	short := func(v identities.Value) string {
		if v.Decimal != "" && w.Left.Decimal != w.Right.Decimal {
			return "about " + v.Decimal
		}
		return valueText(v)
	}
	subject := "it"
	if w.Transformed {
		subject = "its transform"
	}
	phrase := subject + " must be " + short(w.Left) + ", and is " + short(w.Right)
	if w.Left.Decimal == w.Right.Decimal && (IsLong(w.Left) || IsLong(w.Right)) {
		phrase = subject + " is about " + w.Right.Decimal + ", and wrong in a later digit"
	}
	if len(at) == 0 {
		return phrase
	}
	return "at " + strings.Join(at, ", ") + " " + phrase
}

// ChangeKind names a kind of change in so many terms.
func ChangeKind(kind exprtree.ChangeKind, terms int) string {
	switch kind {
	case exprtree.MissingTerm, exprtree.ExtraTerm:
		return Counted(terms, kind.String()+" term")
	case exprtree.WrongExponent:
		return "a wrong exponent on " + Counted(terms, "term")
	}
	return Counted(terms, "wrong "+kind.String())
}

// Changes sums up the changes of a case by kind.
func Changes(changes []exprtree.Change) string {
	var phrases []string
	for kind := exprtree.WrongExponent; kind >= exprtree.MissingTerm; kind-- {
		terms := 0
		for _, c := range changes {
			if c.Kind == kind {
				terms += c.Terms
			}
		}
		if terms > 0 {
			phrases = append(phrases, ChangeKind(kind, terms))
		}
	}
	return strings.Join(phrases, ", ")
}

// Finding returns the outcome for all the variants in a sentence. It names the range if a proof reaches no further.
func Finding(d *identities.Derivation) string {
	finding := tally(d)
	if !slices.ContainsFunc(d.Variants, func(v identities.Judgement) bool { return IsPartial(d, v) }) {
		return finding
	}
	return "At " + DerivedValues(d) + ", " + strings.ToLower(finding[:1]) + finding[1:]
}

// IsPartial reports whether a variant is proved for the P that were asked for, and not for every P.
func IsPartial(d *identities.Derivation, v identities.Judgement) bool {
	return d.Parametric && v.Verdict == identities.Proved && v.General.Verdict != identities.Proved
}

func tally(d *identities.Derivation) string {
	counts := map[identities.Verdict]int{}
	for _, v := range d.Variants {
		counts[v.Verdict]++
	}
	n, wrong, right := len(d.Variants), counts[identities.Refuted], counts[identities.Proved]
	if n == 1 {
		return "The formula is " + d.Variants[0].Verdict.String() + "."
	}
	var parts []string
	for i, k := range []int{wrong, right, n - wrong - right} {
		state := [...]string{"wrong as printed", "proved", "not decided"}[i]
		switch k {
		case 0:
		case n:
			if n == 2 {
				return "Both formulas are " + state + "."
			}
			return fmt.Sprintf("All %d formulas are %s.", n, state)
		case 1:
			parts = append(parts, "1 is "+state)
		default:
			parts = append(parts, fmt.Sprintf("%d are %s", k, state))
		}
	}
	return fmt.Sprintf("Of %d formulas, %s.", n, strings.Join(parts, ", "))
}

// HasResidual reports whether a variant has a residual for every P that is worked out.
func HasResidual(v identities.Judgement) bool {
	return v.General.Residual != nil && !v.General.Residual.Has(exprtree.InverseLaplace)
}

// FirstRefuted returns the refuted case of a variant with the least P, of those with a residual.
func FirstRefuted(v identities.Judgement) (identities.Case, bool) {
	for _, c := range v.Cases {
		if c.Verdict == identities.Refuted && c.Residual.Formula() != nil {
			return c, true
		}
	}
	return identities.Case{}, false
}

// NoFormula says why a derivation has no general formula.
func NoFormula(d *identities.Derivation) string {
	return "no formula" + forEvery(d) + " was found: " + strings.TrimPrefix(d.Reason, outOfReach)
}

const outOfReach = "out of reach: "

// Unreached says why an instance is out of reach.
func Unreached(in identities.Instance) string { return strings.TrimPrefix(in.Reason, outOfReach) }

// OutOfReach returns a phrase for each reason for which some P are out of reach.
func OutOfReach(d *identities.Derivation) (phrases []string) {
	var reasons []string
	for _, in := range d.Derived {
		if in.Reason == "" || slices.Contains(reasons, in.Reason) {
			continue
		}
		if reasons = append(reasons, in.Reason); len(reasons) > maxRuns {
			return append(phrases, "in all, it is out of reach at "+ValuesWhere(d, func(i int) bool { return d.Derived[i].Reason != "" }))
		}
		where := ""
		if d.Parametric {
			where = " at " + ValuesWhere(d, func(i int) bool { return d.Derived[i].Reason == in.Reason })
		}
		phrases = append(phrases, "the function is out of reach"+where+": "+Unreached(in))
	}
	return phrases
}

// A Coordinate is the value of a symbol at a point, spelt exactly.
type Coordinate struct{ Name, Value string }

// Coordinates returns the value of each symbol of a problem at a point, with the time last.
func Coordinates(e *evidence.Evidence, p evidence.Point) (all []Coordinate) {
	if e.Parametric {
		all = append(all, Coordinate{e.Frame.Parameter, strconv.Itoa(p.P)})
	}
	usesRate := func(v identities.Judgement) bool { return v.Reading.Uses(e.Frame.Rate) }
	if e.Source().Uses(e.Frame.Rate) || slices.ContainsFunc(e.Variants, usesRate) {
		all = append(all, Coordinate{e.Frame.Rate, exactly(exprtree.Num(p.Rate))})
	}
	for _, b := range e.Further {
		all = append(all, Coordinate{b.Name, exactly(b.Value)})
	}
	return append(all, Coordinate{e.Frame.Time, exactly(exprtree.Num(p.Time))})
}

// exactly spells a value as a decimal, if it is one that ends.
func exactly(value *exprtree.Expr) string {
	const enough = 1000
	if x, isNumber := value.Rat(); isNumber {
		if decimal := ball.RoundRat(x, enough); len(decimal) < enough {
			return decimal
		}
	}
	return value.String()
}

// Inputs returns the hash of each input. The problem file goes without its folder, so that a report is the same wherever it is made.
func Inputs(d *identities.Derivation) (all []digest.Input) {
	for i, in := range d.Inputs() {
		if i == 0 {
			in.Name = filepath.Base(in.Name)
		}
		all = append(all, digest.Of(in.Name, []byte(in.Text)))
	}
	return all
}
