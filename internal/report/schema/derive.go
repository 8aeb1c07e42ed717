package schema

import (
	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/evidence"
	"example.org/verify/internal/report/wording"
	"example.org/verify/internal/syntax/parser"
)

// Derive is the object that derive prints.
type Derive struct {
	Schema      int          `json:"schema"`
	Transform   string       `json:"transform"`
	General     string       `json:"general,omitempty"`
	Conditions  []string     `json:"conditions,omitempty"`
	Reason      string       `json:"reason,omitempty"`
	Stable      string       `json:"stable,omitempty"`
	Derived     []instance   `json:"derived,omitempty"`
	CrossChecks []crossCheck `json:"cross_checks,omitempty"`
	Variants    []variant    `json:"variants"`
}

type instance struct {
	P       int    `json:"P"`
	Formula string `json:"formula"`
}

type crossCheck struct {
	At         map[string]string `json:"at"`
	Value      string            `json:"value"`
	Quadrature int               `json:"quadrature_digits,omitempty"`
	Talbot     int               `json:"talbot_digits,omitempty"`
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
	out := Derive{Schema: Version, Transform: d.Transform.String(), Variants: []variant{}}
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
	for _, in := range e.Derived {
		out.Derived = append(out.Derived, instance{in.P, in.Formula().String()})
	}
	for _, c := range e.Checks {
		point := wording.PointCells(c.Point)
		at := map[string]string{e.Frame.Parameter: point[0], e.Frame.Rate: point[1], e.Frame.Time: point[2]}
		out.CrossChecks = append(out.CrossChecks, crossCheck{at, c.Value, c.Quadrature, c.Talbot})
	}
	for i, v := range e.Variants {
		out.Variants[i].explain(e.Frame, v)
	}
	return out
}

func (j *variant) explain(frame exprtree.Frame, v identities.Judgement) {
	j.General, j.Reading, j.Notes = v.General.Verdict.String(), v.Reading.String(), v.Notes
	if v.Verdict == identities.Proved {
		j.Proof = newProof(v.General.Proof)
	}
	if j.Assumptions == nil {
		j.Assumptions = v.General.Assumptions
	}
	j.Reason, j.Residual, j.Witness, j.Repairs = wording.Obstacle(v), plainText(v.General.Residual), newWitness(v.Witness), newRepairs(v.General.Repairs)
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
