package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

// The command builds itself with the overlay, and runs that build as a child for all that needs the mutants.
// So a mutant that crashes or hangs ends only its own process.

// A request asks a child to examine a mutant on probes, or with none to survey the corpus.
type request struct {
	Seed   uint64
	Mutant int
	Probes []probe
}

// serve answers the request on standard input. A finding is written anew each time that it may have changed.
func serve(ctx context.Context) (err error) {
	var r request
	if err := json.NewDecoder(os.Stdin).Decode(&r); err != nil {
		return err
	}
	out := json.NewEncoder(os.Stdout)
	if len(r.Probes) > 0 {
		examine(ctx, r.Mutant, r.Probes, func(f finding) { err = out.Encode(f) })
		return err
	}
	probes, err := survey(ctx, r.Seed)
	if err != nil {
		return err
	}
	return out.Encode(probes)
}

// compile runs a go command, such as "build", with the overlay.
func (s *schema) compile(ctx context.Context, output, pkg string, command ...string) error {
	args := slices.Concat(command, []string{"-overlay", s.overlay(), "-o", output, pkg})
	if out, err := exec.CommandContext(ctx, "go", args...).CombinedOutput(); err != nil {
		return fmt.Errorf("building %s with the mutants: %w\n%s", pkg, err, out)
	}
	return nil
}

func (s *schema) child() string { return filepath.Join(s.dir, "child.exe") }

// ask sends a request to a new child, and decodes each of its answers into the same place.
func ask[T finding | []probe](ctx context.Context, s *schema, r request) (answer T, err error) {
	input, err := json.Marshal(r)
	if err != nil {
		return answer, err
	}
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, s.child(), "-child")
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &stderr
	output, failure := cmd.Output()
	for line := range bytes.Lines(output) {
		if err := json.Unmarshal(line, &answer); err != nil && failure == nil {
			return answer, err
		}
	}
	if failure != nil {
		return answer, fmt.Errorf("%w: %.200s", failure, &stderr)
	}
	return answer, nil
}

// patience bounds the examination of one mutant, which takes about a second unless it runs into every budget.
const patience = time.Minute

// examine has a child examine a mutant. It reports whether that came to its end.
func (s *schema) examine(ctx context.Context, m mutation, probes []probe) (f finding, finished bool) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	f, err := ask[finding](ctx, s, request{Mutant: m.id, Probes: probes})
	return f, err == nil
}
