package lsp

import (
	"path/filepath"
	"strconv"
	"sync"

	"go.lsp.dev/protocol"
)

// A progress shows that a document is having its first audit, so that nobody takes the wait for approval. A nil progress shows nothing.
type progress struct {
	*wire
	token protocol.ProgressToken

	mu              sync.Mutex
	begun, ended    bool
	shares, percent int
}

func (p *publisher) newProgress(b *buffer, isFirst bool) *progress {
	if !isFirst || !p.editor.showsProgress {
		return nil
	}
	p.tokens++
	g := &progress{wire: p.wire, token: protocol.String("audit " + strconv.Itoa(p.tokens))}
	p.call(protocol.MethodWindowWorkDoneProgressCreate, encode(protocol.WorkDoneProgressCreateParams{Token: g.token}), func(err error) {
		g.mu.Lock()
		defer g.mu.Unlock()
		if g.begun = err == nil; g.begun {
			g.send(encode(protocol.WorkDoneProgressBegin{Kind: "begin", Title: "Judging " + filepath.Base(b.name), Percentage: new(uint32(g.percent))}))
			g.sendEnd()
		}
	})
	return g
}

func (g *progress) send(value []byte) {
	g.notify(protocol.MethodProgress, encode(protocol.ProgressParams{Token: g.token, Value: value}))
}

// sendEnd closes the progress, once the editor has accepted it and the audit is over. Either may come first.
func (g *progress) sendEnd() {
	if g.begun && g.ended {
		g.send(encode(protocol.WorkDoneProgressEnd{Kind: "end"}))
	}
}

// advance records that one of so many shares of the work is done.
func (g *progress) advance(shares int) {
	const stride = 5 // per cent
	if g == nil {
		return
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.shares++; g.begun && 100*g.shares/shares >= g.percent+stride {
		g.percent = 100 * g.shares / shares
		g.send(encode(protocol.WorkDoneProgressReport{Kind: "report", Percentage: new(uint32(g.percent))}))
	}
}

func (g *progress) end() {
	if g == nil {
		return
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	g.ended = true
	g.sendEnd()
}
