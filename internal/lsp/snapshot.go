package lsp

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/load"
)

// A buffer is one version of a text that is open in the editor.
type buffer struct {
	uri      uri.URI
	name     string // its path; without one, a name that shows its kind
	identity string
	version  int32
	text     string
	language language

	current context.Context // ends when it is edited or closed
	outdate context.CancelCauseFunc
}

// A language is what the editor takes a buffer for.
type language uint8

const (
	otherLanguage language = iota
	latex
	markdown
)

func languageOf(id protocol.LanguageKind) language {
	switch name := strings.ToLower(string(id)); {
	case strings.HasSuffix(name, "tex") && name != "bibtex":
		return latex
	case slices.Contains([]string{"markdown", "quarto", "rmd", "mdx"}, name):
		return markdown
	}
	return otherLanguage
}

func newBuffer(item protocol.TextDocumentItem) buffer {
	b := buffer{uri: item.URI, version: item.Version, text: item.Text, language: languageOf(item.LanguageID)}
	if b.uri.IsFile() {
		b.name = filepath.Clean(b.uri.FsPath())
		b.identity = load.Identity(b.name)
		return b
	}
	b.name, b.identity = "untitled.md", string(b.uri)
	if b.language == latex {
		b.name = "untitled.tex"
	}
	return b
}

// isDocument reports whether a buffer is to be audited: by its name, or else by its language, unless it only serves a document.
func (s *server) isDocument(b *buffer) bool {
	serving := strings.Fields(".sty .cls .clo .def .cfg .fd .dtx .ins .aux .bbl .toc .context")
	isContext := slices.ContainsFunc(s.contexts, func(path string) bool { return load.Identity(path) == b.identity })
	return load.IsDocument(b.name) || b.language != otherLanguage && !isContext && !slices.Contains(serving, strings.ToLower(filepath.Ext(b.name)))
}

// isLaTeX reports whether the comments of a buffer are those of LaTeX.
func (b *buffer) isLaTeX() bool {
	return load.IsLaTeX(b.name) || !load.IsDocument(b.name) && b.language == latex
}

// A snapshot is the buffers at one moment, and what is known so far about the files that they lead to.
type snapshot struct {
	buffers []*buffer       // the one that was last edited first
	edited  *buffer         // the one whose change has made the snapshot, or nil; the editor asks for its hints unbidden
	ctx     context.Context // ends when there is a later snapshot
	cancel  context.CancelFunc

	mu       sync.Mutex
	views    map[string]*view // by identity
	isJudged bool             // no more views will come
	news     chan struct{}    // closed when either of those changes
}

func newSnapshot(ctx context.Context, buffers []*buffer) *snapshot {
	s := &snapshot{buffers: buffers, views: map[string]*view{}, news: make(chan struct{})}
	s.ctx, s.cancel = context.WithCancel(ctx)
	return s
}

func (s *snapshot) buffer(u uri.URI) *buffer {
	return s.find(func(b *buffer) bool { return b.uri == u })
}

func (s *snapshot) bufferOf(identity string) *buffer {
	return s.find(func(b *buffer) bool { return b.identity == identity })
}

func (s *snapshot) find(test func(*buffer) bool) *buffer {
	if i := slices.IndexFunc(s.buffers, test); i >= 0 {
		return s.buffers[i]
	}
	return nil
}

// update makes a change, and wakes those who wait for one.
func (s *snapshot) update(change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change()
	close(s.news)
	s.news = make(chan struct{})
}

// texts returns those of the buffers, by their identities.
func (s *snapshot) texts() load.Unsaved {
	texts := load.Unsaved{}
	for _, b := range slices.Backward(s.buffers) {
		texts[b.identity] = b.text
	}
	return texts
}

// readDocument returns the document of a buffer, as "verify audit" would read it if all the texts were saved.
func (s *server) readDocument(b *buffer, texts load.Unsaved) (_ *document.Document, err error) {
	known := load.Over(texts)
	for _, path := range s.contexts {
		if known, err = known.With(path); err != nil {
			return nil, err
		}
	}
	loader := load.NewLoader(known)
	if !b.uri.IsFile() {
		return loader.Text(b.name, texts[b.identity])
	}
	docs, err := loader.File(b.name)
	if err != nil {
		return nil, err
	}
	return docs[0], nil
}

func (s *server) snapshot() *snapshot {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.latest
}

// replace drops the work on the latest snapshot, and has a new one judged.
func (s *server) replace(ctx context.Context, buffers []*buffer) {
	s.mu.Lock()
	old := s.latest
	s.latest = newSnapshot(ctx, buffers)
	if len(buffers) > 0 && !slices.Contains(old.buffers, buffers[0]) {
		s.latest.edited = buffers[0]
	}
	s.mu.Unlock()
	old.cancel()
}

// await returns the view of a buffer, once there is one. It is nil if no document has a part in the buffer, or the context ends.
func (s *server) await(ctx context.Context, b *buffer) *view {
	for ctx.Err() == nil {
		latest := s.snapshot()
		latest.mu.Lock()
		v, isJudged, news := latest.views[b.identity], latest.isJudged, latest.news
		latest.mu.Unlock()
		if v != nil || isJudged {
			return v
		}
		select {
		case <-news:
		case <-latest.ctx.Done():
		case <-ctx.Done():
		}
	}
	return nil
}

// without returns the buffers but the one with a URI, whose requests it drops.
func (s *server) without(u uri.URI) []*buffer {
	latest := s.snapshot()
	old := latest.buffer(u)
	if old != nil {
		old.outdate(modified())
	}
	return slices.DeleteFunc(slices.Clone(latest.buffers), func(b *buffer) bool { return b == old })
}

func (s *server) put(ctx context.Context, b buffer) {
	b.current, b.outdate = context.WithCancelCause(ctx)
	s.replace(ctx, slices.Insert(s.without(b.uri), 0, &b))
}

func (s *server) open(ctx context.Context, p *protocol.DidOpenTextDocumentParams) {
	if p.TextDocument.URI != "" {
		s.put(ctx, newBuffer(p.TextDocument))
	}
}

func (s *server) close(ctx context.Context, p *protocol.DidCloseTextDocumentParams) {
	s.replace(ctx, s.without(p.TextDocument.URI))
}

func (s *server) change(ctx context.Context, p *protocol.DidChangeTextDocumentParams) {
	old := s.snapshot().buffer(p.TextDocument.URI)
	if old == nil {
		return
	}
	b := *old
	b.version = p.TextDocument.Version
	for _, change := range p.ContentChanges {
		switch change := change.(type) {
		case *protocol.TextDocumentContentChangeWholeDocument:
			b.text = change.Text
		case *protocol.TextDocumentContentChangePartial:
			b.text = linesOf(b.text).edited(protocol.TextEdit{Range: change.Range, NewText: change.Text})
		}
	}
	s.put(ctx, b)
}
