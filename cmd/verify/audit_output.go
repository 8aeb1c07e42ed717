package main

import (
	"cmp"
	"context"
	"io"

	"example.org/verify/internal/audit"
	"example.org/verify/internal/proof/coq"
	"example.org/verify/internal/report/folder"
	"example.org/verify/internal/report/page"
	"example.org/verify/internal/report/sarif"
	"example.org/verify/internal/report/schema"
	"example.org/verify/internal/report/text"
)

const (
	formatGitHub format = "github"
	formatSARIF  format = "sarif"
)

// writeAudit writes the reports to any folder, and then prints them.
func (c *console) writeAudit(ctx context.Context, reports []*audit.Report, f auditFlags) (err error) {
	proofs := audit.NewProofWriter(ctx)
	var certificate *coq.File
	if c.format == formatCoq {
		if certificate, err = auditCertificate(ctx, reports); err != nil {
			return err
		}
	}
	if f.out != "" {
		if err := c.saveAudit(ctx, reports, proofs, certificate, f.out); err != nil {
			return err
		}
	}
	switch isPage := c.format == formatMarkdown || c.format == formatHTML; {
	case c.format == formatJSON:
		err = schema.WriteAudit(c.out, reports, proofs, f.brief)
	case isPage && f.brief:
		err = c.writePage(page.AuditBrief(reports))
	case isPage:
		err = c.writePage(page.Audit(reports, proofs))
	case c.format == formatCoq:
		err = c.writeCertificate(certificate)
	case c.format == formatSARIF:
		err = schema.WriteWithList(c.out, sarif.NewLog(reports), sarif.ResultsKey, sarif.Results(reports, f.strict))
	case c.format == formatGitHub:
		text.GitHub(c.out, reports, f.strict)
	case f.brief:
		text.AuditBrief(c.out, reports, c.style)
	default:
		text.Audit(c.out, reports, c.style)
	}
	return cmp.Or(proofs.Err(), err)
}

// saveAudit replaces the reports of any earlier audit in a folder.
func (c *console) saveAudit(ctx context.Context, reports []*audit.Report, proofs *audit.ProofWriter, certificate *coq.File, dir string) error {
	const htmlFile, coqFile = "audit.html", "audit.v"
	report := page.Audit(reports, proofs)
	set := folder.Set{Command: "audit", Prune: true, Companions: []string{htmlFile, coqFile}}
	set.Files = page.AuditFiles(report, set.Foreign(dir))
	if c.format == formatHTML {
		set.Files = append(set.Files, folder.File{Name: htmlFile, More: func(w io.Writer) error { return cmp.Or(report.WriteHTML(w), proofs.Err()) }})
	}
	if certificate != nil && !certificate.Empty() {
		set.Files = append(set.Files, folder.File{Name: coqFile, Data: certificate.Bytes()})
	}
	if err := proofs.Err(); err != nil {
		return err
	}
	return set.Write(ctx, dir)
}
