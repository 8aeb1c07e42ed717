package render

// The findings of a derivation in words, for the terminal and the pages alike.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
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

// valuesWhere returns "P = 1..20" for the derived values that keep accepts by index, or "" for none.
func valuesWhere(d *identities.Derivation, keep func(i int) bool) string {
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

func derivedValues(d *identities.Derivation) string {
	return valuesWhere(d, func(int) bool { return true })
}

// extent returns what follows a variant's verdict: where it holds, and where another does.
func extent(d *identities.Derivation, v identities.Judgement) string {
	if d.Every && v.Verdict == identities.Proved {
		return "for every " + d.Frame.Parameter + proviso(d.Beyond(v.General.Assumptions))
	}
	with := func(verdict identities.Verdict) string {
		return valuesWhere(d, func(i int) bool { return v.Cases[i].Verdict == verdict })
	}
	verdict := v.Verdict
	if with(verdict) == "" { // only the claim for every P has this verdict
		return "as a claim for every " + d.Frame.Parameter + "; " + strings.Join(caseVerdicts(with, verdict), "; ")
	}
	return strings.Join(append([]string{"at " + with(verdict)}, caseVerdicts(with, verdict)...), "; ")
}

func caseVerdicts(with func(identities.Verdict) string, except identities.Verdict) (phrases []string) {
	for _, verdict := range []identities.Verdict{identities.Refuted, identities.Undecided, identities.Checked, identities.Proved} {
		if values := with(verdict); values != "" && verdict != except {
			phrases = append(phrases, fmt.Sprintf("%v at %s", verdict, values))
		}
	}
	return phrases
}

// beyond returns what the result for every P adds to the verdict on a range, or "".
func beyond(d *identities.Derivation, v identities.Judgement) string {
	switch g := v.General; {
	case d.Every || g.Right == nil || v.Verdict == identities.Refuted:
		return ""
	case g.Verdict == identities.Proved:
		return "it is proved for every " + d.Frame.Parameter + proviso(d.Beyond(g.Assumptions))
	case g.Verdict == identities.Refuted:
		return "it is not right for every " + d.Frame.Parameter + ": " + witnessPhrase(*g.Witness)
	}
	return ""
}

// proviso returns ", if a != b", or "" for no conditions.
func proviso(conditions []string) string {
	if len(conditions) == 0 {
		return ""
	}
	return ", if " + strings.Join(conditions, " and ")
}

// obstacle returns why a variant is not decided, or "".
func obstacle(v identities.Judgement) string {
	if i := slices.IndexFunc(v.Cases, func(c identities.Case) bool { return c.Reason != "" }); i >= 0 {
		return v.Cases[i].Reason
	}
	if v.Verdict == identities.Checked {
		return v.General.Reason
	}
	return ""
}

func witnessPhrase(w identities.Witness) string {
	var at []string
	for _, b := range w.At {
		at = append(at, b.Name+"="+b.Value.String())
	}
	short := func(v identities.Value) string {
		if v.Decimal != "" && w.Left.Decimal != w.Right.Decimal {
			return "about " + v.Decimal
		}
		return valueText(v)
	}
	phrase := "it must be " + short(w.Left) + ", and is " + short(w.Right)
	if w.Left.Decimal == w.Right.Decimal && (isLong(w.Left) || isLong(w.Right)) {
		phrase = "it is about " + w.Right.Decimal + ", and wrong in a later digit"
	}
	if len(at) == 0 {
		return phrase
	}
	return "at " + strings.Join(at, ", ") + " " + phrase
}

// counted returns "1 term" or "2 terms".
func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// changeWords names a kind of change in so many terms.
func changeWords(kind exprtree.ChangeKind, terms int) string {
	switch kind {
	case exprtree.MissingTerm, exprtree.ExtraTerm:
		return counted(terms, kind.String()+" term")
	case exprtree.WrongExponent:
		return "a wrong exponent on " + counted(terms, "term")
	}
	return counted(terms, "wrong "+kind.String())
}

// changesPhrase sums up the changes of a case by kind.
func changesPhrase(changes []exprtree.Change) string {
	var phrases []string
	for kind := exprtree.WrongExponent; kind >= exprtree.MissingTerm; kind-- {
		terms := 0
		for _, c := range changes {
			if c.Kind == kind {
				terms += c.Terms
			}
		}
		if terms > 0 {
			phrases = append(phrases, changeWords(kind, terms))
		}
	}
	return strings.Join(phrases, ", ")
}

// finding returns the outcome for all the variants in a sentence.
func finding(d *identities.Derivation) string {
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
			return fmt.Sprintf("All %d formulas are %s.", n, state)
		case 1:
			parts = append(parts, "1 is "+state)
		default:
			parts = append(parts, fmt.Sprintf("%d are %s", k, state))
		}
	}
	return fmt.Sprintf("Of %d formulas, %s.", n, strings.Join(parts, ", "))
}
