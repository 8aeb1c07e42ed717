package substitution

import (
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
)

// A name such as a_k is a symbol, and a term a[k] only in a formula that sums over a subscript of a or computes one.
// So its definition has a rule for each, and says nothing of any other symbol, such as a_0.

// RulesOfAll returns the rules of some definitions, ordered so that the definition of one term prevails over that of all.
func RulesOfAll(definitions []exprtree.Definition) []*Rule {
	var terms, rest, general []*Rule
	for _, d := range definitions {
		rest = append(rest, Rules(d)...)
		term, ok := asTerm(d.Name)
		if !ok || len(d.Params) > 0 || hidesSubscript(d.Value, term.Arg(0)) {
			continue
		}
		terms = append(terms, &Rule{Pattern: term, Value: d.Value})
		if index := term.Arg(0); index.Op() == exprtree.Symbol && d.Value.Uses(index.Name()) && !hasTermOf(d.Value, term.Name()) {
			general = append(general, &Rule{term, d.Value, []string{index.Name()}})
		}
	}
	for _, r := range general {
		isRival := func(other *Rule) bool { return other != r && other.Pattern.Name() == r.Pattern.Name() }
		if !slices.ContainsFunc(general, isRival) { // beside F_m = m·a, the k of F_k = k·x is a label
			rest = append(rest, r)
		}
	}
	all := slices.Clone(terms)
	for _, r := range rest {
		all = append(all, r.except(terms)...)
	}
	return all
}

// except returns a rule as it is, unless it gives all terms of a sequence and some numbered ones have their own. Then one
// rule tells those cases apart, and a second gives the rest, so that its parameter captures no symbol of theirs.
func (r *Rule) except(terms []*Rule) []*Rule {
	if r.Pattern.Op() != exprtree.Index || len(r.Params) != 1 {
		return []*Rule{r}
	}
	index := exprtree.Sym("k_\x00") // no text can name it
	var cases []node
	for _, t := range terms {
		if t.Pattern.Name() == r.Pattern.Name() && t.Pattern.Arg(0).Op() == exprtree.Number {
			cases = append(cases, exprtree.New(exprtree.Equal, index, t.Pattern.Arg(0)), t.Value)
		}
	}
	if len(cases) == 0 {
		return []*Rule{r}
	}
	rest := exprtree.Named(exprtree.Index, r.Pattern.Name()+"\x00", r.Pattern.Arg(0))
	return []*Rule{
		{r.Pattern.With(index), exprtree.New(exprtree.Cases, append(cases, rest.With(index))...), []string{index.Name()}},
		{rest, r.Value, r.Params},
	}
}

// asTerm returns a name with a subscript as the term of a sequence.
func asTerm(name string) (node, bool) {
	sequence, subscript, ok := strings.Cut(name, "_")
	if !ok {
		return nil, false
	}
	if n, err := strconv.Atoi(subscript); err == nil {
		return exprtree.Named(exprtree.Index, sequence, exprtree.Int(n)), true
	}
	return exprtree.Named(exprtree.Index, sequence, exprtree.Sym(subscript)), true
}

// hidesSubscript reports whether an index stands in the name of a symbol of e, where it could not vary.
func hidesSubscript(e, index node) bool {
	return index.Op() == exprtree.Symbol &&
		slices.ContainsFunc(exprtree.Free(e), func(name string) bool { return strings.HasSuffix(name, "_"+index.Name()) })
}

func hasTermOf(e node, sequence string) bool {
	for n := range e.All() {
		if n.Op() == exprtree.Index && n.Name() == sequence {
			return true
		}
	}
	return false
}
