// Package schema holds the JSON objects that the commands print. Their fields are only ever added to.
package schema

import (
	"bytes"
	"encoding/json"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/report/wording"
	"example.org/verify/internal/syntax/typeset"
)

// Version is the version of every JSON object that the tool writes.
const Version = 1

// Marshal returns an object as indented JSON, with a prefix on each line but the first. It is harmless on a terminal.
func Marshal(object any, prefix string) ([]byte, error) {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent(prefix, "  ")
	err := encoder.Encode(object)
	return terminal.CleanJSON(b.Bytes()), err
}

// Result holds the JSON fields of a judged claim.
type Result struct {
	Verdict     string   `json:"verdict"`
	Confirmed   bool     `json:"confirmed,omitempty"`
	Reading     string   `json:"reading,omitempty"`
	Relation    string   `json:"relation,omitempty"`
	Assumptions []string `json:"assumptions"`
	Defaults    []string `json:"defaults,omitempty"`
	Notes       []string `json:"notes,omitempty"`
	Reason      string   `json:"reason,omitempty"`
	Fault       string   `json:"fault,omitempty"`
	Proof       *proof   `json:"proof,omitempty"`
	Tried       []string `json:"tried,omitempty"`
	Digits      int      `json:"digits,omitempty"`
	Residual    string   `json:"residual,omitempty"`
	Witness     *Witness `json:"witness,omitempty"`
	Repairs     []Repair `json:"repairs,omitempty"`
	Steps       []Result `json:"steps,omitempty"`
}

type proof struct {
	Rules      []string    `json:"rules,omitempty"`
	Generators []string    `json:"generators,omitempty"`
	Cases      []string    `json:"cases,omitempty"`
	Steps      []proofStep `json:"steps,omitempty"`
}

type proofStep struct {
	Claim       string   `json:"claim"`
	Rule        string   `json:"rule"`
	Uses        []int    `json:"uses"` // indices into the steps, from 0
	Assumptions []string `json:"assumptions"`
}

// newProof returns nil for no proof.
func newProof(p *identities.Outline) *proof {
	if p == nil {
		return nil
	}
	out := &proof{Rules: p.Rules, Cases: p.Cases, Steps: newProofSteps(p.Steps)}
	for _, g := range p.Generators {
		out.Generators = append(out.Generators, g.String())
	}
	return out
}

func newProofSteps(steps []identities.ProofStep) (out []proofStep) {
	for _, s := range steps {
		out = append(out, proofStep{wording.Identity(s).String(), s.Rule, append([]int{}, s.Uses...), append([]string{}, s.Assumptions...)})
	}
	return out
}

// Witness is a witness in JSON.
type Witness struct {
	At           map[string]string `json:"at"`
	Left         string            `json:"left"`
	Right        string            `json:"right"`
	LeftDecimal  string            `json:"left_decimal,omitempty"`
	RightDecimal string            `json:"right_decimal,omitempty"`
	Transformed  bool              `json:"transformed,omitempty"`
}

// Repair is a repair in JSON.
type Repair struct {
	Edits   []string `json:"edits"`
	Formula string   `json:"formula"`
	LaTeX   string   `json:"latex"`
	Proof   *proof   `json:"proof,omitempty"`
}

// plainText prints a formula that may be absent.
func plainText(e *exprtree.Expr) string {
	if e == nil {
		return ""
	}
	return e.String()
}

// newResult returns the JSON fields of a result. One with no sides has no reading.
func newResult(r identities.Result) Result {
	out := Result{
		Verdict: r.Verdict.String(), Confirmed: r.Confirmed, Defaults: r.Defaults,
		Assumptions: append([]string{}, r.Assumptions...), Notes: r.Notes,
		Reason: r.Reason, Fault: r.Fault.String(), Tried: r.Tried, Digits: r.Digits, Proof: newProof(r.Proof),
		Residual: plainText(r.Residual), Witness: newWitness(r.Witness), Repairs: newRepairs(r.Repairs),
	}
	if r.Left != nil && r.Right != nil {
		out.Reading = wording.Reading(r).String()
	}
	if r.Relation != identities.Equal {
		out.Relation = r.Relation.String()
	}
	for _, step := range r.Steps {
		out.Steps = append(out.Steps, newResult(step))
	}
	return out
}

// newWitness returns nil for no witness.
func newWitness(w *identities.Witness) *Witness {
	if w == nil {
		return nil
	}
	out := &Witness{map[string]string{}, w.Left.Exact.String(), w.Right.Exact.String(), w.Left.Decimal, w.Right.Decimal, w.Transformed}
	for _, b := range w.At {
		out.At[b.Name] = b.Value.String()
	}
	return out
}

// newRepairs returns repairs in JSON. Their edits are in words and LaTeX.
func newRepairs(repairs []identities.Repair) (out []Repair) {
	for _, repair := range repairs {
		one := Repair{Formula: repair.Formula.String(), LaTeX: typeset.LaTeX(repair.Formula)}
		if len(repair.Steps) > 0 {
			one.Proof = &proof{Steps: newProofSteps(repair.Steps)}
		}
		for _, edit := range repair.Edits {
			one.Edits = append(one.Edits, wording.Edit(edit, typeset.LaTeX))
		}
		out = append(out, one)
	}
	return out
}

// Check is the object that check prints.
type Check struct {
	Schema int `json:"schema"`
	Result
}

// NewCheck returns the object for a result.
func NewCheck(r identities.Result) Check { return Check{Version, newResult(r)} }

// Simplify is the object that simplify prints.
type Simplify struct {
	Schema      int      `json:"schema"`
	Formula     string   `json:"formula"`
	LaTeX       string   `json:"latex"`
	Reading     string   `json:"reading"`
	Assumptions []string `json:"assumptions"`
	Notes       []string `json:"notes,omitempty"`
}

// NewSimplify returns the object for a result.
func NewSimplify(s identities.Simplified) Simplify {
	return Simplify{Version, s.Formula.String(), typeset.LaTeX(s.Formula), s.Reading.String(), append([]string{}, s.Assumptions...), s.Notes}
}
