package function

import (
	"fmt"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
)

// A Statistic is an operator on random variables, which only the theory of probability works out.
// Its node is a Call with its operands, and then any condition that is given.
//
// An event is a relation, a name, or events under And, Or and Not. What is given is an event, a random variable, or several under And.
type Statistic string

// The statistics.
const (
	Expectation Statistic = "E"
	Variance    Statistic = "Var"
	Covariance  Statistic = "Cov"
	Correlation Statistic = "Corr"
	Probability Statistic = "Pr"        // of an event
	Indicator   Statistic = "indicator" // of an event; its value is random
	Density     Statistic = "pdf"       // of a random variable or of a distribution, at a point; it is the mass of a discrete one
)

// The names of the Call nodes that join events.
const (
	Or  = "or"
	Not = "not"
)

// StatisticOf returns the statistic that a node applies, if it applies one.
func StatisticOf(e node) (Statistic, bool) {
	switch s := Statistic(e.Name()); s {
	case Expectation, Variance, Covariance, Correlation, Probability, Indicator, Density:
		return s, e.Op() == exprtree.Call
	}
	return "", false
}

// HasStatistic reports whether a formula applies a statistic.
func HasStatistic(formulas ...node) bool {
	for _, e := range formulas {
		for part := range e.All() {
			if _, ok := StatisticOf(part); ok {
				return true
			}
		}
	}
	return false
}

// Operands returns how many a statistic takes, not counting what is given.
func (s Statistic) Operands() int {
	if s == Covariance || s == Correlation || s == Density {
		return 2
	}
	return 1
}

// Of returns the node that applies s.
func (s Statistic) Of(args ...*exprtree.Expr) *exprtree.Expr {
	return exprtree.Named(exprtree.Call, string(s), args...)
}

// IsConnective reports whether a node joins events or negates one.
func IsConnective(e node) bool {
	return e.Op() == exprtree.And || e.Op() == exprtree.Call && (e.Name() == Or || e.Name() == Not)
}

// IsDistribution reports whether the first operand of a density is a distribution, such as Normal(m, v).
func IsDistribution(e node) bool {
	_, isStatistic := StatisticOf(e)
	return e.Op() == exprtree.Call && !isStatistic && e.Name() != "" && e.Name()[0] >= 'A' && e.Name()[0] <= 'Z'
}

func (s Statistic) check(e node) error {
	if n := len(e.Args()); n != s.Operands() && (n != s.Operands()+1 || s == Density || s == Indicator) {
		return fmt.Errorf("%w: %s does not take %d arguments", ErrMalformed, s, n)
	}
	for i, arg := range e.Args() {
		parts, rule := []node{arg}, CheckValue
		if s == Probability || s == Indicator || i == s.Operands() {
			rule = checkEvent
		} else if s == Density && i == 0 && arg != nil && IsDistribution(arg) {
			parts = arg.Args()
		}
		if err := checkEach(parts, rule); err != nil {
			return err
		}
	}
	return nil
}

func checkEvent(e node) error {
	switch {
	case e == nil || !IsConnective(e):
		return check(e, e != nil && inspect.IsRelation(e))
	case len(e.Args()) == 0 || e.Name() == Not && len(e.Args()) > 1:
		return fmt.Errorf("%w: a connective does not take %d events", ErrMalformed, len(e.Args()))
	}
	return checkEach(e.Args(), checkEvent)
}

func checkEach(parts []node, rule func(node) error) error {
	for _, part := range parts {
		if err := rule(part); err != nil {
			return err
		}
	}
	return nil
}
