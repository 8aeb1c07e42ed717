package main

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/proof/coq"
	"example.org/verify/internal/report/terminal"
)

const formatCoq format = "coq"

// claimCertificate returns that of a claim, or of each link of a chain that is proved. A refuted chain has that of its refuted link.
func claimCertificate(ctx context.Context, r identities.Result) (*coq.File, error) {
	var f coq.File
	if r.Verdict != identities.Proved || len(r.Steps) == 0 {
		return &f, f.Claim(ctx, "claim", "The claim, as it was read:", r)
	}
	for i, link := range r.Steps {
		if err := f.Claim(ctx, "link_"+strconv.Itoa(i+1), "A link of the chain, as it was read:", link); err != nil {
			return nil, err
		}
	}
	return &f, nil
}

// writeClaimCertificate prints a claim's certificate. Where there is none it says why, with the verdict.
func (c *console) writeClaimCertificate(ctx context.Context, r identities.Result) error {
	f, err := claimCertificate(ctx, r)
	switch {
	case errors.Is(err, coq.ErrNoCertificate) && (r.Verdict == identities.Proved || r.Verdict == identities.Refuted):
		return statusUndecided.because(fmt.Errorf("%w; the verdict %v stands", err, r.Verdict))
	case errors.Is(err, coq.ErrNoCertificate):
		return statusUndecided.because(fmt.Errorf("%w, since %s", err, r.Reason))
	case err != nil:
		return err
	}
	return c.writeCertificate(f)
}

func auditCertificate(ctx context.Context, reports []*audit.Report) (*coq.File, error) {
	f := coq.File{Inputs: audit.Inputs(reports...)}
	for _, r := range reports {
		for _, n := range r.Notices {
			f.Missing = append(f.Missing, fmt.Sprintf("%v: %s", n.Place, n.Message))
		}
	}
	for step := range audit.Steps(reports...) {
		if step.Verdict != identities.Proved && step.Verdict != identities.Refuted {
			continue
		}
		what := fmt.Sprintf("%v, %v", step.Place, step.Verdict)
		repack := step.Unpack()
		err := f.Leave(what, f.Claim(ctx, "line_"+strconv.Itoa(step.Place.Line), what+":", step.Result))
		if repack(); err != nil {
			return nil, err
		}
	}
	return &f, nil
}

// writeCertificate prints a certificate, and on standard error what it leaves out. If that is everything it prints no file.
func (c *console) writeCertificate(f *coq.File) error {
	for _, missing := range f.Missing {
		fmt.Fprintln(c.errs, "verify:", terminal.Clean(missing))
	}
	if f.Empty() {
		return statusUndecided.because(errors.New("nothing has a certificate; the verdicts stand"))
	}
	_, err := c.out.Write(f.Bytes())
	return err
}
