package resolve

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file finds the distributions of random variables, in formulas and in words.

// isLaw reports whether what follows a ∼ is a distribution, and no asymptotic equivalent: a capital or a word, with its parameters.
func isLaw(tokens []token.Token) bool {
	name, subscript, _ := splitSet(tokens)
	if name == "" && tokens[0].Kind == token.Command {
		name = tokens[0].Text
	}
	hasParameters := tokens[len(tokens)-1].Is(")", "]") || len(subscript) > 0 && (name == "chi" || name == "t" || name == "F")
	isOrder := name == "O" || name == "calO" || name == "Theta" || name == "Omega"
	isNamed := name != "" && (name[0] < 'a' || vocabulary.IsCapital(name) || name == "chi" || name == "t" || len(name) > len("sqrt"))
	return hasParameters && isNamed && !isOrder
}

// readDistribution records X ∼ law, and returns the noun for X. A law with a matrix or a vector in it is that of a vector.
func (in *Info) readDistribution(c *clause) noun {
	if slices.ContainsFunc(c.right(), func(t token.Token) bool {
		return t.Kind == token.Name && (t.Text == "Sigma" || vocabulary.NamesIdentity(t.Text) || in.symbol(t.Text, c).noun >= aVector)
	}) {
		in.readVectorLaw(c)
		return aVector
	}
	law := slices.Clone(c.tokens[c.relation:])
	law[0].Loose = false
	readings, err := parser.DistributionOfTokens(append([]token.Token{{Kind: token.Name, Text: "X"}}, law...), parser.Options{Document: true})
	if s := c.subjects(); len(s) > 0 && in.isMarkedIdentical(c) {
		in.addIndependence(c, s, true)
	}
	if err != nil { // a law that is not known still ends the one before it
		readings = nil
	}
	in.addLaw(c, slices.Concat(readings...))
	return aRandom
}

// readVectorLaw records that a vector is random, and that in N(μ, Σ) the parameters are a vector and a positive definite matrix.
func (in *Info) readVectorLaw(c *clause) {
	for _, s := range c.subjects() {
		in.addFact(c, s.key(), sorts.Declaration{Name: s.name, Sort: sorts.Random})
	}
	law := c.right()
	open := slices.IndexFunc(law, func(t token.Token) bool { return t.Is("(") })
	if family, _, _ := splitSet(law); open < 0 || family != "N" && family != "calN" {
		return
	}
	if parameters := splitAt(law[open+1:max(len(law)-1, open+1)], ","); len(parameters) == 2 {
		for _, mean := range subjectsOf(parameters[0]) {
			in.declare(c, mean, aVector)
		}
		for _, covariance := range subjectsOf(parameters[1]) {
			in.declare(c, covariance, aMatrix)
			if !vocabulary.NamesIdentity(covariance.name) { // with a property, it would be taken for another matrix
				in.addFact(c, covariance.key(), sorts.HasProperty{Name: covariance.name, Property: sorts.PositiveDefinite})
			}
		}
	}
}

// isMarkedIdentical reports whether "iid" stands over the sign of a clause.
func (in *Info) isMarkedIdentical(c *clause) bool {
	return slices.ContainsFunc(in.annotationsAt(c.position()), func(a document.Annotation) bool {
		return strings.EqualFold(strings.NewReplacer(".", "", " ", "").Replace(token.Compact(a.Tokens)), "iid")
	})
}

// addLaw gives the readings of a distribution to the subjects of a clause.
func (in *Info) addLaw(c *clause, readings []sorts.Distribution) {
	for _, s := range c.subjects() {
		if s.applied && s.argument == "" {
			continue
		}
		f := fact{clause: c, says: sorts.Distribution{Name: s.name}}
		for _, d := range readings {
			index := strings.TrimPrefix(s.name, familyOf(s.name))
			letter := strings.TrimSuffix(familyOf(s.name), "_")
			if d.Family == "Uniform" && slices.ContainsFunc(c.sentence.items, func(it item) bool { return it.sense.law == discreteUniform }) {
				d.Family = "DiscreteUniform"
			}
			switch d.Name = s.name; {
			case s.applied:
				d.Term = exprtree.Named(exprtree.Apply, s.name, exprtree.Sym(s.argument))
			case s.family && slices.Contains(exprtree.Free(d.Parameters...), index):
				d.Term = exprtree.Named(exprtree.Index, letter, exprtree.Sym(index))
			case s.family && slices.ContainsFunc(exprtree.Free(d.Parameters...), hasSubscript(index)):
				continue // each term has parameters of its own
			}
			f.readings = append(f.readings, d)
		}
		in.facts[s.key()] = append(in.facts[s.key()], f)
	}
}

func hasSubscript(index string) func(name string) bool {
	return func(name string) bool { return strings.HasSuffix(name, "_"+index) }
}

// readLawInWords records "X is Poisson with mean m" and "an exponential random variable T with rate r".
func (in *Info) readLawInWords(items []item, names nameList) {
	before, group := items[:names.start], names.clauses
	family, rest := lawBefore(before), items[names.end:]
	if family == "" && !followsPreposition(before) {
		family, rest = lawAfter(rest)
	}
	isDoubtful := group[0].cue.Has(Denies) || group[0].sentence.roles&respective != 0 && len(group) > 1
	if isDoubtful || group[len(group)-1].relation >= 0 {
		return
	}
	if family == "" {
		in.readMoments(items, names)
		return
	}
	parameters := parametersInWords(rest)
	if family == standardNormal {
		family, parameters = "normal", []parser.Parameter{{Value: exprtree.Int(0)}, {Value: exprtree.Int(1)}}
	}
	readings, err := parser.Distributions(family, parameters, true)
	if err != nil { // it may be no law at all, as in "the growth G is exponential"
		return
	}
	for _, c := range group {
		in.addLaw(c, readings)
		for _, s := range c.subjects() {
			in.declare(c, s, aRandom)
		}
	}
}

// readMoments records "X has mean m and variance v", and "let X be a random variable with mean m".
func (in *Info) readMoments(items []item, names nameList) {
	rest := items[names.end:]
	for len(rest) > 0 && rest[0].sense.parameter == "" && (rest[0].describes() || rest[0].plays(copula|lawVerb) || rest[0].is(",") || rest[0].sense.lead == leadWith) {
		rest = rest[1:]
	}
	isAttribute := len(rest) < len(items)-names.end && (items[len(items)-len(rest)-1].sense.lead == leadWith || slices.ContainsFunc(items[names.end:len(items)-len(rest)], func(it item) bool { return it.plays(lawVerb) }))
	if !isAttribute || followsPreposition(items[:names.start]) {
		return
	}
	moments := slices.DeleteFunc(parametersInWords(rest), func(p parser.Parameter) bool {
		isOfOneTerm := slices.ContainsFunc(namesIn(p.Value), func(name string) bool { return familyOf(name) != "" && hasRunningIndex(name) })
		return p.Role != "mean" && p.Role != "variance" && p.Role != "sd" || isOfOneTerm
	})
	for _, c := range names.clauses {
		for _, s := range c.subjects() {
			if len(moments) > 0 && !s.applied {
				in.suggest(c, s.key(), aRandom, "it has a mean or a variance")
				in.facts[s.key()] = append(in.facts[s.key()], fact{clause: c, says: sorts.Distribution{Name: s.name}, moments: moments})
			}
		}
	}
}

const (
	standardNormal  = "standard normal"
	discreteUniform = "discreteuniform"
)

// lawBefore returns the family in the description with which items end, or "".
func lawBefore(items []item) string {
	for _, it := range slices.Backward(items) {
		if it.sense.law != "" || !it.describes() {
			return it.sense.law
		}
	}
	return ""
}

// lawAfter returns the family that a verb at the start of some items leads up to, and the items after it.
func lawAfter(items []item) (family string, rest []item) {
	if len(items) == 0 || !items[0].plays(copula|lawVerb) {
		return "", nil
	}
	for i, it := range items {
		if it.sense.law != "" {
			return it.sense.law, items[i+1:]
		}
		if !it.describes() && !it.plays(copula|lawVerb|conjunction) && !it.is(",") && (it.sense.lead != leadWith && !it.plays(preposition)) {
			break
		}
	}
	return "", nil
}

// parametersInWords reads "with mean m and variance v", "with parameters n and p", "(m)" or "[a, b]".
func parametersInWords(items []item) (parameters []parser.Parameter) {
	role, expected := "", len(items) > 0 && items[0].is("(")
	add := func(value node) {
		parameters, role = append(parameters, parser.Parameter{Role: role, Value: value}), ""
	}
	for _, it := range items {
		switch {
		case it.sense.parameter != "":
			if expected = true; it.sense.parameter != anyParameter {
				role = it.sense.parameter
			}
		case it.clause != nil && len(parameters) == 0 && !expected:
			ends, _, _ := intervalOf(it.clause.tokens)
			for _, end := range ends {
				add(parse(end, parser.Options{Document: true}))
			}
			return complete(parameters)
		case it.kind == numberItem && expected:
			add(parse([]token.Token{{Kind: token.Number, Text: it.text}}, parser.Options{Document: true}))
		case it.clause != nil && expected && (role != "" || !slices.ContainsFunc(parameters, hasRole)):
			for _, part := range splitAt(it.clause.left(), ",") {
				add(parse(part, parser.Options{Document: true}))
			}
		case it.describes(), it.plays(conjunction | lawVerb), it.is(",("), it.sense.lead == leadWith:
		default:
			return complete(parameters)
		}
	}
	return complete(parameters)
}

// anyParameter is the role of one that only its place tells.
const anyParameter = "any"

func hasRole(p parser.Parameter) bool { return p.Role != "" }

func complete(parameters []parser.Parameter) []parser.Parameter {
	if slices.ContainsFunc(parameters, func(p parser.Parameter) bool { return p.Value == nil }) {
		return nil
	}
	return parameters
}
