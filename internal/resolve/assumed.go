package resolve

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
)

// This file finds what the directives at a formula say of its symbols.

// splitFacts cuts the text of an assume at each ", " outside brackets, but for those in a list of names, as in "X, Y independent".
func splitFacts(text string) (facts []string) {
	start, last, depth := 0, 0, 0
	for i, c := range text {
		switch {
		case strings.ContainsRune("([{", c):
			depth++
		case strings.ContainsRune(")]}", c):
			depth--
		case depth == 0 && strings.HasPrefix(text[i:], ", "):
			if !isBareName(strings.TrimSpace(text[last:i])) {
				facts, start = append(facts, text[start:i]), i+len(", ")
			}
			last = i + len(", ")
		}
	}
	return append(facts, text[start:])
}

func isBareName(text string) bool {
	read, err := parser.Parse(text, parser.Options{})
	return err == nil && IsName(read.Expr) && !strings.Contains(text, " ")
}

// needsTheory reports whether an equation is about moments or matrices, so that no symbol may be isolated in it as a number would be.
func (in *Info) needsTheory(equation node, formula int) bool {
	isMatrix := func(name string) bool { return in.directed(name, formula).noun >= aVector }
	return !IsName(equation.Arg(0)) && (function.HasStatistic(equation) || slices.ContainsFunc(namesIn(equation), isMatrix))
}

// subjectsOfFact returns the names that a hypothesis is about, and the noun that it gives them, if any.
func subjectsOfFact(h sorts.Hypothesis) ([]string, noun) {
	switch h := h.(type) {
	case sorts.Declaration:
		for n := aReal; n <= aMatrix; n++ {
			if nouns[n].sort == h.Sort {
				return []string{h.Name}, n
			}
		}
	case sorts.HasProperty:
		return []string{h.Name}, aMatrix
	case sorts.Independence:
		return h.Names, aRandom
	case sorts.Distribution:
		return []string{h.Name}, aRandom
	case sorts.Relation:
		return namesIn(h.Condition), noNoun
	}
	return nil, noNoun
}

// directed returns what the directives at a formula declare a name to be. That of a sequence covers its terms, if they are random.
func (in *Info) directed(name string, formula int) Symbol {
	s := Symbol{Name: name}
	letter, _, _ := strings.Cut(name, "_")
	for _, a := range in.assumes {
		names, n := subjectsOfFact(a.value)
		if n > s.noun && a.covers(formula) && (slices.Contains(names, name) || n == aRandom && slices.Contains(names, letter)) {
			s = Symbol{Name: name, Sort: nouns[n].sort, Evidence: Declared, Place: a.Place, noun: n}
		}
	}
	return s
}

// directedRandom returns the names that the directives at a formula make random: by a declaration, or by a let in terms of such names.
func (in *Info) directedRandom(formula int) map[string]bool {
	random := map[string]bool{}
	for _, a := range in.assumes {
		if names, n := subjectsOfFact(a.value); n == aRandom && a.covers(formula) {
			for _, name := range names {
				random[name] = true
			}
		}
	}
	for grown := len(random) > 0; grown; {
		grown = false
		for _, let := range in.lets {
			name, value := let.value.Pattern.Name(), let.value.Value
			isRandom := slices.ContainsFunc(namesIn(value), func(name string) bool { return random[name] }) && !function.HasStatistic(value) && !value.Has(exprtree.Opaque)
			if isRandom && !random[name] && let.covers(formula) {
				random[name], grown = true, true
			}
		}
	}
	return random
}

// assumed returns what the directives at a formula assume about the names in some sides and in their distributions, and declare of the variables of their limits.
func (in *Info) assumed(formula int, sides []node) (d sorts.Domain) {
	if len(in.assumes) == 0 {
		return d
	}
	all := exprtree.Join(exprtree.Add, sides...)
	names, limits := namesIn(all), []string{}
	for e := range all.All() {
		if e.Op() == exprtree.Limit {
			limits = append(limits, e.Name())
		}
	}
	for _, name := range names {
		if letter, _, _ := strings.Cut(name, "_"); in.directed(name, formula).noun == aRandom {
			names = append(names, letter)
		}
	}
	for _, a := range in.assumes {
		if law, ok := a.value.(sorts.Distribution); ok && a.covers(formula) && slices.Contains(names, law.Name) {
			names = append(names, exprtree.Free(law.Parameters...)...)
		}
	}
	for _, a := range in.assumes {
		subjects, n := subjectsOfFact(a.value)
		isRelevant := func(name string) bool {
			return slices.Contains(names, name) || n != noNoun && slices.Contains(limits, name)
		}
		if a.covers(formula) && slices.ContainsFunc(subjects, isRelevant) {
			d = d.With(a.value)
		}
	}
	return d
}
