package matrix

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/internal/theory/matrix/term"
)

// An expectation is taken as the mean over any number of equally likely outcomes. What the laws of sums show for such means holds for
// each distribution that has the expectations, and a witness is such a distribution. Outside an expectation, a random name is a name like any other.

// outcomes is the symbol for their number.
const outcomes = "outcomes"

// overOutcomes returns an equation with a mean for each expectation, variance and covariance. The error wraps term.ErrUnable.
func overOutcomes(e indefinite.Equation) (indefinite.Equation, error) {
	if !function.HasStatistic(append(e.Domain.Relations(), e.Left, e.Right)...) {
		return e, nil
	}
	if c := pointwise(e.Domain); c != nil {
		return e, fmt.Errorf("%w: the assumption %v is not used under an expectation", term.ErrUnable, c)
	}
	if why := openRandomness(e); why != "" {
		return e, fmt.Errorf("%w: %s", term.ErrUnable, why)
	}
	a := &averager{domain: e.Domain, isProduct: areIndependent(e)}
	e.Left, e.Right, e.Domain.Conditions = a.at(e.Left, nil), a.at(e.Right, nil), slices.Clone(e.Domain.Conditions)
	for i, c := range e.Domain.Conditions {
		if c.Op() != exprtree.Is {
			e.Domain.Conditions[i] = a.at(c, nil)
		}
	}
	e.Domain = e.Domain.With(sorts.IntegerFrom{Name: outcomes, Least: exprtree.Int(1)})
	return e, a.err
}

func randomNames(d sorts.Domain, formulas ...node) []string {
	return slices.DeleteFunc(names(formulas...), func(name string) bool {
		base, _, _ := strings.Cut(name, "_")
		return !d.Is(name, sorts.Random) && !d.Is(base, sorts.Random)
	})
}

// statisticOperands returns those of each statistic in the formulas.
func statisticOperands(formulas ...node) (operands []node) {
	for e := range exprtree.New(exprtree.Add, formulas...).All() {
		if s, ok := function.StatisticOf(e); ok {
			operands = append(operands, e.Args()[:s.Operands()]...)
		}
	}
	return operands
}

// mayBeRandom returns the names that stand in an operand of a statistic and outside none, if it has no random name.
func mayBeRandom(d sorts.Domain, operand node, formulas ...node) []string {
	if len(randomNames(d, operand)) > 0 {
		return nil
	}
	whole := exprtree.New(exprtree.Add, append(d.Relations(), formulas...)...)
	outside, all := names(withoutStatistics(exprtree.New(exprtree.Add, formulas...))), names(whole)
	return slices.DeleteFunc(names(operand), func(name string) bool {
		return slices.Contains(outside, name) || !slices.Contains(all, name) || d.ListsInteger(name) || vocabulary.NamesIdentity(name)
	})
}

// withRandom returns the domain in which a name is random if nothing else in an operand of a statistic can be.
func withRandom(d sorts.Domain, formulas ...node) sorts.Domain {
	for _, operand := range statisticOperands(append(d.Relations(), formulas...)...) {
		if open := mayBeRandom(d, operand, formulas...); len(open) == 1 {
			d = d.With(sorts.Declaration{Name: open[0], Sort: sorts.Random})
		}
	}
	return d
}

// openRandomness says why means over outcomes may not be the statistics of an equation, or returns "".
func openRandomness(e indefinite.Equation) string {
	isAnyRandom := len(randomNames(e.Domain, e.Left, e.Right)) > 0
	for _, operand := range statisticOperands(e.Left, e.Right) {
		if !isAnyRandom && len(names(operand)) > 0 || len(mayBeRandom(e.Domain, operand, e.Left, e.Right)) > 0 {
			return fmt.Sprintf(`nothing in %v is known to be random; assume what is, as in "x random"`, operand)
		}
		for _, h := range sorts.Facts[sorts.Distribution](e.Domain) {
			if h.Family != "Normal" && slices.Contains(names(operand), h.Name) {
				return fmt.Sprintf("beside matrices, no expectation is shown to exist under %v", h)
			}
		}
	}
	return ""
}

// pointwise returns a relation that is assumed of random names at each outcome, or nil.
func pointwise(d sorts.Domain) node {
	for _, c := range d.Relations() {
		if len(randomNames(d, withoutStatistics(c))) > 0 {
			return c
		}
	}
	return nil
}

func withoutStatistics(e node) node {
	if _, isStatistic := function.StatisticOf(e); isStatistic {
		return exprtree.Int(0)
	}
	return e.Map(withoutStatistics)
}

// areIndependent reports whether one assumption makes all the random names of an equation independent of each other.
func areIndependent(e indefinite.Equation) bool {
	used := randomNames(e.Domain, append(e.Domain.Relations(), e.Left, e.Right)...)
	return slices.ContainsFunc(sorts.Facts[sorts.Independence](e.Domain), func(h sorts.Independence) bool {
		return len(h.Names) > 1 && !slices.ContainsFunc(used, func(name string) bool { return !slices.Contains(h.Names, name) })
	})
}

// An averager turns statistics into means.
type averager struct {
	domain    sorts.Domain
	isProduct bool // each random name has outcomes of its own
	indices   int
	err       error
}

// at returns a formula at the outcome that each random name is given.
func (a *averager) at(e node, outcome map[string]node) node {
	s, isStatistic := function.StatisticOf(e)
	centred := func(x node) node { return exprtree.Minus(x, function.Expectation.Of(x)) }
	isRandom := outcome[e.Name()] != nil && !e.Op().Binds() && e.Op() != exprtree.Call
	switch {
	case isRandom && e.Op() != exprtree.Apply:
		return exprtree.Named(exprtree.Index, e.Name(), append(slices.Clone(e.Args()), outcome[e.Name()])...)
	case !isStatistic && !isRandom:
		return e.Map(func(arg node) node { return a.at(arg, outcome) })
	case isRandom || len(e.Args()) != s.Operands() || a.indices > limits.Nesting:
	case s == function.Expectation:
		return a.mean(e.Arg(0))
	case s == function.Variance || s == function.Covariance:
		return a.mean(exprtree.New(exprtree.Mul, centred(e.Arg(0)), function.Transpose.Of(centred(e.Arg(len(e.Args())-1)))))
	}
	a.err = fmt.Errorf("%w: beside matrices, %v is not worked out", term.ErrUnable, e)
	return e
}

func (a *averager) mean(e node) node {
	var indices []string
	outcome, count := map[string]node{}, exprtree.Sym(outcomes)
	for _, name := range randomNames(a.domain, e) {
		if a.isProduct || indices == nil {
			a.indices++
			indices = append(indices, exprtree.Fresh("omega_"+strconv.Itoa(a.indices), e))
		}
		outcome[name] = exprtree.Sym(indices[len(indices)-1])
	}
	e = a.at(e, outcome)
	for _, index := range indices {
		e = exprtree.New(exprtree.Div, exprtree.Named(exprtree.Sum, index, e, exprtree.Int(1), count), count)
	}
	return e
}

// withMoments returns the domain with the mean and the covariance of each normal vector of which the formulas take a statistic.
func withMoments(d sorts.Domain, formulas ...node) sorts.Domain {
	for _, h := range sorts.Facts[sorts.Distribution](d) {
		x := exprtree.Sym(h.Name)
		if h.Family != "Normal" || h.Term != nil || len(h.Parameters) != 2 || !function.HasStatistic(formulas...) {
			continue
		}
		for i, sort := range []sorts.Sort{sorts.Vector, sorts.Matrix} {
			if p := h.Parameters[i]; d.Is(h.Name, sorts.Vector) && p.Op() == exprtree.Symbol && !isStated(d, p.Name()) && !vocabulary.NamesIdentity(p.Name()) {
				d = d.With(sorts.Declaration{Name: p.Name(), Sort: sort})
			}
		}
		if len(randomNames(d, h.Parameters...)) > 0 { // they are the moments given those
			continue
		}
		if s := h.Parameters[1]; s.Op() == exprtree.Symbol && d.Is(s.Name(), sorts.Matrix) && !vocabulary.NamesIdentity(s.Name()) {
			d = d.With(sorts.HasProperty{Name: s.Name(), Property: sorts.Symmetric})
		}
		for i, s := range []function.Statistic{function.Expectation, function.Variance} {
			d = d.With(sorts.Relation{Condition: exprtree.New(exprtree.Equal, s.Of(x), h.Parameters[i])})
		}
	}
	return d
}

// randomDoubt says why a witness may not meet what is assumed of the random names of an equation, or returns "".
func randomDoubt(e indefinite.Equation) string {
	used, hasStatistic := names(append(e.Domain.Relations(), e.Left, e.Right)...), function.HasStatistic(e.Left, e.Right)
	for _, h := range sorts.Facts[sorts.Distribution](e.Domain) {
		if slices.Contains(used, h.Name) && (hasStatistic || h.Family != "Normal") {
			return "a witness is not held to the assumption " + h.String()
		}
	}
	for _, h := range sorts.Facts[sorts.Independence](e.Domain) {
		if hasStatistic && (h.Identical || len(h.Names) == 1 || !areIndependent(e)) {
			return "a witness is not held to the assumption " + h.String()
		}
	}
	return ""
}
