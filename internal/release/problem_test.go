package release

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestProblemFile(t *testing.T) {
	got := verify(t, "testdata", "derive", "--problem", "problem.toml", "--brief", "--format", "json")
	var report struct {
		Variants []struct{ Name, Verdict string }
	}
	if err := json.Unmarshal([]byte(got.stdout), &report); err != nil || got.status != 0 || len(report.Variants) != 2 {
		t.Fatalf("it ends with %d: %v\n%s%s", got.status, err, got.stdout, got.stderr)
	}
	for _, v := range report.Variants {
		if !strings.HasSuffix(v.Name, " "+v.Verdict) {
			t.Errorf("%s: got %q", v.Name, v.Verdict)
		}
	}
}
