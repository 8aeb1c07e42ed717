package proof

import (
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/vocabulary"
)

// Facts returns the assumptions of a step as --assume takes them, and declares its unknown functions.
// Only provisos and alternatives stay in words.
func (s Step) Facts() (facts []string) {
	names := []*exprtree.Expr{s.Left, s.Right}
	for _, h := range s.Assumptions {
		names = append(names, Formulas(h)...)
	}
	for e := range exprtree.Join(exprtree.Add, names...).All() {
		if e.Op() != exprtree.Apply || vocabulary.LandauOf(e.Name()) != 0 && IsAboutGrowth(s.Assumptions) {
			continue
		}
		if fact := (sorts.Declaration{Name: e.Name(), Sort: sorts.Function}).String(); !slices.Contains(facts, fact) {
			facts = append(facts, fact)
		}
	}
	var add func(list []sorts.Hypothesis)
	add = func(list []sorts.Hypothesis) {
		for _, h := range list {
			switch h := h.(type) {
			case sorts.Conjunction:
				add(h)
			case sorts.NonInteger:
				sine := exprtree.New(exprtree.Sin, exprtree.New(exprtree.Mul, exprtree.New(exprtree.Pi), h.Of))
				facts = append(facts, exprtree.New(exprtree.NotEqual, sine, exprtree.Int(0)).String())
			case sorts.Multiple:
				m := freshInteger(names)
				multiple := m
				if h.Modulus > 1 {
					multiple = exprtree.New(exprtree.Mul, exprtree.Int(h.Modulus), m)
				}
				names = append(names, m)
				facts = append(facts, sorts.Declaration{Name: m.Name(), Sort: sorts.Integer}.String(), exprtree.New(exprtree.Equal, h.Of, multiple).String())
			default:
				facts = append(facts, h.String())
			}
		}
	}
	add(s.Assumptions)
	return facts
}

func freshInteger(taken []*exprtree.Expr) *exprtree.Expr {
	name := "m"
	for n := 1; exprtree.Fresh(name, taken...) != name; n++ {
		name = "m_" + strconv.Itoa(n)
	}
	return exprtree.Sym(name)
}

// Formulas returns those that a hypothesis speaks of.
func Formulas(h sorts.Hypothesis) (out []*exprtree.Expr) {
	var members []sorts.Hypothesis
	switch h := h.(type) {
	case sorts.Declaration:
		out = append(out, exprtree.Sym(h.Name))
	case sorts.IntegerFrom:
		out = append(out, exprtree.Sym(h.Name))
	case sorts.Relation:
		out = append(out, h.Condition)
	case sorts.Multiple:
		out = append(out, h.Of)
	case sorts.NonInteger:
		out = append(out, h.Of)
	case sorts.Conjunction:
		members = h
	case sorts.Disjunction:
		members = h
	}
	for _, member := range members {
		out = append(out, Formulas(member)...)
	}
	return out
}

// IsAboutGrowth reports whether a hypothesis lets a variable tend to a limit, as one does for each verdict on O-terms.
func IsAboutGrowth(hypotheses []sorts.Hypothesis) bool {
	return slices.ContainsFunc(hypotheses, func(h sorts.Hypothesis) bool { _, ok := h.(sorts.Approach); return ok })
}
