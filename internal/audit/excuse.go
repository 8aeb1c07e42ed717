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
)

// excuse looks for what explains a refutation short of an error: rounding, another
// meaning, or a range of values on which the step holds. Floating point may withhold a
// refutation here. It never makes one.
func (j *judge) excuse(s sides, r identities.Result, conditions []node) (ruling, bool) {
	if v, ok := rounding(s, r.Residual); ok {
		return v, true
	}
	if doubt := cmp.Or(j.doubt(s), j.otherReadings()); doubt != "" {
		return asUndecided(never, Unclear, "it fails as it was read, but %s; %s", doubt, insist), true
	}
	x := j.integrated()
	absorbed := addsConstant(s.left, "C") && addsConstant(s.right, "C") && r.Residual != nil && len(exprtree.Free(r.Residual)) == 0
	if absorbed || x != "" && r.Residual != nil && !r.Residual.Uses(x) && !s.both().Has(exprtree.Antiderivative) && s.left.Uses(x) {
		return asGiven(never, "the sides differ by a constant, as two antiderivatives may"), true
	}
	if where := cmp.Or(j.holdsIfPositive(s, r, conditions), j.holdsSomewhere(s, r, conditions)); where != "" {
		return asUndecided(never, Restricted, "it holds %s, but not at %s; \"%% verify: assume …\" with the range that is meant would settle it",
			where, witnessPoint(r.Witness)), true
	}
	return ruling{}, false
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
		if _, rounded := rounding(s, nil); other&parser.Naming == 0 && differs(s) && !rounded {
			continue
		}
		r := j.compare(s)
		_, rounded := rounding(s, r.Residual)
		if rounded || r.Verdict != identities.Refuted && r.Fault == identities.NoFault && !differs(s) ||
			r.Verdict == identities.Refuted && j.holdsSomewhere(s, r, nil) != "" || other&parser.Naming != 0 && j.weigh(s, r).evidence == never {
			return other.Texts()[0]
		}
	}
	return ""
}

// holdsIfPositive says so if a step fails only where a symbol is negative or 0, and else returns "".
func (j *judge) holdsIfPositive(s sides, r identities.Result, conditions []node) string {
	if !slices.ContainsFunc(r.Witness.At, func(b identities.Binding) bool { x, ok := b.Value.Rat(); return ok && x.Sign() <= 0 }) || differs(s) {
		return ""
	}
	var names []string
	for _, name := range exprtree.Free(s.both()) {
		names, conditions = append(names, name+" > 0"), append(slices.Clip(conditions), exprtree.New(exprtree.Less, exprtree.Int(0), exprtree.Sym(name)))
	}
	if j.decide(s, conditions...).Verdict != identities.Proved {
		return ""
	}
	return "for " + strings.Join(names, ", ")
}

// holdsSomewhere names a probe at which a refuted step holds, or returns "". The prose may keep it to such a range.
func (j *judge) holdsSomewhere(s sides, r identities.Result, conditions []node) string {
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
		// Before a step, and in an empty sum, any two formulas agree.
		silent := contains(exprtree.Minus(s.both(), cmp.Or(r.Residual, s.left)), func(e node) bool { return e.Op() == exprtree.Heaviside && v.Value(e) == 0 }) ||
			s.both().Has(exprtree.Sum, exprtree.Binomial, exprtree.Factorial) && v.Value(s.left) == 0 && v.Value(s.right) == 0 && !s.right.Is(0)
		if miss > 1e-7 || silent || slices.ContainsFunc(conditions, func(c node) bool { return violates(&v, c) }) {
			continue
		}
		values := map[string]node{}
		var parts []string
		for _, name := range symbols {
			values[name] = exprtree.Num(poly.Int(int(point[name] * 64)).Quo(poly.Int(64)))
			parts = append(parts, name+"="+values[name].String())
		}
		there := j.compare(tested.apply(func(e node) node { return e.Subst(values) }))
		if there.Verdict == identities.Proved && !cmp.Or(r.Residual, s.both()).Has(exprtree.Delta) || there.Verdict == identities.Undecided && (miss < 1e-12*math.Abs(v.Value(s.left)) || tested != s && miss < 1e-12) {
			return "at " + strings.Join(parts, ", ")
		}
	}
	return ""
}
