package scope

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/poly"
)

// While State.Recording is set, an evaluation leaves a tree of what it worked out, from which the steps of a proof are written.
// Recording spends no work and asks no question, so the evaluation is the same with and without it.

// A Record says that a subject was found to equal Result in a scope, by way of the records under it.
// One without a subject is no step of its own, and only says that its rule was used.
type Record struct {
	Rule   proof.Rule
	In     *Scope
	Of     Subject
	Result form.Form
	Parts  []Record
}

// A Subject is the left side of a record.
type Subject interface{ subject() }

// Written is a part of the claim, with the values that its symbols had.
type Written struct {
	Tree  *exprtree.Expr
	Value func(symbol string) form.Form
}

// DerivativeOf is the derivative of a form.
type DerivativeOf struct {
	Form form.Form
	V    poly.Var
}

// A Combination is a sum of weighted forms.
type Combination []Weighted

// A Range is the sum or the integral of a form.
type Range struct {
	Op     exprtree.Op
	Body   form.Form
	V      poly.Var
	Lo, Hi Point
}

// A Call is a function at some forms.
type Call struct {
	Op   exprtree.Op
	Args []form.Form
}

// NearSign is the sign that Result has while a variable is near its place. The records around it hold only that near.
type NearSign int

func (Written) subject()      {}
func (DerivativeOf) subject() {}
func (Combination) subject()  {}
func (Range) subject()        {}
func (Call) subject()         {}
func (NearSign) subject()     {}

// Record runs a rule, and records its result with all that it recorded on the way. A rule that is abandoned leaves nothing.
func (s *Scope) Record(rule proof.Rule, of Subject, work func() form.Form) form.Form {
	if !s.Recording {
		return work()
	}
	outer := s.Obligations.Records
	s.Obligations.Records = nil
	defer func() { s.Obligations.Records = outer }()
	result := work()
	outer = append(outer, Record{rule, s, of, result, s.Obligations.Records})
	return result
}

// Note records that a rule was used, where that makes no step of its own.
func (s *Scope) Note(rule proof.Rule) { s.Record(rule, nil, func() form.Form { return nil }) }

// Checkpoint returns a function that forgets what is recorded after now, for a rule that starts again.
func (s *Scope) Checkpoint() (rewind func()) {
	n := len(s.Obligations.Records)
	return func() { s.Obligations.Records = slices.Clip(s.Obligations.Records[:n]) }
}

// recordSign records the sign that a form has near a place.
func (s *Scope) recordSign(f form.Form, sign int) int {
	if s.Recording && sign != 0 {
		s.Obligations.Records = append(s.Obligations.Records, Record{In: s, Of: NearSign(sign), Result: f})
	}
	return sign
}
