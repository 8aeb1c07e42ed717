package render

import (
	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/syntax/typeset"
)

// Schema is the version of every JSON object that the tool writes.
const Schema = 1

// ResultJSON holds the JSON fields of a judged claim.
type ResultJSON struct {
	Verdict     string       `json:"verdict"`
	Reading     string       `json:"reading,omitempty"`
	Assumptions []string     `json:"assumptions"`
	Notes       []string     `json:"notes,omitempty"`
	Reason      string       `json:"reason,omitempty"`
	Fault       string       `json:"fault,omitempty"`
	Proof       *proofJSON   `json:"proof,omitempty"`
	Tried       []string     `json:"tried,omitempty"`
	Residual    string       `json:"residual,omitempty"`
	Witness     *WitnessJSON `json:"witness,omitempty"`
	Repairs     []RepairJSON `json:"repairs,omitempty"`
	Steps       []ResultJSON `json:"steps,omitempty"`
}

type proofJSON struct {
	Rules      []string `json:"rules,omitempty"`
	Generators []string `json:"generators,omitempty"`
	Cases      []string `json:"cases,omitempty"`
}

// WitnessJSON is a witness in JSON.
type WitnessJSON struct {
	At           map[string]string `json:"at"`
	Left         string            `json:"left"`
	Right        string            `json:"right"`
	LeftDecimal  string            `json:"left_decimal,omitempty"`
	RightDecimal string            `json:"right_decimal,omitempty"`
}

// RepairJSON is a repair in JSON.
type RepairJSON struct {
	Edits   []string `json:"edits"`
	Formula string   `json:"formula"`
	LaTeX   string   `json:"latex"`
}

// plainText prints a formula that may be absent.
func plainText(e *exprtree.Expr) string {
	if e == nil {
		return ""
	}
	return e.String()
}

// NewResultJSON returns the JSON fields of a result. One with no sides has no reading.
func NewResultJSON(r identities.Result) ResultJSON {
	out := ResultJSON{
		Verdict: r.Verdict.String(), Assumptions: append([]string{}, r.Assumptions...), Notes: r.Notes,
		Reason: r.Reason, Fault: r.Fault.String(), Tried: r.Tried,
		Residual: plainText(r.Residual), Witness: NewWitnessJSON(r.Witness), Repairs: NewRepairsJSON(r.Repairs),
	}
	if r.Left != nil && r.Right != nil {
		out.Reading = reading(r).String()
	}
	if r.Proof != nil {
		out.Proof = &proofJSON{Rules: r.Proof.Rules, Cases: r.Proof.Cases}
		for _, g := range r.Proof.Generators {
			out.Proof.Generators = append(out.Proof.Generators, g.String())
		}
	}
	for _, step := range r.Steps {
		out.Steps = append(out.Steps, NewResultJSON(step))
	}
	return out
}

// NewWitnessJSON returns nil for no witness.
func NewWitnessJSON(w *identities.Witness) *WitnessJSON {
	if w == nil {
		return nil
	}
	out := &WitnessJSON{map[string]string{}, w.Left.Exact.String(), w.Right.Exact.String(), w.Left.Decimal, w.Right.Decimal}
	for _, b := range w.At {
		out.At[b.Name] = b.Value.String()
	}
	return out
}

// NewRepairsJSON returns repairs in JSON. Their edits are in words and LaTeX.
func NewRepairsJSON(repairs []identities.Repair) (out []RepairJSON) {
	for _, repair := range repairs {
		one := RepairJSON{Formula: repair.Formula.String(), LaTeX: typeset.LaTeX(repair.Formula)}
		for _, edit := range repair.Edits {
			one.Edits = append(one.Edits, EditText(edit, typeset.LaTeX))
		}
		out = append(out, one)
	}
	return out
}
