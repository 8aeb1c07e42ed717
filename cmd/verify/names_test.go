package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"testing"
)

// A CI runner obeys a line that starts with "::", and "##[" anywhere. A terminal obeys controls.
func TestAFileNameGivesNoOrders(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("these are no file names on Windows")
	}
	dir := t.TempDir()
	names := []string{"::order::a.tex", " ::order::b.tex", "c\n::order::.tex", "d\r::order::\x1b[2J\u009b2J\u202e\x7f.tex", "##[order]e.tex"}
	for _, name := range names {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(`\input{absent} $\sum_{k=1}^2 k = 4$, $1 + 1 = 2$, $1 + \x = 2$`), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	order := regexp.MustCompile(`(?m)^\s*::order|##\[|[\x00-\x08\x0b-\x1f\x7f-\x9f\x{202e}]`)
	runs := [][]string{{"check", "@" + names[2] + "x"}, {"derive", "--problem", names[0]}, {"audit", names[0], "--out", names[2]}, {"audit", names[0], "--brief"}}
	for _, format := range []string{"text", "json", "md", "html", "github", "sarif", "coq"} {
		runs = append(runs, append([]string{"audit", "--format", format, "absent.tex", names[0] + "x", names[2] + "x", names[3] + "x"}, names...))
	}
	for _, args := range runs {
		cmd := exec.Command("verify", args...)
		cmd.Dir = dir
		out, _ := cmd.CombinedOutput() // each run fails, as it should
		if at := order.FindIndex(out); at != nil {
			t.Errorf("%q prints %q", args[:3], out[max(at[0]-40, 0):min(at[1]+40, len(out))])
		} else if !regexp.MustCompile("order").Match(out) {
			t.Errorf("%q does not name the file:\n%s", args[:3], out)
		}
	}
}
