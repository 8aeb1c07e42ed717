package folder

import (
	"context"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func set(text string, names ...string) Set {
	s := Set{Command: "derive", Prune: true}
	for _, name := range names {
		s.Files = append(s.Files, File{Name: name, Data: []byte(text)})
	}
	return s
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// wantFiles compares a directory with the last line that each entry should have.
func wantFiles(t *testing.T, dir string, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	must(t, err)
	got := map[string]string{}
	for _, entry := range entries {
		data, _ := os.ReadFile(filepath.Join(dir, entry.Name()))
		got[entry.Name()] = string(data[strings.LastIndex(string(data), "\n")+1:])
	}
	if !maps.Equal(got, want) {
		t.Errorf("the directory holds %v, want %v", got, want)
	}
}

func TestOnlyOurOwnFilesAreReplacedOrRemoved(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "reports")
	must(t, set("old", "a.md", "b.md").Write(t.Context(), dir))
	must(t, Set{Command: "audit", Files: []File{{Name: "audit.md", Data: []byte("other")}}}.Write(t.Context(), dir))
	stamped, err := os.ReadFile(filepath.Join(dir, "b.md"))
	must(t, err)
	must(t, os.WriteFile(filepath.Join(dir, "copy.md"), stamped, 0o666))
	must(t, os.WriteFile(filepath.Join(dir, "notes.md"), []byte("mine"), 0o666))
	must(t, os.Symlink("notes.md", filepath.Join(dir, "link.md")))

	must(t, set("new", "a.md").Write(t.Context(), dir))
	want := map[string]string{"a.md": "new", "audit.md": "other", "copy.md": "old", "notes.md": "mine", "link.md": "mine"}
	wantFiles(t, dir, want)

	for _, name := range []string{"audit.md", "copy.md", "notes.md", "link.md"} {
		if err := set("newer", "a.md", name).Write(t.Context(), dir); err == nil || !strings.Contains(err.Error(), name+" is there already") {
			t.Errorf("writing over %s: error %v", name, err)
		}
		wantFiles(t, dir, want)
	}
}

func TestCancellationChangesNothing(t *testing.T) {
	dir := t.TempDir()
	must(t, set("old", "a.md").Write(t.Context(), dir))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := set("new", "a.md", "b.md").Write(ctx, dir); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v", err)
	}
	wantFiles(t, dir, map[string]string{"a.md": "old"})
}

func TestWhatAKilledRunLeftIsCleared(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{stagePrefix + "1", stagePrefix + "2", stagePrefix + "mine"} {
		must(t, os.Mkdir(filepath.Join(dir, name), 0o777))
		if name != stagePrefix+"2" {
			must(t, os.Chtimes(filepath.Join(dir, name), time.Time{}, time.Now().Add(-2*abandoned)))
		}
	}
	running := lock(dir, false) // the young one may belong to this run
	must(t, set("new", "a.md").Write(t.Context(), dir))
	wantFiles(t, dir, map[string]string{"a.md": "new", stagePrefix + "2": "", stagePrefix + "mine": ""})
	if !running.isHeld() {
		t.Skip("this system cannot lock a directory")
	}
	running.release()
	must(t, set("new", "a.md").Write(t.Context(), dir))
	wantFiles(t, dir, map[string]string{"a.md": "new", stagePrefix + "mine": ""})
}

func TestACompanionStaysWhileItTellsTheSame(t *testing.T) {
	dir := t.TempDir()
	must(t, set("old", "a.md", "a-2.md", "a.html").Write(t.Context(), dir))
	for _, want := range []map[string]string{{"a.md": "old", "a.html": "old"}, {"a.md": "new"}} {
		s := set(want["a.md"], "a.md")
		s.Companions = []string{"a.html"}
		must(t, s.Write(t.Context(), dir))
		wantFiles(t, dir, want)
	}
}

func TestName(t *testing.T) {
	for title, want := range map[string]string{
		"note":                  "note.md",
		"../../etc/passwd":      "etc-passwd.md",
		"Index":                 "Index-2.md",
		"a --> b":               "a-b.md",
		"?!":                    "report.md",
		"Grubbström":            "Grubbström.md",
		strings.Repeat("漢", 99): strings.Repeat("漢", 20) + ".md",
	} {
		if got := Name(title, ".md", []string{"index.md"}); got != want {
			t.Errorf("%q: %q, want %q", title, got, want)
		}
	}
}

func TestTheStampOfACoqFileIsACoqComment(t *testing.T) {
	dir := t.TempDir()
	must(t, set("Qed.", "proof.v").Write(t.Context(), dir))
	data, err := os.ReadFile(filepath.Join(dir, "proof.v"))
	must(t, err)
	if want := "(* verify derive generated proof.v, and its next run replaces it. *)\nQed."; string(data) != want {
		t.Errorf("the file holds %q, want %q", data, want)
	}
	must(t, set("new", "a.md").Write(t.Context(), dir))
	wantFiles(t, dir, map[string]string{"a.md": "new"})
}
