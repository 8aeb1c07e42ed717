package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"time"

	"example.org/verify/internal/report/markup"
)

//go:embed static
var static embed.FS

const (
	indexFile = "index.html"
	// engineFile is unpacked by the page, since few static servers compress what they serve.
	engineFile = "engine.gz"
	// ownMark is in the index of every release.
	ownMark = `<meta name="generator" content="verify">`
)

// A site is the files of the page, by name.
type site map[string][]byte

func build() (site, error) {
	s := site{"report.css": []byte(markup.StyleSheet())}
	names, err := fs.Glob(static, "static/*")
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		if s[path.Base(name)], err = static.ReadFile(name); err != nil {
			return nil, err
		}
	}
	root, err := goTool("env", "GOROOT")
	if err != nil {
		return nil, err
	}
	// This script must be that of the Go release which compiles the engine.
	if s["wasm_exec.js"], err = os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js")); err != nil {
		return nil, err
	}
	module, err := compileEngine()
	if err != nil {
		return nil, err
	}
	s[engineFile], err = pack(module)
	return s, err
}

// goTool runs the go command for WebAssembly, and returns what it prints.
func goTool(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", args[0], err)
	}
	return strings.TrimSpace(string(out)), nil
}

// inlined are the packages in which an audit spends its time. The rest of ours are compiled without inlining, which makes them a quarter smaller.
var inlined = []string{"poly", "exprtree", "internal/limits", "internal/arith", "internal/approx", "internal/ball", "internal/prover/form", "internal/prover/scope", "internal/syntax/token"}

func compileEngine() ([]byte, error) {
	dir, err := os.MkdirTemp("", "verify-web")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	file := filepath.Join(dir, "engine.wasm")
	const module = "example.org/verify/"
	args := []string{"build", "-trimpath", "-ldflags=-s -w", "-gcflags=" + module + "...=-l"}
	for _, name := range inlined {
		args = append(args, "-gcflags="+module+name+"=")
	}
	if _, err := goTool(append(args, "-o", file, module+"web/wasm")...); err != nil {
		return nil, err
	}
	return os.ReadFile(file)
}

func pack(module []byte) ([]byte, error) {
	columns, err := inColumns(module)
	if err != nil {
		return nil, err
	}
	var packed bytes.Buffer
	w, err := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	if err != nil {
		return nil, err
	}
	_, err = w.Write(columns)
	err = errors.Join(err, w.Close())
	return packed.Bytes(), err
}

// write puts the site in a folder that is new, is empty or holds an earlier build. It removes nothing.
func (s site) write(dir string) error {
	entries, _ := os.ReadDir(dir)                          // an error comes again when the folder is made
	index, _ := os.ReadFile(filepath.Join(dir, indexFile)) // without one, the folder is not ours
	if len(entries) > 0 && !bytes.Contains(index, []byte(ownMark)) {
		return fmt.Errorf("%s holds other files; name a new or an empty folder with --out", dir)
	}
	// The index goes first, so that a build which is cut short can be run again.
	if err := errors.Join(os.MkdirAll(dir, 0o777), os.WriteFile(filepath.Join(dir, indexFile), s[indexFile], 0o666)); err != nil {
		return err
	}
	for name, data := range s {
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o666); err != nil {
			return err
		}
	}
	return nil
}

func (s site) megabytes() float64 {
	size := 0
	for _, data := range s {
		size += len(data)
	}
	return float64(size) / 1e6
}

// ServeHTTP serves the site's own files and no other. It sets no header that a static server would not.
func (s site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name := cmp.Or(strings.TrimPrefix(r.URL.Path, "/"), indexFile)
	data, found := s[name]
	if !found {
		http.NotFound(w, r)
		return
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(data))
}
