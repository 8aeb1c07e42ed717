package main

import (
	"go/build"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// TestPackagesImportOnlyThoseAboveThem holds the imports against the order of docs/architecture.md.
// So the evaluator, which stands above the prover, can import nothing of it.
func TestPackagesImportOnlyThoseAboveThem(t *testing.T) {
	const root, module = "../..", "example.org/verify/"
	page, err := os.ReadFile(filepath.Join(root, "docs", "architecture.md"))
	if err != nil {
		t.Fatal(err)
	}
	var above []string
	for _, row := range regexp.MustCompile("(?m)^\\| `([a-z/]+)` \\|").FindAllStringSubmatch(string(page), -1) {
		pkg, err := build.ImportDir(filepath.Join(root, row[1]), 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range pkg.Imports {
			if name, own := strings.CutPrefix(path, module); own && !slices.Contains(above, name) {
				t.Errorf("%s imports %s, which is not listed above it", row[1], name)
			}
		}
		above = append(above, row[1])
	}
	if !slices.Contains(above, "cmd/verify") {
		t.Error("the command is not listed")
	}
}
