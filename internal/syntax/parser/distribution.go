package parser

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/token"
)

// statesDistribution reports whether a fact has the form "X ~ …".
func statesDistribution(src string) bool {
	subject, _, hasTilde := strings.Cut(src, "~")
	isWhole := strings.Count(subject, "(") == strings.Count(subject, ")") && !strings.ContainsAny(subject, "=<>")
	return strings.Contains(src, `\sim`) || strings.Contains(src, "∼") || hasTilde && isWhole && !IsLaTeX(src)
}

// ParseDistribution reads "X ~ Poisson(m)", "X, Y ~ Normal(0, 1)", "X[i] ~ Exponential(mean = m[i])" or "D(t) \sim \mathrm{Pois}(\lambda t)".
// It returns the readings, the usual one first, each with one distribution for each subject. The error is an *Error.
func ParseDistribution(src string, opts Options) (readings [][]sorts.Distribution, err error) {
	_, err = parseText(src, opts, func(p *parser) node {
		readings = p.distributed()
		return exprtree.Int(0)
	})
	return readings, err
}

// DistributionOfTokens is ParseDistribution for the tokens that Clean gives.
func DistributionOfTokens(tokens []token.Token, opts Options) (readings [][]sorts.Distribution, err error) {
	_, err = (&parser{tokens: slices.Clone(tokens), opts: opts, tex: true}).run(func(p *parser) node {
		readings = p.distributed()
		return exprtree.Int(0)
	})
	return readings, err
}

func (p *parser) distributed() (readings [][]sorts.Distribution) {
	subjects := []node{p.subject()}
	for p.accept(",") {
		subjects = append(subjects, p.subject())
	}
	if p.peek().Loose || !p.accept("~", "∼") {
		p.fail(`expected "~" and a distribution`)
	}
	for _, d := range p.laws() {
		var each []sorts.Distribution
		for _, subject := range subjects {
			if d.Name, d.Term = subject.Name(), nil; subject.Op() != exprtree.Symbol {
				d.Term = subject
			}
			each = append(each, d)
		}
		readings = append(readings, each)
	}
	return readings
}

// subject reads a random variable, or the general term of a sequence or a process: X, X[i], X_i or D(t).
func (p *parser) subject() node {
	start, name := p.at, p.variable()
	if letter, index, ok := strings.Cut(name, "_"); ok && sorts.IsIntegerName(index) {
		return exprtree.Named(exprtree.Index, letter, exprtree.Sym(index))
	}
	op := exprtree.Index
	if p.peek().Is("(") {
		op = exprtree.Apply
	} else if !p.peek().Is("[") {
		return exprtree.Sym(name)
	}
	indices := p.list()
	if len(exprtree.Free(indices...)) != len(indices) || slices.ContainsFunc(indices, func(e node) bool { return e.Op() != exprtree.Symbol }) {
		p.failAt(start, "the indices of %s must be distinct symbols; for one term write %[1]s_1", name)
	}
	return exprtree.Named(op, name, indices...)
}

// laws reads the name of a distribution and its parameters, and returns the readings.
func (p *parser) laws() []sorts.Distribution {
	start, family := p.at, ""
	for t := p.peek(); t.IsAtom() || t.Kind == token.Word || t.Kind == token.Prose || t.Is("-"); t = p.peek() {
		family += p.next().Text
	}
	if family == "" {
		p.fail("expected the name of a distribution")
	}
	var parameters []Parameter
	for p.peek().Is("^", "_") {
		if p.next().Is("^") {
			family += p.exponent().String() // χ²
		} else {
			parameters = append(parameters, Parameter{Value: p.argument()})
		}
	}
	if p.peek().Is("(", "[") {
		p.commaSeparated(func() {
			var role string
			if p.ahead(1).Is("=") && !p.peek().Opens() {
				role, p.at = p.peek().Text, p.at+2
			}
			parameters = append(parameters, Parameter{role, p.sum()})
		})
	}
	if family == "exp" {
		family = "Exp"
	} else if family == "F" && !p.opts.Document { // a document's F may be any distribution function
		family = "FisherF"
	}
	readings, err := Distributions(family, parameters, p.opts.Document)
	if err != nil {
		p.failAt(start, "%v", err)
	}
	return readings
}

// distribution reads one as the operand of a density. Its parameters may have a second reading.
func (p *parser) distribution() node {
	readings := p.laws()
	d := readings[0]
	if len(readings) > 1 && p.other(parametrization) {
		d = readings[1]
	}
	return exprtree.Named(exprtree.Call, d.Family, d.Parameters...)
}
