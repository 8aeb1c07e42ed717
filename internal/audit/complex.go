package audit

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/sorts"
)

// withConjugates reads a bar over a letter as the conjugate, where the letter is declared complex. It keeps nil.
func (a *auditor) withConjugates(e node, at resolve.Pos) node {
	if e == nil {
		return nil
	}
	conjugates := map[string]node{}
	for _, name := range exprtree.Free(e) {
		if letter, isBarred := strings.CutPrefix(name, "bar"); isBarred && letter != "" {
			if s := a.Symbol(letter, at); s.Sort == sorts.Complex && s.Evidence == resolve.Declared {
				conjugates[name] = function.Apply("conjugate", "(", exprtree.Sym(letter))
			}
		}
	}
	if len(conjugates) == 0 {
		return e
	}
	return e.Subst(conjugates)
}

// withImaginaryUnit reads i as √−1, with a note, if facts such as z = 3 + 4i have left no other symbol and the document does not count with it.
func (j *judge) withImaginaryUnit(s sides, facts []offer) (_ sides, notes []string) {
	isComplex := func(o offer) bool { return o.Pattern.Op() == exprtree.Symbol && isComplexLiteral(o.Value) }
	if !slices.Equal(s.symbols(), []string{"i"}) || resolve.HasUnknown(s.both()) || !slices.ContainsFunc(facts, isComplex) || j.Symbol("i", j.at).IsNumber() {
		return s, nil
	}
	unit := map[string]node{"i": exprtree.New(exprtree.Imaginary)}
	return s.apply(func(e node) node { return e.Subst(unit) }), []string{"i is read as the imaginary unit"}
}

// isComplexLiteral reports whether e is a number plus a multiple of the letter i.
func isComplexLiteral(e node) bool {
	terms := termsOf(e)
	return len(terms) == 2 && slices.Equal(exprtree.Free(e), []string{"i"}) && !terms[0].Uses("i") && linearIn(e, []string{"i"}) && !resolve.HasUnknown(e)
}

// byComplex: the prose may keep a complex number on a line or a circle.
func (j *judge) byComplex(r reading) []alternative {
	for _, s := range j.Symbols(j.at, r.left, r.right) {
		if s.Sort == sorts.Complex && !j.isMarkedClaim() && !j.isQuantified(r) && !j.askDiffer(r.sides) {
			return []alternative{possible(Unstated, "it does not hold for every complex %s; %s", s.Name, claimAdvice)}
		}
	}
	return nil
}
