package proof

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
)

// A Statement is a claim exactly as it was judged. The prover is deterministic,
// so the steps of its proof can be had from this alone, when they are wanted.
type Statement struct {
	Left, Right *exprtree.Expr
	Relation    relation.Kind
	Domain      sorts.Domain       // as it was stated, with the defaults
	Added       []sorts.Hypothesis // by the prover, so that the sides have values
	Budget      int
	Witness     []exprtree.Definition // if it is refuted

	// If there are premises, it was not put to the prover, and follows from them by Rule.
	Premises []*Statement
	Rule     Rule

	Steps Proof // once they are written out
}

// Hypotheses returns all that the verdict assumes: the domain, the integers that limits run over, and what the prover added.
func (s *Statement) Hypotheses() []sorts.Hypothesis {
	return sorts.Include(sorts.Include(s.Domain.Hypotheses(), s.Domain.OfLimits(s.Left, s.Right)...), s.Added...)
}

// Follows gives the statement one more premise, and all that this assumes.
func (s *Statement) Follows(premise *Statement) {
	s.Premises, s.Added = append(s.Premises, premise), sorts.Include(s.Added, premise.Added...)
	for _, name := range premise.Domain.Integers {
		s.Domain = s.Domain.With(sorts.Declaration{Name: name, Sort: sorts.Integer})
	}
	for _, c := range premise.Domain.Conditions {
		if !slices.ContainsFunc(s.Domain.Conditions, c.Same) {
			s.Domain = s.Domain.With(sorts.Relation{Condition: c})
		}
	}
}

// Step returns the statement as the last step of a proof.
func (s *Statement) Step(rule Rule, uses ...int) Step {
	return Step{Left: s.Left, Right: s.Right, Relation: s.Relation, Assumptions: s.Hypotheses(), Rule: rule, Uses: uses}
}

// A Carrier lets a public type hold a Statement without exporting it. The type embeds it under an alias that is not exported.
type Carrier struct{ statement *Statement }

// Carry returns the carrier of a statement.
func Carry(s *Statement) Carrier { return Carrier{s} }

func (c Carrier) carried() *Statement { return c.statement }

func (c *Carrier) detach() { c.statement = c.statement.clone() }

// Detach gives a result its own copy of its statement and of all the premises, which may then be changed.
func Detach(result interface{ detach() }) { result.detach() }

func (s *Statement) clone() *Statement {
	if s == nil {
		return nil
	}
	own := *s
	own.Premises = slices.Clone(s.Premises)
	for i, premise := range own.Premises {
		own.Premises[i] = premise.clone()
	}
	return &own
}

// StatementOf returns the statement of an identities.Result or a series.Comparison that is proved or
// refuted, or of an identities.Repair. It is nil for any other, and for one that the prover did not judge.
func StatementOf(result interface{ carried() *Statement }) *Statement { return result.carried() }
