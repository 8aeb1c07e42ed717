package main

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"
)

func TestLanguageServerSpeaksOnlyTheProtocolAndEndsAsItAsks(t *testing.T) {
	const initialize, shutdown, exit = `"id":1,"method":"initialize","params":{"capabilities":{}}`, `"id":2,"method":"shutdown"`, `"method":"exit"`
	for _, c := range []struct {
		messages []string
		want     int
	}{{[]string{initialize, shutdown, exit}, 0}, {[]string{initialize, exit}, 1}, {[]string{initialize}, 0}} {
		var in strings.Builder
		for _, m := range c.messages {
			body := `{"jsonrpc":"2.0",` + m + `}`
			fmt.Fprintf(&in, "Content-Length: %d\r\n\r\n%s", len(body), body)
		}
		cmd := exec.Command("verify", "lsp", "--stdio")
		cmd.Stdin = strings.NewReader(in.String())
		out, _ := cmd.CombinedOutput()
		if code := cmd.ProcessState.ExitCode(); code != c.want || !strings.HasPrefix(string(out), "Content-Length: ") || !strings.Contains(string(out), `"hoverProvider":true`) {
			t.Errorf("after %q it prints %s and exits with %d, want %d", c.messages, out, code, c.want)
		}
	}
}
