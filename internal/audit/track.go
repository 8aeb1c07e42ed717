package audit

import (
	"context"
	"maps"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/relation"
	"example.org/verify/poly"
)

// A deviation is how a member stands to the start of its chain.
type deviation struct {
	right []*member // the first and the latest member that are known to equal the start
	slips []*link   // the refuted and suspect steps since then; with none, the member is right
}

// track compares each line of a run with its start, and finds the errors that reach its end.
// A step that is neither proved nor a slip starts the comparison afresh.
func (a *auditor) track(ctx context.Context, r *run) {
	first := slices.IndexFunc(r.links, (*link).isSlip)
	if first < 0 {
		return
	}
	(&judge{ctx: ctx, auditor: a, link: r.links[first]}).guard(func(*judge) { a.followErrors(ctx, r) })
	for _, l := range r.links {
		l.Reaches = l.Reaches && l.Verdict == identities.Refuted
		l.markFailure()
	}
	if len(r.links) == 1 { // it has no chain to act on
		r.links[0].Effect = NoEffect
	}
}

// isSlip reports whether the step is an equation that is refuted or suspect.
func (l *link) isSlip() bool {
	return l.sign == relation.Equal && (l.Verdict == identities.Refuted || l.Suspect != "")
}

func (a *auditor) followErrors(ctx context.Context, r *run) {
	deviations := map[*member]deviation{}
	var last deviation
	for _, l := range r.links {
		if isSound := l.sign == relation.Equal && l.Verdict == identities.Proved; !isSound && !l.isSlip() {
			continue
		}
		c, known := deviations[l.left]
		if !known {
			a.markLastingErrors(ctx, last)
			c = deviation{right: []*member{l.left}}
		}
		switch j := (&judge{ctx: ctx, auditor: a, link: l}); {
		case l.Verdict == identities.Proved && len(c.slips) > 0:
			l.Effect = Carries
		case l.Verdict == identities.Proved:
		case len(c.slips) == 0:
			l.Effect, c.slips = Introduces, []*link{l}
		case slices.ContainsFunc(c.right, j.returnsTo):
			l.Effect, l.Undoes, c.slips = Mends, c.slips[len(c.slips)-1].Step, nil
		default:
			l.Effect, c.slips = Alters, append(slices.Clip(c.slips), l)
		}
		if len(c.slips) == 0 {
			c.right = []*member{c.right[0], l.right}
		}
		deviations[l.right], last = c, c
	}
	a.markLastingErrors(ctx, last)
	if i := slices.IndexFunc(last.slips, func(l *link) bool { return l.Reaches }); i > 0 {
		j, right := &judge{ctx: ctx, auditor: a, link: last.slips[i]}, last.right[len(last.right)-1]
		if right.Expr == nil || j.right.Expr == nil { // the first terms of an expansion
			return
		}
		j.Restore, j.RestoreTo = j.repairs(j.withLets(sides{right.Expr, j.right.Expr})), right.line
	}
}

func (j *judge) returnsTo(m *member) bool {
	return m.Expr != nil && j.right.Expr != nil && j.areEqual(j.withLets(sides{m.Expr, j.right.Expr}), fullWork)
}

// markLastingErrors marks the slips of a deviation whose error is still there at its end.
//
// With the integers fixed, the error of a line is a sum of monomials. A slip reaches the end
// if it changed a monomial that stays in the error from there on.
func (a *auditor) markLastingErrors(ctx context.Context, c deviation) {
	if len(c.slips) == 1 {
		c.slips[0].Reaches = true
		return
	}
	if slices.ContainsFunc(c.slips, func(l *link) bool { return l.Left == nil || l.Right == nil }) { // only its skeleton is read
		c.slips[len(c.slips)-1].Reaches = true
		return
	}
	total := exprtree.Int(0)
	errs := []map[string]poly.Rat{{}}
	for _, l := range c.slips {
		total = exprtree.New(exprtree.Add, total, sides{l.Left, l.Right}.both())
		values := map[string]node{}
		for _, name := range countingSymbols(sides{c.slips[0].Left, c.slips[len(c.slips)-1].Right}.both()) {
			values[name] = exprtree.Int(6 + len(name)%2 + int(name[0])%3)
		}
		simple, err := a.askSimplified(ctx, total.Subst(values))
		if l.keepInternal(err); err != nil {
			for _, l := range c.slips {
				l.Reaches = true
			}
			return
		}
		total = simple
		errs = append(errs, inspect.Monomials(total))
	}
	lasting := maps.Clone(errs[len(errs)-1])
	for i, l := range slices.Backward(c.slips) {
		for term := range lasting {
			l.Reaches = l.Reaches || errs[i+1][term].Cmp(errs[i][term]) != 0
			if errs[i][term].IsZero() {
				delete(lasting, term)
			}
		}
	}
}
