package identities

import (
	"context"
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
)

// Check reads a claim such as "a = b", or a chain such as "a = b <= c", judges each step, and
// seeks a repair for one that is refuted. The error names bad input with its place, or is
// one that Claim.Decide returns.
func Check(ctx context.Context, claim string, opts Options) (_ Result, err error) {
	defer bug.Recover(&err)
	return checkWithProbability(ctx, claim, opts)
}

// checkReadings judges a claim in each of its readings.
func (s setting) checkReadings(ctx context.Context, claim string) (Result, error) {
	var relations []Relation // which all readings share
	all, err := s.readings("claim", claim, func(text string, opts parser.Options) (parser.Reading, error) {
		read, found, err := parser.ParseRelations(text, opts)
		if err == nil {
			relations = found
		}
		return read, err
	})
	if err != nil {
		return Result{}, err
	}
	r, err := s.chain(ctx, all[0], relations, !all[0].special)
	if err != nil {
		return Result{}, err
	}
	if all[0].special && (r.Verdict == Refuted || r.Fault != NoFault) {
		r = r.ambiguous(parser.SpecialFunction.Texts()[0])
	}
	for _, other := range all[1:] {
		rival, err := s.chain(ctx, other, relations, false)
		if err != nil {
			return Result{}, err
		}
		if rival.Verdict != r.Verdict && r.Verdict != Undecided {
			r = r.ambiguous(fmt.Sprintf("%s. As %v it is %v, and as %v it is %v; add brackets", other.doubt,
				relation.Chain{Members: all[0].written.Args(), Relations: relations}, r.Verdict,
				relation.Chain{Members: other.written.Args(), Relations: relations}, rival.Verdict))
		}
	}
	r.Notes = distinct(all[0].notes, r.Notes)
	return r, nil
}

// ambiguous returns the claim of a result as undecided, since it can be read in more than one way.
func (r Result) ambiguous(why string) Result {
	return Result{Left: r.Left, Right: r.Right, Relation: r.Relation, Reason: "it is ambiguous: " + why}
}

// chain judges each member of a reading against the one before it. A symbol has one default in all of them.
func (s setting) chain(ctx context.Context, read reading, relations []Relation, repair bool) (Result, error) {
	members := read.meant.Args()
	if err := s.validate(members...); err != nil {
		return Result{}, err
	}
	if read.implicit != nil {
		return Result{Left: read.written.Arg(0), Right: read.written.Arg(1), Relation: relations[0], Reason: read.implicit.Error()}, nil
	}
	s.Assumptions = s.forChain(members)
	defaults := sorts.Domain(s.Assumptions).Defaults(members...)
	steps := make([]Result, len(members)-1)
	for i := range steps {
		claim := Claim{Left: members[i], Right: members[i+1], Relation: relations[i], Assumptions: s.Assumptions, functions: s.syntax.Functions}
		own := slices.DeleteFunc(slices.Clone(defaults), func(d sorts.Default) bool { return !claim.Left.Uses(d.Name) && !claim.Right.Uses(d.Name) })
		var err error
		if steps[i], err = claim.decide(ctx, own); err == nil && steps[i].Verdict == Refuted {
			if ambiguity := s.known().Ambiguity(exprtree.Minus(claim.Left, claim.Right)); ambiguity != nil {
				steps[i] = steps[i].ambiguous(ambiguity.Error())
			} else if repair {
				steps[i].Repairs, err = claim.repairs(ctx, own)
			}
		}
		if err != nil {
			return Result{}, err
		}
	}
	return joinSteps(steps), nil
}

// joinSteps returns the result of a chain: that of its worst step, or a proof that assumes what any step does.
func joinSteps(steps []Result) Result {
	if len(steps) == 1 {
		return steps[0]
	}
	for _, verdict := range []Verdict{Refuted, Undecided, Checked} {
		if i := slices.IndexFunc(steps, func(r Result) bool { return r.Verdict == verdict }); i >= 0 {
			r := steps[i]
			r.Steps = steps
			return r
		}
	}
	r := Result{Verdict: Proved, Confirmed: true, Steps: steps, carrier: chainOf(steps)}
	whole := proof.StatementOf(r)
	r.Left, r.Right, r.Relation = whole.Left, whole.Right, whole.Relation
	for _, step := range steps {
		r.Assumptions, r.Defaults = distinct(r.Assumptions, step.Assumptions), distinct(r.Defaults, step.Defaults)
		r.Notes, r.Confirmed = distinct(r.Notes, step.Notes), r.Confirmed && step.Confirmed
	}
	return r
}
