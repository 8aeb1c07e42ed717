package certify

import (
	"slices"

	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// A generator whose summand holds its bound, such as Σ C(n,k), does not cancel against its closed form. But the
// differences D(n), D(n−1), … of the sides are written in the same few generators, and so are linearly dependent.

// recurrences has the library's lemma for each order.
var recurrences = []word{"first_order", "second_order"}

// byRecurrence proves an equation by induction, if a generator is left over. The coefficient of that generator is divided
// out first where it can be, since each of its zeros would be a pole of the recurrence.
func (c *certifier) byRecurrence(given hypotheses, goal *term.Term, left residual) (proof script) {
	isSum := func(v poly.Var) bool { return c.atoms[v].Op == term.Sum }
	products, coefficients, ok := c.collect(left, func(v poly.Var) bool { return !c.isSymbol(v) })
	at := slices.IndexFunc(products, func(product poly.Frac) bool { return slices.ContainsFunc(product.Vars(), isSum) })
	if !ok || at < 0 {
		return nil
	}
	lead := coefficients[at].Num().Frac()
	if quotient := c.Times(left, c.Raised(lead, -1)); len(lead.Vars()) > 1 && len(quotient.Den()) == len(left.Den()) {
		q, e := c.fractionTerm(lead), c.fractionTerm(quotient)
		if proof = c.vanishesByInduction(given, e, left); proof != nil {
			rest := term.New(term.Equal, goal.Args[0], term.New(term.Add, goal.Args[1], term.New(term.Mul, q, e)))
			return do("apply (modulo $ $); [$ | exact $]", q, e, proof, c.prove(given, rest))
		}
	}
	if proof = c.vanishesByInduction(given, term.New(term.Sub, goal.Args[0], goal.Args[1]), left); proof != nil {
		return do("apply Rminus_diag_uniq; $", proof)
	}
	return nil
}

// vanishesByInduction proves that a term is 0, by induction on a symbol that stands in one of the generators that are left over.
func (c *certifier) vanishesByInduction(given hypotheses, t *term.Term, left residual) (proof script) {
	for order := 1; order <= len(recurrences); order++ {
		for _, n := range term.Free(t) {
			inSum := func(v poly.Var) bool { return c.atoms[v].Op == term.Sum && c.atoms[v].Uses(n) }
			if n.Sort != term.Integer || !slices.ContainsFunc(left.Vars(), inSum) {
				continue
			}
			if first := c.firstValue(given, n); first != nil && attempt(func() { proof = c.induction(given, term.New(term.Lambda, n, t), first, order) }) {
				return proof
			}
		}
	}
	return nil
}

// firstValue returns the greatest lower bound that a hypothesis gives to an integer symbol.
func (c *certifier) firstValue(given hypotheses, n *term.Term) (first *term.Term) {
	v := c.variable(term.AsReal(n))
	a := c.arithmetic(given, term.Integer)
	for _, f := range a.facts {
		if bound := v.Poly().Sub(f.P); form.Coefficient(f.P, v).Is(1) && (first == nil || !a.implies(term.LessEq, c.integer(first).Sub(bound))) {
			first = c.integerTerm(bound)
		}
	}
	return first
}

// induction proves that a function is 0 at its own variable.
func (c *certifier) induction(given hypotheses, difference, first *term.Term, order int) script {
	n := difference.Args[0]
	k := given.fresh(term.Var("k", term.Integer), difference, n)
	shifted := func(op term.Op, t *term.Term, by int) *term.Term {
		if by == 0 {
			return t
		}
		return term.New(op, t, term.Int(by, term.Integer))
	}
	later, last := term.New(term.Less, shifted(term.Add, first, order-1), k), term.New(term.LessEq, k, n)
	within := given.with(later, last)
	var values, weights []*term.Term
	for back := range order + 1 {
		values = append(values, difference.At(shifted(term.Sub, k, back)))
	}
	if q, asked := signal.Catch[question](func() { weights = c.dependence(within, values) }); asked {
		c.decide(given, q.relation.Subst(k, n)) // that makes more initial values
		panic(unable("a recurrence depends on whether %v", q.relation))
	}
	functions, initial := do("$", difference), script{}
	var terms []*term.Term
	for i, weight := range weights {
		functions = do("$ $", functions, term.New(term.Lambda, k, weight))
		terms = append(terms, term.New(term.Mul, weight, values[i+1]))
		initial = do("$exact $ | ", initial, c.prove(given, term.New(term.Equal, difference.At(shifted(term.Add, first, i)), zero)))
	}
	step := c.prove(within, term.New(term.Equal, values[0], term.Fold(term.Add, terms...)))
	return do("apply ($ $ $ $); [lia | $intros $ $; exact $]", recurrences[order-1], functions, first, n, initial, k, c.intros(given, later, last), step)
}

// dependence returns the weights, rational in the symbols, under which the later terms add up to the first.
func (c *certifier) dependence(given hypotheses, terms []*term.Term) (weights []*term.Term) {
	none := signal.Unable{Why: "the sides obey no recurrence of a low order"}
	rows := map[string]int{}
	var columns [][]poly.Frac
	for _, t := range terms {
		products, coefficients, ok := c.collect(c.normal(given, t), func(v poly.Var) bool { return !c.isSymbol(v) })
		if !ok {
			panic(none)
		}
		column := make([]poly.Frac, len(rows)+len(products))
		for i, product := range products {
			key := product.Text(form.VarName)
			if _, seen := rows[key]; !seen {
				rows[key] = len(rows)
			}
			column[rows[key]] = coefficients[i]
		}
		columns = append(columns, column)
	}
	solution, ok := c.Solve(columns[1:], columns[0])
	if !ok {
		panic(none)
	}
	for _, weight := range solution {
		weights = append(weights, c.fractionTerm(weight))
		c.normal(given, weights[len(weights)-1]) // asks of its poles
	}
	return weights
}
