package lsp

import (
	"bytes"
	"context"
	"maps"
	"slices"
	"sync"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"example.org/verify/internal/audit"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/load"
)

// This file judges snapshots, and tells the editor what has changed.

// A judgement is the audit of the document in one buffer.
type judgement struct {
	of       *buffer
	texts    load.Unsaved       // that it was read from
	doc      *document.Document // nil if it could not be audited; the report then has a notice of that alone
	report   *audit.Report
	includes map[string]bool // the identities of the other files that are part of it

	mu      sync.Mutex // for work on its steps after the audit
	actions map[*audit.Step][]action
}

// identity returns that of a file which the document names.
func (j *judgement) identity(name string) string {
	if name == j.of.name {
		return j.of.identity
	}
	return load.Identity(name)
}

// isOf reports whether a document was read from the same bytes, and with the same losses, as the one that was judged.
func (j *judgement) isOf(doc *document.Document) bool {
	return j != nil && j.doc != nil && j.doc.Name == doc.Name && slices.Equal(j.doc.Inputs, doc.Inputs) && slices.Equal(j.doc.Notices, doc.Notices)
}

// A publisher holds what the editor has been told.
type publisher struct {
	*server
	judged    map[string]*judgement // by the identities of their buffers
	published map[uri.URI][]byte    // the last parameters that were sent about each file
	tokens    int                   // of progress, so far
}

func (s *server) keepPublishing(ctx context.Context) {
	p := publisher{server: s, judged: map[string]*judgement{}, published: map[uri.URI][]byte{}}
	for ctx.Err() == nil {
		latest := s.snapshot()
		s.complain(p.judgeAll(latest))
		<-latest.ctx.Done()
	}
}

// judgeAll publishes the verdicts on each document of a snapshot, as soon as it has them. It gives up when there is a later snapshot.
func (p *publisher) judgeAll(s *snapshot) (err error) {
	defer func() { s.update(func() { s.isJudged = s.ctx.Err() == nil }) }()
	defer bug.Recover(&err)
	texts, current := s.texts(), map[string]*judgement{}
	shown := map[uri.URI]bool{}
	hasNewHints := false
	for _, b := range p.inOrder(s) {
		if current[b.identity] != nil || includerOf(b, current) != nil {
			continue
		}
		j := p.judge(s.ctx, b, texts)
		if s.ctx.Err() != nil {
			return nil
		}
		isNew := j != p.judged[b.identity]
		current[b.identity], p.judged[b.identity] = j, j
		for identity, v := range viewsOf(j, s) {
			if old := s.views[identity]; old == nil || old.standing < v.standing || v.standing == included && j.includes[old.of.identity] {
				p.publish(v.uri, v.diagnostics())
				s.update(func() { s.views[identity] = v })
				shown[v.uri] = true
				hasNewHints = hasNewHints || isNew && v.buffer != nil && v.buffer != s.edited
			}
		}
	}
	for _, u := range slices.Sorted(maps.Keys(p.published)) {
		if !shown[u] {
			p.publish(u, protocol.PublishDiagnosticsParams{URI: u, Diagnostics: []protocol.Diagnostic{}})
			delete(p.published, u)
		}
	}
	if p.judged = current; hasNewHints && p.editor.refreshesHints {
		p.call(protocol.MethodWorkspaceInlayHintRefresh, nil, nil)
	}
	p.cache.Age()
	return nil
}

// inOrder returns the buffers that hold documents, the one that was last edited first.
// Before each stands the one that has included it so far, since a file is audited once, as a part of that.
func (p *publisher) inOrder(s *snapshot) (order []*buffer) {
	for _, b := range s.buffers {
		if outer := includerOf(b, p.judged); outer != nil && s.bufferOf(outer.of.identity) != nil {
			order = append(order, s.bufferOf(outer.of.identity))
		}
		if p.isDocument(b) {
			order = append(order, b)
		}
	}
	return order
}

// includerOf returns the judgement of a document that includes a buffer, or nil. Of several, it is always the same.
func includerOf(b *buffer, judged map[string]*judgement) *judgement {
	for _, identity := range slices.Sorted(maps.Keys(judged)) {
		if judged[identity].includes[b.identity] {
			return judged[identity]
		}
	}
	return nil
}

// judge audits the document in a buffer, unless nothing that it reads has changed. What keeps it from that is a notice.
func (p *publisher) judge(ctx context.Context, b *buffer, texts load.Unsaved) *judgement {
	j, old := &judgement{of: b, texts: texts, includes: map[string]bool{}, actions: map[*audit.Step][]action{}}, p.judged[b.identity]
	err := func() (err error) {
		defer bug.Recover(&err)
		if j.doc, err = p.readDocument(b, texts); err != nil || old.isOf(j.doc) {
			return err
		}
		progress := p.newProgress(b, old == nil)
		defer progress.end()
		j.report, err = p.run(ctx, j.doc, progress.advance)
		return err
	}()
	switch {
	case err != nil:
		lost := document.Notice{Place: document.Place{File: b.name, Line: 1, Column: 1}, Message: "nothing in this file is judged: " + err.Error()}
		j.doc, j.report = nil, &audit.Report{Name: b.name, Notices: []document.Notice{lost}}
	case old.isOf(j.doc):
		return old
	default:
		for _, name := range j.doc.Included {
			j.includes[j.identity(name)] = true
		}
		delete(j.includes, b.identity)
	}
	return j
}

func (p *publisher) publish(u uri.URI, params protocol.PublishDiagnosticsParams) {
	if data := encode(params); !bytes.Equal(data, p.published[u]) {
		p.published[u] = data
		p.notify(protocol.MethodTextDocumentPublishDiagnostics, data)
	}
}
