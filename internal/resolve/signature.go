package resolve

import (
	"slices"

	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/token"
)

// A signature records that a formula defines a function with some parameters.
type signature struct {
	formula int
	params  []string
}

func (in *Info) observeSignatures(formula int) {
	for name, params := range parser.SignaturesIn(in.doc.Formulas[formula].Tokens) {
		if in.signatures == nil {
			in.signatures = map[string][]signature{}
		}
		in.signatures[name] = append(in.signatures[name], signature{formula, params})
	}
}

// signaturesOf returns the latest that the section has given to each name in some tokens of a clause, not long before.
func (in *Info) signaturesOf(tokens []token.Token, u *clause) (found map[string]parser.Signature) {
	const lookBack = 40 // formulas
	formula := u.at.Formula
	for _, t := range tokens {
		all := in.signatures[t.Text]
		end, _ := slices.BinarySearchFunc(all, formula+1, func(s signature, next int) int { return s.formula - next })
		if t.Kind != token.Name || end == 0 {
			continue
		}
		if s := all[end-1]; formula-s.formula <= lookBack && in.doc.Formulas[s.formula].Section == in.doc.Formulas[formula].Section {
			isArray := func(name string) bool {
				sort := in.symbol(name, u).Sort
				return sort == sorts.Vector || sort == sorts.Matrix
			}
			if found == nil {
				found = map[string]parser.Signature{}
			}
			found[t.Text] = parser.Signature{Params: s.params, AreScalars: !slices.ContainsFunc(s.params, isArray)}
		}
	}
	return found
}
