package main

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"

	"example.org/verify/internal/mutate/mutant"
)

// tested lists the packages whose tests may kill a mutant, the quick ones first.
var tested = []string{"./internal/prover/...", "./series", "./identities"}

// A suite is the tests of one package, built with the mutants.
type suite struct {
	dir, binary string
	prepare     func() error // builds it, and sees that it passes with no mutant on
}

func (s *schema) suites(ctx context.Context) (all []suite, err error) {
	list := append([]string{"list", "-f", "{{if or .TestGoFiles .XTestGoFiles}}{{.Dir}}{{end}}"}, tested...)
	dirs, err := exec.CommandContext(ctx, "go", list...).Output()
	if err != nil {
		return nil, fmt.Errorf("listing the packages with tests: %w", err)
	}
	for dir := range strings.Lines(string(dirs)) {
		t := suite{dir: strings.TrimSpace(dir), binary: filepath.Join(s.dir, fmt.Sprint("test", len(all), ".exe"))}
		t.prepare = sync.OnceValue(func() error {
			if err := s.compile(ctx, t.binary, t.dir, "test", "-c", "-vet=off"); err != nil {
				return err
			}
			failure, err := t.run(ctx, mutant.None, "")
			if failure != "" {
				return fmt.Errorf("the tests in %s fail with no mutant on: %s", t.dir, failure)
			}
			return err
		})
		all = append(all, t)
	}
	return all, nil
}

// run returns the first failure under a mutant of the tests that match a pattern, if there is any.
// It leaves out the slow ones, and those against answer keys, which are not in the project.
func (t suite) run(ctx context.Context, id int, pattern string) (failure string, err error) {
	running, stop := context.WithCancel(ctx)
	defer stop()
	cmd := exec.CommandContext(running, t.binary, "-test.v=test2json", "-test.run="+pattern, "-test.skip=Key|Derive|Fuzz|ReadsBack", "-test.timeout=10m")
	cmd.Dir, cmd.Env = t.dir, append(os.Environ(), "VERIFY_ALL_CLAIMS=1", fmt.Sprint(mutant.Variable, "=", id))
	out, err := cmd.StdoutPipe()
	if err != nil {
		return "", err
	}
	if err := cmd.Start(); err != nil {
		return "", err
	}
	for lines := bufio.NewReader(out); failure == "" && err == nil; {
		var line string
		line, err = lines.ReadString('\n')
		if _, name, failed := strings.Cut(line, "--- FAIL: "); failed {
			failure = strings.TrimSpace(name)
			stop()
		}
	}
	if err := cmd.Wait(); err != nil && failure == "" {
		failure = err.Error()
	}
	return failure, ctx.Err()
}

// kill reports whether one of the suites fails under a mutant. To save time it tries a likely file of claims first.
func kill(ctx context.Context, suites []suite, id int, likely string) (bool, error) {
	patterns := []string{""}
	if likely != "" {
		patterns = []string{"^TestClaims$/" + likely, ""}
	}
	for _, pattern := range patterns {
		for _, t := range suites {
			if err := t.prepare(); err != nil {
				return false, err
			}
			if failure, err := t.run(ctx, id, pattern); err != nil || failure != "" {
				return err == nil, err
			}
		}
	}
	return false, nil
}
