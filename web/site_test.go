package main

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"
)

func TestBuildReplacesOnlyAnEarlierBuild(t *testing.T) {
	index, err := static.ReadFile("static/" + indexFile)
	if err != nil {
		t.Fatal(err)
	}
	s, dir := site{indexFile: index}, filepath.Join(t.TempDir(), "new")
	for range 2 {
		if err := s.write(dir); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.WriteFile(filepath.Join(dir, indexFile), []byte("mine"), 0o666); err != nil {
		t.Fatal(err)
	}
	err = s.write(dir)
	if kept, _ := os.ReadFile(filepath.Join(dir, indexFile)); err == nil || string(kept) != "mine" {
		t.Errorf("another's index: the error is %v, and it now has %d bytes", err, len(kept))
	}
}

func TestTheDownloadIsSmall(t *testing.T) {
	if testing.Short() {
		t.Skip("it compiles the engine")
	}
	s, err := built()
	if err != nil || s.megabytes() >= 6 {
		t.Errorf("%.2f MB, want under 6; error: %v", s.megabytes(), err)
	}
}

func TestOnlyTheSiteIsServed(t *testing.T) {
	s := site{indexFile: []byte("<p>"), "main.js": nil}
	for path, want := range map[string]int{"/": http.StatusOK, "/main.js": http.StatusOK, "/site.go": http.StatusNotFound} {
		w := httptest.NewRecorder()
		if s.ServeHTTP(w, httptest.NewRequest(http.MethodGet, path, nil)); w.Code != want {
			t.Errorf("%s: status %d, want %d", path, w.Code, want)
		}
	}
}
