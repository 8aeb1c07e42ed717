package schema

import (
	"cmp"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/digest"
	"example.org/verify/internal/evidence"
	"example.org/verify/internal/numeric"
	"example.org/verify/internal/report/wording"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/version"
)

// Derive is the object that derive prints.
type Derive struct {
	Schema      int            `json:"schema"`
	Version     string         `json:"version"`
	Inputs      []digest.Input `json:"inputs"`
	Quantity    string         `json:"quantity,omitempty"`
	Letters     letters        `json:"letters"`
	Assumptions []string       `json:"assumptions"`
	Notes       []string       `json:"notes,omitempty"`
	Transform   string         `json:"transform"`
	Definition  string         `json:"definition,omitempty"`
	Agreement   string         `json:"definition_verdict,omitempty"`
	General     string         `json:"general,omitempty"`
	Conditions  []string       `json:"conditions,omitempty"`
	Reason      string         `json:"reason,omitempty"`
	Proof       *proof         `json:"proof,omitempty"`
	Derivation  []proofStep    `json:"derivation,omitempty"`
	Stable      string         `json:"stable,omitempty"`
	Derived     []instance     `json:"derived,omitempty"`
	CrossChecks []crossCheck   `json:"cross_checks,omitempty"`
	Unchecked   string         `json:"cross_check_reason,omitempty"`
	Variants    []variant      `json:"variants"`
}

type letters struct {
	Time      string `json:"time"`
	Frequency string `json:"frequency"`
	Parameter string `json:"parameter,omitempty"`
}

type instance struct {
	P       int    `json:"P"`
	Formula string `json:"formula"`
	Reason  string `json:"reason,omitempty"`
}

type crossCheck struct {
	At         map[string]string `json:"at"`
	Value      string            `json:"value"`
	Quadrature int               `json:"quadrature_digits,omitempty"`
	Talbot     int               `json:"talbot_digits,omitempty"`

	QuadratureReason numeric.Abstention `json:"quadrature_reason,omitempty"`
	TalbotReason     numeric.Abstention `json:"talbot_reason,omitempty"`
}

type variant struct {
	Name        string        `json:"name"`
	Verdict     string        `json:"verdict"`
	Confirmed   bool          `json:"confirmed,omitempty"`
	General     string        `json:"general_verdict,omitempty"`
	Reading     string        `json:"reading,omitempty"`
	Assumptions []string      `json:"assumptions,omitempty"`
	Notes       []string      `json:"notes,omitempty"`
	Reason      string        `json:"reason,omitempty"`
	Proof       *proof        `json:"proof,omitempty"`
	Residual    string        `json:"residual,omitempty"`
	Witness     *Witness      `json:"witness,omitempty"`
	Wrong       *discrepancy  `json:"discrepancy,omitempty"`
	Repairs     []Repair      `json:"repairs,omitempty"`
	Cases       []variantCase `json:"cases"`
}

type variantCase struct {
	P        int          `json:"P"`
	Verdict  string       `json:"verdict"`
	Reason   string       `json:"reason,omitempty"`
	Residual string       `json:"residual,omitempty"`
	Changes  []termChange `json:"changes,omitempty"`
}

type termChange struct {
	Kind    string `json:"kind"`
	Terms   int    `json:"terms"`
	Variant string `json:"variant"`
	Derived string `json:"derived"`
}

// NewDeriveBrief returns the object with the verdicts alone.
func NewDeriveBrief(d *identities.Derivation) Derive {
	out := Derive{
		Schema: Version, Version: version.Number, Inputs: wording.Inputs(d), Quantity: d.Quantity,
		Letters: letters{Time: d.Frame.Time, Frequency: d.Frame.Frequency}, Assumptions: sorts.Strings(sorts.Domain(d.Assumptions()).Hypotheses()),
		Notes: d.Notes, Transform: d.Transform.String(), Definition: plainText(cmp.Or(d.Expectation, d.Definition)), Variants: []variant{},
	}
	if d.Parametric {
		out.Letters.Parameter = d.Frame.Parameter
	}
	if d.Agreement != nil {
		out.Agreement = d.Agreement.Verdict.String()
	}
	for _, v := range d.Variants {
		one := variant{Name: v.Name, Verdict: v.Verdict.String(), Confirmed: v.Confirmed, Assumptions: wording.Assumed(d, v)}
		for _, c := range v.Cases {
			one.Cases = append(one.Cases, variantCase{P: c.Residual.P, Verdict: c.Verdict.String(), Reason: c.Reason})
		}
		out.Variants = append(out.Variants, one)
	}
	return out
}

// NewDerive returns the whole object.
func NewDerive(e *evidence.Evidence) Derive {
	out := NewDeriveBrief(e.Derivation)
	out.General, out.Conditions, out.Reason, out.Stable = plainText(e.General), e.Conditions, e.Reason, plainText(e.Tail)
	if statement := e.Theorem.Statement(); statement != nil {
		out.Proof = newProof(&statement.Proof)
	}
	out.Derivation = derivationSteps(e.Theorem)
	for _, in := range e.Derived {
		out.Derived = append(out.Derived, instance{in.P, in.Formula().String(), in.Reason})
	}
	for _, c := range e.Checks {
		at := map[string]string{}
		if !e.FromFile { // a script may count on the usual letters, whether or not the transform holds them
			at[e.Frame.Parameter], at["lambda"] = strconv.Itoa(c.P), c.Rate.String()
		}
		for _, coordinate := range wording.Coordinates(e, c.Point) {
			at[coordinate.Name] = coordinate.Value
		}
		out.CrossChecks = append(out.CrossChecks, crossCheck{at, c.Value, c.Quadrature, c.Talbot, c.QuadratureAbstention, c.TalbotAbstention})
	}
	out.Unchecked = e.Unchecked
	for i, v := range e.Variants {
		out.Variants[i].explain(e.Frame, v)
		out.Variants[i].Wrong = newDiscrepancy(e.Arguments[i].Wrong)
	}
	return out
}

func (j *variant) explain(frame exprtree.Frame, v identities.Judgement) {
	j.General, j.Reading, j.Notes = v.General.Verdict.String(), v.Reading.String(), v.Notes
	if j.Assumptions == nil {
		j.Assumptions = v.General.Assumptions
	}
	j.Reason, j.Residual, j.Witness, j.Repairs = wording.Obstacle(v), plainText(v.General.Residual), newWitness(v.Witness), newRepairs(v.General.Repairs)
	if v.Verdict == identities.Proved {
		j.Proof = newProof(v.General.Proof)
	}
	for i, repair := range v.General.Repairs {
		if parser.IsLaTeX(v.Formula) {
			j.Repairs[i].LaTeX = wording.MendedSource(v, repair)
		}
	}
	for i, c := range v.Cases {
		if c.Verdict == identities.Refuted {
			j.Cases[i].Residual = plainText(c.Residual.Formula())
		}
		for _, change := range c.Changes {
			got, want := frame.Expr(change.Got).String(), frame.Expr(change.Want).String()
			j.Cases[i].Changes = append(j.Cases[i].Changes, termChange{change.Kind.String(), change.Terms, got, want})
		}
	}
}
