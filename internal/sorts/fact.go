package sorts

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
)

// A fact is a hypothesis that a Domain holds as an exprtree.Is node.
type fact interface {
	Hypothesis
	node() *exprtree.Expr
}

// A Property is a kind of matrix.
type Property string

// The properties.
const (
	Square           Property = "square"
	Symmetric        Property = "symmetric"
	SkewSymmetric    Property = "skew"
	Diagonal         Property = "diagonal"
	Invertible       Property = "invertible"
	Orthogonal       Property = "orthogonal"
	Idempotent       Property = "idempotent"
	PositiveDefinite Property = "positive definite"
)

var properties = []Property{Square, Symmetric, SkewSymmetric, Diagonal, Invertible, Orthogonal, Idempotent, PositiveDefinite}

// A HasProperty says that a name stands for a matrix of some kind.
type HasProperty struct {
	Name     string
	Property Property
}

// An Independence says that names stand for mutually independent random variables.
// A single name is that of a sequence, whose terms are independent.
type Independence struct {
	Names     []string
	Identical bool // they have one distribution, too
}

const (
	independent = "independent"
	iid         = "iid"
)

// DescribesRandom reports whether a word that LeadingAdjective found is said of random variables.
func DescribesRandom(adjective string) bool {
	return adjective == independent || adjective == iid || adjective == Random.String()
}

// A Distribution says that a name stands for a random variable with a known law.
type Distribution struct {
	Name       string
	Family     string // with a capital letter, such as "Poisson"
	Parameters []*exprtree.Expr
	Term       *exprtree.Expr // the general term of a sequence or a process, such as X[i] or D(t), or nil
}

func (HasProperty) hypothesis()  {}
func (Independence) hypothesis() {}
func (Distribution) hypothesis() {}

func (h HasProperty) String() string  { return h.node().String() }
func (i Independence) String() string { return i.node().String() }
func (d Distribution) String() string { return d.node().String() }

func (d Declaration) node() *exprtree.Expr { return is(d.Sort.String(), d.Name) }
func (h HasProperty) node() *exprtree.Expr { return is(string(h.Property), h.Name) }

func (i Independence) node() *exprtree.Expr {
	if i.Identical {
		return is(iid, i.Names...)
	}
	return is(independent, i.Names...)
}

func (d Distribution) node() *exprtree.Expr {
	return exprtree.Named(exprtree.Is, d.Family, append([]*exprtree.Expr{cmp.Or(d.Term, exprtree.Sym(d.Name))}, d.Parameters...)...)
}

func is(word string, names ...string) *exprtree.Expr {
	subjects := make([]*exprtree.Expr, len(names))
	for i, name := range names {
		subjects[i] = exprtree.Sym(name)
	}
	return exprtree.Named(exprtree.Is, word, subjects...)
}

// factOf returns the hypothesis that an Is node stands for.
func factOf(c *exprtree.Expr) Hypothesis {
	word, name := c.Name(), c.Arg(0).Name()
	if i := slices.IndexFunc(beyondReals, func(s Sort) bool { return s.String() == word }); i >= 0 {
		return Declaration{name, beyondReals[i]}
	}
	switch {
	case word == independent, word == iid:
		return Independence{exprtree.Free(c.Args()...), word == iid}
	case word == tendsTo && len(c.Args()) == 3:
		return approachOf(c)
	case slices.Contains(properties, Property(word)):
		return HasProperty{name, Property(word)}
	}
	d := Distribution{Name: name, Family: word, Parameters: c.Args()[1:]}
	if c.Arg(0).Op() != exprtree.Symbol {
		d.Term = c.Arg(0)
	}
	return d
}

// LeadingAdjective returns the word with which a text starts, if that is a sort, a property or "independent".
func LeadingAdjective(text string) (string, bool) {
	words := []string{independent, iid}
	for s := range Vector + 1 {
		words = append(words, s.String())
	}
	for _, p := range properties {
		words = append(words, string(p))
	}
	for _, word := range words {
		if strings.HasPrefix(text, word) {
			return word, true
		}
	}
	return "", false
}

// Described returns what a word that LeadingAdjective found says of the names.
func Described(names []string, adjective string) (out []Hypothesis) {
	if adjective == independent || adjective == iid {
		return []Hypothesis{Independence{names, adjective == iid}}
	}
	for _, name := range names {
		var h Hypothesis = HasProperty{name, Property(adjective)}
		for s := range Vector + 1 {
			if s.String() == adjective {
				h = Declaration{name, s}
			}
		}
		out = append(out, h)
	}
	return out
}

func (d Domain) withFact(f fact) Domain {
	if c := f.node(); !slices.ContainsFunc(d.Conditions, c.Same) {
		d.Conditions = append(d.Conditions, c)
	}
	return d
}

// Facts returns the hypotheses of one type that make a name something other than a real number, in order.
func Facts[H Hypothesis](d Domain) (out []H) {
	for _, c := range d.Conditions {
		if c.Op() != exprtree.Is {
			continue
		}
		if h, ok := factOf(c).(H); ok {
			out = append(out, h)
		}
	}
	return out
}

// Is reports whether the domain gives a name one of the sorts Complex, Random, Matrix and Vector, by a declaration or by another fact.
// A name may have several, as a random vector has.
func (d Domain) Is(name string, sort Sort) bool {
	return slices.ContainsFunc(Facts[Hypothesis](d), func(h Hypothesis) bool {
		switch h := h.(type) {
		case Declaration:
			return h.Name == name && h.Sort == sort
		case HasProperty:
			return h.Name == name && sort == Matrix
		case Independence:
			return slices.Contains(h.Names, name) && sort == Random
		case Distribution:
			return h.Name == name && sort == Random
		}
		return false
	})
}

// SortOf returns the sort of a symbol or a sequence. Of several, it is the first of Matrix, Vector, Random, Complex and Integer.
func (d Domain) SortOf(name string) Sort {
	if i := slices.IndexFunc(beyondReals, func(s Sort) bool { return d.Is(name, s) }); i >= 0 {
		return beyondReals[i]
	}
	if d.ListsInteger(name) {
		return Integer
	}
	return Real
}

// ForReals returns the domain without its facts on names that are no real numbers, and without the relations on those.
// The error names such a symbol that the formulas use, or that a relation ties to a real one.
func (d Domain) ForReals(formulas ...*exprtree.Expr) (Domain, error) {
	if slices.ContainsFunc(formulas, function.HasMatrixOperator) || slices.ContainsFunc(d.Conditions, function.HasMatrixOperator) {
		return d, errors.New("this use of matrices or vectors is not decided")
	}
	if !slices.ContainsFunc(d.Conditions, func(c *exprtree.Expr) bool { return c.Op() == exprtree.Is }) {
		return d, nil
	}
	for _, e := range formulas {
		if err := d.checkReal(e); err != nil {
			return d, err
		}
	}
	isReal := func(name string) bool { return !slices.Contains(beyondReals, d.SortOf(name)) }
	reals := Domain{Integers: d.Integers}
	for _, c := range d.Conditions {
		if c.Op() == exprtree.Is {
			continue
		}
		if err := d.checkReal(c); err == nil {
			reals.Conditions = append(reals.Conditions, c)
		} else if slices.ContainsFunc(exprtree.Free(c), isReal) {
			return d, err
		}
	}
	return reals, nil
}

// checkReal returns an error if a formula has a name whose values are no real numbers.
func (d Domain) checkReal(e *exprtree.Expr) error {
	names := exprtree.Free(e)
	for part := range e.All() {
		if part.Op() == exprtree.Index || part.Op() == exprtree.Apply {
			names = append(names, part.Name())
		}
	}
	for _, name := range names {
		if sort := d.SortOf(name); slices.Contains(beyondReals, sort) {
			return fmt.Errorf("the assumption %q makes %s no real number, and this use of it is not decided", Declaration{name, sort}, name)
		}
	}
	return nil
}
