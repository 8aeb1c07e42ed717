// Package lsp is the language server: the audit of the documents that are open in an editor, kept up to date.
//
// One goroutine reads the messages, and makes a snapshot of the buffers after each change. Another
// judges the latest snapshot (publish.go), and drops it when there is a later one. A request
// about a buffer waits in a goroutine of its own for the verdicts on the text that it was asked about.
package lsp

import (
	"context"
	"errors"
	"io"
	"slices"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"example.org/verify/internal/audit"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/document"
	"example.org/verify/internal/version"
)

// ErrNoShutdown reports that the editor sent "exit" without "shutdown" before it.
var ErrNoShutdown = errors.New("exit without shutdown")

// The errors with which a request is dropped.
func cancelled() error { return jsonrpc2.NewError(protocol.CodeRequestCancelled, "cancelled") }
func modified() error  { return jsonrpc2.NewError(protocol.CodeContentModified, "the text has changed") }

type phase uint8

const (
	starting phase = iota
	serving
	shutDown
)

type server struct {
	*wire
	contexts []string
	cache    *audit.Cache
	run      func(ctx context.Context, doc *document.Document, progress func(shares int)) (*audit.Report, error)
	editor   editor // set before the first snapshot
	phase    phase
	working  sync.WaitGroup

	mu       sync.Mutex
	latest   *snapshot
	requests map[jsonrpc2.ID]context.CancelCauseFunc
}

// Serve answers an editor until it says "exit" or its input ends. Every document is read with the given context files.
func Serve(ctx context.Context, in io.Reader, out io.Writer, contexts []string) error {
	return newServer(in, out, contexts).serve(ctx)
}

func newServer(in io.Reader, out io.Writer, contexts []string) *server {
	cache := new(audit.Cache)
	return &server{
		wire: newWire(in, out), contexts: contexts, cache: cache, run: cache.Run,
		requests: map[jsonrpc2.ID]context.CancelCauseFunc{},
	}
}

func (s *server) serve(ctx context.Context) error {
	ctx, cancel := context.WithCancel(ctx)
	defer s.working.Wait()
	defer cancel()
	s.latest = newSnapshot(ctx, nil)
	s.working.Go(func() { s.keepPublishing(ctx) })
	for {
		message, err := s.read()
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return nil
		}
		switch m := message.(type) {
		case *jsonrpc2.Call:
			if err := s.answer(m); err != nil {
				s.reply(m.ID(), nil, err)
			}
		case *jsonrpc2.Notification:
			if m.Method() == protocol.MethodExit && s.phase == shutDown {
				return nil
			} else if m.Method() == protocol.MethodExit {
				return ErrNoShutdown
			}
			s.complain(s.heed(ctx, m))
		default:
			return err
		}
	}
}

// complain shows an error that has no request to be the answer to.
func (s *server) complain(err error) {
	if err != nil {
		s.notify(protocol.MethodWindowShowMessage, encode(protocol.ShowMessageParams{Type: protocol.MessageTypeError, Message: "verify: " + err.Error()}))
	}
}

// answer replies to a request, or sees to it that it is replied to, unless it returns an error.
func (s *server) answer(call *jsonrpc2.Call) (err error) {
	defer bug.Recover(&err)
	switch method := call.Method(); {
	case s.phase == starting && method == protocol.MethodInitialize:
		return s.initialize(call)
	case s.phase == starting:
		return jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the server is not initialized")
	case s.phase == shutDown || method == protocol.MethodInitialize:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "it is too late for "+method)
	case method == protocol.MethodShutdown:
		s.phase = shutDown
		s.reply(call.ID(), []byte("null"), nil)
		return nil
	case method == protocol.MethodTextDocumentHover:
		return answerAbout(s, call, s.hover)
	case method == protocol.MethodTextDocumentCodeAction:
		return answerAbout(s, call, s.codeActions)
	case method == protocol.MethodTextDocumentInlayHint:
		return answerAbout(s, call, inlayHints)
	default:
		return jsonrpc2.NewError(jsonrpc2.MethodNotFound, "no method "+method)
	}
}

// answerAbout replies to a request about a buffer, once that is judged. An edit of the buffer drops the request.
func answerAbout[P, R any](s *server, call *jsonrpc2.Call, work func(context.Context, *view, *P) (R, error)) error {
	params, err := decode[P](call.Params())
	if err != nil {
		return err
	}
	about, err := decode[struct {
		TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
	}](call.Params())
	if err != nil {
		return err
	}
	b := s.snapshot().buffer(about.TextDocument.URI)
	if b == nil {
		s.reply(call.ID(), []byte("null"), nil)
		return nil
	}
	ctx, cancel := context.WithCancelCause(b.current)
	s.mu.Lock()
	s.requests[call.ID()] = cancel
	s.mu.Unlock()
	s.working.Go(func() {
		defer cancel(nil)
		result, err := func() (_ []byte, err error) {
			defer bug.Recover(&err)
			v := s.await(ctx, b)
			if v == nil {
				return []byte("null"), nil
			}
			result, err := work(ctx, v, params)
			return encode(result), err
		}()
		if ctx.Err() != nil {
			err = context.Cause(ctx)
		}
		s.mu.Lock()
		delete(s.requests, call.ID())
		s.mu.Unlock()
		s.reply(call.ID(), result, err)
	})
	return nil
}

// heed acts on a notification. One that it does not know is none of its business.
func (s *server) heed(ctx context.Context, n *jsonrpc2.Notification) (err error) {
	defer bug.Recover(&err)
	if s.phase != serving {
		return nil
	}
	switch n.Method() {
	case protocol.MethodInitialized:
		s.watchFiles()
	case protocol.MethodTextDocumentDidOpen:
		return heedWith(ctx, n, s.open)
	case protocol.MethodTextDocumentDidChange:
		return heedWith(ctx, n, s.change)
	case protocol.MethodTextDocumentDidClose:
		return heedWith(ctx, n, s.close)
	case protocol.MethodTextDocumentDidSave, protocol.MethodWorkspaceDidChangeWatchedFiles:
		s.replace(ctx, s.snapshot().buffers)
	case protocol.MethodCancelRequest:
		return heedWith(ctx, n, s.cancelRequest)
	}
	return nil
}

func heedWith[P any](ctx context.Context, n *jsonrpc2.Notification, act func(context.Context, *P)) error {
	params, err := decode[P](n.Params())
	if err != nil {
		return errors.New(n.Method() + " is not understood: " + err.Error())
	}
	act(ctx, params)
	return nil
}

func (s *server) cancelRequest(_ context.Context, p *protocol.CancelParams) {
	var id jsonrpc2.ID
	switch given := p.ID.(type) {
	case protocol.Integer:
		id = jsonrpc2.NewNumberID(int64(given))
	case protocol.String:
		id = jsonrpc2.NewStringID(string(given))
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if cancel := s.requests[id]; cancel != nil {
		cancel(cancelled())
	}
}

// An editor is what the one at the other end can do.
type editor struct {
	showsMarkdown, showsProgress, checksVersions, watchesFiles, refreshesHints bool
}

func editorOf(c protocol.ClientCapabilities) editor {
	workspace := orZero(c.Workspace)
	return editor{
		showsMarkdown:  slices.Contains(orZero(orZero(c.TextDocument).Hover).ContentFormat, protocol.MarkupKindMarkdown),
		showsProgress:  orZero(orZero(c.Window).WorkDoneProgress),
		checksVersions: orZero(orZero(workspace.WorkspaceEdit).DocumentChanges),
		watchesFiles:   orZero(orZero(workspace.DidChangeWatchedFiles).DynamicRegistration),
		refreshesHints: orZero(orZero(workspace.InlayHint).RefreshSupport),
	}
}

func orZero[T any](optional *T) (value T) {
	if optional != nil {
		return *optional
	}
	return value
}

func (s *server) initialize(call *jsonrpc2.Call) error {
	params, err := decode[protocol.InitializeParams](call.Params())
	if err != nil {
		return err
	}
	s.editor, s.phase = editorOf(params.Capabilities), serving
	s.reply(call.ID(), encode(protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "verify", Version: protocol.NewOptional(version.Build())},
		Capabilities: protocol.ServerCapabilities{
			// With whole texts, a lost message cannot leave the server judging a text that the author does not have.
			TextDocumentSync:   &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindFull), Save: protocol.Boolean(true)},
			HoverProvider:      protocol.Boolean(true),
			CodeActionProvider: &protocol.CodeActionOptions{CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix}},
			InlayHintProvider:  protocol.Boolean(true),
		},
	}), nil)
	return nil
}

// watchFiles asks to be told of changes on disk to what a document may read.
func (s *server) watchFiles() {
	if !s.editor.watchesFiles {
		return
	}
	sources := protocol.FileSystemWatcher{GlobPattern: protocol.Pattern("**/*.{tex,ltx,latex,Rnw,sty,cls,def,md,qmd,Rmd,yml,yaml,toml,txt,context}")}
	s.call(protocol.MethodClientRegisterCapability, encode(protocol.RegistrationParams{Registrations: []protocol.Registration{{
		ID: "sources", Method: protocol.MethodWorkspaceDidChangeWatchedFiles,
		RegisterOptions: encode(protocol.DidChangeWatchedFilesRegistrationOptions{Watchers: []protocol.FileSystemWatcher{sources}}),
	}}}), nil)
}
