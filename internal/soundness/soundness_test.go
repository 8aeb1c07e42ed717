package soundness

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"
	"text/tabwriter"

	"example.org/verify/identities"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/crosscheck"
)

var (
	first = flag.Int("first", 0, "the seed of the first claim")
	alone = flag.Bool("alone", false, "switch the second opinion off, so that the prover stands alone")
)

// proving returns the context in which claims are decided.
func proving(t *testing.T) context.Context {
	t.Helper()
	if *alone {
		return crosscheck.Off(t.Context())
	}
	return t.Context()
}

// A row is what became of one claim.
type row struct {
	kind, verdict string
	judged        bool
}

// conclude has a result judged, and fails the test if it is wrong or shows a bug.
func (tr trial) conclude(t *testing.T, seed int, kind string, r identities.Result, err error) row {
	t.Helper()
	verdict := r.Verdict.String()
	switch {
	case errors.Is(err, bug.Err):
		t.Errorf("seed %d: %v: %v", seed, tr, err)
		verdict = "internal error"
	case err != nil:
		verdict = "refused"
	case r.Fault != identities.NoFault:
		verdict = "no value"
	}
	o := tr.judge(t.Context(), r, err)
	if o.fault != "" {
		t.Errorf("seed %d: %v is %s, but %s", seed, tr, verdict, o.fault)
	}
	return row{kind, verdict, o.judged}
}

type tally []row

func (all tally) count(match func(row) bool) (n int) {
	for _, r := range all {
		if match(r) {
			n++
		}
	}
	return n
}

// String gives a table of the verdicts on each kind of claim, with the number that the judge could judge in brackets.
func (all tally) String() string {
	var kinds, verdicts []string
	for _, r := range all {
		kinds, verdicts = append(kinds, r.kind), append(verdicts, r.verdict)
	}
	slices.Sort(kinds)
	slices.Sort(verdicts)
	verdicts = slices.Compact(verdicts)
	var b strings.Builder
	w := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, "claims (judged)\t"+strings.Join(verdicts, "\t"))
	for _, kind := range append(slices.Compact(kinds), "all") {
		fmt.Fprint(w, kind)
		for _, verdict := range verdicts {
			here := func(r row) bool { return r.verdict == verdict && (r.kind == kind || kind == "all") }
			fmt.Fprintf(w, "\t%d (%d)", all.count(here), all.count(func(r row) bool { return here(r) && r.judged }))
		}
		fmt.Fprintln(w)
	}
	_ = w.Flush() // a Builder does not fail
	return b.String()
}

// runSeeds tries so many seeds in parallel, and logs the tally.
func runSeeds(t *testing.T, count int, try func(t *testing.T, seed int) row) tally {
	t.Helper()
	if testing.Short() {
		count /= 4
	}
	all := make(tally, count)
	t.Run("seeds", func(t *testing.T) {
		const batch = 50
		for from := 0; from < count; from += batch {
			t.Run(fmt.Sprint(*first+from), func(t *testing.T) {
				t.Parallel()
				for i := from; i < min(from+batch, count); i++ {
					all[i] = try(t, *first+i)
				}
			})
		}
	})
	t.Logf("\n%v", all)
	return all
}
