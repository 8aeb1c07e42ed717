package render

import (
	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/evidence"
	"example.org/verify/internal/syntax/parser"
)

// DeriveJSON is the object that derive prints.
type DeriveJSON struct {
	Schema      int              `json:"schema"`
	Transform   string           `json:"transform"`
	General     string           `json:"general,omitempty"`
	Conditions  []string         `json:"conditions,omitempty"`
	Reason      string           `json:"reason,omitempty"`
	Stable      string           `json:"stable,omitempty"`
	Derived     []derivedJSON    `json:"derived,omitempty"`
	CrossChecks []crossCheckJSON `json:"cross_checks,omitempty"`
	Variants    []variantJSON    `json:"variants"`
}

type derivedJSON struct {
	P       int    `json:"P"`
	Formula string `json:"formula"`
}

type crossCheckJSON struct {
	At         map[string]string `json:"at"`
	Value      string            `json:"value"`
	Quadrature int               `json:"quadrature_digits,omitempty"`
	Talbot     int               `json:"talbot_digits,omitempty"`
}

type variantJSON struct {
	Name        string       `json:"name"`
	Verdict     string       `json:"verdict"`
	General     string       `json:"general_verdict,omitempty"`
	Reading     string       `json:"reading,omitempty"`
	Assumptions []string     `json:"assumptions,omitempty"`
	Notes       []string     `json:"notes,omitempty"`
	Reason      string       `json:"reason,omitempty"`
	Residual    string       `json:"residual,omitempty"`
	Witness     *WitnessJSON `json:"witness,omitempty"`
	Repairs     []RepairJSON `json:"repairs,omitempty"`
	Cases       []caseJSON   `json:"cases"`
}

type caseJSON struct {
	P        int          `json:"P"`
	Verdict  string       `json:"verdict"`
	Reason   string       `json:"reason,omitempty"`
	Residual string       `json:"residual,omitempty"`
	Changes  []changeJSON `json:"changes,omitempty"`
}

type changeJSON struct {
	Kind    string `json:"kind"`
	Terms   int    `json:"terms"`
	Variant string `json:"variant"`
	Derived string `json:"derived"`
}

// NewDeriveBriefJSON returns the object with the verdicts alone.
func NewDeriveBriefJSON(d *identities.Derivation) DeriveJSON {
	out := DeriveJSON{Schema: Schema, Transform: d.Transform.String(), Variants: []variantJSON{}}
	for _, v := range d.Variants {
		one := variantJSON{Name: v.Name, Verdict: v.Verdict.String()}
		for _, c := range v.Cases {
			one.Cases = append(one.Cases, caseJSON{P: c.Residual.P, Verdict: c.Verdict.String(), Reason: c.Reason})
		}
		out.Variants = append(out.Variants, one)
	}
	return out
}

// NewDeriveJSON returns the whole object.
func NewDeriveJSON(e *evidence.Evidence) DeriveJSON {
	out := NewDeriveBriefJSON(e.Derivation)
	out.General, out.Conditions, out.Reason, out.Stable = plainText(e.General), e.Conditions, e.Reason, plainText(e.Tail)
	for _, in := range e.Derived {
		out.Derived = append(out.Derived, derivedJSON{in.P, in.Formula().String()})
	}
	for _, c := range e.Checks {
		point := pointCells(c.Point)
		at := map[string]string{e.Frame.Parameter: point[0], e.Frame.Rate: point[1], e.Frame.Time: point[2]}
		out.CrossChecks = append(out.CrossChecks, crossCheckJSON{at, c.Value, c.Quadrature, c.Talbot})
	}
	for i, v := range e.Variants {
		out.Variants[i].explain(e.Frame, v)
	}
	return out
}

func (j *variantJSON) explain(frame exprtree.Frame, v identities.Judgement) {
	j.General, j.Reading, j.Assumptions, j.Notes = v.General.Verdict.String(), v.Reading.String(), v.General.Assumptions, v.Notes
	j.Reason, j.Residual, j.Witness, j.Repairs = obstacle(v), plainText(v.General.Residual), NewWitnessJSON(v.Witness), NewRepairsJSON(v.General.Repairs)
	for i, repair := range v.General.Repairs {
		if parser.IsLaTeX(v.Formula) {
			j.Repairs[i].LaTeX = mendedSource(v, repair)
		}
	}
	for i, c := range v.Cases {
		if c.Verdict == identities.Refuted {
			j.Cases[i].Residual = plainText(c.Residual.Formula())
		}
		for _, change := range c.Changes {
			got, want := frame.Expr(change.Got).String(), frame.Expr(change.Want).String()
			j.Cases[i].Changes = append(j.Cases[i].Changes, changeJSON{change.Kind.String(), change.Terms, got, want})
		}
	}
}
