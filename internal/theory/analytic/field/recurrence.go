package field

import (
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/proof"
	"example.org/verify/poly"
)

const maxShift = 16

// byRecurrence moves a parameter by whole steps, until it is one of the few that a family of contiguous values is written in.
func (f *field) byRecurrence(c call) (value, bool) {
	for _, r := range c.Recurrences {
		i, order := c.Index(r.In), len(r.Terms)-1
		_, offset := c.args[i].offset()
		shift, ok := offset.Floor().Int()
		if !ok || max(shift, -shift) > maxShift {
			continue
		}
		solved := order // the term of the recurrence that the call is
		if base := f.baseShift(c, r, shift); shift < base {
			solved = 0
		} else if shift < base+order {
			continue
		}
		if v, ok := f.rewrite(c, proof.Contiguity, solvedRecurrence(c, r, solved), true); ok {
			return v, true
		}
	}
	return value{}, false
}

// baseShift returns the integer part of the least parameter that a family keeps. For a number that is next to 0, where
// the closed forms are. Otherwise it is the least in the claim, so that no value is used that might not exist.
func (f *field) baseShift(c call, r function.Recurrence, shift int) int {
	if q, ok := c.args[c.Index(r.In)].rat(); ok && len(c.Recurrences) == 1 && c.Name != "hyp0f1" {
		switch isFirstOrder := len(r.Terms) == 2; {
		case isFirstOrder && q.IsInt() && len(c.Poles) > 0:
			return 1
		case !isFirstOrder && q.Sub(q.Floor()).Cmp(ratio(1, 2)) >= 0:
			return -1
		}
		return 0
	}
	family := c.Name + strconv.Itoa(c.Index(r.In))
	for i, arg := range c.args {
		if slices.ContainsFunc(c.Recurrences, func(r function.Recurrence) bool { return c.Index(r.In) == i }) {
			_, offset := arg.offset()
			arg = f.sub(arg, number(offset.Floor()))
		}
		family += "," + f.key(arg)
	}
	base, isKnown := f.bases[family]
	if isKnown && (base <= shift || f.inDerivative) { // a derivative lowers an order, and would lower the base without end
		return base
	}
	if f.bases[family] = shift; isKnown {
		panic(restart{})
	}
	return shift
}

// solvedRecurrence returns the call as a formula in parameters, from the recurrence in which it is the given term.
func solvedRecurrence(c call, r function.Recurrence, solved int) node {
	shifted := func(j int) []node {
		params, i := build.Parameters(len(c.args)), c.Index(r.In)
		params[i] = exprtree.New(exprtree.Add, params[i], exprtree.Num(poly.Int(j-solved)))
		return params
	}
	var terms []node
	if r.Rest != "" {
		terms = append(terms, c.At(r.Rest, shifted(0)...))
	}
	for j, coef := range r.Terms {
		if j != solved && coef != "0" {
			terms = append(terms, exprtree.New(exprtree.Neg, exprtree.New(exprtree.Mul, c.At(coef, shifted(0)...), c.Call(shifted(j)...))))
		}
	}
	return exprtree.New(exprtree.Div, exprtree.Join(exprtree.Add, terms...), c.At(r.Terms[solved], shifted(0)...))
}
