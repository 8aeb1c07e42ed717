package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"example.org/verify/internal/audit"
	"example.org/verify/internal/report/overview"
	"example.org/verify/internal/report/prose"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/report/text"
)

// hover shows the verdict on the step at a position, with its reading, its assumptions and its proof.
func (s *server) hover(ctx context.Context, v *view, p *protocol.HoverParams) (*protocol.Hover, error) {
	marks := v.marksAt(p.Position)
	if len(marks) == 0 {
		return nil, nil
	}
	var parts []string
	content := &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText}
	for _, m := range marks {
		details := terminal.CleanLines(strings.Join(v.details(ctx, m.Step), "\n"))
		if s.editor.showsMarkdown {
			content.Kind, parts = protocol.MarkupKindMarkdown, append(parts, "**"+label(m.Step)+"**\n\n"+fenced(details))
		} else {
			parts = append(parts, label(m.Step)+"\n"+details)
		}
	}
	content.Value = strings.Join(parts, "\n\n")
	return &protocol.Hover{Contents: content, Range: &marks[0].extent}, nil
}

// details returns the lines on a step, whose proof is written out only now.
func (j *judgement) details(ctx context.Context, s *audit.Step) (lines []string) {
	j.mu.Lock()
	defer j.mu.Unlock()
	if s.Support == audit.Conditional {
		lines = []string{prose.Legible(overview.WhyOpen(s))}
	}
	proofs := audit.NewProofWriter(ctx)
	if full := written(proofs, s); full != nil {
		return slices.Concat(lines, text.Step(full))
	}
	return slices.Concat(lines, text.Step(written(nil, s)), []string{"its proof is not written out: " + proofs.Err().Error()})
}

// written returns a step with its sides, and with its proof unless the writer is nil. It is nil if the writer fails.
func written(proofs *audit.ProofWriter, s *audit.Step) *audit.Step {
	for _, full := range proofs.WriteOut([]*audit.Step{s}) {
		return full
	}
	return nil
}

// fenced returns Markdown that shows a text as it is: nothing in it can close the block, or be a link or HTML.
func fenced(text string) string {
	fence := "```"
	for strings.Contains(text, fence) {
		fence += fence
	}
	return fence + "text\n" + text + "\n" + fence
}
