package audit

import (
	"context"
	"maps"
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/entail"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/memo"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// A Cache keeps the prover's answers, within an audit and from one to the next. The zero Cache is empty, and it is safe for concurrent use.
//
// It keeps no verdict. Each audit reads and resolves its document afresh, and puts all that the document
// says into its questions. Work is metered, so an answer depends on its question alone, and that is its key.
type Cache struct {
	isOff bool // it keeps nothing, so that a test can hold an audit against one without answers

	decisions    memo.Table[answer[identities.Result]]
	repairs      memo.Table[answer[[]identities.Repair]]
	outcomes     memo.Table[answer[series.Outcome]]
	consequences memo.Table[answer[entail.Result]]
	simplified   memo.Table[answer[node]]
	differing    memo.Table[answer[bool]]
	agreeing     memo.Table[answer[bool]]
	estimates    memo.Table[answer[float64]]
}

// Age forgets the answers that recent audits have not used. It is to be called after each edit.
func (c *Cache) Age() { c.age(limits.CachedEdits) }

// age forgets those that were not used between the last so many calls.
func (c *Cache) age(most int) {
	for _, table := range []interface{ Age(most int) }{&c.decisions, &c.repairs, &c.outcomes, &c.consequences, &c.simplified, &c.differing, &c.agreeing, &c.estimates} {
		table.Age(most)
	}
}

// A question is all that an answer depends on.
type question struct {
	numbers []int // its relations, budget and the like, and whatever says which tree is which
	trees   []node
	domain  sorts.Domain
}

func (q question) key() memo.Key {
	return make(memo.Key, 0, 1024).Ints(q.numbers...).Trees(q.trees...).Texts(q.domain.Integers...).Trees(q.domain.Conditions...)
}

// questionOf leaves out the fields of a claim that only its own package can set.
func questionOf(c identities.Claim) question {
	return question{[]int{int(c.Relation), c.Budget}, []node{c.Left, c.Right}, sorts.Domain(c.Assumptions)}
}

type answer[T any] struct {
	value T
	err   error
	trees []node // of the question that it was worked out for
}

// ask returns the answer to a question, and works it out unless it is known. Then adapt makes
// a copy of it that is about the trees of this question, if it can. Work that was cancelled is no answer.
func ask[T any](ctx context.Context, c *Cache, table *memo.Table[answer[T]], q question, adapt func(value T, from, to []node) (T, bool), work func() (T, error)) (T, error) {
	if c.isOff {
		return work()
	}
	key := q.key()
	if known, ok := table.Get(key); ok {
		if value, ok := adapt(known.value, known.trees, q.trees); ok {
			return value, known.err
		}
	}
	value, err := work()
	if own, ok := adapt(value, q.trees, q.trees); ok && ctx.Err() == nil {
		table.Put(key, answer[T]{own, err, q.trees})
	}
	return value, err
}

func asItIs[T any](value T, _, _ []node) (T, bool) { return value, true }

// adaptRepairs moves repairs to the trees of a question. Of all that the prover finds, they alone point into the source.
func adaptRepairs(repairs []identities.Repair, from, to []node) ([]identities.Repair, bool) {
	if len(repairs) == 0 {
		return nil, true
	}
	move, ok := memo.NewMove(from, to)
	repairs = slices.Clone(repairs)
	for i, r := range repairs {
		repairs[i].Formula, repairs[i].Edits = move.Tree(r.Formula), slices.Clone(r.Edits)
		for k, e := range r.Edits {
			repairs[i].Edits[k].Before, repairs[i].Edits[k].After = move.Tree(e.Before), move.Tree(e.After)
		}
	}
	return repairs, ok
}

func adaptResult(r identities.Result, from, to []node) (_ identities.Result, ok bool) {
	for _, side := range []*node{&r.Left, &r.Right} {
		if i := slices.Index(from, *side); i >= 0 {
			*side = to[i]
		}
	}
	r.Assumptions, r.Defaults, r.Notes = slices.Clone(r.Assumptions), slices.Clone(r.Defaults), slices.Clone(r.Notes)
	r.Repairs, ok = adaptRepairs(r.Repairs, from, to)
	return r, ok
}

func (j *judge) askDecision(c identities.Claim) (identities.Result, error) {
	return ask(j.ctx, j.cache, &j.cache.decisions, questionOf(c), adaptResult, func() (identities.Result, error) { return c.Decide(j.ctx) })
}

func (j *judge) askRepairs(c identities.Claim) ([]identities.Repair, error) {
	return ask(j.ctx, j.cache, &j.cache.repairs, questionOf(c), adaptRepairs, func() ([]identities.Repair, error) { return c.Repairs(j.ctx) })
}

func (j *judge) askOutcome(e indefinite.Equation, budget int) (series.Outcome, error) {
	return ask(j.ctx, j.cache, &j.cache.outcomes, question{[]int{budget}, []node{e.Left, e.Right}, e.Domain}, asItIs, func() (series.Outcome, error) {
		found, err := indefinite.Compare(j.ctx, e, budget)
		return found.Outcome, err
	})
}

func (j *judge) askConsequence(p entail.Problem) (entail.Result, error) {
	q := question{numbers: []int{p.Budget, len(p.Premises), len(p.Also), 0}, domain: p.Domain}
	if p.Repairs {
		q.numbers[3] = 1
	}
	for _, e := range slices.Concat([]entail.Equation{p.Conclusion}, p.Premises, p.Also, p.Or) {
		q.numbers, q.trees = append(q.numbers, int(e.Relation)), append(q.trees, e.Left, e.Right)
	}
	adapt := func(r entail.Result, from, to []node) (_ entail.Result, ok bool) {
		r.Result, ok = adaptResult(r.Result, from, to)
		return r, ok
	}
	return ask(j.ctx, j.cache, &j.cache.consequences, q, adapt, func() (entail.Result, error) { return entail.Decide(j.ctx, p) })
}

// askDiffer is [sides.plainlyDiffer], which may take a quadrature.
func (j *judge) askDiffer(s sides) bool {
	differ, _ := ask(j.ctx, j.cache, &j.cache.differing, question{trees: []node{s.left, s.right}}, asItIs, func() (bool, error) { return s.plainlyDiffer(), nil })
	return differ
}

// askAgree is [sides.seemEqual], likewise.
func (j *judge) askAgree(s sides) bool {
	agree, _ := ask(j.ctx, j.cache, &j.cache.agreeing, question{trees: []node{s.left, s.right}}, asItIs, func() (bool, error) { return s.seemEqual(), nil })
	return agree
}

// askEstimate returns a rough value of a formula at a point, or NaN.
func (j *judge) askEstimate(e node, at approx.Point) float64 {
	q := question{trees: []node{e}}
	for _, name := range slices.Sorted(maps.Keys(at)) {
		q.trees = append(q.trees, exprtree.Sym(name+"="+strconv.FormatFloat(at[name], 'x', -1, 64)))
	}
	x, _ := ask(j.ctx, j.cache, &j.cache.estimates, q, asItIs, func() (float64, error) {
		return (&approx.Evaluator{At: at, Hard: approx.Estimate}).Value(e), nil
	})
	return x
}

func (a *auditor) askSimplified(ctx context.Context, e node) (node, error) {
	return ask(ctx, a.cache, &a.cache.simplified, question{trees: []node{e}}, asItIs, func() (node, error) {
		simple, err := identities.Assumptions{}.Simplify(ctx, e)
		return simple.Formula, err
	})
}
