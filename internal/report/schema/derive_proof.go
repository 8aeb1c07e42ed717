package schema

// The proof of a derive report, as steps.

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/evidence"
)

// A discrepancy shows a variant wrong for every P from some value on.
type discrepancy struct {
	From  int               `json:"from"`
	By    string            `json:"by"`
	Order *int              `json:"order,omitempty"`
	Value string            `json:"value"`
	At    map[string]string `json:"at,omitempty"`
	Steps []proofStep       `json:"steps"`
	Below []variantCase     `json:"below,omitempty"`
}

// A stepList writes identities out as steps.
type stepList []proofStep

// add appends an identity, unless it is nil, and returns its index in a list of one.
func (l *stepList) add(id *evidence.Identity, rule string, uses ...int) []int {
	if id == nil {
		return nil
	}
	*l = append(*l, proofStep{exprtree.New(exprtree.Equal, id.Left, id.Right).String(), rule, append([]int{}, uses...), append([]string{}, id.Assumptions...)})
	return []int{len(*l) - 1}
}

// derivationSteps returns the identities by which the reports prove the general formula.
func derivationSteps(th evidence.Theorem) []proofStep {
	var l stepList
	uses := l.add(th.Divided, "division by the frequency", l.add(th.Density, "transform")...)
	for _, step := range th.Integrals {
		uses = append(uses, l.integral(step)...)
	}
	uses = append(uses, l.add(th.Total, "cancellation")...)
	for _, term := range th.Terms {
		uses = append(uses, l.add(&term.Transform, "transform", l.add(term.Summands, "finite sum")...)...)
	}
	uses = append(uses, l.add(th.Added, "cancellation")...)
	if len(uses) == 0 {
		uses = l.add(th.Forward, "transform")
	}
	if len(uses) > 0 && l.add(th.Inverse, "uniqueness of the inverse transform", uses...) != nil {
		uses = nil
	}
	if th.Accumulated != nil {
		l.integral(*th.Accumulated)
	} else if th.Defined != nil {
		l.add(&th.Defined.Whole, "definition", uses...)
	}
	return l
}

func (l *stepList) integral(step evidence.Step) []int {
	return l.add(&step.Integral, "fundamental theorem of calculus", append(l.add(&step.Derivative, "derivative"), l.add(&step.Start, "value at 0")...)...)
}

// newDiscrepancy returns nil for none.
func newDiscrepancy(d *evidence.Discrepancy) *discrepancy {
	if d == nil {
		return nil
	}
	by := [...]string{evidence.AtZero: "derivative at 0", evidence.AtPoint: "value", evidence.InTheLimit: "limit", evidence.Transformed: "transform"}[d.Kind]
	var l stepList
	l.add(&d.Nonzero, "sign", l.add(&d.Probed, by, l.add(&d.Residual, "residual")...)...)
	out := &discrepancy{From: d.From, By: by, Value: d.Value.String(), At: map[string]string{}, Steps: l}
	if d.Kind == evidence.AtZero {
		out.Order = &d.Order
	}
	for _, b := range d.At {
		out.At[b.Name] = b.Value.String()
	}
	for _, c := range d.Below {
		out.Below = append(out.Below, variantCase{P: c.P, Verdict: c.Verdict.String()})
	}
	return out
}
