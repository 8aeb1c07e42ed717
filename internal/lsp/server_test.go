package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
)

func codeOf(err error) jsonrpc2.Code {
	if e, ok := errors.AsType[*jsonrpc2.Error](err); ok {
		return e.Code
	}
	return 0
}

func (c *client) expectCode(id jsonrpc2.ID, want jsonrpc2.Code) {
	c.Helper()
	if err := c.response(id).Err(); codeOf(err) != want {
		c.Errorf("request %v ends with %v, want the code %d", id, err, want)
	}
}

// beforeAudit returns a client whose server calls a hook with the text of each document that it is about to audit.
func beforeAudit(t *testing.T, hook func(ctx context.Context, text string)) *client {
	return connect(t, func(s *server, _ string) {
		s.run = func(ctx context.Context, doc *document.Document, progress func(int)) (*audit.Report, error) {
			hook(ctx, doc.Formulas[0].Source.Text())
			return s.cache.Run(ctx, doc, progress)
		}
	}).initialize("{}")
}

func TestLifeCycle(t *testing.T) {
	c := connect(t, nil)
	c.expectCode(c.call("textDocument/hover", c.hoverParams("a.tex", 0, 0)), jsonrpc2.ServerNotInitialized)
	c.initialize("{}")
	c.expectCode(c.call("textDocument/rename", nil), jsonrpc2.MethodNotFound)
	c.result(c.call("shutdown", nil))
	c.expectCode(c.call("textDocument/hover", c.hoverParams("a.tex", 0, 0)), jsonrpc2.InvalidRequest)
	c.notify("exit", nil)
	c.must(<-c.exited)

	c = start(t)
	if c.notify("exit", nil); !errors.Is(<-c.exited, ErrNoShutdown) {
		t.Error("an exit without a shutdown passes")
	}
	c = start(t)
	c.must(c.raw.Close())
	c.must(<-c.exited)
}

func TestMalformedMessagesArePassedOver(t *testing.T) {
	c := start(t)
	for _, raw := range []string{
		"Content-Length: 5\r\n\r\n{oops", "Content-Length: 0\r\n\r\n", "Content-Length: 2\r\n\r\n[]", "Content-Length: 2\r\n\r\n{}",
		"Content-Length: 3\r\n\r\n{\"too\":\"short\"}", "Content-Length: -1\r\n\r\n{}", "Content-Length: many\r\n\r\n{}",
		"Content-Length: 99999999999\r\n\r\n{}", "no header\n\n", strings.Repeat("x", 4090), strings.Repeat("x", 100_000),
	} {
		_, err := io.WriteString(c.raw, raw)
		c.must(err)
		c.expectCode(c.call("textDocument/hover", []int{1}), jsonrpc2.InvalidParams)
	}
	for _, params := range []string{`null`, `7`, `{}`, `{"textDocument":{"uri":7}}`, `{"textDocument":{"uri":"file:///"},"contentChanges":[null,{}]}`} {
		for _, method := range []string{"textDocument/didOpen", "textDocument/didChange", "textDocument/didClose", "$/cancelRequest"} {
			c.notify(method, protocol.LSPAny(params))
		}
	}
	c.expect("a.tex", "E refuted 0:1-0:10", func() { c.write("a.tex", "$1 + 1 = 3$") })
	if !slices.Contains(c.history, "-32700") || !slices.Contains(c.history, "window/showMessage") {
		t.Errorf("the editor is not told: %q", c.history)
	}
}

func TestAPanicCostsOneAuditOrOneRequest(t *testing.T) {
	c := beforeAudit(t, func(_ context.Context, text string) {
		if strings.Contains(text, "n+1") {
			panic("a bug")
		}
	})
	c.expect("a.tex", "W not-read 0:0-0:9", func() { c.write("a.tex", "$n+1 = 2$") })
	c.expect("a.tex", "E refuted 0:1-0:34", func() { c.write("a.tex", "$"+wrongSum+"$") })
	c.expectCode(c.call("textDocument/codeAction", protocol.CodeActionParams{TextDocument: c.id("a.tex")}), jsonrpc2.InternalError)
	if got := c.hover("a.tex", 0, 5); !strings.HasPrefix(got, "refuted") {
		t.Errorf("it then shows %q", got)
	}
}

func TestStaleWorkIsDropped(t *testing.T) {
	started := make(chan struct{})
	c := beforeAudit(t, func(ctx context.Context, text string) {
		if strings.Contains(text, "endless") {
			close(started)
			<-ctx.Done()
		}
	})
	c.write("a.tex", "endless $1 + 1 = 3$")
	<-started
	stale, unwanted := c.call("textDocument/hover", c.hoverParams("a.tex", 0, 10)), c.call("textDocument/hover", c.hoverParams("a.tex", 0, 10))
	c.notify("$/cancelRequest", protocol.CancelParams{ID: protocol.Integer(c.calls)})
	c.expectCode(unwanted, protocol.CodeRequestCancelled)
	c.expect("a.tex", "", func() { c.write("a.tex", "$1 + 1 = 2$") })
	c.expectCode(stale, protocol.CodeContentModified)
}

func TestABurstOfEditsEndsWithTheMarksOfTheLast(t *testing.T) {
	c := start(t)
	for burst := range 30 {
		for n := range 5 {
			c.write("a.tex", fmt.Sprintf("$1 + %d = %d$", n, 10+burst))
		}
		c.judged("a.tex")
		if c.hover("a.tex", 0, 2); brief(c.published[c.uri("a.tex")].Diagnostics) != "E refuted 0:1-0:11" {
			t.Fatalf("after burst %d it has %s", burst, encode(c.published[c.uri("a.tex")]))
		}
	}
}

func TestADocumentThatHasNotChangedIsNotAuditedAgain(t *testing.T) {
	var audits atomic.Int32
	c := beforeAudit(t, func(context.Context, string) { audits.Add(1) })
	for _, name := range []string{"a.tex", "b.tex", "b.tex", "a.tex"} {
		c.write(name, "$1 + 1 = 2$")
		c.judged(name)
	}
	if c.hover("b.tex", 0, 2); audits.Load() != 2 {
		t.Errorf("%d audits, want 2", audits.Load())
	}
}

func TestAnEditorGetsWhatItCanUse(t *testing.T) {
	c := connect(t, nil).initialize(fullEditor)
	c.write("a.tex", "$"+wrongSum+"$")
	c.until(func() bool {
		return slices.ContainsFunc(c.history, func(m string) bool { return strings.Contains(m, `"kind":"end"`) })
	})
	if !slices.Contains(c.history, "client/registerCapability") {
		t.Errorf("no files are watched: %q", c.history)
	}
	actions := request[[]protocol.CodeAction](c, "textDocument/codeAction", protocol.CodeActionParams{TextDocument: c.id("a.tex")})
	if len(actions) != 1 || *actions[0].Edit.DocumentChanges[0].(*protocol.TextDocumentEdit).TextDocument.Version != 1 {
		t.Errorf("the actions are %s, want one for version 1", encode(actions))
	}
}
