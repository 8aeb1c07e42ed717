package lsp

import (
	"context"
	"maps"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/report/wording"
	"example.org/verify/internal/syntax/typeset"
)

// This file offers changes of the source. Each is first made in a copy, which is audited, so that it does what its title says.

// An action is a change of one file.
type action struct {
	title    string
	edits    []protocol.TextEdit
	isRepair bool
}

// mostSteps bounds the steps of a selection for which actions are sought, since each costs a few audits.
const mostSteps = 4

func (s *server) codeActions(ctx context.Context, v *view, p *protocol.CodeActionParams) ([]protocol.CodeAction, error) {
	offered := []protocol.CodeAction{}
	if only := p.Context.Only; len(only) > 0 && !slices.Contains(only, protocol.CodeActionKindQuickFix) {
		return offered, nil
	}
	marks := v.marksToActOn(p.Range)
	for _, m := range marks[:min(len(marks), mostSteps)] {
		d, _ := v.diagnosticOf(m)
		for i, a := range s.actionsFor(ctx, v, m) {
			offered = append(offered, protocol.CodeAction{
				Title: terminal.Clean(a.title), Kind: new(protocol.CodeActionKindQuickFix), Diagnostics: []protocol.Diagnostic{d},
				IsPreferred: new(a.isRepair && i == 0), Edit: s.workspaceEdit(v.buffer, a.edits),
			})
		}
	}
	return offered, nil
}

// marksToActOn returns the marked steps that a range means: those whose signs it selects, or else those that it starts in, or else those on its line.
func (v *view) marksToActOn(r protocol.Range) []mark {
	for _, isMeant := range []func(mark) bool{
		func(m mark) bool { return covers(r, m.sign.Start) },
		func(m mark) bool { return covers(m.extent, r.Start) },
		func(m mark) bool { return m.sign.Start.Line == r.Start.Line },
	} {
		if marks := v.marksWhere(func(m mark) bool { return isMeant(m) && (wording.IsFinding(m.Step) || isOpen(m.Step)) }); len(marks) > 0 {
			return marks
		}
	}
	return nil
}

// workspaceEdit names the version that the edits are for, if the editor can hold them to it.
func (s *server) workspaceEdit(b *buffer, edits []protocol.TextEdit) *protocol.WorkspaceEdit {
	if !s.editor.checksVersions {
		return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{b.uri: edits}}
	}
	change := &protocol.TextDocumentEdit{}
	change.TextDocument.URI, change.TextDocument.Version = b.uri, &b.version
	for i := range edits {
		change.Edits = append(change.Edits, &edits[i])
	}
	return &protocol.WorkspaceEdit{DocumentChanges: []protocol.DocumentChange{change}}
}

// actionsFor returns those for a step, the likeliest first. An editor asks at each move of the cursor, so they are kept.
func (s *server) actionsFor(ctx context.Context, v *view, m mark) []action {
	v.mu.Lock()
	actions, isKnown := v.actions[m.Step]
	v.mu.Unlock()
	if isKnown {
		return actions
	}
	t := trial{s, ctx, v, m}
	actions = slices.Concat(t.repairs(), t.directives())
	v.mu.Lock()
	defer v.mu.Unlock()
	if ctx.Err() == nil {
		v.actions[m.Step] = actions
	}
	return actions
}

// A trial tries changes on one step.
type trial struct {
	server *server
	ctx    context.Context
	view   *view
	mark
}

// after returns the step as it is judged after some edits, or nil if those make or lose a step.
func (t trial) after(edits ...protocol.TextEdit) *audit.Step {
	texts := maps.Clone(t.view.texts)
	texts[t.view.buffer.identity] = t.view.edited(edits...)
	doc, err := t.server.readDocument(t.view.of, texts)
	if err != nil {
		return nil
	}
	report, err := t.server.run(t.ctx, doc, func(int) {})
	if err != nil {
		return nil
	}
	var steps []*audit.Step
	for s := range audit.Steps(report) {
		steps = append(steps, s)
	}
	if len(steps) != audit.Summarize(t.view.report).Steps {
		return nil
	}
	return written(nil, steps[t.number])
}

// repairs returns the repair that is advised, if the edited source reads as the repaired formula under the author's macros.
func (t trial) repairs() []action {
	a := action{isRepair: true}
	for _, e := range wording.Fix(t.Step) {
		a.edits = append(a.edits, protocol.TextEdit{Range: t.view.between(e.Start, e.End), NewText: e.Text})
	}
	if len(a.edits) == 0 {
		return nil
	}
	repair := wording.Advised(t.Step).Repairs[0]
	if s := t.after(a.edits...); s == nil || s.Right == nil || !s.Right.Same(repair.Formula) {
		return nil
	}
	var words []string
	for _, e := range repair.Edits {
		words = append(words, wording.Edit(e, typeset.LaTeX))
	}
	a.title = "Repair: " + strings.Join(words, ", and ")
	return []action{a}
}

// directives returns those that the step's reason advises, and for a step that is not surely wrong the one that skips it.
func (t trial) directives() (actions []action) {
	advised := t.Directives()
	if !t.Failed() && t.Verdict != identities.Proved {
		advised = append(advised, "skip")
	}
	for _, directive := range advised {
		for _, edit := range t.view.insertions(t.mark, directive) {
			if outcome := t.outcome(directive, edit); outcome != "" {
				actions = append(actions, action{title: `Insert "verify: ` + directive + `"` + outcome, edits: []protocol.TextEdit{edit}})
				break
			}
		}
	}
	return actions
}

// outcome returns the end of the title of an action that inserts a directive, or "" if that does not settle the step.
func (t trial) outcome(directive string, edit protocol.TextEdit) string {
	switch s := t.after(edit); {
	case s == nil:
		return ""
	case strings.Contains(directive, "…"):
		return ", to be completed"
	case s.IsSkipped():
		return ", to leave the step unjudged"
	case s.Verdict == identities.Proved || s.Verdict == identities.Refuted:
		return ", and the step is " + s.Verdict.String()
	}
	return ""
}
