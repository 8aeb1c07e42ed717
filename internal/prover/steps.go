package prover

import (
	"cmp"
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/printer"
	"example.org/verify/internal/prover/region"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// steps writes out the identities that were checked in each leaf, then the claim in that leaf, and last the claim.
func (c *comparison) steps(leaves []region.Leaf, added []sorts.Hypothesis) (steps proof.Proof) {
	var cases []int
	for _, l := range leaves {
		claim := proof.Step{Left: c.left, Right: c.right, Rule: proof.Cancellation}
		claim.Assumptions = sorts.Include(c.hypotheses(), region.Hypotheses(c.Whole.Scope, l.Path)...)
		for _, proviso := range l.Obligations.Provisos {
			claim.Assumptions = append(claim.Assumptions, proviso)
		}
		for _, check := range l.Obligations.Checks {
			if check.Rule == proof.Recurrence {
				claim.Rule = proof.Induction
			}
			claim.Uses = form.Include(claim.Uses, steps.Add(c.step(check)))
		}
		cases = form.Include(cases, steps.Add(claim))
	}
	if len(cases) > 1 {
		steps.Add(proof.Step{Left: c.left, Right: c.right, Assumptions: sorts.Include(c.hypotheses(), added...), Rule: proof.Cases, Uses: cases})
	}
	return steps
}

// hypotheses returns those of the domain.
func (c *comparison) hypotheses() (out []sorts.Hypothesis) {
	for _, name := range c.Integers {
		out = append(out, sorts.Declaration{Name: name, Sort: sorts.Integer})
	}
	for _, condition := range c.Conditions {
		out = append(out, sorts.Relation{Condition: condition})
	}
	return out
}

// step writes out a check, with what its scope knows of its variables.
func (c *comparison) step(check scope.Check) proof.Step {
	s, vars := check.In, check.Result.Vars()
	for _, t := range check.Terms {
		vars = form.Union(vars, form.Union(t.Form.Vars(), t.Weight.Vars()))
	}
	if check.Rule == proof.Derivative {
		vars = form.Union(vars, []poly.Var{check.V})
	}
	known := region.ConstraintsOf(s)
	for _, k := range known {
		vars = form.Union(vars, k.Of.Vars())
	}
	defer c.nameAuxiliaries(vars)()
	step := proof.Step{Rule: check.Rule, Right: printer.Tree(s, check.Result)}
	var terms []node
	for _, t := range check.Terms {
		term := printer.Tree(s, t.Form)
		switch weight, isNumber := t.Weight.Rat(); {
		case isNumber && weight.Is(-1):
			term = exprtree.New(exprtree.Neg, term)
		case !isNumber || !weight.Is(1):
			term = exprtree.New(exprtree.Mul, printer.Tree(s, s.Frac(t.Weight)), term)
		}
		terms = append(terms, term)
	}
	if step.Left = exprtree.Join(exprtree.Add, terms...); check.Rule == proof.Derivative {
		x := printer.Tree(s, s.Variable(check.V))
		step.Left = exprtree.Named(exprtree.Diff, x.Name(), step.Left, exprtree.Int(1), x)
	}
	for _, v := range vars {
		if s.IsInteger(v) {
			step.Assumptions = append(step.Assumptions, sorts.Declaration{Name: printer.Tree(s, s.Variable(v)).Name(), Sort: sorts.Integer})
		}
	}
	for _, k := range known {
		step.Assumptions = sorts.Include(step.Assumptions, sorts.Relation{Condition: region.Relation(s, k)})
	}
	return step
}

// nameAuxiliaries gives each variable that is no symbol of the claim a name of its own, until the function that it returns is called.
func (c *comparison) nameAuxiliaries(vars []poly.Var) (restore func()) {
	before, reserved := slices.Clone(c.Vars), c.Reserved
	for _, v := range vars {
		if int(v) <= len(c.Symbols) { // π and the symbols come first
			continue
		}
		base := cmp.Or(c.Vars[v].Name, "m")
		name := base
		for n := 1; slices.Contains(c.Reserved, name); n++ {
			name = base + "_" + strconv.Itoa(n)
		}
		c.Vars[v].Tree, c.Reserved = exprtree.Sym(name), append(slices.Clip(c.Reserved), name)
	}
	return func() { copy(c.Vars, before); c.Reserved = reserved }
}
