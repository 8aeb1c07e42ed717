package load

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestAPageHasTheMacrosOfItsOwnProjectAlone(t *testing.T) {
	outer := t.TempDir()
	for name, text := range map[string]string{
		"myst.yml": `math: {'\x': 'o'}`, "lone/.git/HEAD": "", "lone/page.md": `$\x$`,
		"site/.git/HEAD": "", "site/myst.yml": `math: {'\x': 'y'}`, "site/part/page.md": `$\x$`,
		"site/part/page.ipynb": `{"cells": [{"cell_type": "markdown", "source": "$\\x$"}]}`,
	} {
		path := filepath.Join(outer, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	settings := filepath.Join(outer, "site", "myst.yml")
	for page, want := range map[string][2]string{"lone/page.md": {"1:2 x", ""}, "site/part/page.md": {"1:2 y", settings}, "site/part/page.ipynb": {"1:50 y", settings}} {
		docs, err := NewLoader(Context{}).File(filepath.Join(outer, page))
		if err != nil {
			t.Fatal(err)
		}
		if doc := docs[0]; show(doc) != want[0] || doc.Root != want[1] || doc.Inputs[len(doc.Inputs)-1].Name != map[bool]string{true: doc.Name, false: settings}[want[1] == ""] {
			t.Errorf("%s: got %s under %q, from %v", page, show(doc), doc.Root, doc.Inputs)
		}
	}
}
