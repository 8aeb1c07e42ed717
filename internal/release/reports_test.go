package release

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

// testdata/reports holds the first lines of each file that the release wrote for a variant named "old", and for an audit.
func TestEarlierReportsAreKnownAsOurs(t *testing.T) {
	dir := workspace(t)
	const foreign = "# Notes of my own\n"
	if err := os.WriteFile(filepath.Join(dir, "reports", "mine.md"), []byte(foreign), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		args                    []string
		replaced, removed, kept []string
	}{
		{
			args:     []string{"derive", "--P", "1"},
			replaced: []string{"index.md", "overview.svg"},
			removed:  []string{"old.md", "old-error.svg", "old-values.svg"},
			kept:     []string{"audit.md", "audit.html"},
		},
		{args: []string{"audit", "undecided.tex", "--out", "reports", "--format", "html"}, replaced: []string{"audit.md", "audit.html"}},
	} {
		if got := verify(t, dir, c.args...); got.status != 0 {
			t.Fatalf("%q ends with %d: %s", c.args, got.status, got.stderr)
		}
		unchanged := func(name string) bool {
			return readFile(t, dir, "reports", name) == readFile(t, "testdata/reports", name)
		}
		for _, name := range c.replaced {
			if unchanged(name) {
				t.Errorf("%q does not replace %s", c.args, name)
			}
		}
		for _, name := range c.kept {
			if !unchanged(name) {
				t.Errorf("%q changes %s", c.args, name)
			}
		}
		for _, name := range c.removed {
			if _, err := os.Stat(filepath.Join(dir, "reports", name)); !errors.Is(err, fs.ErrNotExist) {
				t.Errorf("%q does not remove %s", c.args, name)
			}
		}
	}
	if readFile(t, dir, "reports", "mine.md") != foreign {
		t.Error("a file that is not ours was changed")
	}
}
