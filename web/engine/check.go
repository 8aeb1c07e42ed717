package engine

// One claim, as the command check takes it.

import (
	"context"
	"io"
	"slices"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/page"
	"example.org/verify/internal/report/schema"
	"example.org/verify/internal/report/wording"
)

func (e *Engine) check(ctx context.Context, claim string, opts identities.Options) (judgement, error) {
	e.checked = nil
	r, err := identities.Check(ctx, claim, opts)
	if err == nil {
		r, err = r.WithProofSteps(ctx)
	}
	if err != nil {
		return judgement{}, err
	}
	e.checked = &r
	return judgement{Verdict: r.Verdict.String(), HTML: markup.Fragment(page.Claim(r)...), Mended: mendedClaim(ctx, claim, opts, r)}, nil
}

// mendedClaim returns a claim with the first repair put in, or "". It offers only a text in which that link is then proved.
func mendedClaim(ctx context.Context, claim string, opts identities.Options, r identities.Result) string {
	if len(r.Repairs) == 0 {
		return ""
	}
	repair, whole := r.Repairs[0], identities.Judgement{Variant: identities.Variant{Formula: claim}}
	var texts []string
	if at := r.Right.Span(); at.Start < at.End && at.End <= len(claim) {
		right := identities.Judgement{Reading: r.Right}
		right.Formula = strings.Repeat(" ", at.Start) + claim[at.Start:at.End] // the spans of its nodes count from the start of the claim
		texts = append(texts, claim[:at.Start]+strings.TrimSpace(wording.MendedSource(right, repair))+claim[at.End:])
	}
	if notation := wording.SourceNotation(whole); len(r.Steps) == 0 {
		texts = append(texts, notation(r.Left)+" "+r.Relation.String()+" "+notation(repair.Formula), notation(repair.Formula)) // the last, for an edit of the relation
	}
	link := slices.IndexFunc(r.Steps, func(s identities.Result) bool { return s.Left == r.Left && s.Right == r.Right })
	for _, text := range texts {
		again, err := identities.Check(ctx, text, opts)
		if err != nil || len(again.Steps) != len(r.Steps) {
			continue
		}
		if link >= 0 {
			again = again.Steps[link]
		}
		if again.Verdict == identities.Proved {
			return text
		}
	}
	return ""
}

func (e *Engine) checkReport(format string) (string, error) {
	if e.checked == nil {
		return "", errNoResult
	}
	return report(format,
		func() markup.Document { return page.Check(*e.checked) },
		func(w io.Writer) error { return writeObject(w, schema.NewCheck(*e.checked)) })
}
