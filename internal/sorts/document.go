package sorts

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
)

// A Document knows which symbols a document may mean as integers: those that it declares so,
// counts with, or names as integers are named. No other symbol gets a default. The zero Document has seen nothing.
type Document struct{ integers map[string]bool }

// Declare records that the document counts with a symbol.
func (d *Document) Declare(name string) {
	if d.integers == nil {
		d.integers = map[string]bool{}
	}
	d.integers[name] = true
}

// Observe records the symbols with which a formula counts: the index of a sum or a product, and
// what stands in its bounds, under a factorial or in a subscript.
func (d *Document) Observe(formula *exprtree.Expr) {
	for e := range formula.All() {
		if e.Op() == exprtree.Sum || e.Op() == exprtree.Product {
			d.Declare(e.Name())
		}
		for i, arg := range e.Args() {
			if RoleOf(e, i).Has(counting) {
				for _, name := range exprtree.Free(arg) {
					d.Declare(name)
				}
			}
		}
	}
}

// IsIntegerName reports whether a symbol is named as integers are: by a letter from i to n, with any subscript or primes.
func IsIntegerName(name string) bool {
	letter, _, _ := strings.Cut(strings.TrimRight(name, "'"), "_")
	return len(letter) == 1 && strings.ContainsAny(letter, "ijklmnIJKLMN")
}

// Said holds the symbols that a document declares at one place. They prevail over its names and its habits.
type Said struct {
	Integers, Reals []string
	Counted         []string // those that are integers elsewhere, and so get the default, as a symbol does that is counted with
	Unbounded       []string // the integers of which no least value is stated: as an exponent, such a one may be negative
}

// Declares reports whether a domain gives a name a sort.
func (d Domain) Declares(name string) bool { return d.SortOf(name) != Real || d.declaresReal(name) }

// Domain returns the one in which a step is judged: what is assumed, and what the document's inequalities state.
// Each symbol that would get a default is declared real if nothing speaks for an integer, and is declared
// an integer if the document does. An inequality such as n ≥ 0 takes the place of n ≥ 1, and leaves n an integer.
func (d *Document) Domain(assumed Domain, said Said, inequalities []*exprtree.Expr, formulas ...*exprtree.Expr) Domain {
	out, restricted := assumed, exprtree.Free(inequalities...)
	isCounted := func(name string) bool {
		return d.integers[name] || slices.Contains(said.Integers, name) || slices.Contains(said.Counted, name)
	}
	mayBeInteger := func(name string) bool {
		return (isCounted(name) || IsIntegerName(name)) && !slices.Contains(said.Reals, name)
	}
	for _, each := range assumed.Defaults(formulas...) {
		switch {
		case assumed.SortOf(each.Name) > Function:
		case !each.Required && !mayBeInteger(each.Name):
			out = out.With(Declaration{each.Name, Real})
		case slices.Contains(restricted, each.Name), slices.Contains(said.Unbounded, each.Name) && Roles(formulas...)[each.Name] == InExponent:
			out = out.With(Declaration{each.Name, Integer})
		case isCounted(each.Name):
			out = out.With(each.Hypothesis())
		}
	}
	for _, name := range said.Integers {
		out = out.With(Declaration{name, Integer})
	}
	for _, c := range inequalities {
		out = out.With(Relation{c})
	}
	for e := range exprtree.Join(exprtree.Add, formulas...).All() {
		if e.Op() == exprtree.Limit && !mayBeInteger(e.Name()) && !out.ListsInteger(e.Name()) && out.OfLimit(e) == Integer {
			out = out.With(Declaration{e.Name(), Real})
		}
	}
	return out
}

// BasesOfRealPowers returns the free symbols that are raised to a power with a symbol in it that is declared real.
func (d Domain) BasesOfRealPowers(formulas ...*exprtree.Expr) []string {
	var bases []*exprtree.Expr
	for e := range exprtree.Join(exprtree.Add, formulas...).All() {
		if e.Op() == exprtree.Pow && e.Arg(0).Op() == exprtree.Symbol && slices.ContainsFunc(exprtree.Free(e.Arg(1)), d.declaresReal) {
			bases = append(bases, e.Arg(0))
		}
	}
	free := exprtree.Free(formulas...)
	return slices.DeleteFunc(exprtree.Free(bases...), func(name string) bool { return !slices.Contains(free, name) })
}
