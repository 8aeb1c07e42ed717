package audit

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/poly"
	"example.org/verify/series"
)

// explainFailure looks for what explains a refutation short of an error: rounding, another
// meaning, or a range of values on which the step holds. Floating point may withhold a
// refutation here. It never makes one.
func (j *judge) explainFailure(s sides, r identities.Result, conditions []node) (classification, bool) {
	if v, ok := rounding(s, r.Residual); ok {
		return v, true
	}
	if doubt := cmp.Or(j.doubt(s), j.otherReadings()); doubt != "" {
		return asUndecided(never, Unclear, "it fails as it was read, but %s; %s", doubt, claimAdvice), true
	}
	if j.differByConstant(s, r.Residual) {
		return asGiven(never, "the sides differ by a constant, as two antiderivatives may"), true
	}
	positive, verdict := j.forPositiveValues(s, r, conditions)
	var validity string
	switch point := j.pointOfValidity(s, r, conditions); {
	case verdict == identities.Proved:
		validity = "it holds for " + positive
	case point != "":
		validity = "it holds at " + point
	case verdict != identities.Refuted:
		validity = "it may hold for " + positive
	default:
		return classification{}, false
	}
	return asUndecided(never, Restricted, "%s, but not at %s; \"%% verify: assume …\" with the range that is meant would settle it", validity, witnessPoint(r.Witness)), true
}

// differByConstant reports whether a residual may be a constant of integration: both sides add a C, or the chain has integrated in a variable that it lacks.
func (j *judge) differByConstant(s sides, residual node) bool {
	if residual == nil {
		return false
	}
	if addsConstant(s.left, "C") && addsConstant(s.right, "C") && len(exprtree.Free(residual)) == 0 {
		return true
	}
	x := j.integrationVariable()
	return x != "" && s.left.Uses(x) && !residual.Uses(x) && !s.both().Has(exprtree.Antiderivative)
}

func witnessPoint(w *identities.Witness) string {
	var parts []string
	for _, b := range w.At {
		parts = append(parts, b.Name+"="+b.Value.String())
	}
	return strings.Join(parts, ", ")
}

// otherReadings names an ambiguous spelling whose other reading does not plainly fail too, or returns "".
func (j *judge) otherReadings() string {
	for other := range (j.left.Ambiguous | j.right.Ambiguous).Others() {
		s, _ := j.stated(other)
		if s.left == nil {
			continue
		}
		if _, rounded := rounding(s, nil); other&parser.Naming == 0 && differNumerically(s) && !rounded {
			continue
		}
		r := j.compare(s)
		_, rounded := rounding(s, r.Residual)
		mayHold := r.Verdict != identities.Refuted && r.Fault == identities.NoFault && !differNumerically(s)
		holdsInPart := r.Verdict == identities.Refuted && j.pointOfValidity(s, r, nil) != ""
		if rounded || mayHold || holdsInPart || other&parser.Naming != 0 && j.classify(s, r).evidence == never {
			return other.Texts()[0]
		}
	}
	return ""
}

// forPositiveValues judges a refuted step again with each symbol positive, if only a negative value or 0
// is known to refute it. It returns those conditions, and the verdict then.
func (j *judge) forPositiveValues(s sides, r identities.Result, conditions []node) (string, identities.Verdict) {
	isNonpositive := func(b identities.Binding) bool { x, ok := b.Value.Rat(); return ok && x.Sign() <= 0 }
	if !slices.ContainsFunc(r.Witness.At, isNonpositive) || differNumerically(s) {
		return "", identities.Refuted
	}
	var texts []string
	for _, name := range exprtree.Free(s.both()) {
		texts, conditions = append(texts, name+" > 0"), append(slices.Clip(conditions), isPositive(name))
	}
	positive := j.decide(s, conditions...)
	if positive.Fault != identities.NoFault {
		return "", identities.Refuted
	}
	return strings.Join(texts, ", "), positive.Verdict
}

// pointOfValidity names a probe at which a refuted step holds, or returns "". The prose may keep it to such a range.
func (j *judge) pointOfValidity(s sides, r identities.Result, conditions []node) string {
	symbols := exprtree.Free(s.both())
	if len(symbols) == 0 {
		return ""
	}
	conditions = j.claim(s, conditions...).Assumptions.Conditions
	tested := s
	if s.both().Has(exprtree.Antiderivative) && r.Residual != nil { // which is that of the derivatives
		tested = sides{exprtree.Int(0), r.Residual}
	}
	for _, point := range probes(s.both()) {
		v := approx.Evaluator{At: point}
		miss := math.Abs(v.Value(cmp.Or(r.Residual, s.both())))
		if miss > 1e-7 || agreeTrivially(&v, s, r.Residual) || slices.ContainsFunc(conditions, func(c node) bool { return violates(&v, c) }) {
			continue
		}
		values := map[string]node{}
		var parts []string
		for _, name := range symbols {
			values[name] = exprtree.Num(poly.Int(int(point[name] * 64)).Quo(poly.Int(64)))
			parts = append(parts, name+"="+values[name].String())
		}
		there := j.outcome(tested.apply(func(e node) node { return e.Subst(values) }), guessWork)
		isProved := there == series.Equal && !cmp.Or(r.Residual, s.both()).Has(exprtree.Delta)
		isTiny := miss < 1e-12*math.Abs(v.Value(s.left)) || tested != s && miss < 1e-12
		isOpen := there != series.Equal && there != series.EqualWhereTried && there != series.Unequal
		if isProved || isOpen && isTiny {
			return strings.Join(parts, ", ")
		}
	}
	return ""
}

// agreeTrivially reports whether a point lies before a step, or makes a sum empty, where any two formulas agree.
func agreeTrivially(v *approx.Evaluator, s sides, residual node) bool {
	isOff := func(e node) bool { return e.Op() == exprtree.Heaviside && v.Value(e) == 0 }
	if contains(exprtree.Minus(s.both(), cmp.Or(residual, s.left)), isOff) {
		return true
	}
	return s.both().Has(exprtree.Sum, exprtree.Binomial, exprtree.Factorial) && v.Value(s.left) == 0 && v.Value(s.right) == 0 && !s.right.Is(0)
}
