package lsp

import (
	"context"
	"fmt"
	"strings"

	"go.lsp.dev/protocol"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/report/overview"
	"example.org/verify/internal/report/prose"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/report/text"
	"example.org/verify/internal/report/wording"
)

// This file marks the steps: with diagnostics, and with inlay hints.

func (v *view) diagnostics() protocol.PublishDiagnosticsParams {
	params := protocol.PublishDiagnosticsParams{URI: v.uri, Diagnostics: []protocol.Diagnostic{}}
	if v.buffer != nil {
		params.Version.Set(v.buffer.version)
	}
	isShown := map[string]bool{} // a file that is included twice has each step twice
	for _, m := range v.marks {
		d, ok := v.diagnosticOf(m)
		if key := fmt.Sprint(d.Range, d.Message); ok && !isShown[key] {
			params.Diagnostics, isShown[key] = append(params.Diagnostics, d), true
		}
	}
	for _, n := range v.notices {
		severity, code := protocol.DiagnosticSeverityWarning, "not-read"
		if n.Refusal {
			severity = protocol.DiagnosticSeverityError
		} else if n.Remark {
			severity, code = protocol.DiagnosticSeverityInformation, "note"
		}
		params.Diagnostics = append(params.Diagnostics, diagnostic(v.toLineEnd(n.Place), severity, code, n.Message))
	}
	return params
}

func diagnostic(r protocol.Range, severity protocol.DiagnosticSeverity, code string, message ...string) protocol.Diagnostic {
	return protocol.Diagnostic{
		Range: r, Severity: severity, Code: protocol.String(code), Source: protocol.NewOptional("verify"),
		Message: protocol.String(terminal.CleanLines(strings.Join(message, "\n"))),
	}
}

// diagnosticOf returns that of a step. A mistake is marked all along, and a step that is left open only at its sign.
func (v *view) diagnosticOf(m mark) (d protocol.Diagnostic, ok bool) {
	switch {
	case m.Verdict == identities.Refuted:
		d = diagnostic(m.extent, protocol.DiagnosticSeverityError, "refuted", text.Finding(m.Step)...)
	case m.Failed():
		d = diagnostic(m.extent, protocol.DiagnosticSeverityError, "fault", text.Finding(m.Step)...)
	case m.Suspect != "":
		d = diagnostic(m.extent, protocol.DiagnosticSeverityWarning, "suspect", text.Finding(m.Step)...)
	case m.Cause == audit.InternalError:
		d = diagnostic(m.sign, protocol.DiagnosticSeverityWarning, "internal-error", m.Reason)
	case isOpen(m.Step):
		d = diagnostic(m.sign, protocol.DiagnosticSeverityHint, label(m.Step), label(m.Step)+": "+prose.Legible(overview.WhyOpen(m.Step)))
	default:
		return d, false
	}
	if m.Undoes != nil {
		for _, slip := range v.marksWhere(func(other mark) bool { return other.Step == m.Undoes }) {
			at := protocol.Location{URI: v.uri, Range: slip.extent}
			d.RelatedInformation = append(d.RelatedInformation, protocol.DiagnosticRelatedInformation{Location: at, Message: "the slip that it undoes"})
		}
	}
	return d, true
}

// isOpen reports whether a step may claim something that is not established, and its author has not asked for silence.
func isOpen(s *audit.Step) bool { return overview.IsOpen(s) && !s.IsSkipped() }

// label returns the word for a step. One that is proved from a doubtful line must not pass for proved.
func label(s *audit.Step) string {
	if s.Support == audit.Conditional {
		return "conditional"
	}
	return wording.Label(s)
}

// inlayHints puts a sign after each step that claims something.
func inlayHints(_ context.Context, v *view, p *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	hints := []protocol.InlayHint{}
	for _, m := range v.marks {
		var sign string
		switch {
		case !covers(p.Range, m.extent.End):
			continue
		case m.Failed():
			sign = "✗"
		case m.Suspect != "":
			sign = "✗?"
		case isOpen(m.Step):
			sign = "?"
		case m.Verdict == identities.Proved:
			sign = "✓"
		default:
			continue
		}
		hints = append(hints, protocol.InlayHint{Position: m.extent.End, Label: protocol.String(sign), Tooltip: protocol.String(label(m.Step)), PaddingLeft: new(true)})
	}
	return hints, nil
}
