package release

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"
)

// Each step of these documents stands on a line that says what verdict it wants.
var wanted = regexp.MustCompile(`\bwant (\w+)`)

func TestDirectives(t *testing.T) {
	for _, args := range [][]string{{"directives.tex"}, {"directives.md"}, {"steered.tex", "--context", "context.txt"}} {
		got := verify(t, "testdata", append([]string{"audit", "--format", "json"}, args...)...)
		var report struct {
			Claims []struct {
				Line    int
				Verdict string
			}
		}
		if err := json.Unmarshal([]byte(got.stdout), &report); err != nil || got.status != 1 {
			t.Fatalf("%q ends with %d: %v\n%s", args, got.status, err, got.stderr)
		}
		verdicts := map[int]string{}
		for _, c := range report.Claims {
			verdicts[c.Line] = c.Verdict
		}
		for i, line := range strings.Split(readFile(t, "testdata", args[0]), "\n") {
			if m := wanted.FindStringSubmatch(line); m != nil && verdicts[i+1] != m[1] {
				t.Errorf("%s:%d: %s: got %q", args[0], i+1, line, verdicts[i+1])
			}
		}
	}
}
