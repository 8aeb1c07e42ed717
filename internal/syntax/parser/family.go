package parser

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/vocabulary"
)

// A convention is what the name and the parameters of a distribution may stand for.
type convention struct {
	family    string // as sorts.Distribution has it
	spellings string // in lower case
	roles     string // of the family's parameters, in order
	others    string // other orders and roles that authors use, with "; " between them
	fixed     bool   // those others are open in a document only
}

// conventions lists the usual one of each name first.
var conventions = []convention{
	{"Bernoulli", "bernoulli bern ber be", "p", "", true},
	{"Binomial", "binomial bin binom b", "n p", "", true},
	{"Poisson", "poisson pois poiss poi po calp", "mean", "", true},
	{"Geometric1", "geometric1 geometric geom geo", "p", "", true},
	{"Geometric0", "geometric0 geometric geom geo", "p", "", true},
	{"NegativeBinomial0", "negativebinomial0 negativebinomial negbin negbinom nbinom nb", "r p", "r q", false},
	{"NegativeBinomial1", "negativebinomial1 pascal negativebinomial negbin negbinom nbinom nb", "r p", "", true},
	{"Hypergeometric", "hypergeometric hypergeom hyp", "population successes draws", "population draws successes; draws successes population", false},
	{"DiscreteUniform", "discreteuniform du", "a b", "", true},
	{"Uniform", "uniform unif u calu", "a b", "", true},
	{"Exponential", "exponential exp expo expon cale", "rate", "scale", true},
	{"Gamma", "gamma gam ga", "shape rate", "shape scale", true},
	{"Erlang", "erlang erl", "shape rate", "shape scale", true},
	{"InverseGamma", "inversegamma invgamma", "shape scale", "", true},
	{"ChiSquared", "chisquared chisquare chisq chi2", "df", "", true},
	{"Beta", "beta bet", "a b", "", true},
	{"Normal", "normal gaussian norm n caln scrn", "mean variance", "mean sd", true},
	{"LogNormal", "lognormal lognorm", "mu variance", "mu sd", false},
	{"Laplace", "laplace lap", "location scale", "", true},
	{"Pareto", "pareto par", "scale shape", "shape scale", false},
	{"Weibull", "weibull weib", "scale shape", "shape scale", false},
	{"Rayleigh", "rayleigh", "scale", "", true},
	{"HalfNormal", "halfnormal", "scale", "", true},
	{"Triangular", "triangular triang tri", "a b mode", "a mode b", false},
	{"Logistic", "logistic", "location scale", "", true},
	{"Gumbel", "gumbel", "location scale", "", true},
	{"FisherF", "fisherf fisher snedecor fratio", "df1 df2", "", true},
	{"Cauchy", "cauchy", "location scale", "", true},
	{"StudentT", "studentt student t", "df", "", true},
}

func conventionsOf(name string) (found []convention) {
	if len(name) == 1 && name != strings.ToUpper(name) && name != "t" || name == "exp" || name == "T" {
		return nil
	}
	word := name
	if strings.ContainsAny(name, "-_ '") { // few have one, and a Replacer is slow to make
		word = strings.NewReplacer("-", "", "_", "", " ", "", "'s", "").Replace(name)
	}
	word = strings.TrimSuffix(strings.ToLower(word), "distribution")
	for _, c := range conventions {
		if !strings.Contains(c.spellings, word) {
			continue
		}
		for spelling := range strings.FieldsSeq(c.spellings) {
			if spelling == word {
				found = append(found, c)
			}
		}
	}
	return found
}

// A Parameter is one of a distribution, with the word that the author gives it, such as "mean", "rate", "scale" or "sd".
type Parameter struct {
	Role  string // "" if only its place tells
	Value *exprtree.Expr
}

var roleWords = vocabulary.Table("sd: sd std deviation", "variance: variance var", "df: df dof", "location: location loc", "p: p prob probability")

// Distributions returns each distribution that a name with some parameters may stand for, the usual one first.
// Their Name is not set. A document leaves more open than the plain syntax, which fixes a rate and a variance.
func Distributions(family string, parameters []Parameter, document bool) (readings []sorts.Distribution, err error) {
	found := conventionsOf(family)
	if len(found) == 0 {
		var known []string
		for _, c := range conventions {
			known = append(known, strings.TrimRight(c.family, "01"))
		}
		return nil, fmt.Errorf("unknown distribution %s; the known ones are %s", family, strings.Join(slices.Compact(known), ", "))
	}
	for _, c := range found {
		orders := []string{c.roles}
		if c.others != "" && (document || !c.fixed) {
			orders = append(orders, strings.Split(c.others, "; ")...)
		}
		for i, order := range orders {
			values, ok := c.values(strings.Fields(order), parameters)
			d := sorts.Distribution{Family: c.family, Parameters: values}
			isKnown := func(old sorts.Distribution) bool { return old.String() == d.String() }
			if ok && !slices.ContainsFunc(readings, isKnown) && (i == 0 || !isWrittenVariance(order, parameters)) {
				readings = append(readings, d)
			}
		}
	}
	if len(readings) > 1 && hasModePastEnd(readings[0]) {
		readings = readings[1:]
	}
	if len(readings) == 0 {
		return nil, fmt.Errorf("expected %s(%s)", found[0].family, strings.ReplaceAll(found[0].roles, " ", ", "))
	}
	return readings, nil
}

// hasModePastEnd reports whether the numbers of a triangular distribution show that its mode is not the last of them.
func hasModePastEnd(d sorts.Distribution) bool {
	return d.Family == "Triangular" && isPlainlyBelow(d.Parameters[1], d.Parameters[2])
}

// isWrittenVariance reports whether an order takes a parameter for the deviation that is 1 or is written as a square.
func isWrittenVariance(order string, parameters []Parameter) bool {
	last := parameters[len(parameters)-1].Value
	isSquare := func(e node) bool { return e.Op() == exprtree.Pow && e.Arg(1).Is(2) }
	return strings.HasSuffix(order, "sd") && (last.Is(1) || slices.ContainsFunc(slices.Collect(last.All()), isSquare))
}

// values returns the family's own parameters, if those that have no role have the roles of the given order.
func (c convention) values(order []string, parameters []Parameter) (values []node, ok bool) {
	if len(parameters) != len(order) {
		return nil, false
	}
	given := map[string]node{}
	for i, p := range parameters {
		role := p.Role
		if role == "" {
			role = order[i]
		} else if known := roleWords(role); known != "" {
			role = known
		}
		given[role] = p.Value
	}
	for role := range strings.FieldsSeq(c.roles) {
		value := c.value(role, given)
		if value == nil {
			return nil, false
		}
		values = append(values, value)
	}
	return values, true
}

// value returns the parameter with a role, from those that are given, or nil.
func (c convention) value(role string, given map[string]node) node {
	switch one := exprtree.Int(1); {
	case given[role] != nil:
		return given[role]
	case role == "rate" && given["scale"] != nil:
		return reciprocal(given["scale"])
	case role == "rate" && c.family == "Exponential" && given["mean"] != nil:
		return reciprocal(given["mean"])
	case role == "mean" && c.family == "Poisson":
		return given["rate"]
	case role == "variance" && given["sd"] != nil:
		return exprtree.New(exprtree.Pow, given["sd"], exprtree.Int(2))
	case role == "variance" && given["precision"] != nil:
		return reciprocal(given["precision"])
	case role == "p" && given["q"] != nil:
		return exprtree.Minus(one, given["q"])
	}
	return nil
}

func reciprocal(e node) node {
	switch {
	case e.Is(1):
		return e
	case e.Op() == exprtree.Div && e.Arg(0).Is(1):
		return e.Arg(1)
	}
	return exprtree.New(exprtree.Div, exprtree.Int(1), e)
}
