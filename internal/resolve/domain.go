package resolve

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
)

// DomainAt returns the values of the symbols of a step's sides: what the directives assume, the sorts that have at least
// the given evidence, the facts in force about those, and the given relations. A directive prevails over the document.
func (in *Info) DomainAt(at Pos, least Evidence, relations []*exprtree.Expr, sides ...*exprtree.Expr) sorts.Domain {
	d, _ := in.domain(at, least, relations, sides, "")
	return d
}

// OtherParametrizations returns the domains that differ from that of DomainAt in how the parameters of a distribution are meant:
// a scale for a rate, or a deviation for a variance.
func (in *Info) OtherParametrizations(at Pos, least Evidence, relations []*exprtree.Expr, sides ...*exprtree.Expr) (domains []sorts.Domain) {
	_, open := in.domain(at, least, relations, sides, "")
	for _, family := range open {
		d, _ := in.domain(at, least, relations, sides, family)
		domains = append(domains, d)
	}
	return domains
}

// A domainBuilder gathers what is said of the symbols of one step.
type domainBuilder struct {
	*Info
	at      *clause
	sides   []node
	other   string   // the family of distributions that gets its second reading, or ""
	open    []string // the families that have one
	domain  sorts.Domain
	related []node // the parameters of the distributions
}

func (in *Info) domain(at Pos, least Evidence, relations, sides []node, other string) (_ sorts.Domain, open []string) {
	assumed := in.assumed(at.Formula, sides)
	b := domainBuilder{Info: in, at: in.clauseAt(at), sides: slices.Concat(sides, relations), other: other, domain: assumed}
	var said sorts.Said
	for _, s := range in.Symbols(at, b.sides...) {
		switch {
		case assumed.Declares(s.Name) && s.Sort <= sorts.Function:
		case s.IsReal():
			said.Reals = append(said.Reals, s.Name)
		case s.Sort == sorts.Integer && s.Evidence == Suggested:
			said.Counted = append(said.Counted, s.Name)
		case s.Sort == sorts.Integer && len(in.Hypotheses(at, []string{s.Name})) == 0:
			said.Unbounded = append(said.Unbounded, s.Name)
			fallthrough
		case s.Sort == sorts.Integer:
			said.Integers = append(said.Integers, s.Name)
		case s.Evidence >= least && s.Sort > sorts.Function:
			b.domain = b.domain.With(sorts.Declaration{Name: s.Name, Sort: s.Sort})
			b.addFacts(s)
		}
	}
	for _, s := range in.Symbols(at, b.related...) {
		if s.Sort == sorts.Random && s.Evidence == Declared {
			b.domain = b.domain.With(sorts.Declaration{Name: s.Name, Sort: s.Sort})
		}
	}
	return in.integers.Domain(b.domain, said, relations, sides...), b.open
}

// addFacts adds those in force about a matrix or a random variable. Of its distributions, the latest one counts.
func (b *domainBuilder) addFacts(s Symbol) {
	hasLaw := slices.ContainsFunc(sorts.Facts[sorts.Distribution](b.domain), func(d sorts.Distribution) bool { return d.Name == s.Name })
	for _, f := range b.factsInForce(s.Name, b.isSequence(s.Name), b.at) {
		switch says := f.says.(type) {
		case sorts.HasProperty:
			if s.Sort == sorts.Matrix {
				b.domain = b.domain.With(sorts.HasProperty{Name: s.Name, Property: says.Property})
			}
		case sorts.Declaration:
			b.domain = b.domain.With(sorts.Declaration{Name: s.Name, Sort: says.Sort})
		case sorts.Relation:
			if names := namesIn(says.Condition); s.Sort == sorts.Matrix && b.symbol(names[len(names)-1], b.at).Sort == sorts.Matrix && b.uses(names[len(names)-1]) {
				b.domain = b.domain.With(says)
			}
		case sorts.Independence:
			if s.Sort == sorts.Random {
				b.addIndependence(says)
			}
		case sorts.Distribution:
			if s.Sort == sorts.Random && !hasLaw && len(f.readings) > 0 {
				b.addLaw(s.Name, f.readings)
			}
			if s.Sort == sorts.Random && !hasLaw {
				b.addMoments(s.Name, f.moments)
			}
			hasLaw = true
		}
	}
}

func (b *domainBuilder) addLaw(name string, readings []sorts.Distribution) {
	d := readings[0]
	if len(readings) > 1 && !slices.Contains(b.open, d.Family) {
		b.open = append(b.open, d.Family)
	}
	if len(readings) > 1 && d.Family == b.other {
		d = readings[1]
	}
	if d.Term != nil && d.Term.Op() == exprtree.Index && !b.isSequence(name) { // one term, which is read as a symbol
		index := strings.TrimPrefix(name, familyOf(name))
		if index != d.Term.Arg(0).Name() {
			return
		}
		d.Term = nil
	}
	d.Name = name
	b.domain, b.related = b.domain.With(d), append(b.related, d.Parameters...)
}

// addMoments adds E[X] = mean and Var(X) = variance.
func (b *domainBuilder) addMoments(name string, moments []parser.Parameter) {
	x := exprtree.Sym(name)
	if b.isSequence(name) {
		x = exprtree.Named(exprtree.Index, name, exprtree.Sym("i"))
	}
	for _, m := range moments {
		statistic, value := function.Variance, m.Value
		switch m.Role {
		case "mean":
			statistic = function.Expectation
		case "sd":
			value = exprtree.New(exprtree.Pow, value, exprtree.Int(2))
		}
		b.domain = b.domain.With(sorts.Relation{Condition: exprtree.New(exprtree.Equal, exprtree.Named(exprtree.Call, string(statistic), x), value)})
	}
}

// addIndependence adds it for those of the names that the step has. X_i and X_j may be one variable, and so are left out.
func (b *domainBuilder) addIndependence(said sorts.Independence) {
	var names []string
	for _, name := range namesIn(exprtree.Join(exprtree.Add, b.sides...)) {
		isTerm := slices.Contains(said.Names, familyOf(name)) && !hasRunningIndex(name)
		isSequence := slices.Contains(said.Names, name+"_") && b.isSequence(name)
		if !isSequence && b.symbol(name, b.at).Sort != sorts.Random {
			continue
		}
		if isTerm || isSequence || slices.Contains(said.Names, name) {
			names = append(names, name)
		}
		if isSequence {
			b.domain = b.domain.With(sorts.Independence{Names: []string{name}, Identical: said.Identical})
		}
	}
	if len(names) > 1 {
		b.domain = b.domain.With(sorts.Independence{Names: names, Identical: said.Identical})
	}
}

func (b *domainBuilder) uses(name string) bool {
	return slices.ContainsFunc(b.sides, func(side node) bool { return side.Uses(name) })
}

func (b *domainBuilder) isSequence(name string) bool {
	for e := range exprtree.Join(exprtree.Add, b.sides...).All() {
		if e.Op() == exprtree.Index && e.Name() == name {
			return true
		}
	}
	return false
}
