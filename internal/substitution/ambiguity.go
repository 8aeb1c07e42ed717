package substitution

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
)

// Known is what has been said of the names of a formula.
type Known struct {
	Rules     []*Rule
	Relations []*exprtree.Expr
	Functions []string // the names that are declared or defined as functions
}

// BareFunction returns an error if a function stands under a binder without its argument, once the
// rules are put in. A prover would hold it fixed, so no verdict on the formula can be trusted.
func (k Known) BareFunction(formula *exprtree.Expr) error {
	for _, name := range exprtree.Free(formula) {
		if !k.isOnlyFunction(name) {
			continue
		}
		for e := range formula.All() {
			if e.Op().Binds() && e.Name() != name && e.Arg(0).Uses(name) {
				return fmt.Errorf("the function %s has no argument, and may vary with %s; write %[1]s(%[2]s)", name, e.Name())
			}
		}
	}
	return nil
}

// isOnlyFunction reports whether a name is a function's, and no definition uses it as a symbol too, as a[k] = a·k does.
func (k Known) isOnlyFunction(name string) bool {
	return slices.Contains(k.Functions, name) && !slices.ContainsFunc(k.Rules, func(r *Rule) bool { return r.Pattern.Name() == name && r.Value.Uses(name) })
}

// Ambiguity returns an error if the formula, with the rules put in, still has a name that may mean something defined.
// A proof holds for any value of that name, but a witness may give it one that the author has ruled out.
func (k Known) Ambiguity(formula *exprtree.Expr) error {
	for _, symbol := range exprtree.Free(formula) {
		if k.isOnlyFunction(symbol) {
			return fmt.Errorf("the function %s has no argument; write one", symbol)
		}
		if err := k.primed(symbol); err != nil {
			return err
		}
		if err := k.subscripted(symbol, formula); err != nil {
			return err
		}
	}
	for e := range formula.All() {
		for _, r := range k.Rules {
			if r.Pattern.Op() != exprtree.Symbol {
				continue
			}
			name := r.Pattern.Name()
			if e.Op() == exprtree.Apply && e.Name() == name {
				return fmt.Errorf("%s is defined as a symbol, and stands as a function in %v; define it with a parameter", name, e)
			}
			if e.Op() == exprtree.Index && strings.HasPrefix(name, e.Name()+"_") {
				return fmt.Errorf("the definition of %s may bear on %v; write out the terms, or define %s[k]", name, e, e.Name())
			}
		}
	}
	return nil
}

// primed returns an error if a symbol is a name with primes, and that name is defined or assumed equal to something.
func (k Known) primed(symbol string) error {
	name := strings.TrimRight(symbol, "'")
	if name == symbol {
		return nil
	}
	var about []node
	for _, r := range k.Rules {
		if r.Pattern.Name() == name {
			about = append(about, r.Pattern, r.Value)
		}
	}
	for _, r := range k.Relations {
		if r.Op() == exprtree.Equal && r.Uses(name) && !r.Uses(symbol) {
			about = append(about, r)
		}
	}
	if len(about) == 0 {
		return nil
	}
	advice := "write diff, with its variable"
	if others := slices.DeleteFunc(exprtree.Free(about...), func(s string) bool { return s == name }); len(others) == 1 {
		advice = fmt.Sprintf("write diff(%s, %s)", name, others[0])
		if order := len(symbol) - len(name); order > 1 {
			advice = fmt.Sprintf("write diff(%s, %s, %d)", name, others[0], order)
		}
	}
	return fmt.Errorf("%s may be a symbol of its own or a derivative; %s", symbol, advice)
}

// subscripted returns an error if a symbol such as a_2 may be a term of what a definition such as a_k = k² gives.
func (k Known) subscripted(symbol string, formula node) error {
	term, ok := asTerm(symbol)
	if !ok || !mayCount(term.Arg(0), formula) {
		return nil
	}
	for _, r := range k.Rules {
		if len(r.Params) == 1 && r.Pattern.Op() == exprtree.Index && r.Pattern.Name() == term.Name() && mayCount(r.Pattern.Arg(0), formula) {
			return fmt.Errorf("%s may be a symbol of its own or a term of the sequence %s; write %v for the term", symbol, term.Name(), term)
		}
	}
	return nil
}

// mayCount reports whether a subscript is a number, is named as integers are, or is the variable of a binder in the formula.
func mayCount(subscript, formula node) bool {
	for e := range formula.All() {
		if e.Op().Binds() && e.Name() == subscript.Name() {
			return true
		}
	}
	return subscript.Op() == exprtree.Number || sorts.IsIntegerName(subscript.Name())
}
