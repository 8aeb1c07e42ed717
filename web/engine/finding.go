package engine

// The published problem, with which the page opens.

import (
	"context"
	"io"

	"example.org/verify/identities"
	"example.org/verify/internal/evidence"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/page"
	"example.org/verify/internal/report/schema"
	"example.org/verify/internal/report/wording"
)

type finding struct {
	Conclusion  string    `json:"conclusion"`
	Credit      string    `json:"credit"`
	Scope       string    `json:"scope"`
	ProblemHTML string    `json:"problemHTML"`
	Variants    []variant `json:"variants"`
}

type variant struct {
	Name    string `json:"name"`
	Credit  string `json:"credit"`
	Formula string `json:"formula"`
	judgement
}

// A judgement is the verdict on a text that the reader may edit.
type judgement struct {
	Verdict string `json:"verdict"`
	HTML    string `json:"html"`
	Mended  string `json:"mended"` // the text with its first repair put in, or ""
}

func (e *Engine) derivation(ctx context.Context) (_ *identities.Derivation, err error) {
	if e.published == nil {
		e.published, err = identities.Derive(ctx, identities.DeriveOptions{Progress: e.Progress})
	}
	return e.published, err
}

func (e *Engine) finding(ctx context.Context) (finding, error) {
	d, err := e.derivation(ctx)
	if err != nil {
		return finding{}, err
	}
	f := finding{Conclusion: wording.Finding(d), Credit: d.Credit, Scope: d.Scope, ProblemHTML: markup.Fragment(page.Problem(d)...)}
	for _, v := range d.Variants {
		f.Variants = append(f.Variants, variant{v.Name, v.Credit, v.Formula, judgementOf(d, v)})
	}
	return f, nil
}

func judgementOf(d *identities.Derivation, v identities.Judgement) judgement {
	j := judgement{Verdict: v.Verdict.String(), HTML: markup.Fragment(page.Variant(d, v)...)}
	if len(v.General.Repairs) > 0 {
		j.Mended = v.LeftSide + wording.MendedSource(v, v.General.Repairs[0])
	}
	return j
}

// variant judges one formula against the published transform, under the same assumptions.
func (e *Engine) variant(ctx context.Context, formula string) (judgement, error) {
	published, err := e.derivation(ctx)
	if err != nil {
		return judgement{}, err
	}
	opts := identities.DeriveOptions{Transform: identities.Plain(published.Transform), Variants: []identities.Variant{{Name: "edited", Formula: formula}}, Progress: e.Progress}
	for _, condition := range published.Assumptions().Conditions {
		opts.Assume = append(opts.Assume, identities.Plain(condition))
	}
	d, err := identities.Derive(ctx, opts)
	if err != nil {
		return judgement{}, err
	}
	return judgementOf(d, d.Variants[0]), nil
}

func (e *Engine) findingReport(ctx context.Context, format string) (string, error) {
	d, err := e.derivation(ctx)
	if err != nil {
		return "", err
	}
	gathered, err := evidence.Gather(ctx, d)
	if err != nil {
		return "", err
	}
	return report(format,
		func() markup.Document { return page.Derive(gathered, format == "html") },
		func(w io.Writer) error { return writeObject(w, schema.NewDerive(gathered)) })
}
