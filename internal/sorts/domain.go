package sorts

import (
	"slices"

	"example.org/verify/exprtree"
)

// A Domain says which values the symbols take. A symbol is real unless it is listed.
//
// It has the fields of the public identities.Assumptions and series.Domain. They have no list of
// reals, so "x real" travels as the condition x < ∞, and any other sort or fact as an exprtree.Is node.
// Only this package writes or reads those forms.
type Domain struct {
	Integers   []string
	Conditions []*exprtree.Expr
}

// An IntegerFrom declares an integer with its least value, as "n integer >= 1" does.
type IntegerFrom struct {
	Name  string
	Least *exprtree.Expr
}

func (IntegerFrom) hypothesis() {}

func (i IntegerFrom) String() string { return i.Name + " integer >= " + i.Least.String() }

// With returns the domain narrowed by declarations and relations. Other hypotheses say nothing that it can express.
func (d Domain) With(hypotheses ...Hypothesis) Domain {
	d = Domain{slices.Clip(d.Integers), slices.Clip(d.Conditions)}
	for _, h := range hypotheses {
		switch h := h.(type) {
		case Declaration:
			switch {
			case h.Sort == Integer && !d.ListsInteger(h.Name):
				d.Integers = append(d.Integers, h.Name)
			case h.Sort == Real && !d.declaresReal(h.Name):
				d.Conditions = append(d.Conditions, exprtree.New(exprtree.Less, exprtree.Sym(h.Name), exprtree.New(exprtree.Infinity)))
			case slices.Contains(beyondReals, h.Sort):
				d = d.withFact(h)
			}
		case fact:
			d = d.withFact(h)
		case IntegerFrom:
			d = d.With(Declaration{h.Name, Integer}, Relation{exprtree.New(exprtree.LessEq, h.Least, exprtree.Sym(h.Name))})
		case Relation:
			d.Conditions = append(d.Conditions, h.Condition)
		}
	}
	return d
}

// ListsInteger reports whether a symbol is listed as an integer.
func (d Domain) ListsInteger(name string) bool { return slices.Contains(d.Integers, name) }

func isRealDeclaration(c *exprtree.Expr) bool {
	return c.Op() == exprtree.Less && c.Arg(0).Op() == exprtree.Symbol && c.Arg(1).Op() == exprtree.Infinity
}

func (d Domain) declaresReal(name string) bool {
	return slices.ContainsFunc(d.Conditions, func(c *exprtree.Expr) bool { return isRealDeclaration(c) && c.Arg(0).Name() == name })
}

// Relations returns the conditions that restrict values, with each conjunction taken apart.
func (d Domain) Relations() (relations []*exprtree.Expr) {
	for _, c := range d.Conditions {
		if c.Op() == exprtree.And {
			relations = append(relations, Domain{Conditions: c.Args()}.Relations()...)
		} else if !isRealDeclaration(c) && c.Op() != exprtree.Is {
			relations = append(relations, c)
		}
	}
	return relations
}

// Hypotheses returns the domain as it could be stated: the integers, each with its least value, and then the conditions.
func (d Domain) Hypotheses() (out []Hypothesis) {
	conditions := slices.Clone(d.Conditions)
	for _, name := range d.Integers {
		if i := slices.IndexFunc(conditions, func(c *exprtree.Expr) bool { return givesLeastValue(c, name) }); i >= 0 {
			out, conditions = append(out, IntegerFrom{name, conditions[i].Arg(0)}), slices.Delete(conditions, i, i+1)
		} else {
			out = Include(out, Declaration{name, Integer})
		}
	}
	restricted := exprtree.Free(d.Relations()...)
	for _, c := range conditions {
		if c.Op() == exprtree.Is {
			out = Include(out, factOf(c))
		} else if !isRealDeclaration(c) {
			out = Include(out, Relation{c})
		} else if name := c.Arg(0).Name(); !slices.Contains(restricted, name) && !d.ListsInteger(name) {
			out = Include(out, Declaration{name, Real})
		}
	}
	return out
}

func givesLeastValue(c *exprtree.Expr, name string) bool {
	if c.Op() != exprtree.LessEq || !c.Arg(1).Same(exprtree.Sym(name)) {
		return false
	}
	_, isNumber := c.Arg(0).Rat()
	return isNumber
}
