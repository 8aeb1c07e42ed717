package lsp

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// A client stands for an editor. It frames its messages with the protocol package, and not as the server does.
type client struct {
	testing.TB
	folder   string
	raw      io.WriteCloser
	incoming chan jsonrpc2.Message
	exited   chan error

	calls     int64
	texts     map[string]string
	versions  map[string]int32
	published map[uri.URI]*protocol.PublishDiagnosticsParams
	history   []string // the methods that the server has sent, and the codes of its errors without a request
	responses map[jsonrpc2.ID]*jsonrpc2.Response
}

const fullEditor = `{"textDocument":{"hover":{"contentFormat":["markdown"]}},"window":{"workDoneProgress":true},"workspace":{
	"workspaceEdit":{"documentChanges":true},"didChangeWatchedFiles":{"dynamicRegistration":true},"inlayHint":{"refreshSupport":true}}}`

// connect starts a server on a folder with some files, each given by its name and its text.
func connect(t testing.TB, prepare func(s *server, folder string), files ...string) *client {
	t.Helper()
	in, toServer := io.Pipe()
	fromServer, out := io.Pipe()
	c := &client{
		TB: t, folder: t.TempDir(), raw: toServer, incoming: make(chan jsonrpc2.Message, 10_000), exited: make(chan error, 1),
		texts: map[string]string{}, versions: map[string]int32{},
		published: map[uri.URI]*protocol.PublishDiagnosticsParams{}, responses: map[jsonrpc2.ID]*jsonrpc2.Response{},
	}
	for i := 0; i < len(files); i += 2 {
		c.save(files[i], files[i+1])
	}
	s := newServer(in, out, nil)
	if prepare != nil {
		prepare(s, c.folder)
	}
	go func() {
		c.exited <- s.serve(t.Context())
		_, _ = out.Close(), in.Close()
	}()
	go func() {
		defer close(c.incoming)
		stream := jsonrpc2.NewStream(struct {
			io.ReadCloser
			io.Writer
		}{fromServer, io.Discard})
		for {
			message, _, err := stream.Read(t.Context())
			if err != nil {
				_ = fromServer.Close()
				return
			}
			message, _ = jsonrpc2.DecodeMessage(jsonrpc2.AppendMessage(nil, message)) // a copy, since the stream reuses its buffer
			c.incoming <- message
		}
	}()
	t.Cleanup(func() { _ = toServer.Close() })
	return c
}

func start(t testing.TB, files ...string) *client {
	t.Helper()
	return connect(t, nil, files...).initialize("{}")
}

func (c *client) initialize(capabilities string) *client {
	c.result(c.call("initialize", json.RawMessage(`{"processId":null,"rootUri":null,"capabilities":`+capabilities+`}`)))
	c.notify("initialized", struct{}{})
	return c
}

func (c *client) must(err error) {
	c.Helper()
	if err != nil {
		c.Fatal(err)
	}
}

func (c *client) save(name, text string) {
	path := filepath.Join(c.folder, name)
	c.must(os.MkdirAll(filepath.Dir(path), 0o700))
	c.must(os.WriteFile(path, []byte(text), 0o600))
}

func (c *client) uri(name string) uri.URI {
	if strings.Contains(name, ":") {
		return uri.MustParse(name)
	}
	return uri.File(filepath.Join(c.folder, name))
}

func (c *client) id(name string) protocol.TextDocumentIdentifier {
	return protocol.TextDocumentIdentifier{URI: c.uri(name)}
}

func (c *client) send(body []byte) {
	_, err := fmt.Fprintf(c.raw, "Content-Length: %d\r\n\r\n%s", len(body), body)
	c.must(err)
}

func (c *client) notify(method string, params any) {
	c.send(jsonrpc2.AppendNotification(nil, method, encode(params)))
}

func (c *client) call(method string, params any) jsonrpc2.ID {
	c.calls++
	id := jsonrpc2.NewNumberID(c.calls)
	c.send(jsonrpc2.AppendCall(nil, id, method, encode(params)))
	return id
}

// until takes in messages until a condition holds.
func (c *client) until(holds func() bool) {
	c.Helper()
	for !holds() {
		switch m := (<-c.incoming).(type) {
		case *jsonrpc2.Response:
			if c.responses[m.ID()] = m; m.ID() == (jsonrpc2.ID{}) {
				c.history = append(c.history, fmt.Sprint(codeOf(m.Err())))
			}
		case *jsonrpc2.Call:
			c.history = append(c.history, m.Method())
			c.send(jsonrpc2.AppendResponse(nil, m.ID(), []byte("null"), nil))
		case *jsonrpc2.Notification:
			if c.history = append(c.history, m.Method()); m.Method() == "textDocument/publishDiagnostics" {
				params, err := decode[protocol.PublishDiagnosticsParams](m.Params())
				c.must(err)
				c.published[params.URI] = params
			} else {
				c.history = append(c.history, string(m.Params()))
			}
		default:
			c.Fatal("the server has gone")
		}
	}
}

func (c *client) response(id jsonrpc2.ID) *jsonrpc2.Response {
	c.Helper()
	c.until(func() bool { return c.responses[id] != nil })
	return c.responses[id]
}

func (c *client) result(id jsonrpc2.ID) []byte {
	c.Helper()
	c.must(c.response(id).Err())
	return c.response(id).Result()
}

func request[R any](c *client, method string, params any) R {
	c.Helper()
	result, err := decode[R](c.result(c.call(method, params)))
	c.must(err)
	return *result
}

// write opens a buffer or changes it.
func (c *client) write(name, text string) {
	c.texts[name] = text
	if c.versions[name]++; c.versions[name] == 1 {
		item := protocol.TextDocumentItem{URI: c.uri(name), LanguageID: "latex", Version: 1, Text: text}
		c.notify("textDocument/didOpen", protocol.DidOpenTextDocumentParams{TextDocument: item})
		return
	}
	c.change(name, &protocol.TextDocumentContentChangeWholeDocument{Text: text})
}

func (c *client) change(name string, changes ...protocol.TextDocumentContentChangeEvent) {
	id := protocol.VersionedTextDocumentIdentifier{TextDocumentIdentifier: c.id(name), Version: c.versions[name]}
	c.notify("textDocument/didChange", protocol.DidChangeTextDocumentParams{TextDocument: id, ContentChanges: changes})
}

func (c *client) closeBuffer(name string) {
	delete(c.versions, name)
	c.notify("textDocument/didClose", protocol.DidCloseTextDocumentParams{TextDocument: c.id(name)})
}

// judged waits for the diagnostics on the latest version of a buffer.
func (c *client) judged(name string) []protocol.Diagnostic {
	c.Helper()
	c.until(func() bool {
		p := c.published[c.uri(name)]
		return p != nil && p.Version == protocol.NewOptional(c.versions[name])
	})
	return c.published[c.uri(name)].Diagnostics
}

// expect makes a change, and holds the next diagnostics on a file to a list of codes and ranges.
func (c *client) expect(name, want string, change func()) {
	c.Helper()
	delete(c.published, c.uri(name))
	change()
	c.until(func() bool { return c.published[c.uri(name)] != nil })
	if got := c.published[c.uri(name)].Diagnostics; brief(got) != want {
		c.Errorf("%s has %q, want %q: %s", name, brief(got), want, encode(got))
	}
}

func brief(diagnostics []protocol.Diagnostic) string {
	var parts []string
	for _, d := range diagnostics {
		r := d.Range
		parts = append(parts, fmt.Sprintf("%c %s %d:%d-%d:%d", " EWIH"[d.Severity], d.Code, r.Start.Line, r.Start.Character, r.End.Line, r.End.Character))
	}
	return strings.Join(parts, ", ")
}

func (c *client) hoverParams(name string, line, character uint32) protocol.HoverParams {
	at := protocol.TextDocumentPositionParams{TextDocument: c.id(name), Position: protocol.Position{Line: line, Character: character}}
	return protocol.HoverParams{TextDocumentPositionParams: at}
}

func (c *client) hover(name string, line, character uint32) string {
	c.Helper()
	found := request[*protocol.Hover](c, "textDocument/hover", c.hoverParams(name, line, character))
	if found == nil {
		return ""
	}
	return found.Contents.(*protocol.MarkupContent).Value
}

// actions returns the text of a buffer after each action on a diagnostic, by the action's title.
func (c *client) actions(name string, d protocol.Diagnostic) map[string]string {
	c.Helper()
	texts := map[string]string{}
	for _, a := range request[[]protocol.CodeAction](c, "textDocument/codeAction", protocol.CodeActionParams{TextDocument: c.id(name), Range: d.Range}) {
		texts[a.Title] = linesOf(c.texts[name]).edited(a.Edit.Changes[c.uri(name)]...)
	}
	return texts
}
